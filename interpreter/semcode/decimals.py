"""The arithmetic that every amount follows: 12 decimal places, ties away from zero."""

import re
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

PLACES = 12
LIMIT = 10**13
"""A value of this size or more is an error."""

_PLAIN = re.compile(r"[+-]?([0-9]{1,60}(\.[0-9]{0,60})?|\.[0-9]{1,60})([eE][+-]?[0-9]{1,2})?")


def nearest(numerator: int, denominator: int) -> int:
    """The whole number nearest to a quotient, ties away from zero."""
    size = (2 * abs(numerator) + abs(denominator)) // (2 * abs(denominator))
    return size if (numerator < 0) == (denominator < 0) else -size


def rounded(value: Fraction, places: int = PLACES) -> Fraction:
    unit = Fraction(10) ** -places
    return nearest(*(value / unit).as_integer_ratio()) * unit


def rounded_by(function: str, value: Fraction, places: int) -> Fraction:
    """As `round`, `floor` or `ceiling` does in a rule."""
    if function == "round":
        return rounded(value, places)
    unit = Fraction(10) ** -places
    return (floor(value / unit) if function == "floor" else ceil(value / unit)) * unit


def parse(text: str) -> Fraction | None:
    """A number as written, rounded to 12 places; None if the text is not a number."""
    return rounded(Fraction(Decimal(text))) if _PLAIN.fullmatch(text) else None


def parse_ratio(text: str) -> Fraction | None:
    """A number, or the exact quotient of two such as 1/3; None if the text is neither."""
    top, slash, bottom = text.partition("/")
    numerator, denominator = parse(top.strip()), parse(bottom.strip() if slash else "1")
    return numerator / denominator if numerator is not None and denominator else None


def places_of(value: Fraction) -> int:
    """How many decimal places a rounded value uses."""
    return next(places for places in range(PLACES + 1) if 10**places % value.denominator == 0)


def written(value: Fraction) -> str:
    """A rounded value in full, with no exponent and no trailing zeros."""
    places = places_of(value)
    return format(Decimal(f"{int(value * 10**places)}e-{places}"), "f")
