"""Parses a choice of values, written with `if` or after a brace."""

from __future__ import annotations

from collections.abc import Callable

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import END
from semcode.language.tree import Kind, Node


def parse_if(cursor: Cursor, parse_condition: Callable[[Cursor], Node]) -> Node:
    first, lines = cursor.peek(), list[Node]()
    while word := cursor.accept("elseif" if lines else "if"):
        test = parse_condition(cursor)
        cursor.expect("then", "the word then")
        lines.append(cursor.node(Kind.BRANCH, word, "", test, parse_condition(cursor)))
    if word := cursor.accept("else"):
        lines.append(cursor.node(Kind.ELSE, word, "", parse_condition(cursor)))
    return cursor.node(Kind.CASES, first, "", *lines)


def parse_braced_cases(cursor: Cursor, parse_condition: Callable[[Cursor], Node]) -> Node:
    opening, lines = cursor.advance(), list[Node]()
    while not cursor.at("endcases", END) and not (lines and lines[-1].kind is Kind.ELSE):
        cursor.accept("&")
        first, value = cursor.peek(), parse_condition(cursor)
        while cursor.accept(",", "&"):
            pass
        if cursor.accept("otherwise", "else"):
            lines.append(cursor.node(Kind.ELSE, first, "", value))
        else:
            cursor.accept("if", "elseif", "when", "where", "for")
            lines.append(cursor.node(Kind.BRANCH, first, "", parse_condition(cursor), value))
        cursor.accept(",", ";", ".")
        if not cursor.accept("row"):
            break
    if not lines or lines[0].kind is Kind.ELSE:
        cursor.error("unreadable-formula", "these cases have no condition", opening)
    cursor.expect("endcases", "the end of the cases")
    return cursor.node(Kind.CASES, opening, "", *lines)
