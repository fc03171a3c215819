"""Whole formulas. The Code repeats the left side in each branch, where a rule gives it once."""

from __future__ import annotations

from dataclasses import replace

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.expressions import (
    parse_condition,
    parse_expression,
    parse_symbol,
    starts_definition,
)
from semcode.importing.formulas.stated_units import check_stated_units
from semcode.importing.formulas.tokens import END, NAME, Token
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node


def parse_definitions(cursor: Cursor) -> list[Node]:
    found: list[Node] = []
    while not cursor.at(END):
        if cursor.at("if") or starts_definition(cursor):
            rule = _Definition(cursor).read()
            check_stated_units(cursor, rule)
            found.append(_merge_cases(found.pop(), rule) if found and _adds_cases(found[-1], rule) else rule)
        elif not found:
            text = "a formula starts with a symbol and =, or with If"
            mend = "If copying has put a power or a numerator here, type it in its place with ^ or /."
            cursor.error("unreadable-formula", text, cursor.peek(), mend)
            break
        else:
            _recover(cursor)
        if cursor.at(",", ";", ".") and cursor.peek(1).starts_line and cursor.peek(1).kind in (NAME, "if"):
            cursor.advance()
    return found


def _adds_cases(earlier: Node, later: Node) -> bool:
    """Whether a second If goes on with the same symbol, as an elseif would."""
    (target, cases, *_), (again, more, *_) = earlier.children, later.children
    return target == again and cases.kind is more.kind is Kind.CASES and not cases.part(Kind.ELSE)


def _merge_cases(earlier: Node, later: Node) -> Node:
    cases = earlier.children[1]
    return earlier.replaced((1,), replace(cases, children=cases.children + later.children[1].children))


def _recover(cursor: Cursor) -> None:
    """What follows a stray sign cannot be placed, but may have errors of its own."""
    cursor.skip_stray()
    if cursor.at("+", "*", "/") or cursor.peek().text == "x":
        cursor.advance()
    if not cursor.at(END, "elseif", "else", "if", ")", "]", "}") and not starts_definition(cursor):
        parse_expression(cursor)


class _Definition:
    def __init__(self, cursor: Cursor) -> None:
        self.cursor, self.first = cursor, cursor.peek()
        self.target: Node | None = None

    def read(self) -> Node:
        parts = [self._leading_cases()] if self.cursor.at("if") else self._trailing_cases()
        target = self.target or self.cursor.node(Kind.NAME, self.first)
        left = Node(Kind.REFERENCE, target.text, target.children, target.location)
        return self.cursor.node(Kind.DEFINITION, self.first, "", left, *parts)

    def _leading_cases(self, is_nested: bool = False) -> Node:
        """If c then X = a elseif d then X = b else X = e."""
        cursor, first, lines = self.cursor, self.cursor.peek(), list[Node]()
        while word := cursor.accept("elseif" if lines else "if"):
            test = parse_condition(cursor)
            cursor.accept(",", ":")
            cursor.accept("then")
            lines.append(cursor.node(Kind.BRANCH, word, "", test, self._outcome()))
        if word := cursor.accept("else", "otherwise"):
            lines.append(cursor.node(Kind.ELSE, word, "", self._outcome()))
        is_closed = cursor.accept("endif") or (lines[-1].kind is Kind.ELSE and cursor.at("else", "elseif"))
        if is_nested and not is_closed and len(lines) > 1:
            text = "it is not plain which If the later branches belong to"
            cursor.error("ambiguous-formula", text, first, "Write End If where this one ends.")
        return cursor.node(Kind.CASES, first, "", *lines)

    def _outcome(self) -> Node:
        cursor = self.cursor
        cursor.accept(",", ":")
        value = self._leading_cases(is_nested=True) if cursor.at("if") else self._equation()
        while cursor.at(",", ";", ".", ")", "]", "}") and cursor.peek(1).kind not in ("if", END):
            if cursor.at(",", ";", ".") and cursor.peek(1).kind in ("elseif", "else", "otherwise"):
                cursor.advance()
            else:
                _recover(cursor)
        return value

    def _trailing_cases(self) -> list[Node]:
        """X = a; or X = a when c; or X = a if c, X = b otherwise."""
        cursor, lines = self.cursor, list[Node]()
        while True:
            value = self._equation()
            word = self._qualifier()
            if word is None and not lines:
                return [value]
            if word is None or word.kind == "otherwise":
                if word is None or not lines:
                    cursor.error(
                        "ambiguous-formula", "this formula does not say when it holds", word or self.first
                    )
                lines.append(cursor.node(Kind.ELSE, self.first, "", value))
                break
            lines.append(cursor.node(Kind.BRANCH, word, "", parse_condition(cursor), value))
            cursor.accept(",", ";")
            if not (starts_definition(cursor) and self._is_target_next()):
                break
        if len(lines) == 1 and word and word.kind == "when":
            return [value, cursor.node(Kind.WHEN, word, "", lines[0].children[0])]
        return [cursor.node(Kind.CASES, self.first, "", *lines)]

    def _qualifier(self) -> Token | None:
        cursor, words = self.cursor, ("if", "when", "where", "for", "otherwise")
        if cursor.at(",") and cursor.peek(1).kind in words:
            cursor.advance()
        opens_another = cursor.at("if") and any(
            token.kind == "then" for token in cursor.tokens[cursor.position :]
        )
        return None if opens_another else cursor.accept(*words)

    def _is_target_next(self) -> bool:
        return self.target is not None and self.cursor.peek().text.startswith(self.target.text)

    def _equation(self) -> Node:
        cursor, token = self.cursor, self.cursor.peek()
        if not starts_definition(cursor):
            cursor.error("unreadable-formula", "a symbol and = are needed here", token)
            return parse_expression(cursor)
        target = parse_symbol(cursor)
        self.target = self.target or target
        if target != self.target:
            text = f"this branch gives {unparse(target)}, but the first gives {unparse(self.target)}"
            cursor.error("different-left-sides", text, token, "Every branch must give the same symbol.")
        if any(subscript.kind is not Kind.NAME for subscript in target.children):
            cursor.error("unreadable-formula", "the subscripts on the left must be plain indices", token)
        cursor.advance()
        value = parse_expression(cursor)
        if value.kind is Kind.COMPARISON and "=" in value.text.split() and len(value.children) > 2:
            cursor.error("ambiguous-formula", "this formula has more than one =", token)
        return value
