"""Parquet files, which are read where they lie and never copied."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

import duckdb

from semcode.data.database.connection import Connection, connect, file_scan, path_literal, view
from semcode.data.formats.raw_table import RawTable, cut_off, unreadable
from semcode.messages import Location


class ParquetFile(RawTable):
    is_file = True
    is_stored = False

    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self._path = path
        # A query's own column names will not do: DuckDB alters those that differ only in case.
        query = f"SELECT name, type, coalesce(num_children, 0) FROM parquet_schema({path_literal(path)})"
        try:
            _, *fields = connect().execute(query).fetchall()
        except duckdb.Error as error:
            if "No magic bytes found" in str(error):
                raise cut_off(Location(self.name)) from None
            raise unreadable(self.name, error) from None
        columns = list(_outermost(fields))
        self.header = tuple(name.strip() for name, _ in columns)
        self._int96 = {cell for cell, (_, type) in zip(self.cells, columns, strict=True) if type == "INT96"}

    def load(self, connection: Connection) -> str:
        return parquet_rows(connection, self._path, self.cells, self._int96)


def parquet_rows(
    connection: Connection, path: Path, cells: Sequence[str], int96: Collection[str] = ()
) -> str:
    """Times stored as INT96 are instants in UTC, to the nanosecond, though DuckDB gives them no zone."""
    # A file's statistics leave out NaN, and unless warned DuckDB concludes from them that there is none.
    file = file_scan("read_parquet", path, "can_have_nan = true, int96_as = 'timestamp_ns'")
    selected = ", ".join(f"timezone('UTC', {cell}) AS {cell}" if cell in int96 else cell for cell in cells)
    # Once the file's columns are renamed, none of them can hide DuckDB's own `file_row_number`.
    query = f"SELECT {selected}, file_row_number AS record FROM {file} AS file({', '.join(cells)})"
    return view(connection, "parquet", query)


def _outermost(fields: Iterable[tuple[str, str | None, int]]) -> Iterator[tuple[str, str | None]]:
    """The columns and their types, from a schema that lists each field and then those within it."""
    within = 0
    for name, type, children in fields:
        if not within:
            yield name, type
        within = max(within - 1, 0) + children
