"""A made-up Code with every kind of index, and ways to look at what a Dataset holds."""

import csv
from datetime import datetime, time
from fractions import Fraction

import pytest

from semcode.code.calendar import to_time
from semcode.code.model import BOOLEAN, TIME, Code, Index, IndexKind, Sort, Span, Symbol, Type
from semcode.data.database.connection import connect
from semcode.data.dataset import Dataset
from semcode.data.formats.sources import TextTable
from semcode.data.relations import key_column
from semcode.messages import Location, Refusal

INDICES = [
    Index("u", "Unit", "unit", IndexKind.NAMED),
    Index("Ω", "Site", "site", IndexKind.NAMED),
    Index("h", "Period", "period", IndexKind.CALENDAR, Span("minutes", 30)),
    Index("φ", "Tick", "tick", IndexKind.CALENDAR, Span("minutes", 10), complete=True),
    Index("t", "Trading Day", "trading_day", IndexKind.CALENDAR, Span("day", starts=time(6))),
    Index("d", "Day", "day", IndexKind.CALENDAR, Span("day")),
    Index("b", "Week", "week", IndexKind.CALENDAR, Span("week", weekday=6)),
    Index("w", "Warmth", "warmth", IndexKind.LISTED, values=("Hot", "Cold")),
    Index("p", "Position", "position", IndexKind.COUNTED, count=3),
    Index("i", "Band", "band", IndexKind.NUMBERED),
    Index("e", "Event", "time", IndexKind.EVENT),
    Index("n", "Entry", "entry", IndexKind.ENTRY),
    Index("τ", "Time", "time", IndexKind.SIGNAL),
]
ORDERS = Type(Sort.NAME, values=("GO", "STOP"))
SYMBOLS = [
    Symbol("Q", ("u", "h"), ""),
    Symbol("q", ("u", "h"), ""),
    Symbol("Price", ("h",), ""),
    Symbol("Spot", ("φ",), ""),
    Symbol("Cap", ("u",), ""),
    Symbol("Share", ("u",), "", at_least=Fraction(0), at_most=Fraction(1)),
    Symbol("Rate", (), ""),
    Symbol("Exempt", ("u",), "", BOOLEAN, default=False),
    Symbol("Mode", ("u",), "", ORDERS),
    Symbol("Home", ("u",), "", Type(Sort.NAME, "Ω")),
    Symbol("Fee", ("u", "h"), ""),
    Symbol("Fee", ("u", "d"), ""),
    Symbol("Daily", ("u", "d"), ""),
    Symbol("Spread", ("Ω", "h"), ""),
    Symbol("Offer", ("u", "h", "i"), ""),
    Symbol("Size", ("u", "i"), ""),
    Symbol("Block", ("u", "w"), ""),
    Symbol("Order", ("u", "e", "n"), "", ORDERS),
    Symbol("Level", ("u", "e", "n"), ""),
    Symbol("Issued", ("u", "e", "n"), "", TIME),
    Symbol("Output", ("u", "τ"), ""),
    Symbol("Limit", ("u", "τ"), "", step=True),
    Symbol("Accepted", ("u", "i", "τ"), ""),
]
CODE = Code("market", "", "Europe/Dublin", {i.name: i for i in INDICES}, {s.key: s for s in SYMBOLS}, {})
CONNECTION = connect()


def at(text):
    """A time of day on 1 January 2024, or any ISO time, in UTC."""
    return to_time(datetime.fromisoformat(f"2024-01-01T{text}Z" if len(text) == 5 else f"{text}Z"))


def table(text, name="table"):
    """Rows are parted by `;`, and `@` stands for 1 January 2024."""
    header, *rows = csv.reader(text.replace("@", "2024-01-01T").split(";"))
    return TextTable(name, header, rows, [Location(name, line) for line in range(2, len(rows) + 2)])


def dataset(*sources, **options):
    tables = [
        table(each, f"table{n}") if isinstance(each, str) else each for n, each in enumerate(sources, 1)
    ]
    return Dataset(CODE, tables, connection=CONNECTION, **options)


def symbol(name):
    return CODE.symbols.get(name) or CODE.named(name)[0]


def _fetch(data, relation, keys, *others):
    selected = ", ".join([*map(key_column, keys), *others])
    return data.connection.execute(f"SELECT {selected} FROM {relation} AS r").fetchall()


def values(data, name, grain=0):
    supply = data.supplies(symbol(name))[grain]
    found = _fetch(data, supply.relation, supply.keys, supply.column.format(row="r"))
    is_number = symbol(name).type.sort is Sort.NUMBER
    by_key = {
        key[0] if len(key) == 1 else tuple(key): (
            Fraction(value, 10**supply.scale) if is_number and value is not None else value
        )
        for *key, value in found
    }
    assert len(by_key) == len(found)
    return by_key


def pieces(data, name):
    [supply] = data.supplies(symbol(name))
    return sorted(_fetch(data, supply.relation, supply.keys, "t0", "t1", "v0", "v1"))


def rows(data, indices):
    domain = data.domain(tuple(indices))
    found = _fetch(data, domain.relation, indices)
    assert len(set(found)) == len(found) == domain.size
    return {row[0] if len(row) == 1 else row for row in found}


def refused(*sources, needing, **options):
    with pytest.raises(Refusal) as caught:
        dataset(*sources, **options).prepare([symbol(name) for name in needing.split()])
    return caught.value.messages


def codes(messages):
    return [message.code for message in messages]
