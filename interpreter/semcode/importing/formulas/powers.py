"""Parses a superscript as a power. A label or a footnote mark is refused."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from semcode.code.model import IndexKind
from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import END, NAME, NUMBER, OVER, Token
from semcode.importing.passages.passage import Passage, Span
from semcode.language.tree import Kind, Node

_FOOTNOTE = re.compile(r"^[^\w\n]*?(?:([⁰¹²³⁴-⁹]+)|\^\{ *(\d+) *\})\s*[^\W\d]", re.M)


def parse_power(cursor: Cursor, base: Node, parse_atom: Callable[[Cursor], Node]) -> Node:
    """`base`, raised to the power that follows it if one does."""
    sign = cursor.accept("^")
    if not sign:
        return base
    superscript = cursor.within(take_superscript(cursor))
    exponent = _exponent(superscript, parse_atom)
    if superscript.errors or not superscript.at(END) or not _is_power(cursor, exponent):
        text = "this superscript is not a whole number or a known symbol, so it is not read as a power"
        mend = "If it is a footnote mark, remove it. If it is a label, make it part of the name."
        cursor.error("unreadable-formula", text, sign, mend)
        return base
    if exponent.kind is Kind.NUMBER:
        _check_number(cursor, sign, exponent.text)
    if cursor.at("^"):
        mend = "Put brackets round the power that comes first."
        cursor.error("ambiguous-formula", "a power of a power has two readings", cursor.peek(), mend)
    return parse_power(cursor, cursor.node(Kind.POWER, sign, "", base, exponent), parse_atom)


def take_superscript(cursor: Cursor) -> list[Token]:
    if not cursor.at("{", "("):
        return [token for token in (cursor.accept("-"), cursor.accept(NUMBER, NAME, "*")) if token]
    tokens, depth = list[Token](), 0
    while not cursor.at(END) and (depth or not tokens):
        depth += cursor.at("{", "(") - cursor.at("}", ")")
        tokens.append(cursor.advance())
    return tokens


def _exponent(cursor: Cursor, parse_atom: Callable[[Cursor], Node]) -> Node:
    if sign := cursor.accept("-"):
        return cursor.node(Kind.NEGATION, sign, "", parse_atom(cursor))
    is_in_round_brackets, exponent = cursor.at("("), parse_atom(cursor)
    return exponent.unbracketed() if is_in_round_brackets else exponent


def _is_power(cursor: Cursor, exponent: Node) -> bool:
    size = exponent.children[0] if exponent.kind is Kind.NEGATION else exponent
    if size.kind is Kind.NUMBER:
        return size.text.isdigit()
    names = [node for _, node in size.walk() if node.kind in (Kind.NAME, Kind.REFERENCE)]
    if size.kind is not Kind.NAME:
        return exponent.kind is not Kind.BRACKET and bool(names)
    index = cursor.vocabulary.code.indices.get(size.text)
    return index.kind is IndexKind.NUMBERED if index else cursor.vocabulary.is_declared(size.text)


def _check_number(cursor: Cursor, sign: Token, digits: str) -> None:
    """No one raises a 1 to make a power, and a number that also starts a footnote may be its mark."""
    passage = cursor.passage
    notes = {unicodedata.normalize("NFKC", "".join(marks)) for marks in _FOOTNOTE.findall(passage.text)}
    if _is_raised_text(passage, sign.span) and digits in {"1", *notes}:
        mend = f"Remove a footnote mark, or write ^{digits} for a power."
        cursor.error("ambiguous-formula", "this may be a footnote mark or a power", sign, mend)
    elif digits == "1" and cursor.at("/", OVER) and cursor.peek(-1).kind == NUMBER:
        cursor.error("ambiguous-formula", "this may be a root, which a rule cannot hold", sign)


def _is_raised_text(passage: Passage, sign: Span) -> bool:
    """Whether a superscript is set as a footnote mark would be, and not as part of an equation."""
    is_displayed = any(one.start < sign.start < one.end for one in passage.displays)
    is_maths = is_displayed or "$" in passage.locate(sign).text
    return passage.typed(sign) != "^" or (passage.text.startswith("^{", sign.start) and not is_maths)
