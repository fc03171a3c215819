"""The rows that a sum, a carried value or a spell runs through: those that its own inputs cover.

No other table has any bearing on them, and nor has the time that a run is asked about. Each unit takes its
periods from its own rows if it has any, and otherwise from rows that hold for all units, such as prices.
Where nothing bounds them, time goes on for as far as the run can reach.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum, auto
from functools import cache

from semcode.code.model import IndexKind, Symbol
from semcode.data.relations import Coverage, Use
from semcode.data.rows import spans
from semcode.data.rows.domain import Indices
from semcode.data.rows.domains import Domains, Known, check_keys
from semcode.data.rows.spans import NO_TIME, Owner, Spans, Times
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table


class _Rank(IntEnum):
    """The kinds of bounding input. An owner's time is that of the first kind which has rows for it."""

    OWN_PERIODS = auto()
    OWN_SIGNALS = auto()
    COMMON_PERIODS = auto()
    COMMON_SIGNALS = auto()
    OWN_DAYS = auto()
    COMMON_DAYS = auto()


class CoveredRows(Domains):
    def __init__(
        self,
        tables: Sequence[Table],
        every: Sequence[Table],
        timeline: Timeline,
        known: Known,
        coverage: Coverage,
        owners: Domains | None,
        example: Domains | None,
    ) -> None:
        """`owners` has the units, unless the inputs are to say which there are."""
        super().__init__(tables, every, timeline, known)
        self._coverage, self._owners, self._example = coverage, owners, example

    def owners(self, named: Indices) -> list[Owner]:
        return self._owners.owners(named) if self._owners else super().owners(named)

    def _times(self, named: Indices, index: str) -> Mapping[Owner, Spans]:
        if self._code.indices[index].complete and index != self._main:
            return self._of_longer_period(named, index)
        check_keys(self._tables)
        ranks, added = self._ranks(named, index), cache(lambda: self._added(named, index))
        is_member, open_time = self._membership(named, ranks), cache(lambda: self._open(named, index))
        join = spans.hull if self._coverage.use in (Use.CARRIED, Use.ELAPSED) else spans.union

        def time_of(owner: Owner) -> Spans:
            for rank in ranks:
                if any(map(len, bounds := [times.of(named, owner) for times in rank])):
                    return join([*bounds, *(times.of(named, owner) for times in added())])
                if any(times.keys == named for times in rank) and not is_member(owner):
                    return join(times.of(named, owner) for times in added())
            return open_time()(owner)

        return {owner: time_of(owner) for owner in self.owners(named)}

    def _ranks(self, named: Indices, index: str) -> list[list[Times]]:
        ranks: dict[_Rank, list[Times]] = defaultdict(list)
        signals: dict[tuple[Symbol, Indices], list[Table]] = defaultdict(list)
        for table in self._tables:
            is_own, clock = set(named) <= set(table.keys), self._calendar.clock(table.keys)
            if self._bounding(table) and clock and self._code.indices[clock].span:
                periods = _Rank.OWN_PERIODS if is_own else _Rank.COMMON_PERIODS
                days = _Rank.OWN_DAYS if is_own else _Rank.COMMON_DAYS
                rank = periods if self._calendar.nests(clock, index) else days
                ranks[rank].append(self._table_times.of_rows(table, named))
            for symbol in self._bounding(table) if table.keys_of(IndexKind.SIGNAL) else ():
                signals[symbol, tuple(name for name in named if name in table.keys)].append(table)
        for (symbol, keys), tables in signals.items():
            times = self._whole_periods(self._table_times.of_signals(tables, keys, keys, symbol), index)
            ranks[_Rank.OWN_SIGNALS if keys == named else _Rank.COMMON_SIGNALS].append(times)
        return [ranks[rank] for rank in sorted(ranks)]

    def _bounding(self, table: Table) -> list[Symbol]:
        return [symbol for symbol in table.symbols if symbol.key in self._coverage.inputs.bounding]

    def _whole_periods(self, times: Times, index: str) -> Times:
        period = index if self._code.indices[index].is_period else self._main
        if period is None:
            return times
        return Times(
            times.keys, {owner: self._grid.narrowed(period, own) for owner, own in times.spans.items()}
        )

    def _added(self, named: Indices, index: str) -> list[Times]:
        """The periods in which any input has a row of the owner's, or an acceptance has its signal."""
        accepted: dict[Indices, list[Table]] = defaultdict(list)
        for table in self._tables:
            if table.keys_of(IndexKind.SIGNAL) and table.keys_of(IndexKind.NUMBERED):
                accepted[table.keys_of(IndexKind.NAMED, IndexKind.NUMBERED)].append(table)
        return [
            *(self._table_times.of_rows(table, named) for table in self._covering((*named, index))),
            *(
                self._table_times.of_signals(own, named, each)
                for each, own in accepted.items()
                if {*named} <= {*each}
            ),
        ]

    def _membership(self, named: Indices, ranks: Sequence[Sequence[Times]]) -> Callable[[Owner], bool]:
        """In a range over units, one without rows counts only if its values come in another form."""
        if not self._coverage.over_owners or not ranks:
            return lambda owner: True
        tables = [
            table
            for table in self._tables
            if table.keys_of(IndexKind.EVENT) or (self._bounding(table) and not self._has_time(table.keys))
        ]
        members = [
            {n: table.members(name) for n, name in enumerate(named) if name in table.keys} for table in tables
        ]
        return lambda owner: any(all(owner[n] in names for n, names in own.items()) for own in members)

    def _open(self, named: Indices, index: str) -> Callable[[Owner], Spans]:
        """The time of owners whose inputs have a value wherever they have no row."""
        timed = [table for table in self._tables if self._has_time(table.keys)]
        reach, use = self._timeline.reach, self._coverage.use
        if self._example and not any(table.keys_of(IndexKind.EVENT, IndexKind.SIGNAL) for table in timed):
            shown = self._example.times(named, index)
            join = spans.hull if use in (Use.CARRIED, Use.ELAPSED) else spans.union
            return lambda owner: join([shown.get(owner, NO_TIME)])
        if reach is None or use not in (Use.ALL, Use.ELAPSED):
            every = spans.between(reach.start, reach.end) if reach else NO_TIME
            return lambda owner: every
        rows = [self._table_times.of_rows(table, named) for table in timed]
        # With no row to start from, there is always a member before, and so nothing opens a carried value.
        before = self._calendar.containing(index, reach.start) - 1

        def since_first_row(owner: Owner) -> Spans:
            own = spans.hull(times.of(named, owner) for times in rows)
            return own if use is Use.ALL else spans.between(own[0, 0] if len(own) else before, reach.end)

        return since_first_row
