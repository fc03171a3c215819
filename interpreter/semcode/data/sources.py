"""Where data comes from: files, folders, frames and the tables of worked examples."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from semcode.data.connection import Connection
from semcode.data.csv_file import CsvFile
from semcode.data.raw import RawTable, unreadable
from semcode.data.xml_file import read_xml
from semcode.messages import Location, Message, Problems, counted, did_you_mean, listed, refusal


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


def open_sources(sources: Iterable[Source], problems: Problems, notes: list[Message]) -> list[RawTable]:
    """Every table that can be opened. Those that cannot are added to `problems`."""
    tables: list[RawTable] = []
    files: dict[Path, Path] = {}
    for number, source in enumerate(sources, 1):
        with problems.gathering():
            if isinstance(source, str | os.PathLike):
                files |= {file.resolve(): file for file in _files(Path(source), notes)}
            else:
                tables.append(_Text(source) if isinstance(source, TextTable) else _frame(number, source))
    for file in files.values():
        with problems.gathering():
            tables += _READERS[file.suffix.lower()](file)
    return tables


def _csv(path: Path) -> list[RawTable]:
    return [CsvFile(path)]


def _parquet(path: Path) -> list[RawTable]:
    from semcode.data.columnar import ParquetFile

    return [ParquetFile(path)]


def _frame(number: int, frame: object) -> RawTable:
    from semcode.data.columnar import Frame

    return Frame(f"frame {number}", frame)


_READERS: dict[str, Callable[[Path], list[RawTable]]] = {
    ".csv": _csv,
    ".tsv": _csv,
    ".xml": read_xml,
    ".parquet": _parquet,
}
_FORMATS = f"Data is read from files that end in {listed(_READERS, 'or')}."


def _files(path: Path, notes: list[Message]) -> list[Path]:
    try:
        if path.is_dir():
            return _files_in(path, notes)
        if not path.exists():
            mend = did_you_mean(path.name, (near.name for near in path.parent.glob("*")))
            raise refusal("no-such-data", "there is no such file or folder", Location(str(path)), mend)
    except OSError as error:
        raise unreadable(str(path), error) from None
    if not _is_data(path):
        raise refusal(
            "unknown-format", "this is not a kind of file that can be read", Location(str(path)), _FORMATS
        )
    return [path]


def _files_in(folder: Path, notes: list[Message]) -> list[Path]:
    entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
    files = [entry for entry in entries if _is_data(entry)]
    if not files:
        raise refusal("empty-data", "this folder has no data files", Location(str(folder)), _FORMATS)
    if others := [entry.name for entry in entries if not _is_data(entry)]:
        text = f"{listed(others)} {'was' if len(others) == 1 else 'were'} not read"
        notes.append(Message("ignored-file", text, Location(str(folder)), mend=_FORMATS, severity="note"))
    return files


def _is_data(path: Path) -> bool:
    return path.suffix.lower() in _READERS and not path.is_dir()


class _Text(RawTable):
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
