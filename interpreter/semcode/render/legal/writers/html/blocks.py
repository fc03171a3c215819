"""The blocks and prose of a document as HTML."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import assert_never

from markupsafe import Markup

from semcode.render.legal.model.document import (
    Block,
    Clause,
    Formula,
    Heading,
    Inline,
    InlineMaths,
    LetteredList,
    Note,
    Paragraph,
    Prose,
    Row,
    Table,
)
from semcode.render.legal.writers.html.mathml import MathML
from semcode.render.legal.writers.html.tags import (
    Addresses,
    concatenate,
    mark_class,
    tag,
    wrap_in_link,
    wrap_in_mark,
)


@dataclass(frozen=True)
class BlockWriter:
    addresses: Addresses
    level: int = 2
    """The HTML level of the highest heading below the title of the page."""

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        parts, depth = [], 0
        for block in blocks:
            depth = block.level if isinstance(block, Heading) else depth
            parts.append(self._block(block, depth) + "\n")
        return concatenate(parts)

    def prose(self, prose: Prose) -> Markup:
        return concatenate(map(self._inline, prose))

    def _inline(self, inline: Inline) -> str:
        if isinstance(inline, InlineMaths):
            return MathML(self.addresses).inline(inline.terms)
        text = tag("i", inline.text) if inline.italic else inline.text
        text = tag("b", text) if inline.bold else text
        return wrap_in_mark(wrap_in_link(text, inline.link, self.addresses), inline.mark)

    def _block(self, block: Block, depth: int) -> Markup:
        match block:
            case Heading():
                return tag(self._heading(block.level - 1), self.prose(block.text))
            case Paragraph():
                return tag("p", self.prose(block.text))
            case Note():
                label = tag("b", wrap_in_mark(f"{block.label}:", block.mark))
                return tag("p", [label, " ", self.prose(block.text)], class_="note")
            case Formula():
                maths = MathML(self.addresses)
                lines = (maths.line(line, continues=place > 0) for place, line in enumerate(block.lines))
                return tag("div", lines, class_="formula scroll")
            case LetteredList():
                return self._items(block)
            case Table():
                return self._table(block)
            case Clause():
                return self._clause(block, depth)
        assert_never(block)

    def _heading(self, depth: int) -> str:
        return f"h{min(self.level + depth, 6)}"

    def _items(self, items: LetteredList) -> Markup:
        rows = (
            tag(
                "li",
                [tag("span", wrap_in_mark(f"({letter})", item.mark)), " ", tag("div", self.prose(item.text))],
            )
            for letter, item in items.with_letters()
        )
        return tag("ol", rows, class_="lettered")

    def _table(self, table: Table) -> Markup:
        head = tag("thead", (self._row(row, "th") for row in table.rows[:1]))
        body = tag("tbody", (self._row(row, "td") for row in table.rows[1:]))
        return tag("div", tag("table", [head, body]), class_="scroll")

    def _row(self, row: Row, name: str) -> Markup:
        cells = (
            tag(name, self.prose(one.text), class_="number" if one.numeric else None) for one in row.cells
        )
        return tag("tr", cells, class_=mark_class(row.mark))

    def _clause(self, clause: Clause, depth: int) -> Markup:
        number = tag("span", wrap_in_mark(clause.number, clause.mark), class_="clause-number")
        heading = tag(self._heading(depth), [number, " ", self.prose(clause.title)])
        return tag("section", [heading, "\n", self.blocks(clause.blocks)], class_="clause", id=clause.anchor)
