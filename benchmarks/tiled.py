"""The made-up data of workloads B to D and F to H: a market of units modelled on the demo's six.

No two are alike. Each has its own size and prices, and lives its model's days in an order of its own.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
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
_DAYS = f"SELECT DATE '{market.START:%Y-%m-%d}' + day::INTEGER AS date FROM range({{}}) AS days(day)"

# A unit's levels all grow by one factor, and a day's prices by another, so they stay in the order required.
_LEVELS = """
    RC MaximumGeneration OutturnAvailability MinimumGeneration EndPointOfStartUpPeriod InitialOutput
    OutturnMinimumStableGeneration OfferQuantity BlockLoad LoadingRate RampUpRate RampDownRate DeloadingRate
    TargetInstructionLevel ScheduledMSQ DQ qFPN qD QAOLF QABLF QEX
"""
_FACTORS = {
    **dict.fromkeys(_LEVELS.split(), ("size", 3)),
    **dict.fromkeys(("MG", "QM"), ("size * (0.99 + 0.0001 * draw(3, place * 100000 + seed.rowid, 201))", 3)),
    **dict.fromkeys(("NoLoadCost", "StartUpCost"), ("size * dearness", 2)),
    **dict.fromkeys(("OfferPrice", "PBO"), ("dearness * daily", 2)),
}
"""What each column is multiplied by, and the decimal places that it keeps."""

_UNITS = f"""
    CREATE TABLE fleet AS SELECT
        place,
        ?[place % {_FLEET} + 1] AS original,
        0.7 + 0.001 * (place * 367 % 601)::INTEGER AS size,
        0.85 + 0.001 * draw(4, place, 301) AS dearness
    FROM range(?) AS units(place)
"""
# At midnight each model is always in the same state, so its days can follow one another in any order.
_CALENDAR = """
    CREATE TABLE calendar AS SELECT
        fleet.*,
        day::INTEGER AS day,
        draw(5, place * 100000 + day, {days}) AS model_day,
        0.95 + 0.001 * draw(6, place * 100000 + day, 101) AS daily
    FROM fleet, range({days}) AS days(day)
