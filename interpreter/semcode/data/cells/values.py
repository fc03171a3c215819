"""One value as a user wrote it: in a cell, a setting or an option."""

from __future__ import annotations

import unicodedata
from datetime import timedelta
from fractions import Fraction

from semcode import decimals
from semcode.code.calendar import Calendar
from semcode.code.model import TIME_OF_DAY, Code, Index, IndexKind, Sort, Symbol, Type, Value
from semcode.code.value_notation import TIME_OF_DAY_FORM, format_time_of_day, parse_number
from semcode.data.cells.date_notation import DateOrder, excerpt, read_time_of_day
from semcode.data.cells.instants import TimeReader
from semcode.data.cells.zones import zone_named
from semcode.messages import Refusal, did_you_mean, listed, refusal

_BOOLEANS = dict.fromkeys(("true", "y", "yes", "1"), True) | dict.fromkeys(("false", "n", "no", "0"), False)


def parse_value(
    text: str,
    type: Type,
    code: Code,
    calendar: Calendar,
    timezone: str,
    order: DateOrder | None = None,
    unit: str | None = None,
) -> Value:
    """The value that text stands for. A time with no offset is in `timezone`."""
    text = text.strip()
    index = code.indices.get(type.index or "")
    match type.sort:
        case Sort.NUMBER:
            return _whole_number(text, index) if index else _number(text, parse_number(text, unit))
        case Sort.BOOLEAN:
            return _boolean(text)
        case Sort.NAME:
            return _name(text, type.values or (index.values if index else ()))
        case Sort.TIME if type == TIME_OF_DAY:
            return _time_of_day(text)
        case Sort.TIME:
            return TimeReader(code, calendar, index, zone_named(timezone), order).read(text)


def allowed_range(symbol: Symbol) -> str:
    limits = (("at least", symbol.at_least), ("at most", symbol.at_most))
    return listed(f"{words} {decimals.written(limit)}" for words, limit in limits if limit is not None)


def is_in_range(value: Fraction, symbol: Symbol) -> bool:
    return (symbol.at_least is None or value >= symbol.at_least) and (
        symbol.at_most is None or value <= symbol.at_most
    )


def written_value(value: Value, type: Type, calendar: Calendar) -> str:
    if type == TIME_OF_DAY:
        return format_time_of_day(int(value))
    if type.sort is Sort.TIME:
        return calendar.written(type.index, int(value))
    if type.sort is Sort.NUMBER:
        return decimals.written(Fraction(value))
    return str(value).lower() if type.sort is Sort.BOOLEAN else str(value)


def not_a_number(text: str) -> Refusal:
    mend = "Write digits with a decimal point and nothing else, as in -1234.5."
    return refusal("not-a-number", f"{excerpt(text)} is not a number", mend=mend)


def too_large(text: str) -> Refusal:
    return refusal(
        "too-large", f"{excerpt(text)} is too large", mend="A value must be less than 10^13 in size."
    )


def _number(text: str, number: Fraction | None) -> Fraction:
    if number is None:
        raise not_a_number(text)
    if abs(number) >= decimals.LIMIT:
        raise too_large(text)
    return number


def _whole_number(text: str, index: Index) -> Fraction:
    number = _number(text, decimals.parse(text))
    if number.denominator != 1:
        raise refusal("not-whole", f"{excerpt(text)} is not a whole number")
    if index.kind is IndexKind.COUNTED and not 1 <= number <= index.count:
        raise refusal("out-of-range", f"{text} is not from 1 to {index.count}")
    return number


def _time_of_day(text: str) -> int:
    found = read_time_of_day(text)
    if found is None or found[1]:
        mend = "Write it as 17:30, on the Code's own clock, with no date or offset."
        raise refusal("not-a-time", f"{excerpt(text)} is not {TIME_OF_DAY_FORM}", mend=mend)
    return found[0] // timedelta(microseconds=1)


def _boolean(text: str) -> bool:
    boolean = _BOOLEANS.get(text.lower().removesuffix(".0") if text[:1].isdigit() else text.lower())
    if boolean is None:
        mend = "Write true or false, Y or N, or 1 or 0."
        raise refusal("not-a-boolean", f"{excerpt(text)} is neither true nor false", mend=mend)
    return boolean


def _name(text: str, allowed: tuple[str, ...]) -> str:
    if not text:
        raise refusal("blank-value", "a name cannot be blank")
    if text not in allowed:
        # Names that look the same must not become two members.
        text = unicodedata.normalize("NFC", text).replace("\N{NO-BREAK SPACE}", " ")
    if allowed and text not in allowed:
        problem = f"{excerpt(text)} is not one of {listed(allowed, 'or')}"
        raise refusal("unknown-value", problem, mend=did_you_mean(text, allowed))
    return text
