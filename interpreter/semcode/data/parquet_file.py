"""Parquet files, which are read where they lie and never copied."""

from __future__ import annotations

import glob
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import duckdb

from semcode.data.connection import Connection, connect, view
from semcode.data.raw import RawTable, cut_off, unreadable
from semcode.data.relations import quoted
from semcode.messages import Location


class ParquetFile(RawTable):
    is_file = True
    is_stored = False

    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self._path = path
        # A query's own column names will not do: DuckDB alters those that differ only in case.
        query = f"SELECT name, coalesce(num_children, 0) FROM parquet_schema({_literal(path)})"
        try:
            _, *fields = connect().execute(query).fetchall()
        except duckdb.Error as error:
            if "No magic bytes found" in str(error):
                raise cut_off(Location(self.name)) from None
            raise unreadable(self.name, error) from None
        self.header = tuple(name.strip() for name in _outermost(fields))

    def load(self, connection: Connection) -> str:
        return parquet_rows(connection, self._path, self.cells)


def parquet_rows(connection: Connection, path: Path, cells: Sequence[str]) -> str:
    # A file's statistics leave out NaN, and unless warned DuckDB concludes from them that there is none.
    options = "file_row_number = true, hive_partitioning = false, can_have_nan = true"
    file = f"read_parquet({_literal(path)}, {options})"
    return view(connection, "parquet", f"SELECT * FROM {file} AS file({', '.join(cells)}, record)")


def _literal(path: Path) -> str:
    return quoted(glob.escape(str(path.absolute())))


def _outermost(fields: Iterable[tuple[str, int]]) -> Iterator[str]:
    """The columns, from a schema that lists each field and then those within it."""
    within = 0
    for name, children in fields:
        if not within:
            yield name
        within = max(within - 1, 0) + children
