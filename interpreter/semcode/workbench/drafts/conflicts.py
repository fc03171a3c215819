"""What someone else has changed on disk, set beside the author's own text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from semcode import decimals
from semcode.api.session import reading_rules
from semcode.code.model import Symbol
from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.finishing import Finished
from semcode.workbench.drafts.store import DraftStore

if TYPE_CHECKING:
    from semcode.workbench.project import Project

_PARTS = tuple(part.name for part in fields(ClauseText))


@dataclass(frozen=True)
class Disagreement:
    subject: str
    theirs: str
    mine: str


class SaveConflict(Exception):
    """Nothing was written."""

    def __init__(self, disagreements: list[Disagreement]) -> None:
        super().__init__(*(one.subject for one in disagreements))
        self.disagreements = tuple(disagreements)


class FileChanged(SaveConflict):
    """The Modification's file is not as the last save left it."""


class BaseChanged(SaveConflict):
    """Text that the draft replaces has changed since the author began, so to save would undo that."""


def file_disagreements(project: Project, draft: Draft, mine: Finished, path: Path) -> list[Disagreement]:
    """By clause where that shows a difference. Otherwise, as for a comment or a fault, the whole files."""
    try:
        theirs, ours = _parts(project, draft, {}), _parts(project, draft, {mine.path: mine.text})
    except Refusal:
        theirs = ours = {}
    found = [
        Disagreement(subject, theirs.get(subject, ""), ours.get(subject, ""))
        for subject in {**ours, **theirs}
        if theirs.get(subject, "") != ours.get(subject, "")
    ]
    return found or [Disagreement("The whole file", path.read_text("utf-8", errors="replace"), mine.text)]


def base_disagreements(project: Project, draft: Draft) -> list[Disagreement]:
    stored = DraftStore(project).load()
    originals = stored.originals if stored and stored.draft.base == draft.base else {}
    clauses = base_version(project, draft.base).code.clauses
    found = []
    for edit in draft.clauses:
        now = ClauseText.of(clauses.get(edit.clause))
        then = originals.get(edit.clause, now)
        for part in _PARTS:
            mine, theirs = getattr(edit, part), getattr(now, part)
            if mine is not None and theirs not in (getattr(then, part), mine):
                found.append(Disagreement(f"Clause {edit.clause}: {part}", theirs, mine))
    return found


def _parts(project: Project, draft: Draft, files: Mapping[str, str]) -> dict[str, str]:
    """The text of the draft's version, by what a reader would call each part of it."""
    with reading_rules(project.session, files):
        version = Workspace(project.root).version(draft.version)
    own = next(one for one in version.modifications if one.name == draft.name)
    found = {"Title": own.title, "Status": own.status, "Why it is proposed": own.justification}
    for number, clause in version.code.clauses.items():
        text = ClauseText.of(clause)
        found |= {f"Clause {number}: {part}": getattr(text, part) for part in _PARTS}
    return found | {key: ", ".join(_facts(symbol)) for key, symbol in version.code.symbols.items()}


def _facts(symbol: Symbol) -> Iterator[str]:
    yield symbol.title
    if symbol.unit:
        yield symbol.unit
    if symbol.value is not None:
        yield decimals.written(symbol.value) if isinstance(symbol.value, Fraction) else str(symbol.value)
