"""A file that an author drops, read as `semcode review` reads it, and turned into a draft to edit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from semcode.api.reviewing.submission import Submission, free_id, read_submission
from semcode.api.session import reading_rules
from semcode.code.loading.keys import CLAUSE, RECORD_KEYS
from semcode.code.loading.symbols import Declaration
from semcode.code.model import Code
from semcode.code.workspace import Workspace
from semcode.code.yaml import nodes
from semcode.code.yaml.writer import to_plain_data
from semcode.messages import Message, Refusal
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import ClauseEdit, Draft, SymbolEdit

if TYPE_CHECKING:
    from semcode.workbench.project import Project

Entry = Mapping[str, Any]

_RECORD_EXTRAS = [key.name for key in RECORD_KEYS if key.name not in ("title", "justification", "examples")]
_CLAUSE_EXTRAS = [key.name for key in CLAUSE.keys if key.name not in ("title", "text", "rule", "examples")]


@dataclass(frozen=True)
class Dropped:
    name: str
    """That of the file."""
    draft: Draft
    faults: tuple[Message, ...]
    """Each at its place in the file."""


def read_dropped(project: Project, name: str, content: bytes) -> Dropped:
    """Refuses a file unless all of it makes a Modification that applies, since a part would mislead."""
    with TemporaryDirectory(dir=project.state_folder) as folder:
        path, workspace = Path(folder, name), Workspace(project.root)
        path.write_bytes(content)
        try:
            with reading_rules(project.session, {}, proving=True):
                submission = read_submission(path, free_id(path, workspace), workspace, None)
            if not submission.applies:
                raise Refusal(*submission.faults)
        except Refusal as refused:
            raise Refusal(*(_by_name(one, path) for one in refused.messages)) from None
    with reading_rules(project.session, {}), submission.applied() as amended:
        return Dropped(name, draft_of(submission, amended), submission.faults)


def _by_name(message: Message, path: Path) -> Message:
    return replace(message, text=message.text.replace(str(path), path.name))


def draft_of(submission: Submission, workspace: Workspace) -> Draft:
    """`workspace` has the submission among its Modifications."""
    old, new = (workspace.version(name).code for name in (submission.base, submission.version))
    modification = workspace.register(new.name)[submission.name]
    entries = to_plain_data(nodes.read_text(submission.text, submission.name))
    extras = {key: entries[key] for key in _RECORD_EXTRAS if entries.get(key)}
    return Draft(
        submission.base,
        submission.name,
        modification.title,
        modification.justification.strip(),
        tuple(_clause_edits(_as_list(entries.get("edits")), old, new)),
        tuple(_symbol_edit(declaration, old, new) for declaration in modification.symbols.values()),
        tuple(_as_list(entries.get("examples"))),
        extras={key: value for key, value in extras.items() if (key, value) != ("status", "draft")},
    )


def _clause_edits(edits: list[Entry], old: Code, new: Code) -> Iterator[ClauseEdit]:
    numbers = list(new.clauses)
    for before, number in zip(["", *numbers], numbers, strict=False):
        if own := [edit for edit in edits if number in (edit.get("amend"), edit.get("insert"))]:
            was, now = (ClauseText.of(code.clauses.get(number)) for code in (old, new))
            if number in old.clauses:
                changed = {part: text for part, text in vars(now).items() if text != getattr(was, part)}
                yield ClauseEdit(number, "amend", **changed, extras=_clause_extras(own))
            else:
                yield ClauseEdit(number, "insert", **vars(now), after=before, extras=_clause_extras(own))
    yield from (ClauseEdit(number, "repeal") for number in old.clauses if number not in new.clauses)


def _clause_extras(edits: list[Entry]) -> Entry:
    extras = {key: edit[key] for edit in edits for key in _CLAUSE_EXTRAS if key in edit}
    examples = [example for edit in edits for example in _as_list(edit.get("examples"))]
    return extras | ({"examples": examples} if examples else {})


def _symbol_edit(declaration: Declaration, old: Code, new: Code) -> SymbolEdit:
    key, extras = declaration.key, to_plain_data(declaration.fields)
    if extras.pop("add_values", None):
        extras["values"] = list(new.symbols[key].type.values)
    value = extras.pop("value") if isinstance(extras.get("value"), str) else None
    if key in old.symbols:
        return SymbolEdit(key, value=value, extras=extras)
    kind = "parameter" if value else "calculated" if new.defining(key) else "input"
    type = extras.pop("type") if extras.get("type") in ("boolean", "time") else ""
    return SymbolEdit(key, extras.pop("name", ""), extras.pop("unit", ""), type, kind, value, extras)


def _as_list(given: Any) -> list[Entry]:
    """A rule file may give one entry where a list is expected."""
    return [given] if isinstance(given, Mapping) else list(given or ())
