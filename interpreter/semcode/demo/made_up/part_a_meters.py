"""Made-up Part A data in which Dispatch Quantities and offer prices are given ready-made."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from semcode.demo.made_up import market
from semcode.demo.made_up.market import Period, Unit


def files(units: int = len(market.FLEET), weeks: int = 1) -> dict[str, str]:
    """The text of each data file, by its name."""
    rng = Random(market.SEED)
    fleet, periods = market.fleet(units), market.periods(weeks, rng)
    return market.as_files(
        {
            "units": [
                "unit,RC,TLAF,DOP",
                *(f"{unit.name},{unit.capacity},{unit.loss_factor},{unit.offer}" for unit in fleet),
            ],
            "prices": market.price_lines(periods),
            "meters": [
                "unit,period,DQ,MG",
                *(line for unit in fleet for line in _meter_lines(unit, periods, rng)),
            ],
        }
    )


def _meter_lines(unit: Unit, periods: list[Period], rng: Random) -> Iterator[str]:
    drift = 0.0
    for period in periods:
        dispatch = _dispatch(unit, period)
        drift = market.next_drift(drift, unit, rng)
        output = dispatch + drift if dispatch else 0
        yield f"{unit.name},{period.name},{dispatch:.1f},{output / 2:.3f}"


def _dispatch(unit: Unit, period: Period) -> float:
    if period.price >= unit.offer:
        return market.output_at(period.price, unit)
    return unit.minimum if unit.must_run and period.by_day else 0
