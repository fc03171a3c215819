"""Columns of names, truths, times and members of indices. Each distinct cell is read once, in Python."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from semcode.code.calendar import Calendar
from semcode.code.model import Code, Sort, Type
from semcode.data.columns import Column, Rows
from semcode.data.connection import constants, store
from semcode.data.relations import quoted
from semcode.data.values import checked_instant, parse_value
from semcode.messages import Message, Refusal

SQL_TYPES = {Sort.NUMBER: "BIGINT", Sort.BOOLEAN: "BOOLEAN", Sort.NAME: "VARCHAR", Sort.TIME: "BIGINT"}

_PLAIN_TIMESTAMPS = ("TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS")
_MOST_INLINE = 8

Cell = str | int | bool


@dataclass(frozen=True)
class Reading:
    """What it takes to understand a cell."""

    code: Code
    calendar: Calendar
    timezone: str
    unapplied_values: Mapping[str, frozenset[str]]
    """By symbol key, the values of an enumeration that only unapplied Modifications declare."""


def literal(value: Cell | None) -> str:
    if value is None:
        return "NULL"
    return quoted(value) if isinstance(value, str) else str(value).lower()


class MemberCheck:
    def __init__(
        self,
        rows: Rows,
        position: int,
        type: Type,
        reading: Reading,
        *,
        is_key: bool = False,
        ignored: frozenset[str] = frozenset(),
    ) -> None:
        self._rows, self._position, self._type, self._reading = rows, position, type, reading
        self._is_key, self._ignored = is_key, ignored
        self._index = reading.code.indices.get(type.index or "")
        self._cell, self._cell_type = self._source(f"{{row}}.c{position}", rows.types[position])

    def aggregates(self) -> list[str]:
        return [f"list(DISTINCT {self._cell})"]

    def column(self, found: Sequence[Any]) -> Column:
        values: dict[Cell | None, Cell | None] = {}
        faults: dict[str, dict[Cell | None, Message]] = {}
        for cell in found[0] or ():
            try:
                values[cell] = self._read(cell)
            except Refusal as refused:
                faults.setdefault(refused.messages[0].code, {})[cell] = refused.messages[0]
        if faults:
            raise Refusal(*(self._report(faults[code]) for code in sorted(faults)))
        members = frozenset(values.values()) - {None}
        is_number = self._type.sort is Sort.NUMBER
        bound = max((abs(Fraction(member or 0)) for member in members if is_number), default=Fraction(0))
        return Column(self._sql(values), None in values.values(), bound=bound, members=members)

    def _source(self, cell: str, sql_type: str) -> tuple[str, str]:
        """SQL for the cell, and its type: text, unless the column's own type leaves no doubt."""
        sort, index = self._type.sort, self._index
        is_dated = index is not None and index.span is not None and not index.is_period
        is_utc = sql_type in _PLAIN_TIMESTAMPS and self._reading.timezone == "UTC" and not is_dated
        if (
            sort is Sort.TIME
            and (is_utc or "WITH TIME ZONE" in sql_type)
            and sql_type.startswith("TIMESTAMP")
        ):
            return f"epoch_us({cell})", "BIGINT"
        if sort is Sort.BOOLEAN and sql_type == "BOOLEAN":
            return cell, "BOOLEAN"
        if sort is Sort.NUMBER and sql_type in ("TINYINT", "SMALLINT", "INTEGER", "BIGINT"):
            return f"CAST({cell} AS BIGINT)", "BIGINT"
        return f"CAST({cell} AS VARCHAR)", "VARCHAR"

    def _read(self, cell: Cell | None) -> Cell | None:
        reading = self._reading
        if isinstance(cell, int) and self._type.sort is Sort.TIME:
            return checked_instant(cell, self._index, reading.calendar)
        text = "" if cell is None else str(cell).strip()
        if not text and self._is_key:
            raise Refusal(Message("blank-key", "this cell is blank", mend="Every row needs a value here."))
        if not text or text in self._ignored:
            return None
        value = parse_value(text, self._type, reading.code, reading.calendar, reading.timezone)
        return int(value) if isinstance(value, Fraction) else value

    def _report(self, faults: Mapping[Cell | None, Message]) -> Message:
        cells = constants({"cell": (self._cell_type, [cell for cell in faults if cell is not None])})
        condition = f"{self._cell} IN ({cells})" + (f" OR {self._cell} IS NULL" if None in faults else "")
        return self._rows.report(self._position, condition, self._cell, faults.__getitem__)

    def _sql(self, values: Mapping[Cell | None, Cell | None]) -> str:
        sql_type = SQL_TYPES[self._type.sort]
        known = {cell: value for cell, value in values.items() if cell is not None}
        if not known:
            return f"CAST(NULL AS {sql_type})"
        if self._cell_type == sql_type and all(cell == value for cell, value in known.items()):
            return self._cell
        cases = " ".join(f"WHEN {literal(cell)} THEN {literal(value)}" for cell, value in known.items())
        if len(known) <= _MOST_INLINE and not {"{", "}"} & set(cases):
            return f"CAST(CASE {self._cell} {cases} END AS {sql_type})"
        pairs = constants(
            {"cell": (self._cell_type, list(known)), "meaning": (sql_type, list(known.values()))}
        )
        lookup = store(self._rows.connection, "lookup", pairs)
        return f"(SELECT {lookup}.meaning FROM {lookup} WHERE {lookup}.cell = {self._cell})"
