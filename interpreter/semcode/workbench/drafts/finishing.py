"""A draft as the smallest Modification, by way of the working copy that `semcode draft finish` reads."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from semcode.api.authoring.draft import explicit_version_name, finished_text
from semcode.api.authoring.init import DRAFTS
from semcode.api.calls import arguments
from semcode.api.session import reading_rules
from semcode.code.drafting.modification import draft_warnings
from semcode.code.drafting.working_copy import Original, clause_entry, read_copy
from semcode.code.workspace import Workspace
from semcode.code.yaml.writer import dump_yaml
from semcode.messages import Message, Refusal, refusal
from semcode.overlay import Overlay
from semcode.workbench.drafts.draft import UNTITLED, Draft
from semcode.workbench.drafts.entries import clause_keys, printable, symbol_keys
from semcode.workbench.drafts.files import DraftFiles, draft_files

if TYPE_CHECKING:
    from semcode.workbench.project import Project

Entry = dict[str, Any]

_MENDS = {
    "no-change": "Change a clause first. Spacing and needless brackets are no change.",
    "repealed": "To keep a clause, undo its repeal.",
}
"""In the place of those that speak of editing a file."""


@dataclass(frozen=True)
class Finished:
    path: str
    """From the workspace's root."""
    text: str
    notes: tuple[Message, ...]


def finish(project: Project, draft: Draft) -> Finished:
    """Refuses a draft that is broken, or that changes nothing. It writes no file."""
    if not (draft.clauses or draft.symbols):
        raise refusal("no-change", f"this draft changes nothing in {draft.base}", mend=_MENDS["no-change"])
    typed = draft_files(project, draft)
    try:
        _refuse_if_broken(project, draft, typed)
        workspace = Workspace(project.root)
        path = project.root / DRAFTS / draft.code / f"{draft.name}.yaml"
        with reading_rules(project.session, {}), Overlay({path: _working_copy(draft, workspace)}).applied():
            copy = read_copy(path, workspace)
            text = finished_text(copy, path, workspace)
    except Refusal as refused:
        raise Refusal(*(_with_workbench_mend(_with_owner(one, typed)) for one in refused.messages)) from None
    return Finished(typed.path, text, tuple(map(_with_workbench_mend, draft_warnings(copy))))


def _refuse_if_broken(project: Project, draft: Draft, typed: DraftFiles) -> None:
    """So that a save is refused for the very faults that the editor shows."""
    with reading_rules(project.session, typed.files):
        arguments.load_programs(Workspace(project.root), [draft.version])


def _with_owner(message: Message, typed: DraftFiles) -> Message:
    """Some faults say only where in the file they are, and the author never sees the file."""
    at = message.location
    place = typed.locate(at.file, at.line, at.column) if at and not message.clause else None
    if place is None:
        return message
    owner, field, _ = place
    if field == "symbol":
        return replace(message, text=f"for {owner}, {message.text}", mend="Change it on the Edit screen.")
    return replace(message, clause=owner)


def _with_workbench_mend(message: Message) -> Message:
    return replace(message, mend=_MENDS.get(message.code, message.mend))


def _working_copy(draft: Draft, workspace: Workspace) -> str:
    version = explicit_version_name(workspace, draft.base)
    original = Original.of(workspace, version, _clauses_to_copy(draft, workspace))
    symbols = original.symbols
    for edit in draft.symbols:
        symbols[edit.key] = symbols.get(edit.key, {}) | symbol_keys(edit)
    entries = {
        "title": " ".join(printable(draft.title).split()) or UNTITLED,
        "justification": printable(draft.justification).strip(),
        **draft.extras,
        "symbols": symbols,
        "clauses": _edited_clauses(draft, original),
        "examples": list(draft.examples),
        "copied": {"version": version, "clauses": list(original.chosen), "fingerprint": original.fingerprint},
    }
    return dump_yaml(entries)


def _clauses_to_copy(draft: Draft, workspace: Workspace) -> list[str]:
    """Those edited, and the two on either side of each new one. To choose none would copy them all."""
    numbers = list(workspace.version(draft.base).code.clauses)
    anchors = {edit.after for edit in draft.clauses}
    following = {later for earlier, later in pairwise(numbers) if earlier in anchors}
    wanted = {edit.clause for edit in draft.clauses} | anchors | following
    return [number for number in numbers if number in wanted] or numbers[:1]


def _edited_clauses(draft: Draft, original: Original) -> dict[str, Entry]:
    old = original.clauses
    entries = {number: clause_entry(clause) for number, clause in old.items()}
    order = list(entries)
    for edit in draft.clauses:
        keys = {key: text.strip() for key, text in clause_keys(edit, old.get(edit.clause)).items()}
        entries[edit.clause] = entries.get(edit.clause, {}) | dict(edit.extras) | keys
        if edit.action == "insert":
            order.insert(order.index(edit.after) + 1 if edit.after in order else len(order), edit.clause)
    repealed = {edit.clause for edit in draft.clauses if edit.action == "repeal"}
    return {number: entries[number] for number in order if number not in repealed}
