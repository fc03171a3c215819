"""Numbers and times as a report shows them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction

from semcode.code.calendar import to_time
from semcode.render.number_format import LEFT_OUT, amount, places_for
from semcode.render.report.sortable_tables import Cell

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_MINUTE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:00Z")
_NUMBER = re.compile(r"-?\d{1,30}(\.\d{1,30})?")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Figures:
    """One way of writing every amount of a target, so that their decimal points line up."""

    unit: str
    places: int

    @classmethod
    def of(cls, unit: str | None, values: Iterable[Fraction | None]) -> Figures:
        return cls(unit or "", places_for(unit, values))

    def plain(self, value: Fraction | None) -> str:
        return LEFT_OUT if value is None else amount(value, self.places).replace("-", "−")

    def signed(self, value: Fraction | None) -> str:
        """A change too small to show keeps its sign, so that it is not taken for none."""
        if not value:
            return self.plain(value)
        return ("+" if value > 0 else "−") + self.plain(abs(value))

    def size(self, value: Fraction) -> str:
        """For a sentence, which gives the direction in words."""
        least = Fraction(1, 10**self.places)
        figure = f"less than {self.plain(least)}" if 0 < abs(value) < least / 2 else self.plain(abs(value))
        return f"{figure}\N{NO-BREAK SPACE}{self.unit}" if self.unit else figure


def written_pair(before: str | None, after: str | None, unit: str | None) -> tuple[str, str]:
    """A value under two versions, rounded unless that would hide their difference."""
    if before and after and _NUMBER.fullmatch(before) and _NUMBER.fullmatch(after):
        values = Fraction(before), Fraction(after)
        was, now = map(Figures.of(unit, values).plain, values)
        if was != now:
            return was, now
    return before or "no value", after or "no value"


def written_key(text: str) -> Cell:
    """A member of an index: a time is shown in words, and a time or a number sorts by its value."""
    with suppress(ValueError):
        if _DATE.fullmatch(text):
            return Cell(written_time(date.fromisoformat(text)), date.fromisoformat(text).toordinal())
        if _MINUTE.fullmatch(text):
            moment = datetime.fromisoformat(text)
            return Cell(f"{written_time(moment)} UTC", to_time(moment))
    return Cell(text, Fraction(text) if _NUMBER.fullmatch(text) else None)


def written_time(moment: date) -> str:
    """In English whatever the locale, like the rest of the report."""
    day = f"{moment.day} {_MONTHS[moment.month - 1]} {moment.year}"
    return f"{day} {moment:%H:%M}" if isinstance(moment, datetime) else day
