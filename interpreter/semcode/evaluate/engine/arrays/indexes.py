"""Finding rows by their keys: one row, a group of them, or the latest up to some time."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from semcode.code.calendar import FOREVER
from semcode.data.rows.spans import Integers, ranges
from semcode.evaluate.engine.arrays.columns import (
    NARROW,
    Column,
    Mask,
    Selection,
    all_known,
    both,
    spread,
    unless_all,
)


class _Scale:
    """The values of one key as small whole numbers, in the same order."""

    def __init__(self, values: Integers, by_rank: bool = False) -> None:
        low, high, self._step = int(values.min()), int(values.max()), 1
        self._ranked = np.unique(values) if by_rank else None
        if high - low > len(values) and not by_rank:
            # The first few suggest the step of a grid, and any that are off it settle the matter.
            self._step = int(np.gcd.reduce(values[:16] - low, initial=high - low))
        whole = values if self._step == 1 else values // self._step
        if self._step > 1 and (rests := values - whole * self._step - low % self._step).any():
            self._step = int(np.gcd.reduce(rests[rests != 0], initial=self._step))
            whole = values // self._step
        self._first, self._rest = divmod(low, self._step)
        self.count = high // self._step - self._first + 1 if self._ranked is None else len(self._ranked)
        self.own = whole - self._first if self._ranked is None else np.searchsorted(self._ranked, values)

    def digits(self, key: Column) -> tuple[Integers, Mask | None]:
        """Those of other rows, and whether each has one."""
        if self._ranked is not None:
            digits = np.searchsorted(self._ranked, key.values)
            return digits, self._ranked.take(digits, mode="clip") == key.values
        whole, least, most, rest = key.in_steps(self._step)
        digits = whole - self._first
        is_on = None if rest == self._rest else key.values - whole * self._step == self._rest
        is_within = self._first <= least and most < self._first + self.count
        return digits, both(is_on, None if is_within else digits.view(np.uint64) < self.count)


class Encoding:
    """Several keys as one whole number, which sorts as they do."""

    def __init__(self, keys: Sequence[Integers], size: int, most: int = NARROW) -> None:
        self._scales: list[tuple[_Scale | None, _Scale]] = []
        self.codes, self.count, self._is_empty = np.zeros(size, np.int64), 1, not size
        for values in (spread(key, size) for key in keys if size):
            earlier, own = None, _Scale(values)
            if self.count * own.count >= most:
                earlier, own = _Scale(self.codes, by_rank=True), _Scale(values, by_rank=True)
                self.codes, self.count = earlier.own, earlier.count
            self.codes = own.own if self.count == 1 else self.codes * own.count + own.own
            self.count *= own.count
            self._scales.append((earlier, own))

    def of(self, keys: Sequence[Column]) -> tuple[Integers, Mask | None]:
        """The codes of other rows, and whether each has one."""
        codes, valid = np.zeros(1, np.int64), all_known(keys)
        if self._is_empty or any(not len(key.values) for key in keys):
            return codes, np.zeros(1, bool)
        for place, ((earlier, own), key) in enumerate(zip(self._scales, keys, strict=True)):
            if earlier:
                codes, is_among = earlier.digits(Column(codes))
                valid = both(valid, is_among)
            digits, is_among = own.digits(key)
            codes, valid = codes * own.count + digits if place else digits, both(valid, is_among)
        return codes, valid


def sorting(codes: Integers) -> Selection:
    return Selection(None if (codes[1:] >= codes[:-1]).all() else np.argsort(codes, kind="stable"))


def run_starts(codes: Integers) -> Integers:
    return np.flatnonzero(np.concatenate([np.ones(min(len(codes), 1), bool), codes[1:] != codes[:-1]]))


class Groups:
    """Rows that have the same keys. Within a group they keep their order."""

    def __init__(self, keys: Sequence[Integers], size: int) -> None:
        self._encoding = Encoding(keys, size)
        self.order = sorting(self._encoding.codes)
        codes = self.order.of(self._encoding.codes)
        self.starts = run_starts(codes)
        self._codes, self._size = codes[self.starts], size
        self._first_rows = self.starts if self.order.rows is None else self.order.rows[self.starts]
        self._direct: Integers | None = None

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def firsts(self) -> Selection:
        """The first row of each group."""
        return Selection(self._first_rows)

    @property
    def numbers(self) -> Integers:
        """The group of each row."""
        numbers = np.repeat(np.arange(len(self)), np.diff(self.starts, append=self._size))
        if self.order.rows is not None:
            numbers[self.order.rows] = numbers.copy()
        return numbers

    def find(self, keys: Sequence[Column]) -> Selection:
        """The group that has each row of these keys."""
        codes, valid = self._encoding.of(keys)
        if not len(self):
            return Selection(codes, valid)
        if self._encoding.count == len(self):
            return Selection(codes, valid if valid is None else unless_all(valid))
        if self._encoding.count <= 8 * max(len(self), len(codes)):
            if self._direct is None:
                direct = np.full(self._encoding.count, -1)
                direct[self._codes] = np.arange(len(self))
                self._direct = direct
            groups = self._direct.take(codes, mode="clip")
            found = groups >= 0
        else:
            groups = np.searchsorted(self._codes, codes)
            found = self._codes.take(groups, mode="clip") == codes
        return Selection(groups, unless_all(found if valid is None else found & valid))

    def find_row(self, keys: Sequence[Column]) -> Selection:
        """The first row that has each row of these keys."""
        groups = self.find(keys)
        if not len(self) or (self.order.rows is None and len(self) == self._size):
            return groups
        return Selection(groups.of(self._first_rows), groups.found)

    def counts(self, groups: Selection, size: int) -> Integers:
        """How many rows each of some groups has."""
        if not len(self):
            return np.zeros(size, np.int64)
        found = groups.of(np.diff(self.starts, append=self._size))
        return spread(found if groups.found is None else found * groups.found, size)

    def members(self, groups: Selection, counts: Integers) -> Selection:
        """The rows of each of some groups, end to end."""
        rows = ranges(spread(groups.of(self.starts), len(counts)), counts) if len(self) else counts[:0]
        return self.order.narrowed(Selection(rows))


class Timeline:
    """Rows in order of their keys and then of a time."""

    def __init__(self, keys: Sequence[Integers], times: Integers) -> None:
        finite = times[times > -FOREVER]
        self._low, self._high = (int(finite.min()) - 1, int(finite.max())) if len(finite) else (0, 0)
        self._width, self._ranked = self._high - self._low + 1, None
        self._encoding = Encoding(keys, len(times), NARROW // self._width)
        if self._encoding.count * self._width >= NARROW:
            self._encoding, self._ranked = Encoding(keys, len(times), 1), np.unique(times)
            self._width = len(self._ranked) + 1
        codes = self._encoding.codes * self._width + self._offsets(times)
        self.order = sorting(codes)
        self._codes, self.times = self.order.of(codes), self.order.of(times)
        self.groups = self.order.of(self._encoding.codes)

    def latest(self, keys: Sequence[Column], time: Column) -> Selection:
        """The place, in order, of the last row that has these keys and is at or before each time."""
        groups, valid = self._encoding.of(keys)
        places = self._after(groups, time.values) - 1
        if not len(self.times):
            return Selection(places, valid)
        found = (places >= 0) & (self.groups.take(places, mode="clip") == groups)
        known = both(valid, time.known)
        return Selection(places, unless_all(found if known is None else found & known))

    def between(self, keys: Sequence[Column], start: Integers, finish: Integers) -> tuple[Integers, Integers]:
        """The times that lie strictly inside each stretch, each beside the number of its stretch."""
        groups, valid = self._encoding.of(keys)
        first = self._after(groups, start)
        counts = (self._after(groups, finish - 1) - first) * (True if valid is None else valid)
        return np.repeat(np.arange(len(counts)), counts), self.times[ranges(first, counts)]

    def _after(self, groups: Integers, times: Integers) -> Integers:
        return np.searchsorted(self._codes, groups * self._width + self._offsets(times), "right")

    def _offsets(self, times: Integers) -> Integers:
        if self._ranked is not None:
            return np.searchsorted(self._ranked, times, "right")
        offsets: Integers = times.clip(self._low, self._high) - self._low
        return offsets


def sort_keys(column: Column) -> list[Integers]:
    """Keys that tell apart the values of a column, even if they are wide or not known."""
    values = np.unique(column.values, return_inverse=True)[1] if column.is_wide else column.values
    if column.known is None:
        return [values.astype(np.int64, copy=False)]
    return [column.known.astype(np.int64), (values * column.known).astype(np.int64, copy=False)]
