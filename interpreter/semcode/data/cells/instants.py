"""The instant that a cell stands for, alone or with the cells that complete it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from semcode.code.calendar import DAY, HOUR, MINUTE, Calendar, to_datetime, to_time
from semcode.code.model import Code, Index
from semcode.data.cells.date_notation import (
    YEARS,
    DateOrder,
    Moment,
    excerpt,
    not_a_time,
    read_moment,
    read_time_of_day,
    year_out_of_range,
)
from semcode.data.cells.zones import instant_of, zone_named
from semcode.messages import listed, refusal

_TIMES = range(*(to_time(datetime(year, 1, 1, tzinfo=UTC)) for year in (YEARS.start, YEARS.stop)))
_WHOLE_NUMBER = re.compile(r"(\d{1,4})(?:\.0+)?", re.ASCII)
_YEARS = re.compile(r"\d{4}([-/](\d\d){1,2})?", re.ASCII)
SECOND = MINUTE // 60


@dataclass(frozen=True)
class TimeReader:
    """Reads the members of one index of time or, with no index, any instants."""

    code: Code
    calendar: Calendar
    index: Index | None
    zone: tzinfo
    order: DateOrder | None = None
    days: tuple[Index, ...] = ()
    """The kinds of day that a date in another column names. With none, it is a date on the calendar."""
    marks_end: bool = False
    """Whether a period is given by the time that it ends."""
    row_minutes: int | None = None
    """With no index, the length of the rows that are numbered through a day."""

    def read(self, text: str, offset: str = "") -> int:
        if self.index and self.index.span and self.index.span.unit == "year" and _YEARS.fullmatch(text):
            return self._year_numbered(text, self.index)
        moment = read_moment(text, self.order)
        if self.index and self.is_dated and not moment.zone and not moment.clock:
            return self._member_named(moment.day, self.index)
        return self.member_at(self._instant(_with_offset(moment, offset), self.zone, text))

    def needs_date(self, text: str) -> bool:
        is_number = bool(self._step) and _whole_number(text) is not None
        return is_number or read_time_of_day(text) is not None

    def read_on_date(self, text: str, day: str, offset: str = "") -> int:
        """A period number or a time of day, beside a date."""
        if self._step and (number := _whole_number(text)) is not None:
            return self._numbered_period(number, self.read_date(day))
        if (clock := read_time_of_day(text)) is None:
            raise not_a_time(text)
        moment = _with_offset(Moment(self.read_date(day), *clock), offset)
        return self.member_at(self._in_day(moment, self.zone, f"{day} {text}"))

    def read_hour_and_interval(self, hour: str, interval: str, day: str, offset: str = "") -> int:
        """Hour 1 starts at midnight on the clock, which for the Code's own days is the Code's clock."""
        assert self.index
        length = self.calendar.length(self.index.name)
        hours, intervals = _ordinal(hour, "hour", 24), _ordinal(interval, "interval", HOUR // length)
        clock = timedelta(microseconds=(hours - 1) * HOUR + (intervals - 1) * length)
        moment = _with_offset(Moment(self.read_date(day), clock), offset)
        text = f"hour {hours} of {day} ({moment.local:%H:%M})"
        instant = self._in_day(moment, self._code_zone if self.days else self.zone, text)
        return replace(self, marks_end=False).member_at(instant)

    def member_at(self, instant: int) -> int:
        """The member that an instant marks, if the instant is in range and lies on the grid."""
        index, calendar = self.index, self.calendar
        if instant not in _TIMES:
            raise year_out_of_range("this time")
        if index is None or index.span is None:
            return instant
        is_end = self.marks_end and index.is_period
        member = calendar.containing(index.name, instant - 1 if is_end else instant)
        if calendar.end(index.name, member) - instant in (0, SECOND) if is_end else member == instant:
            return member
        edge, mend = "end" if is_end else "start", "Name it by its date."
        if index.is_period:
            mend = (
                f"Name it by its {edge}; one {edge}s every {calendar.length(index.name) // MINUTE} minutes."
            )
        text = f"{calendar.written(None, instant)} is not the {edge} of a {index.title}"
        raise refusal("off-grid", text, mend=mend)

    @property
    def is_dated(self) -> bool:
        """Whether the members are days, weeks, months or years."""
        return bool(self.index and self.index.span and not self.index.is_period)

    @property
    def _step(self) -> int:
        """The length of what a number beside a date counts, or 0 if it counts nothing."""
        if self.index and self.index.is_period:
            return self.calendar.length(self.index.name)
        return (self.row_minutes or 0) * MINUTE

    @property
    def _code_zone(self) -> tzinfo:
        return zone_named(self.code.timezone)

    def _instant(self, moment: Moment, zone: tzinfo, text: str) -> int:
        return instant_of(moment, zone, self._code_zone, text)

    def read_date(self, text: str) -> date:
        moment = read_moment(text, self.order)
        if not moment.clock and not moment.zone:
            return moment.day
        if self.days:
            day = self.days[0]
            return self.calendar.date_of(day.name, replace(self, index=day).read(text))
        if moment.clock:
            raise refusal("not-a-date", f"the date, {text}, has a time of its own", mend="Keep one time.")
        return moment.day

    def _in_day(self, moment: Moment, zone: tzinfo, text: str) -> int:
        """A day that does not start at midnight lies across two dates, and the clock tells which is meant."""
        if not self.days or _starts_at_midnight(self.days[0]):
            return self._instant(moment, zone, text)
        name, start = self.days[0].name, self._member_named(moment.day, self.days[0])
        inside = range(start + self.marks_end, self.calendar.end(name, start) + self.marks_end)
        near = (replace(moment, day=moment.day + timedelta(step)) for step in (-1, 0, 1))
        fitting = [each for each in near if self._approximate_instant(each, zone) in inside]
        if len(fitting) != 1:
            problem = f"{text} comes {'twice' if fitting else 'nowhere'} in that {self.days[0].title}"
            raise refusal("wrong-day", problem, mend="Give the whole date and time, or a period number.")
        return self._instant(fitting[0], zone, text)

    def _approximate_instant(self, moment: Moment, zone: tzinfo) -> int:
        if moment.zone:
            return self._instant(moment, zone, f"{moment.local}")
        return to_time(moment.local.replace(tzinfo=zone))

    def _numbered_period(self, number: int, day: date) -> int:
        kind = self._numbering_day()
        start, length = self._member_named(day, kind), self._step
        periods, rest = divmod(self.calendar.end(kind.name, start) - start, length)
        if rest:
            text = f"the {kind.title} of {day} is not a whole number of rows of {length // MINUTE} minutes"
            raise refusal("no-such-period", text, mend="Give each row's start and end as times.")
        if not 1 <= number <= periods:
            text = f"the {kind.title} of {day} has periods 1 to {periods}, and no period {number}"
            raise refusal("no-such-period", text)
        # With no index, what is read is the instant that the cell marks, and not a member.
        steps = number if self.marks_end and not self.index else number - 1
        return replace(self, marks_end=False).member_at(start + steps * length)

    def _numbering_day(self) -> Index:
        indices = self.code.indices.values()
        days = self.days or [index for index in indices if index.span and index.span.unit == "day"]
        if len({day.span for day in days}) == 1:
            return days[0]
        columns = listed((day.column for day in days), "or")
        mend = f"Keep one column of dates, and name it {columns}." if days else "Give each period's start."
        raise refusal("ambiguous-day", "it is not clear which day this number is counted in", mend=mend)

    def _year_numbered(self, text: str, index: Index) -> int:
        """2024 is a year that keeps to the calendar's, and 2024/25 one that runs from 2024 into 2025."""
        year, calendar = int(text[:4]), self.calendar
        if year not in YEARS:
            raise year_out_of_range(text)
        member = calendar.containing(index.name, to_time(datetime(year, 12, 30, tzinfo=UTC)))
        last = to_datetime(calendar.end(index.name, member) - DAY).year
        if text[5:] in (("",) if last == year else (f"{last}", f"{last % 100:02}")):
            return member
        name = year if last == year else f"{year}/{last % 100:02}"
        mend = f"Name it as {name}, or by its date, as {calendar.written(index.name, member)}."
        raise refusal("off-grid", f"{text} does not name one {index.title}", mend=mend)

    def _member_named(self, day: date, index: Index) -> int:
        member = self.calendar.member_named(index.name, day)
        if member is None:
            around = self.calendar.containing(index.name, to_time(datetime.combine(day, time(12), UTC)))
            mend = f"That day is in the one named {self.calendar.written(index.name, around)}."
            raise refusal("off-grid", f"{day} does not name a {index.title}", mend=mend)
        return member


def _starts_at_midnight(day: Index) -> bool:
    return day.span is not None and day.span.starts == time()


def _with_offset(moment: Moment, offset: str) -> Moment:
    signed = f"+{offset}" if offset[:1].isdigit() else offset
    return moment if moment.zone else replace(moment, zone=signed.upper())


def _whole_number(text: str) -> int | None:
    found = _WHOLE_NUMBER.fullmatch(text)
    return int(found[1]) if found else None


def _ordinal(text: str, name: str, most: int) -> int:
    number = _whole_number(text)
    if number is None or not 1 <= number <= most:
        mend = "Hour 1, interval 1 starts at midnight. For a day of 25 hours, give period numbers instead."
        raise refusal("no-such-period", f"{name} {excerpt(text)} is not from 1 to {most}", mend=mend)
    return number
