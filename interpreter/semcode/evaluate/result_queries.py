"""The SQL that turns what an evaluator computed into a result: its rows, its totals, or their terms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from semcode.code.model import NUMBER, Sort
from semcode.data.database.connection import Connection
from semcode.data.relations import key_column
from semcode.decimals import LIMIT
from semcode.evaluate.result_tables import Column, Table, stored, whole_sum
from semcode.evaluate.scenario import Computed
from semcode.evaluate.targets import Target


@dataclass(frozen=True)
class Pass:
    """One query, for the scenarios that have the same rows. Its first columns are the groupings."""

    query: str
    targets: tuple[Target, ...]
    places: tuple[int, ...]
    """Where each column after the groupings goes in the result."""

    @property
    def groupings(self) -> tuple[Column, ...]:
        return tuple(target.column for target in self.targets[: -len(self.places)])

    @property
    def values(self) -> dict[int, Column]:
        own = (target.column for target in self.targets[-len(self.places) :])
        return dict(zip(self.places, own, strict=True))


def pass_of(computed: Computed, targets: Sequence[Target], places: Sequence[int]) -> Pass:
    named = (
        replace(target, column=replace(target.column, name=f"v{n}", scale=scale))
        for n, (target, scale) in enumerate(zip(targets, computed.scales, strict=True))
    )
    return Pass(computed.query, tuple(named), tuple(places))


def rows_of(
    connection: Connection, passes: Sequence[Pass], keys: tuple[Column, ...], skip_blank: bool
) -> Table:
    parts = [f"SELECT {_renamed(keys, one)} FROM ({one.query})" for one in passes]
    values = _in_order(passes)
    rows = parts[0] if len(parts) == 1 else _side_by_side(parts, keys, values)
    if skip_blank:
        rows = f"SELECT * FROM ({rows}) WHERE {' OR '.join(f'{v.name} IS NOT NULL' for v in values)}"
    return Table(connection, f"({rows})", keys, values, ())


def totals_of(connection: Connection, passes: Sequence[Pass]) -> Table:
    keys, values = _amounts(passes)
    parts = [_totalled(one) for one in passes]
    table = stored(connection, parts[0] if len(parts) == 1 else _added(parts, keys, values))
    return Table(connection, table, keys, values, ())


def terms_of(
    connection: Connection, passes: Sequence[Pass], indices: Sequence[str], columns: tuple[Column, ...]
) -> Table:
    groupings, values = _amounts(passes)
    parts, keys = [_as_terms(one, indices) for one in passes], (*groupings, *columns)
    rows = parts[0] if len(parts) == 1 else _added(parts, keys, values)
    return Table(connection, f"({rows})", keys, values, ())


def has_blanks(table: Table) -> bool:
    return _any(table, [f"{column.name} IS NULL" for column in (*table.keys, *table.values)])


def is_too_large(table: Table) -> bool:
    return _any(table, [f"abs({value.name}) >= {LIMIT * 10**value.scale}" for value in table.values])


def _any(table: Table, conditions: list[str]) -> bool:
    query = f"FROM {table.relation} WHERE {' OR '.join(conditions)} LIMIT 1"
    return bool(table.connection.execute(query).fetchall())


def _in_order(passes: Sequence[Pass]) -> tuple[Column, ...]:
    values = {place: column for one in passes for place, column in one.values.items()}
    return tuple(replace(values[place], name=f"r{place}") for place in sorted(values))


def _renamed(keys: Sequence[Column], one: Pass) -> str:
    return ", ".join([*(key.name for key in keys), *(f"{c.name} AS r{n}" for n, c in one.values.items())])


def _amounts(passes: Sequence[Pass]) -> tuple[tuple[Column, ...], tuple[Column, ...]]:
    """The columns of a table of totals: its keys, and its values."""
    keys = (replace(c, name=f"k{place}") for place, c in enumerate(passes[0].groupings))
    return tuple(keys), tuple(replace(column, type=NUMBER) for column in _in_order(passes))


def _addend(column: Column) -> str:
    return f"{column.name}::HUGEINT" if column.type.sort is Sort.BOOLEAN else column.name


def _as_terms(one: Pass, indices: Sequence[str]) -> str:
    keys = [*(f"v{place} AS k{place}" for place in range(len(one.groupings))), *map(key_column, indices)]
    values = (f"{_addend(column)} AS r{place}" for place, column in one.values.items())
    return f"SELECT {', '.join([*keys, *values])} FROM ({one.query})"


def _totalled(one: Pass) -> str:
    columns = [f"v{place} AS k{place}" for place in range(len(one.groupings))]
    for place, column in one.values.items():
        columns.append(f"{whole_sum(_addend(column))} AS r{place}")
    return f"SELECT {', '.join(columns)} FROM ({one.query}) GROUP BY ALL"


def _side_by_side(parts: list[str], keys: Sequence[Column], values: Sequence[Column]) -> str:
    columns = [*(key.name for key in keys), *(f"any_value({v.name}) AS {v.name}" for v in values)]
    return _grouped(columns, parts)


def _added(parts: list[str], keys: Sequence[Column], values: Sequence[Column]) -> str:
    """A side with no rows in a group, as when only the other has a spell there, has a total of 0."""
    flagged = [f"SELECT *, COLUMNS('^r[0-9]+$') IS NULL AS \"gap_\\0\" FROM ({part})" for part in parts]
    totals = (
        f"CASE WHEN bool_or(gap_{v.name}) THEN NULL ELSE coalesce(sum({v.name}), 0) END AS {v.name}"
        for v in values
    )
    return _grouped([*(key.name for key in keys), *totals], flagged)


def _grouped(columns: list[str], parts: list[str]) -> str:
    rows = " UNION ALL BY NAME ".join(f"({part})" for part in parts)
    return f"SELECT {', '.join(columns)} FROM ({rows}) GROUP BY ALL"
