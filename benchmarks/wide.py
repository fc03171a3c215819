"""The made-up table of workloads A and E: the inputs of clause 4.151, for every unit and period."""

from __future__ import annotations

from pathlib import Path

import duckdb

PERIODS = 17_520
_PLACES = {"SMP": 2, "DOP": 2, "DQLF": 3, "AOLF": 3, "TOLOGLF": 3, "TOLUGLF": 3}

# In cents and kW. A draw depends only on its arguments, so the threads cannot change the data.
_ROWS = """
    SELECT
        printf('GU_%d', 400000 + u) AS unit,
        TIMESTAMP '2011-01-01' + INTERVAL 30 MINUTE * h AS period,
        draw(1, h, 20000) - 1000 AS SMP,
        draw(2, row, 20000) - 500 AS DOP,
        draw(3, row, 400000) + 20000 AS DQLF,
        DQLF + draw(4, row, 30001) - 15000 AS AOLF,
        draw(5, row, 9000) + 1000 AS TOLOGLF,
        draw(6, row, 9000) + 1000 AS TOLUGLF
    FROM (SELECT row, row // {periods} AS u, row % {periods} AS h FROM range({rows}) AS rows(row))
"""
_DRAW = "CREATE MACRO draw(seed, place, size) AS (hash(place * 8 + seed) % size::UBIGINT)::INTEGER"


def connect() -> duckdb.DuckDBPyConnection:
    """A connection in which `draw(seed, place, size)` gives a whole number below the size."""
    connection = duckdb.connect()
    connection.execute("SET enable_progress_bar = false")
    connection.execute(_DRAW)
    return connection


def write(file: Path, units: int, periods: int = PERIODS, floats: bool = False) -> None:
    """Write Parquet or CSV, by the file's ending. With `floats`, numbers are stored as pandas stores them."""
    numbers = ", ".join(
        f"({name} * {10**-places})::{'DOUBLE' if floats else f'DECIMAL(9, {places})'} AS {name}"
        for name, places in _PLACES.items()
    )
    rows = _ROWS.format(periods=periods, rows=units * periods)
    with connect() as connection:
        table = connection.sql(f"SELECT unit, period, {numbers} FROM ({rows})")
        save = table.write_csv if file.suffix == ".csv" else table.write_parquet
        save(str(file))
