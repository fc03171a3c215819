"""Formulas for z3. What is already known is worked out here, which keeps them small."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any

import z3

from semcode import decimals

Formula = Any
"""A bool, a Fraction or an expression of z3. Names and times are numbers too."""

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
ZERO = Fraction(0)


def is_known(formula: Formula) -> bool:
    return not isinstance(formula, z3.ExprRef)


def lifted(formula: Formula) -> Any:
    if not is_known(formula):
        return formula
    return z3.BoolVal(formula) if isinstance(formula, bool) else z3.RealVal(str(formula))


def identity(formula: Formula) -> Hashable:
    """Equal for formulas that are written alike, for as long as one of them is kept."""
    return formula if is_known(formula) else ("z3", formula.get_id())


def applied(sign: str, left: Formula, right: Formula) -> Formula:
    if is_known(left) and is_known(right):
        return ZERO if sign == "/" and not right else _OPERATORS[sign](left, right)
    if sign in ("=", "!=") and identity(left) == identity(right):
        return sign == "="
    return _OPERATORS[sign](lifted(left), lifted(right))


def both(*conditions: Formula) -> Formula:
    return _joined(z3.And, conditions, decisive=False)


def some(*conditions: Formula) -> Formula:
    return _joined(z3.Or, conditions, decisive=True)


def _joined(join: Callable[..., Any], conditions: tuple[Formula, ...], decisive: bool) -> Formula:
    if any(condition is decisive for condition in conditions):
        return decisive
    open_ = [condition for condition in conditions if not is_known(condition)]
    return join(open_) if len(open_) > 1 else next(iter(open_), not decisive)


def opposite(condition: Formula) -> Formula:
    return not condition if is_known(condition) else z3.Not(condition)


def implies(condition: Formula, consequence: Formula) -> Formula:
    return True if consequence is True else some(opposite(condition), consequence)


def chosen(condition: Formula, value: Formula, otherwise: Formula) -> Formula:
    if is_known(condition):
        return value if condition else otherwise
    if identity(value) == identity(otherwise):
        return value
    return z3.If(condition, lifted(value), lifted(otherwise))


def among(value: Formula, options: list[Formula]) -> Formula:
    return some(*(applied("=", value, option) for option in options))


def rounded(value: Formula, places: int) -> Formula:
    if is_known(value):
        return decimals.rounded(value, places)
    unit, half = lifted(Fraction(10) ** -places), lifted(Fraction(1, 2))
    up, down = (z3.ToReal(z3.ToInt(size / unit + half)) * unit for size in (value, -value))
    return z3.If(value >= 0, up, -down)


def is_whole(value: Formula) -> Formula:
    return z3.IsInt(lifted(value))
