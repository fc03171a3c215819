"""The rows of a set of indices, put together from those of its units, its periods and its bands.

Whatever exists for a set also exists for each smaller set: a unit's period implies the unit, the period,
and the unit's day.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from semcode.code.model import IndexKind, Sort
from semcode.data.cells.columns import with_alias
from semcode.data.cells.name_columns import SQL_TYPES
from semcode.data.database.connection import constants, count, key_list, store, union, view
from semcode.data.relations import Domain, key_column
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.messages import Problems

Indices = tuple[str, ...]
Made = dict[tuple[Indices, tuple[Table, ...], tuple[str, ...]], Domain]
"""The domains of one dataset, by their indices and what they were gathered from."""


class Domains(ABC):
    def __init__(
        self, tables: Sequence[Table], every: Sequence[Table], timeline: Timeline, made: Made
    ) -> None:
        """`tables` give the units and periods. Bands and events exist wherever any table at all has them."""
        self._tables, self._every, self._timeline, self._gathered_from = tables, every, timeline, made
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
            factors = [self._rows(without(indices, fixed)), *map(self._declared, fixed)]
            return self._gathered(indices, [], [f"SELECT {key_list(indices)} FROM {crossed(factors)}"])
        if not dated:
            return self._named(indices)
        named = without(indices, dated)
        if len(dated) > 1:
            inner = (name for name in (dated[0], *reversed(self._periods)) if self._nests_in_all(name, dated))
            return self._derived(indices, named, next(inner, None))
        return self._dated(indices, named, dated[0])

    # Each kind of set

    @abstractmethod
    def _dated(self, indices: Indices, named: Indices, index: str) -> Domain:
        """The rows of some named indices and one calendar index."""

    def _named(self, indices: Indices) -> Domain:
        tables = self._covering(indices)
        if len(indices) > 1:
            return self._gathered(indices, tables, [] if tables else [self._product(indices)])
        mentions = [
            f"SELECT {with_alias('r', table.column(symbol).sql)} AS name FROM {table.relation} AS r"
            for table in self._tables
            for symbol in table.symbols
            if symbol.type.index == indices[0] and symbol.type.sort is Sort.NAME
        ]
        others = [
            f"SELECT name AS {key_list(indices)} FROM ({each}) WHERE name IS NOT NULL" for each in mentions
        ]
        return self._gathered(indices, tables, others)

    def _sparse(self, indices: Indices) -> Domain:
        sparse = tuple(name for name in indices if self._code.indices[name].is_sparse)
        dense = without(indices, sparse)
        having = [table for table in self._every if set(sparse) <= set(table.keys)]
        covering = [table for table in having if self._covers(table, indices)]
        fewer = [table for table in having if table not in covering and self._spreads(table, indices, having)]
        check_keys(covering + fewer)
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
        for name in self._only(without(dense, shared), IndexKind.CALENDAR):
            member = f"d.{key_column(name)}"
            if longer := next((key for key in table.keys if self._calendar.nests(name, key)), None):
                rows = self._projected(table, [*shared, longer])
                same.append(f"r.{key_column(longer)} = {self._timeline.containing(longer, member)}")
            elif table.keys_of(IndexKind.SIGNAL):
                rows = extents([table], shared)
                same.append(f"{member} < r.last AND r.first < {self._timeline.end(name, member)}")
        selected = ", ".join(f"{'d' if name in dense else 'r'}.{key_column(name)}" for name in indices)
        where = " AND ".join(same) or "true"
        return f"SELECT {selected} FROM ({rows}) AS r, ({self._rows(dense)}) AS d WHERE {where}"

    # Building blocks

    def _only(self, indices: Iterable[str], *kinds: IndexKind) -> Indices:
        return tuple(name for name in indices if self._code.indices[name].kind in kinds)

    def _has_time(self, indices: Iterable[str]) -> bool:
        return any(self._code.indices[name].is_time for name in indices)

    def _nests_in_all(self, inner: str, outers: Iterable[str]) -> bool:
        return all(self._calendar.nests(inner, outer) for outer in outers)

    def _source(self, table: Table, name: str, indices: Iterable[str]) -> str | None:
        """The table's key that settles an index. An event settles a period only in a set of events."""
        usable = [key for key in table.keys if key in indices or self._code.indices[key].span]
        return (
            name if name in table.keys else next((k for k in usable if self._calendar.nests(k, name)), None)
        )

    def _covering(self, indices: Indices) -> list[Table]:
        return [table for table in self._tables if self._covers(table, indices)]

    def _covers(self, table: Table, indices: Indices) -> bool:
        return all(self._source(table, name, indices) for name in indices)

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
        rows = self._timeline.widened(f"({self._rows([*named, inner])})", inner, without(indices, named))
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
        smaller = (f"({self._rows(without(indices, [name]))})" for name in indices)
        join = " NATURAL JOIN " if len(indices) > 2 else " CROSS JOIN "
        return f"SELECT {key_list(indices)} FROM {join.join(smaller)}"

    def _declared(self, name: str) -> str:
        index = self._code.indices[name]
        members = index.values or range(1, index.count + 1)
        return constants({key_column(name): (SQL_TYPES[index.type.sort], members)})

    def _gathered(self, indices: Indices, tables: Sequence[Table], others: Sequence[str]) -> Domain:
        """The union of some tables' rows and other queries'. The same rows are always the same relation."""
        key = (indices, tuple(tables), tuple(others))
        if key not in self._gathered_from:
            self._gathered_from[key] = self._shared(indices, self._union(indices, tables, others))
        return self._gathered_from[key]

    def _union(self, indices: Indices, tables: Sequence[Table], others: Sequence[str]) -> Domain:
        """A table that has all the rows serves as it is."""
        check_keys(tables)
        exact = [table for table in tables if table.keys == indices and not table.repeats]
        base = max(exact, key=lambda table: table.size, default=None)
        rest = (table for table in tables if not (base and base.includes(table)))
        queries = [*(self._projected(table, indices) for table in rest), *others]
        keys = key_list(indices)
        rows = union(f"SELECT {keys} FROM ({query})" for query in queries) or self._nothing(indices)
        if base is None:
            relation = store(self._connection, "domain", f"SELECT DISTINCT {keys} FROM ({rows})")
            return Domain(relation, count(self._connection, relation))
        beyond = f"SELECT DISTINCT {keys} FROM ({rows}) ANTI JOIN {base.relation} USING ({keys})"
        extra = store(self._connection, "domain", beyond)
        if not (size := count(self._connection, extra)):
            return Domain(
                base.relation, base.size, frozenset(t.relation for t in exact if t.size == base.size)
            )
        both = union(f"SELECT {keys} FROM {relation}" for relation in (base.relation, extra))
        return Domain(view(self._connection, "domain", both), base.size + size)

    def _shared(self, indices: Indices, domain: Domain) -> Domain:
        """The same rows under a name that they already have, which spares the engine a join."""
        known = [one for (own, _, _), one in self._gathered_from.items() if own == indices]
        exact = (table for table in self._tables if table.keys == indices and not table.repeats)
        known += (Domain(table.relation, table.size) for table in exact)
        for other in dict.fromkeys(one for one in known if one.size == domain.size):
            if other.relation == domain.relation:
                return domain
            outside = f"{other.relation} ANTI JOIN {domain.relation} USING ({key_list(indices)})"
            if other.relation in domain.twins or not count(self._connection, outside):
                return other
        return domain

    def _nothing(self, indices: Indices) -> str:
        types = {name: SQL_TYPES[self._code.indices[name].type.sort] for name in indices}
        return constants({key_column(name): (sql_type, ()) for name, sql_type in types.items()})


def check_keys(tables: Iterable[Table]) -> None:
    problems = Problems()
    for table in tables:
        with problems.gathering():
            table.check()
    problems.refuse_if_any()


def without(indices: Indices, left_out: Sequence[str]) -> Indices:
    return tuple(name for name in indices if name not in left_out)


def crossed(queries: Iterable[str]) -> str:
    return ", ".join(f"({query})" for query in queries)


def join(relation: str, keys: Sequence[str]) -> str:
    return f"JOIN {relation} USING ({key_list(keys)})" if keys else f"CROSS JOIN {relation}"


def extents(tables: Sequence[Table], keys: Sequence[str]) -> str:
    """The `first` and `last` times of some tables of signals, for each row of these keys."""
    times = (
        f"SELECT {key_list([*keys, *table.keys_of(IndexKind.SIGNAL)[:1]])} AS at_time FROM {table.relation}"
        for table in tables
    )
    selected = key_list(keys, "min(at_time) AS first", "max(at_time) AS last")
    return f"SELECT {selected} FROM ({union(times)}) GROUP BY ALL"
