"""Writes a draft into the workspace as a Modification, over nothing but its own last save."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from semcode.api.authoring.draft import find_file, is_valid_id, write_file
from semcode.api.authoring.test import database_for_examples, run_example
from semcode.code.workspace import MODIFICATIONS, Workspace
from semcode.messages import Message, refusal
from semcode.paths import expand_home
from semcode.render.atomic_files import unwritable
from semcode.workbench.drafts.conflicts import (
    BaseChanged,
    FileChanged,
    base_disagreements,
    file_disagreements,
)
from semcode.workbench.drafts.draft import Draft, LastSave
from semcode.workbench.drafts.finishing import Finished, finish
from semcode.workbench.drafts.store import DraftStore, Stored

if TYPE_CHECKING:
    from semcode.workbench.project import Project

_LOCK = threading.Lock()


@dataclass(frozen=True)
class Saved:
    stored: Stored
    """The draft with its `last_save`, by which the next save knows the file as its own."""
    path: Path
    notes: tuple[Message, ...]


def name_fault(project: Project, draft: Draft, name: str) -> str | None:
    """Why the draft cannot have this name, if it cannot."""
    if not is_valid_id(name):
        return "Use letters, digits and _ with no spaces, as in Mod_07_25."
    taken = find_file(name, project.root / MODIFICATIONS / draft.code)
    if taken and not (draft.last_save and draft.last_save.name == name == taken.stem):
        return f"{draft.code} already has a Modification {taken.stem}. Choose another name."
    return None


def save(project: Project, draft: Draft, new_workspace: str | None = None) -> Saved:
    """Raises a `Refusal` or a `SaveConflict`. With no workspace, it makes one in `new_workspace`."""
    with _LOCK:
        _check_record(project, draft)
        revision = _current_revision(project, draft)
        finished = finish(project, draft)
        if disagreements := base_disagreements(project, draft):
            raise BaseChanged(disagreements)
        if not project.has_workspace:
            project.make_workspace(_workspace_folder(new_workspace))
            finished = finish(project, draft)  # In a workspace, the file names its schema.
        path = project.root / finished.path
        _check_unchanged(project, draft, finished, path)
        write_file(path, finished.text)
        saved = replace(draft, last_save=LastSave(draft.name, _digest(finished.text.encode()), draft.digest))
        return Saved(Stored(saved, DraftStore(project).store(saved, revision)), path, finished.notes)


def suggested_workspace() -> Path:
    names = ("semcode-workspace" + (f"-{number}" if number > 1 else "") for number in count(1))
    return next(Path.home() / name for name in names if not (Path.home() / name).exists())


def remaining_faults(project: Project, draft: Draft) -> list[Message]:
    """What a saved Modification brings in that does not stop it running: drafting faults, failed examples."""
    known = {(one.code, one.clause, one.text) for one in project.session.check(draft.base)}
    found = [
        one
        for one in project.session.check(draft.version)
        if one.severity != "note" and not one.acknowledged and (one.code, one.clause, one.text) not in known
    ]
    return [*found, *_failed_examples(project, draft)]


def _failed_examples(project: Project, draft: Draft) -> Iterator[Message]:
    if not draft.examples:
        return
    workspace, connection = Workspace(project.root), database_for_examples()
    for example in workspace.register(draft.code).sound[draft.name].examples:
        if problems := run_example(example, workspace, connection).problems:
            text = f"the worked example '{example.title}' does not hold"
            yield Message("failed-example", text, details=tuple(one.text for one in problems))


def _check_record(project: Project, draft: Draft) -> None:
    if fault := name_fault(project, draft, draft.name):
        raise refusal("bad-name", f"the Modification cannot be named '{draft.name}'", mend=fault)
    if not draft.title.strip():
        raise refusal("missing-key", "the Modification needs a title", mend="Say in a line what it does.")


def _current_revision(project: Project, draft: Draft) -> int:
    """Only the stored draft may be saved, or a tab left open could save over newer work."""
    stored = DraftStore(project).load()
    if stored and stored.draft != draft:
        raise refusal("conflict", "the draft was changed in another tab", mend="Choose which one to keep.")
    return stored.revision if stored else 0


def _workspace_folder(typed: str | None) -> Path:
    if not (typed and typed.strip()) or "\0" in typed:
        mend = "Name a folder for it."
        raise refusal("no-workspace", "a Modification is saved in a workspace of your own", mend=mend)
    return expand_home(typed.strip()).absolute()


def _check_unchanged(project: Project, draft: Draft, finished: Finished, path: Path) -> None:
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        return
    except OSError as error:
        raise unwritable(path, error) from error
    is_own = draft.last_save is not None and draft.last_save.file_digest == _digest(content)
    if not is_own and content != finished.text.encode():
        raise FileChanged(file_disagreements(project, draft, finished, path))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
