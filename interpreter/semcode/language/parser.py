"""Parses rule text to a syntax tree, in which every node has its location in the author's file."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from semcode.language.spelling import RESERVED, canonical_index, plain_operator, plain_signs
from semcode.language.syntax_errors import END, NO_COMMAS, STRAY, ParseFailure, explain
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Refusal, counted, refusal

__all__ = ["canonical_index", "parse_expression", "parse_fragment", "parse_lines", "parse_rule"]

MAX_DEPTH = 150
MAX_DIGITS = 50
MAX_CHARACTERS = 100_000

Locate = Callable[[int, int], Location]
"""From an offset in the text, and a width, to a place in a file."""


def parse_rule(text: str, locate: Locate | None = None) -> Node:
    """A DEFINITION or a REQUIREMENT."""
    return _parse(text, locate, "rule")


def parse_expression(text: str, locate: Locate | None = None) -> Node:
    return _parse(text, locate, "expression")


def parse_fragment(text: str, locate: Locate | None = None) -> Node:
    """A rule or an expression. Text that could be either, such as `X[u] = 1`, is a comparison."""
    return _parse(text, locate, "expression", "rule")


def parse_lines(text: str, locate: Locate | None = None) -> tuple[Node, ...]:
    """Some branches, rows or parts of a curve; or a `when`."""
    builder, tree = _read(text, locate, "lines")
    return tuple(builder.node(line) for line in tree.children if isinstance(line, Tree))


@cache
def grammar(*, strict: bool = False) -> Lark:
    text = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    starts = ["rule", "expression", "lines"]
    return Lark(text, parser="lalr", lexer="basic", start=starts, keep_all_tokens=True, strict=strict)


def _parse(text: str, locate: Locate | None, *starts: str) -> Node:
    builder, tree = _read(text, locate, *starts)
    return builder.node(tree)


def _read(text: str, locate: Locate | None, *starts: str) -> tuple[_TreeBuilder, Tree[Token]]:
    builder = _TreeBuilder(text, locate or partial(_locate_in, text))
    if len(text) > MAX_CHARACTERS:
        mend = "Give parts of it symbols and clauses of their own, or give a long table as data."
        raise refusal(
            "syntax", f"this rule has more than {MAX_CHARACTERS:,} characters", builder.locate(0, 1), mend
        )
    plain = plain_signs(text)
    builder.check_comments(plain)
    failures = []
    for start in starts:
        outcome = _try_parse(plain, start)
        if isinstance(outcome, Tree):
            return builder, outcome
        failures.append(outcome)
    diagnosis = explain(max(failures, key=lambda failure: failure.offset))
    raise refusal("syntax", diagnosis.text, builder.locate(diagnosis.offset, diagnosis.width), diagnosis.mend)


def _try_parse(text: str, start: str) -> Tree[Token] | ParseFailure:
    parser: Any = grammar().parse_interactive(text, start)
    read: list[Token] = []
    try:
        for token in parser.iter_parse():
            if token.isalpha() and token not in RESERVED and token.type not in parser.choices():
                token.type = "NAME"
            read.append(token)
        read.append(Token(END, "", read[-1].end_pos if read else 0))
        tree: Tree[Token] = parser.feed_token(read[-1])
        return tree
    except UnexpectedCharacters as error:
        read.append(Token(STRAY, error.char, error.pos_in_stream))
    except UnexpectedToken:
        pass
    *accepted, found = read
    return ParseFailure(text, tuple(accepted), found, _expected_after(accepted, start), start == "rule")


def _expected_after(tokens: list[Token], start: str) -> frozenset[str]:
    """Read afresh, since an LALR parser may close several constructs before it rejects a token."""
    parser: Any = grammar().parse_interactive("", start)
    for token in tokens:
        parser.feed_token(token)
    return frozenset(parser.accepts())


def _locate_in(text: str, offset: int, width: int) -> Location:
    """A place in text that came from no file."""
    line = text.count("\n", 0, offset)
    start = text.rfind("\n", 0, offset) + 1
    return Location("<rule>", line + 1, offset - start + 1, text[start:].partition("\n")[0], width)


@dataclass(frozen=True)
class _TreeBuilder:
    text: str
    locate: Locate

    def check_comments(self, plain: str) -> None:
        """YAML joins the lines of most scalars, and a comment would then silently swallow later terms."""
        for found in re.finditer(r'"[^"]*"|(#(?:.*\S)?)', plain):
            if found[1] and self.locate(found.start(), 1).line != self.locate(found.end() - 1, 1).line:
                text = "the lines of this rule are joined into one, so this comment would hide the rest"
                mend = "Put `|` after the colon and the rule on the lines below, which keeps them apart."
                raise refusal("syntax", text, self.locate(found.start(), 1), mend)

    def _check_commas(self, words: list[Token]) -> None:
        """`min(X, 1,500)` would parse, but not as its author meant."""
        commas = [word.start_pos or 0 for word in words if word == ","]
        others_spaced = any(self.text[comma + 1].isspace() for comma in commas)
        for comma in commas:
            digits = _THOUSANDS.match(self.text, comma)
            if digits and (others_spaced or digits[1].startswith("0")):
                raise refusal("syntax", "this number has a comma in it", self.locate(comma, 1), NO_COMMAS)

    def node(self, tree: Tree[Token], depth: int = 1, outer: Location | None = None) -> Node:
        kind = Kind(str(tree.data))
        words = [child for child in tree.children if isinstance(child, Token)]
        location = self._location(words[0]) if words and kind not in _LISTS else None
        if depth > MAX_DEPTH:
            raise _too_deep(location or outer)
        if kind is not Kind.REFERENCE:
            self._check_commas(words)
        parts = [child for child in tree.children if isinstance(child, Tree)]
        children = tuple(self.node(part, depth + 1, location or outer) for part in parts)
        if kind is Kind.POWER and words[0].type == "SUPERSCRIPT":
            children += (self._exponent(words[0]),)
        location = location or (children[0].location if children else None)
        location = location or (self._location(words[0]) if words else outer)
        return _validate(Node(kind, self._text(kind, words), children, location))

    def _exponent(self, superscript: Token) -> Node:
        location = self._location(superscript)
        digits = unicodedata.normalize("NFKC", superscript.removeprefix("⁻"))
        size = _validate(Node(Kind.NUMBER, digits, (), location))
        return Node(Kind.NEGATION, "", (size,), location) if superscript.startswith("⁻") else size

    def _location(self, token: Token) -> Location:
        return self.locate(token.start_pos or 0, len(token))

    def _text(self, kind: Kind, words: list[Token]) -> str:
        match kind:
            case Kind.NAME | Kind.BINDER:
                return canonical_index(words[0].value)
            case Kind.REFERENCE:  # On the left of a rule, the ² of σ² is part of the name.
                return "".join(word for word in words if word.type in ("NAME", "SUPERSCRIPT"))
            case Kind.TRAJECTORY:
                return canonical_index(words[-1].value)
            case Kind.TEXT | Kind.UNDEFINED:
                return self._quoted(words[-1])
            case Kind.COMPARISON:
                return " ".join(plain_operator(word) for word in words)
            case Kind.MEMBERSHIP:
                return "not in" if words[0] == "not" else "in"
            case Kind.STEP:
                return "" if words[1] == "to" else str(words[1])
            case Kind.PAUSE:
                return str(words[1])
        return str(words[0]) if kind in _NAMED_BY_FIRST_WORD else ""

    def _quoted(self, token: Token) -> str:
        """The words as typed, dashes and apostrophes included, on one line."""
        words = self.text[token.start_pos : token.end_pos][1:-1].replace("\u00a0", " ")
        return " ".join(line.strip() for line in words.split("\n")) if "\n" in words else words


_THOUSANDS = re.compile(r"(?<=[0-9]),([0-9]{3})\b")
_LISTS = {Kind.HEADING, Kind.CELL}
_NAMED_BY_FIRST_WORD = {
    *(Kind.NUMBER, Kind.PERCENT, Kind.BOOLEAN, Kind.ARITHMETIC),
    *(Kind.LOGIC, Kind.CALL, Kind.AGGREGATE, Kind.LEG),
}


def _validate(node: Node) -> Node:
    if node.kind in (Kind.NUMBER, Kind.PERCENT) and len(node.text) > MAX_DIGITS:
        raise refusal("syntax", f"this number has more than {MAX_DIGITS} digits", node.location)
    for row in node.parts(Kind.ROW):
        cells, columns = len(row.parts(Kind.CELL)), len(node.children[0].children)
        if cells != columns:
            text = f"this row has {counted(cells, 'cell')}, but the table has {counted(columns, 'column')}"
            mend = "Give one cell for each column, with `|` between them. `any` matches every value."
            raise refusal("syntax", text, row.location, mend)
    return node


def _too_deep(location: Location | None) -> Refusal:
    text = f"this rule has more than {MAX_DEPTH} operations in a row or inside one another"
    return refusal("syntax", text, location, "Give part of it a symbol and a clause of its own.")
