"""The DuckDB connection, and the making of relations in it."""

from __future__ import annotations

import glob
import itertools
import json
import os
import secrets
import shutil
import sys
import tempfile
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb

from semcode.data.database.sql_log import recorded
from semcode.data.relations import key_column, quoted
from semcode.interrupts import stop_on_ctrl_c

Connection = duckdb.DuckDBPyConnection

_LEAST_MEMORY, _MEMORY_PER_THREAD = 400_000_000, 100_000_000
_serial = itertools.count(1)


def connect(threads: int | None = None) -> Connection:
    """A database in memory that fetches nothing, and spills to a folder that goes when it does."""
    spill = Path(tempfile.gettempdir(), f"semcode-{secrets.token_hex(8)}")
    connection = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
            "temp_directory": str(spill),
            **({"threads": threads} if threads else {}),
        }
    )
    # The folder is made only once its removal is assured, wherever Ctrl-C may fall.
    weakref.finalize(connection, shutil.rmtree, spill, ignore_errors=True)
    spill.mkdir(mode=0o700)
    stop_on_ctrl_c(connection)
    connection.execute("SET enable_progress_bar = false")
    # An instant that is turned into text must not depend on the machine's zone.
    connection.execute("SET TimeZone = 'UTC'")
    connection.execute(f"SET memory_limit = '{_memory_limit(threads or os.cpu_count() or 1)}B'")
    return connection


def _memory_limit(threads: int) -> int:
    """DuckDB only reads and checks, so it is given little, and uses the disk for the rest."""
    usual = max(_LEAST_MEMORY, threads * _MEMORY_PER_THREAD)
    # The other half of a cap is for Python, the libraries, and what DuckDB does not count.
    return min(usual, cap // 2) if (cap := _memory_cap()) else usual


def _memory_cap() -> int | None:
    """Any limit set with ulimit. DuckDB heeds a container's limit by itself, but not this."""
    if sys.platform == "win32":
        return None
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit for limit in limits if limit != resource.RLIM_INFINITY), default=None)


def file_scan(reader: str, path: Path, options: str) -> str:
    """SQL that reads one file. Left alone, DuckDB would make a column of a folder named like `owner=x`."""
    return f"{reader}({path_literal(path)}, hive_partitioning = false, {options})"


def path_literal(path: Path) -> str:
    """DuckDB takes a path for a pattern. One with a backslash in a name is found only as it is written."""
    place = path.absolute()
    has_backslash = any("\\" in name for name in place.parts[1:])
    return quoted(str(place) if has_backslash else glob.escape(str(place)))


def unique_name(stem: str) -> str:
    return f"data_{stem}_{next(_serial)}"


def store(connection: Connection, stem: str, query: str) -> str:
    name = unique_name(stem)
    connection.execute(recorded(f"CREATE TABLE {name} AS {query}"))
    return name


def view(connection: Connection, stem: str, query: str) -> str:
    name = unique_name(stem)
    connection.execute(recorded(f"CREATE VIEW {name} AS {query}"))
    return name


def one_row(connection: Connection, query: str) -> tuple[Any, ...]:
    [row] = connection.execute(query).fetchall()
    return row


def count(connection: Connection, rows: str) -> int:
    return int(one_row(connection, f"SELECT count(*) FROM {rows}")[0])


def constants(columns: Mapping[str, tuple[str, Sequence[object]]]) -> str:
    """A query for columns of Python values, each given by name with its SQL type."""
    return "SELECT " + ", ".join(
        f"unnest(from_json({quoted(json.dumps(list(values)))}, '[\"{sql_type}\"]')) AS {name}"
        for name, (sql_type, values) in columns.items()
    )


def key_list(indices: Iterable[str], *others: str) -> str:
    return ", ".join([*map(key_column, indices), *others])


def union(queries: Iterable[str]) -> str:
    return " UNION ALL ".join(f"({query})" for query in queries)
