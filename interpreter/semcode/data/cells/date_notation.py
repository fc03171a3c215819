"""Dates and times of day in the spellings that people and spreadsheets give them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import Literal, get_args

from semcode.code.model import MONTHS
from semcode.messages import Refusal, refusal

DateOrder = Literal["day-first", "month-first"]

YEARS = range(1900, 2201)

_MONTH_NUMBERS = {
    spelling.lower(): number for number, name in enumerate(MONTHS, 1) for spelling in (name, name[:3])
} | {"sept": 9}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DATES = tuple(
    re.compile(rf"{_WEEKDAY}{pattern}(?:(?:t|,? (?:at )?)(?P<rest>.+))?", re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        r"(?P<year>(?:19|20)\d\d)(?P<month>[01]\d)(?P<day>\d\d)",
        rf"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark){_YEAR}",
        rf"{_DAY}[-/. ]?(?P<month>[a-z]{{3,9}})\.?,?[-/ ]?{_YEAR}",
        rf"(?P<month>[a-z]{{3,9}})\.? {_DAY},? (?P<year>\d{{4}})",
    )
)
_CLOCK = re.compile(
    r"""(?P<hour>\d\d?)
    (?:[:.](?P<minute>[0-5]\d)(?:[:.](?P<second>[0-5]\d)(?:[.,](?P<part>\d{1,6})0*)?)?)?
    \ ?(?:(?P<half>[ap])\.?m\.?)?
    \ ?(?P<zone>z|[a-z]{3,5}|(?:utc|gmt)?\ ?[+-]\d\d?(?::?[0-5]\d)?)?""",
    re.ASCII | re.VERBOSE,
)
_SERIAL = re.compile(r"(?P<days>[2-7]\d{4})(?P<part>[.,]\d{1,20})?", re.ASCII)
_PART_OF_DAY = re.compile(r"0[.,]\d{1,20}", re.ASCII)
_NANOSECONDS = re.compile(r"\d[:.]\d\d[:.]\d\d[.,]\d{6}0*[1-9]", re.ASCII)
_SERIAL_ZERO = date(1899, 12, 30)
_SECONDS_A_DAY = 86_400
_FIRST_OF_LAST_CENTURY = 69


@dataclass(frozen=True)
class Moment:
    """A date and time as written, before any time zone is applied."""

    day: date
    clock: timedelta = timedelta()
    """The time on the clock, up to 24:00."""
    zone: str = ""
    """An offset or a zone's abbreviation, in capitals."""
    depends_on_order: bool = False
    """Whether only their order told the day from the month."""
    is_ambiguous: bool = False
    """Whether another order would have given another date."""

    @property
    def local(self) -> datetime:
        return datetime(self.day.year, self.day.month, self.day.day) + self.clock


def read_moment(text: str, order: DateOrder | None = None) -> Moment:
    """Dates in figures are day-first unless `order` says otherwise."""
    plain = _normalise(text)
    if serial := _SERIAL.fullmatch(plain):
        return Moment(_SERIAL_ZERO + timedelta(int(serial["days"])), _part_of_day(serial["part"] or ".0"))
    found = next(filter(None, (pattern.fullmatch(plain) for pattern in _DATES)), None)
    clock = _clock(found["rest"]) if found and found["rest"] else (timedelta(), "")
    if found is None or clock is None:
        raise not_a_time(text)
    fields = found.groupdict()
    year = _year(fields["year"], text)
    if "first" not in fields:
        month = int(fields["month"]) if fields["month"].isdigit() else _MONTH_NUMBERS.get(fields["month"], 0)
        return Moment(_date(year, month, int(fields["day"]), text), *clock)
    day, month = _day_and_month(int(fields["first"]), int(fields["second"]), order, text)
    is_ambiguous = day <= 12 or len(fields["year"]) == 2
    return Moment(_date(year, month, day, text), *clock, depends_on_order=True, is_ambiguous=is_ambiguous)


def read_time_of_day(text: str) -> tuple[timedelta, str] | None:
    """The clock and any zone, if the text is a time with no date."""
    plain = re.sub(r"^(1899-12-3[01]|1900-01-00)[t ]", "", _normalise(text))  # A spreadsheet's day zero.
    if _PART_OF_DAY.fullmatch(plain):
        return _part_of_day(plain[1:]), ""
    # With no date before it, 1.30 may as well be a number.
    return _clock(plain) if re.search(":|[ap].?m", plain) else None


def check_order(order: object) -> None:
    if order not in (None, *get_args(DateOrder)):
        mend = "Give day-first or month-first."
        raise refusal("unknown-date-order", f"{order!r} is not an order of dates", mend=mend)


def not_a_time(text: str) -> Refusal:
    if _NANOSECONDS.search(text):
        mend = "Round the times to the second, or to the microsecond."
        return refusal("off-grid", f"{excerpt(text)} is finer than a microsecond", mend=mend)
    if text in ("infinity", "-infinity"):  # As DuckDB writes a time that its type cannot hold.
        return year_out_of_range("this time")
    mend = "Write a time as 2024-01-31T23:30Z or 31/01/2024 23:30, and a day as 2024-01-31 or 31/01/2024."
    return refusal("not-a-time", f"{excerpt(text)} is not a date or time", mend=mend)


def year_out_of_range(subject: str) -> Refusal:
    mend = f"Years run from {YEARS[0]} to {YEARS[-1]}."
    return refusal("year-out-of-range", f"{subject} is too far from the present", mend=mend)


def excerpt(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:60] + "…")


def _normalise(text: str) -> str:
    return re.sub("[\u2010-\u2013\u2212]", "-", " ".join(text.lower().split()))


def _year(digits: str, text: str) -> int:
    year = int(digits)
    if len(digits) == 2:
        return year + (2000 if year < _FIRST_OF_LAST_CENTURY else 1900)
    if year not in YEARS:
        raise year_out_of_range(text)
    return year


def _date(year: int, month: int, day: int, text: str) -> date:
    try:
        return date(year, month, day)
    except ValueError:
        raise not_a_time(text) from None


def _day_and_month(first: int, second: int, order: DateOrder | None, text: str) -> tuple[int, int]:
    day, month = (second, first) if order == "month-first" else (first, second)
    if 1 <= day <= 12 < month <= 31:
        other = "day-first" if order == "month-first" else "month-first"
        mend = f"If all the dates are {other}, give --date-order {other}; or write them as 2024-01-31."
        raise refusal("date-order", f"{text} can only be {other}", mend=mend)
    return day, month


def _clock(text: str) -> tuple[timedelta, str] | None:
    found = _CLOCK.fullmatch(text)
    if found is None or not (found["minute"] or found["half"]):
        return None
    hour = int(found["hour"])
    if found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    clock = timedelta(
        hours=hour,
        minutes=int(found["minute"] or 0),
        seconds=int(found["second"] or 0),
        microseconds=int((found["part"] or "").ljust(6, "0")),
    )
    return (clock, (found["zone"] or "").upper()) if clock <= timedelta(1) else None


def _part_of_day(decimals: str) -> timedelta:
    """To the second where the digits allow it, and otherwise to a spreadsheet's finest step."""
    places = len(decimals) - 1
    seconds = Fraction(int(decimals[1:]), 10**places) * _SECONDS_A_DAY
    tolerance = max(Fraction(_SECONDS_A_DAY, 10**places), Fraction(1, 100))
    if abs(seconds - round(seconds)) <= tolerance:
        return timedelta(seconds=round(seconds))
    return timedelta(milliseconds=round(seconds * 1000))
