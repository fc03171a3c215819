"""From the columns that give a symbol to its values: one for each key, with no two that disagree."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from semcode.code.model import IndexKind, Sort, Symbol, Value
from semcode.data.cells.columns import Column, with_alias
from semcode.data.cells.distinct import literal
from semcode.data.cells.name_columns import SQL_TYPES
from semcode.data.cells.number_columns import integer_type, rescale_sql
from semcode.data.cells.values import allowed_range, is_in_range, too_large, written_value
from semcode.data.database.connection import count, key_list, one_row, store, union
from semcode.data.relations import Supply, key_column
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.decimals import LIMIT, places_of, rounded, written
from semcode.messages import Location, Message, Problems, Refusal, counted, listed, refusal

_MOST_SHOWN = 3


@dataclass(frozen=True)
class _Part:
    """One table's column for a symbol."""

    table: Table
    column: Column
    keys: Mapping[str, str]
    """For each key of the supply, the table's index that settles it."""


def setting_supply(symbol: Symbol, value: Value, timeline: Timeline) -> Supply:
    sql_type, scale, bound = SQL_TYPES[symbol.type.sort], 0, Fraction(0)
    if symbol.type.sort is Sort.NUMBER:
        number = _checked_setting(symbol, rounded(Fraction(value)))
        scale, bound = places_of(number), abs(number)
        sql_type, value = integer_type(bound * 10**scale), number * 10**scale
    cell = literal(int(value) if isinstance(value, Fraction) else value)
    relation = store(timeline.connection, "setting", f"SELECT CAST({cell} AS {sql_type}) AS value")
    return Supply(relation, (), "{row}.value", scale, bound, has_blanks=False)


def _checked_setting(symbol: Symbol, number: Fraction) -> Fraction:
    if abs(number) >= LIMIT:
        raise too_large(written(number))
    if not is_in_range(number, symbol):
        mend = f"{symbol.name} must be {allowed_range(symbol)}."
        raise refusal(
            "out-of-range", f"{symbol.name} is set to {written(number)}, which is out of range", mend=mend
        )
    return number


