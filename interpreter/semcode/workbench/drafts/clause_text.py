"""A clause as the editor shows it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from semcode.code.model import Clause
from semcode.language.printer import format_wrapped
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.drafts.draft import ClauseEdit, Draft

if TYPE_CHECKING:
    from semcode.workbench.project import Project

_WIDTH = 68
"""In characters: what the editor shows without wrapping, on half of a small screen."""


@dataclass(frozen=True)
class ClauseText:
    formula: str
    wording: str
    title: str

    @staticmethod
    def of(clause: Clause | None) -> ClauseText:
        if clause is None:
            return ClauseText("", "", "")
        formula = format_wrapped(clause.rule, _WIDTH) if clause.rule else ""
        return ClauseText(formula, clause.text, clause.title)


def clause_text(project: Project, draft: Draft, clause: str) -> ClauseText:
    """What the author typed, or else the base's text. It is blank for a clause that neither has."""
    old = ClauseText.of(base_version(project, draft.base).code.clauses.get(clause))
    edit = draft.edit_of(clause) or ClauseEdit(clause)
    return ClauseText(
        old.formula if edit.formula is None else edit.formula,
        old.wording if edit.wording is None else edit.wording,
        old.title if edit.title is None else edit.title,
    )
