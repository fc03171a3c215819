"""Literals, arithmetic, conditions, cases and decision tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from semcode import decimals
from semcode.analysis.lowering.dispatch import error_term, is_error_term, lower, lower_as, lowers
from semcode.analysis.lowering.scope import Scope
from semcode.analysis.lowering.type_checks import common_type, conform, describe_type, type_mistake
from semcode.analysis.terms import (
    BAD_EXPONENT,
    FALSE,
    MAX_EXPONENT,
    TRUE,
    Arithmetic,
    Call,
    Cases,
    Const,
    Logic,
    Shift,
    Term,
    Undefined,
    all_of,
    any_of,
    compared,
    negated,
    number,
)
from semcode.code.model import BOOLEAN, NUMBER, TIME_OF_DAY, IndexKind, Sort, Type
from semcode.language.printer import unparse
from semcode.language.spelling import superscript
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

UNCOVERED = "uncovered"


@lowers(Kind.NUMBER, Kind.PERCENT)
def _number(node: Node, scope: Scope, hint: Type | None) -> Term:
    value = decimals.parse(node.structure().text)
    if value is None or value >= decimals.LIMIT:
        text = "this number is 10^13 or more, or has too many digits"
        raise refusal("overflow", text, node.location, "Check its digits, or work in a larger unit.")
    return Const(value)


@lowers(Kind.BOOLEAN)
def _boolean(node: Node, scope: Scope, hint: Type | None) -> Term:
    return TRUE if node.text == "true" else FALSE


@lowers(Kind.TEXT)
def _text(node: Node, scope: Scope, hint: Type | None) -> Term:
    text = Const(node.text, type=Type(Sort.NAME))
    return conform(text, TIME_OF_DAY, node) if hint == TIME_OF_DAY else text


@lowers(Kind.UNDEFINED)
def _undefined(node: Node, scope: Scope, hint: Type | None) -> Term:
    return Undefined("undefined", node.text, type=hint or NUMBER)


@lowers(Kind.NEGATION)
def _negation(node: Node, scope: Scope, hint: Type | None) -> Term:
    return negative(lower_as(NUMBER, node.children[0], scope))


def negative(operand: Term) -> Term:
    if isinstance(operand, Const) and not isinstance(operand.value, str):
        return Const(-operand.value)
    return Call("negative", (operand,))


@lowers(Kind.ARITHMETIC)
def _arithmetic(node: Node, scope: Scope, hint: Type | None) -> Term:
    left, right = lower(node.children[0], scope), lower_as(NUMBER, node.children[1], scope)
    if is_error_term(left):
        return error_term(hint)
    if left.type.sort is Sort.TIME and node.text in "+-":
        return _shift(node, scope, left, right if node.text == "+" else negative(right))
    return Arithmetic(node.text, conform(left, NUMBER, node.children[0]), right)


@lowers(Kind.POWER)
def _power(node: Node, scope: Scope, hint: Type | None) -> Term:
    name, digits = map(unparse, node.children)
    if digits.isdigit() and scope.code.named(name + superscript(digits)):  # A symbol may be called σ².
        return lower(Node(Kind.NAME, name + superscript(digits), (), node.children[0].location), scope, hint)
    base, exponent = (lower_as(NUMBER, child, scope) for child in node.children)
    if isinstance(exponent, Const) and exponent.value in range(-MAX_EXPONENT, 0):
        # As a quotient, it is checked for a divisor of zero as any other is.
        return Arithmetic("/", number(1), Call("power", (base, negative(exponent))))
    is_literal = all(isinstance(part, Const | Arithmetic) for part in exponent.walk())
    if is_literal and not (isinstance(exponent, Const) and exponent.value in range(MAX_EXPONENT + 1)):
        raise type_mistake(
            node.children[1], BAD_EXPONENT, "Write one such as X^2. A rule cannot take a root."
        )
    return Call("power", (base, exponent))


def _shift(node: Node, scope: Scope, member: Term, steps: Term) -> Term:
    index = member.type.index
    if index is None or scope.code.indices[index].kind is not IndexKind.CALENDAR:
        mend = "Use minutes(a, b) for the time between two instants."
        raise type_mistake(node, "only a period, day, week, month or year can be counted on from here", mend)
    return Shift(index, member, steps, type=member.type)


def lower_to_common_type(nodes: Sequence[Node], scope: Scope, hint: Type | None = None) -> list[Term]:
    """Values that must share a type. Bare names are lowered last, with the type of the others as a hint."""
    terms: dict[int, Term] = {}
    for place in sorted(range(len(nodes)), key=lambda place: nodes[place].kind is Kind.NAME):
        terms[place] = lower(nodes[place], scope, common_type(list(terms.values())) if terms else hint)
    shared = common_type(list(terms.values()))
    if hint and hint.sort is shared.sort is Sort.NAME:
        shared = hint
    return [conform(terms[place], shared, node) for place, node in enumerate(nodes)]


@lowers(Kind.COMPARISON)
def _comparison(node: Node, scope: Scope, hint: Type | None) -> Term:
    operators, operands = node.text.split(), lower_to_common_type(node.children, scope)
    if set(operators) - {"=", "!="} and operands[0].type.sort not in (Sort.NUMBER, Sort.TIME):
        text = f"only numbers and times are in order, and this compares {describe_type(operands[0].type)}"
        raise type_mistake(node, text, "Compare these with = or !=.")
    return all_of(*(compared(sign, *pair) for sign, pair in zip(operators, pairwise(operands), strict=True)))


@lowers(Kind.MEMBERSHIP)
def _membership(node: Node, scope: Scope, hint: Type | None) -> Term:
    among = _is_one_of(lower(node.children[0], scope), node.children[1:], scope)
    return among if node.text == "in" else negated(among)


def _is_one_of(subject: Term, options: Sequence[Node], scope: Scope) -> Term:
    if is_error_term(subject):
        return error_term(BOOLEAN)
    return any_of(*(compared("=", subject, lower_as(subject.type, option, scope)) for option in options))


@lowers(Kind.LOGIC)
def _logic(node: Node, scope: Scope, hint: Type | None) -> Term:
    left, right = (lower_as(BOOLEAN, child, scope) for child in node.children)
    return Logic(node.text, left, right, type=BOOLEAN)


@lowers(Kind.NOT)
def _not(node: Node, scope: Scope, hint: Type | None) -> Term:
    return negated(lower_as(BOOLEAN, node.children[0], scope))


@lowers(Kind.CASES)
def _cases(node: Node, scope: Scope, hint: Type | None) -> Term:
    conditions = [lower_as(BOOLEAN, branch.children[0], scope) for branch in node.parts(Kind.BRANCH)]
    values = lower_to_common_type([part.children[-1] for part in node.children], scope, hint)
    return _first_of(node, conditions, values, "no branch covers this case")


@lowers(Kind.TABLE)
def _table(node: Node, scope: Scope, hint: Type | None) -> Term:
    heading, *rows = node.children
    subjects = [lower(subject, scope) for subject in heading.children]
    values = lower_to_common_type([row.children[-1] for row in rows], scope, hint)
    conditions = [_matches(row, subjects, scope) for row in rows]
    return _first_of(node, conditions, values, "no row of the table covers this case")


def _matches(row: Node, subjects: list[Term], scope: Scope) -> Term:
    cells = zip(subjects, row.parts(Kind.CELL), strict=True)
    matched = all_of(*(_is_one_of(subject, cell.children, scope) for subject, cell in cells if cell.children))
    return replace(matched, drafted=row)


def _first_of(node: Node, conditions: list[Term], values: list[Term], gap: str) -> Term:
    type_ = common_type(values)
    uncovered = Undefined(UNCOVERED, gap, type=type_, drafted=node)
    last = values[-1] if len(values) > len(conditions) else uncovered
    return Cases(tuple(zip(conditions, values, strict=False)), last, type=type_)
