"""When each unit has rows in a table. One scan finds it, and no row is kept."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from weakref import WeakKeyDictionary

import numpy as np

from semcode.code.model import IndexKind, Symbol
from semcode.data.cells.columns import with_alias
from semcode.data.database.connection import Connection, key_list, union
from semcode.data.relations import key_column
from semcode.data.rows import spans
from semcode.data.rows.grid import Grid
from semcode.data.rows.spans import Spans, Times
from semcode.data.tables.table import MOST_BITS, Table

_FEW_ROWS = 50_000
_FOUND: WeakKeyDictionary[Table, dict[object, Times]] = WeakKeyDictionary()


class TableTimes:
    def __init__(self, grid: Grid, connection: Connection) -> None:
        self._grid, self._connection = grid, connection

    def of_rows(self, table: Table, named: Sequence[str]) -> Times:
        """The periods or days that have rows; or for instants, from the first to the last."""
        keys, found = tuple(name for name in named if name in table.keys), _FOUND.setdefault(table, {})
        if keys not in found:
            clock = self._grid.calendar.clock(table.keys) or ""
            if self._grid.code.indices[clock].span:
                found[keys] = self._of_members(table, keys, clock)
            else:
                found[keys] = self._extents([_instants(table, keys, clock)], keys, keys, "+ 1")
        return found[keys]

    def of_signals(
        self, tables: Sequence[Table], named: Sequence[str], each: Sequence[str], symbol: Symbol | None = None
    ) -> Times:
        """From the first to the last value of the signal of `each`, whichever files its values are in."""
        keys, found = tuple(name for name in named if name in each), _FOUND.setdefault(tables[0], {})
        # A table is not kept alive by its own entry.
        slot = (
            *map(id, tables),
            keys,
            tuple(each),
            symbol if any(_has_blanks(t, symbol) for t in tables) else None,
        )
        if slot not in found:
            times = [_instants(table, each, table.keys_of(IndexKind.SIGNAL)[0], symbol) for table in tables]
            found[slot] = self._extents(times, keys, each)
        return found[slot]

    def _extents(
        self, times: Sequence[str], keys: tuple[str, ...], each: Sequence[str], more: str = ""
    ) -> Times:
        ends = key_list(each, "min(at_time) AS start", f"max(at_time) {more} AS finish")
        extents = f"SELECT {ends} FROM ({union(times)}) GROUP BY ALL HAVING count(*) > 0"
        query = f"SELECT {key_list(keys, 'list(start)', 'list(finish)')} FROM ({extents}) GROUP BY ALL"
        rows = self._connection.execute(f"{query} HAVING count(*) > 0").fetchall()
        return Times(keys, {tuple(owner): spans.merged(np.array(a), np.array(b)) for *owner, a, b in rows})

    def _of_members(self, table: Table, keys: tuple[str, ...], clock: str) -> Times:
        relation, members = table.relation, {name: table.members(name) for name in table.keys}
        if not table.size:
            return Times(keys, {})
        if len(keys) < 2 and (not keys or prod(map(len, members.values())) == table.size - table.repeats):
            every = self._of_starts(clock, list(members[clock]))
            return Times(keys, {(name,): every for name in members[keys[0]]} if keys else {(): every})
        length, first, time = self._grid.calendar.length(clock), min(members[clock]), key_column(clock)
        last = (max(members[clock]) - first) // length
        owners = prod(len(members[name]) for name in keys)
        if (
            table.size < _FEW_ROWS
            or not self._grid.code.indices[clock].is_period
            or last * owners > MOST_BITS
        ):
            query = f"SELECT {key_list(keys, f'list(DISTINCT {time})')} FROM {relation} GROUP BY ALL"
            rows = self._connection.execute(query).fetchall()
            return Times(keys, {tuple(owner): self._of_starts(clock, starts) for *owner, starts in rows})
        bits = f"bitstring_agg(({time} - {first}) // {length}, 0, {last})::VARCHAR"
        result = self._connection.execute(f"SELECT {key_list(keys, bits)} FROM {relation} GROUP BY ALL")
        return Times(
            keys, {tuple(row[:-1]): first + length * _runs(row[-1]) for row in iter(result.fetchone, None)}
        )

    def _of_starts(self, clock: str, starts: list[int]) -> Spans:
        found = np.array(starts, np.int64)
        return spans.merged(found, self._grid.shifted(clock, found, 1))


def _instants(table: Table, keys: Sequence[str], clock: str, symbol: Symbol | None = None) -> str:
    valued = f" WHERE {with_alias('r', table.column(symbol).sql)} IS NOT NULL" if symbol else ""
    return f"SELECT {key_list([*keys, clock])} AS at_time FROM {table.relation} AS r{valued}"


def _has_blanks(table: Table, symbol: Symbol | None) -> bool:
    return symbol is not None and table.column(symbol).has_blanks


def _runs(bits: str) -> Spans:
    """Where each run of ones starts and ends."""
    return np.flatnonzero(np.diff(np.frombuffer(f"0{bits}0".encode(), np.int8))).reshape(-1, 2)
