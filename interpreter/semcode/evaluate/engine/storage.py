"""Tables read once from DuckDB, and kept in parts: one for each batch of units.

Whatever the order of its rows, a table is scanned a single time. Parts that do not fit in a small budget of
memory go to a temporary file that has no name, so nothing is left behind however the run ends.
"""

from __future__ import annotations

import os
import tempfile
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from io import BufferedRandom
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from semcode.code.model import Sort
from semcode.data.database.connection import Connection
from semcode.data.database.sql_log import recorded
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import NARROW, Array, Column, counts, unless_all
from semcode.evaluate.engine.arrays.indexes import run_starts
from semcode.interrupts import check_cancelled

BLANK = -(2**63)
"""Stands for NULL in an array of whole numbers."""
_FEW_ROWS = 30_000
_CHUNK_ROWS = 250_000
_SHORTEST_RUN = 2000
_MOST_IN_MEMORY = 100_000_000


class Names:
    """A whole number for each name."""

    def __init__(self) -> None:
        self._codes: dict[str | None, int] = {None: BLANK}
        self.texts: list[str] = []

    def codes(self, texts: Sequence[Any]) -> Integers:
        for text in dict.fromkeys(texts):
            if text not in self._codes:
                self._codes[text] = len(self.texts)
                self.texts.append(text)
        return np.fromiter(map(self._codes.__getitem__, texts), np.int64, len(texts))

    def ranks(self, codes: Integers) -> Integers:
        """Numbers that sort as the names do."""
        distinct, places = np.unique(codes, return_inverse=True)
        return np.argsort(sorted(range(len(distinct)), key=lambda n: self.texts[distinct[n]]))[places]


@dataclass(frozen=True)
class Field:
    """A column to read. In its SQL, `{row}` stands for the relation."""

    sql: str
    sort: Sort
    scale: int = 0
    size: int = 0
    label: str = field(default="", compare=False)

    @property
    def expressions(self) -> list[str]:
        sql, remark = self.sql.replace("{row}", "r"), f" /* {self.label} */" if self.label else ""
        if self.sort is Sort.NAME:
            return [f"({sql})::VARCHAR{remark}"]
        parts = [f"({sql}) // {NARROW}", f"({sql}) % {NARROW}"] if self.size >= NARROW else [sql]
        return [f"coalesce(({part})::BIGINT, {BLANK}){remark}" for part in parts]

    def column(self, arrays: Sequence[Integers]) -> Column:
        known = unless_all(arrays[0] != BLANK)
        if self.sort is Sort.NUMBER:
            values = arrays[0] if len(arrays) == 1 else arrays[0].astype(object) * NARROW + arrays[1]
            return counts(values, known, self.scale)
        if self.sort is Sort.BOOLEAN:
            return Column(arrays[0] > 0, known)
        return Column(arrays[0] if known is None else arrays[0] * known, known)


@dataclass(frozen=True)
class _Packed:
    """Whole numbers as their excess over the least, in the fewest bytes; in memory or in the file."""

    least: int
    kind: np.dtype[Any]
    rows: int
    place: Array | int | None
    """None if they are all the same."""


@dataclass(eq=False)
class Scan:
    """Some fields of a relation. Each batch has parts, with a column for each of the fields' expressions."""

    fields: tuple[Field, ...]
    parts: defaultdict[int, list[list[_Packed]]] = field(default_factory=lambda: defaultdict(list))


