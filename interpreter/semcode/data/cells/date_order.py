"""Checks that all the dates in a column have their day and month in the same order."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from datetime import date

from semcode.data.cells.date_notation import DateOrder, Moment, read_moment
from semcode.messages import Message, Refusal, refusal

_IN_FIGURES = re.compile(r"(?<![\d:./-])\d\d?([-/.])\d\d?\1\d\d")
_WRITE_ISO = "Write them all in one order, or as 2024-01-31."


class DateOrderCheck:
    def __init__(self, texts: Collection[str], order: DateOrder | None) -> None:
        self._order = order
        self._moments: dict[str, Moment] = {}
        if any(map(_IN_FIGURES.search, texts)):
            for text in sorted(texts):
                with suppress(Refusal):
                    self._moments[text] = read_moment(text, order)
        self._order_dependent = {
            text: moment for text, moment in self._moments.items() if moment.depends_on_order
        }
        self._unambiguous = next(
            (text for text, moment in self._order_dependent.items() if moment.day.day > 12), None
        )
        self._has_swaps = self._seem_swapped()

    def check(self, text: str) -> None:
        """Refuses a date whose order differs from that of the others."""
        if not self._unambiguous:
            return
        if (moment := self._moments.get(text)) is None:
            self._refuse_other_order(text)
        elif (
            self._has_swaps and not moment.depends_on_order and moment.day != _swap_day_and_month(moment.day)
        ):
            problem = f"{text} seems to have had its day and month swapped, unlike {self._unambiguous}"
            mend = (
                "A spreadsheet does this to dates in an order that it does not expect. Go back to the source."
            )
            raise refusal("mixed-dates", problem, mend=mend)

    def assumption(self) -> Message | None:
        """A note of how the dates were read, if nobody said and none of them shows it."""
        if self._order or not all(moment.is_ambiguous for moment in self._order_dependent.values()):
            return None
        for text, moment in self._order_dependent.items():
            if moment.day.day != moment.day.month:
                said = f"dates are read day first, so {text} is on {moment.day.day} {moment.day:%B %Y}"
                mend = "Give --date-order day-first to confirm this, or month-first to change it."
                return Message("assumed-day-first", said, mend=mend, severity="note")
        return None

    def _refuse_other_order(self, text: str) -> None:
        try:
            read_moment(text, self._order)
        except Refusal as refused:
            if (message := refused.messages[0]).code == "date-order":
                problem = f"{message.text}, but {self._unambiguous} can only be {self._order or 'day-first'}"
                raise Refusal(replace(message, code="mixed-dates", text=problem, mend=_WRITE_ISO)) from None

    def _seem_swapped(self) -> bool:
        """A spreadsheet that expects the other order converts days 1 to 12 wrongly, and leaves the rest."""
        left = [moment.day for moment in self._order_dependent.values()]
        converted = [moment.day for moment in self._moments.values() if not moment.depends_on_order]
        if not left or any(day.day <= 12 for day in left) or any(day.day > 12 for day in converted):
            return False
        return _days_spanned([*left, *map(_swap_day_and_month, converted)]) < _days_spanned(
            [*left, *converted]
        )


def _swap_day_and_month(day: date) -> date:
    return day.replace(month=day.day, day=day.month)


def _days_spanned(days: Collection[date]) -> int:
    return (max(days) - min(days)).days
