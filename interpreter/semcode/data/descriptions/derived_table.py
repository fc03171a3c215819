"""A table made in SQL from another, whose messages still point into the user's file."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from semcode.code.model import Symbol, Type
from semcode.data.cells.columns import Column
from semcode.data.cells.name_columns import CellSettings
from semcode.data.database.connection import Connection, one_row, store
from semcode.data.formats.origins import Origin
from semcode.data.formats.raw_table import Flaw, RawTable
from semcode.data.tables.header_layout import Layout
from semcode.data.tables.table import Table
from semcode.data.tables.time_parts import TimeParts
from semcode.messages import Location, Message


@dataclass(frozen=True)
class LoadContext:
    reading: CellSettings
    connection: Connection
    notes: list[Message]
    origins: list[Origin] = field(default_factory=list)

    def table(self, raw: RawTable, layout: Layout) -> Table:
        return Table(raw, layout, self.reading, self.connection, self.notes)

    def read(
        self,
        raw: RawTable,
        positions: Sequence[int],
        type: Type,
        units: Sequence[str | None] = (),
        parts: TimeParts | None = None,
    ) -> tuple[str, list[Column]]:
        """A table's rows, and some of its columns checked as plain values of a type."""
        symbols = {
            Symbol(raw.header[n], (), str(n), type, unit): n for n, unit in zip_longest(positions, units)
        }
        table = self.table(raw, Layout({}, symbols, (), parts or TimeParts()))
        table.check(symbols)
        return table.relation, [table.column(symbol) for symbol in symbols]


class _Wrapper(RawTable):
    def __init__(self, inner: RawTable, header: Sequence[str]) -> None:
        self._inner, self.name, self.header, self.notes = inner, inner.name, tuple(header), inner.notes
        self.decimal_mark, self.presumes_point = inner.decimal_mark, inner.presumes_point
        self.decimal_mark_reason = inner.decimal_mark_reason
        self.timezone, self.date_order, self.marks_end = inner.timezone, inner.date_order, inner.marks_end


class FirstColumns(_Wrapper):
    """The first columns of a table."""

    def __init__(self, inner: RawTable, width: int) -> None:
        super().__init__(inner, inner.header[:width])
        self.is_in_pieces = inner.is_in_pieces

    def load(self, connection: Connection) -> str:
        return self._inner.load(connection)

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        return self._inner.flaws(position, are_times)

    def locate(self, record: int, position: int) -> Location:
        return self._inner.locate(record, position)

    def locate_header(self, position: int) -> Location:
        return self._inner.locate_header(position)


class DerivedTable(_Wrapper):
    """Each row comes from one row of `inner`. Where a row gives several, their `slot` tells them apart."""

    def __init__(self, inner: RawTable, header: Sequence[str], context: LoadContext) -> None:
        super().__init__(inner, header)
        self._context = context
        self._relation: str | None = None

    @abstractmethod
    def _query(self) -> str:
        """A query for `origin`, which is a record of `inner`, then `slot` and the cells."""

    def _source(self, position: int, slot: int) -> int:
        """The column of `inner` that a cell comes from."""
        return position

    def load(self, connection: Connection) -> str:
        if self._relation is None:
            record = "row_number() OVER (ORDER BY origin, slot) - 1 AS record"
            query = f"SELECT {record}, * FROM ({self._query()}) ORDER BY record"
            self._relation = store(connection, "described", query)
        return self._relation

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        connection = self._context.connection
        rows = self.load(connection)
        slots = connection.execute(f"SELECT DISTINCT slot FROM {rows}").fetchall()
        sources = {slot: self._source(position, slot) for (slot,) in slots}
        flawed = {source: self._inner.flaws(source, are_times) for source in set(sources.values())}
        if not any(flawed.values()):
            return {}
        places = connection.execute(f"SELECT record, origin, slot FROM {rows}").fetchall()
        return {record: flaw for record, at, slot in places if (flaw := flawed[sources[slot]].get(at))}

    def locate(self, record: int, position: int) -> Location:
        origin, slot = self._origin(record)
        return self._inner.locate(origin, self._source(position, slot))

    def locate_header(self, position: int) -> Location:
        return self._inner.locate_header(self._source(position, 0))

    def _origin(self, record: int) -> tuple[int, int]:
        query = f"SELECT origin, slot FROM {self._relation} WHERE record = {record}"
        origin, slot = one_row(self._context.connection, query)
        return origin, slot


def select_list(cells: Sequence[str], slot: str = "0") -> str:
    """What a query of a derived table selects, from rows named `r`."""
    named = (f"{cell} AS c{position}" for position, cell in enumerate(cells))
    return ", ".join(["r.record AS origin", f"{slot} AS slot", *named])


def fold_heading(heading: str) -> str:
    return " ".join(heading.casefold().split())
