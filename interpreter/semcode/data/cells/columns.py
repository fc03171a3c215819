"""A table's loaded rows, a checked column of them, and messages about the cells that fail."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Protocol

import duckdb

from semcode.data.database.connection import Connection, constants, one_row
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.messages import Message, counted

_MOST_SHOWN = 4
_IN_STATISTICS = re.compile(r"(min|max|count)\((\*|\{row\}\.c\d+)\)|\w+")


@dataclass(frozen=True)
class Column:
    sql: str
    """SQL for the value, in which `{row}` stands for the relation's alias."""
    has_blanks: bool
    scale: int = 0
    bound: Fraction = Fraction(0)
    members: frozenset[Any] = frozenset()
    """The distinct values, except for amounts and for times that keep to no grid."""


class Check(Protocol):
    """Reads a column in two steps, so that many checks can share one scan."""

    def aggregates(self) -> list[str]: ...

    def column(self, found: Sequence[Any]) -> Column:
        """The column, given the results of the aggregates. Raises Refusal."""


def with_alias(alias: str, sql: str) -> str:
    return sql.replace("{row}", alias)


@dataclass(frozen=True)
class Rows:
    connection: Connection
    raw: RawTable
    relation: str
    types: Sequence[str]
    """The SQL type of each column of cells."""
    keys: Sequence[int] = ()
    """The positions of the columns that say what a row is about."""
    is_stored: bool = True
    """False where each query reads a Parquet file again."""

    def summary(self, aggregates: Sequence[str]) -> list[Any]:
        """As `aggregate`. A file's statistics answer some without a scan, if those are asked apart."""
        stated = [sql for sql in aggregates if not self.is_stored and _IN_STATISTICS.fullmatch(sql)]
        found: dict[str, Any] = {}
        for batch in filter(None, (stated, [sql for sql in aggregates if sql not in stated])):
            found |= zip(batch, self.aggregate(batch), strict=True)
        return [found[sql] for sql in aggregates]

    def aggregate(self, aggregates: Sequence[str], limit: int | None = None) -> tuple[Any, ...]:
        rows = f"(FROM {self.relation} LIMIT {limit})" if limit else self.relation
        try:
            return one_row(
                self.connection, with_alias("r", f"SELECT {', '.join(aggregates)} FROM {rows} AS r")
            )
        except duckdb.Error as error:
            raise unreadable(self.raw.name, error) from None

    def report(self, position: int, condition: str, shown: str, explain: Callable[[Any], Message]) -> Message:
        """One message for all the cells that meet a condition. `explain` is given the value of `shown`."""
        keys = ", ".join(f"CAST(c{n} AS VARCHAR)" for n in self.keys)
        query = f"""
            SELECT record, {shown}, count(*) OVER (), [{keys}] FROM {self.relation} AS r
            WHERE {condition} ORDER BY record LIMIT {_MOST_SHOWN}"""
        found = self.connection.execute(with_alias("r", query)).fetchall()
        first, *others = [
            self._with_location(explain(cell), record, position, about) for record, cell, _, about in found
        ]
        details = [f"also {other.location}: {other.text}" for other in others]
        if unshown := found[0][2] - len(found):
            details.append(f"and {counted(unshown, 'more row')}")
        return replace(
            first, text=f"column {self.raw.header[position]}: {first.text}", details=tuple(details)
        )

    def flaws(self, position: int, are_times: bool) -> list[Message]:
        """A message for each kind of flaw that the reader found in a column."""
        flaws, kinds = self.raw.flaws(position, are_times), dict[str, list[int]]()
        if not flaws:
            return []
        for (record,) in self.connection.execute(f"SELECT record FROM {self.relation}").fetchall():
            if record in flaws:
                kinds.setdefault(flaws[record].code, []).append(record)

        def explain(record: int) -> Message:
            return Message(flaws[record].code, flaws[record].text, mend=flaws[record].mend)

        among = (constants({"flawed": ("BIGINT", records)}) for records in kinds.values())
        return [self.report(position, f"record IN ({each})", "record", explain) for each in among]

    def _with_location(
        self, message: Message, record: int, position: int, keys: Sequence[str | None]
    ) -> Message:
        """Where there is no line to show, the message says what the row is about."""
        location = self.raw.locate(record, position)
        cells = zip(self.keys, keys, strict=True)
        about = ", ".join(f"{self.raw.header[n]} {cell[:60]}" for n, cell in cells if cell and n != position)
        text = f"{message.text} ({about})" if about and not location.text else message.text
        return replace(message, text=text, location=location)
