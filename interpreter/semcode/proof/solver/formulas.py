"""Builds z3 formulas, folding constants to keep them small.

The commonest are made through the C interface of z3, as its Python operators spend most of their time
checking sorts.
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
_ARITHMETIC = {"+": z3.Z3_mk_add, "-": z3.Z3_mk_sub, "*": z3.Z3_mk_mul}
_CONTEXT = z3.main_ctx()
ZERO = Fraction(0)


def is_constant(formula: Formula) -> bool:
    return not isinstance(formula, z3.ExprRef)


def to_z3(formula: Formula) -> Any:
    return _constant(formula) if is_constant(formula) else formula


@lru_cache(maxsize=4096, typed=True)
def _constant(value: bool | Fraction) -> Any:
    return z3.BoolVal(value) if isinstance(value, bool) else z3.RealVal(str(value))


def _make_bool(make: Callable[..., Any], *arguments: Any) -> Any:
    return z3.BoolRef(make(_CONTEXT.ref(), *arguments), _CONTEXT)


def identity(formula: Formula) -> Hashable:
    """Equal for formulas that are written alike, for as long as one of them is kept."""
    return formula if is_constant(formula) else ("z3", formula.ast.value)


def apply_operator(sign: str, left: Formula, right: Formula) -> Formula:
    if is_constant(left) and is_constant(right):
        return ZERO if sign == "/" and not right else OPERATORS[sign](left, right)
    if sign in ("=", "!=") and identity(left) == identity(right):
        return sign == "="
    if sign == "!=":
        return not_(apply_operator("=", left, right))
    left, right = to_z3(left), to_z3(right)
    if sign in _COMPARISONS:
        return _make_bool(_COMPARISONS[sign], left.ast, right.ast)
    if sign in _ARITHMETIC:
        return z3.ArithRef(_ARITHMETIC[sign](_CONTEXT.ref(), 2, (z3.Ast * 2)(left.ast, right.ast)), _CONTEXT)
    return OPERATORS[sign](left, right)


def and_(*conditions: Formula) -> Formula:
    return _connective(z3.Z3_mk_and, conditions, decisive=False)


def or_(*conditions: Formula) -> Formula:
    return _connective(z3.Z3_mk_or, conditions, decisive=True)


def _connective(join: Callable[..., Any], conditions: tuple[Formula, ...], decisive: bool) -> Formula:
    open_ = []
    for condition in conditions:
        if condition is decisive:
            return decisive
        if isinstance(condition, z3.ExprRef):
            open_.append(condition.ast)
            last = condition
    if len(open_) <= 1:
        return last if open_ else not decisive
    return _make_bool(join, len(open_), (z3.Ast * len(open_))(*open_))


def not_(condition: Formula) -> Formula:
    return not condition if is_constant(condition) else _make_bool(z3.Z3_mk_not, condition.ast)


def implies(condition: Formula, consequence: Formula) -> Formula:
    return True if consequence is True else or_(not_(condition), consequence)


def if_then_else(condition: Formula, value: Formula, otherwise: Formula) -> Formula:
    if is_constant(condition):
        return value if condition else otherwise
    if identity(value) == identity(otherwise):
        return value
    value, otherwise = to_z3(value), to_z3(otherwise)
    kind = z3.BoolRef if isinstance(value, z3.BoolRef) else z3.ArithRef
    return kind(z3.Z3_mk_ite(_CONTEXT.ref(), condition.ast, value.ast, otherwise.ast), _CONTEXT)


def is_one_of(value: Formula, options: list[Formula]) -> Formula:
    return or_(*(apply_operator("=", value, option) for option in options))


def rounded(value: Formula, places: int, function: str = "round") -> Formula:
    if is_constant(value):
        return decimals.rounded_by(function, value, places)
    unit, half = to_z3(Fraction(10) ** -places), to_z3(Fraction(function == "round", 2))
    up, down = (z3.ToReal(z3.ToInt(size / unit + half)) * unit for size in (value, -value))
    return {"round": z3.If(value >= 0, up, -down), "floor": up, "ceiling": -down}[function]


def is_whole(value: Formula) -> Formula:
    return z3.IsInt(to_z3(value))
