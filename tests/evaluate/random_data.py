"""Made-up tables for the orchard, with blanks, gaps and values given at several grains."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta
from itertools import product
from zoneinfo import ZoneInfo

from evaluate import random_numbers
from evaluate.market import CHANGES, FRUITS, INDICES
from semcode.data.formats.sources import TextTable

TREES = ["T1", "T2", "t1"]
_PERIOD = timedelta(minutes=30)
_TIMES = [f"{day}T{time}Z" for day in CHANGES for time in ("00:45", "05:00")]
_TIMES += ["2019-01-01T00:00:01Z", "2026-06-01T12:00Z", "2028-12-31T23:59Z"]
_COARSER = {"uh": ["u", "h", "ud", "d", ""], "h": ["d", "b", ""], "ud": ["u", "ub"], "uhi": ["udi", "ui"]}


def tables(random, symbols, styles):
    rows, grains = _rows(random), defaultdict(list)
    for place, symbol in enumerate(symbols):
        coarser = _COARSER.get(symbol.indices) if place and random.random() < 0.25 else None
        if not (symbol.keys and random.random() < 0.5):
            grains[random.choice(coarser or [symbol.indices])].append(symbol)
    made = {grain: _table(random, grain, rows[grain], own, styles) for grain, own in grains.items()}
    if "uh" in made and (grain := random.choice(["u", "h", "h", None])) in made:
        made["uh"] = _widened(made["uh"], made[grain] if random.random() < 0.3 else made.pop(grain))
    return list(made.values())


def _widened(table, narrow):
    """A table that also has another's values, repeated on each of its rows."""
    key, cells = table.header.index(narrow.header[0]), {row[0]: row[1:] for row in narrow.rows}
    new = [n for n, name in enumerate(narrow.header[1:]) if name not in table.header]
    rows = [[*row, *(cells[row[key]][n] for n in new)] for row in table.rows]
    return TextTable(table.name, [*table.header, *(narrow.header[1 + n] for n in new)], rows)


def shuffled(random, tables):
    mixed = [TextTable(t.name, t.header, random.sample(t.rows, len(t.rows))) for t in tables]
    return random.sample(mixed, len(mixed))


def _table(random, grain, keys, symbols, styles):
    columns = [column(random, symbol, styles, len(keys)) for symbol in symbols]
    header = [*(INDICES[index]["column"] for index in grain), *(symbol.name for symbol in symbols)]
    rows = [[*key, *cells] for key, *cells in zip(keys, *columns, strict=True)]
    return TextTable(f"by-{grain}", header, rows)


def column(random, symbol, styles, length):
    options = {
        "boolean": ["true", "false"],
        "fruit": FRUITS,
        "steps": random.choice([["0", "1", "2"], ["-1", "1", "48", "399", "0.5", "99999999"]]),
        "time": random.choice([_TIMES[:4], _TIMES]),
        "u": TREES,
        "z": INDICES["z"]["values"],
    }.get(symbol.holds)
    cell = (lambda: random.choice(options)) if options else random_numbers.column(random, styles)
    blanks = random.choice([0, 0, 0, 0.1, 0.3] if symbol.keys or length > 3 else [0, 0, 0, 0, 0.3])
    return ["" if random.random() < blanks else cell() for _ in range(length)]


def _rows(random):
    """The rows of a table, by its indices."""
    starts = _starts(random)
    days = sorted(
        {(start.astimezone(ZoneInfo("Europe/Dublin")) - timedelta(hours=6)).date() for start in starts}
    )
    members = {
        "u": TREES,
        "z": INDICES["z"]["values"],
        "b": sorted({str(day - timedelta(day.isoweekday() % 7)) for day in days}),
        "d": [str(day) for day in days],
        "h": [start.isoformat() for start in starts],
        "c": ["1", "2"],
        "i": ["-1", "1", "2", "5"],
        "e": [(start + timedelta(minutes=n)).isoformat() for start in starts for n in (0, 29)],
    }
    kept = random.choice([1, 1, 0.85])

    def some(grain, share):
        every = list(product(*(members[index] for index in grain)))
        return [key for key in every if random.random() < share] or every[:1]

    rows = {grain: some(grain, 1) for grain in ("", "u", "z", "b", "d", "h", "ub")}
    rows |= {grain: some(grain, kept) for grain in ("uh", "ud")}
    rows |= {"ui": some("ui", 0.6), "udi": some("udi", 0.5), "ue": some("ue", 0.25)}
    rows["uhi"] = [(*key, band) for key in rows["uh"] for band in members["i"] if random.random() < 0.4]
    rows["uhc"] = [(*key, picker) for key in rows["uh"] for picker in members["c"]]
    return rows


def _starts(random):
    """Short runs of periods: across a clock change, and the starts of the days on either side of it."""
    midnight = datetime.fromisoformat(random.choice(CHANGES)).replace(tzinfo=UTC)
    runs = [range(-39, -35), range(1, 3), range(9, 13)]
    return [midnight + step * _PERIOD for run in runs for step in run]