"""
_CLOCKS = {
    "period": "period",
    "trading_day": "trading_day",
    "time": "time - INTERVAL 1 MINUTE",
}
"""What puts a row in a day. A point at midnight closes the day before, as an acceptance may end there."""
_TIMES = (*_CLOCKS, "NotifiedStart", "NotifiedEnd")

# Each day a unit starts, is moved 28 times at uneven intervals, and stops. Some ramps are cut short.
_INSTRUCTIONS = """
    SELECT
        unit,
        date + INTERVAL 1 MINUTE * (240 + 38 * turn + draw(1, place, 30)) AS time,
        CASE turn WHEN 0 THEN 'SYNC' WHEN 29 THEN 'DESY' ELSE 'MWOF' END AS InstructionCode,
        CASE WHEN turn BETWEEN 1 AND 28 THEN low + draw(2, place, room) END AS TargetInstructionLevel
    FROM (
        SELECT
            *,
            OutturnMinimumStableGeneration AS low,
            floor(RC - low) AS room,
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
    days = [f"{market.START + timedelta(days=day):%Y-%m-%d}" for day in range(7 * weeks)]
    header, *pairs = files["made_up_offers.csv"].splitlines()
    files |= market.as_files(
        {"offers": [f"trading_day,{header}", *(f"{day},{pair}" for day in days for pair in pairs)]}
    )
    # The data begins in the last hours of the Trading Day before.
    eve = f"SELECT * REPLACE (trading_day - 1 AS trading_day) FROM offers WHERE trading_day = '{days[0]}'"
    _write(folder, files, units, weeks, {"offers": f"{eve} UNION ALL FROM offers ORDER BY unit, 1, band"})


def part_b(folder: Path, units: int, weeks: int) -> None:
    # No day holds the point at which the data begins. It is the same as that at which it ends.
    notifications = f"""
        SELECT * REPLACE (time - to_hours({168 * weeks}) AS time) FROM notifications
        WHERE time = (SELECT max(period) + INTERVAL 30 MINUTE FROM prices)
        UNION ALL FROM notifications ORDER BY unit, time
    """
    _write(folder, accepted.files(weeks=weeks), units, weeks, {"notifications": notifications})


def instructions(folder: Path, units: int, weeks: int) -> None:
    """Thirty instructions a day, which differ from unit to unit, and the curves that the units follow."""
    wanted = ("units.csv", "starts.csv", "ramps.csv")
    files = {name: text for name, text in instructed.files().items() if name.endswith(wanted)}
    queries = {
        "units": "SELECT * REPLACE (0 AS InitialOutput) FROM units",
        "instructions": _INSTRUCTIONS.format(days=_DAYS.format(7 * weeks)),
    }
    _write(folder, files, units, weeks, queries)


def one_week(folder: Path) -> None:
    for name, text in instructed.files().items():
        (folder / name).write_text(text, encoding="utf-8")


def one_day(folder: Path) -> None:
    """The demo's own CSV files, with the prices, readings and instructions of their first day."""
    later = [f"{market.START + timedelta(days=day):%Y-%m-%d}" for day in range(1, 7)]
    for name, text in instructed.files().items():
        lines = [line for line in text.splitlines(keepends=True) if not any(day in line for day in later)]
        if len(lines) > 1:
            (folder / name).write_text("".join(lines), encoding="utf-8")


def _write(
    folder: Path, files: Mapping[str, str], units: int, weeks: int, queries: Mapping[str, str]
) -> None:
    """Write each table as Parquet, or the query that stands in its place."""
    tables = {name.removeprefix("made_up_").removesuffix(".csv"): text for name, text in files.items()}
    with connect() as connection:
        connection.execute("SET TimeZone = 'UTC'")
        connection.execute(_UNITS, [[unit.name for unit in market.FLEET], units])
        connection.execute(_CALENDAR.format(days=7 * weeks))
        for name, text in tables.items():
            _load(connection, name, text)
        for name, query in {**{name: f"FROM {name}" for name in tables}, **queries}.items():
            connection.sql(query).write_parquet(str(folder / f"made_up_{name}.parquet"))


def _load(connection: duckdb.DuckDBPyConnection, name: str, text: str) -> None:
    """Make a view of a table, with its rows for every unit of the fleet."""
    with TemporaryDirectory() as scratch:
        file = Path(scratch, "table.csv")
        file.write_text(text, encoding="utf-8")
        table = connection.read_csv(str(file), sample_size=-1)
        columns = ", ".join(map(_typed, table.columns, map(str, table.types)))
        names = table.columns
        if "unit" in names and (clock := next((_CLOCKS[name] for name in names if name in _CLOCKS), None)):
            [(first,)] = connection.sql("SELECT min(period)::DATE FROM seed_prices").fetchall()
            columns += f", (({clock})::DATE - DATE '{first}')::INTEGER AS seed_day"
        table.project(columns).create(f"seed_{name}")
    query = _for_each_unit(name, names) if "unit" in names else f"FROM seed_{name}"
    connection.execute(f"CREATE VIEW {name} AS {query}")


def _for_each_unit(name: str, columns: Sequence[str]) -> str:
    cells = ", ".join(f"{_varied(column)} AS {column}" for column in columns)
    rows = f"SELECT {cells} FROM seed_{name} AS seed"
    if not _CLOCKS.keys() & columns:
        return f"{rows} JOIN fleet ON seed.unit = original ORDER BY place, seed.rowid"
    return f"{rows} JOIN calendar ON unit = original AND seed_day = model_day ORDER BY place, day, seed.rowid"


def _varied(column: str) -> str:
    if column in _NAMES:
        return f"seed.{column} || ' ' || place"
    if column in _FACTORS:
        factor, places = _FACTORS[column]
        return f"round(seed.{column}::DECIMAL(38, 3) * {factor}, {places})::DECIMAL(9, 3)"
    if column == "trading_day":
        return "seed.trading_day + (day - model_day)"
    if column in _TIMES:
        return f"make_timestamptz(epoch_us(seed.{column}) + 86400000000 * (day - model_day))"
    if column == "acceptance":
        return "dense_rank() OVER (PARTITION BY place ORDER BY day, seed.acceptance)"
    return f"seed.{column}"


def _typed(column: str, guessed: str) -> str:
    return f"{column}::DECIMAL(9, 3) AS {column}" if guessed == "DOUBLE" else column
