"""Which rows exist, for each set of indices.

Whatever exists for a set also exists for each smaller set: a unit's period implies the unit, the period,
and the unit's day.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from semcode.code.calendar import FOREVER
from semcode.code.model import IndexKind, Sort
from semcode.data.columns import on
from semcode.data.connection import constants, count, key_list, store, union, view
from semcode.data.members import SQL_TYPES
from semcode.data.relations import Domain, Window, key_column
from semcode.data.table import Table
from semcode.data.timeline import Timeline
from semcode.messages import Problems

Indices = tuple[str, ...]

_INSTANTS = (IndexKind.EVENT, IndexKind.SIGNAL)


class Domains:
    def __init__(self, tables: Sequence[Table], timeline: Timeline) -> None:
        self._tables, self._timeline = tables, timeline
        self._code, self._calendar, self._connection = timeline.code, timeline.calendar, timeline.connection
        periods = [name for name, index in self._code.indices.items() if index.is_period]
        self._periods = sorted(periods, key=self._calendar.length)
        self._main = self._periods[-1] if periods else None
        self._made: dict[Indices, Domain] = {}

    def of(self, indices: Iterable[str]) -> Domain:
        wanted = self._code.in_order(indices)
        if wanted not in self._made:
            self._made[wanted] = self._make(wanted)
        return self._made[wanted]

    def _make(self, indices: Indices) -> Domain:
        dated = sorted(self._only(indices, IndexKind.CALENDAR), key=self._calendar.length)
        if not indices:
            return Domain(store(self._connection, "domain", "SELECT true AS present"), 1)
        if any(self._code.indices[name].is_sparse for name in indices):
            return self._sparse(indices)
        if fixed := self._only(indices, IndexKind.LISTED, IndexKind.COUNTED):
            factors = [self._rows(_without(indices, fixed)), *map(self._declared, fixed)]
            return self._gathered(indices, [], [f"SELECT {key_list(indices)} FROM {_crossed(factors)}"])
        if not dated:
            return self._named(indices)
        named = _without(indices, dated)
        if len(dated) > 1:
            inner = (name for name in (dated[0], *reversed(self._periods)) if self._nests_in_all(name, dated))
            return self._derived(indices, named, next(inner, None))
        if not self._code.indices[dated[0]].is_period:
            return self._days(indices, named, dated[0])
        if dated[0] != self._main:
            return self._short_periods(indices, named, dated[0])
        return self._main_periods(indices, named, dated[0])

    # Each kind of set

    def _named(self, indices: Indices) -> Domain:
        tables = self._covering(indices)
        if len(indices) > 1:
            return self._gathered(indices, tables, [] if tables else [self._product(indices)])
        mentions = [
            f"SELECT {on('r', table.column(symbol).sql)} AS name FROM {table.relation} AS r"
            for table in self._tables
            for symbol in table.symbols
            if symbol.type.index == indices[0] and symbol.type.sort is Sort.NAME
        ]
        others = [
            f"SELECT name AS {key_list(indices)} FROM ({each}) WHERE name IS NOT NULL" for each in mentions
        ]
        return self._gathered(indices, tables, others)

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

    def _sparse(self, indices: Indices) -> Domain:
        sparse = tuple(name for name in indices if self._code.indices[name].is_sparse)
        dense = _without(indices, sparse)
        having = [table for table in self._tables if set(sparse) <= set(table.keys)]
        covering = [table for table in self._covering(indices) if table in having]
        fewer = [table for table in having if table not in covering and self._spreads(table, indices, having)]
        _check(covering + fewer)
        dated = self._only(dense, IndexKind.CALENDAR)
        is_dated_by_periods = all(self._code.indices[name].is_period for name in dated)
        direct = covering if is_dated_by_periods or self._only(sparse, IndexKind.EVENT) else []
        joined = [self._joined(table, indices, dense) for table in covering + fewer if table not in direct]
        return self._gathered(indices, direct, joined)

    def _spreads(self, table: Table, indices: Indices, rivals: Sequence[Table]) -> bool:
        """Whether a table's sparse rows hold across the indices that it lacks."""
        sparse = {name for name in indices if self._code.indices[name].is_sparse}
        symbols = [symbol for symbol in table.symbols if sparse <= set(symbol.indices)]
        if not self._only(indices, IndexKind.CALENDAR) or any(self._has_time(s.indices) for s in symbols):
            return bool(symbols)
        # A timeless fact about a member does not place it in every period, if another table tells when it is.
        return bool(symbols) and not any(self._has_time(rival.keys) for rival in rivals)

    def _joined(self, table: Table, indices: Indices, dense: Indices) -> str:
        """A table's sparse rows, in each row of the dense domain that they reach."""
        shared = [name for name in indices if self._source(table, name, indices)]
        rows = self._projected(table, shared)
        same = [f"r.{key_column(name)} = d.{key_column(name)}" for name in shared if name in dense]
        for name in self._only(_without(dense, shared), IndexKind.CALENDAR):
            member = f"d.{key_column(name)}"
            if longer := next((key for key in table.keys if self._calendar.nests(name, key)), None):
                rows = self._projected(table, [*shared, longer])
                same.append(f"r.{key_column(longer)} = {self._timeline.containing(longer, member)}")
            elif table.keys_of(IndexKind.SIGNAL):
                rows = self._extents(table, shared)
                same.append(f"{member} < r.last AND r.first < {self._timeline.end(name, member)}")
        selected = ", ".join(f"{'d' if name in dense else 'r'}.{key_column(name)}" for name in indices)
        where = " AND ".join(same) or "true"
        return f"SELECT {selected} FROM ({rows}) AS r, ({self._rows(dense)}) AS d WHERE {where}"

    # Periods where there are only events and signals

    @cached_property
    def _timed(self) -> list[Table]:
        """The tables of events and signals whose periods no other table gives."""
        return [
            table
            for table in self._tables
            if table.keys_of(*_INSTANTS)
            and not self._covering((*table.keys_of(IndexKind.NAMED), *self._periods[-1:]))
        ]

    def _timed_periods(self, indices: Indices, named: Indices, period: str) -> list[str]:
        _check(self._timed)
        everyone, key = self._rows(named), key_column(period)
        if asked := self._window_periods(period):
            return [f"SELECT {key_list(indices)} FROM {_crossed([everyone, *asked])}"]
        sloping = [table for table in self._timed if self._slopes(table)]
        covered = [
            f"SELECT {key_list(indices)} FROM ({self._whole_periods(table, named, period)}) AS r "
            + _join(f"({everyone})", [name for name in named if name in table.keys])
            for table in sloping
        ]
        spans = [table.span for table in self._timed if table not in sloping and table.span]
        if not spans:
            return covered
        periods = self._event_periods(period, spans)
        if covered and named:
            everyone = f"{everyone} EXCEPT SELECT {key_list(named)} FROM ({union(covered)})"
        rest = _crossed([everyone, f"SELECT DISTINCT {key} FROM ({periods})"])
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

    def _whole_periods(self, table: Table, named: Indices, period: str) -> str:
        own, length = table.keys_of(IndexKind.NAMED), self._calendar.length(period)
        periods = self._timeline.overlapping(period, f"(first + {length - 1})", f"last - {length - 1}")
        selected = key_list([name for name in own if name in named], f"{periods} AS {key_column(period)}")
        return f"SELECT {selected} FROM ({self._extents(table, own)})"

    def _extents(self, table: Table, keys: Sequence[str]) -> str:
        time = key_column(table.keys_of(IndexKind.SIGNAL)[0])
        selected = key_list(keys, f"min({time}) AS first", f"max({time}) AS last")
        return f"SELECT {selected} FROM {table.relation} GROUP BY ALL"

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

    # Building blocks

    def _only(self, indices: Iterable[str], *kinds: IndexKind) -> Indices:
        return tuple(name for name in indices if self._code.indices[name].kind in kinds)

    def _has_time(self, indices: Iterable[str]) -> bool:
        return any(self._code.indices[name].is_time for name in indices)

    def _has_periods(self, table: Table) -> bool:
        return bool(table.keys_of(*_INSTANTS)) or any(key in self._periods for key in table.keys)

    def _nests_in_all(self, inner: str, outers: Iterable[str]) -> bool:
        return all(self._calendar.nests(inner, outer) for outer in outers)

    def _source(self, table: Table, name: str, indices: Iterable[str]) -> str | None:
        """The table's key that settles an index. An event settles a period only in a set of events."""
        usable = [key for key in table.keys if key in indices or self._code.indices[key].span]
        return (
            name if name in table.keys else next((k for k in usable if self._calendar.nests(k, name)), None)
        )

    def _covering(self, indices: Indices) -> list[Table]:
        return [
            table for table in self._tables if all(self._source(table, name, indices) for name in indices)
        ]

    def _rows(self, indices: Iterable[str]) -> str:
        wanted = self._code.in_order(indices)
        return f"SELECT {key_list(wanted) or '*'} FROM {self.of(wanted).relation}"

    def _selected(self, name: str, source: str | None) -> str:
        if source is None or source == name:
            return key_column(name)
        return f"{self._timeline.containing(name, key_column(source))} AS {key_column(name)}"

    def _projected(self, table: Table, indices: Sequence[str]) -> str:
        if len(indices) == 1 and indices[0] in table.keys:
            return table.distinct(indices[0])
        selected = ", ".join(self._selected(name, self._source(table, name, indices)) for name in indices)
        return f"SELECT DISTINCT {selected} FROM {table.relation}"

    def _derived(self, indices: Indices, named: Indices, inner: str | None) -> Domain:
        """The longer calendar members in which the rows of a shorter one lie."""
        if inner is None:
            return self._gathered(indices, self._covering(indices), [])
        rows = self._timeline.widened(f"({self._rows([*named, inner])})", inner, _without(indices, named))
        return self._gathered(indices, [], [f"FROM {rows}"])

    def _divided(self, named: Indices, longer: str, period: str) -> str:
        start = key_column(longer)
        bounds = (
            f"SELECT *, {self._timeline.end(longer, start)} AS finish FROM ({self._rows([*named, longer])})"
        )
        periods = f"{self._timeline.overlapping(period, start, 'finish')} AS {key_column(period)}"
        return f"SELECT {key_list(named, periods)} FROM ({bounds})"

    def _product(self, indices: Indices) -> str:
        """Every row that the smaller domains allow."""
        smaller = (f"({self._rows(_without(indices, [name]))})" for name in indices)
        join = " NATURAL JOIN " if len(indices) > 2 else " CROSS JOIN "
        return f"SELECT {key_list(indices)} FROM {join.join(smaller)}"

    def _declared(self, name: str) -> str:
        index = self._code.indices[name]
        members = index.values or range(1, index.count + 1)
        return constants({key_column(name): (SQL_TYPES[index.type.sort], members)})

    def _gathered(self, indices: Indices, tables: Sequence[Table], others: Sequence[str]) -> Domain:
        """The union of some tables' rows and other queries'. A table that has them all serves as it is."""
        _check(tables)
        exact = [table for table in tables if table.keys == indices and not table.repeats]
        base = max(exact, key=lambda table: table.size, default=None)
        rest = (table for table in tables if not (base and base.includes(table)))
        queries = [*(self._projected(table, indices) for table in rest), *others]
        keys = key_list(indices)
        rows = union(f"SELECT {keys} FROM ({query})" for query in queries) or self._nothing(indices)
        if base is None:
            relation = store(self._connection, "domain", f"SELECT DISTINCT {keys} FROM ({rows})")
            return self._as_table(indices, Domain(relation, count(self._connection, relation)))
        beyond = f"SELECT DISTINCT {keys} FROM ({rows}) ANTI JOIN {base.relation} USING ({keys})"
        extra = store(self._connection, "domain", beyond)
        if not (size := count(self._connection, extra)):
            return Domain(
                base.relation, base.size, frozenset(t.relation for t in exact if t.size == base.size)
            )
        both = union(f"SELECT {keys} FROM {relation}" for relation in (base.relation, extra))
        return Domain(view(self._connection, "domain", both), base.size + size)

    def _as_table(self, indices: Indices, domain: Domain) -> Domain:
        """The same domain under a table's name, if a table has just these rows."""
        for table in self._tables:
            if table.keys == indices and table.size == domain.size and not table.repeats:
                outside = f"{table.relation} ANTI JOIN {domain.relation} USING ({key_list(indices)})"
                if not count(self._connection, outside):
                    return Domain(table.relation, domain.size)
        return domain

    def _nothing(self, indices: Indices) -> str:
        types = {name: SQL_TYPES[self._code.indices[name].type.sort] for name in indices}
        return constants({key_column(name): (sql_type, ()) for name, sql_type in types.items()})


def _check(tables: Iterable[Table]) -> None:
    problems = Problems()
    for table in tables:
        with problems.gathering():
            table.check()
    problems.refuse_if_any()


def _without(indices: Indices, left_out: Sequence[str]) -> Indices:
    return tuple(name for name in indices if name not in left_out)


def _crossed(queries: Iterable[str]) -> str:
    return ", ".join(f"({query})" for query in queries)


def _join(relation: str, keys: Sequence[str]) -> str:
    return f"JOIN {relation} USING ({key_list(keys)})" if keys else f"CROSS JOIN {relation}"