class Storage:
    """Only one thread may scan at a time."""

    def __init__(self, connection: Connection, names: Names, owner: Field | None, batch_size: int) -> None:
        self._connection, self._names, self._owner, self._batch_size = connection, names, owner, batch_size
        self._expected: defaultdict[str, dict[Field, None]] = defaultdict(dict)
        self._scans: defaultdict[str, list[Scan]] = defaultdict(list)
        self._in_memory, self._file_lock = 0, threading.Lock()
        self._file: BufferedRandom | None = None

    def expect(self, relation: str, fields: Iterable[Field]) -> None:
        """These will be read along with any other field of the relation."""
        self._expected[relation] |= dict.fromkeys(fields)

    def scan(self, relation: str, fields: Sequence[Field]) -> Scan:
        for scan in self._scans[relation]:
            if all(one in scan.fields for one in fields):
                return scan
        scan = Scan(tuple(dict.fromkeys([*fields, *self._expected.pop(relation, ())])))
        widths = [len(one.expressions) for one in scan.fields]
        owner = sum(widths[: scan.fields.index(self._owner)]) if self._owner in scan.fields else None
        for chunk in self._chunks(relation, scan.fields):
            check_cancelled()
            for batch, part in self._divided(chunk, owner):
                scan.parts[batch].append(list(map(self._packed, part)))
        for parts in scan.parts.values() if owner is not None else ():
            parts.sort(key=lambda part: part[owner or 0].least)  # The rows are then often in order already.
        self._scans[relation].append(scan)
        return scan

    def read(self, scan: Scan, batch: int | None) -> list[Integers]:
        """A batch's rows; or with no batch, all of them. Several threads may read at once."""
        parts = [part for number, own in scan.parts.items() if batch in (None, number) for part in own]
        ends = list(accumulate(part[0].rows for part in parts))
        columns = [
            np.empty(ends[-1] if ends else 0, np.int64) for one in scan.fields for _ in one.expressions
        ]
        for part, end in zip(parts, ends, strict=True):
            for packed, column in zip(part, columns, strict=True):
                np.add(
                    self._unpacked(packed), packed.least, out=column[end - packed.rows : end], dtype=np.int64
                )
        return columns

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _divided(self, chunk: list[Integers], owner: int | None) -> Iterator[tuple[int, list[Integers]]]:
        """By unit if the rows are in order of unit, and otherwise by batch."""
        if owner is None or not len(chunk[0]):
            yield from [(0, chunk)] if len(chunk[0]) else []
            return
        starts = run_starts(chunk[owner])
        if len(starts) * _SHORTEST_RUN > len(chunk[0]):
            batches = chunk[owner] // self._batch_size
            order = np.argsort(batches.astype(np.min_scalar_type(batches.max())), kind="stable")
            chunk, starts = [column[order] for column in chunk], run_starts(batches[order])
        for start, end in pairwise([*starts.tolist(), len(chunk[0])]):
            yield int(chunk[owner][start]) // self._batch_size, [column[start:end] for column in chunk]

    def _chunks(self, relation: str, fields: Sequence[Field]) -> Iterator[list[Integers]]:
        selected = [sql for one in fields for sql in one.expressions]
        columns = ",\n  ".join(f"{sql} AS f{place}" for place, sql in enumerate(selected))
        query = recorded(f"SELECT\n  {columns}\nFROM {relation} AS r")
        # Arrow takes longer to import than a small table does to read.
        few = self._connection.execute(f"{query} LIMIT {_FEW_ROWS}").fetchnumpy()
        if len(few["f0"]) < _FEW_ROWS:
            yield list(map(self._of_numpy, few.values()))
            return
        for batch in self._connection.sql(query).to_arrow_reader(_CHUNK_ROWS):
            yield list(map(self._of_arrow, batch.columns))

    def _of_numpy(self, array: Array) -> Integers:
        return self._names.codes(array.tolist()) if array.dtype == object else np.asarray(array)

    def _of_arrow(self, array: Any) -> Integers:
        if str(array.type) == "int64":
            return np.frombuffer(array.buffers()[1], np.int64, len(array), 8 * array.offset)
        encoded = array.dictionary_encode(null_encoding="encode")
        places = np.frombuffer(encoded.indices.buffers()[1], np.int32, len(array))
        return self._names.codes(encoded.dictionary.to_pylist()).take(places)

    def _packed(self, column: Integers) -> _Packed:
        least, most = int(column.min()), int(column.max())
        kind = np.min_scalar_type(most - least)
        if least == most:
            return _Packed(least, kind, len(column), None)
        least, kind = (0, column.dtype) if kind.itemsize == column.itemsize else (least, kind)
        excess = (column - least).astype(kind, copy=False)
        if self._in_memory + excess.nbytes <= _MOST_IN_MEMORY:
            self._in_memory += excess.nbytes
            return _Packed(least, kind, len(column), excess)
        with self._file_lock:
            self._file = file = self._file or tempfile.TemporaryFile(prefix="semcode-")  # noqa: SIM115
            start = file.seek(0, os.SEEK_END)
            file.write(excess.data)
        return _Packed(least, kind, len(column), start)

    def _unpacked(self, packed: _Packed) -> Array | int:
        if not isinstance(packed.place, int):
            return 0 if packed.place is None else packed.place
        excess = np.empty(packed.rows, packed.kind)
        with self._file_lock:
            assert self._file
            self._file.seek(packed.place)
            self._file.readinto(excess.data)
        return excess
