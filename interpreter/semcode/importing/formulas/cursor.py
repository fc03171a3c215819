"""The parser's position in a formula. It records each error and goes on, so that one run finds them all."""

from __future__ import annotations

from dataclasses import dataclass, field

from semcode.importing.formulas.tokens import END, Token
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.passages.passage import Passage
from semcode.language.tree import Kind, Node
from semcode.messages import Message

CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}


@dataclass
class Cursor:
    passage: Passage
    vocabulary: Vocabulary
    tokens: list[Token]
    position: int = 0
    errors: list[Message] = field(default_factory=list)
    closers: list[str] = field(default_factory=list)
    """The signs that will close the brackets now open."""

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
        self.error(
            "unclosed-bracket", f"this {what} is not closed", opening, f"Add its {closer}, or remove it."
        )
        if self.at(")", "]", "}") and self.peek().kind not in self.closers:
            self.advance()

    def error(self, code: str, text: str, token: Token, mend: str | None = None) -> None:
        """Records an error, unless there is one at that place already."""
        location = self.passage.locate(token.span)
        if all(error.location != location for error in self.errors):
            self.errors.append(Message(code, text, location, mend=mend))

    def skip_stray(self) -> None:
        token = self.advance()
        if token.kind in (",", ")", "]", "}", "|", "+", "*", "/", "=", ".", ";"):
            what = "comma" if token.kind == "," else token.text
            self.error(
                "stray-sign", f"this {what} is out of place", token, "Remove it, or add what is missing."
            )
        else:
            self.error("unreadable-formula", f"cannot read {token.text} here", token)

    def node(self, kind: Kind, token: Token, text: str = "", *children: Node) -> Node:
        return Node(kind, text, children, self.passage.locate(token.span))
