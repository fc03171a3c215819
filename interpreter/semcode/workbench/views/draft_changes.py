"""What a draft does to the text, and what can be proved of it."""

from __future__ import annotations

from dataclasses import dataclass

from semcode.code.redline.merge import Piece
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.difference import changes_between
from semcode.proof.equivalence.figures import FigureTable
from semcode.render.legal.model.document import Clause
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.legal.writers.html.blocks import BlockWriter
from semcode.render.report.rule_changes import MOST_PROVED
from semcode.render.rule_changes.wording import change_sentences, change_title, display_pieces
from semcode.workbench.views.question import Question


@dataclass(frozen=True)
class Declaration:
    title: str
    keys: tuple[tuple[str, tuple[Piece, ...]], ...]


@dataclass(frozen=True)
class Redline:
    clauses: str
    """HTML from the documents' own writer, which escapes all text."""
    declarations: tuple[Declaration, ...]
    """The changes to symbols and parameters."""


@dataclass(frozen=True)
class Verdict:
    title: str
    sentences: tuple[tuple[int, str | FigureTable], ...]
    """Each with how many steps it is indented."""


def find_redline(question: Question) -> Redline:
    with question.rules() as rules:
        old, new = rules.programs[0].version, rules.programs[-1].version
        changes = changes_between(old, new, prove=False) if old is not new else ()
        numbers = [one.name for one in changes if one.subject is Subject.CLAUSE]
        blocks = build_redline(rules.workspace, old, new, numbers).blocks if numbers else ()
    clauses = BlockWriter(lambda _link: None, level=3).blocks(b for b in blocks if isinstance(b, Clause))
    declarations = (
        Declaration(
            change_title(one, new.code), tuple((k, (*display_pieces(v),)) for k, v in one.keys.items())
        )
        for one in changes
        if one.subject is not Subject.CLAUSE
    )
    return Redline(str(clauses), tuple(declarations))


def find_verdicts(question: Question) -> tuple[Verdict, ...]:
    """A draft is always proved. The Modifications of its base are, unless they change too many rules."""
    if len(question.versions) == 1:
        return ()
    with question.rules(proving=True) as rules:
        old, new = (program.version for program in rules.programs)
        if question.draft.is_empty:
            number = sum(map(_changes_a_rule, changes_between(old, new, prove=False)))
            if number > MOST_PROVED:
                advice = f"These Modifications change {number} rules, which is too many to prove as you wait."
                return (Verdict("Not proved", ((0, advice),)),)
        changes = changes_between(old, new)
    verdicts = (Verdict(_title(one), tuple(change_sentences(one))) for one in changes)
    return tuple(verdict for verdict in verdicts if verdict.sentences)


def _title(change: Change) -> str:
    return f"{change.subject.capitalize()} {change.name}"


def _changes_a_rule(change: Change) -> bool:
    return "rule" in change.keys or change.subject is Subject.PARAMETER
