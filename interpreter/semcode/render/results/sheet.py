"""A result ready to be shown: its headings, its order, and each cell as a typed value or as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import duckdb

from semcode.code.calendar import DAY, Calendar
from semcode.code.model import TIME_OF_DAY, Code, Sort
from semcode.data.database.connection import Connection, connect, constants
from semcode.decimals import PLACES
from semcode.evaluate.evaluation import Column, Table
from semcode.render.number_format import places_shown

if TYPE_CHECKING:
    import pyarrow as pa

_BATCH_ROWS = 100_000
_FEW_ROWS = 100_000
"""Python joins this many lines in less time than it takes to import Arrow."""


@dataclass(frozen=True)
class Field:
    """A column as users see it. `value` and `text` are SQL."""

    heading: str
    sort: Sort
    value: str
    text: str
    unit: str | None = None


@dataclass(frozen=True)
class Sheet:
    connection: Connection
    relation: str
    keys: tuple[Field, ...]
    values: tuple[Field, ...]
    order: tuple[str, ...]
    adds_up: bool = False
    """Whether a total of each column of values means something."""
    is_exact: bool = False
    """Whether every digit is shown, as it must be where a part of a cent is the finding."""

    @property
    def fields(self) -> tuple[Field, ...]:
        return (*self.keys, *self.values)

    @cached_property
    def headings(self) -> tuple[str, ...]:
        """Each differs from the others, as frames and JSON need."""
        seen: Counter[str] = Counter()
        found = []
        for field in self.fields:
            seen[field.heading] += 1
            found.append(field.heading + (f" ({seen[field.heading]})" if seen[field.heading] > 1 else ""))
        return tuple(found)

    @cached_property
    def size(self) -> int:
        return int(self.aggregated(["count(*)"])[0])

    def places(self, field: Field, used: int) -> int:
        usual = places_shown(field.unit, used)
        return max(used, usual) if self.is_exact else usual

    def aggregated(self, cells: Iterable[str]) -> tuple[str, ...]:
        texts = ", ".join(f"({cell})::VARCHAR" for cell in cells)
        return tuple(self.connection.sql(f"SELECT {texts} FROM {self.relation}").fetchall()[0])

    def select(self, cells: Iterable[str]) -> duckdb.DuckDBPyRelation:
        # DuckDB ignores letter case in names, so headings stay out of the SQL.
        named = ", ".join(f"{cell} AS cell_{position}" for position, cell in enumerate(cells))
        order = f" ORDER BY {', '.join(self.order)}" if self.order else ""
        return self.connection.sql(f"SELECT {named} FROM {self.relation}{order}")

    def batches(self, cells: Iterable[str]) -> pa.RecordBatchReader:
        return self.select(cells).to_arrow_reader(_BATCH_ROWS)

    def text_blocks(self, line: str, separator: str) -> Iterator[bytes]:
        """The joined lines of each batch of rows. `line` is SQL, so that no Python runs for each row."""
        if self.size <= _FEW_ROWS:
            rows = self.select([line]).fetchall()
            yield from [separator.join(text for (text,) in rows).encode()] if rows else []
            return
        import pyarrow as pa
        import pyarrow.compute as pc

        for batch in self.batches([line]):
            if batch.num_rows:
                lines = pa.ListArray.from_arrays([0, batch.num_rows], batch.column(0).cast(pa.string()))
                yield pc.binary_join(lines, separator)[0].as_buffer().to_pybytes()

    def typed(self) -> pa.RecordBatchReader:
        """Every row, under its headings, with exact decimals and times in UTC."""
        import pyarrow as pa

        reader = self.batches(field.value for field in self.fields)
        types = (pa.timestamp("us", "UTC") if pa.types.is_timestamp(t) else t for t in reader.schema.types)
        schema = pa.schema(zip(self.headings, types, strict=True))
        renamed = (batch.rename_columns(list(self.headings)).cast(schema) for batch in reader)
        return pa.RecordBatchReader.from_batches(schema, renamed)


def sheet_of(table: Table, code: Code, *, adds_up: bool = False) -> Sheet:
    keys = tuple(_field(table, column, code) for column in table.keys)
    values = tuple(_field(table, column, code) for column in table.values)
    order = tuple(column.name for column in table.keys)
    return Sheet(table.connection, table.relation, keys, values, order, adds_up)


def sheet_of_text(headings: Sequence[str], rows: Sequence[Sequence[str | None]]) -> Sheet:
    """Rows of words, kept in the order given."""
    names = [f"text_{position}" for position in range(len(headings))]
    columns = {name: ("VARCHAR", [row[position] for row in rows]) for position, name in enumerate(names)}
    listing = constants({"place": ("BIGINT", range(len(rows))), **columns})
    fields = (Field(heading, Sort.NAME, name, name) for heading, name in zip(headings, names, strict=True))
    return Sheet(connect(), f"({listing})", tuple(fields), (), ("place",))


def _field(table: Table, column: Column, code: Code) -> Field:
    if column.type == TIME_OF_DAY:
        text = _time_of_day(column.name)
        return Field(column.title, Sort.NAME, text, text)
    if column.type.sort is Sort.TIME:
        value, text = _time(table, column, code)
    elif column.type.sort is Sort.NUMBER and (column.scale or not column.type.index):
        value, text = _number(column)
    else:
        value, text = column.name, f"{column.name}::VARCHAR"
    return Field(column.title, column.type.sort, value, text, column.unit)


def _number(column: Column) -> tuple[str, str]:
    if not column.scale:
        return f"{column.name}::DECIMAL(38, {PLACES})", f"{column.name}::VARCHAR"
    step = f"'1e-{column.scale}'::DECIMAL({column.scale + 1}, {column.scale})"
    amount = f"({column.name}::DECIMAL(38, 0) * {step})"
    return f"{amount}::DECIMAL(38, {PLACES})", f"rtrim(rtrim({amount}::VARCHAR, '0'), '.')"


def _time(table: Table, column: Column, code: Code) -> tuple[str, str]:
    index = code.indices.get(column.type.index or "")
    if index and index.span and not index.is_period:
        day = _date(table, column.name, index.name, Calendar(code))
        return day, f"{day}::VARCHAR"
    moment = f"make_timestamp({column.name})"
    whole, exact = (f"strftime({moment}, '%Y-%m-%dT%H:%M:%S{part}Z')" for part in ("", ".%f"))
    return moment, f"if({column.name} % 1000000 = 0, {whole}, {exact})"


def _time_of_day(clock: str) -> str:
    """SQL for text such as 17:00. It is not a TIME of DuckDB's, as a frame cannot hold 24:00."""
    in_full = f"CAST(CAST(make_timestamp({clock}) AS TIME) AS VARCHAR)"
    return f"if({clock} = {DAY}, '24:00', regexp_replace({in_full}, ':00$', ''))"


def _date(table: Table, name: str, index: str, calendar: Calendar) -> str:
    """SQL for the date that names each day, week or month."""
    members = table.connection.sql(f"SELECT DISTINCT {name} FROM {table.relation} WHERE {name} IS NOT NULL")
    pairs = [f"({member}, DATE '{calendar.date_of(index, member)}')" for (member,) in members.fetchall()]
    if not pairs:
        return "NULL::DATE"
    return f"(SELECT named FROM (VALUES {', '.join(pairs)}) AS dates(began, named) WHERE began = {name})"
