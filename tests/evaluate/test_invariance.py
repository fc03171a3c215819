"""A value is the same however it is asked for: on random rules, and on both Parts of the library."""

import csv
from datetime import datetime, timedelta
from random import Random

import pytest

from evaluate.random_code import CARRIED, MIXED
from evaluate.random_time import SIGNALS, SPELLS, TRAJECTORIES, TimeTrial
from evaluate.trial import Trial, computed, program_at, scenario_of, seeds
from semcode.api.calls.arguments import parse_window
from semcode.data.formats.sources import TextTable
from semcode.demo.made_up import part_a_instructions as instructed
from semcode.demo.made_up import part_b as accepted
from semcode.evaluate.scenario import Scenario, demand_of

HALF_HOUR = timedelta(minutes=30)


def values(program, tables, targets, **options):
    """The first target on each row that is shown, with None where it has no value."""
    scenario = scenario_of(program, tables, **options)
    scenario = Scenario(program, scenario.dataset.for_demand(demand_of([scenario], targets)))
    return {key: found[0] for key, found in computed([scenario], targets, "engine").items()}


def assert_same(plain, other, why):
    shared = [key for key in plain if plain[key] is not None and key in other]
    assert {key: other[key] for key in shared} == {key: plain[key] for key in shared}, why
    return len(shared)


def times_in(tables):
    cells = (
        row[t.header.index(name)]
        for t in tables
        for name in {"period", "time"} & {*t.header}
        for row in t.rows
    )
    return sorted({datetime.fromisoformat(cell) for cell in cells})


def some_periods(random, tables, count):
    times = times_in(tables)
    first = times[0].replace(minute=0, second=0, microsecond=0) - 4 * HALF_HOUR
    steps = range((times[-1] - first) // HALF_HOUR + 5)
    return [(first + step * HALF_HOUR).isoformat() for step in sorted(random.sample(steps, count))]


def split(random, table):
    """The same cells in two files."""
    if len(table.rows) < 2:
        return [table]
    cut = random.randrange(1, len(table.rows))
    return [
        TextTable(f"{table.name} {n}", table.header, rows)
        for n, rows in enumerate((table.rows[:cut], table.rows[cut:]))
    ]


def variations(random, program, tables, unit, unread):
    """Other ways to ask: each is the tables and the options."""
    start, end = some_periods(random, tables, 2)
    yield "a narrower window", tables, {"window": parse_window(start, end, program, "UTC")}
    yield "a later start", tables, {"window": parse_window(start, None, program, "UTC")}
    units = sorted({row[t.header.index(unit)] for t in tables if unit in t.header for row in t.rows})
    rows = [[name, period, "1"] for name in units for period in some_periods(random, tables, 12)]
    yield "an unrelated table", [*tables, TextTable("more", [unit, "period", unread], rows)], {}
    yield "files split", [part for table in tables for part in split(random, table)], {}


def without_unit(tables, unit, name):
    def kept(table):
        return [
            row for row in table.rows if unit not in table.header or row[table.header.index(unit)] != name
        ]

    return [TextTable(table.name, table.header, kept(table)) for table in tables if kept(table)]


def trials(root, seed):
    return {
        "mixed": lambda: Trial(root, f"asked {seed}", 8, MIXED),
        "carried": lambda: Trial(root, f"asked {seed}", 5, CARRIED),
        "signals": lambda: TimeTrial(root, f"asked {seed}", SIGNALS),
        "trajectories": lambda: TimeTrial(root, f"asked {seed}", TRAJECTORIES),
        "spells": lambda: TimeTrial(root, f"asked {seed}", SPELLS),
    }


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(
    "kind",
    [pytest.param(one, marks=pytest.mark.slow if one == "signals" else ()) for one in trials(None, None)],
)
def test_random_rules(tmp_path, seed, kind):
    trial = trials(tmp_path, seed)[kind]()
    program, settings = trial.program, {"settings": getattr(trial, "settings", {})}
    symbols = [symbol for symbol in trial.draft.computed if "t" not in symbol.indices]
    ways, compared = list(variations(trial.random, program, trial.tables, "tree", "Unread")), 0
    for symbol in symbols:
        plain, rules = values(program, trial.tables, [symbol.key], **settings), trial.rules_of(symbol)
        for name, tables, options in trial.random.sample(ways, 2):
            other = values(program, tables, [symbol.key], **settings, **options)
            compared += assert_same(plain, other, f"{name}: {rules}")
        beside = trial.random.choice([other for other in symbols if other.indices == symbol.indices])
        compared += assert_same(
            plain, values(program, trial.tables, [symbol.key, beside.key], **settings), rules
        )
    assert compared


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(
    ("version", "files", "unread", "targets"),
    [
        pytest.param(
            "part-a+Mod_65_08_V2", instructed.files, "MINOUT", ["DSUC", "DQ"], marks=pytest.mark.slow
        ),
        pytest.param(
            "part-a+Mod_37_07+Mod_65_08_V2", instructed.files, "MINOUT", ["MWP"], marks=pytest.mark.slow
        ),
        pytest.param("part-b", accepted.files, "CII", ["CMWP", "COCMWP"], marks=pytest.mark.slow),
        ("part-b+Mod_11_19", accepted.files, "CII", ["InCOP", "CPREMIUM"]),
    ],
)
def test_both_parts(checkout, seed, version, files, unread, targets):
    random, program = Random(f"{version} {seed}"), program_at(checkout, version)
    texts = files(units=3).items()
    tables = [
        TextTable(name, rows[0], rows[1:])
        for name, text in texts
        if (rows := [*csv.reader(text.splitlines())])
    ]
    tables = [without_column(table, unread) for table in tables]
    plain = values(program, tables, targets[:1])
    assert None not in plain.values()
    ways = [
        *variations(random, program, tables, "unit", unread),
        ("fewer units", without_unit(tables, "unit", "Coal"), {}),
    ]
    compared = sum(
        assert_same(plain, values(program, given, targets[:1], **options), name)
        for name, given, options in ways
    )
    assert compared > len(plain)
    assert assert_same(plain, values(program, tables, targets), "another target") == len(plain)


def without_column(table, name):
    kept = [place for place, heading in enumerate(table.header) if heading != name]
    return TextTable(
        table.name, [table.header[n] for n in kept], [[row[n] for n in kept] for row in table.rows]
    )
