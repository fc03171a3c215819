"""Tables, whose heading repeats on each page and whose columns fit the margins."""

from __future__ import annotations

from collections.abc import Sequence

from semcode.render.legal.model.document import Cell, Row, Table, Text
from semcode.render.legal.model.maths_widths import width as maths_width
from semcode.render.legal.writers.word.elements import (
    Element,
    ProseWriter,
    element,
    flag,
    paragraph,
    revision,
)

Column = list[list[float]]
"""For each cell, the widths of what cannot be broken."""

# In ems, of the size at which LibreOffice sets equations.
_EM = 240
_PADDING = 0.8
_LETTER = 0.42
_LONGEST = 25
_MOST_ON_ONE_PAGE = 10
"""A table of no more rows than this is not split."""


def table(source: Table, indent: int, width: int, write_prose: ProseWriter) -> Element:
    """One that is too wide for its indent takes the page's whole width."""
    columns = [
        list(map(_unbreakable_widths, column))
        for column in zip(*(row.cells for row in source.rows), strict=True)
    ]
    if _EM * sum(map(_minimum_width, columns)) > width - indent:
        indent = 0
    widths = _widths(columns, width - indent)
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val="CodeTable"),
        element("w:tblW", w=sum(widths), type="dxa"),
        element("w:tblInd", w=indent, type="dxa"),
        element("w:tblLayout", type="fixed"),
        element("w:tblLook", val="0620"),
    )
    grid = element("w:tblGrid", *(element("w:gridCol", w=each) for each in widths))
    kept = range(len(source.rows) - 1 if len(source.rows) <= _MOST_ON_ONE_PAGE else 1)
    rows = (
        _row(row, place == 0, place in kept, widths, write_prose) for place, row in enumerate(source.rows)
    )
    return element("w:tbl", properties, grid, *rows)


def _widths(columns: Sequence[Column], available: int) -> list[int]:
    """Each column gets what cannot be broken, and then a share of the rest by the length of its text."""
    least = list(map(_minimum_width, columns))
    wants = [_PADDING + min(max(map(sum, column)), _LONGEST) for column in columns]
    spare = max(0, available / _EM - sum(least))
    shares = [need + spare * want / sum(wants) for need, want in zip(least, wants, strict=True)]
    return [int(available * share / sum(shares)) for share in shares]


def _minimum_width(column: Column) -> float:
    return _PADDING + max(max(pieces, default=0) for pieces in column)


def _unbreakable_widths(cell: Cell) -> list[float]:
    """The widths of its words and equations."""
    found: list[float] = []
    for part in cell.text:
        if isinstance(part, Text):
            found += [_LETTER * (len(word) + 1) for word in part.text.split()]
        else:
            found.append(maths_width(part.terms))
    return found


def _row(
    row: Row, is_heading: bool, keeps_next: bool, widths: Sequence[int], write_prose: ProseWriter
) -> Element:
    properties = element(
        "w:trPr", element("w:cantSplit"), flag("w:tblHeader", is_heading), revision(row.mark)
    )
    style = "TableHeading" if is_heading else "TableText"
    cells = (
        _cell(cell, row, style, keeps_next, width, write_prose)
        for cell, width in zip(row.cells, widths, strict=True)
    )
    return element("w:tr", properties, *cells)


def _cell(
    cell: Cell, row: Row, style: str, keeps_next: bool, width: int, write_prose: ProseWriter
) -> Element:
    alignment = element("w:jc", val="right") if cell.numeric else None
    text = paragraph(style, row.mark, write_prose(cell.text), flag("w:keepNext", keeps_next), alignment)
    return element("w:tc", element("w:tcPr", element("w:tcW", w=width, type="dxa")), text)
