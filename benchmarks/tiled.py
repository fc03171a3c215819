"""The made-up data of workloads B, C, D and F: the demo's six units, copied until they make a market."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import timedelta
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import duckdb

from benchmarks.wide import connect
from semcode.demo.made_up import market, plant
from semcode.demo.made_up import part_a_instructions as instructed
from semcode.demo.made_up import part_b as accepted

_FLEET = len(market.FLEET)
_NAMES = ("unit", "CapacityMarketUnit")
_DAYS = f"SELECT DATE '{market.START:%Y-%m-%d}' + day::INTEGER AS date FROM range({{}}, {{}}) AS days(day)"

# Each day a unit starts, is moved 28 times at uneven intervals, and stops. Some ramps are cut short.
_INSTRUCTIONS = """
    SELECT
        unit,
        date + INTERVAL 1 MINUTE * (240 + 38 * turn + draw(1, place, 30)) AS time,
        CASE turn WHEN 0 THEN 'SYNC' WHEN 29 THEN 'DESY' ELSE 'MWOF' END AS InstructionCode,
        CASE WHEN turn BETWEEN 1 AND 28 THEN low + draw(2, place, RC - low) END AS TargetInstructionLevel
    FROM (
        SELECT
            *,
            OutturnMinimumStableGeneration AS low,
            row_number() OVER (ORDER BY unit, date, turn) AS place
        FROM units, ({days}), range(30) AS turns(turn)
    )
    ORDER BY place
"""


def part_a(folder: Path, units: int, weeks: int) -> None:
    """Meter readings, Dispatch Quantities, instructions, and offers for each Trading Day."""
    periods = market.periods(weeks, Random(market.SEED))
    levels = (
        f"{unit.name},{period.name},{plant.target(unit, period)}"
        for unit in market.FLEET
        for period in periods
    )
    files = instructed.files(weeks=weeks) | market.as_files({"dispatch": ["unit,period,DQ", *levels]})
    days = _DAYS.format(-1, 7 * weeks)
    offers = f"SELECT unit, date AS trading_day, offers.* EXCLUDE unit FROM offers, ({days}) ORDER BY ALL"
    _write(folder, files, units, {"offers": offers})


def part_b(folder: Path, units: int, weeks: int) -> None:
    _write(folder, accepted.files(weeks=weeks), units, {})


def instructions(folder: Path, units: int, weeks: int) -> None:
    """Thirty instructions a day, which differ from unit to unit, and the curves that the units follow."""
    wanted = ("units.csv", "starts.csv", "ramps.csv", "instructions.csv")
    files = {name: text for name, text in instructed.files().items() if name.endswith(wanted)}
    queries = {
        "units": "SELECT * REPLACE (0 AS InitialOutput) FROM units",
        "instructions": _INSTRUCTIONS.format(days=_DAYS.format(0, 7 * weeks)),
    }
    _write(folder, files, units, queries)


def one_day(folder: Path) -> None:
    """The demo's own CSV files, with the prices, readings and instructions of their first day."""
    later = [f"{market.START + timedelta(days=day):%Y-%m-%d}" for day in range(1, 7)]
    for name, text in instructed.files().items():
        lines = [line for line in text.splitlines(keepends=True) if not any(day in line for day in later)]
        if len(lines) > 1:
            (folder / name).write_text("".join(lines), encoding="utf-8")


def _write(folder: Path, files: Mapping[str, str], units: int, queries: Mapping[str, str]) -> None:
    """Write each table as Parquet, or the query that stands in its place."""
    tables = {name.removeprefix("made_up_").removesuffix(".csv"): text for name, text in files.items()}
    with connect() as connection:
        _load_fleet(connection, units)
        for name, text in tables.items():
            _load(connection, name, text)
        for name in tables:
            table = connection.sql(queries.get(name, f"FROM {name}"))
            table.write_parquet(str(folder / f"made_up_{name}.parquet"))


def _load_fleet(connection: duckdb.DuckDBPyConnection, units: int) -> None:
    originals = [unit.name for unit in market.FLEET]
    rows = f"SELECT place, ?[place % {_FLEET} + 1] AS original FROM range(?) AS units(place)"
    connection.execute(f"CREATE TABLE fleet AS {rows}", [originals, units])


def _load(connection: duckdb.DuckDBPyConnection, name: str, text: str) -> None:
    """Make a view of a table, with its rows for every unit of the fleet."""
    with TemporaryDirectory() as scratch:
        file = Path(scratch, "table.csv")
        file.write_text(text, encoding="utf-8")
        table = connection.read_csv(str(file), sample_size=-1)
        columns = ", ".join(map(_typed, table.columns, map(str, table.types)))
        table.project(columns).create(f"seed_{name}")
    query = f"FROM seed_{name}"
    if named := [column for column in _NAMES if column in connection.table(f"seed_{name}").columns]:
        numbered = ", ".join(f"{column} || ' ' || place AS {column}" for column in named)
        query = f"""
            SELECT seed.* REPLACE ({numbered}) FROM seed_{name} AS seed JOIN fleet ON seed.unit = original
            ORDER BY place, seed.rowid
        """
    connection.execute(f"CREATE VIEW {name} AS {query}")


def _typed(column: str, guessed: str) -> str:
    return f"{column}::DECIMAL(9, 3) AS {column}" if guessed == "DOUBLE" else column
