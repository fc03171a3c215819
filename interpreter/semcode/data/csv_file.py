"""CSV files. DuckDB reads every cell as text; Python reads the header, and what DuckDB cannot."""

from __future__ import annotations

import csv
import glob
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import duckdb

from semcode.data.connection import Connection, store, view
from semcode.data.raw import RawTable, unreadable
from semcode.data.relations import quoted
from semcode.messages import Location, Message, Refusal, counted, refusal

_CELL = re.compile(r'(?:^|,)((?:"[^"]*"|[^,"])*)')
_UNDECODED = re.compile("[\0\udc80-\udcff]")
_SAVE_AGAIN = 'Save it as "CSV UTF-8", with commas between the cells.'
_MOST_SHOWN = 5


class _Record(NamedTuple):
    line: int
    text: str
    cells: list[str]


class CsvFile(RawTable):
    is_file = True

    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self._path = path
        first = list(islice(self._records(), 2))
        if not first:
            raise refusal(
                "empty-data", "this file is empty", Location(self.name), "Give it a header and rows."
            )
        self._heading = first[0]
        self.header = tuple(cell.strip() for cell in self._heading.cells)
        if len(self.header) == 1 and re.search("[;\t|]", self.header[0]):
            text = "the columns are not separated by commas"
            raise refusal("unreadable-data", text, self.locate_header(0), _SAVE_AGAIN)
        self._refuse_ragged(iter(first))

    def load(self, connection: Connection) -> str:
        columns = ", ".join(f"{cell}: 'VARCHAR'" for cell in self.cells)
        is_filled = " OR ".join(f"ltrim({cell}, ' ') != ''" for cell in self.cells)
        query = f"""
            SELECT * FROM read_csv(
                {quoted(glob.escape(str(self._path.absolute())))}, columns = {{{columns}}},
                skip = {self._heading.line - 1}, header = true, auto_detect = false,
                delim = ',', quote = '"', escape = '"', compression = 'none', hive_partitioning = false
            ) WHERE {is_filled}"""
        try:
            stored = store(connection, "csv", query)
        except duckdb.Error:
            # Python's reader either names the fault, or copes with what is harmless, such as mixed line ends.
            self._refuse_ragged(self._records())
            return self._load_text(connection, [record.cells for record in self._records()][1:])
        return view(connection, "rows", f"SELECT rowid AS record, * FROM {stored}")

    def locate(self, record: int, position: int) -> Location:
        found = next(islice(self._records(), record + 1, None), None)
        return self._place(found, position) if found else Location(self.name)

    def locate_header(self, position: int) -> Location:
        return self._place(self._heading, position)

    def _place(self, record: _Record, position: int) -> Location:
        cell = next(islice(_CELL.finditer(record.text), position, None), None)
        start, end = cell.span(1) if cell else (0, 0)
        return Location(self.name, record.line, start + 1, record.text, end - start)

    def _refuse_ragged(self, records: Iterator[_Record]) -> None:
        width = len(self.header)
        ragged = islice((record for record in records if len(record.cells) != width), _MOST_SHOWN)
        messages = [
            Message(
                "ragged-row",
                f"this row has {counted(len(record.cells), 'cell')}, but the header has {width}",
                Location(self.name, record.line, text=record.text),
                mend="Put the header first, and a cell for every column in each row.",
            )
            for record in ragged
        ]
        if messages:
            raise Refusal(*messages)

    def _records(self) -> Iterator[_Record]:
        """The rows that are not wholly blank, each with the line on which it starts."""
        taken: list[str] = []
        line = 1
        try:
            for cells in csv.reader(self._lines(taken), strict=True):
                if any(cell.strip(" ") for cell in cells):
                    yield _Record(line, taken[0].rstrip("\r\n"), cells)
                line += len(taken)
                taken.clear()
        except csv.Error as error:
            text = f"this row cannot be read: {error}"
            mend = "Look for a quotation mark that is not closed."
            raise refusal("unreadable-data", text, Location(self.name, line), mend) from None
        except OSError as error:
            raise unreadable(self.name, error) from None

    def _lines(self, taken: list[str]) -> Iterator[str]:
        with self._path.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as file:
            for number, line in enumerate(file, 1):
                if _UNDECODED.search(line):
                    place = Location(self.name, number)
                    raise refusal("unreadable-data", "this is not UTF-8 text", place, _SAVE_AGAIN)
                taken.append(line)
                yield line
