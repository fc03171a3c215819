"""Numbers and times of day as authors write them for a symbol: 0.5, 5%, 1/3 and 17:00."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from fractions import Fraction

from semcode import decimals
from semcode.code.calendar import DAY, HOUR, MINUTE
from semcode.messages import Location, refusal

PURE_UNITS = ("ratio", "pu", "p.u.", "-")
TIME_OF_DAY_FORM = 'a time of day from "00:00" to "24:00"'

_TIME_OF_DAY = re.compile(r"([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?")


def is_pure(unit: str | None) -> bool:
    return not unit or unit in (*PURE_UNITS, "1")


def parse_number(text: str, unit: str | None = None, location: Location | None = None) -> Fraction | None:
    """Rounded to 12 places. `5%` is 0.05, except to a symbol whose unit is %, for which it is 5."""
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if not plain.endswith("%"):
        number = decimals.parse_ratio(plain)
        return number and decimals.rounded(number)
    number = decimals.parse(plain[:-1].rstrip())
    if number is None or re.search(r"%|\bper ?cent\b", unit or ""):
        return number
    if not is_pure(unit):
        mend = f"Give the value in {unit}, with no per cent sign."
        raise refusal("wrong-unit", f"{text} is a pure number, but the symbol is in {unit}", location, mend)
    return decimals.rounded(number / 100)


def parse_time_of_day(text: str) -> int | None:
    """The microseconds after midnight that a clock shows."""
    found = _TIME_OF_DAY.fullmatch(text.strip())
    if found is None:
        return None
    hours, minutes, seconds = map(int, found.groups("0"))
    clock = hours * HOUR + minutes * MINUTE + seconds * MINUTE // 60
    return clock if clock <= DAY else None


def format_time_of_day(clock: int) -> str:
    rest = datetime.min + timedelta(microseconds=clock % HOUR)
    return f"{clock // HOUR:02}{rest.time().isoformat('auto' if clock % MINUTE else 'minutes')[2:]}"
