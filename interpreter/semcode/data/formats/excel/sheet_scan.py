"""Scans a sheet's XML for merged, error and uncalculated cells, which fastexcel reads as blank or zero."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from typing import NamedTuple

from semcode.data.formats.safe_xml import BadMarkup, Parser, local_name

MOST_CELLS = 20_000_000

Cell = tuple[int, int]
"""A row and a column, from 0."""

_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]{1,9})")


class Block(NamedTuple):
    first: Cell
    last: Cell


@dataclass
class SheetScan:
    merged: list[Block] = field(default_factory=list)
    uncalculated: list[Block] = field(default_factory=list)
    errors: dict[Cell, str] = field(default_factory=dict)
    height: int = 0
    width: int = 0

    def extend_to(self, row: int, column: int) -> None:
        """Extends the sheet's size to a filled cell. fastexcel allocates every cell up to the farthest."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            if self.height * self.width > MOST_CELLS:
                corner = cell_name((self.height - 1, self.width - 1))
                raise BadMarkup(f"reaches to {corner}, past the limit of {MOST_CELLS:,} cells")


def cell_name(cell: Cell) -> str:
    letters, rest = "", cell[1] + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{cell[0] + 1}"


def scan_xlsx(content: bytes, is_calculated: bool) -> SheetScan:
    """Where a workbook asks to be calculated as it opens, a formula's 0 is only a placeholder."""
    sheet = _XlsxScanner(("",) if is_calculated else ("", "0"))
    Parser(sheet.start, sheet.end, sheet.characters).parse(content)
    return sheet.scan


def scan_ods(content: bytes) -> dict[str, SheetScan]:
    book = _OdsScanner()
    Parser(book.start, book.end, book.characters).parse(content)
    return book.scans


class _XlsxScanner:
    def __init__(self, placeholders: tuple[str, ...]) -> None:
        self.scan, self._placeholders = SheetScan(), placeholders
        self._row = self._column = -1
        self._type, self._value, self._is_in_value = "", "", False
        self._formula: Block | None = None

    def start(self, name: str, attributes: dict[str, str]) -> None:
        match local_name(name):
            case "c":
                here = attributes.get("r")
                self._row, self._column = _cell(here) if here else (self._row, self._column + 1)
                self._type, self._value, self._formula = attributes.get("t", ""), "", None
            case "v" | "is":
                self._is_in_value = True
                self.scan.extend_to(self._row, self._column)
            case "f":
                cell, is_array = (self._row, self._column), attributes.get("t") == "array"
                self._formula = _block(attributes.get("ref", "")) if is_array else Block(cell, cell)
            case "row":
                self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            case "mergeCell":
                self.scan.merged.append(_block(attributes.get("ref", "")))

    def characters(self, text: str) -> None:
        if self._is_in_value:
            self._value += text

    def end(self, name: str) -> None:
        self._is_in_value = False
        if (self._formula or self._type == "e") and local_name(name) == "c":
            if self._type == "e":
                self.scan.errors[self._row, self._column] = self._value
            elif self._formula and self._value in self._placeholders and (self._value or self._type != "str"):
                self.scan.extend_to(*self._formula.last)
                self.scan.uncalculated.append(self._formula)


class _OdsScanner:
    def __init__(self) -> None:
        self.scans: dict[str, SheetScan] = {}
        self._scan = SheetScan()
        self._row = self._rows = self._column = 0
        self._error: Cell | None = None

    def start(self, name: str, attributes: dict[str, str]) -> None:
        given = {local_name(key): value for key, value in attributes.items()}
        match local_name(name):
            case "table":
                self._scan = self.scans[given.get("name", "")] = SheetScan()
                self._row = self._rows = 0
            case "table-row":
                self._row, self._column = self._row + self._rows, 0
                self._rows = max(1, int(given.get("number-rows-repeated", 1)))
            case "table-cell" | "covered-table-cell":
                columns = max(1, int(given.get("number-columns-repeated", 1)))
                self._add_cell(given, Block((self._row, self._column), self._corner(self._rows, columns)))
                self._column += columns

    def characters(self, text: str) -> None:
        if self._error:
            self._scan.errors[self._error] += text.strip()

    def end(self, name: str) -> None:
        if local_name(name) == "table-cell":
            self._error = None

    def _add_cell(self, given: dict[str, str], block: Block) -> None:
        if "value-type" in given or "formula" in given:
            self._scan.extend_to(*block.last)
        if given.get("value-type") == "error":
            self._error, self._scan.errors[block.first] = block.first, ""
        elif "formula" in given and "value-type" not in given:
            self._scan.uncalculated.append(block)
        rows, columns = (int(given.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if rows * columns > 1:
            self._scan.merged.append(Block(block.first, self._corner(rows, columns)))

    def _corner(self, rows: int, columns: int) -> Cell:
        return self._row + rows - 1, self._column + columns - 1


def _block(reference: str) -> Block:
    first, _, last = reference.partition(":")
    return Block(_cell(first), _cell(last or first))


def _cell(reference: str) -> Cell:
    if not (parts := _REFERENCE.fullmatch(reference)):
        raise BadMarkup(f"has a cell called {reference[:20]!r}")
    return int(parts[2]) - 1, _column(parts[1])


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1
