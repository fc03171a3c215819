"""One value as a user wrote it: in a cell, a setting or an option."""

from __future__ import annotations

import re
from datetime import UTC, date, datetime, time, tzinfo
from fractions import Fraction
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from semcode import decimals
from semcode.code.calendar import MINUTE, Calendar, to_time
from semcode.code.model import Code, Index, IndexKind, Sort, Symbol, Type, Value
from semcode.messages import Refusal, did_you_mean, listed, refusal

_TRUTHS = {
    "true": True,
    "y": True,
    "yes": True,
    "1": True,
    "false": False,
    "n": False,
    "no": False,
    "0": False,
}
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6}0*)?)? ?(Z|[+-]\d\d(:?\d\d)?)?)?", re.ASCII)
_YEARS = range(1900, 2201)
_TIMES = range(*(to_time(datetime(year, 1, 1, tzinfo=UTC)) for year in (_YEARS.start, _YEARS.stop)))
_YEARS_MEND = f"Years run from {_YEARS[0]} to {_YEARS[-1]}."


def parse_value(text: str, type: Type, code: Code, calendar: Calendar, timezone: str) -> Value:
    """The value that text stands for. A time with no offset is in `timezone`."""
    text = text.strip()
    index = code.indices.get(type.index or "")
    match type.sort:
        case Sort.NUMBER:
            return _whole(text, index) if index else _number(text)
        case Sort.BOOLEAN:
            return _truth(text)
        case Sort.NAME:
            return _name(text, type.values or (index.values if index else ()))
        case Sort.TIME:
            return _time(text, index, calendar, zone_named(timezone))


def zone_named(name: str) -> tzinfo:
    try:
        return UTC if name == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        mend = "Give a name such as UTC or Europe/London."
        raise refusal("unknown-timezone", f"{name!r} is not a time zone", mend=mend) from None


def checked_instant(instant: int, index: Index | None, calendar: Calendar) -> int:
    """An instant, if it is a believable one and starts a member of its index."""
    if instant not in _TIMES:
        raise refusal("year-out-of-range", "this time is too far from the present", mend=_YEARS_MEND)
    if index and index.span and calendar.containing(index.name, instant) != instant:
        mend = "Name it by its date."
        if index.is_period:
            mend = f"Name it by its start; one starts every {calendar.length(index.name) // MINUTE} minutes."
        text = f"{calendar.written(None, instant)} is not the start of a {index.title}"
        raise refusal("off-grid", text, mend=mend)
    return instant


def allowed_range(symbol: Symbol) -> str:
    limits = (("at least", symbol.at_least), ("at most", symbol.at_most))
    return listed(f"{words} {decimals.written(limit)}" for words, limit in limits if limit is not None)


def is_in_range(value: Fraction, symbol: Symbol) -> bool:
    return (symbol.at_least is None or value >= symbol.at_least) and (
        symbol.at_most is None or value <= symbol.at_most
    )


def written_value(value: Value, type: Type, calendar: Calendar) -> str:
    if type.sort is Sort.TIME:
        return calendar.written(type.index, int(value))
    if type.sort is Sort.NUMBER:
        return decimals.written(Fraction(value))
    return str(value).lower() if type.sort is Sort.BOOLEAN else str(value)


def not_a_number(text: str) -> Refusal:
    mend = "Write digits with a decimal point and nothing else, as in -1234.5."
    return refusal("not-a-number", f"{_shown(text)} is not a number", mend=mend)


def too_large(text: str) -> Refusal:
    return refusal(
        "too-large", f"{_shown(text)} is too large", mend="A value must be less than 10^13 in size."
    )


def _shown(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:60] + "…")


def _number(text: str) -> Fraction:
    number = decimals.parse(text)
    if number is None:
        raise not_a_number(text)
    if abs(number) >= decimals.LIMIT:
        raise too_large(text)
    return number


def _whole(text: str, index: Index) -> Fraction:
    number = _number(text)
    if number.denominator != 1:
        raise refusal("not-whole", f"{_shown(text)} is not a whole number")
    if index.kind is IndexKind.COUNTED and not 1 <= number <= index.count:
        raise refusal("out-of-range", f"{text} is not from 1 to {index.count}")
    return number


def _truth(text: str) -> bool:
    truth = _TRUTHS.get(text.lower().removesuffix(".0") if text[:1].isdigit() else text.lower())
    if truth is None:
        mend = "Write true or false, Y or N, or 1 or 0."
        raise refusal("not-a-boolean", f"{_shown(text)} is neither true nor false", mend=mend)
    return truth


def _name(text: str, allowed: tuple[str, ...]) -> str:
    if not text:
        raise refusal("blank-value", "a name cannot be blank")
    if allowed and text not in allowed:
        problem = f"{_shown(text)} is not one of {listed(allowed, 'or')}"
        raise refusal("unknown-value", problem, mend=did_you_mean(text, allowed))
    return text


def _time(text: str, index: Index | None, calendar: Calendar, zone: tzinfo) -> int:
    moment = _moment(text)
    if index and index.span and not index.is_period and moment.tzinfo is None and moment.time() == time():
        return _member_named(moment.date(), index, calendar)
    instant = to_time(moment) if moment.tzinfo else _local_instant(moment, zone, text)
    return checked_instant(instant, index, calendar)


def _moment(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text) if _ISO.fullmatch(text) else None
    except ValueError:
        moment = None
    if moment is None:
        mend = "Write a time as 2024-01-31T23:30Z, and a day as 2024-01-31."
        raise refusal("not-a-time", f"{_shown(text)} is not a date or time", mend=mend)
    if moment.year not in _YEARS:
        raise refusal("year-out-of-range", f"{text} is too far from the present", mend=_YEARS_MEND)
    return moment


def _member_named(day: date, index: Index, calendar: Calendar) -> int:
    member = calendar.member_named(index.name, day)
    if member is None:
        around = calendar.containing(index.name, to_time(datetime.combine(day, time(12), UTC)))
        mend = f"That day is in the one named {calendar.written(index.name, around)}."
        raise refusal("off-grid", f"{day} does not name a {index.title}", mend=mend)
    return member


def _local_instant(moment: datetime, zone: tzinfo, text: str) -> int:
    first, second = (to_time(moment.replace(tzinfo=zone, fold=fold)) for fold in (0, 1))
    mend = "Give the time with its offset, as in +01:00, or in UTC."
    if first < second:
        raise refusal("repeated-time", f"{text} came twice in {zone}, as the clocks went back", mend=mend)
    if first > second:
        raise refusal("skipped-time", f"{text} never came in {zone}, as the clocks went forward", mend=mend)
    return first
