"""Stretches of a document's text, read as sentences with blanks or as mathematics."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import Template
from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.expressions import parse_expression
from semcode.importing.formulas.tokens import END, tokenise
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.passages.passage import Paragraph, Passage, Span
from semcode.importing.word.paragraphs import Block
from semcode.language.spelling import plain_signs
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Refusal, refusal

Parsed = TypeVar("Parsed")

_QUOTATION = r'["“][^"“”]*["”]'
_BRACES = re.compile(rf"{_QUOTATION}|(?<!\\)[{{}}]|;\s*\}}|;")
_JOINED_NAME = re.compile(rf"{_QUOTATION}|[^\W_]+(?:_+[^\W_]+)+")


@dataclass(frozen=True)
class Fragment:
    passage: Passage
    span: Span
    vocabulary: Vocabulary

    @staticmethod
    def of(blocks: Sequence[Block], vocabulary: Vocabulary) -> Fragment:
        lines = (Paragraph(_as_latex(one.text, vocabulary), one.file, one.line) for one in blocks)
        passage = Passage(tuple(lines))
        return Fragment(passage, Span(0, len(passage.text)), vocabulary)

    @property
    def text(self) -> str:
        return collapse_spaces(self.passage.at(self.span))

    @property
    def location(self) -> Location:
        return self.passage.locate(self.span)

    def match(self, template: Template) -> dict[str, Fragment] | None:
        """What is in each blank."""
        found = template.match(self.passage.text, self.span.start, self.span.end)
        return found and {name: self._part(*found.span(name)) for name in found.groupdict()}

    def split(self, separator: str) -> list[Fragment]:
        """At each match of a pattern that is outside all brackets and quotation marks."""
        start, depth, parts = self.span.start, 0, []
        signs = re.compile(rf"(?P<separator>{separator})|{_QUOTATION}|[][(){{}}]")
        for found in signs.finditer(self.passage.text, start, self.span.end):
            depth += (found[0] in "([{") - (found[0] in ")]}")
            if found["separator"] and not depth:
                parts.append(self._part(start, found.start()))
                start = found.end()
        return [*parts, self._part(start, self.span.end)]

    def parse(self, parser: Callable[[Cursor], Parsed]) -> Parsed:
        cursor = Cursor(self.passage, self.vocabulary, tokenise(self.passage, self.span))
        parsed = parser(cursor)
        if not cursor.at(END):
            cursor.skip_stray()
        if cursor.errors:
            raise Refusal(*cursor.errors)
        return parsed

    def expression(self) -> Node:
        return self.parse(parse_expression)

    def node(self, kind: Kind, text: str = "", *children: Node) -> Node:
        return Node(kind, text, children, self.location)

    def binders(self) -> Iterator[Node]:
        """From words such as "each Unit u and each Period h in Day d"."""
        for part in self.split(r"(?:,|,?\s+and)\s+(?=each\b)"):
            yield part._binder()

    def index(self) -> str | None:
        """The letter of words such as "Period h"."""
        title, _, name = self.text.rpartition(" ")
        index = self.vocabulary.code.indices.get(name.rstrip("'"))
        return name if index and title in ("", plain_signs(collapse_spaces(index.title))) else None

    def unreadable(self, wanted: str) -> Refusal:
        return refusal("unreadable-formula", "these words cannot be read", self.location, f"Write {wanted}.")

    def _binder(self) -> Node:
        """An index's title may itself have the word "in"."""
        parts = (self.match(Template("each {rest}")) or {"rest": self})["rest"].split(r"\s+in\s+")
        for place, part in enumerate(parts, 1):
            if name := self._part(parts[0].span.start, part.span.end).index():
                within = [self._part(one.span.start, self.span.end) for one in parts[place : place + 1]]
                return self.node(Kind.BINDER, name, *(one._container() for one in within))
        raise self.unreadable("each, then the name of an index and its letter")

    def _container(self) -> Node:
        name = self.index()
        return self.node(Kind.NAME, name) if name else self.expression()

    def _part(self, start: int, end: int) -> Fragment:
        return replace(self, span=Span(start, end))


def _as_latex(text: str, vocabulary: Vocabulary) -> str:
    """Mathematics that is set as ordinary text has bare underscores, and a way of its own with cases."""

    def escaped(word: re.Match[str]) -> str:
        is_name = vocabulary.has_symbol(word[0]) or word[0] in vocabulary.values
        return word[0].replace("_", r"\_") if is_name or vocabulary.has_index(word[0]) else word[0]

    return _with_cases(_JOINED_NAME.sub(escaped, text.replace("\n", " ")))


def _with_cases(text: str) -> str:
    """Cases are in braces, and each ends in a semicolon."""
    opened: list[list[re.Match[str]]] = []
    changes: dict[int, str] = {}
    for found in _BRACES.finditer(text):
        if found[0] == "{":
            opened.append([found])
        elif opened and found[0] == ";":
            opened[-1].append(found)
        elif opened and found[0].endswith("}"):
            brace, *rows = opened.pop()
            if found[0] != "}":
                changes |= {brace.start(): r"\begin{cases}", found.start(): r" \end{cases}"}
                changes |= {row.start(): r" \\" for row in rows}
    return _BRACES.sub(lambda found: changes.get(found.start(), found[0]), text)
