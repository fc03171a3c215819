"""Operator precedence: where a tree needs brackets for its text to parse back to the same tree."""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum, auto

from semcode.language.tree import Kind, Node


class Level(IntEnum):
    """How tightly a construct binds, loosest first, as in grammar.lark."""

    CASES = auto()
    OR = auto()
    AND = auto()
    NOT = auto()
    RELATION = auto()
    SUM = auto()
    PRODUCT = auto()
    UNARY = auto()
    POWER = auto()
    ATOM = auto()


_OF_OPERATOR = {
    "or": Level.OR,
    "and": Level.AND,
    "+": Level.SUM,
    "-": Level.SUM,
    "*": Level.PRODUCT,
    "/": Level.PRODUCT,
}
_OF_KIND = {
    Kind.CASES: Level.CASES,
    Kind.NOT: Level.NOT,
    Kind.COMPARISON: Level.RELATION,
    Kind.MEMBERSHIP: Level.RELATION,
    Kind.NEGATION: Level.UNARY,
    Kind.OTHERWISE: Level.UNARY,
    Kind.POWER: Level.POWER,
}
_TAKE_ANY_EXPRESSION = {
    Kind.DEFINITION,
    Kind.REQUIREMENT,
    Kind.REFERENCE,
    Kind.BRACKET,
    Kind.CALL,
    Kind.AGGREGATE,
}


def level(node: Node) -> Level:
    if node.kind in (Kind.ARITHMETIC, Kind.LOGIC):
        return _OF_OPERATOR[node.text]
    return _OF_KIND.get(node.kind, Level.ATOM)


def add_brackets(node: Node) -> Node:
    """The tree with the brackets that precedence needs. Those that it has already are kept."""
    children = []
    for position, child in enumerate(map(add_brackets, node.children)):
        bracket = Node(Kind.BRACKET, "", (child,), child.location, child.written_by)
        children.append(bracket if needs_brackets(node, position) else child)
    return replace(node, children=tuple(children))


def needs_brackets(parent: Node, position: int) -> bool:
    child = parent.children[position]
    if parent.kind is Kind.CELL:
        return not _is_option(child)
    if parent.kind is Kind.OTHERWISE and position == 0:
        return child.kind not in (Kind.NAME, Kind.REFERENCE, Kind.BRACKET)
    if parent.kind is Kind.POWER:
        is_signed_exponent = position == 1 and child.kind is Kind.NEGATION
        return level(child.children[0] if is_signed_exponent else child) < Level.ATOM
    return level(child) < _loosest_allowed(parent, position)


def _loosest_allowed(parent: Node, position: int) -> int:
    match parent.kind:
        case Kind.ARITHMETIC | Kind.LOGIC:
            # Even `a * (b * c)` keeps its brackets: products are rounded in the order written.
            return level(parent) + position
        case Kind.NOT | Kind.NEGATION | Kind.OTHERWISE:
            return level(parent)
        case Kind.MEMBERSHIP if position > 0:
            return Level.CASES
        case Kind.COMPARISON | Kind.MEMBERSHIP | Kind.BINDER:
            return Level.SUM
    return Level.CASES if parent.kind in _TAKE_ANY_EXPRESSION else Level.OR


def _is_option(node: Node) -> bool:
    if node.kind is Kind.NEGATION:
        return node.children[0].kind in (Kind.NUMBER, Kind.PERCENT)
    if node.kind is Kind.NAME:
        return node.text != "any"
    return node.kind in (Kind.NUMBER, Kind.PERCENT, Kind.BOOLEAN, Kind.TEXT, Kind.BRACKET)
