"""A Code's calendar: where each period, day, week, month and year starts, across clock changes.

A time is a whole number of microseconds since 1970 in UTC, and a member of a calendar index is
known by the time that it starts.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from semcode.code.model import WEEKDAYS, Code, Effective, IndexKind, Span

MINUTE = 60_000_000
HOUR = 60 * MINUTE
DAY = 24 * HOUR
FOREVER = 2**61
"""Later than any time; its negative is earlier than any."""

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_NOMINAL_LENGTHS = {"day": DAY, "week": 7 * DAY, "month": 30 * DAY, "year": 365 * DAY}


def to_time(moment: datetime) -> int:
    return (moment - _EPOCH) // timedelta(microseconds=1)


def to_datetime(instant: int) -> datetime:
    return _EPOCH + timedelta(microseconds=instant)


def format_instant(instant: int) -> str:
    return to_datetime(instant).isoformat().replace("+00:00", "Z")


class Calendar:
    def __init__(self, code: Code) -> None:
        self._zone = ZoneInfo(code.timezone)
        self._indices = code.indices
        self._spans = {name: index.span for name, index in code.indices.items() if index.span}
        # Periods keep to the local hour, which in a few zones is not the hour of UTC.
        self.origin = to_time(datetime(2000, 1, 1, tzinfo=self._zone)) % HOUR

    def length(self, index: str) -> int:
        """Exact for a period. For any other index of time it is nominal, and only for comparing lengths."""
        if index not in self._spans:
            return 12 * HOUR if self._indices[index].kind is IndexKind.SPELL else 0
        span = self._spans[index]
        return span.minutes * MINUTE if span.unit == "minutes" else _NOMINAL_LENGTHS[span.unit]

    def clock(self, indices: Iterable[str]) -> str | None:
        """The finest time among some indices."""
        return min((i for i in indices if self._indices[i].is_time), key=self.length, default=None)

    def nests(self, inner: str, outer: str) -> bool:
        """Whether each member of one index lies within a single member of another."""
        if inner == outer:
            return True
        if outer not in self._spans:
            return False
        if inner not in self._spans:
            return self._indices[inner].kind in (IndexKind.EVENT, IndexKind.SIGNAL)
        return _nests(self._spans[inner], self._spans[outer])

    def containing(self, index: str, instant: int) -> int:
        span = self._spans[index]
        if span.unit == "minutes":
            return instant - (instant - self.origin) % self.length(index)
        day = _first_day(span, self._local_day(instant))
        while self._start(span, day) > instant:
            day = _advance(span, day, -1)
        return self._start(span, day)

    def shifted(self, index: str, member: int, steps: int) -> int:
        span = self._spans[index]
        if span.unit == "minutes":
            return member + steps * self.length(index)
        return self._start(span, _advance(span, self._local_day(member), steps))

    def end(self, index: str, member: int) -> int:
        return self.shifted(index, member, 1)

    def members(self, index: str, start: int, end: int) -> Iterator[int]:
        """Every member that overlaps the time from `start` up to `end`."""
        member = self.containing(index, start)
        while member < end:
            yield member
            member = self.end(index, member)

    def date_of(self, index: str, member: int) -> date:
        """The date that names a day, week, month or year."""
        return self._local_day(self.end(index, member) - 1 if self._spans[index].named_by_end else member)

    def member_named(self, index: str, day: date) -> int | None:
        """The day, week, month or year that a date names, if it names one."""
        midnight = self._start(Span("day"), day)
        near = self.members(index, midnight - DAY, midnight + 2 * DAY)
        return next((member for member in near if self.date_of(index, member) == day), None)

    def instant(self, effective: Effective) -> int:
        """When something dated takes effect: the start of the first member named on or after its date."""
        midnight = self._start(Span("day"), effective.day)
        if effective.by is None or self._spans[effective.by].unit == "minutes":
            return midnight
        near = self.members(effective.by, midnight - DAY, FOREVER)
        return next(member for member in near if self.date_of(effective.by, member) >= effective.day)

    def written(self, index: str | None, instant: int) -> str:
        """A time as users read it: a date for a day or anything longer, and otherwise ISO in UTC."""
        if index in self._spans and self._spans[index].unit != "minutes":
            return self.date_of(index, instant).isoformat()
        return format_instant(instant)

    def offset(self, instant: int) -> int:
        """How far the local clock is ahead of UTC."""
        return to_time(to_datetime(instant).astimezone(self._zone).replace(tzinfo=UTC)) - instant

    def time_of_day(self, instant: int) -> int:
        return (instant + self.offset(instant)) % DAY

    def weekday(self, instant: int) -> str:
        return WEEKDAYS[self._local_day(instant).weekday()]

    def _local_day(self, instant: int) -> date:
        return to_datetime(instant).astimezone(self._zone).date()

    def _start(self, span: Span, day: date) -> int:
        return to_time(datetime.combine(day, span.starts, self._zone))


def _nests(inner: Span, outer: Span) -> bool:
    if inner.unit == "minutes":
        return (outer.minutes or _minute_of_day(outer.starts)) % inner.minutes == 0
    holds_days = inner.unit == "day" and outer.unit in ("week", "month", "year")
    holds_months = (inner.unit, outer.unit, outer.day) == ("month", "year", 1)
    return (holds_days or holds_months) and inner.starts == outer.starts


def _minute_of_day(moment: time) -> int:
    return 60 * moment.hour + moment.minute


def _first_day(span: Span, day: date) -> date:
    """The first day of the member that a day is in; or for a year, perhaps of the next."""
    if span.unit == "year":
        return date(day.year, span.month, span.day)
    if span.unit == "month":
        return day.replace(day=1)
    return day - timedelta((day.weekday() - span.weekday) % 7) if span.unit == "week" else day


def _advance(span: Span, day: date, steps: int) -> date:
    if span.unit == "year":
        return date(day.year + steps, span.month, span.day)
    if span.unit == "month":
        year, month = divmod(12 * day.year + day.month - 1 + steps, 12)
        return date(year, month + 1, 1)
    return day + timedelta(steps * (7 if span.unit == "week" else 1))
