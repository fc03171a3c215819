"""The file or frame that a table came from, kept so that a report can say exactly what was read."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pyarrow

_BATCH_ROWS = 50_000


@dataclass(frozen=True)
class Origin:
    name: str
    sha256: Callable[[], str | None] = field(compare=False)
    """Computed on demand, as it is slow. None for a file that has changed since it was read."""
    described_by: Origin | None = None


def of_file(path: Path) -> Origin:
    place = path.absolute()
    return Origin(str(path), partial(_file_hash, place, _stamp(place)))


def of_frame(name: str, table: pyarrow.Table) -> Origin:
    return Origin(name, partial(_frame_hash, table))


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_size, found.st_mtime_ns


def _file_hash(path: Path, stamp: tuple[int, int] | None) -> str | None:
    if stamp is None or _stamp(path) != stamp:
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _frame_hash(table: pyarrow.Table) -> str:
    """Of the headings and cells as text, so that the way a frame lies in memory makes no difference."""
    import pyarrow as pa
    from pyarrow import csv

    digest = hashlib.sha256(repr(table.column_names).encode())
    for batch in table.to_batches(_BATCH_ROWS):
        text = pa.BufferOutputStream()
        cells = pa.table([_as_text(column) for column in batch.columns], names=table.column_names)
        csv.write_csv(cells, text, csv.WriteOptions(include_header=False))
        digest.update(text.getvalue())
    return digest.hexdigest()


def _as_text(column: pyarrow.Array) -> pyarrow.Array:
    import pyarrow as pa

    try:
        return column.cast(pa.string())
    except pa.ArrowException:
        return pa.array([None if cell is None else str(cell) for cell in column.to_pylist()], pa.string())
