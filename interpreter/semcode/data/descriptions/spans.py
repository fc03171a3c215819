"""Turns rows that have a start and an end into rows for periods, or into the pieces of a signal."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import timedelta

from semcode.code.calendar import MINUTE, format_instant, to_datetime
from semcode.code.loading.descriptions import Length
from semcode.code.model import TIME, Index
from semcode.data.cells.columns import Rows, with_alias
from semcode.data.cells.date_notation import Moment
from semcode.data.cells.distinct import DistinctCells
from semcode.data.cells.instants import SECOND
from semcode.data.cells.name_columns import CellSettings
from semcode.data.cells.zones import instant_of, zone_named
from semcode.data.database.connection import count
from semcode.data.descriptions.derived_table import DerivedTable, LoadContext, select_list
from semcode.data.formats.raw_table import RawTable
from semcode.data.tables.time_parts import TimeParts
from semcode.messages import Message, Refusal, refusal

_MOST_PERIODS = 200_000


@dataclass(frozen=True)
class Timing:
    """Which column has each row's time, and what gives its end: `lasts`, or else a column in `ends`."""

    position: int
    index: Index
    lasts: Length | None
    ends: Mapping[int, int]
    """For each column with an `until`, the position of that."""


class _SpanTable(DerivedTable):
    def __init__(self, inner: RawTable, timing: Timing, parts: TimeParts, context: LoadContext) -> None:
        super().__init__(inner, inner.header, context)
        self._position, self._index, self._ends = timing.position, timing.index, timing.ends
        self._lasts, self._parts = timing.lasts, parts
        self.marks_end = False

    def _span(self) -> tuple[str, str, str]:
        """The rows, and SQL for the instants at which each starts and ends."""
        if self._lasts:
            return self._span_of(self._lasts)
        end = self._ends[self._position]
        rows, (first, last) = self._instants([self._position, end], self._parts)
        backwards = Message("backwards-span", "this row does not end after it starts")
        self._refuse(rows, end, f"{last} <= {first}", backwards)
        return rows, first, last

    def _span_of(self, length: Length) -> tuple[str, str, str]:
        rows, [given] = self._instants([self._position], replace(self._parts, row_minutes=length.minutes))
        if marks_end := self._inner.marks_end:
            given = f"({given} + CASE WHEN ({given} + {SECOND}) % {MINUTE} = 0 THEN {SECOND} ELSE 0 END)"
        sign = -1 if marks_end else 1
        if length.minutes:
            other = f"({given} + ({sign * length.minutes * MINUTE}))"
        else:
            found = Rows(self._context.connection, self._inner, rows, ())
            times = DistinctCells(found, self._position, given, "BIGINT")
            ends = times.read(
                found.aggregate([times.aggregate])[0] or (),
                lambda time: _other_end(time, length, sign, self.timezone, self._context.reading),
            )
            other = times.lookup_sql(ends, "BIGINT")
        return (rows, other, given) if marks_end else (rows, given, other)

    def _instants(self, positions: list[int], parts: TimeParts) -> tuple[str, list[str]]:
        rows, columns = self._context.read(self._inner, positions, TIME, parts=parts)
        instants = [with_alias("r", column.sql) for column in columns]
        for position, instant in zip(positions, instants, strict=True):
            self._refuse(rows, position, f"{instant} IS NULL", Message("blank-key", "this cell is blank"))
        return rows, instants

    def _refuse(self, rows: str, position: int, condition: str, message: Message) -> None:
        if count(self._context.connection, f"{rows} AS r WHERE {condition}"):
            found = Rows(self._context.connection, self._inner, rows, ())
            raise Refusal(found.report(position, condition, "NULL", lambda _: message))

    def _cells(self, instant: str) -> list[str]:
        time = f"strftime(make_timestamp({instant}), '%Y-%m-%dT%H:%M:%S.%fZ')"
        return [time if n == self._position else f"r.{cell}" for n, cell in enumerate(self.cells)]


