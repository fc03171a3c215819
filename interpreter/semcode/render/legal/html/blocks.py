"""The blocks and prose of a document as HTML."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import assert_never

from markupsafe import Markup

from semcode.render.legal.document import (
    Block,
    Clause,
    Formula,
    Heading,
    Inline,
    InlineMaths,
    Items,
    Note,
    Paragraph,
    Prose,
    Row,
    Table,
)
from semcode.render.legal.html.mathml import MathML
from semcode.render.legal.html.tags import Addresses, linked, mark_class, run, tag, tracked


@dataclass(frozen=True)
class Setter:
    addresses: Addresses
    level: int = 2
    """That of the highest heading, below the title of the page."""

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        parts, depth = [], 0
        for block in blocks:
            depth = block.level if isinstance(block, Heading) else depth
            parts.append(self._block(block, depth) + "\n")
        return run(parts)

    def prose(self, prose: Prose) -> Markup:
        return run(map(self._inline, prose))

    def _inline(self, inline: Inline) -> str:
        if isinstance(inline, InlineMaths):
            return MathML(self.addresses).inline(inline.terms)
        text = tag("i", inline.text) if inline.italic else inline.text
        text = tag("b", text) if inline.bold else text
        return tracked(linked(text, inline.link, self.addresses), inline.mark)

    def _block(self, block: Block, depth: int) -> Markup:
        match block:
            case Heading():
                return tag(self._heading(block.level - 1), self.prose(block.text))
            case Paragraph():
                return tag("p", self.prose(block.text))
            case Note():
                label = tag("b", tracked(f"{block.label}:", block.mark))
                return tag("p", [label, " ", self.prose(block.text)], class_="note")
            case Formula():
                maths = MathML(self.addresses)
                lines = (maths.line(line, continues=place > 0) for place, line in enumerate(block.lines))
                return tag("div", lines, class_="formula scroll")
            case Items():
                return self._items(block)
            case Table():
                return self._table(block)
            case Clause():
                return self._clause(block, depth)
        assert_never(block)

    def _heading(self, depth: int) -> str:
        return f"h{min(self.level + depth, 6)}"

    def _items(self, items: Items) -> Markup:
        rows = (
            tag(
                "li", [tag("span", tracked(f"({letter})", item.mark)), " ", tag("div", self.prose(item.text))]
            )
            for letter, item in items.lettered()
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
        number = tag("span", tracked(clause.number, clause.mark), class_="clause-number")
        heading = tag(self._heading(depth), [number, " ", self.prose(clause.title)])
        return tag("section", [heading, "\n", self.blocks(clause.blocks)], class_="clause", id=clause.anchor)
