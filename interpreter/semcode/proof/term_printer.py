"""Terms put back into the rule language, so that a proof can be read by those who drafted the rule."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

from semcode import decimals
from semcode.analysis.operators import OPPOSITES
from semcode.analysis.terms import (
    Arithmetic,
    Call,
    Compare,
    Const,
    Given,
    Logic,
    Not,
    Provision,
    Term,
    negated,
)
from semcode.code.model import Sort, Symbol
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node


class Unprintable(Exception):
    """The term has no source text, and no form in the rule language."""


def print_term(term: Term) -> str | None:
    try:
        return unparse(node_of(term))
    except Unprintable:
        return None


def node_of(term: Term) -> Node:
    drafted = term.drafted
    if drafted and (drafted.kind is Kind.MEMBERSHIP or (drafted.kind, drafted.text) == (Kind.CALL, "given")):
        return drafted
    if drafted and drafted.kind in (Kind.NAME, Kind.REFERENCE) and isinstance(term, Given | Logic):
        return Node(Kind.CALL, "given", (drafted,))  # The test that `otherwise` makes.
    match term:
        case Provision(value=value):
            return node_of(value)
        case Const(value=Fraction() as value):
            return number_node(value)
        case Const(value=bool(value)):
            return Node(Kind.BOOLEAN, str(value).lower())
        case Const(value=str(value)) if term.type.sort is Sort.NAME and not drafted:
            return Node(Kind.NAME if value.isidentifier() else Kind.TEXT, value)
        case Not(operand=operand):
            return _negate_node(node_of(operand))
        case Arithmetic() | Compare() | Logic():
            kind = {Arithmetic: Kind.ARITHMETIC, Compare: Kind.COMPARISON, Logic: Kind.LOGIC}[type(term)]
            return join_nodes(kind, term.operator, map(node_of, term.args))
        case Call(function=function) if function != "weekday":
            return _call_node(function, tuple(map(node_of, term.args)))
    if drafted is None or drafted.kind in (Kind.TABLE, Kind.TRAJECTORY, Kind.ROW):
        raise Unprintable
    return drafted


def _call_node(function: str, arguments: tuple[Node, ...]) -> Node:
    if function in ("negative", "power"):
        return Node(Kind.NEGATION if function == "negative" else Kind.POWER, "", arguments)
    is_to_whole = function in ("floor", "ceiling") and arguments[1].text == "0"
    return Node(Kind.CALL, function, arguments[:1] if is_to_whole else arguments)


def join_nodes(kind: Kind, operator: str, nodes: Iterable[Node]) -> Node:
    return reduce(lambda left, right: _binary_node(kind, operator, left, right), nodes)


def _binary_node(kind: Kind, operator: str, left: Node, right: Node) -> Node:
    """`a and (b and c)` loses its brackets."""
    if kind is right.kind is Kind.LOGIC and right.text == operator:
        return join_nodes(kind, operator, [left, *right.children])
    return Node(kind, operator, (left, right))


def _negate_node(node: Node) -> Node:
    if node.kind is Kind.MEMBERSHIP:
        return Node(node.kind, "not in" if node.text == "in" else "in", node.children)
    return Node(Kind.NOT, "", (node,))


def symbol_node(symbol: Symbol) -> Node:
    subscripts = tuple(Node(Kind.NAME, index) for index in symbol.indices)
    return Node(Kind.REFERENCE if subscripts else Kind.NAME, symbol.name, subscripts)


def number_node(value: Fraction) -> Node:
    if value < 0:
        return Node(Kind.NEGATION, "", (number_node(-value),))
    if decimals.rounded(value) == value:
        return Node(Kind.NUMBER, decimals.written(value))
    return join_nodes(
        Kind.ARITHMETIC, "/", (Node(Kind.NUMBER, str(part)) for part in value.as_integer_ratio())
    )


def opposite(condition: Term) -> Term:
    """The negation of a condition, in its simplest form."""
    if isinstance(condition, Compare):
        return Compare(OPPOSITES[condition.operator], condition.left, condition.right, type=condition.type)
    return condition.operand if isinstance(condition, Not) else negated(condition)
