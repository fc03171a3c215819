"""Columns of times.

Python reads each distinct time on a grid. Events and signals may have millions of times, but they have few
hours: so Python reads the hours, and DuckDB adds the minutes and seconds.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from semcode.code.calendar import HOUR
from semcode.code.model import Type
from semcode.data.cells.columns import Column, Rows
from semcode.data.cells.date_order import DateOrderCheck
from semcode.data.cells.distinct import DistinctCells, blank_key
from semcode.data.cells.instants import TimeReader
from semcode.data.cells.name_columns import CellSettings
from semcode.data.cells.zones import changes_by_whole_hours, zone_named
from semcode.data.tables.time_parts import TimeParts
from semcode.messages import Message

_SEPARATOR = "\x1f"
_TO_THE_MINUTE = (
    r"[0-9/.-]{10}[T ]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,6}0*)?)?( ?[A-Za-z+-].*)?"
)
_END_OF_DAY = re.compile(r"(^|[T ])24[:.]00")
_UP_TO_THE_HOUR = len("2024-01-31T23")


class _Cells(NamedTuple):
    """A cell, and those in its row that complete it."""

    own: str
    date: str = ""
    interval: str = ""
    offset: str = ""


class TimeCheck:
    def __init__(
        self,
        rows: Rows,
        position: int,
        type: Type,
        reading: CellSettings,
        parts: TimeParts,
        notes: list[Message],
        *,
        is_key: bool,
    ) -> None:
        raw, index = rows.raw, reading.code.indices.get(type.index or "")
        self._rows, self._position, self._notes, self._is_key = rows, position, notes, is_key
        zone, order = zone_named(raw.timezone or reading.timezone), raw.date_order or reading.date_order
        self._reader = TimeReader(
            reading.code, reading.calendar, index, zone, order, parts.days, raw.marks_end, parts.row_minutes
        )
        self._parts = TimeParts() if self._reader.is_dated else parts
        if not is_key and parts.row_minutes is None:
            self._parts = TimeParts(offset=self._parts.offset)
        elif not (index and index.is_period):
            self._parts = replace(self._parts, interval=None)
        self._is_read_by_hour = not (index and index.span) and changes_by_whole_hours(zone)
        self._cells, self._rest = self._timestamp_cells() if self._holds_instants() else self._text_cells()

    def aggregates(self) -> list[str]:
        return [self._cells.aggregate]

    def column(self, found: Sequence[Any]) -> Column:
        cells = found[0] or ()
        written = [_split(cell) for cell in cells if isinstance(cell, str)]
        partial_times = {each for each in written if self._needs_date(each)}
        dates = DateOrderCheck(
            {each.own for each in written} | {each.date for each in partial_times}, self._reader.order
        )
        self._check_dates({each.date for each in partial_times}, dates)
        values = self._cells.read(cells, partial(self._read, dates))
        self._add_notes(self._assumptions(written, partial_times, dates))
        sql, has_blanks = self._cells.lookup_sql(values, "BIGINT"), None in values.values()
        if self._rest:
            return Column(f"({sql} + {self._rest})", has_blanks)
        return Column(sql, has_blanks, members=frozenset(values.values()) - {None})

    def _holds_instants(self) -> bool:
        """Whether the column's SQL type gives instants, with no parsing or zone to apply."""
        sql_type, reader = self._rows.types[self._position], self._reader
        is_utc = str(reader.zone) == "UTC" and not reader.is_dated and self._parts.offset is None
        has_zone = sql_type in ("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS")
        return sql_type.startswith("TIMESTAMP") and (is_utc or has_zone) and self._fits_microseconds()

    def _fits_microseconds(self) -> bool:
        """A column that would be cut short is read as text, so that the cells at fault are refused."""
        cell = f"{{row}}.c{self._position}"
        is_lost = f"{cell} IS NOT NULL AND coalesce(epoch_ns({cell}) % 1000 != 0, true)"
        return not (self._is_in_nanoseconds and self._rows.aggregate([f"bool_or({is_lost})"])[0])

    @property
    def _is_in_nanoseconds(self) -> bool:
        return self._rows.types[self._position].endswith("_NS")

    def _timestamp_cells(self) -> tuple[DistinctCells, str | None]:
        """The cells for Python to read, and SQL for any microseconds to add to them."""
        cell = f"{{row}}.c{self._position}"
        instant = f"(epoch_ns({cell}) // 1000)" if self._is_in_nanoseconds else f"epoch_us({cell})"
        rest = f"({instant} % {HOUR})" if self._is_read_by_hour else None
        sql = f"({instant} - {rest})" if rest else instant
        return DistinctCells(self._rows, self._position, sql, "BIGINT"), rest

    def _text_cells(self) -> tuple[DistinctCells, str | None]:
        text = _text(self._position)
        if not self._is_read_by_hour:
            return DistinctCells(self._rows, self._position, self._concat_parts(text)), None
        is_regular = f"regexp_full_match({text}, '{_TO_THE_MINUTE}')"
        after = f"substr({text}, {_UP_TO_THE_HOUR + 1})"
        ending = f"ltrim({after}, '0123456789:.')"
        on_the_hour = f"left({text}, {_UP_TO_THE_HOUR}) || ':00' || {ending}"
        hour = f"CASE WHEN {is_regular} THEN {on_the_hour} ELSE {text} END"
        minutes = f"CAST('00' || left({after}, length({after}) - length({ending})) AS TIME)"
        rest = f"CASE WHEN {is_regular} THEN epoch_us({minutes}) ELSE 0 END"
        in_full = self._concat_parts(text)
        return DistinctCells(self._rows, self._position, self._concat_parts(hour), in_full=in_full), rest

    def _concat_parts(self, own: str) -> str:
        others = (self._parts.date, self._parts.interval, self._parts.offset)
        if all(position is None for position in others):
            return own
        cells = [own, *("''" if position is None else _text(position) for position in others)]
        return "concat(" + f", chr({ord(_SEPARATOR)}), ".join(cells) + ")"

    def _needs_date(self, cells: _Cells) -> bool:
        parts = self._parts
        return parts.interval is not None or (parts.date is not None and self._reader.needs_date(cells.own))

    def _check_dates(self, texts: Collection[str], dates: DateOrderCheck) -> None:
        """A fault in a date is shown in the date's own column."""

        def check(text: str) -> None:
            if not text:
                raise blank_key()
            dates.check(text)
            self._reader.read_date(text)

        if (position := self._parts.date) is not None:
            DistinctCells(self._rows, position, f"coalesce(trim({_text(position)}), '')").read(texts, check)

    def _read(self, dates: DateOrderCheck, cell: str | int | None) -> int | None:
        if isinstance(cell, int):
            return self._reader.member_at(cell)
        cells = _split(cell or "")
        if not cells.own:
            if self._is_key:
                raise blank_key()
            return None
        if self._parts.interval is not None:
            return self._reader.read_hour_and_interval(cells.own, cells.interval, cells.date, cells.offset)
        if self._needs_date(cells):
            return self._reader.read_on_date(cells.own, cells.date, cells.offset)
        dates.check(cells.own)
        return self._reader.read(cells.own, cells.offset)

    def _assumptions(
        self, written: Sequence[_Cells], partial_times: Collection[_Cells], dates: DateOrderCheck
    ) -> Iterator[tuple[int, Message]]:
        """What was assumed or ignored, with the position of its column."""
        parts, reader = self._parts, self._reader
        date = parts.date if partial_times and parts.date is not None else self._position
        if assumption := dates.assumption():
            yield date, assumption
        if parts.date is not None and not parts.days and not partial_times:
            text = f"it is ignored, as {self._rows.raw.header[self._position]} has dates of its own"
            yield parts.date, Message("unknown-column", text, severity="note")
        if parts.interval is not None:
            zone = reader.code.timezone if parts.days else reader.zone
            text = f"hour 1 is read as the one from midnight in {zone}"
            yield self._position, Message("assumed-hours", text, severity="note")
        has_length = parts.row_minutes is not None or (reader.index and reader.index.is_period)
        if has_length and not reader.marks_end and any(_END_OF_DAY.search(each.own) for each in written):
            text = "24:00 is read as the start of the next day's first period"
            mend = "If these times mark the ends of periods, say so in a description of the data."
            yield self._position, Message("assumed-starts", text, mend=mend, severity="warning")

    def _add_notes(self, assumptions: Iterator[tuple[int, Message]]) -> None:
        raw = self._rows.raw
        for position, note in assumptions:
            place = replace(raw.locate_header(position), text="")
            text = f"column {raw.header[position]}: {note.text}"
            self._notes.append(replace(note, text=text, location=place))


def _text(position: int) -> str:
    return f"CAST({{row}}.c{position} AS VARCHAR)"


def _split(cell: str) -> _Cells:
    return _Cells(*(part.strip() for part in cell.split(_SEPARATOR, len(_Cells._fields) - 1)))
