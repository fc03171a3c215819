"""A change to the rules in words, for any format: its title, its redline, and what it does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from semcode.code.calendar import FOREVER, to_datetime
from semcode.code.loading.claims import Promise
from semcode.code.model import Code
from semcode.code.redline.merge import Piece, RedlineMark
from semcode.impact.rule_changes.changes import Change
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.messages import listed
from semcode.proof.equivalence.figures import FigureTable, equations

if TYPE_CHECKING:
    from semcode.proof.equivalence.conditions import Branch
    from semcode.proof.equivalence.effect import Effect

_VERDICTS = {
    Verdict.EQUIVALENT: "It computes the same",
    Verdict.DIFFERS: "It computes differently",
    Verdict.UNKNOWN: "Whether it computes the same is unknown",
}
DIRECTIONS = {Promise.NEVER_LOWERS: "never lowers", Promise.NEVER_RAISES: "never raises"}


def change_title(change: Change, code: Code) -> str:
    title = f" ({change.title})" if change.title and change.deed == "changed" else ""
    ends = (("from", change.start), ("until", change.end))
    times = "".join(f" {word} {_local_time(at, code)}" for word, at in ends if abs(at) != FOREVER)
    authors = f"; see {listed(change.modifications)}" if change.modifications else ""
    return f"{change.subject.capitalize()} {change.name}{title} is {change.deed}{times}{authors}"


def _local_time(instant: int, code: Code) -> str:
    moment = to_datetime(instant).astimezone(ZoneInfo(code.timezone))
    return f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")


def display_pieces(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """A redline in which each mark is within one line, and has no space at either end."""
    for piece in _merge_by_fate(pieces):
        if piece.fate is RedlineMark.KEPT:
            yield piece
            continue
        for place, text in enumerate(re.split(r"(\S(?:.*\S)?)", piece.text)):
            if text:
                yield Piece(text, piece.fate if place % 2 else RedlineMark.KEPT)


def _merge_by_fate(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """Runs that differ only in their author are one here. A replacement follows its original directly."""
    runs = [Piece("".join(p.text for p in run), fate) for fate, run in groupby(pieces, lambda p: p.fate)]
    for place, run in enumerate(runs):
        before, after = runs[place - 1 : place], runs[place + 1 : place + 2]
        if run.fate is RedlineMark.REMOVED and after and after[0].fate is RedlineMark.ADDED:
            yield Piece(run.text.rstrip(" "), run.fate)
        elif run.fate is RedlineMark.ADDED and before and before[0].fate is RedlineMark.REMOVED:
            yield Piece(run.text.lstrip(" ") if before[0].text[0].isspace() else run.text, run.fate)
        else:
            yield run


def change_sentences(change: Change) -> Iterator[tuple[int, str | FigureTable]]:
    for finding in filter(None, (change.finding, *change.effects)):
        yield from sentences(finding)
        yield from ((1, part) for part in example_parts(finding))


def example_parts(finding: Finding) -> Iterator[str | FigureTable]:
    """Sentences and tables: what the rules read and give, and then the inputs behind that."""
    if finding.effect is None:
        return
    example = finding.effect.example
    yield f"For example, {example.sentence(finding.effect.subject, has_tables=True)}."
    yield from example.shown.tables
    if example.behind.single or example.behind.tables:
        yield f"That follows from {example.behind.in_words('these inputs:')}" + "." * (
            not example.behind.tables
        )
        yield from example.behind.tables
    for version, figures in (("old", example.given_before), ("new", example.given_after)):
        if figures:
            lead = "Both rules are worked on those figures, though the clauses upstream change too"
            yield f"{lead}: under the {version} version, {equations(figures)}."


def sentences(finding: Finding) -> Iterator[tuple[int, str]]:
    """Each with how many steps it is indented."""
    yield 0, f"{_VERDICTS[finding.verdict]}: {finding.reason}."
    if effect := finding.effect:
        yield from ((1, proof) for proof in _proofs(effect))
        for branch in effect.circumstances.branches:
            yield from _branch(branch, effect)
        if effect.ranges:
            yield 1, f"This assumes the declared ranges: {listed(effect.ranges)}."


def _proofs(effect: Effect) -> Iterator[str]:
    if effect.direction:
        provisos = [*effect.held, *(["both versions give it a value"] * effect.may_lack_value)]
        provided = f", provided that {listed(provisos)}" if provisos else ""
        yield f"Proved: it {DIRECTIONS[effect.direction]} {effect.subject}{provided}."
    condition, is_exact = effect.circumstances.condition, effect.circumstances.is_exact
    if condition:
        when = "when, and only when," if is_exact else "only when"
        yield f"Proved: it changes {effect.subject} {when} {condition}."
    elif is_exact:
        yield f"Proved: it always changes {effect.subject}."


def _branch(branch: Branch, effect: Effect) -> Iterator[tuple[int, str]]:
    is_limited = effect.circumstances.condition is not None
    if branch.when:
        lead = f"{'Where also' if is_limited else 'Where'} {branch.when}, the"
    else:
        lead = "Then the" if is_limited else "The"
    if branch.difference:
        yield from ((1, f"{lead} change is"), (2, branch.difference))
    else:
        yield 1, f"{lead} result goes from {branch.before or 'no value'} to {branch.after or 'no value'}."
