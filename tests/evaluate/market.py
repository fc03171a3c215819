"""A made-up Code for an orchard, with every kind of index and input that random rules can read."""

from dataclasses import dataclass, field

INDICES = {
    "u": {"column": "tree"},
    "z": {"column": "zone", "values": ["north", "south", "west"]},
    "b": {"column": "week", "every": "week", "from": "Sunday 06:00"},
    "d": {"column": "day", "every": "day", "from": "06:00"},
    "h": {"column": "period", "every": "30 minutes"},
    "c": {"column": "picker", "count": 2},
    "i": {"column": "band", "kind": "numbered"},
    "e": {"column": "time", "kind": "event"},
}
LONGER = {"e": "hdb", "h": "db", "d": "b"}
"""The calendar indices that each time lies within."""
FRUITS = ["apple", "pear", "plum"]
CHANGES = ["2024-03-31", "2024-10-27"]
"""Sundays on which the clocks change."""


@dataclass(frozen=True)
class Symbol:
    """`holds` is number, boolean, time, fruit, steps (a small number) or an index. An index is one letter."""

    name: str
    indices: str
    holds: str = "number"
    keys: dict = field(default_factory=dict)

    @property
    def key(self):
        return f"{self.name}[{','.join(self.indices)}]" if self.indices else self.name

    @property
    def declaration(self):
        typed = {"fruit": {"values": FRUITS}, "steps": {}}.get(self.holds, {"type": self.holds})
        return {"name": self.name, **typed, **self.keys}


def _dated(*values):
    later = ({"from": day, "by": "d", "value": value} for day, value in zip(CHANGES, values[1:], strict=True))
    return {"value": [{"value": values[0]}, *later]}


INPUTS = (
    *(Symbol(f"N{n}", "uh") for n in range(4)),
    Symbol("Usual", "uh", keys={"default": "1.25"}),
    Symbol("Price", "h"),
    Symbol("Size", "u"),
    Symbol("Daily", "ud"),
    Symbol("Weekly", "b"),
    Symbol("Rate", ""),
    Symbol("Fixed", "", keys={"value": "0.3"}),
    Symbol("Levy", "z"),
    Symbol("Picked", "uhc"),
    Symbol("Band", "uhi"),
    Symbol("Tier", "ui"),
    Symbol("Load", "ue"),
    Symbol("Lag", "uh", "steps"),
    Symbol("Ripe", "uh", "boolean"),
    Symbol("Dry", "h", "boolean", {"default": "true"}),
    Symbol("Old", "u", "boolean"),
    Symbol("Firm", "uhi", "boolean"),
    Symbol("Urgent", "ue", "boolean"),
    Symbol("Fruit", "u", "fruit"),
    Symbol("Crop", "uh", "fruit", {"default": "pear"}),
    Symbol("Due", "uh", "time"),
    Symbol("Partner", "u", "u"),
    Symbol("Zone", "u", "z"),
)
UNREAD = Symbol("Unread", "uh")
"""No rule reads it."""
DATED = Symbol("Tariff", "", keys=_dated("2", "0.125", "-7.000000000001"))
"""It can be read only where there is a time."""


def reachable(indices):
    return set(indices).union(*(LONGER.get(index, "") for index in indices))
