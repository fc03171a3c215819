"""Parses what a sum or another aggregate runs over: its indices, their containers and its conditions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.lookahead import at_indices
from semcode.importing.formulas.symbols import SymbolParser
from semcode.importing.formulas.tokens import COMPARATORS, END, FUNCTIONS, NAME, NUMBER, TEXT, Token
from semcode.language.tree import Kind, Node

_SEPARATORS = (",", "row", ":", ";", "|", "where", "if")


def range_of(cursor: Cursor, sign: Token, limits: list[Node]) -> Node:
    parts = [limit for limit in limits if limit.kind is Kind.BINDER]
    if not parts:
        mend = (
            "Write its range straight after it, as in Σh in d, and both ends of a count, as in Σ_{i=1}^{3}."
        )
        cursor.error("unreadable-formula", "this does not say which index it runs over", sign, mend)
    if tests := [limit for limit in limits if limit.kind is not Kind.BINDER]:
        test = tests[0]
        for other in tests[1:]:
            test = cursor.node(Kind.LOGIC, sign, "and", test, other)
        parts.append(cursor.node(Kind.WHERE, sign, "", test))
    return cursor.node(Kind.RANGE, sign, "", *parts)


def _opens_terms(cursor: Cursor) -> bool:
    last = cursor.peek(-1)
    is_value = last.kind in (NAME, NUMBER, TEXT, ")", "]", "}") and last.text.lower() not in (*FUNCTIONS, "x")
    return is_value and cursor.at("(", "[", "{") and not cursor.is_adjacent()


@dataclass(frozen=True)
class LimitParser:
    cursor: Cursor
    parse_atom: Callable[[Cursor], Node]
    parse_condition: Callable[[Cursor], Node]

    def after_sign(self) -> list[Node]:
        """`_{h in d}` or `_{i=1}^{N}`; or `h in d`, as it is left when pasted."""
        cursor = self.cursor
        is_lowered = cursor.accept("_")
        if not (cursor.at("{", "(") and (is_lowered or cursor.peek(2).kind == "in")):
            return self._unbracketed() if at_indices(cursor) or is_lowered else []
        opening = cursor.open()
        limits = self.limits()
        cursor.close(opening)
        if top := cursor.accept("^"):
            if len(limits) != 2 or limits[1].text != "=" or len(limits[1].children) != 2:
                cursor.error("unreadable-formula", "an upper limit needs a lower one, such as i=1", top)
                return [*limits, self.parse_atom(cursor)]
            index, bottom = limits[1].children
            upper = self.parse_atom(cursor).unbracketed()
            return [limits[0], cursor.node(Kind.COMPARISON, top, "<= <=", bottom, index, upper)]
        return limits

    def limits(self) -> list[Node]:
        """Binders, then conditions."""
        cursor = self.cursor
        if cursor.at("{"):
            opening = cursor.open()
            stacked = self.limits()
            cursor.close(opening)
            return stacked
        limits: list[Node] = []
        while True:
            limits += (
                [self.parse_condition(cursor)] if cursor.peek(-1).kind == "where" else self._limit(limits)
            )
            if not cursor.at(*_SEPARATORS):
                return limits
            while cursor.accept(*_SEPARATORS):
                pass

    def _unbracketed(self) -> list[Node]:
        cursor, binders = self.cursor, self._binders()
        while cursor.at(",") and cursor.vocabulary.has_index(cursor.peek(1).text):
            cursor.advance()
            binders += self._binders()
        return [*binders, *self._condition_before_terms()]

    def _condition_before_terms(self) -> list[Node]:
        """As in `Σh in d where Quh > 0 (…)`. It ends at the first bracket that follows a whole value."""
        cursor = self.cursor
        if not cursor.accept("where"):
            return []
        tokens: list[Token] = []
        while not cursor.at(END) and not (tokens and _opens_terms(cursor)):
            tokens.append(cursor.advance())
        inner = cursor.within(tokens)
        condition = self.parse_condition(inner)
        cursor.errors += inner.errors
        if not inner.at(END):
            cursor.error("ambiguous-formula", "it is not plain where this condition ends", inner.peek())
        return [condition]

    def _limit(self, earlier: list[Node]) -> list[Node]:
        cursor = self.cursor
        cursor.accept("∀")
        is_membership = (cursor.peek(1).kind, cursor.peek(2).kind) in (("in", "{"), ("not in", "{"))
        if not at_indices(cursor) or cursor.peek(1).kind in ("_", "(", "[") or is_membership:
            return [self.parse_condition(cursor)]
        if cursor.peek(1).kind not in COMPARATORS:
            return self._binders()
        index = cursor.peek()
        return [
            *([] if earlier else [cursor.node(Kind.BINDER, index, index.text)]),
            self.parse_condition(cursor),
        ]

    def _binders(self) -> list[Node]:
        cursor, token = self.cursor, self.cursor.peek()
        cursor.expect(NAME, "an index")
        binders = [cursor.node(Kind.BINDER, token, one) for one in cursor.vocabulary.indices_in(token.text)]
        if binders and cursor.accept("in"):
            binders[-1] = replace(binders[-1], children=(self._container(),))
        return binders

    def _container(self) -> Node:
        cursor, token = self.cursor, self.cursor.peek()
        if token.text.lower() in FUNCTIONS or cursor.peek(1).kind == "_":
            return self.parse_atom(cursor)
        cursor.expect(NAME, "an index")
        return SymbolParser(cursor, self.parse_atom).offset(cursor.node(Kind.NAME, token, token.text))
