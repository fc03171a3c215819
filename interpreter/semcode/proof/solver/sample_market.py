"""A very small market, in which examples are looked for: a unit or two, for a period or two."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import UTC, datetime
from fractions import Fraction
from itertools import product
from string import ascii_uppercase

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import point_at
from semcode.analysis.terms import Call, Const
from semcode.code.calendar import DAY, HOUR, to_time
from semcode.code.model import TIME_OF_DAY, Index, IndexKind, Value

_NOON = to_time(datetime(2024, 1, 10, 12, tzinfo=UTC))
_NEAR = range(-2, 3)


class SampleMarket:
    """Each index has `size` members, and each sparse one `sparse`. Every pairing of them has a row."""

    def __init__(
        self,
        programs: Sequence[Program],
        size: int,
        sparse: int,
        start: int | None = None,
        times: Sequence[int] = (),
    ) -> None:
        self.size, self.sparse = size, sparse
        self.indices = {name: i for program in programs for name, i in program.code.indices.items()}
        self._calendars = {name: p.calendar for p in programs for name in p.code.indices}
        self.times = list(times) or self._opening_times(start or _usual_start(programs))
        self.members = {name: self._members(index) for name, index in self.indices.items()}

    def rows(self, indices: Sequence[str]) -> list[tuple[Value, ...]]:
        return list(product(*(self.members[index] for index in indices)))

    def instants(self, index: str | None) -> list[int]:
        """The times that a value of this index may be, with the sample's own first."""
        if index is None:
            calendars = (name for name, one in self.indices.items() if one.span)
            return list(dict.fromkeys([*self.times, *(t for name in calendars for t in self.instants(name))]))
        own = [int(member) for member in self.members[index]]
        if self.indices[index].span is None:
            return own
        shifted = self._calendars[index].shifted
        return list(dict.fromkeys([*own, *(shifted(index, t, n) for t in (own[0], own[-1]) for n in _NEAR)]))

    def _opening_times(self, start: int) -> list[int]:
        spanned = (name for name, index in self.indices.items() if index.span)
        finest = min(spanned, key=lambda name: self._calendars[name].length(name), default=None)
        if finest is None:
            return [start + n * HOUR for n in range(self.size)]
        calendar = self._calendars[finest]
        return [calendar.shifted(finest, calendar.containing(finest, start), n) for n in range(self.size)]

    def _members(self, index: Index) -> list[Value]:
        match index.kind:
            case IndexKind.NAMED:
                return list(ascii_uppercase[: self.size])
            case IndexKind.LISTED:
                return list(index.values)
            case IndexKind.COUNTED | IndexKind.NUMBERED:
                return [Fraction(n + 1) for n in range(index.count or self.sparse)]
            case IndexKind.EVENT:
                return list(self.times[: self.sparse])
            case IndexKind.ENTRY:
                return ["1"]
            case IndexKind.SIGNAL:
                return [point_at(time) for time in self.times]
        return list(self._periods(self.indices[index.spells.of] if index.spells else index))

    def _periods(self, index: Index) -> list[int]:
        calendar = self._calendars[index.name]
        longer = [n for n in self.indices if n != index.name and self._nests(index.name, n)]
        if not (index.complete and longer):
            return sorted({calendar.containing(index.name, time) for time in self.times})
        outer = min(longer, key=calendar.length)
        first, *_ = around = self._periods(self.indices[outer])
        return list(calendar.members(index.name, first, calendar.end(outer, around[-1])))

    def _nests(self, inner: str, outer: str) -> bool:
        calendar = self._calendars[inner]
        return calendar.nests(inner, outer) and calendar.length(outer) > calendar.length(inner)


def clock_starts(programs: Sequence[Program]) -> list[int]:
    """Other times to try, where rules read the clock: each weekday, and around each time that they name."""
    parts = [part for program in programs for one in program.quantities.values() for part in one.term.walk()]
    usual, calendar = _usual_start(programs), programs[0].calendar
    named = {int(part.value) for part in parts if isinstance(part, Const) and part.type == TIME_OF_DAY}
    midnight = usual + DAY - calendar.time_of_day(usual)
    times = sorted({midnight + clock + gap for clock in named for gap in (0, -1, HOUR)}) or [usual]
    has_weekdays = any(isinstance(part, Call) and part.function == "weekday" for part in parts)
    starts = (time + day * DAY for day in range(7 if has_weekdays else 1) for time in times)
    return [start for start in starts if start != usual]


def _usual_start(programs: Sequence[Program]) -> int:
    return max(_NOON, *map(_last_change, programs))


def _last_change(program: Program) -> int:
    """A time by which every dated rule and value is in force."""
    dates = (when for symbol in program.code.symbols.values() for when, _ in symbol.dated_values)
    changes = [*(era.start for era in program.version.eras), *map(program.calendar.instant, dates)]
    return max(changes) + 7 * DAY + 12 * HOUR
