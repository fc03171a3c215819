"""The difference between two amounts as a short formula, worked out by sympy.

Whatever is not arithmetic is one unknown to sympy, under a name made up here: it never sees users' text.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy

from semcode.analysis.operators import OPERATORS
from semcode.analysis.terms import Aggregate, Arithmetic, Call, Const, Provision, Term
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.proof.term_printer import Unprintable, join_nodes, node_of, number_node

_MAX_TERMS = 60
"""Multiplying out, and factoring, take time that grows quickly with the terms that result."""


def closed_form(before: Term, after: Term) -> str | None:
    """`after` less `before`, in the rule language."""
    try:
        return unparse(_Algebra().difference(before, after))
    except Unprintable:
        return None


class _Algebra:
    def __init__(self) -> None:
        self._unknowns: dict[Term, Any] = {}
        self._nodes: dict[Any, Node] = {}

    def difference(self, before: Term, after: Term) -> Node:
        change = self._expression(after) - self._expression(before)
        if change.has(sympy.zoo, sympy.nan):
            raise Unprintable
        change = self._with_sums_merged(change)
        forms = [change]
        if _expanded_length(change) <= _MAX_TERMS:
            expanded = sympy.expand(change)
            forms = [_factored(expanded), *_grouped_forms(expanded), sympy.factor_terms(change), change]
        return min(map(self._node, forms), key=lambda node: len(unparse(node)))

    def _expression(self, term: Term) -> Any:
        match term:
            case Provision(value=value):
                return self._expression(value)
            case Const(value=Fraction() as value):
                return sympy.Rational(value.numerator, value.denominator)
            case Arithmetic():
                return OPERATORS[term.operator](*map(self._expression, term.args))
            case Call(function="negative", arguments=(operand,)):
                return -self._expression(operand)
        if term not in self._unknowns:
            self._unknowns[term] = self._unknown(node_of(term))
        return self._unknowns[term]

    def _unknown(self, node: Node) -> Any:
        """Numbered in the order written, which sympy then keeps."""
        unknown = sympy.Symbol(f"x{len(self._nodes):04}")
        self._nodes[unknown] = node
        return unknown

    def _with_sums_merged(self, change: Any) -> Any:
        """One sum less another over the same members is the sum of the differences."""
        sums = [(t, x) for t, x in self._unknowns.items() if isinstance(t, Aggregate) and change.has(x)]
        if len(sums) != 2:
            return change
        (new, added), (old, removed) = sums
        alike = replace(old, fold=replace(old.fold, body=new.fold.body)) == new
        if not (alike and new.fold.function in ("sum", "mean") and self._nodes[added].kind is Kind.AGGREGATE):
            return change
        terms = _Algebra().difference(old.fold.body, new.fold.body)
        merged = self._unknown(self._nodes[added].replaced((0,), terms))
        return change.subs(added, removed + merged)

    def _node(self, expression: Any) -> Node:
        if expression.is_Rational:
            return number_node(Fraction(expression.p, expression.q))
        if expression.is_Symbol:
            return self._nodes[expression]
        return self._sum(expression) if expression.is_Add else self._product(expression)

    def _sum(self, expression: Any) -> Node:
        first, *others = sorted(expression.as_ordered_terms(), key=_is_negative)
        total = self._node(first)
        for term in others:
            sign, size = ("-", -term) if _is_negative(term) else ("+", term)
            total = Node(Kind.ARITHMETIC, sign, (total, self._node(size)))
        return total

    def _product(self, expression: Any) -> Node:
        coefficient, factors = expression.as_coeff_mul()
        powers = [factor.as_base_exp() for factor in sorted(factors, key=sympy.count_ops)]
        above = [base for base, power in powers for _ in range(power)]
        below = [base for base, power in powers for _ in range(-power)]
        negatable = [place for place, base in enumerate(above) if _has_both_signs(base)]
        if coefficient < 0 and negatable:
            coefficient, above[negatable[-1]] = -coefficient, -above[negatable[-1]]
        nodes = list(map(self._node, above))
        if abs(coefficient) != 1 or not nodes:
            nodes.insert(0, self._node(coefficient))
        elif coefficient < 0:
            nodes[0] = Node(Kind.NEGATION, "", (nodes[0],))
        return join_nodes(
            Kind.ARITHMETIC, "/", [join_nodes(Kind.ARITHMETIC, "*", nodes), *map(self._node, below)]
        )


def _is_negative(term: Any) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _has_both_signs(expression: Any) -> bool:
    return len(set(map(_is_negative, sympy.Add.make_args(expression)))) == 2


def _grouped_forms(expanded: Any) -> Iterator[Any]:
    """For each unknown, the terms that have it and those that do not, each factored by itself."""
    common, rest = sympy.factor_terms(expanded).as_independent(sympy.Add, as_Add=False)
    if rest.is_Add:
        unknowns = sorted(rest.free_symbols, key=lambda unknown: unknown.name)
        for parts in dict.fromkeys(rest.as_independent(unknown, as_Add=True) for unknown in unknowns):
            yield common * sympy.Add(*map(_factored, parts))


def _factored(expanded: Any) -> Any:
    """As `sympy.factor`, which takes far longer to find that a sum has no factors but the obvious ones."""
    if not (expanded.is_Add and expanded.is_polynomial()):
        return sympy.factor(expanded)
    powers, rest = sympy.Poly(expanded).terms_gcd()
    # If an unknown is in one term alone, to the first power, any other factor would divide that term.
    if 1 not in map(sum, zip(*rest.monoms(), strict=True)):
        return sympy.factor(expanded)
    size = rest.content() * sympy.sign(rest.LC())
    product = sympy.Mul(*map(pow, rest.gens, powers), rest.exquo_ground(size).as_expr())
    return sympy.Mul(size, product, evaluate=False) if product.is_Add and abs(size) != 1 else size * product


def _expanded_length(expression: Any) -> int:
    """At most how many terms there are once it is multiplied out."""
    if expression.is_Pow:
        return int(_expanded_length(expression.base) ** abs(expression.exp))
    lengths = map(_expanded_length, expression.args)
    return sum(lengths) if expression.is_Add else int(sympy.prod(lengths))
