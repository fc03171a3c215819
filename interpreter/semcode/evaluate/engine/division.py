"""Exact division of whole numbers.

DuckDB divides 128-bit numbers a bit at a time, which costs more than all the rest of a clause. So the
quotient is estimated in floating point, and then put right by its exact remainder, which is small.
"""

from __future__ import annotations

from fractions import Fraction

from semcode.evaluate.engine.cells import (
    NARROW,
    Cell,
    narrowed,
    partial,
    scaled_constant,
    strict,
    widened,
    width,
)

_SURE_BITS = 48
"""Fewer than an estimate has right, after two conversions to a double and a division."""


def nearest(top: Cell, bottom: Cell, size: int) -> Cell:
    """The whole number nearest to a quotient, ties away from zero. It has no value where `bottom` is 0."""
    if bottom.constant is None:
        divisor = partial("nullif(abs({0}), 0)", bottom, size=bottom.size)
        is_negative = "({0} < 0) != ({1} < 0)"
        # Halving a wide number is a shift, which unlike a division is cheap.
        half = strict("({0} >> 1)", divisor)
    else:
        divisor, half = (scaled_constant(Fraction(count), 0) for count in (bottom.size, bottom.size // 2))
        is_negative = "{0} < 0" if Fraction(bottom.constant) > 0 else "{0} > 0"
    work = top.size + bottom.size
    raised = strict("(abs({0}) + {1})", widened(top, work), half, size=work)
    template = f"CASE WHEN {is_negative} THEN -{{2}} ELSE {{2}} END"
    return strict(template, top, bottom, floored(raised, divisor, size), size=size)


def floored(top: Cell, bottom: Cell, size: int) -> Cell:
    """The quotient, rounded down, of a number that is not negative by one that is positive."""
    if max(top.size, bottom.size) < NARROW:
        return strict("({0} // {1})", top, bottom, size=size)
    work = 2 * size + 2
    estimate = strict(f"({{0}}::DOUBLE / {{1}}::DOUBLE)::{width(work)}", top, bottom, size=work)
    left = (top.size >> _SURE_BITS) + bottom.size
    rest = narrowed(strict("({0} - {1}::HUGEINT * {2})", top, estimate, bottom, size=max(left, NARROW)), left)
    correction = _rounded_down("{1}", "{2}")
    if left >= NARROW:
        correction = (
            "CASE WHEN abs({1}) < {2} THEN -({1} < 0)::INTEGER"
            f" WHEN abs({{1}}) < {NARROW // 2} THEN {_rounded_down('{1}::BIGINT', '{2}::BIGINT')}"
            f" ELSE {correction} END"
        )
    return strict(f"({{0}} + {correction})::{width(size)}", estimate, rest, bottom, size=size)


def _rounded_down(top: str, bottom: str) -> str:
    return f"({top} // {bottom} - ({top} % {bottom} < 0)::INTEGER)"
