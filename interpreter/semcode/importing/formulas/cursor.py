"""The parser's position in a formula. It records each error and goes on, so that one run finds them all."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from semcode.importing.formulas.tokens import END, NUMBER, OVER, Token
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.passages.passage import Passage
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Message

CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉"}
_MENDS = {
    "%": "Only a number takes a per cent sign. For X per cent, write X × 1%.",
    "\N{REPLACEMENT CHARACTER}": "Copying has lost this sign. Type it in.",
}


@dataclass
class Cursor:
    passage: Passage
    vocabulary: Vocabulary
    tokens: list[Token]
    position: int = 0
    errors: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    closers: list[str] = field(default_factory=list)
    """The signs that will close the brackets now open."""
    units: dict[Location | None, str] = field(default_factory=dict)
    """The unit that is written with a number, by the number's place."""

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def at(self, *kinds: str) -> bool:
        return self.peek().kind in kinds

    def advance(self) -> Token:
        token = self.peek()
        self.position += token.kind != END
        return token

    def accept(self, *kinds: str) -> Token | None:
        return self.advance() if self.at(*kinds) else None

    def is_adjacent(self) -> bool:
        """Whether no space comes before the next token."""
        return self.tokens[self.position - 1].span.end == self.peek().span.start

    def lookahead(self) -> Cursor:
        """A copy with which to try a reading."""
        return replace(self, errors=[], warnings=[], closers=[])

    def within(self, tokens: list[Token]) -> Cursor:
        """A copy that reads only these tokens."""
        return replace(self.lookahead(), tokens=[*tokens, self.tokens[-1]], position=0)

    def expect(self, kind: str, wanted: str) -> None:
        if not self.accept(kind):
            self.error("unreadable-formula", f"{wanted} is needed here", self.peek())

    def open(self) -> Token:
        opening = self.advance()
        self.closers.append(CLOSERS[opening.kind])
        return opening

    def close(self, opening: Token) -> None:
        closer = self.closers.pop()
        if self.accept(closer):
            return
        what = "absolute-value bar" if closer == "|" else "bracket"
        mend = f"Add its {'〗' if opening.text == '〖' else closer}, or remove it."
        self.error("unclosed-bracket", f"this {what} is not closed", opening, mend)
        if self.at(")", "]", "}", "⌋", "⌉") and self.peek().kind not in self.closers:
            self.advance()

    def error(self, code: str, text: str, token: Token, mend: str | None = None) -> None:
        """Records an error, unless there is one at that place already."""
        location = self.passage.locate(token.span)
        if all(error.location != location for error in self.errors):
            self.errors.append(Message(code, text, location, mend=mend))

    def missing_sign(self) -> None:
        token, mend = self.peek(), "Put in the sign that is meant, or remove one of the two."
        if token.starts_line or (token.kind == NUMBER and self.is_adjacent()):
            mend += " Copying from a PDF loses the bar of a fraction, and lowers a power: write / or ^."
        self.error("missing-sign", "no sign joins this to what comes before it", token, mend)

    def skip_stray(self) -> None:
        token = self.advance()
        if token.kind in (",", ")", "]", "}", "⌋", "⌉", "|", "+", "*", "/", OVER, "=", ".", ";"):
            what = "comma" if token.kind == "," else token.text
            self.error(
                "stray-sign", f"this {what} is out of place", token, "Remove it, or add what is missing."
            )
        else:
            typed = self.passage.typed(token.span)
            self.error("unreadable-formula", f"cannot read {typed} here", token, _MENDS.get(token.kind))

    def node(self, kind: Kind, token: Token, text: str = "", *children: Node) -> Node:
        return Node(kind, text, children, self.passage.locate(token.span))
