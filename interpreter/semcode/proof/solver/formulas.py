"""Formulas for z3. What is already known is worked out here, which keeps them small.

The commonest are made through z3's plain interface, as its operators spend most of their time on sorts.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import z3

from semcode import decimals
from semcode.analysis.operators import OPERATORS

Formula = Any
"""A bool, a Fraction or an expression of z3. Names and times are numbers too."""

_COMPARISONS = {"=": z3.Z3_mk_eq, "<": z3.Z3_mk_lt, "<=": z3.Z3_mk_le, ">": z3.Z3_mk_gt, ">=": z3.Z3_mk_ge}
_CONTEXT = z3.main_ctx()
ZERO = Fraction(0)


def is_known(formula: Formula) -> bool:
    return not isinstance(formula, z3.ExprRef)


def lifted(formula: Formula) -> Any:
    return _constant(formula) if is_known(formula) else formula


@lru_cache(maxsize=4096, typed=True)
def _constant(value: bool | Fraction) -> Any:
    return z3.BoolVal(value) if isinstance(value, bool) else z3.RealVal(str(value))


def _truth(make: Callable[..., Any], *arguments: Any) -> Any:
    return z3.BoolRef(make(_CONTEXT.ref(), *arguments), _CONTEXT)


def identity(formula: Formula) -> Hashable:
    """Equal for formulas that are written alike, for as long as one of them is kept."""
    return formula if is_known(formula) else ("z3", formula.get_id())


def applied(sign: str, left: Formula, right: Formula) -> Formula:
    if is_known(left) and is_known(right):
        return ZERO if sign == "/" and not right else OPERATORS[sign](left, right)
    if sign in ("=", "!=") and identity(left) == identity(right):
        return sign == "="
    if sign == "!=":
        return opposite(applied("=", left, right))
    left, right = lifted(left), lifted(right)
    if sign in _COMPARISONS:
        return _truth(_COMPARISONS[sign], left.ast, right.ast)
    return OPERATORS[sign](left, right)


def both(*conditions: Formula) -> Formula:
    return _joined(z3.Z3_mk_and, conditions, decisive=False)


def some(*conditions: Formula) -> Formula:
    return _joined(z3.Z3_mk_or, conditions, decisive=True)


def _joined(join: Callable[..., Any], conditions: tuple[Formula, ...], decisive: bool) -> Formula:
    if any(condition is decisive for condition in conditions):
        return decisive
    open_ = [condition for condition in conditions if not is_known(condition)]
    if len(open_) <= 1:
        return next(iter(open_), not decisive)
    return _truth(join, len(open_), (z3.Ast * len(open_))(*(condition.ast for condition in open_)))


def opposite(condition: Formula) -> Formula:
    return not condition if is_known(condition) else _truth(z3.Z3_mk_not, condition.ast)


def implies(condition: Formula, consequence: Formula) -> Formula:
    return True if consequence is True else some(opposite(condition), consequence)


def chosen(condition: Formula, value: Formula, otherwise: Formula) -> Formula:
    if is_known(condition):
        return value if condition else otherwise
    if identity(value) == identity(otherwise):
        return value
    value, otherwise = lifted(value), lifted(otherwise)
    kind = z3.BoolRef if isinstance(value, z3.BoolRef) else z3.ArithRef
    return kind(z3.Z3_mk_ite(_CONTEXT.ref(), condition.ast, value.ast, otherwise.ast), _CONTEXT)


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
