"""Layout decisions that several formats share: the table of contents, link targets and column widths."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from semcode.render.legal.model.document import Cell, Clause, Document, Heading, Table, Text
from semcode.render.legal.model.maths import Name, Number, Sign, Subscripted, Words
from semcode.render.legal.model.parts import Part, walk

_FEW_ENTRIES = 8
_LETTERS_ACROSS = 92
_LONGEST_WORD = 40
_PADDING = 3


def has_contents(document: Document) -> bool:
    """A paper of a page or two does without contents, and starts on its first page."""
    return sum(isinstance(block, Heading | Clause) for block in document.blocks) > _FEW_ENTRIES


def anchors(document: Document) -> dict[str, Clause]:
    """The clause that each link leads to. Where a number is used twice, that is the last to have it."""
    return {part.anchor: part for part in walk(document) if isinstance(part, Clause)}


def column_shares(table: Table) -> list[float]:
    """Each column's share of the width: room for its longest word, and more for longer text."""
    columns = list(zip(*(row.cells for row in table.rows), strict=True))
    least = [_PADDING + max(max(_widths(cell), default=1) for cell in column) for column in columns]
    most = [_PADDING + max(sum(1 + word for word in _widths(cell)) for cell in column) for column in columns]
    wanted = [max(1, high - low) ** 0.75 for low, high in zip(least, most, strict=True)]
    spare = max(0, _LETTERS_ACROSS - sum(least)) / sum(wanted)
    widths = [low + spare * want for low, want in zip(least, wanted, strict=True)]
    return [round(width / sum(widths), 3) for width in widths]


def _widths(cell: Cell) -> Iterable[float]:
    """The width, in letters, of each piece that cannot be broken."""
    for inline in cell.text:
        if isinstance(inline, Text):
            yield from (min(_letters(word), _LONGEST_WORD) for word in inline.text.split(" ") if word)
        else:
            runs = groupby(inline.terms, key=lambda term: isinstance(term, Sign | Words))
            yield from (sum(map(_term_width, run)) for _, run in runs)


def _term_width(term: Part) -> float:
    if isinstance(term, Subscripted):
        return sum(map(_term_width, term.base)) + 0.7 * sum(map(_term_width, term.subscript))
    leaves = (part for part in walk(term) if isinstance(part, Name | Number | Sign | Words))
    return 1.15 * sum(_letters(leaf.text) for leaf in leaves)


def _letters(word: str) -> float:
    return sum(1.5 if letter.isupper() else 1.1 for letter in word)
