"""A large text table, read once into a temporary Parquet file with its numbers and times converted.

Text takes many times the memory, and would be parsed again by every check. A column is converted only if
every cell converts exactly. Any other stays text, to be read, and if need be refused, like a small table's.
"""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Mapping
from pathlib import Path

from semcode.data.cells.columns import Rows
from semcode.data.cells.number_notation import has_commas
from semcode.data.database.connection import Connection, connect, one_row, unique_name
from semcode.data.formats.parquet_file import parquet_rows
from semcode.data.formats.raw_table import RawTable
from semcode.data.relations import quoted

_SAMPLE = 2048
_THREADS = min(max(os.cpu_count() or 0, 2), 6)
_MEGABYTES_A_THREAD = 128
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d([T ])\d\d:\d\d(:\d\d)?(Z?)")
_PARQUET_OPTIONS = "FORMAT parquet, COMPRESSION uncompressed, ROW_GROUP_SIZE 61440, WRITE_BLOOM_FILTER false"

Conversions = Mapping[str, str]
"""By cell, SQL for its value, which is infinite where the conversion may not be exact."""


def load_as_parquet(
    connection: Connection, raw: RawTable, text: str, numbers: Collection[int], times: Collection[int]
) -> str | None:
    """A view of the rows that the query `text` gives. None if there is nothing to gain."""
    sample = f"({text} LIMIT {_SAMPLE})"
    candidates = {f"c{n}": _number_sql(f"c{n}") for n in numbers}
    for cell in (f"c{n}" for n in times):
        candidates |= _time_conversion(
            cell, one_row(connection, f"SELECT min({cell}) FROM {sample}")[0] or ""
        )
    conversions = (
        _lossless(connection, f"({_conversion_query(sample, candidates)})", candidates) if candidates else {}
    )
    file = Path(one_row(connection, "SELECT current_setting('temp_directory')")[0], unique_name("typed"))
    while conversions:
        _write(_conversion_query(f"({text})", conversions), file)
        relation = parquet_rows(connection, file, raw.cells)
        if (lossless := _lossless(connection, relation, conversions)) == conversions:
            types = ["" if cell in conversions else "VARCHAR" for cell in raw.cells]
            return None if has_commas(Rows(connection, raw, relation, types)) else relation
        conversions = lossless
    return None


def _write(query: str, file: Path) -> None:
    """In a database with little memory, since DuckDB reads ahead of its writing as far as it has room."""
    file.unlink(missing_ok=True)
    with connect(threads=_THREADS) as connection:
        connection.execute(f"SET memory_limit = '{_THREADS * _MEGABYTES_A_THREAD}MB'")
        connection.execute(f"COPY ({query}) TO {quoted(str(file))} ({_PARQUET_OPTIONS})")


def _conversion_query(rows: str, conversions: Conversions) -> str:
    return (
        f"SELECT * REPLACE ({', '.join(f'{sql} AS {cell}' for cell, sql in conversions.items())}) FROM {rows}"
    )


def _lossless(connection: Connection, rows: str, conversions: Conversions) -> Conversions:
    tests = ", ".join(f"bool_or(NOT isfinite({cell}))" for cell in conversions)
    failures = one_row(connection, f"SELECT {tests} FROM {rows}")
    return {
        cell: sql for (cell, sql), failed in zip(conversions.items(), failures, strict=True) if not failed
    }


def _number_sql(cell: str) -> str:
    """A double is exact for 15 digits, or for its own shortest decimal. DuckDB would take +-1 and 1_0."""
    double = f"coalesce(TRY_CAST({cell} AS DOUBLE), 'infinity')"
    return f"""CASE
        WHEN strlen({cell}) <= 15 AND {cell} >= '-' AND NOT contains({cell}, '_') THEN {double}
        WHEN CAST({double} AS VARCHAR) = {cell} THEN {double}
        WHEN {cell} IS NOT NULL THEN 'infinity' END"""


def _time_conversion(cell: str, example: str) -> Conversions:
    """For times that are all written as the example is."""
    if not (form := _ISO_TIME.fullmatch(example)):
        return {}
    between, seconds, zone = form.groups()
    time = f"try_strptime({cell}, '%Y-%m-%d{between}%H:%M{':%S' if seconds else ''}{zone}')"
    time = f"to_timestamp(epoch({time}))" if zone else time
    return {cell: f"coalesce(CASE WHEN strlen({cell}) = {len(example)} THEN {time} END, 'infinity')"}
