"""Rows that last from one time until another."""

from __future__ import annotations

from collections.abc import Mapping

from semcode.code.model import TIME, Index
from semcode.data.columns import Rows, on
from semcode.data.connection import count
from semcode.data.described.derived import Context, Derived, selection
from semcode.data.raw import RawTable
from semcode.messages import Message, Refusal

_MOST_PERIODS = 200_000


class _Timed(Derived):
    def __init__(
        self, inner: RawTable, position: int, index: Index, ends: Mapping[int, int], context: Context
    ) -> None:
        super().__init__(inner, inner.header, context)
        self._position, self._index, self._ends = position, index, ends

    def _span(self) -> tuple[str, str, str]:
        """The rows, and SQL for the instants at which each starts and ends."""
        positions = self._position, self._ends[self._position]
        rows, columns = self._context.read(self._inner, positions, TIME)
        first, last = (on("r", column.sql) for column in columns)
        for position, instant in zip(positions, (first, last), strict=True):
            self._refuse(rows, position, f"{instant} IS NULL", Message("blank-key", "this cell is blank"))
        backwards = Message("backwards-span", "this row does not end after it starts")
        self._refuse(rows, positions[1], f"{last} <= {first}", backwards)
        return rows, first, last

    def _refuse(self, rows: str, position: int, condition: str, message: Message) -> None:
        if count(self._context.connection, f"{rows} AS r WHERE {condition}"):
            found = Rows(self._context.connection, self._inner, rows, ())
            raise Refusal(found.report(position, condition, "NULL", lambda _: message))

    def _cells(self, instant: str) -> list[str]:
        time = f"strftime(make_timestamp({instant}), '%Y-%m-%dT%H:%M:%S.%fZ')"
        return [time if n == self._position else f"r.{cell}" for n, cell in enumerate(self.cells)]


class Spread(_Timed):
    """A row for each period that a row touches. With `merges`, rows that then say the same are one."""

    def __init__(
        self,
        inner: RawTable,
        position: int,
        index: Index,
        ends: Mapping[int, int],
        context: Context,
        *,
        merges: bool,
    ) -> None:
        super().__init__(inner, position, index, ends, context)
        self._merges = merges

    def _query(self) -> str:
        (rows, first, last), end = self._span(), self._ends[self._position]
        calendar = self._context.reading.calendar
        length, origin = calendar.length(self._index.name), calendar.containing(self._index.name, 0)
        text = f"this row lasts more than {_MOST_PERIODS:,} periods"
        self._refuse(rows, end, f"{last} - {first} > {_MOST_PERIODS * length}", Message("too-long", text))
        times = f"SELECT r.*, {first} AS t0, {last} AS t1 FROM {rows} AS r"
        start = f"t0 - ((t0 - ({origin})) % {length} + {length}) % {length}"
        periods = f"SELECT *, unnest(range({start}, t1, {length})) AS period FROM ({times})"
        cells = self._cells("r.period")
        query = f"SELECT {selection(cells, 'r.period')} FROM ({periods}) AS r"
        alike = ", ".join(cell for position, cell in enumerate(cells) if position != end)
        once = f" QUALIFY row_number() OVER (PARTITION BY {alike} ORDER BY r.record) = 1"
        return query + once if self._merges else query


class Pieces(_Timed):
    """Two rows for each straight piece of a signal: its start, then its end."""

    is_in_pieces = True

    def _source(self, position: int, slot: int) -> int:
        return self._ends.get(position, position) if slot else position

    def _query(self) -> str:
        rows, first, last = self._span()
        starts, ends = self._cells(first), self._cells(last)
        for position in self._ends.keys() - {self._position}:
            ends[position] = f"r.c{self._ends[position]}"
        halves = (
            f"SELECT {selection(cells, str(slot))} FROM {rows} AS r"
            for slot, cells in enumerate((starts, ends))
        )
        return " UNION ALL ".join(halves)
