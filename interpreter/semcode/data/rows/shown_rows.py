"""The rows that a run shows. They have no bearing on any value."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from semcode.code.calendar import FOREVER
from semcode.code.model import IndexKind
from semcode.data.database.connection import key_list, union
from semcode.data.relations import Domain, Window, key_column
from semcode.data.rows.domains import Domains, Indices, check_keys, crossed, extents, join
from semcode.data.tables.table import Table

_INSTANTS = (IndexKind.EVENT, IndexKind.SIGNAL)


class ShownRows(Domains):
    def _dated(self, indices: Indices, named: Indices, index: str) -> Domain:
        if not self._code.indices[index].is_period:
            return self._days(indices, named, index)
        if index != self._main:
            return self._short_periods(indices, named, index)
        return self._main_periods(indices, named, index)

    def _days(self, indices: Indices, named: Indices, day: str) -> Domain:
        tables = self._covering(indices)
        has_periods = any(self._has_periods(table) for table in self._tables)
        if self._main and self._calendar.nests(self._main, day) and (has_periods or not tables):
            domain = self._derived(indices, named, self._main)
            if domain.size:
                return domain
        return self._gathered(indices, tables, [self._product(indices)] if named and not tables else [])

    def _short_periods(self, indices: Indices, named: Indices, period: str) -> Domain:
        longer = self._periods[self._periods.index(period) + 1]
        tables = [] if self._code.indices[period].complete else self._covering(indices)
        if tables:
            return self._gathered(indices, tables, [])
        rows = self._divided(named, longer, period)
        if named and not self._code.indices[period].complete:
            rows = f"FROM ({rows}) SEMI JOIN ({self._rows([period])}) USING ({key_column(period)})"
        return self._gathered(indices, [], [rows])

    def _main_periods(self, indices: Indices, named: Indices, period: str) -> Domain:
        tables = self._covering(indices)
        if any(not tables or set(named) <= set(table.keys) for table in self._timed):
            return self._gathered(indices, tables, self._timed_periods(indices, named, period))
        if tables:
            return self._gathered(indices, tables, [])
        days = [key for table in self._tables for key in table.keys if self._calendar.nests(period, key)]
        if days and not any(map(self._has_periods, self._tables)):
            day = min(days, key=self._calendar.length)
            if self._covering((*named, day)):
                return self._gathered(indices, [], [self._divided(named, day, period)])
        return self._gathered(
            indices, [], [self._product(indices)] if named else self._window_periods(period)
        )

    # Periods where there are only events and signals

    @cached_property
    def _timed(self) -> list[Table]:
        """The tables of events and signals whose periods no other table gives."""
        return [table for table in self._tables if table.keys_of(*_INSTANTS) and not self._superseding(table)]

    def _superseding(self, table: Table) -> list[Table]:
        """A table of bands, or of values that have defaults, need not list every period of a signal."""
        tables = self._covering((*table.keys_of(IndexKind.NAMED), *self._periods[-1:]))
        return list(filter(self._lists_every_period, tables)) if self._slopes(table) else tables

    def _lists_every_period(self, table: Table) -> bool:
        is_sparse = any(self._code.indices[key].is_sparse for key in table.keys)
        return not is_sparse and (not table.symbols or any(s.default is None for s in table.symbols))

    def _timed_periods(self, indices: Indices, named: Indices, period: str) -> list[str]:
        check_keys(self._timed)
        everyone, key = self._rows(named), key_column(period)
        is_listed = any(self._covers(table, indices) for table in self._every)
        if not is_listed and (asked := self._window_periods(period)):
            return [f"SELECT {key_list(indices)} FROM {crossed([everyone, *asked])}"]
        sloping: dict[Indices, list[Table]] = {}
        for table in filter(self._slopes, self._timed):
            sloping.setdefault(table.keys_of(IndexKind.NAMED), []).append(table)
        covered = [
            f"SELECT {key_list(indices)} FROM ({self._whole_periods(tables, named, period)}) AS r "
            + join(f"({everyone})", [name for name in named if name in own])
            for own, tables in sloping.items()
        ]
        spans = [table.span for table in self._timed if not self._slopes(table) and table.span]
        if not spans:
            return covered
        periods = self._event_periods(period, spans)
        if covered and named:
            everyone = f"{everyone} EXCEPT SELECT {key_list(named)} FROM ({union(covered)})"
        rest = crossed([everyone, f"SELECT DISTINCT {key} FROM ({periods})"])
        return [*covered, f"SELECT {key_list(indices)} FROM {rest}"]

    def _event_periods(self, period: str, spans: Sequence[Window]) -> str:
        """The periods that other tables have, or else those from the first event to the last."""
        if tables := self._covering((period,)):
            return union(self._projected(table, [period]) for table in tables)
        window = self._timeline.window
        start = window.start if window.start > -FOREVER else min(span.start for span in spans)
        end = window.end if window.end < FOREVER else max(span.end for span in spans)
        return self._between(period, start, end)

    def _slopes(self, table: Table) -> bool:
        signals = (symbol for symbol in table.symbols if self._code.is_signal(symbol))
        return bool(table.keys_of(IndexKind.SIGNAL)) and any(symbol.slopes for symbol in signals)

    def _whole_periods(self, tables: Sequence[Table], named: Indices, period: str) -> str:
        own, length = tables[0].keys_of(IndexKind.NAMED), self._calendar.length(period)
        periods = self._timeline.overlapping(period, f"(first + {length - 1})", f"last - {length - 1}")
        selected = key_list([name for name in own if name in named], f"{periods} AS {key_column(period)}")
        return f"SELECT {selected} FROM ({extents(tables, own)})"

    def _window_periods(self, period: str) -> list[str]:
        """The periods that start in the window, if it has both its ends."""
        window = self._timeline.window
        if window.start <= -FOREVER or window.end >= FOREVER:
            return []
        return [self._between(period, window.start, window.end)]

    def _between(self, period: str, start: int, end: int) -> str:
        first = self._calendar.containing(period, start)
        return (
            f"SELECT unnest(range({first}, {end}, {self._calendar.length(period)})) AS {key_column(period)}"
        )

    def _has_periods(self, table: Table) -> bool:
        return bool(table.keys_of(*_INSTANTS)) or any(key in self._periods for key in table.keys)
