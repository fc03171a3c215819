"""Columns of names, booleans and members of indices other than times."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from semcode.code.calendar import Calendar
from semcode.code.model import Code, Sort, Type
from semcode.data.cells.columns import Column, Rows
from semcode.data.cells.date_notation import DateOrder
from semcode.data.cells.distinct import Cell, DistinctCells, blank_key
from semcode.data.cells.values import parse_value

SQL_TYPES = {Sort.NUMBER: "BIGINT", Sort.BOOLEAN: "BOOLEAN", Sort.NAME: "VARCHAR", Sort.TIME: "BIGINT"}


@dataclass(frozen=True)
class CellSettings:
    """The Code and the options by which cells are parsed."""

    code: Code
    calendar: Calendar
    timezone: str
    unapplied_values: Mapping[str, frozenset[str]]
    """By symbol key, the values of an enumeration that only unapplied Modifications declare."""
    date_order: DateOrder | None = None


class MemberCheck:
    def __init__(
        self,
        rows: Rows,
        position: int,
        type: Type,
        reading: CellSettings,
        *,
        is_key: bool = False,
        ignored: frozenset[str] = frozenset(),
    ) -> None:
        self._type, self._reading, self._is_key, self._ignored = type, reading, is_key, ignored
        self._cells = DistinctCells(
            rows, position, *self._source(f"{{row}}.c{position}", rows.types[position])
        )

    def aggregates(self) -> list[str]:
        return [self._cells.aggregate]

    def column(self, found: Sequence[Any]) -> Column:
        values = self._cells.read(found[0] or (), self._read)
        members = frozenset(values.values()) - {None}
        is_number = self._type.sort is Sort.NUMBER
        bound = max((abs(Fraction(member or 0)) for member in members if is_number), default=Fraction(0))
        sql = self._cells.lookup_sql(values, SQL_TYPES[self._type.sort])
        return Column(sql, None in values.values(), bound=bound, members=members)

    def _source(self, cell: str, sql_type: str) -> tuple[str, str]:
        """SQL for the cell, and its type: text, unless the column already has the right type."""
        if self._type.sort is Sort.BOOLEAN and sql_type == "BOOLEAN":
            return cell, "BOOLEAN"
        if self._type.sort is Sort.NUMBER and sql_type in ("TINYINT", "SMALLINT", "INTEGER", "BIGINT"):
            return f"CAST({cell} AS BIGINT)", "BIGINT"
        return f"CAST({cell} AS VARCHAR)", "VARCHAR"

    def _read(self, cell: Cell | None) -> Cell | None:
        reading = self._reading
        text = "" if cell is None else str(cell).strip()
        if not text and self._is_key:
            raise blank_key()
        if not text or text in self._ignored:
            return None
        value = parse_value(text, self._type, reading.code, reading.calendar, reading.timezone)
        return int(value) if isinstance(value, Fraction) else value
