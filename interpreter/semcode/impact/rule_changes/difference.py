"""The difference between two versions: what changes in the text, when, and which symbols it affects."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from semcode.analysis.program import Program
from semcode.code.calendar import FOREVER
from semcode.code.loading.modifications import Repeal
from semcode.code.model import Code, Symbol
from semcode.code.versions import Version
from semcode.impact.rule_changes.affected_symbols import Need, affected_symbols, needed_only_by
from semcode.impact.rule_changes.changes import Change, Subject, changes


@dataclass(frozen=True)
class Difference:
    old: Version
    new: Version
    changes: tuple[Change, ...]
    downstream: tuple[Symbol, ...]
    newly_needed: tuple[Need, ...]
    no_longer_needed: tuple[Need, ...]


@dataclass(frozen=True)
class _Interval:
    """A time in which neither version's text changes."""

    start: int
    end: int
    old: Code
    new: Code


def difference(old: Program, new: Program) -> Difference:
    intervals = list(_intervals(old.version, new.version))
    keys = dict.fromkeys(key for one in intervals for key in affected_symbols(one.old, one.new, (old, new)))
    return Difference(
        old=old.version,
        new=new.version,
        changes=changes_between(old.version, new.version),
        downstream=tuple(new.code.symbols[key] for key in keys),
        newly_needed=needed_only_by(new, old, keys),
        no_longer_needed=needed_only_by(old, new, keys),
    )


def changes_between(old: Version, new: Version, *, prove: bool = True) -> tuple[Change, ...]:
    return tuple(_with_repeal(one, old, new) for one in _dated_changes(_intervals(old, new), prove))


def _intervals(old: Version, new: Version) -> Iterator[_Interval]:
    starts = sorted({era.start for era in (*old.eras, *new.eras)})
    for start, end in pairwise([*starts, FOREVER]):
        yield _Interval(start, end, _text_at(start, old), _text_at(start, new))


def _text_at(instant: int, version: Version) -> Code:
    return next(era.code for era in reversed(version.eras) if era.start <= instant)


def _dated_changes(intervals: Iterable[_Interval], prove: bool) -> tuple[Change, ...]:
    """Each change once, with the whole of the time for which it holds."""
    found: dict[tuple[Subject, str], list[Change]] = {}
    for interval in intervals:
        for change in changes(interval.old, interval.new, prove=prove):
            earlier = found.setdefault((change.subject, change.name), [])
            continues = earlier and earlier[-1] == change and earlier[-1].end == interval.start
            start = earlier.pop().start if continues else interval.start
            earlier.append(replace(change, start=start, end=interval.end))
    every = (change for own in found.values() for change in own)
    return tuple(sorted(every, key=lambda change: list(Subject).index(change.subject)))


def _with_repeal(change: Change, old: Version, new: Version) -> Change:
    """A repealed clause is not in its Code to say which Modification took it out."""
    if change.subject is not Subject.CLAUSE or change.deed == "changed":
        return change
    repealing = (
        modification.name
        for modification in (new if change.deed == "removed" else old).modifications
        if any(isinstance(edit, Repeal) and edit.number == change.name for edit in modification.edits)
    )
    return replace(change, modifications=tuple(dict.fromkeys([*change.modifications, *repealing])))
