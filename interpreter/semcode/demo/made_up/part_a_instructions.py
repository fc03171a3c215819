"""Made-up Part A data from which everything is worked out: offers, instructions and meter readings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from random import Random

from semcode.demo.made_up import market, plant
from semcode.demo.made_up.market import Period, Unit
from semcode.demo.made_up.plant import Curves

_WARMTH_BOUNDARIES = "12,60"


def files(units: int = len(market.FLEET), weeks: int = 1) -> dict[str, str]:
    """The text of each data file, by its name. Offers have no Trading Day, so they stand for every day."""
    rng = Random(market.SEED)
    fleet, periods = market.fleet(units), market.periods(weeks, rng)

    def table(header: str, lines: Callable[[Unit], Iterable[str]]) -> list[str]:
        return [f"unit,{header}", *(line for unit in fleet for line in lines(unit))]

    return market.as_files(
        {
            "prices": market.price_lines(periods),
            "units": table(_UNIT_COLUMNS, partial(_registration, first=periods[0])),
            "offers": table("band,OfferPrice,OfferQuantity", _pairs),
            "starts": table("warmth,segment,StartUpCost,BlockLoad,LoadingRate", _starts),
            "ramps": table("segment,RampUpRate,RampDownRate,DeloadingRate", _ramps),
            "tests": table(
                "trading_day,UnderTestGranted,NotifiedStart,NotifiedEnd", partial(_tests, periods=periods)
            ),
            "instructions": table(
                "time,InstructionCode,TargetInstructionLevel", partial(plant.instructions, periods=periods)
            ),
            "meters": table("period,ScheduledMSQ,MG", partial(_meters, periods=periods, rng=rng)),
        }
    )


_UNIT_COLUMNS = (
    "RC,MaximumGeneration,OutturnAvailability,MinimumGeneration,EndPointOfStartUpPeriod,"
    "OutturnMinimumStableGeneration,InitialOutput,TLAF,NoLoadCost,TTARIFF,HotCoolingBoundary,WarmCoolingBoundary"
)


def _registration(unit: Unit, first: Period) -> Iterator[str]:
    levels = [*[unit.capacity] * 3, *[unit.minimum] * 2, unit.outturn_minimum, plant.target(unit, first)]
    no_load = plant.no_load_cost(unit)
    cells = [unit.name, *levels, unit.loss_factor, no_load, plant.TESTING_TARIFF, _WARMTH_BOUNDARIES]
    yield ",".join(map(str, cells))


def _pairs(unit: Unit) -> Iterator[str]:
    for band, (price, quantity) in enumerate(plant.PAIRS, 1):
        yield f"{unit.name},{band},{price * unit.offer:.2f},{quantity * unit.capacity:.0f}"


def _starts(unit: Unit) -> Iterator[str]:
    curves = Curves.of(unit)
    for warmth, hours in plant.START_HOURS.items():
        cost = round(hours * unit.capacity * unit.offer)
        yield f"{unit.name},{warmth},1,{cost},{curves.block_load},{curves.loading}"


def _ramps(unit: Unit) -> Iterator[str]:
    curves = Curves.of(unit)
    yield f"{unit.name},1,{curves.ramping},{curves.ramping},{curves.loading}"


def _tests(unit: Unit, periods: list[Period]) -> Iterator[str]:
    """Each test is in the daytime, so its Trading Day has the same date."""
    edges = [period for period in periods if plant.test_code(unit, period)]
    for first, last in zip(edges[::2], edges[1::2], strict=True):
        yield f"{unit.name},{first.start:%Y-%m-%d},true,{first.name},{last.name}"


def _meters(unit: Unit, periods: list[Period], rng: Random) -> Iterator[str]:
    for period, reading in zip(periods, plant.readings(unit, periods, rng), strict=True):
        yield f"{unit.name},{period.name},{plant.scheduled(unit, period)},{reading:.3f}"
