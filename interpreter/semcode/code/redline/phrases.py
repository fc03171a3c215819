"""A rule's printed words, grouped as its tree groups them, so that two rules can be merged."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from semcode.language.precedence import add_brackets, level, needs_brackets
from semcode.language.printer import format_wrapped, tokens, unparse
from semcode.language.tree import Kind, Node, Path

_NEW_LINE = re.compile(r"\n *")


@dataclass(frozen=True)
class Word:
    text: str
    plain: str
    """The text where lines are not broken."""
    owner: Path
    written_by: str | None


@dataclass(frozen=True, eq=False)
class Phrase:
    """A node, with any brackets around it kept apart from its own words and children."""

    node: Node
    parts: tuple[Part, ...]
    opening: tuple[Word, ...] = ()
    closing: tuple[Word, ...] = ()
    needs_brackets: bool = False

    @property
    def kind(self) -> Kind:
        return self.node.kind

    @property
    def written_by(self) -> str | None:
        return self.node.written_by

    @property
    def is_term(self) -> bool:
        """Whether it changes whole or not at all, as a symbol does with its subscripts."""
        return self.kind is Kind.REFERENCE or not self.node.children

    @cached_property
    def length(self) -> int:
        """In words, with its brackets."""
        inside = sum(1 if isinstance(part, Word) else part.length for part in self.parts)
        return len(self.opening) + inside + len(self.closing)

    @cached_property
    def canonical(self) -> tuple[str, str]:
        """A branch's keyword counts, since `if` becomes `elseif` when another is put before it."""
        keyword = next(words_of(self.parts)).plain if self.kind is Kind.BRANCH else ""
        return keyword, unparse(self.node.structure())

    @cached_property
    def terms(self) -> Counter[str]:
        if self.is_term:
            return Counter([self.canonical[1]])
        return sum((part.terms for part in self.parts if isinstance(part, Phrase)), Counter())

    @cached_property
    def operands(self) -> tuple[Part, ...]:
        """Its parts, with `a + b - c` as one list of three terms."""
        first = self.parts[0]
        is_chain = self.kind in (Kind.ARITHMETIC, Kind.LOGIC)
        if is_chain and isinstance(first, Phrase) and level(first.node) == level(self.node):
            return (*first.operands, *self.parts[1:])
        return self.parts


Part = Word | Phrase


def phrase_of(node: Node, width: int | None) -> Phrase:
    node = add_brackets(node)
    return _phrase(node, list(_words(node, width)), 0, needed=False)


def words_of(parts: Iterable[Part]) -> Iterator[Word]:
    for part in parts:
        yield from (
            (part,) if isinstance(part, Word) else words_of([*part.opening, *part.parts, *part.closing])
        )


def _words(node: Node, width: int | None) -> Iterator[Word]:
    """The printer's tokens, each with the line break that takes its place or comes before it."""
    page, start = unparse(node) if width is None else format_wrapped(node, width), 0
    for plain, owner in tokens(node):
        text = plain
        if new_line := _NEW_LINE.match(page, start):
            text = new_line[0] + plain.removeprefix(" ")
        start += len(text)
        yield Word(text, plain, owner, node.at(owner).written_by)


def _phrase(node: Node, words: Sequence[Word], depth: int, needed: bool) -> Phrase:
    if node.kind is Kind.BRACKET:
        inner = _phrase(node.children[0], words[1:-1], depth + 1, needed)
        return Phrase(
            inner.node, inner.parts, (words[0], *inner.opening), (*inner.closing, words[-1]), needed
        )
    bare = Node(node.kind, node.text, tuple(child.unbracketed() for child in node.children))
    parts: list[Part] = []
    for step, run in groupby(words, key=lambda word: word.owner[depth : depth + 1]):
        if step:
            parts.append(_phrase(node.children[step[0]], list(run), depth + 1, needs_brackets(bare, step[0])))
        else:
            parts += run
    return Phrase(node, tuple(parts), needs_brackets=needed)
