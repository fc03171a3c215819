"""How many decimal places a number shows, and its text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from semcode import decimals

LEFT_OUT = "left out"
"""Stands for an amount that has no value, for want of an input."""

_MOST_PLACES = 6
_MONEY = re.compile(r"[A-Z]{3}\b|[€£$]")


def is_money(unit: str | None) -> bool:
    """Whether it is a sum of money or a price."""
    return bool(_MONEY.match(unit or ""))


def places_shown(unit: str | None, used: int) -> int:
    """Money is shown to the cent, and other numbers to the places that they use."""
    return 2 if is_money(unit) else min(used, _MOST_PLACES)


def amount(value: Fraction, places: int = 2) -> str:
    return f"{Decimal(decimals.written(decimals.rounded(value, places))):,.{places}f}"


def places_for(unit: str | None, numbers: Iterable[Fraction | None]) -> int:
    return places_shown(unit, places_used(numbers))


def places_used(numbers: Iterable[Fraction | None]) -> int:
    return max((decimals.places_of(number) for number in numbers if number), default=0)
