"""Tables read once from DuckDB, and kept in parts: one for each batch of units.

Whatever the order of its rows, a table is scanned a single time. Parts that do not fit in a small budget of
memory go to a temporary file that has no name, so nothing is left behind however the run ends.
"""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from io import BufferedRandom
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
_MOST_IN_MEMORY = 64_000_000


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


@dataclass(eq=False)
class Scan:
    """Some fields of a relation. A part is an array with a line for each expression, or its place on disk."""

    fields: tuple[Field, ...]
    parts: defaultdict[int, list[Integers | tuple[int, int]]] = field(
        default_factory=lambda: defaultdict(list)
    )

    @cached_property
    def width(self) -> int:
        return sum(len(one.expressions) for one in self.fields)


class Storage:
    """It is not safe for several threads at once."""

    def __init__(self, connection: Connection, names: Names, owner: Field | None, batch_size: int) -> None:
        self._connection, self._names, self._owner, self._batch_size = connection, names, owner, batch_size
        self._expected: defaultdict[str, dict[Field, None]] = defaultdict(dict)
        self._scans: defaultdict[str, list[Scan]] = defaultdict(list)
        self._in_memory = 0
        self._file: BufferedRandom | None = None

    def expect(self, relation: str, fields: Iterable[Field]) -> None:
        """These will be read along with any other field of the relation."""
        self._expected[relation] |= dict.fromkeys(fields)

    def scan(self, relation: str, fields: Sequence[Field]) -> Scan:
        for scan in self._scans[relation]:
            if all(one in scan.fields for one in fields):
                return scan
        scan = Scan(tuple(dict.fromkeys([*fields, *self._expected.pop(relation, ())])))
        owner = sum(len(one.expressions) for one in scan.fields[: self._place_of_owner(scan)])
        for chunk in self._chunks(relation, scan.fields):
            check_cancelled()
            for batch, part in self._divided(chunk, owner):
                scan.parts[batch].append(self._kept(part))
        self._scans[relation].append(scan)
        return scan

    def read(self, scan: Scan, batch: int | None) -> Integers:
        """A batch's rows; or with no batch, all of them."""
        kept = (
            scan.parts.get(batch, [])
            if batch is not None
            else [p for own in scan.parts.values() for p in own]
        )
        parts = [self._fetched(*part, scan.width) if isinstance(part, tuple) else part for part in kept]
        return parts[0] if len(parts) == 1 else np.hstack([np.empty((scan.width, 0), np.int64), *parts])

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _place_of_owner(self, scan: Scan) -> int:
        return scan.fields.index(self._owner) if self._owner in scan.fields else len(scan.fields)

    def _divided(self, chunk: Integers, owner: int) -> Iterator[tuple[int, Integers]]:
        if owner == len(chunk):
            yield 0, chunk
            return
        batches = chunk[owner] // self._batch_size
        if len(run_starts(batches)) > 1000:  # The rows are not in order of unit.
            order = np.argsort(batches, kind="stable")
            chunk, batches = chunk[:, order], batches[order]
        starts = run_starts(batches).tolist()
        for start, end in zip(starts, [*starts[1:], len(batches)], strict=False):
            yield int(batches[start]), chunk[:, start:end]

    def _chunks(self, relation: str, fields: Sequence[Field]) -> Iterator[Integers]:
        selected = [sql for one in fields for sql in one.expressions]
        columns = ",\n  ".join(f"{sql} AS f{place}" for place, sql in enumerate(selected))
        query = recorded(f"SELECT\n  {columns}\nFROM {relation} AS r")
        # Arrow takes longer to import than a small table does to read.
        few = self._connection.execute(f"{query} LIMIT {_FEW_ROWS}").fetchnumpy()
        if len(few["f0"]) < _FEW_ROWS:
            yield np.stack([self._of_numpy(array) for array in few.values()])
            return
        for batch in self._connection.sql(query).to_arrow_reader(_CHUNK_ROWS):
            yield np.stack([self._of_arrow(array) for array in batch.columns])

    def _of_numpy(self, array: Array) -> Integers:
        return self._names.codes(array.tolist()) if array.dtype == object else np.asarray(array)

    def _of_arrow(self, array: Any) -> Integers:
        if str(array.type) == "int64":
            return np.frombuffer(array.buffers()[1], np.int64, len(array), 8 * array.offset)
        encoded = array.dictionary_encode(null_encoding="encode")
        places = np.frombuffer(encoded.indices.buffers()[1], np.int32, len(array))
        return self._names.codes(encoded.dictionary.to_pylist())[places]

    def _kept(self, part: Integers) -> Integers | tuple[int, int]:
        if self._in_memory + part.nbytes <= _MOST_IN_MEMORY:
            self._in_memory += part.nbytes
            return part.copy()
        self._file = file = self._file or tempfile.TemporaryFile(prefix="semcode-")  # noqa: SIM115
        start = file.seek(0, 2)
        for line in part:
            file.write(np.ascontiguousarray(line).data)
        return start, part.shape[1]

    def _fetched(self, start: int, rows: int, width: int) -> Integers:
        part, file = np.empty((width, rows), np.int64), self._file
        assert file
        file.seek(start)
        file.readinto(part.data)
        return part
