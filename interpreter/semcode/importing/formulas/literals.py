"""Parses numbers, percentages, texts, booleans and `undefined`."""

from __future__ import annotations

import re
from collections.abc import Callable

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.stated_units import take_unit
from semcode.importing.formulas.tokens import NOT_DEFINED, NUMBER, TEXT, Token
from semcode.importing.passages.linear_form import is_linear_form
from semcode.importing.passages.passage import Span
from semcode.language.tree import Kind, Node


def _number(cursor: Cursor, currency: str = "") -> Node:
    digits = cursor.advance()
    sign = cursor.accept("%")
    if sign and sign.text == "%" and _ends_latex_line(cursor, sign):
        mend = "Write \\% for per cent, or remove the sign."
        cursor.error("ambiguous-formula", "in LaTeX this starts a comment", sign, mend)
    number = cursor.node(Kind.PERCENT if sign else Kind.NUMBER, digits, digits.text)
    if not sign:
        take_unit(cursor, number, currency)
    return number


def _money(cursor: Cursor) -> Node:
    sign = cursor.advance()
    number = _number(cursor, sign.text) if cursor.at(NUMBER) else cursor.node(Kind.NUMBER, sign, "0")
    if number.location not in cursor.units:
        cursor.error("unreadable-formula", "this is no amount in a unit that the Code uses", sign)
    return number


def _ends_latex_line(cursor: Cursor, sign: Token) -> bool:
    rests = (Span(sign.span.end, one.end) for one in cursor.passage.displays if one.start < sign.span.start)
    return any(re.match(r" *\n", cursor.passage.at(rest)) for rest in rests)


def _text(cursor: Cursor) -> Node:
    """Word's linear form puts straight quotation marks round any name that is set upright."""
    token = cursor.advance()
    is_upright = cursor.passage.typed(token.span)[0] == '"' and cursor.vocabulary.has_symbol(token.text)
    is_name = is_upright and is_linear_form(cursor.passage.locate(token.span).text)
    return cursor.node(Kind.NAME if is_name else Kind.TEXT, token, token.text)


def _boolean(cursor: Cursor) -> Node:
    token = cursor.advance()
    return cursor.node(Kind.BOOLEAN, token, token.kind)


def _undefined(cursor: Cursor) -> Node:
    word, reason = cursor.advance(), cursor.peek()
    cursor.expect(TEXT, "a reason in quotation marks")
    return cursor.node(Kind.UNDEFINED, word, reason.text)


def _not_defined(cursor: Cursor) -> Node:
    return cursor.node(Kind.UNDEFINED, cursor.advance(), "the Code defines no value")


LITERALS: dict[str, Callable[[Cursor], Node]] = {
    NUMBER: _number,
    "€": _money,
    "£": _money,
    TEXT: _text,
    "true": _boolean,
    "false": _boolean,
    "undefined": _undefined,
    NOT_DEFINED: _not_defined,
}
