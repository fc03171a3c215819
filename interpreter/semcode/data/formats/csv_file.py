"""CSV and other delimited text. DuckDB loads the cells; Python finds the header and locates faults."""

from __future__ import annotations

import copy
import csv
import re
import tempfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import duckdb

from semcode.data.database.connection import Connection, count, file_scan, store, view
from semcode.data.formats.csv_to_parquet import load_as_parquet
from semcode.data.formats.encoding import CHUNK, UTF_8, WINDOWS, detect_encoding
from semcode.data.formats.formula_escape import unescape_formula, unescape_formula_sql
from semcode.data.formats.header_row import (
    HEAD_ROWS,
    IsKnown,
    count_known,
    find_header,
    is_number_or_date,
    title_rows_note,
)
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.data.relations import quoted
from semcode.messages import Location, Message, Refusal, counted, refusal

_SEPARATORS = ",;\t|"
_STATED_SEPARATOR = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_SPACES = " \t\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}"
_END_OF_FILE = "\x1a"
_MOST_SHOWN = 5
_LARGE_BYTES = 2**22


class _Record(NamedTuple):
    line: int
    last_line: int
    text: str
    cells: list[str]


class CsvFile(RawTable):
    is_file = True

    def __init__(
        self,
        path: Path,
        encoding: str | None = None,
        decimal_mark: str | None = None,
        is_known: IsKnown | None = None,
    ) -> None:
        self.name, self.decimal_mark = str(path), decimal_mark
        if decimal_mark:
            self.decimal_mark_reason = "the data description gives"
        self._path = path
        try:
            self._encoding = detect_encoding(path, encoding)
        except OSError as error:
            raise unreadable(self.name, error) from None
        self._is_encoding_assumed = self._encoding == WINDOWS and not encoding
        stated = _STATED_SEPARATOR.fullmatch(next(self._lines(0, []), ""))
        self._samples = {
            separator: self._first_records(separator, after=1 if stated else 0)
            for separator in (stated[1] if stated else _SEPARATORS)
        }
        self._detect_header(is_known)

    def with_header(self, is_known: IsKnown) -> RawTable:
        table = copy.copy(self)
        table._detect_header(is_known)
        return table

    def load(self, connection: Connection) -> str:
        if self._is_normalised:
            with suppress(duckdb.Error):
                return self._read(connection, self._path, has_header=True)
        with tempfile.TemporaryDirectory(prefix="semcode-") as folder, suppress(duckdb.Error):
            return self._read(connection, self._normalised_copy(Path(folder, "rows.csv")), has_header=False)
        # Python's reader either names the fault, or copes with what is harmless.
        self._refuse_ragged(self._body(is_strict=True))
        return self._load_text(connection, [record.cells for record in self._body()])

    def load_typed(
        self, connection: Connection, numbers: Collection[int], times: Collection[int]
    ) -> str | None:
        has_points = self.decimal_mark == "." or (self.presumes_point and not self.decimal_mark)
        if not (self._is_normalised and has_points and self._width == len(self.header)):
            return None
        with suppress(duckdb.Error, OSError):
            if self._path.stat().st_size >= _LARGE_BYTES:
                return load_as_parquet(connection, self, self._query(self._path, True), numbers, times)
        return None

    def locate(self, record: int, position: int) -> Location:
        found = next(islice(self._body(), record, None), None)
        return self._cell_location(found, position) if found else Location(self.name)

    def locate_header(self, position: int) -> Location:
        return self._cell_location(self._header_record, position)

    @property
    def _is_normalised(self) -> bool:
        """Whether DuckDB may be able to read the file as it stands."""
        return self._encoding == UTF_8 and self._header_record.last_line == 1

    def _first_records(self, separator: str, after: int) -> list[_Record]:
        """The first rows. An error ends them early, since it may only mean that the separator is wrong."""
        head: list[_Record] = []
        with suppress(Refusal):
            head.extend(islice(self._records(separator, after), HEAD_ROWS))
        return head

    def _detect_header(self, is_known: IsKnown | None) -> None:
        self._separator = max(self._samples, key=lambda each: _separator_score(self._samples[each], is_known))
        head = self._samples[self._separator]
        if not head:
            mend = "Give it a header and rows."
            raise refusal("empty-data", "this file has no rows that can be read", Location(self.name), mend)
        titles = find_header([record.cells for record in head], is_known)
        self._header_record = head[titles]
        self.header, self._width = _header_and_width(self._header_record, head[titles + 1 :])
        self.presumes_point = self._separator == ","
        self.notes = list(self._notes_on(titles))

    def _notes_on(self, titles: int) -> Iterator[Message]:
        if titles:
            yield title_rows_note(titles, Location(self.name, self._header_record.line))
        if self._is_encoding_assumed:
            text = "this is not UTF-8, so it is read as Windows-1252 (Western European)"
            mend = 'If names come out wrong, save it as "CSV UTF-8".'
            yield Message("assumed-encoding", text, Location(self.name), mend=mend, severity="note")

    def _query(self, path: Path, has_header: bool) -> str:
        cells = [f"c{position}" for position in range(self._width)]
        columns = ", ".join(f"{cell}: 'VARCHAR'" for cell in cells)
        texts = ", ".join(f"nullif({unescape_formula_sql(cell)}, '') AS {cell}" for cell in cells)
        # DuckDB forgives a cell too many if it is null, as in an unquoted 1,5 before a blank. So none is.
        options = f"""
            columns = {{{columns}}}, header = {has_header}, auto_detect = false, compression = 'none',
            delim = {quoted(self._separator)}, quote = '"', escape = '"', nullstr = {quoted(_END_OF_FILE)}"""
        return f"""
            SELECT {texts} FROM {file_scan("read_csv", path, options)} WHERE {_any_filled(cells)}"""

    def _read(self, connection: Connection, path: Path, has_header: bool) -> str:
        stored = store(connection, "csv", self._query(path, has_header))
        spare = [f"c{position}" for position in range(len(self.header), self._width)]
        if spare and count(connection, f"{stored} WHERE {_any_filled(spare)}"):
            self._refuse_ragged(self._body())
        return view(connection, "rows", f"SELECT rowid AS record, {', '.join(self.cells)} FROM {stored}")

    def _normalised_copy(self, target: Path) -> Path:
        """The rows alone, as DuckDB needs them: in UTF-8, with one kind of line end and no blank lines."""
        blank_line = re.compile(f"\n[{re.escape(_SPACES + self._separator + _END_OF_FILE)}]*(?=\n)")
        try:
            with self._path.open(encoding=self._encoding) as file, target.open("wb") as output:
                for _ in range(self._header_record.last_line):
                    file.readline()
                while chunk := file.read(CHUNK) + file.readline():
                    lines = "\n" + chunk.removesuffix("\n") + "\n"
                    output.write(blank_line.sub("", lines)[1:].encode())
        except OSError as error:
            raise unreadable(self.name, error) from None
        return target

    def _cell_location(self, record: _Record, position: int) -> Location:
        separator = re.escape(self._separator)
        cells = re.finditer(f'(?:"[^"]*"|[^{separator}])*{separator}', record.text + self._separator)
        cell = next(islice(cells, position, None), None)
        start, end = cell.span() if cell else (0, 1)
        return Location(self.name, record.line, start + 1, record.text.replace("\t", " "), end - 1 - start)

    def _refuse_ragged(self, records: Iterable[_Record]) -> None:
        width = len(self.header)
        ragged = (
            record
            for record in records
            if len(record.cells) not in (width, self._width) or _is_filled(record.cells[width:])
        )
        if messages := [self._ragged_message(record) for record in islice(ragged, _MOST_SHOWN)]:
            raise Refusal(*messages)

    def _ragged_message(self, record: _Record) -> Message:
        found, wanted = len(record.cells), len(self.header)
        mend = "If it is a note or a total, remove it. If it is cut off, get the whole file again."
        if found > wanted:
            mend = f"Head every column, and put quotation marks round a cell with {self._separator!r} in it."
        text = f"this row has {counted(found, 'cell')}, but the header has {wanted}"
        return Message("ragged-row", text, Location(self.name, record.line, text=record.text), mend=mend)

    def _body(self, is_strict: bool = False) -> Iterator[_Record]:
        return self._records(self._separator, self._header_record.last_line, is_strict)

    def _records(self, separator: str, after: int, is_strict: bool = False) -> Iterator[_Record]:
        """The rows below a line that are not wholly blank."""
        taken: list[str] = []
        lines, line = self._lines(after, taken), after + 1
        try:
            for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=is_strict):
                if _is_filled(cells):
                    yield _Record(
                        line, line + len(taken) - 1, taken[0].rstrip("\n"), [*map(unescape_formula, cells)]
                    )
                line += len(taken)
                taken.clear()
        except csv.Error as error:
            text = f"this row cannot be read: {error}"
            mend = "Look for a quotation mark that is not closed."
            raise refusal("unreadable-data", text, Location(self.name, line), mend) from None

    def _lines(self, after: int, taken: list[str]) -> Iterator[str]:
        try:
            with self._path.open(encoding=self._encoding) as file:
                for line in islice(file, after, None):
                    taken.append(line)
                    yield line
        except OSError as error:
            raise unreadable(self.name, error) from None


