"""The rows of a set of indices, put together from those of its units, its periods and its bands.

Whatever exists for a set also exists for each smaller set: a unit's period implies the unit, the period,
and the unit's day.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, product

from semcode.code.model import IndexKind, Sort
from semcode.data.database.connection import key_list, union
from semcode.data.relations import key_column
from semcode.data.rows.domain import DenseDomain, Domain, Indices, SparseDomain
from semcode.data.rows.spans import NO_TIME, Owner, Spans
from semcode.data.rows.table_times import TableTimes
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.messages import Problems

Known = dict[object, Domain]
"""The domains of one dataset, by their content, so that the same rows are always the same object."""


class Domains(ABC):
    def __init__(
        self, tables: Sequence[Table], every: Sequence[Table], timeline: Timeline, known: Known
    ) -> None:
        """`tables` give the units and periods. Bands and events exist wherever any table at all has them."""
        self._tables, self._every, self._timeline, self._known = tables, every, timeline, known
        self._code, self._calendar, self._grid = timeline.code, timeline.calendar, timeline.grid
        self._table_times = TableTimes(timeline.grid, timeline.connection)
        periods = [name for name, index in self._code.indices.items() if index.is_period]
        self._periods = sorted(periods, key=self._calendar.length)
        self._main = self._periods[-1] if periods else None
        self._made: dict[Indices, Domain] = {}
        self._timed: dict[tuple[Indices, str], Mapping[Owner, Spans]] = {}

    def of(self, indices: Iterable[str]) -> Domain:
        wanted = self._code.in_order(indices)
        if wanted not in self._made:
            is_sparse = any(self._code.indices[name].is_sparse for name in wanted)
            self._made[wanted] = self._sparse(wanted) if is_sparse else self._dense(wanted)
        return self._made[wanted]

    def times(self, named: Indices, index: str) -> Mapping[Owner, Spans]:
        """The time of each owner that has any, for one calendar index."""
        if (named, index) not in self._timed:
            found = self._times(named, index)
            self._timed[named, index] = {owner: found[owner] for owner in sorted(found) if len(found[owner])}
        return self._timed[named, index]

    @abstractmethod
    def _times(self, named: Indices, index: str) -> Mapping[Owner, Spans]: ...

    def owners(self, named: Indices) -> list[Owner]:
        tables = self._covering(named)
        check_keys(tables)
        if len(named) == 1:
            return sorted({(name,) for name in self._names(named[0], tables)})
        if named and tables:
            query = union(f"SELECT DISTINCT {key_list(named)} FROM {table.relation}" for table in tables)
            return sorted(set(self._timeline.connection.execute(query).fetchall()))
        # Every row that the smaller sets allow.
        found = [sum(names, ()) for names in product(*(self.owners((name,)) for name in named))]
        for places in combinations(range(len(named)), len(named) - 1) if len(named) > 2 else ():
            allowed = set(self.owners(tuple(named[n] for n in places)))
            found = [owner for owner in found if tuple(owner[n] for n in places) in allowed]
        return found

    def _names(self, index: str, tables: Sequence[Table]) -> Iterable[str]:
        """A name exists where it is a row's key, and also where it is a value."""
        for table in tables:
            yield from table.members(index)
        for table in self._tables:
            for symbol in table.symbols:
                if symbol.type.index == index and symbol.type.sort is Sort.NAME:
                    yield from table.column(symbol).members

    def _dense(self, indices: Indices) -> Domain:
        named = self._only(indices, IndexKind.NAMED)
        dated = sorted(self._only(indices, IndexKind.CALENDAR), key=self._calendar.length)
        finest = (name for name in (*dated[:1], *reversed(self._periods)) if self._nests_in_all(name, dated))
        clock = next(finest, dated[0]) if dated else None
        times = self.times(named, clock) if clock else dict.fromkeys(self.owners(named), NO_TIME)
        content = (indices, *((owner, spans.tobytes()) for owner, spans in times.items()))
        return self._known.setdefault(content, DenseDomain(indices, named, clock, times, self._timeline))

    def _sparse(self, indices: Indices) -> Domain:
        sparse = {name for name in indices if self._code.indices[name].is_sparse}
        having = [table for table in self._every if sparse <= set(table.keys)]
        tables = [t for t in having if self._covers(t, indices) or self._spreads(t, indices, having)]
        check_keys(tables)
        parts = tuple(self._part(table, indices) for table in tables)
        if self._are_paired(indices):
            parts += (self._pairs(indices, tables),)
        return self._known.setdefault((indices, parts), SparseDomain(indices, parts, self._timeline))

    def _are_paired(self, indices: Indices) -> bool:
        """Whether a rule is for two numbered indices, each of which has symbols of its own in the data."""
        numbered = self._only(indices, IndexKind.NUMBERED)
        if len(numbered) != 2 or self._only(indices, IndexKind.EVENT, IndexKind.ENTRY):
            return False
        given = {self._only(s.indices, IndexKind.NUMBERED) for table in self._every for s in table.symbols}
        ruled = (s for s in self._code.symbols.values() if self._code.in_order(s.indices) == indices)
        return all((name,) in given for name in numbered) and any(self._code.defining(s.key) for s in ruled)

    def _pairs(self, indices: Indices, listing: Sequence[Table]) -> str:
        """Each member of one numbered index with each of the other, for owners that no table lists."""
        named = self._only(indices, IndexKind.NAMED)
        sides = ([name for name in indices if name != out] for out in self._only(indices, IndexKind.NUMBERED))
        joined = " NATURAL JOIN ".join(
            f"(SELECT {key_list(side)} FROM {self.of(side).relation})" for side in sides
        )
        unlisted = ["true"]
        for table in listing:
            same = (f"l.{key_column(name)} = p.{key_column(name)}" for name in named if name in table.keys)
            unlisted.append(f"NOT EXISTS (FROM {table.relation} AS l WHERE {' AND '.join(same) or 'true'})")
        return f"(SELECT {key_list(indices)} FROM (FROM {joined}) AS p WHERE {' AND '.join(unlisted)})"

    def _spreads(self, table: Table, indices: Indices, rivals: Sequence[Table]) -> bool:
        """Whether a table's sparse rows hold across the indices that it lacks."""
        sparse = {name for name in indices if self._code.indices[name].is_sparse}
        symbols = [symbol for symbol in table.symbols if sparse <= set(symbol.indices)]
        if not self._only(indices, IndexKind.CALENDAR) or any(self._has_time(s.indices) for s in symbols):
            return bool(symbols)
        # A timeless fact about a member does not place it in every period, if another table tells when it is.
        return bool(symbols) and not any(self._has_time(rival.keys) for rival in rivals)

    def _part(self, table: Table, indices: Indices) -> str:
        """A table's sparse rows, in each row of the other indices that they reach."""
        dense = tuple(name for name in indices if not self._code.indices[name].is_sparse)
        shared = [name for name in indices if self._source(table, name, indices)]
        rows, same = self._projected(table, shared, indices), list[str]()
        for name in self._only((name for name in dense if name not in shared), IndexKind.CALENDAR):
            if longer := next((key for key in table.keys if self._calendar.nests(name, key)), None):
                rows = self._projected(table, [*shared, longer], indices)
                member = self._timeline.containing(longer, f"d.{key_column(name)}")
                same.append(f"r.{key_column(longer)} = {member}")
            elif table.keys_of(IndexKind.SIGNAL):
                rows, shared = self._overlapped(table, shared, name), [*shared, name]
        if len(shared) == len(indices) and not self._is_limited(table, indices):
            return rows
        same += (f"r.{key_column(name)} = d.{key_column(name)}" for name in shared if name in dense)
        selected = ", ".join(f"{'d' if name in dense else 'r'}.{key_column(name)}" for name in indices)
        where = " AND ".join(same) or "true"
        return f"(SELECT {selected} FROM {rows} AS r, {self.of(dense).relation} AS d WHERE {where})"

    def _is_limited(self, table: Table, indices: Indices) -> bool:
        """Whether a table's sparse rows count only in the periods or days that other tables give."""
        return False

    def _projected(self, table: Table, names: Sequence[str], indices: Indices) -> str:
        sources = {name: self._source(table, name, indices) or name for name in names}
        if all(name == source for name, source in sources.items()):
            return table.relation
        selected = (
            f"{key if name == source else self._timeline.containing(name, key)} AS {key_column(name)}"
            for name, source in sources.items()
            for key in [key_column(source)]
        )
        return f"(SELECT {', '.join(selected)} FROM {table.relation})"

    def _overlapped(self, table: Table, keys: Sequence[str], index: str) -> str:
        """The signal of a band or an acceptance places it in the periods that it overlaps, in any file."""
        alike = [one for one in self._every if one.keys == table.keys]
        check_keys(alike)
        time = key_column(table.keys_of(IndexKind.SIGNAL)[0])
        rows = union(f"SELECT {key_list(keys, time)} FROM {one.relation}" for one in alike)
        extents = f"SELECT {key_list(keys, f'min({time}) AS start', f'max({time}) AS finish')} FROM ({rows})"
        members = self._timeline.overlapping(index, "start", "finish")
        return f"(SELECT {key_list(keys, f'{members} AS {key_column(index)}')} FROM ({extents} GROUP BY ALL))"

    def _only(self, indices: Iterable[str], *kinds: IndexKind) -> Indices:
        return tuple(name for name in indices if self._code.indices[name].kind in kinds)

    def _has_time(self, indices: Iterable[str]) -> bool:
        return any(self._code.indices[name].is_time for name in indices)

    def _nests_in_all(self, inner: str, outers: Iterable[str]) -> bool:
        return all(self._calendar.nests(inner, outer) for outer in outers)

    def _source(self, table: Table, name: str, indices: Iterable[str]) -> str | None:
        """The table's key that settles an index. An event settles a period only in a set of events."""
        if name in table.keys:
            return name
        usable = (key for key in table.keys if key in indices or self._code.indices[key].span)
        return next((key for key in usable if self._calendar.nests(key, name)), None)

    def _covering(self, indices: Indices) -> list[Table]:
        return [table for table in self._tables if self._covers(table, indices)]

    def _covers(self, table: Table, indices: Indices) -> bool:
        return all(self._source(table, name, indices) for name in indices)

    def _of_longer_period(self, named: Indices, period: str) -> Mapping[Owner, Spans]:
        """All of each longer period that has any row."""
        longer = self._periods[self._periods.index(period) + 1]
        return {owner: self._grid.widened(longer, own) for owner, own in self.times(named, longer).items()}


def check_keys(tables: Iterable[Table]) -> None:
    problems = Problems()
    for table in tables:
        with problems.gathering():
            table.check()
    problems.refuse_if_any()
