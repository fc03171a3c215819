"""Follows a value that differs between two versions down to where the difference starts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from semcode.evaluate.reference.faults import NoValue, Place
from semcode.impact.explaining.model import ValueChange
from semcode.impact.explaining.reader import Outcome, ValueReader
from semcode.impact.explaining.tracing import name_of, outcome_of, working_of
from semcode.impact.explaining.trees import symbol_of
from semcode.impact.explaining.workings import Part, Subject, Working
from semcode.language.tree import Node
from semcode.messages import counted, listed

Pair = tuple[Subject, Subject]


@dataclass(frozen=True)
class Divergence:
    path: tuple[ValueChange, ...]
    subjects: Pair
    finding: str


def differ(before: Outcome | None, after: Outcome | None) -> bool:
    return before != after and not (isinstance(before, NoValue) and isinstance(after, NoValue))


def find_divergence(pair: Pair, readers: tuple[ValueReader, ValueReader]) -> Divergence:
    path: list[ValueChange] = []
    visited, carried = {pair}, 0
    while True:
        before, after = (working_of(subject, reader) for subject, reader in zip(pair, readers, strict=True))
        candidates = [] if _is_reworded(before, after) else _differing_reads(before, after, readers, pair)
        candidates = candidates or _spell_causes(before, after, readers)
        candidates = [candidate for candidate in candidates if candidate not in visited]
        change = _value_change(pair, before, after, readers, candidates)
        # A carried value is shown where it is met and where it began to differ, and not on each row between.
        if candidates and _is_carried_forward(pair, visited, readers):
            carried += 1
        else:
            path.append(change)
        if not candidates:
            return Divergence(tuple(path), pair, _summary(before, after, carried))
        visited.add(pair := candidates[0])


def _is_carried_forward(pair: Pair, visited: set[Pair], readers: tuple[ValueReader, ValueReader]) -> bool:
    place = pair[1]
    if not isinstance(place, Place) or place.quantity not in readers[1].program.recurrences:
        return False
    return any(isinstance(s, Place) and s.quantity == place.quantity and s != place for _, s in visited)


def _is_reworded(before: Working, after: Working) -> bool:
    """Whether the difference starts in these words, and not in a value that they read."""
    for (old, held), (new, holds) in zip(before.tests, after.tests, strict=False):
        if not _is_same(old, new):
            break
        if differ(held, holds):
            return False
    both_sums = before.role == after.role == "sum" and before.clause == after.clause
    return not both_sums and not _is_same(before.formula, after.formula)


def _is_same(old: Node | None, new: Node | None) -> bool:
    return (old and old.structure()) == (new and new.structure())


def _differing_reads(
    before: Working, after: Working, readers: tuple[ValueReader, ValueReader], whole: Pair
) -> list[Pair]:
    """The values read that differ: those in the same unit first, and of those the largest change."""
    weights, symbol = {}, symbol_of(whole[1], readers[1])
    for pair in _paired_reads(before, after, readers):
        old, new = (outcome_of(subject, reader) for subject, reader in zip(pair, readers, strict=True))
        if differ(old, new):
            own = symbol_of(pair[1], readers[1])
            is_same_unit = not own or not symbol or own.unit == symbol.unit
            weights[pair] = (is_same_unit, abs(_amount(new) - _amount(old)))
    if not _is_same(before.formula, after.formula) and before.role != "sum":
        return [pair for pair in weights if _is_tested(pair[1], after, readers[1])] or list(weights)
    return sorted(weights, key=weights.__getitem__, reverse=True)


def _spell_causes(before: Working, after: Working, readers: tuple[ValueReader, ValueReader]) -> list[Pair]:
    """Where a sum has a spell under only one version: the conditions that differ at its ends."""
    if not before.role == after.role == "sum" or not _is_same(before.formula, after.formula):
        return []
    causes = (
        cause
        for working, reader in zip((before, after), readers, strict=True)
        for term in (*working.reads, *working.hidden_reads)
        for cause in _spell_conditions(working_of(term, reader), reader)
        if isinstance(cause, Place) and all(cause.quantity in r.program.quantities for r in readers)
    )
    outcomes = {cause: [outcome_of(cause, reader) for reader in readers] for cause in causes}
    # The period after a spell may lie beyond the data, where a missing value explains nothing.
    return [(cause, cause) for cause, both in outcomes.items() if True in both and False in both]


def _spell_conditions(working: Working, reader: ValueReader) -> Iterator[Subject]:
    for part in (working_of(read, reader) for read in working.reads if isinstance(read, Part)):
        if part.role == "spell":
            yield from (*part.reads, *part.hidden_reads)


def _is_tested(subject: Subject, working: Working, reader: ValueReader) -> bool:
    symbol = symbol_of(subject, reader)
    named = {node.text for words, _ in working.tests for _, node in words.walk()}
    return symbol is not None and symbol.name in named


def _amount(value: Outcome | None) -> Fraction:
    return Fraction(value) if isinstance(value, Fraction | bool) else Fraction()


def _paired_reads(
    before: Working, after: Working, readers: tuple[ValueReader, ValueReader]
) -> Iterator[Pair]:
    """The same value on each side. A symbol that only one side read is looked up in the other."""
    old, new = (
        {(name_of(s, reader), getattr(s, "key", None)): s for s in (*working.reads, *working.hidden_reads)}
        for working, reader in zip((before, after), readers, strict=True)
    )
    for name, subject in (old | new).items():
        if name in old and name in new:
            yield old[name], new[name]
        elif isinstance(subject, Place) and all(subject.quantity in r.program.quantities for r in readers):
            yield subject, subject


def _value_change(
    pair: Pair,
    before: Working,
    after: Working,
    readers: tuple[ValueReader, ValueReader],
    candidates: list[Pair],
) -> ValueChange:
    symbol = symbol_of(pair[1], readers[1])
    old, new = (
        "left out" if working.value is None else reader.text(working.value, working.term)
        for working, reader in zip((before, after), readers, strict=True)
    )
    note = f"one of {len(candidates):,} values in it that differ is followed" if len(candidates) > 1 else ""
    if after.role == "sum" and note and candidates[0][1] in (*after.reads, *after.hidden_reads):
        note = f"the largest of {len(candidates):,} changes in it is followed"
    return ValueChange(
        after.name, old, new, symbol.unit if symbol else None, after.clause or before.clause, note
    )


def _summary(before: Working, after: Working, carried: int) -> str:
    clauses = list(dict.fromkeys(filter(None, (before.clause, after.clause))))
    where = f", in {'clauses' if clauses[1:] else 'clause'} {listed(clauses)}" if clauses else ""
    since = f" The difference is carried forward through {counted(carried, 'more value')}." if carried else ""
    authors = [name for name in after.authors if name not in before.authors]
    by = f", as written by {listed(authors)}" if authors else ""
    return f"They part at {after.name}{where}{by}.{since}"
