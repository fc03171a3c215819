"""The rows that a run shows. They have no bearing on any value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from semcode.code.calendar import FOREVER
from semcode.code.model import IndexKind
from semcode.data.rows import spans
from semcode.data.rows.domain import Indices
from semcode.data.rows.domains import Domains, check_keys
from semcode.data.rows.spans import NO_TIME, Owner, Spans, Times
from semcode.data.tables.table import Table

_INSTANTS = (IndexKind.EVENT, IndexKind.SIGNAL)
_Times = Mapping[Owner, Spans]


class ShownRows(Domains):
    def _times(self, named: Indices, index: str) -> _Times:
        if not self._code.indices[index].is_period:
            return self._days(named, index)
        return self._main_periods(named, index) if index == self._main else self._short_periods(named, index)

    def _is_limited(self, table: Table, indices: Indices) -> bool:
        """Offers for a year, or the ragged end of a signal, add no days or periods to those shown."""
        dated = self._only(indices, IndexKind.CALENDAR)
        is_by_day = not all(self._code.indices[name].is_period for name in dated)
        return (
            bool(dated)
            and not table.keys_of(IndexKind.EVENT)
            and (is_by_day or not self._covers(table, indices))
        )

    def _days(self, named: Indices, day: str) -> _Times:
        tables = self._covering((*named, day))
        has_periods = any(map(self._has_periods, self._tables))
        if self._main and self._calendar.nests(self._main, day) and (has_periods or not tables):  # noqa: SIM102
            if periods := self.times(named, self._main):
                return periods
        return self._of_tables(tables, named) if tables or not named else self._for_everyone(named, day)

    def _short_periods(self, named: Indices, period: str) -> _Times:
        is_complete = self._code.indices[period].complete
        if not is_complete and (tables := self._covering((*named, period))):
            return self._of_tables(tables, named)
        longer = self._of_longer_period(named, period)
        if is_complete or not named:
            return longer
        common = self.times((), period).get((), NO_TIME)
        return {owner: spans.intersection(own, common) for owner, own in longer.items()}

    def _main_periods(self, named: Indices, period: str) -> _Times:
        tables = self._covering((*named, period))
        if any(not tables or set(named) <= set(table.keys) for table in self._instants):
            return _joined([self._of_tables(tables, named), *self._of_instants(named, period)])
        if tables:
            return self._of_tables(tables, named)
        days = [key for table in self._tables for key in table.keys if self._calendar.nests(period, key)]
        if days and not any(map(self._has_periods, self._tables)):
            day = min(days, key=self._calendar.length)
            if self._covering((*named, day)):
                return self.times(named, day)
        return self._for_everyone(named, period) if named else {(): self._asked}

    def _of_tables(self, tables: Sequence[Table], named: Indices) -> _Times:
        check_keys(tables)
        return _joined(self._table_times.of_rows(table, named).spans for table in tables)

    def _for_everyone(self, named: Indices, index: str) -> _Times:
        """Each owner has the time that is common to every smaller set of its indices."""
        found = dict.fromkeys(self.owners(named), self.times((), index).get((), NO_TIME))
        for left_out in named if len(named) > 1 else ():
            keys = tuple(name for name in named if name != left_out)
            fewer = Times(keys, self.times(keys, index))
            found = {owner: spans.intersection(own, fewer.of(named, owner)) for owner, own in found.items()}
        return found

    # Periods where there are only events and signals

    @cached_property
    def _instants(self) -> list[Table]:
        """The tables of events and signals whose periods no other table gives."""
        return [table for table in self._tables if table.keys_of(*_INSTANTS) and not self._superseding(table)]

    def _superseding(self, table: Table) -> list[Table]:
        """A table of bands, or of values that have defaults, need not list every period of a signal."""
        tables = self._covering((*table.keys_of(IndexKind.NAMED), *self._periods[-1:]))
        return list(filter(self._lists_every_period, tables)) if self._slopes(table) else tables

    def _lists_every_period(self, table: Table) -> bool:
        is_sparse = any(self._code.indices[key].is_sparse for key in table.keys)
        return not is_sparse and (not table.symbols or any(s.default is None for s in table.symbols))

    def _of_instants(self, named: Indices, period: str) -> list[_Times]:
        check_keys(self._instants)
        everyone = self.owners(named)
        if len(self._asked) and not any(self._covers(table, (*named, period)) for table in self._every):
            return [dict.fromkeys(everyone, self._asked)]
        sloping: dict[Indices, list[Table]] = defaultdict(list)
        for table in filter(self._slopes, self._instants):
            sloping[table.keys_of(IndexKind.NAMED)].append(table)
        signals = [self._table_times.of_signals(tables, own, own) for own, tables in sloping.items()]
        whole = _joined(self._whole_periods(times, named, period, everyone) for times in signals)
        events = self._event_periods(period)
        return [whole, {owner: events for owner in everyone if not (named and len(whole.get(owner, ())))}]

    def _whole_periods(self, signals: Times, named: Indices, period: str, everyone: list[Owner]) -> _Times:
        keys = tuple(name for name in named if name in signals.keys)
        own = (
            {tuple(owner[signals.keys.index(key)] for key in keys): self._grid.narrowed(period, extent)}
            for owner, extent in signals.spans.items()
        )
        times = Times(keys, _joined(own))
        return {owner: times.of(named, owner) for owner in everyone}

    def _event_periods(self, period: str) -> Spans:
        """The periods that other tables have, or else those from the first event to the last."""
        events = [table.span for table in self._instants if not self._slopes(table) and table.span]
        if not events:
            return NO_TIME
        if tables := self._covering((period,)):
            return self._of_tables(tables, ()).get((), NO_TIME)
        window = self._timeline.window
        start = window.start if window.start > -FOREVER else min(span.start for span in events)
        return spans.between(start, window.end if window.end < FOREVER else max(span.end for span in events))

    @property
    def _asked(self) -> Spans:
        """The time asked for, if it has both its ends."""
        window = self._timeline.window
        return (
            spans.between(window.start, window.end) if max(-window.start, window.end) < FOREVER else NO_TIME
        )

    def _slopes(self, table: Table) -> bool:
        signals = (symbol for symbol in table.symbols if self._code.is_signal(symbol))
        return bool(table.keys_of(IndexKind.SIGNAL)) and any(symbol.slopes for symbol in signals)

    def _has_periods(self, table: Table) -> bool:
        return bool(table.keys_of(*_INSTANTS)) or any(key in self._periods for key in table.keys)


def _joined(many: Iterable[_Times]) -> _Times:
    found: dict[Owner, list[Spans]] = defaultdict(list)
    for times in many:
        for owner, own in times.items():
            found[owner].append(own)
    return {owner: spans.union(own) for owner, own in found.items()}
