"""The least and greatest values of part of a rule, by its symbols' declared limits and parameters' values."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import inf

from semcode import decimals
from semcode.code.model import Code, Symbol
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.tree import Kind, Node

_Limit = Fraction | float
"""A float is an infinity."""


@dataclass(frozen=True)
class Bounds:
    least: _Limit = -inf
    most: _Limit = inf

    @property
    def is_fixed(self) -> bool:
        return self.least == self.most

    @property
    def excludes_zero(self) -> bool:
        return self.least > 0 or self.most < 0

    def __neg__(self) -> Bounds:
        return Bounds(-self.most, -self.least)


def bounds_of(node: Node, code: Code) -> Bounds:
    """They may be wider than need be: no rule of another clause is opened, and no sum or choice."""
    node = node.unbracketed()
    if node.kind in (Kind.NUMBER, Kind.PERCENT):
        number = decimals.parse(node.structure().text)
        return Bounds() if number is None else Bounds(number, number)
    if node.kind in (Kind.NAME, Kind.REFERENCE):
        return next(map(_declared, referenced_symbols(code, node)), Bounds())
    if node.kind in (Kind.NEGATION, Kind.ARITHMETIC, Kind.CALL):
        return _combined(node.text, [bounds_of(part, code) for part in node.children])
    return Bounds()


def _declared(symbol: Symbol) -> Bounds:
    if isinstance(symbol.value, Fraction) and not symbol.dated_values:
        return Bounds(symbol.value, symbol.value)
    least, most = symbol.at_least, symbol.at_most
    return Bounds(-inf if least is None else least, inf if most is None else most)


def _combined(operator: str, parts: list[Bounds]) -> Bounds:
    match operator, parts:
        case "", [one]:
            return -one
        case "+", [left, right]:
            return Bounds(left.least + right.least, left.most + right.most)
        case "-", [left, right]:
            return _combined("+", [left, -right])
        case "*", [left, right]:
            ends = [
                a * b if a and b else 0 for a in (left.least, left.most) for b in (right.least, right.most)
            ]
            return Bounds(min(ends), max(ends))
        case "/", [left, Bounds(Fraction() as least, Fraction() as most) as right] if right.excludes_zero:
            return _combined("*", [left, Bounds(1 / most, 1 / least)])
        case "abs", [one]:
            return Bounds(max(one.least, -one.most, 0), max(one.most, -one.least))
        case "min" | "max", [_, *_]:
            choose = min if operator == "min" else max
            return Bounds(choose(one.least for one in parts), choose(one.most for one in parts))
    return Bounds()
