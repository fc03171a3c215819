"""Headers that spread a time over several columns, such as a date, an hour and an interval."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from semcode.code.model import Code, Index, IndexKind, Symbol

_OFFSET_HEADERS = ("utcoffset", "timezone")
_INSTANTS = (IndexKind.EVENT, IndexKind.SIGNAL)


@dataclass(frozen=True)
class TimeParts:
    """The positions of the columns that complete a table's times."""

    date: int | None = None
    """A date on the calendar, or else the column of the first of `days`."""
    days: tuple[Index, ...] = ()
    """The Code's own days that stand for the date."""
    interval: int | None = None
    """Where there is one, the period's own column holds an hour."""
    offset: int | None = None
    renamed: Mapping[int, str] = field(default_factory=dict)
    """Columns that stand for an index's column, though they lack its name."""
    row_minutes: int | None = None
    """Where rows have a stated length, what a number in place of a time counts in; 0 for whole days."""

    @property
    def positions(self) -> set[int]:
        return {n for n in (self.date, self.interval, self.offset, *self.renamed) if n is not None}


def time_parts(
    header: Sequence[str], columns: Mapping[int, str], named: Mapping[int, Sequence[Symbol]], code: Code
) -> TimeParts:
    """The parts of a time among the columns, given those that already name an index or a symbol."""
    spare = {
        re.sub(r"[\s_]", "", name.lower()): n
        for n, name in enumerate(header)
        if n not in columns and not named.get(n)
    }
    given = {
        n: index for index in code.indices.values() for n, name in columns.items() if index.column == name
    }
    starts = {n: index.span.starts for n, index in given.items() if index.span and index.span.unit == "day"}
    days = {n: given[n] for n in sorted(starts, key=starts.__getitem__)}
    symbols = [symbol for candidates in named.values() for symbol in candidates]
    instants = [n for n, index in given.items() if index.kind in _INSTANTS]
    has_period = any(index.is_period for index in given.values())
    date = spare.get("date", next(iter(days), None))
    period = None if has_period or date is None else _period_of(symbols, code)
    renamed, interval = {}, None
    if period and {"hour", "interval"} <= set(spare):
        renamed, interval = {spare["hour"]: period.column}, spare["interval"]
    elif period and instants and not _go_by_instants(symbols, code):
        renamed = {instants[0]: period.column}
    elif period and "time" in spare:
        renamed = {spare["time"]: period.column}
    if not (has_period or instants or renamed):
        return TimeParts()
    offset = next((spare[name] for name in _OFFSET_HEADERS if name in spare), None)
    return TimeParts(date, () if "date" in spare else tuple(days.values()), interval, offset, renamed)


def _period_of(symbols: Collection[Symbol], code: Code) -> Index | None:
    """The shortest period by which any of the symbols goes."""
    used = {name for symbol in symbols for name in symbol.indices}
    periods = [index for name, index in code.indices.items() if index.is_period and name in used]
    return min(periods, key=lambda index: index.span.minutes if index.span else 0, default=None)


def _go_by_instants(symbols: Collection[Symbol], code: Code) -> bool:
    indices = (code.indices.get(name) for symbol in symbols for name in symbol.indices)
    return any(index and index.kind in _INSTANTS for index in indices)
