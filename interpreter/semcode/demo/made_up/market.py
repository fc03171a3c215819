"""A made-up fleet and the prices that it faces, the same on every run."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from itertools import cycle, islice
from random import Random

SEED = 2011
START = datetime(2011, 1, 9, tzinfo=UTC)
MINUTES = 30


@dataclass(frozen=True)
class Unit:
    name: str
    capacity: int
    offer: int
    loss_factor: float
    minimum: int
    outturn_minimum: int
    must_run: bool = False
    """Whether the grid needs its minimum output by day, whatever the price."""
    test: tuple[int, int] | None = None
    """The hours of each week, counted from its start, at which a short test begins and ends."""


FLEET = (
    Unit("Coal", 285, offer=34, loss_factor=0.975, minimum=100, outturn_minimum=100),
    Unit("New gas", 430, offer=48, loss_factor=0.99, minimum=180, outturn_minimum=180, test=(58, 61)),
    Unit("Old gas", 250, offer=76, loss_factor=1.005, minimum=120, outturn_minimum=130, must_run=True),
    Unit("Hydro", 40, offer=0, loss_factor=0.98, minimum=5, outturn_minimum=5),
    Unit(
        "Oil",
        240,
        offer=128,
        loss_factor=0.985,
        minimum=70,
        outturn_minimum=65,
        must_run=True,
        test=(103, 106),
    ),
    Unit("Peaker", 52, offer=185, loss_factor=1.01, minimum=15, outturn_minimum=15),
)


@dataclass(frozen=True)
class Period:
    start: datetime
    name: str
    forecast: float
    price: float
    frequency: float

    @property
    def by_day(self) -> bool:
        return 7 <= self.start.hour < 23


def fleet(size: int) -> list[Unit]:
    """The fleet, followed by as many numbered copies of its units as make up the size."""
    return [
        unit if place < len(FLEET) else replace(unit, name=f"{unit.name} {place // len(FLEET) + 1}")
        for place, unit in enumerate(islice(cycle(FLEET), size))
    ]


def periods(weeks: int, rng: Random, first: datetime = START) -> list[Period]:
    starts = (first + timedelta(minutes=MINUTES * count) for count in range(weeks * 7 * 48))
    return [_period(start, rng) for start in starts]


def price_lines(periods: Iterable[Period]) -> list[str]:
    lines = (f"{period.name},{period.price:.2f},50,{period.frequency:.3f}" for period in periods)
    return ["period,SMP,NORFRQ,AVGFRQ", *lines]


def output_at(price: float, unit: Unit) -> float:
    """What a unit in merit produces: more, the further the price is above its offer."""
    return unit.capacity * min(0.95, 0.55 + (price - unit.offer) / 50)


def next_drift(drift: float, unit: Unit, rng: Random) -> float:
    """How far a unit strays from its dispatch, given how far it strayed in the period before."""
    return 0.5 * drift + 0.012 * unit.capacity * _noise(rng)


def as_files(tables: Mapping[str, Iterable[str]]) -> dict[str, str]:
    return {f"made_up_{name}.csv": "\n".join(lines) + "\n" for name, lines in tables.items()}


def _period(start: datetime, rng: Random) -> Period:
    """Cheap nights, a daytime plateau and a winter evening peak, all lower at the weekend."""
    hour = start.hour + start.minute / 60
    demand = 26 * _hump(hour, 13, 6) + 135 * _hump(hour, 17.75, 1)
    forecast = 38 + demand * (0.6 if start.weekday() >= 5 else 1)
    price, frequency = forecast * (1 + 0.08 * _noise(rng)), 50 + 0.015 * _noise(rng)
    return Period(start, f"{start:%Y-%m-%dT%H:%M:%SZ}", forecast, price, frequency)


def _hump(hour: float, middle: float, width: float) -> float:
    return math.exp(-(((hour - middle) / width) ** 2))


def _noise(rng: Random) -> float:
    """Roughly normal. Only `random()` is promised to give the same numbers in every release of Python."""
    return 2 * (rng.random() + rng.random() + rng.random()) - 3
