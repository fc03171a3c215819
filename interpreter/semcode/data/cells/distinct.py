"""A column read by its distinct cells: each once in Python, and then all by a look-up in SQL."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from semcode.data.cells.columns import Rows
from semcode.data.database.connection import constants, store
from semcode.data.relations import quoted
from semcode.messages import Message, Refusal, refusal

_MOST_INLINE = 8

Cell = str | int | bool


def literal(value: Cell | None) -> str:
    if value is None:
        return "NULL"
    return quoted(value) if isinstance(value, str) else str(value).lower()


def blank_key() -> Refusal:
    return refusal("blank-key", "this cell is blank", mend="Every row needs a value here.")


@dataclass(frozen=True)
class DistinctCells:
    rows: Rows
    position: int
    sql: str
    sql_type: str = "VARCHAR"
    in_full: str | None = None
    """SQL for the cell as it was written, where `sql` leaves some of it out."""

    @property
    def aggregate(self) -> str:
        return f"list(DISTINCT {self.sql})"

    def read(self, cells: Iterable[Any], read: Callable[[Any], Cell | None]) -> dict[Any, Cell | None]:
        """What each cell means. Raises Refusal with a message for each kind of fault."""
        values: dict[Any, Cell | None] = {}
        faults: dict[str, dict[Any, Message]] = {}
        for cell in cells:
            try:
                values[cell] = read(cell)
            except Refusal as refused:
                faults.setdefault(refused.messages[0].code, {})[cell] = refused.messages[0]
        if faults:
            raise Refusal(*(self._report(faults[code], read) for code in sorted(faults)))
        return values

    def lookup_sql(self, values: Mapping[Any, Cell | None], sql_type: str) -> str:
        """SQL for what each row's cell means."""
        known = {cell: value for cell, value in values.items() if cell is not None}
        if not known:
            return f"CAST(NULL AS {sql_type})"
        if self.sql_type == sql_type and all(cell == value for cell, value in known.items()):
            return self.sql
        if len(known) <= _MOST_INLINE:
            cases = " ".join(f"WHEN {literal(cell)} THEN {literal(value)}" for cell, value in known.items())
            if not {"{", "}"} & set(cases):
                return f"CAST(CASE {self.sql} {cases} END AS {sql_type})"
        pairs = constants({"cell": (self.sql_type, list(known)), "meaning": (sql_type, list(known.values()))})
        lookup = store(self.rows.connection, "lookup", pairs)
        return f"(SELECT {lookup}.meaning FROM {lookup} WHERE {lookup}.cell = {self.sql})"

    def _report(self, faults: Mapping[Any, Message], read: Callable[[Any], object]) -> Message:
        def explain(cells: list[Any]) -> Message:
            try:
                read(cells[1])
            except Refusal as refused:
                return refused.messages[0]
            return faults[cells[0]]

        cells = constants({"cell": (self.sql_type, [cell for cell in faults if cell is not None])})
        condition = f"{self.sql} IN ({cells})" + (f" OR {self.sql} IS NULL" if None in faults else "")
        return self.rows.report(
            self.position, condition, f"[{self.sql}, {self.in_full or self.sql}]", explain
        )
