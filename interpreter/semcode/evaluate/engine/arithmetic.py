"""Exact decimal arithmetic on whole numbers, in the narrowest type that is sure to hold them.

DuckDB's own decimals divide as doubles and overflow with an error, so none are used.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from semcode import decimals
from semcode.decimals import LIMIT, PLACES
from semcode.evaluate.engine.cells import (
    MISSING,
    NARROW,
    Cell,
    aligned,
    constant,
    narrowed,
    partial,
    rescaled,
    strict,
    widened,
)
from semcode.evaluate.engine.division import nearest

_WIDE = 10**38
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def calculate(sign: str, left: Cell, right: Cell) -> Cell:
    if MISSING in (left, right):
        return MISSING
    if sign == "/":
        return limited(quotient(left, right))
    if isinstance(left.constant, Fraction) and isinstance(right.constant, Fraction):
        exact = {"+": operator.add, "-": operator.sub, "*": operator.mul}[sign](left.constant, right.constant)
        return limited(constant(decimals.rounded(exact)))
    return limited(_product(left, right) if sign == "*" else exact_sum(sign, left, right))


def limited(cell: Cell) -> Cell:
    limit = LIMIT * 10**cell.scale
    if cell.size < limit:
        return cell
    if cell.constant is not None:
        return MISSING
    kept = partial(f"CASE WHEN abs({{0}}) < {limit} THEN {{0}} END", cell, scale=cell.scale, size=cell.size)
    return narrowed(kept, limit - 1)


def exact_sum(sign: str, left: Cell, right: Cell) -> Cell:
    (left, right), scale, _ = aligned([left, right])
    size = left.size + right.size
    return strict(f"({{0}} {sign} {{1}})", widened(left, size), right, scale=scale, size=size)


def _product(left: Cell, right: Cell) -> Cell:
    scale, size = left.scale + right.scale, max(left.size, 1) * max(right.size, 1)
    if size < _WIDE:
        exact = strict("({0} * {1})", widened(left, size), right, scale=scale, size=size)
    else:
        # Doubles are close enough to tell a product that must be refused from one that fits.
        template = (
            f"CASE WHEN abs({{0}}::DOUBLE * {{1}}::DOUBLE) < {2 * LIMIT}e{scale} THEN {{0}} * {{1}} END"
        )
        exact = partial(template, widened(left, size), right, scale=scale, size=3 * LIMIT * 10**scale)
    return rounded(exact, PLACES)


def rounded(cell: Cell, places: int) -> Cell:
    if places >= cell.scale or cell == MISSING:
        return cell
    if isinstance(cell.constant, Fraction):
        return constant(decimals.rounded(cell.constant, places))
    unit = 10 ** (cell.scale - places)
    work = cell.size + unit
    if work < NARROW:
        template = f"(({{0}} + CASE WHEN {{0}} < 0 THEN -{unit // 2} ELSE {unit // 2} END) // {unit})"
        count = strict(template, cell, size=work // unit)
    else:
        count = nearest(cell, constant(Fraction(unit)), work // unit)
    return rescaled(replace(count, scale=places), max(places, 0))


def quotient(left: Cell, right: Cell) -> Cell:
    if MISSING in (left, right) or right.constant == 0:
        return MISSING
    if isinstance(right.constant, Fraction):
        if isinstance(left.constant, Fraction):
            return constant(decimals.rounded(left.constant / right.constant))
        reciprocal = 1 / right.constant
        if decimals.rounded(reciprocal) == reciprocal:
            return _product(left, constant(reciprocal))
        return _by_ratio(left, reciprocal * 10 ** (PLACES - left.scale))
    top = rescaled(left, PLACES + right.scale)
    return replace(nearest(top, right, top.size + 1), scale=PLACES)


def _by_ratio(cell: Cell, ratio: Fraction) -> Cell:
    """The count times a ratio in its lowest terms, as a count at 12 places."""
    size = max(cell.size, 1) * abs(ratio.numerator)
    top = strict(f"({{0}} * ({ratio.numerator}))", widened(cell, size), size=size)
    count = nearest(top, constant(Fraction(ratio.denominator)), size // ratio.denominator + 1)
    return replace(count, scale=PLACES)


def negative(cell: Cell) -> Cell:
    if isinstance(cell.constant, Fraction):
        return constant(-cell.constant)
    return strict("(- {0})", cell, scale=cell.scale, size=cell.size)


def absolute(cell: Cell) -> Cell:
    if isinstance(cell.constant, Fraction):
        return constant(abs(cell.constant))
    return strict("abs({0})", cell, scale=cell.scale, size=cell.size)


def extreme(function: str, left: Cell, right: Cell) -> Cell:
    """DuckDB's least and greatest skip NULL, so they serve only where there can be none."""
    (left, right), scale, size = aligned([left, right])
    if left.nullable or right.nullable:
        first, second = ("<=", ">") if function == "min" else (">=", "<")
        template = f"CASE WHEN {{0}} {first} {{1}} THEN {{0}} WHEN {{0}} {second} {{1}} THEN {{1}} END"
    else:
        template = "least({0}, {1})" if function == "min" else "greatest({0}, {1})"
    return strict(template, left, right, scale=scale, size=size)


def comparison(sign: str, left: Cell, right: Cell) -> Cell:
    if left.constant is not None and right.constant is not None:
        return constant(_COMPARISONS[sign](left.constant, right.constant))
    return strict(f"({{0}} {sign} {{1}})", *aligned([left, right])[0])


def whole(cell: Cell) -> Cell:
    """For a subscript: nothing unless the number is whole."""
    if cell.scale == 0:
        return cell
    unit = 10**cell.scale
    exact = partial(f"CASE WHEN {{0}} % {unit} = 0 THEN {{0}} // {unit} END", cell, size=cell.size)
    return narrowed(exact, cell.size // unit)
