"""Checks the invisible signs of Word's linear form, where they say something that the page does not."""

from __future__ import annotations

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import OVER, Token
from semcode.language.precedence import Level, level
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Message


def check_group(cursor: Cursor, before: Token, opening: Token, inner: Node) -> None:
    """`2×〖a+b〗` shows as 2×a+b. The cursor is just past the group."""
    if cursor.at("^"):
        is_ambiguous = level(inner) < Level.ATOM or inner.kind is Kind.AGGREGATE
    elif OVER in (before.kind, cursor.peek().kind):
        is_ambiguous = False
    elif before.kind in ("*", "/", "-") or before.text == "x":
        is_ambiguous = level(inner) < (Level.UNARY if before.kind == "/" else Level.PRODUCT)
    else:
        is_ambiguous = level(inner) < Level.PRODUCT and (cursor.at("*", "/") or cursor.peek().text == "x")
    if is_ambiguous:
        text = "Word groups these terms, but its page shows no brackets round them"
        cursor.error("ambiguous-formula", text, opening, "Put brackets round the terms that go together.")


def check_product(cursor: Cursor, left: Node) -> None:
    """`a/bc` may divide by both. The cursor is at the sign between `b` and `c`."""
    sign = cursor.peek()
    if (left.kind, left.text) == (Kind.ARITHMETIC, "/") and cursor.passage.typed(sign.span) == "\u2062":
        text = "what follows may or may not be part of the denominator"
        cursor.error("ambiguous-formula", text, sign, "Put the denominator in brackets.")


def open_sum_warning(location: Location) -> Message:
    text = "a sum is read as covering all the terms in its box, though the page shows no brackets"
    return Message("open-sum", text, location, mend="Put brackets round what is summed.", severity="warning")
