"""Data frames, whose columns have types of their own."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import duckdb
import pyarrow as pa

from semcode.data.database.connection import Connection, store, unique_name, view
from semcode.data.formats.origins import of_frame
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.messages import Location, refusal


class Frame(RawTable):
    """A pandas, Polars or Arrow frame."""

    def __init__(self, name: str, frame: Any) -> None:
        self.name = name
        if hasattr(frame, "collect_schema") and not hasattr(frame, "__arrow_c_stream__"):
            mend = "Call .collect() on it first."
            raise refusal("unknown-format", "a lazy frame has no rows yet", Location(name), mend)
        try:
            self._table = _from_pandas(frame) if hasattr(frame, "iloc") else pa.table(frame)
        except (TypeError, ValueError, pa.ArrowException) as error:
            raise unreadable(name, error) from None
        self.header = tuple(name.strip() for name in self._table.column_names)
        self.origin = of_frame(name, self._table)

    def stamp(self) -> object:
        """Equal for frames with the same columns and cells."""
        return self._table.schema, self.origin and self.origin.sha256()

    def load(self, connection: Connection) -> str:
        registered = unique_name("arrow")
        try:
            connection.register(registered, self._table.rename_columns(self.cells))
            stored = store(connection, "frame", f"SELECT * FROM {registered}")
        except (duckdb.Error, pa.ArrowException) as error:
            raise unreadable(self.name, error) from None
        connection.unregister(registered)
        return view(connection, "rows", f"SELECT rowid AS record, * FROM {stored}")


def _from_pandas(frame: Any) -> pa.Table:
    if frame.ndim == 1:
        frame = frame.to_frame()
    if named := [name for name in frame.index.names if name is not None and name not in frame.columns]:
        frame = frame.reset_index(named)
    return pa.table(
        [_array(column) for _, column in frame.items()], names=[str(name) for name in frame.columns]
    )


def _array(column: Any) -> pa.Array:
    with suppress(pa.ArrowException, OverflowError, TypeError):
        array = pa.array(column, from_pandas=True)
        # Times held as objects would lose their nanoseconds, and all be given the zone of the first.
        if not (column.dtype == object and pa.types.is_timestamp(array.type)):
            return array
    # Cells of mixed types are read as text, so that the odd one out can be named.
    cells = zip(column, column.isna(), strict=True)
    return pa.array([None if is_blank else str(cell) for cell, is_blank in cells], pa.string())
