"""Shorthand for the blocks that a proposal is made of."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import starmap

from semcode.render.legal.model.document import (
    Cell,
    Heading,
    Inline,
    InlineMaths,
    Item,
    LetteredList,
    Paragraph,
    Prose,
    Row,
    Table,
    prose,
)
from semcode.render.legal.model.maths import Name, Number, Sign, Subscripted, Term

_REFERENCE = re.compile(r"(\w+)\[([^\[\]]{1,40})\]")
_SIGNS = {" <= ": " ≤ ", " >= ": " ≥ ", " != ": " ≠ ", " * ": " × ", " - ": " − "}


def typeset(text: str) -> Prose:
    """A sentence that quotes rules, with their subscripts and signs as the Code prints them."""
    for typed, sign in _SIGNS.items():
        text = text.replace(typed, sign)
    pieces = _REFERENCE.split(text)
    parts: list[str | Inline] = [pieces[0]]
    for name, indices, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        subscript = tuple(map(_subscript, re.findall(r"[\w.']+|\S", indices)))
        parts += [InlineMaths((Subscripted((Name(name),), subscript),)), after]
    return prose(*parts)


def _subscript(token: str) -> Term:
    if token[0].isalpha():
        return Name(token, italic=len(token.rstrip("'")) == 1)
    return Number(token) if token[0].isdigit() else Sign(token.replace("-", "−"))


def heading(level: int, text: str) -> Heading:
    return Heading(level, prose(text))


def paragraph(*parts: str | Inline) -> Paragraph:
    return Paragraph(prose(*parts))


def paragraphs(text: str) -> list[Paragraph]:
    return [paragraph(line.strip()) for line in text.splitlines() if line.strip()]


def items(texts: Iterable[str]) -> LetteredList:
    return LetteredList(tuple(Item(typeset(text)) for text in texts))


def table(headings: Sequence[str | Prose], rows: Iterable[Sequence[str | Prose]], figures: int = 0) -> Table:
    """The last `figures` columns are right-aligned."""
    first_figure = len(headings) - figures

    def cell(place: int, text: str | Prose) -> Cell:
        return Cell(prose(text) if isinstance(text, str) else text, numeric=place >= first_figure)

    return Table(tuple(Row(tuple(starmap(cell, enumerate(row)))) for row in (headings, *rows)))
