"""A made-up week for a small made-up fleet, the same on every run."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from random import Random

_SEED = 2011
_START = datetime(2011, 1, 9, tzinfo=UTC)
_PERIODS = 7 * 48


@dataclass(frozen=True)
class Unit:
    name: str
    capacity: int
    offer: int
    loss_factor: float
    must_run: int = 0
    """The output that the grid needs from it by day, whatever the price."""


FLEET = (
    Unit("Coal", capacity=285, offer=34, loss_factor=0.975),
    Unit("New gas", capacity=430, offer=48, loss_factor=0.99),
    Unit("Old gas", capacity=250, offer=76, loss_factor=1.005, must_run=120),
    Unit("Hydro", capacity=40, offer=0, loss_factor=0.98),
    Unit("Oil", capacity=240, offer=128, loss_factor=0.985, must_run=70),
    Unit("Peaker", capacity=52, offer=185, loss_factor=1.01),
)


@dataclass(frozen=True)
class Period:
    start: datetime
    price: float
    frequency: float

    @property
    def name(self) -> str:
        return f"{self.start:%Y-%m-%dT%H:%M:%SZ}"


def files() -> dict[str, str]:
    """The text of each data file, by its name."""
    chance = Random(_SEED)
    periods = [_period(_START + timedelta(minutes=30 * count), chance) for count in range(_PERIODS)]
    tables = {
        "made_up_units.csv": [
            "unit,RC,TLAF,DOP",
            *(f"{unit.name},{unit.capacity},{unit.loss_factor},{unit.offer}" for unit in FLEET),
        ],
        "made_up_prices.csv": [
            "period,SMP,NORFRQ,AVGFRQ",
            *(f"{period.name},{period.price:.2f},50,{period.frequency:.3f}" for period in periods),
        ],
        "made_up_meters.csv": [
            "unit,period,DQ,MG",
            *(line for unit in FLEET for line in _meter_lines(unit, periods, chance)),
        ],
    }
    return {name: "\n".join(lines) + "\n" for name, lines in tables.items()}


def _period(start: datetime, chance: Random) -> Period:
    """Cheap nights, a daytime plateau and a winter evening peak, all lower at the weekend."""
    hour = start.hour + start.minute / 60
    demand = 26 * _hump(hour, 13, 6) + 135 * _hump(hour, 17.75, 1)
    price = 38 + demand * (0.6 if start.weekday() >= 5 else 1)
    return Period(start, price * (1 + 0.08 * _noise(chance)), 50 + 0.015 * _noise(chance))


def _meter_lines(unit: Unit, periods: list[Period], chance: Random) -> Iterator[str]:
    drift = 0.0
    for period in periods:
        dispatch = _dispatch(unit, period)
        drift = 0.5 * drift + 0.012 * unit.capacity * _noise(chance)
        output = dispatch + drift if dispatch else 0
        yield f"{unit.name},{period.name},{dispatch:.1f},{output / 2:.3f}"


def _dispatch(unit: Unit, period: Period) -> float:
    if period.price >= unit.offer:
        return unit.capacity * min(0.95, 0.55 + (period.price - unit.offer) / 50)
    return unit.must_run if 7 <= period.start.hour < 23 else 0


def _hump(hour: float, middle: float, width: float) -> float:
    return math.exp(-(((hour - middle) / width) ** 2))


def _noise(chance: Random) -> float:
    """Roughly normal. Only `random()` is promised to give the same numbers in every release of Python."""
    return 2 * (chance.random() + chance.random() + chance.random()) - 3
