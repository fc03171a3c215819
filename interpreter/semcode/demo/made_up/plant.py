"""How a made-up unit offers, and is scheduled, instructed and metered."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from random import Random

from semcode.demo.made_up import market
from semcode.demo.made_up.market import MINUTES, Period, Unit

PAIRS = ((0.92, 0.5), (1, 0.8), (1.1, 1))
"""Each pair's price as a share of the unit's usual offer, and its quantity as a share of capacity."""
START_HOURS = {"Hot": 0.5, "Warm": 0.8, "Cold": 1.2}
"""A start costs as much as this many hours at full output."""
TESTING_TARIFF = 9.5
_STEP = 5
"""Units are scheduled in whole steps of this many MW, so that small changes in price bring no instruction."""


@dataclass(frozen=True)
class Curves:
    """In MW, and MW a minute: one rate below the unit's minimum, and another above it."""

    block_load: float
    loading: float
    ramping: float

    @classmethod
    def of(cls, unit: Unit) -> Curves:
        return cls(unit.minimum / 5, unit.minimum / 25, unit.capacity / 40)


def no_load_cost(unit: Unit) -> int:
    return round(0.06 * unit.capacity * unit.offer)


def scheduled(unit: Unit, period: Period) -> int:
    if period.forecast < 0.95 * unit.offer:
        return 0
    return max(unit.minimum, _STEP * int(market.output_at(period.forecast, unit) / _STEP))


def target(unit: Unit, period: Period) -> int:
    return scheduled(unit, period) or (unit.minimum if unit.must_run and period.by_day else 0)


def instructions(unit: Unit, periods: list[Period]) -> Iterator[str]:
    """Lines of unit, time, code and level. A unit that is wanted only at its minimum gets a bare SYNC."""
    before = target(unit, periods[0])
    for period in periods:
        level, at = target(unit, period), f"{unit.name},{period.name}"
        if level and not before:
            yield f"{at},SYNC,"
        if before and not level:
            yield f"{at},DESY,"
        elif level not in (before, before or unit.minimum):
            yield f"{at},MWOF,{level}"
        if code := test_code(unit, period):
            yield f"{at},{code},"
        before = level


def test_code(unit: Unit, period: Period) -> str | None:
    hour = (period.start - market.START) % timedelta(weeks=1) / timedelta(hours=1)
    if unit.test is None or hour not in unit.test:
        return None
    return "TEST" if hour == unit.test[0] else "TSTO"


def readings(unit: Unit, periods: list[Period], rng: Random) -> Iterator[float]:
    """The MWh metered in each period, from a unit that follows its instructions roughly."""
    curves, level, drift = Curves.of(unit), float(target(unit, periods[0])), 0.0
    for period in periods:
        wanted = target(unit, period)
        if wanted and not level:
            level = curves.block_load
        level, mean = _ramp(level, wanted, unit.minimum, curves)
        drift = market.next_drift(drift, unit, rng)
        yield (mean + drift * min(1, mean / unit.minimum)) * MINUTES / 60


def _ramp(level: float, wanted: float, minimum: float, curves: Curves) -> tuple[float, float]:
    """The level at the end of a period, and its mean over the period."""
    left, area = float(MINUTES), 0.0
    while left > 0 and level != wanted:
        stop = minimum if min(level, wanted) < minimum < max(level, wanted) else wanted
        rate = curves.loading if min(level, stop) < minimum else curves.ramping
        needed = abs(stop - level) / rate
        spent = min(needed, left)
        reached = stop if needed <= left else level + (stop - level) * spent / needed
        level, left, area = reached, left - spent, area + spent * (level + reached) / 2
    return level, (area + level * left) / MINUTES
