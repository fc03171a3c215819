"""A value on each of many rows.

A fault of any kind is a row that is not known, and no operation raises an error, so a branch may be computed
on rows that do not take it. An array of one element stands for the same on every row.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from semcode import decimals
from semcode.data.rows.spans import Integers

Array = NDArray[Any]
Mask = NDArray[np.bool_]

NARROW = 2**62
"""Counts below this size are 64-bit, with room to add two of them. The rest are Python's own integers."""


@dataclass(eq=False, slots=True)
class Column:
    """A number is a whole count of 10^-`scale`; a time is in microseconds; and a name is a code for it."""

    values: Array
    known: Mask | None = None
    """None where every row is known."""
    scale: int = 0
    size: int = 0
    """No count is further from zero, even on a row that is not known."""
    since: tuple[Column, int] | None = None
    """Set for a time that is so long after another, so that `h+1-1` is known to be `h`."""
    within: Column | None = None
    """Set for a point of continuous time: a time that is on the same piece of every signal."""

    _steps: dict[int, tuple[Integers, int, int, int | None]] | None = None

    def in_steps(self, step: int) -> tuple[Integers, int, int, int | None]:
        """For a key: its quotients by a step, the least and greatest, and any remainder common to all."""
        found = self._steps = self._steps or {}
        if step not in found:
            whole, rest = self.values, 0 if step == 1 else None
            if step > 1:
                rests = self.values - (whole := self.values // step) * step
                rest = int(rests[0]) if rests.min() == rests.max() else None
            found[step] = whole, int(whole.min()), int(whole.max()), rest
        return found[step]

    @property
    def is_wide(self) -> bool:
        return bool(self.values.dtype == object)

    def where(self, known: Mask | None) -> Column:
        """With no value on the other rows."""
        if known is None or known is self.known:
            return self
        return Column(self.values, both(self.known, known), self.scale, self.size)


def number(value: Fraction) -> Column:
    scale = decimals.places_of(value)
    return counts(np.array([int(value * 10**scale)], object), None, scale)


def counts(values: Array, known: Mask | None, scale: int) -> Column:
    """Numbers whose size is measured, in the narrowest type that holds them."""
    if known is not None and len(known) <= len(values):
        values = np.where(known, values, 0)
    size = max(-int(values.min()), int(values.max())) if len(values) else 0
    return Column(values.astype(np.int64 if size < NARROW else object, copy=False), known, scale, size)


def missing(is_truth: bool = False) -> Column:
    return Column(np.zeros(1, bool if is_truth else np.int64), np.zeros(1, bool))


def both(*masks: Mask | None) -> Mask | None:
    found = None
    for mask in masks:
        if mask is not None and mask is not found:
            found = mask if found is None else found & mask
    return found


def unless_all(mask: Mask) -> Mask | None:
    return None if mask.all() else mask


def all_known(columns: Iterable[Column]) -> Mask | None:
    return both(*(column.known for column in columns))


def is_known(column: Column) -> Mask:
    return np.ones(1, bool) if column.known is None else column.known


def is_true(column: Column) -> Mask:
    return column.values if column.known is None else column.values & column.known


def is_false(column: Column) -> Mask:
    return ~column.values if column.known is None else ~column.values & column.known


def spread(values: Array, size: int) -> Array:
    """With an element for each row."""
    return values if len(values) == size else np.repeat(values, size)


def with_room(column: Column, factor: int) -> Column:
    """Ready to be multiplied by a factor: its size is measured if that may keep it in 64 bits."""
    if column.size * factor >= NARROW and not column.is_wide:
        column = counts(column.values, column.known, column.scale)
    if max(column.size, 1) * factor < NARROW or column.is_wide:
        return column
    return Column(column.values.astype(object), column.known, column.scale, column.size)


def rescaled(column: Column, scale: int) -> Column:
    if scale == column.scale:
        return column
    factor = 10 ** (scale - column.scale)
    column = with_room(column, factor)
    return Column(column.values * factor, column.known, scale, column.size * factor)


def aligned(columns: Sequence[Column]) -> list[Column]:
    scale = max(column.scale for column in columns)
    return [rescaled(column, scale) for column in columns]


@dataclass(eq=False, slots=True)
class Selection:
    """For each row of a result, the row of a source that it comes from."""

    rows: Integers | None
    """None where each row is the source's own."""
    found: Mask | None = None
    _taken: dict[Column, Column] = field(default_factory=dict)

    def take(self, column: Column) -> Column:
        """The same column always gives the same object, so that what is known of it is found again."""
        if self.rows is None:
            return column.where(self.found)
        if column not in self._taken:
            self._taken[column] = self.take_once(column)
        return self._taken[column]

    def take_once(self, column: Column) -> Column:
        if not len(column.values):
            return missing(column.values.dtype == bool)
        known = both(None if column.known is None else self.of(column.known), self.found)
        within = column.within and self.take(column.within)
        return Column(self.of(column.values), known, column.scale, column.size, within=within)

    def of(self, values: Array) -> Array:
        return values if self.rows is None or len(values) == 1 else values.take(self.rows, mode="clip")

    def narrowed(self, other: Selection) -> Selection:
        return other if self.rows is None else Selection(other.of(self.rows))


@dataclass(frozen=True, slots=True)
class Branch:
    """The value on the rows that take a branch."""

    rows: Mask
    column: Column
    is_compact: bool = False
    """Whether the column has those rows alone."""


def combined(size: int, branches: Sequence[Branch], is_truth: bool) -> Column:
    """Each row from the one branch that it takes. A row that takes none has no value."""
    if not branches:
        return missing(is_truth)
    columns = aligned([branch.column for branch in branches])
    (first, *_), kind = columns, np.result_type(*(column.values for column in columns))
    values = np.zeros(size, kind) if branches[0].is_compact else np.array(spread(first.values, size), kind)
    known = np.zeros(size, bool)
    for branch, column in zip(branches, columns, strict=True):
        if branch.is_compact:
            rows = np.flatnonzero(branch.rows)
            values[rows], known[rows] = column.values, is_known(column)
            continue
        if branch is not branches[0]:
            _overlay(values, column.values, branch.rows)
        known |= branch.rows if column.known is None else branch.rows & column.known
    return Column(values, unless_all(known), first.scale, max(column.size for column in columns))


def _overlay(values: Array, others: Array, rows: Mask) -> None:
    """Arithmetic is several times quicker than a masked copy, which branches on each row."""
    if values.dtype == np.int64:
        values += (others - values) * rows
    elif values.dtype == bool:
        values ^= (others ^ values) & rows
    else:
        np.copyto(values, others, where=rows)


def concatenated(parts: Sequence[tuple[Column, int]]) -> Column:
    """Columns end to end, each with its number of rows."""
    columns, sizes = aligned([column for column, _ in parts]), [size for _, size in parts]
    values = np.concatenate([spread(column.values, n) for column, n in zip(columns, sizes, strict=True)])
    known = np.concatenate([spread(is_known(column), n) for column, n in zip(columns, sizes, strict=True)])
    return Column(values, unless_all(known), columns[0].scale, max(column.size for column in columns))
