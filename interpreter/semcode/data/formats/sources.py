"""Where data comes from: files, folders, frames and the tables of worked examples."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from semcode.data.database.connection import Connection
from semcode.data.formats.csv_file import CsvFile
from semcode.data.formats.file_type import Content, check_content
from semcode.data.formats.json_file import missing_pages, read_json
from semcode.data.formats.origins import of_file
from semcode.data.formats.parquet_file import ParquetFile
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.data.formats.xml_file import read_xml
from semcode.messages import Location, Message, Problems, Refusal, counted, did_you_mean, listed, refusal


@dataclass(frozen=True)
class TextTable:
    """Cells as text, with the place where each row was written."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    locations: Sequence[Location] = ()


class ArrowStream(Protocol):
    """What pandas, Polars and Arrow frames have in common."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


Source = str | os.PathLike[str] | TextTable | ArrowStream
RetryCsv = Callable[[Path], RawTable | None]
"""A second try at a CSV file that was refused, as with an encoding that a description states."""


def is_description(source: Source) -> bool:
    return isinstance(source, str | os.PathLike) and Path(source).suffix.lower() in (".yaml", ".yml")


def open_sources(
    sources: Iterable[Source], problems: Problems, notes: list[Message], retry_csv: RetryCsv
) -> list[RawTable]:
    """Every table that can be opened. Those that cannot are added to `problems`."""
    tables: list[RawTable] = []
    files: dict[Path, Path] = {}
    for number, source in enumerate(sources, 1):
        with problems.gathering():
            if isinstance(source, str | os.PathLike):
                files |= {file.resolve(): file for file in _files(Path(source), notes)}
            else:
                tables.append(
                    _RawTextTable(source) if isinstance(source, TextTable) else _read_frame(number, source)
                )
    for file in files.values():
        with problems.gathering():
            origin = of_file(file)
            for table in _read_file(file, notes, retry_csv):
                table.origin = origin
                tables.append(table)
    notes += missing_pages(tables)
    return tables


def _read_file(file: Path, notes: list[Message], retry_csv: RetryCsv) -> list[RawTable]:
    format = _FORMATS[file.suffix.lower()]
    check_content(file, format.contents)
    try:
        return format.read(file, notes)
    except Refusal:
        if format is _DELIMITED and (table := retry_csv(file)):
            return [table]
        raise


def _read_workbook(path: Path, notes: list[Message]) -> list[RawTable]:
    from semcode.data.formats.excel.workbook import read_workbook

    return read_workbook(path, notes)


def _read_frame(number: int, frame: object) -> RawTable:
    from semcode.data.formats.frames import Frame

    return Frame(f"frame {number}", frame)


class _Format(NamedTuple):
    read: Callable[[Path, list[Message]], list[RawTable]]
    contents: tuple[Content, ...]
    """What the first bytes of such a file may look like. Its reader checks the rest."""


_DELIMITED = _Format(lambda path, _: [CsvFile(path)], (Content.TEXT,))
_WORKBOOK = _Format(_read_workbook, (Content.ZIP, Content.OLD_OFFICE))
_FORMATS = {
    **dict.fromkeys((".csv", ".tsv", ".txt"), _DELIMITED),
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), _WORKBOOK),
    ".json": _Format(lambda path, _: read_json(path), (Content.JSON, Content.TEXT)),
    ".xml": _Format(lambda path, _: read_xml(path), (Content.XML, Content.TEXT)),
    ".parquet": _Format(lambda path, _: [ParquetFile(path)], (Content.PARQUET, Content.TEXT)),
}
_KNOWN_ENDINGS = f"Data is read from files that end in {listed(_FORMATS, 'or')}."


def _files(path: Path, notes: list[Message]) -> list[Path]:
    try:
        if path.is_dir():
            return _files_in(path, notes)
        if not path.exists():
            mend = did_you_mean(path.name, (near.name for near in path.parent.glob("*")))
            raise refusal("no-such-data", "there is no such file or folder", Location(str(path)), mend)
    except OSError as error:
        raise unreadable(str(path), error) from None
    if not is_data(path):
        raise refusal(
            "unknown-format",
            "this is not a kind of file that can be read",
            Location(str(path)),
            _KNOWN_ENDINGS,
        )
    return [path]


def _files_in(folder: Path, notes: list[Message]) -> list[Path]:
    entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
    files = [entry for entry in entries if is_data(entry) and not _is_text_note(entry)]
    if not files:
        raise refusal("empty-data", "this folder has no data files", Location(str(folder)), _KNOWN_ENDINGS)
    if others := [
        entry.name for entry in entries if entry not in files and not _is_description_or_report(entry)
    ]:
        text = f"{listed(others)} {'was' if len(others) == 1 else 'were'} not read"
        notes.append(
            Message("ignored-file", text, Location(str(folder)), mend=_KNOWN_ENDINGS, severity="note")
        )
    return files


def _is_description_or_report(path: Path) -> bool:
    """Descriptions and reports are kept beside data, and nobody takes them for it."""
    return is_description(path) or path.suffix.lower() == ".html"


def is_data(path: Path) -> bool:
    return path.suffix.lower() in _FORMATS and not path.is_dir()


def _is_text_note(path: Path) -> bool:
    """Text files in a folder are as often notes as tables."""
    if path.suffix.lower() != ".txt":
        return False
    try:
        return len(CsvFile(path).header) < 2
    except Refusal:
        return True


class _RawTextTable(RawTable):
    def __init__(self, table: TextTable) -> None:
        self._table = table
        self.name = table.name
        self.header = tuple(name.strip() for name in table.header)
        for record, row in enumerate(table.rows):
            if len(row) != len(self.header):
                text = f"this row has {counted(len(row), 'cell')}, but the header has {len(self.header)}"
                raise refusal("ragged-row", text, self.locate(record, 0))

    def load(self, connection: Connection) -> str:
        return self._load_text(connection, self._table.rows)

    def locate(self, record: int, position: int) -> Location:
        places = self._table.locations
        return places[record] if places else super().locate(record, position)

    def locate_header(self, position: int) -> Location:
        return self._table.locations[0] if self._table.locations else super().locate_header(position)
