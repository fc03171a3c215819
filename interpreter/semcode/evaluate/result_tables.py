"""Results, while they are still in DuckDB."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count

from duckdb import DuckDBPyConnection

from semcode.code.model import Type
from semcode.data.database.sql_log import recorded
from semcode.messages import Message

_TABLES = count(1)


@dataclass(frozen=True)
class Column:
    """`name` is for SQL and `title` for users. Cells are encoded as `data.relations` says."""

    name: str
    title: str
    type: Type
    scale: int = 0
    unit: str | None = None


@dataclass(frozen=True)
class Table:
    """Values are ordered side by side, then target by target. One that was left out is NULL."""

    connection: DuckDBPyConnection
    relation: str
    keys: tuple[Column, ...]
    values: tuple[Column, ...]
    notes: tuple[Message, ...]


def stored(connection: DuckDBPyConnection, query: str) -> str:
    name = f"result{next(_TABLES)}"
    connection.execute(recorded(f"CREATE TEMP TABLE {name} AS\n{query}"))
    return name


def whole_sum(term: str) -> str:
    """SQL for a sum that is left out if any of its terms is."""
    return f"CASE WHEN count({term}) = count(*) THEN coalesce(sum({term}), 0) END"
