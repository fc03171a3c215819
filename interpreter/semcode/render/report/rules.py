"""What changed in the rules between two versions, with what can be proved of it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from semcode.code.redline.merge import Fate, Piece, Redline
from semcode.code.versions import Version
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.difference import changes_between
from semcode.render.rule_changes.terminal import by_fate, change_title
from semcode.render.rule_changes.verdicts import sentences

MOST_PROVED = 6
"""Proofs take time. The limit is on rules, and not on seconds, so that a report is the same everywhere."""


@dataclass(frozen=True)
class Amendment:
    title: str
    keys: Sequence[tuple[str, Sequence[Piece]]]
    verdicts: Sequence[tuple[int, str]]
    """Sentences, each with how many steps it is indented."""


@dataclass(frozen=True)
class Rules:
    old: str
    new: str
    amendments: Sequence[Amendment]
    declarations: Sequence[Amendment]
    """Changes to symbols and indices, which only serve the clauses."""
    is_proved: bool


def rules_between(old: Version, new: Version) -> Rules:
    changes = changes_between(old, new, prove=False)
    is_proved = sum("rule" in one.keys or one.subject is Subject.PARAMETER for one in changes) <= MOST_PROVED
    if is_proved:
        changes = changes_between(old, new)
    shown = [(change.subject in (Subject.SYMBOL, Subject.INDEX), _shown(change, new)) for change in changes]
    amendments = [one for is_declaration, one in shown if not is_declaration]
    declarations = [one for is_declaration, one in shown if is_declaration]
    return Rules(old.name, new.name, amendments, declarations, is_proved)


def _marked(pieces: Redline, change: Change) -> list[Piece]:
    """What is wholly new says so in its title, and reads better unmarked."""
    if change.deed == "added":
        return [Piece(piece.text, Fate.KEPT) for piece in pieces]
    return list(_trimmed(by_fate(pieces)))


def _trimmed(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """A mark leaves out the spaces at either end of each of its lines."""
    for piece in pieces:
        for place, text in enumerate(re.split(r"(\S(?:.*\S)?)", piece.text)):
            if text:
                yield Piece(text, piece.fate if place % 2 else Fate.KEPT)


def _shown(change: Change, version: Version) -> Amendment:
    findings = filter(None, (change.finding, *change.effects))
    return Amendment(
        title=change_title(change, version.code),
        keys=[(key, _marked(pieces, change)) for key, pieces in change.keys.items()],
        verdicts=[sentence for finding in findings for sentence in sentences(finding)],
    )