class PeriodRows(_SpanTable):
    """A row for each period that a row touches. With `merges`, rows that then say the same are one."""

    def __init__(
        self, inner: RawTable, timing: Timing, parts: TimeParts, context: LoadContext, *, merges: bool
    ) -> None:
        super().__init__(inner, timing, parts, context)
        self._merges = merges

    def _query(self) -> str:
        (rows, first, last), end = self._span(), self._ends.get(self._position)
        calendar = self._context.reading.calendar
        length, origin = calendar.length(self._index.name), calendar.containing(self._index.name, 0)
        text = f"this row lasts more than {_MOST_PERIODS:,} periods"
        is_too_long = f"{last} - {first} > {_MOST_PERIODS * length}"
        self._refuse(rows, end or self._position, is_too_long, Message("too-long", text))
        times = f"SELECT r.*, {first} AS t0, {last} AS t1 FROM {rows} AS r"
        start = f"t0 - ((t0 - ({origin})) % {length} + {length}) % {length}"
        periods = f"SELECT *, unnest(range({start}, t1, {length})) AS period FROM ({times})"
        cells = self._cells("r.period")
        query = f"SELECT {select_list(cells, 'r.period')} FROM ({periods}) AS r"
        alike = ", ".join(cell for position, cell in enumerate(cells) if position != end)
        if self._lasts:
            self._refuse_part_periods(rows, periods, alike, length)
        once = f" QUALIFY row_number() OVER (PARTITION BY {alike} ORDER BY r.record) = 1"
        return query + once if self._merges else query

    def _refuse_part_periods(self, rows: str, periods: str, alike: str, length: int) -> None:
        """A period has one value, so rows that cover only some of it must agree, and leave no gap."""
        gaps = f"""
            SELECT record FROM ({periods}) AS r WHERE t0 > period OR t1 < period + {length}
            WINDOW alike AS (PARTITION BY {alike} ORDER BY t0)
            QUALIFY t0 > coalesce(lag(t1) OVER alike, period)
                OR t1 < coalesce(lead(t0) OVER alike, period + {length})"""
        text = f"this row covers only part of a {self._index.title}, and no row like it covers the rest"
        mend = f"Check `lasts` and `marks`, or combine the rows into one for each {length // MINUTE} minutes."
        self._refuse(rows, self._position, f"record IN ({gaps})", Message("part-period", text, mend=mend))


class SignalPieces(_SpanTable):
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
            f"SELECT {select_list(cells, str(slot))} FROM {rows} AS r"
            for slot, cells in enumerate((starts, ends))
        )
        return " UNION ALL ".join(halves)


def _other_end(time: int, length: Length, sign: int, stated_zone: str | None, reading: CellSettings) -> int:
    """The same time on the clock, a length later (or earlier, if `sign` is -1)."""
    if stated_zone or reading.timezone != "UTC":
        return _shift(time, length, sign, stated_zone or reading.timezone)
    # Times in UTC may stand for the Code's days as well as for those of UTC.
    code, calendar = reading.code, reading.calendar
    end = _shift(time, length, sign, code.timezone)
    days = (name for name, index in code.indices.items() if index.span and not index.is_period)
    starts_day = any(calendar.containing(name, time) == time for name in days)
    if starts_day or end == _shift(time, length, sign, "UTC"):
        return end
    text = f"the row at {format_instant(time)} has one length in UTC and another in {code.timezone}"
    raise refusal("ambiguous-day", text, mend="Say whose days these are, with `timezone` in the description.")


def _shift(time: int, length: Length, sign: int, zone_name: str) -> int:
    zone = zone_named(zone_name)
    local = to_datetime(time).astimezone(zone).replace(tzinfo=None)
    if length.months and local.day > 28:
        text = f"a month cannot be counted from {local.date()}, as not every month has that day"
        raise refusal("ambiguous-day", text, mend="Check `timezone`, or give each row's end with `until`.")
    year, month = divmod(12 * local.year + local.month - 1 + sign * length.months, 12)
    end = local.replace(year=year, month=month + 1) + timedelta(sign * length.days)
    clock = end - end.replace(hour=0, minute=0, second=0, microsecond=0)
    return instant_of(Moment(end.date(), clock), zone, zone, f"this row's other end, {end},")