def _separator_score(head: list[_Record], is_known: IsKnown | None) -> tuple[int, int]:
    """Ranks a separator by the known headings that it gives, then by the cells that it splits cleanly."""
    rows = [record.cells for record in head]
    whole = (
        is_number_or_date(cell) or not any(separator in cell for separator in _SEPARATORS)
        for row in rows
        if len(row) > 1
        for cell in row
    )
    return count_known(rows[find_header(rows, is_known)], is_known) if rows else -1, sum(whole)


def _header_and_width(header_record: _Record, rows: list[_Record]) -> tuple[tuple[str, ...], int]:
    """The header, and the width of a row. Some programs put a last separator on one but not the other."""
    header = tuple(cell.strip() for cell in header_record.cells)
    widths = {len(row.cells) for row in rows}
    width = widths.pop() if len(widths) == 1 else len(header)
    if any(header[width:]) or any(_is_filled(row.cells[len(header) :]) for row in rows):
        return header, len(header)
    return header[:width], width


def _is_filled(cells: Iterable[str]) -> bool:
    return any(cell.strip(_SPACES) for cell in cells)


def _any_filled(cells: Sequence[str]) -> str:
    """Trimming is slow, and seldom needed: most rows start with a plain letter or digit."""
    trimmed = " OR ".join(f"ltrim({cell}, '{_SPACES}') != ''" for cell in cells)
    return f"CASE WHEN {cells[0]} BETWEEN '!' AND '~' THEN true ELSE {trimmed} END"
