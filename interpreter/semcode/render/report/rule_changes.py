"""What changed in the rules between two versions, with what can be proved of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from semcode.code.redline.merge import Piece, Redline, RedlineMark
from semcode.code.versions import Version
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.difference import changes_between
from semcode.proof.equivalence.figures import FigureTable
from semcode.render.rule_changes.wording import change_sentences, change_title, display_pieces

MOST_PROVED = 6
"""Proofs take time. The limit is on rules, and not on seconds, so that a report is the same everywhere."""


@dataclass(frozen=True)
class Amendment:
    title: str
    keys: Sequence[tuple[str, Sequence[Piece]]]
    verdicts: Sequence[tuple[int, str | FigureTable]]
    """Sentences, each with how many steps it is indented."""


@dataclass(frozen=True)
class RuleChanges:
    old: str
    new: str
    amendments: Sequence[Amendment]
    declarations: Sequence[Amendment]
    """Changes to symbols and indices, which only serve the clauses."""
    is_proved: bool


def rule_changes_between(old: Version, new: Version) -> RuleChanges:
    changes = changes_between(old, new, prove=False)
    is_proved = sum("rule" in one.keys or one.subject is Subject.PARAMETER for one in changes) <= MOST_PROVED
    if is_proved:
        changes = changes_between(old, new)
    return rule_changes_of(old, new, changes, is_proved)


def rule_changes_of(old: Version, new: Version, changes: Sequence[Change], is_proved: bool) -> RuleChanges:
    shown = [
        (change.subject in (Subject.SYMBOL, Subject.INDEX), _amendment(change, new)) for change in changes
    ]
    amendments = [one for is_declaration, one in shown if not is_declaration]
    declarations = [one for is_declaration, one in shown if is_declaration]
    return RuleChanges(old.name, new.name, amendments, declarations, is_proved)


def _redline(pieces: Redline, change: Change) -> list[Piece]:
    """What is wholly new says so in its title, and reads better unmarked."""
    if change.deed == "added":
        return [Piece(piece.text, RedlineMark.KEPT) for piece in pieces]
    return list(display_pieces(pieces))


def _amendment(change: Change, version: Version) -> Amendment:
    return Amendment(
        title=change_title(change, version.code),
        keys=[(key, _redline(pieces, change)) for key, pieces in change.keys.items()],
        verdicts=list(change_sentences(change)),
    )
