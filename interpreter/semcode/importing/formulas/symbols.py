"""Parses a symbol and its subscripts."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.lookahead import has_calculated_subscript
from semcode.importing.formulas.powers import parse_power, take_superscript
from semcode.importing.formulas.tokens import FUNCTIONS, NAME, NUMBER, TEXT, Token
from semcode.importing.passages.typeset_characters import MATHS_LETTER
from semcode.language.tree import Kind, Node

_GARBLED = re.compile(rf"({MATHS_LETTER})\1{{5}}")


@dataclass(frozen=True)
class SymbolParser:
    cursor: Cursor
    parse_atom: Callable[[Cursor], Node]
    parse_expression: Callable[[Cursor], Node] | None = None

    def symbol(self, mentioned: frozenset[str] = frozenset()) -> Node:
        cursor = self.cursor
        token = cursor.advance()
        self._check_letters(token)
        if self._at_power_then_subscripts():
            power = parse_power(cursor, cursor.node(Kind.NAME, token, token.text), self.parse_atom)
            reference = self._with_subscripts(token, mentioned)
            return power.replaced((0,), reference) if power.children else reference
        return self._with_subscripts(token, mentioned)

    def offset(self, index: Node) -> Node:
        cursor = self.cursor
        if not (cursor.at("+", "-") and cursor.peek(1).kind == NUMBER):
            return index
        sign = cursor.advance()
        return cursor.node(Kind.ARITHMETIC, sign, sign.kind, index, self.parse_atom(cursor))

    def _check_letters(self, token: Token) -> None:
        typed, vocabulary = self.cursor.passage.typed(token.span), self.cursor.vocabulary
        if _GARBLED.search(typed) and not vocabulary.has_symbol(vocabulary.split_subscripts(token.text)[0]):
            text = "copying from a PDF has repeated one letter of this name in place of the others"
            self.cursor.error("unreadable-formula", text, token, "Type it in, or copy it from Word.")

    def _at_power_then_subscripts(self) -> bool:
        ahead = self.cursor.lookahead()
        return bool(ahead.accept("^") and take_superscript(ahead) and ahead.at("_"))

    def _with_subscripts(self, token: Token, mentioned: frozenset[str]) -> Node:
        cursor, name = self.cursor, token.text
        is_marked = cursor.accept("_") or (cursor.at("[") and cursor.is_adjacent())
        if is_marked and cursor.at("{", "[", "("):
            subscripts = self._bracketed()
        elif is_marked:
            subscripts = self._lone() + (self._bracketed() if self._at_offset() else [])
        else:
            name, attached = cursor.vocabulary.split_subscripts(name + self._scattered(name), mentioned)
            subscripts = [cursor.node(Kind.NAME, token, index) for index in attached]
            subscripts += self._attached_offset(subscripts)
        return cursor.node(Kind.REFERENCE if subscripts else Kind.NAME, token, name, *subscripts)

    def _scattered(self, word: str) -> str:
        """The subscripts that a PDF sets apart, as in `Q uh` and `Qu,h`, if the symbol needs just those."""
        vocabulary, ahead, letters = self.cursor.vocabulary, self.cursor.lookahead(), ""
        while not vocabulary.is_declared(word + letters):
            if ahead.at(",") and ahead.is_adjacent() and not vocabulary.has_symbol(word + letters):
                ahead.advance()
            following = ahead.accept(NAME)
            if not following or not all(map(vocabulary.has_index, vocabulary.indices_in(following.text))):
                return ""
            letters += following.text
        self.cursor.position = ahead.position
        return letters

    def _at_offset(self) -> bool:
        cursor = self.cursor
        kinds = [cursor.peek(ahead).kind for ahead in range(5)]
        is_offset = cursor.is_adjacent() and kinds in (["(", NAME, sign, NUMBER, ")"] for sign in "+-")
        return is_offset and cursor.vocabulary.has_index(cursor.peek(1).text)

    def _attached_offset(self, attached: list[Node]) -> list[Node]:
        """`Qu(h-1)` is plain. `Quh-1` is not, since pasting has lost where the subscript ends."""
        cursor = self.cursor
        if self._at_offset():
            return self._bracketed()
        sign, number = cursor.peek(), cursor.peek(1)
        is_tight = cursor.is_adjacent() and sign.span.end == number.span.start
        if attached and is_tight and cursor.at("+", "-") and number.text.isdigit():
            offset = f"{attached[-1].text}{sign.kind}{number.text}"
            mend = f"Write ({offset}) for a subscript, or put spaces around the sign."
            cursor.error("ambiguous-formula", "this may or may not be part of the subscript", sign, mend)
        return []

    def _bracketed(self) -> list[Node]:
        cursor = self.cursor
        is_calculated = has_calculated_subscript(cursor)
        opening, subscripts = cursor.open(), list[Node]()
        while is_calculated and self.parse_expression and (not subscripts or cursor.accept(",")):
            subscripts.append(self.parse_expression(cursor))
        while not is_calculated and cursor.at(NAME, NUMBER, TEXT, "(", "{"):
            *others, last = self._subscript() or [cursor.node(Kind.NUMBER, opening, "0")]
            subscripts += [*others, self.offset(last)]
            cursor.accept(",")
        if not subscripts:
            cursor.error("unreadable-formula", "a subscript is needed here", cursor.peek())
        cursor.close(opening)
        return subscripts

    def _subscript(self) -> list[Node]:
        cursor = self.cursor
        word, vocabulary = cursor.peek().text, cursor.vocabulary
        if cursor.at("(", "{") and cursor.peek(1).kind != "if":
            return self._bracketed()
        is_value = word in vocabulary.values or word in FUNCTIONS or vocabulary.has_symbol(word)
        is_value |= word.lower() in FUNCTIONS and cursor.peek(1).kind in ("(", "{")
        is_look_up = cursor.peek(1).kind in ("_", "[")
        if is_look_up or (is_value and not vocabulary.has_index(word)):
            return [self.parse_atom(cursor)]
        return self._lone()

    def _lone(self) -> list[Node]:
        cursor = self.cursor
        if not cursor.at(NAME):
            return [self.parse_atom(cursor)]
        token = cursor.advance()
        return [cursor.node(Kind.NAME, token, index) for index in cursor.vocabulary.indices_in(token.text)]
