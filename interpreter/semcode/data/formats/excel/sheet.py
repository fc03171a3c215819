"""One sheet as a table: its header, the rows under it, and the cells that cannot be trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product

from semcode.data.database.connection import Connection
from semcode.data.formats.excel.cells import Cells
from semcode.data.formats.excel.sheet_scan import Block, Cell, SheetScan, cell_name
from semcode.data.formats.header_row import (
    HEAD_ROWS,
    IsKnown,
    count_known,
    find_header,
    is_number_or_date,
    title_rows_note,
)
from semcode.data.formats.raw_table import Flaw, RawTable
from semcode.messages import Location, Message

COMMENT = "#"
"""Starts the name of a sheet, or a row above the header, that is meant only for people."""

_DAY_COUNT = re.compile(r"\s*\d{5}([.,]\d+)?\s*")
_SERIAL = Flaw(
    "unformatted-date",
    "this number is not formatted as a date, in a workbook that counts days from 1904",
    "Format the cells as dates.",
)
_UNCALCULATED = Flaw(
    "uncalculated-cell",
    "this formula has no stored value",
    "Open the workbook in Excel, so that it calculates, and save it.",
)


@dataclass(frozen=True)
class Grid:
    """A sheet's rows that are not blank, by their numbers from 0."""

    file: str
    name: str
    rows: Mapping[int, list[str]]
    flaws: Mapping[Cell, Flaw]
    merged: Mapping[Cell, Cell]
    """For each cell that another covers, that other."""
    has_fractions: bool
    counts_from_1904: bool


def grid_of(file: str, name: str, cells: Cells, scan: SheetScan, counts_from_1904: bool) -> Grid:
    width = max([scan.width, *(column + 1 for column in cells.texts)])
    height = max([scan.height, *map(len, cells.texts.values())])
    columns = [
        texts + [""] * (height - len(texts)) for texts in (cells.texts.get(n, []) for n in range(width))
    ]
    errors = cells.errors | scan.errors
    flaws = {cell: _error_flaw(shown) for cell, shown in errors.items()}
    flaws |= dict.fromkeys(
        (cell for cell, _ in _block_cells(scan.uncalculated, height, width)), _UNCALCULATED
    )
    for row, column in flaws:
        columns[column][row] = errors.get((row, column)) or "=…"
    merged = {cell: first for cell, first in _block_cells(scan.merged, height, width) if cell != first}
    for row, column in merged:
        columns[column][row] = ""
    rows = {n: list(row) for n, row in enumerate(zip(*columns, strict=True)) if any(map(str.strip, row))}
    for cell, first in merged.items():
        if first[0] in rows and rows[first[0]][first[1]]:
            flaws[cell] = _merged_flaw(first)
    return Grid(file, name, rows, flaws, merged, cells.has_fractions, counts_from_1904)


class Sheet(RawTable):
    is_file = scales_percentages = True

    def __init__(self, grid: Grid, is_known: IsKnown | None = None) -> None:
        self._grid = grid
        self.name, self.dataset = f"{grid.file}[{grid.name}]", grid.name
        self.decimal_mark = "." if grid.has_fractions else None
        head = [n for n in islice(grid.rows, HEAD_ROWS) if not self._is_comment(n)] or list(grid.rows)[:1]
        titles = find_header([grid.rows[n] for n in head], is_known)
        self._header_row = head[titles]
        self._body = [n for n in grid.rows if n > self._header_row]
        self._columns = [n for n in range(len(grid.rows[self._header_row])) if self._is_used(n)]
        self.header = tuple(map(self._heading_of, self._columns))
        if not self._body:
            self._ignore(None if self._is_comment(min(grid.rows)) else "it has no rows under a header")
        elif is_known and self._is_prose(head, is_known):
            self._ignore("it holds notes, not a table")
        elif titles:
            self.notes = [title_rows_note(titles, self.locate_header(0))]

    def with_header(self, is_known: IsKnown) -> RawTable:
        return Sheet(self._grid, is_known)

    def load(self, connection: Connection) -> str:
        rows = [self._grid.rows[n] for n in self._body]
        return self._load_text(connection, [[row[n] for n in self._columns] for row in rows])

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        flaws, column = self._grid.flaws, self._columns[position]
        found = {record: flaws[n, column] for record, n in enumerate(self._body) if (n, column) in flaws}
        if are_times and self._grid.counts_from_1904:
            cells = (self._grid.rows[n][column] for n in self._body)
            found |= {record: _SERIAL for record, cell in enumerate(cells) if _DAY_COUNT.fullmatch(cell)}
        return found

    def locate(self, record: int, position: int) -> Location:
        return self._cell_location(self._body[record], position)

    def locate_header(self, position: int) -> Location:
        return self._cell_location(self._header_row, position)

    def _cell_location(self, row: int, position: int) -> Location:
        column = self._columns[position]
        return Location(self.name, row + 1, column + 1, cell=cell_name((row, column)))

    def _is_comment(self, row: int) -> bool:
        first = self._grid.rows[row][0]
        return first.startswith(COMMENT) and first != COMMENT and (row, 0) not in self._grid.flaws

    def _is_used(self, column: int) -> bool:
        return any(self._grid.rows[row][column].strip() for row in (self._header_row, *self._body))

    def _heading_of(self, column: int) -> str:
        """A heading that is merged over several columns heads them all, so that none is dropped unseen."""
        cell = (self._header_row, column)
        row, column = self._grid.merged.get(cell, cell)
        return self._grid.rows[row][column].strip() if row in self._grid.rows else ""

    def _is_prose(self, head: list[int], is_known: IsKnown) -> bool:
        """Whether the sheet is one column of sentences, or a list that says what the names mean."""
        rows = [self._grid.rows[n] for n in head]
        if len(self.header) == 1 and not count_known(self.header, is_known):
            return True
        if any(is_number_or_date(cell) for row in rows for cell in row if cell):
            return False
        return any(
            count_known(column, is_known) > max(2, len(rows)) / 2 for column in zip(*rows, strict=True)
        )

    def _ignore(self, reason: str | None) -> None:
        self.header = ()
        if reason:
            text = f"this sheet is ignored: {reason}"
            self.notes = [Message("ignored-sheet", text, Location(self.name), severity="note")]


def _block_cells(blocks: list[Block], height: int, width: int) -> Iterator[tuple[Cell, Cell]]:
    """Each cell of the blocks, with its block's first. Blocks never overlap, except in a damaged file."""
    cells = (
        (cell, first)
        for first, last in blocks
        for cell in product(
            range(first[0], min(last[0] + 1, height)), range(first[1], min(last[1] + 1, width))
        )
    )
    return islice(cells, height * width)


def _error_flaw(shown: str) -> Flaw:
    return Flaw("error-cell", f"this cell shows the error {shown}", "Mend the cell, or clear it.")


def _merged_flaw(first: Cell) -> Flaw:
    mend = "Unmerge the cells, and give each its own value."
    return Flaw("merged-cell", f"this cell is merged with {cell_name(first)}", mend)
