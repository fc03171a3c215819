"""Operations on SQL tables of amounts under several versions, and their rows as Python values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from semcode import decimals
from semcode.analysis.program import Program
from semcode.code.model import NUMBER, Sort, Type, Value
from semcode.data.database.connection import union
from semcode.data.relations import quoted
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.result_tables import Column, Table, whole_sum

DIFFERENCE = "difference"
Amount = Fraction | None
"""None is an amount that was left out, for want of an input."""


@dataclass(frozen=True)
class Line:
    """One row of a breakdown."""

    key: tuple[str, ...]
    amounts: tuple[Amount, ...]
    """One for each version."""
    members: tuple[Value | None, ...] = ()
    """The key, as the evaluators have it."""

    @property
    def difference(self) -> Amount:
        first, last = self.amounts[0], self.amounts[-1]
        return None if first is None or last is None else last - first


@dataclass(frozen=True)
class Breakdown:
    columns: tuple[str, ...] = ()
    lines: tuple[Line, ...] = ()
    indices: tuple[str, ...] = ()
    """The index, or the attribute, that each column stands for."""


@dataclass(frozen=True)
class Component:
    """One charge's or one Modification's part of a total."""

    name: str
    title: str
    table: Table


def with_difference(totals: Table, names: Sequence[str], amounts: Sequence[str] = ()) -> Table:
    """A column for each version, then the last less the first. `amounts`, if given, is their SQL."""
    scale, own = at_common_scale(totals)
    amounts = amounts or own
    cells = [*amounts, f"{amounts[-1]} - {amounts[0]}"]
    return with_amounts(totals, list(zip([*names, DIFFERENCE], cells, strict=True)), scale)


def at_common_scale(table: Table) -> tuple[int, list[str]]:
    """The finest scale of the value columns, and SQL for each of them at that scale."""
    scale = max(column.scale for column in table.values)
    return scale, [scaled_sql(column, scale) for column in table.values]


def scaled_sql(column: Column, scale: int) -> str:
    return f"({column.name}::HUGEINT * {10 ** (scale - column.scale)})"


def with_amounts(table: Table, cells: Sequence[tuple[str, str]], scale: int) -> Table:
    """The same rows with other amounts, each given by its title and its SQL."""
    unit = common_unit(column.unit for column in table.values)
    values = tuple(Column(f"amount{n}", title, NUMBER, scale, unit) for n, (title, _) in enumerate(cells))
    named = (f"{sql} AS {value.name}" for (_, sql), value in zip(cells, values, strict=True))
    columns = ", ".join([*(key.name for key in table.keys), *named])
    return replace(table, relation=f"(SELECT {columns} FROM {table.relation})", values=values)


def with_label_column(table: Table, title: str, label: str | Fraction, *, first: bool = True) -> Table:
    """With one more key, which is the same on every row."""
    name = f"label{len(table.keys)}"
    if isinstance(label, Fraction):
        places = decimals.places_of(label)
        column, cell = Column(name, title, NUMBER, places), f"{label * 10**places}::HUGEINT"
    else:
        column, cell = Column(name, title, Type(Sort.NAME)), quoted(label)
    keys = (column, *table.keys) if first else (*table.keys, column)
    return replace(table, relation=f"(SELECT {cell} AS {name}, * FROM {table.relation})", keys=keys)


def caption(name: str, value: str | Fraction) -> str:
    return f"{name}={decimals.written(value) if isinstance(value, Fraction) else value}"


def stack_tables(tables: Sequence[Table]) -> Table:
    """The rows of tables that have the same columns."""
    first = tables[0]
    if len(tables) == 1:
        return first
    every = [(*table.keys, *table.values) for table in tables]
    columns = [
        replace(same[0], scale=max(c.scale for c in same), unit=common_unit(c.unit for c in same))
        for same in zip(*every, strict=True)
    ]
    rows = union(_rescaled_sql(table, columns) for table in tables)
    keys, values = tuple(columns[: len(first.keys)]), tuple(columns[len(first.keys) :])
    return replace(first, relation=f"({rows})", keys=keys, values=values)


def total_by(table: Table, keys: Sequence[Column]) -> Table:
    """Totals by fewer keys."""
    sums = (f"{whole_sum(value.name)} AS {value.name}" for value in table.values)
    columns = ", ".join([*(key.name for key in keys), *sums])
    return replace(table, relation=f"(SELECT {columns} FROM {table.relation} GROUP BY ALL)", keys=tuple(keys))


def fetch_breakdown(table: Table, indices: Sequence[str], program: Program) -> Breakdown:
    names = ", ".join(column.name for column in (*table.keys, *table.values))
    rows = table.connection.execute(f"SELECT {names} FROM {table.relation} ORDER BY ALL").fetchall()
    lines = tuple(decode_line(row, table, program) for row in rows)
    return Breakdown(tuple(key.title for key in table.keys), lines, tuple(indices))


def decode_line(row: Sequence[Any], table: Table, program: Program) -> Line:
    cells = [
        _decode_cell(cell, column) for cell, column in zip(row, (*table.keys, *table.values), strict=True)
    ]
    members, amounts = tuple(cells[: len(table.keys)]), tuple(cells[len(table.keys) :])
    key = (
        "" if member is None else format_value(member, column.type, program)
        for member, column in zip(members, table.keys, strict=True)
    )
    return Line(tuple(key), amounts, members)


def _decode_cell(cell: Any, column: Column) -> Any:
    return Fraction(cell, 10**column.scale) if cell is not None and column.type.sort is Sort.NUMBER else cell


def _rescaled_sql(table: Table, wanted: Sequence[Column]) -> str:
    cells = (
        f"{own.name if own.scale == new.scale else scaled_sql(own, new.scale)} AS {new.name}"
        for own, new in zip((*table.keys, *table.values), wanted, strict=True)
    )
    return f"SELECT {', '.join(cells)} FROM {table.relation}"


def common_unit(units: Iterable[str | None]) -> str | None:
    distinct = set(units)
    return distinct.pop() if len(distinct) == 1 else None
