"""A place in a formula's tokens. It notes each slip and reads on, so that one run finds them all."""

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
    slips: list[Message] = field(default_factory=list)
    awaited: list[str] = field(default_factory=list)
    """The signs that will close the brackets now open."""

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def sees(self, *kinds: str) -> bool:
        return self.peek().kind in kinds

    def take(self) -> Token:
        token = self.peek()
        self.position += token.kind != END
        return token

    def takes(self, *kinds: str) -> Token | None:
        return self.take() if self.sees(*kinds) else None

    def touches(self) -> bool:
        """Whether no space comes before the next token."""
        return self.tokens[self.position - 1].span.end == self.peek().span.start

    def expect(self, kind: str, wanted: str) -> None:
        if not self.takes(kind):
            self.slip("unreadable-formula", f"{wanted} is needed here", self.peek())

    def open(self) -> Token:
        opening = self.take()
        self.awaited.append(CLOSERS[opening.kind])
        return opening

    def close(self, opening: Token) -> None:
        closer = self.awaited.pop()
        if self.takes(closer):
            return
        what = "absolute-value bar" if closer == "|" else "bracket"
        self.slip(
            "unclosed-bracket", f"this {what} is not closed", opening, f"Add its {closer}, or remove it."
        )
        if self.sees(")", "]", "}") and self.peek().kind not in self.awaited:
            self.take()

    def slip(self, code: str, text: str, token: Token, mend: str | None = None) -> None:
        """A second slip at one place would only follow from the first."""
        location = self.passage.locate(token.span)
        if all(slip.location != location for slip in self.slips):
            self.slips.append(Message(code, text, location, mend=mend))

    def stray(self) -> None:
        token = self.take()
        if token.kind in (",", ")", "]", "}", "|", "+", "*", "/", "=", ".", ";"):
            what = "comma" if token.kind == "," else token.text
            self.slip(
                "stray-sign", f"this {what} is out of place", token, "Remove it, or add what is missing."
            )
        else:
            self.slip("unreadable-formula", f"cannot read {token.text} here", token)

    def node(self, kind: Kind, token: Token, text: str = "", *children: Node) -> Node:
        return Node(kind, text, children, self.passage.locate(token.span))
