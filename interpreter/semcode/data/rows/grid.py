"""A Code's calendar for arrays of times. Periods are arithmetic; days and weeks are looked up."""

from __future__ import annotations

from functools import cache

import numpy as np

from semcode.code.calendar import DAY, Calendar
from semcode.code.model import Code
from semcode.data.rows.spans import Integers, Spans, merged, ranges

_SPARE = 35 * DAY


class Grid:
    def __init__(self, code: Code) -> None:
        self.code, self.calendar = code, Calendar(code)
        self._offset = cache(self.calendar.offset)
        self._starts: dict[str, Integers] = {}

    def containing(self, index: str, times: Integers) -> Integers:
        return self.shifted(index, times, 0)

    def shifted(self, index: str, times: Integers, steps: Integers | int) -> Integers:
        """The start of the member that is so many after the one in which each time falls."""
        length = self.calendar.length(index)
        if self.code.indices[index].is_period or not len(times):
            origin = self.calendar.origin
            return ((times - origin) // length + steps) * length + origin
        reach = (int(np.abs(steps).max()) + 1) * length * 11 // 10
        starts = self._around(index, int(times.min()) - reach, int(times.max()) + reach)
        lengths = np.diff(starts)
        step = int(np.gcd.reduce(lengths))
        if len(times) < (starts[-1] - starts[0]) // step:
            return starts.take(np.searchsorted(starts, times, "right") + (steps - 1))
        # For many times it is quicker to table the member of each hour, or whatever step the starts keep to.
        members: Integers = np.repeat(np.arange(len(lengths)), lengths // step)
        places: Integers = members.take((times - starts[0]) // step)
        return starts.take(places + steps)

    def members(self, index: str, spans: Spans) -> Integers:
        """The start of each member that overlaps some time, in order."""
        whole = self.widened(index, spans)
        if self.code.indices[index].is_period or not len(whole):
            length, origin = self.calendar.length(index), self.calendar.origin
            return (
                ranges((whole[:, 0] - origin) // length, (whole[:, 1] - whole[:, 0]) // length) * length
                + origin
            )
        starts = self._around(index, whole[0, 0], whole[-1, 1])
        first, last = np.searchsorted(starts, whole.T)
        return starts[ranges(first, last - first)]

    def widened(self, index: str, spans: Spans) -> Spans:
        """Some time, with the rest of each member that it overlaps."""
        starts, finishes = self.containing(index, spans[:, 0]), self.shifted(index, spans[:, 1] - 1, 1)
        return np.stack([starts, finishes], axis=1) if len(spans) < 2 else merged(starts, finishes)

    def narrowed(self, index: str, spans: Spans) -> Spans:
        """The members that lie wholly within some time."""
        return merged(self.shifted(index, spans[:, 0] - 1, 1), self.containing(index, spans[:, 1]))

    def local(self, times: Integers) -> Integers:
        """What the local clock shows. Only on a day when it changes is each time looked up."""
        days, places = np.unique(times // DAY, return_inverse=True)
        opening, closing = (self._offsets(days * DAY + edge) for edge in (0, DAY - 1))
        offsets, is_changing = opening[places], (opening != closing)[places]
        offsets[is_changing] = self._offsets(times[is_changing])
        return times + offsets

    def _offsets(self, times: Integers) -> Integers:
        return np.fromiter(map(self._offset, times.tolist()), np.int64)

    def _around(self, index: str, first: int, last: int) -> Integers:
        known = self._starts.get(index)
        if known is None or first < known[0] or last >= known[-1]:
            if known is not None:
                first, last = min(first, known[0] + _SPARE), max(last, known[-1] - _SPARE)
            starts = self.calendar.members(index, int(first) - _SPARE, int(last) + _SPARE)
            known = self._starts[index] = np.fromiter(starts, np.int64)
        return known
