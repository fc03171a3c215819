"""Lookahead that tells algebra from prose, runs of indices, and numbers with commas."""

from __future__ import annotations

import re
from itertools import accumulate

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import IF_GIVEN, NAME, NOT_DEFINED, NUMBER
from semcode.language.tree import Kind, Node

_ALGEBRA = ("*", "/", r"\frac", "^", "%", "|", "⌊", "⌈", "∑", "∫", "cases", "if", IF_GIVEN, NOT_DEFINED)


def at_words(cursor: Cursor) -> bool:
    word, vocabulary = cursor.peek().text, cursor.vocabulary
    is_plain = cursor.at(NAME) and len(word) > 1 and word.isascii() and word.islower()
    is_known = word in vocabulary.values or vocabulary.has_index(word)
    is_marked = cursor.peek(1).kind in ("_", "(", "[", "{")
    return is_plain and not (
        is_known or is_marked or vocabulary.has_symbol(vocabulary.split_subscripts(word)[0])
    )


def skip_words(cursor: Cursor) -> Node:
    """A phrase is one error, however many words it has."""
    first = cursor.advance()
    cursor.error("unreadable-formula", "these are words, not algebra", first, "Say it with symbols.")
    while not cursor.peek().starts_line and cursor.accept(NAME, "in", "for", "not"):
        pass
    return cursor.node(Kind.NUMBER, first, "0")


def at_indices(cursor: Cursor) -> bool:
    word = cursor.peek().text
    is_indices = len(word) == 1 or all(map(cursor.vocabulary.has_index, cursor.vocabulary.indices_in(word)))
    return cursor.at(NAME) and is_indices and not cursor.vocabulary.has_symbol(word)


def at_qualified_body(cursor: Cursor) -> bool:
    """Whether the bracket that comes next holds `… where …`."""
    depth = 0
    for token in cursor.tokens[cursor.position :]:
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        if depth < 1:
            break
        if depth == 1 and token.kind == "where":
            return True
    return False


def has_calculated_subscript(cursor: Cursor) -> bool:
    """Whether the bracket that comes next holds more algebra than an offset such as `h-1`."""
    depth = 0
    for ahead in range(len(cursor.tokens) - cursor.position):
        kind = cursor.peek(ahead).kind
        depth += (kind in ("(", "[", "{")) - (kind in (")", "]", "}"))
        if depth < 1:
            break
        is_offset = cursor.peek(ahead - 1).kind == NAME and cursor.peek(ahead + 1).kind == NUMBER
        if kind in _ALGEBRA or (kind in ("+", "-") and not is_offset):
            return _is_closed(cursor)
    return False


def _is_closed(cursor: Cursor) -> bool:
    kinds = (token.kind for token in cursor.tokens[cursor.position :])
    return 0 in accumulate((kind in ("(", "[", "{")) - (kind in (")", "]", "}")) for kind in kinds)


def splits_thousands(cursor: Cursor) -> bool:
    """Whether the comma just taken is that of `1,000`."""
    before, after = cursor.peek(-2), cursor.peek()
    return cursor.is_adjacent() and bool(
        re.fullmatch(r"[1-9]\d{0,2},\d{3}(\.\d+)?", f"{before.text},{after.text}")
    )
