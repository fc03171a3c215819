"""Tables, whose heading repeats on each page and whose columns fit the margins."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from semcode.render.legal.document import Cell, Prose, Row, Table
from semcode.render.legal.marks import walk
from semcode.render.legal.word.markup import Element, element, flag, paragraph, revision

Setter = Callable[[Prose], list[Element]]

# In characters: a column is never starved by a neighbour with a long sentence in it.
_NARROWEST, _WIDEST = 10, 45


def table(source: Table, indent: int, width: int, set_prose: Setter) -> Element:
    widths = _widths(source.rows, width)
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val="CodeTable"),
        element("w:tblW", w=sum(widths), type="dxa"),
        element("w:tblInd", w=indent, type="dxa"),
        element("w:tblLayout", type="fixed"),
        element("w:tblLook", val="0620"),
    )
    grid = element("w:tblGrid", *(element("w:gridCol", w=each) for each in widths))
    rows = (_row(row, place == 0, widths, set_prose) for place, row in enumerate(source.rows))
    return element("w:tbl", properties, grid, *rows)


def _widths(rows: Sequence[Row], width: int) -> list[int]:
    columns = zip(*(row.cells for row in rows), strict=True)
    needs = [min(max(_NARROWEST, *map(_length, column)), _WIDEST) for column in columns]
    return [width * need // sum(needs) for need in needs]


def _length(cell: Cell) -> int:
    texts = (getattr(part, "text", None) for part in walk(cell))
    return sum(len(text) + 1 for text in texts if isinstance(text, str))


def _row(row: Row, is_heading: bool, widths: Sequence[int], set_prose: Setter) -> Element:
    properties = element(
        "w:trPr", element("w:cantSplit"), flag("w:tblHeader", is_heading), revision(row.mark)
    )
    style = "TableHeading" if is_heading else "TableText"
    cells = (_cell(cell, row, style, width, set_prose) for cell, width in zip(row.cells, widths, strict=True))
    return element("w:tr", properties, *cells)


def _cell(cell: Cell, row: Row, style: str, width: int, set_prose: Setter) -> Element:
    alignment = element("w:jc", val="right") if cell.numeric else None
    text = paragraph(style, row.mark, set_prose(cell.text), alignment)
    return element("w:tc", element("w:tcPr", element("w:tcW", w=width, type="dxa")), text)
