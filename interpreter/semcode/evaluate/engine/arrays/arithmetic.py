"""Exact decimal arithmetic on whole counts.

A product at 12 places rarely fits in 64 bits before it is rounded, and nearly always does afterwards. So the
quotient is estimated in floating point, and put right by its exact remainder. That remainder is small, so it
comes out right though the products that make it wrap around. Larger results go by Python's own integers.
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import numpy as np

from semcode import decimals
from semcode.analysis.operators import OPERATORS
from semcode.analysis.terms import MAX_EXPONENT
from semcode.decimals import LIMIT, PLACES
from semcode.evaluate.engine.arrays.columns import (
    NARROW,
    Array,
    Column,
    Mask,
    aligned,
    both,
    counts,
    is_known,
    number,
    rescaled,
    unless_all,
    with_room,
)
from semcode.evaluate.engine.arrays.segments import Segments

_SURE_BITS = 46
"""Fewer than an estimate has right, after a few operations on doubles."""


def calculate(sign: str, left: Column, right: Column) -> Column:
    if sign in "+-":
        return limited(exact_sum(sign, left, right))
    return limited(_product(left, right) if sign == "*" else _quotient(left, right))


def limited(column: Column) -> Column:
    limit = LIMIT * 10**column.scale
    if column.size < limit and not column.is_wide:
        return column
    column = counts(column.values, column.known, column.scale)
    if column.size < limit:
        return column
    return counts(column.values, both(column.known, np.abs(column.values) < limit), column.scale)


def exact_sum(sign: str, left: Column, right: Column) -> Column:
    left, right = aligned([left, right])
    values, known = OPERATORS[sign](left.values, right.values), both(left.known, right.known)
    size = left.size + right.size
    return Column(values, known, left.scale, size) if size < NARROW else counts(values, known, left.scale)


def _product(left: Column, right: Column) -> Column:
    scale = left.scale + right.scale
    return ratio(left, right, 10 ** max(scale - PLACES, 0), min(scale, PLACES))


def _quotient(left: Column, right: Column) -> Column:
    if len(right.values) == 1 and right.values[0] and right.known is None:
        reciprocal = Fraction(10**right.scale, int(right.values[0]))
        if decimals.rounded(reciprocal) == reciprocal:
            return _product(left, number(reciprocal))
    is_usable = right.values != 0
    signed = Column(np.where(right.values < 0, -left.values, left.values), left.known, 0, left.size)
    divisor = np.where(is_usable, np.abs(right.values), 1)
    factor = number(Fraction(10 ** (PLACES + right.scale - left.scale)))
    return ratio(signed, factor, divisor, PLACES).where(both(right.known, unless_all(is_usable)))


def ratio(left: Column, right: Column, divisor: Any, scale: int) -> Column:
    """The product of two counts over a positive divisor, to the nearest, as a count at some scale."""
    known, is_whole = both(left.known, right.known), isinstance(divisor, int) and divisor == 1
    if left.size * right.size >= NARROW and is_whole:
        left, right = (counts(one.values, one.known, one.scale) for one in (left, right))
    size, is_wide = (
        left.size * right.size,
        left.is_wide or right.is_wide or _largest(divisor) >= NARROW,
    )
    if size < NARROW and not is_wide:
        exact = left.values * right.values
        return Column(exact, known, scale, size) if is_whole else _nearest(exact, divisor, known, scale)
    if not is_wide:
        estimate = left.values.astype(float) * right.values
        if (found := corrected(left.values * right.values, estimate, divisor, scale)) is not None:
            return found.where(known)
    return _nearest(left.values.astype(object) * right.values.astype(object), divisor, known, scale)


def corrected(wrapped: Array, estimate: Array, divisor: Any, scale: int, error: float = 0) -> Column | None:
    """The nearest quotient of a number known modulo 2^64, and roughly. None if that is not enough."""
    quotient = estimate / divisor
    most, widest = np.abs(quotient).max(initial=0), float(_largest(divisor))
    if most >= NARROW / 2 or (most / 2**_SURE_BITS + 2) * widest + error / 2**_SURE_BITS >= NARROW:
        return None
    guess = quotient.astype(np.int64)
    return Column(
        _rounded_up(guess, wrapped - guess * divisor, divisor),
        None,
        scale,
        int(most * 1.001 + error / 2**_SURE_BITS) + 2,
    )


def _largest(divisor: Any) -> int:
    return divisor if isinstance(divisor, int) else int(divisor.max(initial=1))


def _nearest(exact: Array, divisor: Any, known: Any, scale: int) -> Column:
    if exact.dtype == object or _largest(divisor) >= NARROW:
        exact, divisor = exact.astype(object), np.asarray(divisor).astype(object)
    return counts(_rounded_up(0, exact, divisor), known, scale)


def _rounded_up(guess: Any, rest: Array, divisor: Any) -> Array:
    """guess + rest / divisor, to the nearest whole number, with ties away from zero."""
    whole = rest // divisor
    floor = guess + whole
    found: Array = floor + (2 * (rest - whole * divisor) + (floor >= 0) > divisor)
    return found


def rounded(column: Column, places: int, function: str = "round") -> Column:
    if places >= column.scale:
        return column
    unit = 10 ** (column.scale - places)
    if function == "round":
        found = _nearest(column.values, unit, column.known, places)
    else:
        values = column.values.astype(object) if unit >= NARROW else column.values
        found = counts(values // unit if function == "floor" else -(-values // unit), column.known, places)
    return limited(rescaled(found, max(places, 0)))


def power(base: Column, exponent: Column) -> Column:
    """Each product is rounded in turn. A row that has had all its factors is multiplied by 1."""
    exponent = whole(exponent)
    exponent = exponent.where(unless_all(np.abs(exponent.values) <= MAX_EXPONENT))
    powers = np.where(is_known(exponent), exponent.values, 0).astype(np.int64)
    found = number(Fraction(1))
    for done in range(np.abs(powers).max(initial=0)):
        found = calculate("*", found, _or_one(base, np.abs(powers) > done))
    if (powers < 0).any():
        found = calculate("/", _or_one(found, powers >= 0), _or_one(found, powers < 0))
    return found.where(both(base.known, exponent.known))


def _or_one(column: Column, rows: Mask) -> Column:
    """A column on some rows, and 1 on the others."""
    if rows.all():
        return column
    return counts(np.where(rows, column.values, 10**column.scale), column.known, column.scale)


def negative(column: Column) -> Column:
    return Column(-column.values, column.known, column.scale, column.size)


def absolute(column: Column) -> Column:
    return Column(np.abs(column.values), column.known, column.scale, column.size)


def extreme(function: str, left: Column, right: Column) -> Column:
    left, right = aligned([left, right])
    values = (np.minimum if function == "min" else np.maximum)(left.values, right.values)
    return Column(values, both(left.known, right.known), left.scale, max(left.size, right.size))


def comparison(sign: str, left: Column, right: Column) -> Column:
    left, right = aligned([left, right])
    return Column(OPERATORS[sign](left.values, right.values), both(left.known, right.known))


def whole(column: Column) -> Column:
    """For a subscript: no value unless the number is whole."""
    if column.scale == 0 and not column.is_wide:
        return column
    unit = 10**column.scale
    return counts(column.values // unit, both(column.known, unless_all(column.values % unit == 0)), 0)


def totals(column: Column, segments: Segments) -> Column:
    """The exact sum of each group of rows, whether they are known or not."""
    values = column.values
    fits = column.is_wide or column.size * segments.longest < NARROW
    if fits or np.abs(segments.reduced(np.add, values.astype(float))).max() < NARROW / 2:
        return counts(segments.reduced(np.add, values), None, column.scale)
    high, low = (
        segments.reduced(np.add, half).astype(object) for half in (values >> 31, values & (2**31 - 1))
    )
    return counts(high * 2**31 + low, None, column.scale)


def weighted_means(column: Column, weights: Array, starts: Array, divisor: Any) -> Column:
    """For each run of rows, the sum of count times weight over a divisor, at 12 places."""
    column = with_room(rescaled(column, PLACES), 1)
    if not column.is_wide:
        products = column.values * weights.astype(float)
        wrapped, estimate = (np.add.reduceat(one, starts) for one in (column.values * weights, products))
        error = np.add.reduceat(np.abs(products), starts).max(initial=0)
        if (found := corrected(wrapped, estimate, divisor, PLACES, error)) is not None:
            return found
    exact = np.add.reduceat(column.values.astype(object) * weights.astype(object), starts)
    return _nearest(exact, divisor, None, PLACES)
