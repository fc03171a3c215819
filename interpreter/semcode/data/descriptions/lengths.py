"""Where a row of whole days or months ends, across clock changes."""

from __future__ import annotations

from datetime import timedelta

from semcode.code.calendar import to_datetime, written_time
from semcode.code.loading.descriptions import Length
from semcode.data.cells.date_notation import Moment
from semcode.data.cells.name_columns import Reading
from semcode.data.cells.zones import instant_of, zone_named
from semcode.messages import refusal


def other_end(time: int, length: Length, sign: int, stated_zone: str | None, reading: Reading) -> int:
    """The same time on the clock, a length later (or earlier, if `sign` is -1)."""
    if stated_zone or reading.timezone != "UTC":
        return _shifted(time, length, sign, stated_zone or reading.timezone)
    # Times in UTC may stand for the Code's days as well as for those of UTC.
    code, calendar = reading.code, reading.calendar
    end = _shifted(time, length, sign, code.timezone)
    days = (name for name, index in code.indices.items() if index.span and not index.is_period)
    starts_day = any(calendar.containing(name, time) == time for name in days)
    if starts_day or end == _shifted(time, length, sign, "UTC"):
        return end
    text = f"the row at {written_time(time)} has one length in UTC and another in {code.timezone}"
    raise refusal("ambiguous-day", text, mend="Say whose days these are, with `timezone` in the description.")


def _shifted(time: int, length: Length, sign: int, zone_name: str) -> int:
    zone = zone_named(zone_name)
    local = to_datetime(time).astimezone(zone).replace(tzinfo=None)
    if length.months and local.day > 28:
        text = f"a month cannot be counted from {local.date()}, as not every month has that day"
        raise refusal("ambiguous-day", text, mend="Check `timezone`, or give each row's end with `until`.")
    year, month = divmod(12 * local.year + local.month - 1 + sign * length.months, 12)
    end = local.replace(year=year, month=month + 1) + timedelta(sign * length.days)
    clock = end - end.replace(hour=0, minute=0, second=0, microsecond=0)
    return instant_of(Moment(end.date(), clock), zone, zone, f"this row's other end, {end},")
