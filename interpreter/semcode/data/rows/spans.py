"""Stretches of time, as an array with a row (start, finish) for each. They are in order and do not touch."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Spans = Integers
Owner = tuple[str, ...]
"""A member of each named index, such as a unit."""

NO_TIME: Spans = np.empty((0, 2), np.int64)


@dataclass(frozen=True)
class Times:
    """The time that each member of some named indices has."""

    keys: tuple[str, ...]
    spans: Mapping[Owner, Spans]

    def of(self, named: Sequence[str], owner: Owner) -> Spans:
        """For an owner that may have more indices than these keys."""
        key = owner if len(named) == len(self.keys) else tuple(owner[named.index(k)] for k in self.keys)
        return self.spans.get(key, NO_TIME)


def between(start: int, finish: int) -> Spans:
    return np.array([[start, finish]], np.int64) if start < finish else NO_TIME


def merged(starts: Integers, finishes: Integers) -> Spans:
    """From stretches in any order, which may overlap or be empty."""
    order = np.argsort(starts, kind="stable")
    order = order[starts[order] < finishes[order]]
    if not len(order):
        return NO_TIME
    starts, furthest = starts[order], np.maximum.accumulate(finishes[order])
    breaks = np.flatnonzero(starts[1:] > furthest[:-1])
    return np.stack([starts[np.append(0, breaks + 1)], furthest[np.append(breaks, -1)]], axis=1)


def union(many: Iterable[Spans]) -> Spans:
    kept = [spans for spans in many if len(spans)]
    if len(kept) <= 1:
        return kept[0] if kept else NO_TIME
    whole = hull(kept)
    if any(len(spans) == 1 and spans.tobytes() == whole.tobytes() for spans in kept):
        return whole
    return merged(*np.concatenate(kept).T)


def hull(many: Iterable[Spans]) -> Spans:
    """From the first start to the last finish, with no gaps."""
    kept = [spans for spans in many if len(spans)]
    return between(min(one[0, 0] for one in kept), max(one[-1, 1] for one in kept)) if kept else NO_TIME


def intersection(one: Spans, other: Spans) -> Spans:
    first = np.searchsorted(other[:, 1], one[:, 0], "right")
    counts = np.maximum(np.searchsorted(other[:, 0], one[:, 1]) - first, 0)
    ours, theirs = one[np.repeat(np.arange(len(one)), counts)], other[ranges(first, counts)]
    return merged(np.maximum(ours[:, 0], theirs[:, 0]), np.minimum(ours[:, 1], theirs[:, 1]))


def ranges(firsts: Integers, counts: Integers) -> Integers:
    """So many consecutive whole numbers from each first one, all in one array."""
    ends = np.cumsum(counts)
    found: Integers = np.arange(ends[-1] if len(ends) else 0) + np.repeat(firsts - ends + counts, counts)
    return found