class Supplier:
    """Gathers one symbol from the tables that give it."""

    def __init__(
        self, symbol: Symbol, tables: Sequence[Table], timeline: Timeline, notes: list[Message]
    ) -> None:
        self._symbol, self._timeline, self._notes = symbol, timeline, notes
        self._code, self._calendar, self._connection = timeline.code, timeline.calendar, timeline.connection
        self._parts = [_Part(table, table.column(symbol), self._keys_from(table)) for table in tables]
        self._scale = max((part.column.scale for part in self._parts), default=0)
        self._bound = max((part.column.bound for part in self._parts), default=Fraction(0))

    def supplies(self) -> tuple[Supply, ...]:
        """A supply for each grain, the finest first."""
        grains: dict[tuple[str, ...], list[_Part]] = {}
        for part in self._parts:
            grains.setdefault(tuple(part.keys), []).append(part)
        problems, supplies = Problems(), []
        for keys in sorted(grains, key=self._coarseness):
            with problems.gathering():
                supplies.append(self._supply(keys, grains[keys]))
        problems.refuse_if_any()
        for one, other in combinations(grains.values(), 2):
            self._refuse_if_apart(one, other)
        return tuple(supplies)

    def _keys_from(self, table: Table) -> dict[str, str]:
        given, keys = [*table.keys, *table.indices], {}
        for name in self._symbol.indices:
            if name in given:
                keys[name] = name
            elif self._code.indices[name].is_time:
                keys |= self._time_key(name, table)
        return {name: keys[name] for name in self._code.in_order(keys)}

    def _time_key(self, name: str, table: Table) -> dict[str, str]:
        """The key that stands for one of the symbol's time indices, where the table has another."""
        times = [key for key in table.keys if self._code.indices[key].is_time]
        dated = [key for key in times if self._code.indices[key].span]
        if shorter := [key for key in dated if self._calendar.nests(key, name)]:
            return {name: shorter[0]}
        if longer := [key for key in dated if self._calendar.nests(name, key)]:
            return {longer[0]: longer[0]}
        if not times:
            return {}
        wanted, given = self._code.indices[name].column, self._code.indices[times[0]].column
        place = table.raw.locate_header(table.symbols[self._symbol])
        text = f"{self._symbol.name} goes by {wanted}, but this table gives it by {given}"
        raise refusal("wrong-index", text, place, f"Give it in a table that has a column named {wanted}.")

    def _coarseness(self, keys: tuple[str, ...]) -> tuple[int, int, tuple[str, ...]]:
        lengths = (self._calendar.length(key) for key in keys if self._code.indices[key].span)
        return -len(keys), min(lengths, default=0), keys

    def _supply(self, keys: tuple[str, ...], parts: Sequence[_Part]) -> Supply:
        table, column = parts[0].table, parts[0].column
        if len(parts) == 1 and keys == table.keys and table.size and not table.repeats:
            return Supply(table.relation, keys, column.sql, column.scale, column.bound, column.has_blanks)
        is_shared = "min(part) < max(part)" if len(parts) > 1 else "false"
        totals = "min(value) AS value", "max(value) AS other", f"{is_shared} AS is_shared"
        query = (
            f"SELECT {key_list(keys, *totals)} FROM ({self._values(parts)}) GROUP BY ALL HAVING count(*) > 0"
        )
        merged = store(self._connection, "supply", query)
        summary = f"SELECT count(*) FILTER (value != other), count(*) FILTER (is_shared) FROM {merged}"
        conflicts, shared = one_row(self._connection, summary)
        if conflicts:
            raise self._conflicts(keys, parts, merged, conflicts)
        self._note_repeats(parts, shared)
        return Supply(merged, keys, "{row}.value", self._scale, self._bound, has_blanks=False)

    def _values(self, parts: Sequence[_Part]) -> str:
        """A query for every cell that is not blank, with its keys and where it came from."""
        return f"FROM ({union(map(self._values_of, parts))}) WHERE value IS NOT NULL"

    def _value(self, part: _Part) -> str:
        """SQL for a cell, at the scale and of the type that suit all the parts."""
        if self._symbol.type.sort is Sort.NUMBER and len(self._parts) > 1:
            return f"({rescale_sql(part.column.sql, part.column.scale, self._scale, self._bound)})"
        return part.column.sql

    def _values_of(self, part: _Part) -> str:
        value = with_alias("r", self._value(part))
        keys = [
            f"{self._member(name, given, 'r')} AS {key_column(name)}" for name, given in part.keys.items()
        ]
        selected = [*keys, f"{value} AS value", f"{self._parts.index(part)} AS part", "record"]
        return f"SELECT {', '.join(selected)} FROM {part.table.relation} AS r"

    def _member(self, name: str, given: str, alias: str) -> str:
        key = f"{alias}.{key_column(given)}"
        return key if name == given else self._timeline.containing(name, key)

    def _note_repeats(self, parts: Sequence[_Part], shared: int) -> None:
        for table in (part.table for part in parts if part.table.keys and part.table.repeats):
            text = f"dropped {counted(table.repeats, 'repeated row')}"
            self._notes.append(Message("repeated-rows", text, Location(table.name), severity="note"))
        if shared:
            names = listed(str(Location(part.table.name)) for part in parts)
            text = f"{names} give some of the same values, which count once"
            self._notes.append(Message("repeated-rows", text, severity="note"))

    def _conflicts(self, keys: tuple[str, ...], parts: Sequence[_Part], merged: str, number: int) -> Refusal:
        chosen = f"(FROM {merged} WHERE value != other ORDER BY ALL LIMIT {_MOST_SHOWN})"
        same = " AND ".join(["true", *(f"v.{key} = m.{key}" for key in map(key_column, keys))])
        sides = (f"min((part, record, v.value)) FILTER (v.value = m.{side})" for side in ("value", "other"))
        selected = ", ".join([*(f"m.{key_column(key)}" for key in keys), *sides])
        query = f"SELECT {selected} FROM ({self._values(parts)}) AS v JOIN {chosen} AS m ON {same}"
        found = self._connection.execute(f"{query} GROUP BY ALL ORDER BY ALL").fetchall()
        return self._refusal(keys, found, number)

    def _refuse_if_apart(self, one: Sequence[_Part], other: Sequence[_Part]) -> None:
        """Values at two grains must agree wherever both hold."""
        same = ["a.value != b.value"]
        for ours in one[0].keys:
            for theirs in other[0].keys:
                if self._calendar.nests(ours, theirs):
                    same.append(f"{self._member(theirs, ours, 'a')} = b.{key_column(theirs)}")
                elif self._calendar.nests(theirs, ours):
                    same.append(f"{self._member(ours, theirs, 'b')} = a.{key_column(ours)}")
        pairs = f"({self._values(one)}) AS a, ({self._values(other)}) AS b WHERE {' AND '.join(same)}"
        if number := count(self._connection, pairs):
            aliases = dict.fromkeys(other[0].keys, "b") | dict.fromkeys(one[0].keys, "a")
            keys = self._code.in_order(aliases)
            sides = [f"({alias}.part, {alias}.record, {alias}.value)" for alias in "ab"]
            selected = ", ".join([*(f"{aliases[key]}.{key_column(key)}" for key in keys), *sides])
            query = f"SELECT {selected} FROM {pairs} ORDER BY ALL LIMIT {_MOST_SHOWN}"
            raise self._refusal(keys, self._connection.execute(query).fetchall(), number)

    def _refusal(self, keys: tuple[str, ...], found: Sequence[Sequence[Any]], number: int) -> Refusal:
        *messages, last = [self._conflict(keys, row[:-2], *sorted(row[-2:])) for row in found]
        more = [f"and {counted(number - len(found), 'more conflict')}"] if number > len(found) else []
        return Refusal(*messages, replace(last, details=(*last.details, *more)))

    def _conflict(
        self, keys: tuple[str, ...], members: Sequence[Any], *cells: tuple[int, int, Any]
    ) -> Message:
        symbol, indices = self._symbol, [self._code.indices[key] for key in keys]
        tables = [self._parts[part].table for part, _, _ in cells]
        earlier, later = (
            table.raw.locate(cell[1], table.symbols[symbol])
            for table, cell in zip(tables, cells, strict=True)
        )
        first, second = (self._written(value) for _, _, value in cells)
        row = ", ".join(
            f"{index.column} {written_value(member, index.type, self._calendar)}"
            for index, member in zip(indices, members, strict=True)
        )
        text = f"{symbol.name}{' for ' + row if row else ''} is {second} here, but {first} at {earlier}"
        mend = self._mend(tables[1], keys)
        return Message("conflicting-values", text, later, mend=mend, details=tuple(earlier.excerpt()))

    def _mend(self, table: Table, keys: tuple[str, ...]) -> str:
        name, indices = self._symbol.name, [self._code.indices[each] for each in self._symbol.indices]
        columns = listed(index.column for index in indices if index.kind is not IndexKind.ENTRY)
        if not set(table.keys) <= set(keys):
            return f"{name} has one value{columns and ' for each ' + columns}, so these must agree."
        if len(keys) < len(indices):
            return f"{name} goes by {columns}: tell the rows apart by a column of that name, or remove one."
        return "Correct or remove one of them."

    def _written(self, value: Any) -> str:
        type = self._symbol.type
        value = Fraction(value, 10**self._scale) if type.sort is Sort.NUMBER else value
        return written_value(value, type, self._calendar)
