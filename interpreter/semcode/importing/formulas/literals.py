"""Parses numbers, texts, booleans and `undefined`."""

from __future__ import annotations

from collections.abc import Callable

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import NOT_DEFINED, NUMBER, TEXT
from semcode.language.tree import Kind, Node


def _literal(kind: Kind) -> Callable[[Cursor], Node]:
    def read(cursor: Cursor) -> Node:
        token = cursor.advance()
        return cursor.node(kind, token, token.kind if kind is Kind.BOOLEAN else token.text)

    return read


def _undefined(cursor: Cursor) -> Node:
    word, reason = cursor.advance(), cursor.peek()
    cursor.expect(TEXT, "a reason in quotation marks")
    return cursor.node(Kind.UNDEFINED, word, reason.text)


def _not_defined(cursor: Cursor) -> Node:
    return cursor.node(Kind.UNDEFINED, cursor.advance(), "the Code defines no value")


LITERALS: dict[str, Callable[[Cursor], Node]] = {
    NUMBER: _literal(Kind.NUMBER),
    TEXT: _literal(Kind.TEXT),
    "true": _literal(Kind.BOOLEAN),
    "false": _literal(Kind.BOOLEAN),
    "undefined": _undefined,
    NOT_DEFINED: _not_defined,
}
