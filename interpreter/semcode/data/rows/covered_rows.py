"""The rows that a sum, a carried value or a spell runs through: those that its own inputs cover.

No other table has any bearing on them, and nor has the time that a run is asked about. Each unit takes its
periods from its own rows if it has any, and otherwise from rows that hold for all units, such as prices.
Where nothing bounds them, time goes on for as far as the run can reach.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.code.model import IndexKind, Symbol
from semcode.data.cells.columns import with_alias
from semcode.data.database.connection import count, key_list, store, union
from semcode.data.relations import Coverage, Domain, Use, Window, key_column
from semcode.data.rows.domains import Domains, Indices, Made, check_keys, extents, join
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table


@dataclass(frozen=True)
class _Spans:
    """A query for stretches of time, from `start` up to `finish`, for each row of `keys`."""

    keys: Indices
    query: str


class CoveredRows(Domains):
    def __init__(
        self,
        tables: Sequence[Table],
        every: Sequence[Table],
        timeline: Timeline,
        made: Made,
        coverage: Coverage,
        owners: Domains | None,
        example: Domains | None,
    ) -> None:
        """`owners` has the units, unless the inputs are to say which there are."""
        super().__init__(tables, every, timeline, made)
        self._coverage, self._owners, self._example = coverage, owners, example

    def _named(self, indices: Indices) -> Domain:
        return self._owners.of(indices) if self._owners else super()._named(indices)

    def _dated(self, indices: Indices, named: Indices, index: str) -> Domain:
        if self._code.indices[index].complete and index != self._main:
            longer = self._periods[self._periods.index(index) + 1]
            return self._gathered(indices, [], [self._divided(named, longer, index)])
        check_keys(self._tables)
        tables = [table for table in self._tables if self._covers(table, indices)]
        spans = [*self._acceptances(named), *self._bounded_or_open(named, index)]
        if self._coverage.use in (Use.CARRIED, Use.ELAPSED):
            rows = [*(self._table_spans(table, named) for table in tables), *spans]
            tables, spans = [], [_hull(named, rows)] if rows else []
        return self._gathered(indices, tables, [self._members(one, index) for one in spans])

    def _bounded_or_open(self, named: Indices, index: str) -> Iterator[_Spans]:
        """Each owner's time, by the first kind of bounding input that has rows for it."""
        left = self.of(named)
        for place, rank in enumerate(self._ranks(named, index)):
            if rank and left.size:
                # The tables of the first rank are among those that are taken as they stand.
                yield from (_for_owners(one, named, left) for one in rank if place)
                left = self._without_rows(left, named, rank)
        if left.size:
            yield from (_for_owners(one, named, left) for one in self._open(named, index, left))

    def _ranks(self, named: Indices, index: str) -> list[list[_Spans]]:
        """An owner's own periods, then its signals, then periods common to all; and then longer times."""
        ranks: list[list[_Spans]] = [[] for _ in range(6)]
        signals: dict[tuple[Symbol, Indices], list[Table]] = {}
        for table in self._tables:
            keys, clock = _shared_keys(table, named), self._calendar.clock(table.keys)
            bounding = [symbol for symbol in table.symbols if symbol.key in self._coverage.inputs.bounding]
            if bounding and clock and self._code.indices[clock].span:
                own, common = (0, 2) if self._calendar.nests(clock, index) else (4, 5)
                ranks[own if keys == named else common].append(self._table_spans(table, named))
            for symbol in bounding if table.keys_of(IndexKind.SIGNAL) else ():
                signals.setdefault((symbol, keys), []).append(table)
        for (symbol, keys), tables in signals.items():
            ranks[1 if keys == named else 3].append(self._signal_spans(symbol, keys, tables, index))
        return ranks

    def _without_rows(self, owners: Domain, named: Indices, rank: Sequence[_Spans]) -> Domain:
        tests = [f"NOT {_has_rows(one.query, one.keys)}" for one in rank]
        if self._coverage.over_owners and any(one.keys == named for one in rank):
            # Other owners have rows, so this one is a member only if its values come in another form.
            others = filter(self._holds_between_rows, self._tables)
            found = (_has_rows(f"FROM {table.relation}", _shared_keys(table, named)) for table in others)
            tests.append(f"({' OR '.join(found) or 'false'})")
        query = f"FROM {owners.relation} AS owner WHERE {' AND '.join(tests)}"
        relation = store(self._connection, "owners", query)
        return Domain(relation, count(self._connection, relation))

    def _holds_between_rows(self, table: Table) -> bool:
        is_bounding = any(symbol.key in self._coverage.inputs.bounding for symbol in table.symbols)
        return bool(table.keys_of(IndexKind.EVENT)) or (is_bounding and not self._has_time(table.keys))

    def _open(self, named: Indices, index: str, owners: Domain) -> list[_Spans]:
        """The time of owners whose inputs have a value wherever they have no row."""
        timed = [table for table in self._tables if self._has_time(table.keys)]
        if self._example and not any(table.keys_of(IndexKind.EVENT, IndexKind.SIGNAL) for table in timed):
            return [self._spans_of(self._example.of([*named, index]).relation, named, index)]
        reach, use = self._timeline.reach, self._coverage.use
        if reach is None:
            return []
        if use not in (Use.ALL, Use.ELAPSED):
            return [_between(reach)]
        rows = [_for_owners(self._table_spans(table, named), named, owners) for table in timed]
        if use is Use.ALL:
            return [_hull(named, rows)] if rows else []
        # With no row to start from, there is always a member before, and so nothing opens a carried value.
        before = self._calendar.containing(index, reach.start) - 1
        ends = [*rows, _for_owners(_Spans((), "SELECT NULL::BIGINT AS start, 0 AS finish"), named, owners)]
        selected = key_list(named, f"coalesce(start, {before}) AS start", f"{reach.end} AS finish")
        return [_Spans(named, f"SELECT {selected} FROM ({_hull(named, ends).query})")]

    def _acceptances(self, named: Indices) -> Iterator[_Spans]:
        """A signal that belongs to a band or an acceptance places it in the periods that it overlaps."""
        grouped: dict[Indices, list[Table]] = {}
        for table in self._tables:
            own = table.keys_of(IndexKind.NAMED, IndexKind.NUMBERED)
            if (
                table.keys_of(IndexKind.SIGNAL)
                and table.keys_of(IndexKind.NUMBERED)
                and set(named) <= set(own)
            ):
                grouped.setdefault(own, []).append(table)
        for own, tables in grouped.items():
            selected = key_list(named, "first AS start", "last AS finish")
            yield _Spans(named, f"SELECT {selected} FROM ({extents(tables, own)})")

    def _table_spans(self, table: Table, named: Indices) -> _Spans:
        return self._spans_of(
            table.relation, _shared_keys(table, named), self._calendar.clock(table.keys) or ""
        )

    def _spans_of(self, relation: str, keys: Indices, clock: str) -> _Spans:
        start = key_column(clock)
        finish = self._timeline.end(clock, start) if self._code.indices[clock].span else f"{start} + 1"
        return _Spans(
            keys, f"SELECT {key_list(keys, f'{start} AS start', f'{finish} AS finish')} FROM {relation}"
        )

    def _signal_spans(self, symbol: Symbol, keys: Indices, tables: Sequence[Table], index: str) -> _Spans:
        """The whole periods between a signal's first value and its last, whichever files they are in."""
        valued = (
            f"SELECT {key_list(keys, key_column(table.keys_of(IndexKind.SIGNAL)[0]))} AS at_time "
            f"FROM {table.relation} AS r WHERE {with_alias('r', table.column(symbol).sql)} IS NOT NULL"
            for table in tables
        )
        start, finish = "min(at_time)", "max(at_time)"
        if period := index if self._code.indices[index].is_period else self._main:
            start = self._timeline.containing(period, f"({start} + {self._calendar.length(period) - 1})")
            finish = self._timeline.containing(period, finish)
        selected = key_list(keys, f"{start} AS start", f"{finish} AS finish")
        return _Spans(keys, f"SELECT {selected} FROM ({union(valued)}) GROUP BY ALL")

    def _members(self, spans: _Spans, index: str) -> str:
        """A row for each member of a calendar index that overlaps a span."""
        rows = f"(FROM ({spans.query}) WHERE start < finish)"
        if self._code.indices[index].is_period:
            member = self._timeline.overlapping(index, "start", "finish")
        else:
            member, members = "member", self._timeline.tables(index).members
            rows = f'{rows} JOIN {members} ON member < finish AND "end" > start'
        return f"SELECT {key_list(spans.keys, f'{member} AS {key_column(index)}')} FROM {rows}"


def _shared_keys(table: Table, named: Indices) -> Indices:
    return tuple(name for name in named if name in table.keys)


def _between(window: Window) -> _Spans:
    return _Spans((), f"SELECT {window.start}::BIGINT AS start, {window.end}::BIGINT AS finish")


def _for_owners(spans: _Spans, named: Indices, owners: Domain) -> _Spans:
    selected = key_list(named, "start", "finish")
    return _Spans(named, f"SELECT {selected} FROM ({spans.query}) {join(owners.relation, spans.keys)}")


def _hull(named: Indices, spans: Sequence[_Spans]) -> _Spans:
    """From each owner's first time to its last, with no gaps."""
    selected = key_list(named, "min(start) AS start", "max(finish) AS finish")
    return _Spans(named, f"SELECT {selected} FROM ({union(one.query for one in spans)}) GROUP BY ALL")


def _has_rows(query: str, keys: Indices) -> str:
    same = " AND ".join(f"r.{key} = owner.{key}" for key in map(key_column, keys)) or "true"
    return f"EXISTS (FROM (SELECT DISTINCT {key_list(keys, 'true')} FROM ({query})) AS r WHERE {same})"
