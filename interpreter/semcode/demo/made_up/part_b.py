"""Made-up Part B data: notifications, accepted bids and offers with their profiles, and meter readings."""

from __future__ import annotations

from calendar import SATURDAY
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from itertools import groupby, pairwise
from random import Random

from semcode.demo.made_up import market, plant
from semcode.demo.made_up.market import Period, Unit

_START = datetime(2022, 1, 9, tzinfo=UTC)
_LENGTH = timedelta(minutes=market.MINUTES)
_HOURS = market.MINUTES / 60
_WINDY_HOURS = range(2, 5)
"""When wind displaces the units that are running, and they are turned down to their minimum."""
_HEADERS = {
    "units": "unit,CapacityMarketUnit,FCLAF,NoLoadCost,StartUpCost,PTESTTARIFF,CUNIMB,CII,CSUR",
    "notifications": "unit,time,qFPN",
    "profiles": "unit,acceptance,time,qD",
    "acceptances": "unit,period,acceptance,band,PBO,QAOLF,QABLF",
    "meters": "unit,period,UnderTest,QEX,QM",
}


@dataclass(frozen=True)
class _Moment:
    """A unit's levels, in MW, as a period starts. They move steadily to those of the next."""

    time: str
    on_test: bool
    notified: int
    dispatched: int


_Span = tuple[_Moment, _Moment]


def files(units: int = len(market.FLEET), weeks: int = 1) -> dict[str, str]:
    """The text of each data file, by its name."""
    rng = Random(market.SEED)
    periods = market.periods(weeks, rng, _START)
    tables = {name: [header] for name, header in _HEADERS.items()}
    for unit in market.fleet(units):
        for name, lines in _lines(unit, periods, rng).items():
            tables[name] += (f"{unit.name},{line}" for line in lines)
    prices = (f"{period.name},{period.price:.2f},0" for period in periods)
    return market.as_files({"prices": ["period,PIMB,CDIFFCWD", *prices], **tables})


def _lines(unit: Unit, periods: list[Period], rng: Random) -> dict[str, Iterator[str]]:
    moments = [_moment(unit, period) for period in periods]
    moments.append(_closing(unit, periods))
    spans = list(pairwise(moments))
    acceptances = list(enumerate((list(run) for away, run in groupby(spans, _is_accepted) if away), 1))
    return {
        "units": _registration(unit),
        "notifications": (f"{moment.time},{moment.notified}" for moment in moments),
        "profiles": (line for number, run in acceptances for line in _profile(number, run)),
        "acceptances": (
            line for number, run in acceptances for span in run for line in _bands(unit, number, span)
        ),
        "meters": _meters(unit, spans, rng),
    }


def _registration(unit: Unit) -> Iterator[str]:
    start_up = round(plant.START_HOURS["Hot"] * unit.capacity * unit.offer)
    costs = f"{plant.no_load_cost(unit)},{start_up},{plant.TESTING_TARIFF}"
    yield f"CMU {unit.name},{unit.loss_factor},{costs},0,0,0"


def _moment(unit: Unit, period: Period) -> _Moment:
    """A unit on test notifies zero, as Mod_02_22 proposes, and is dispatched to its test profile."""
    if _is_on_test(unit, period):
        return _Moment(period.name, True, 0, max(unit.minimum, plant.scheduled(unit, period)))
    return _Moment(period.name, False, plant.scheduled(unit, period), _dispatched(unit, period))


def _closing(unit: Unit, periods: list[Period]) -> _Moment:
    """The data ends as it began, at the start of a week."""
    return replace(_moment(unit, periods[0]), time=f"{periods[-1].start + _LENGTH:%Y-%m-%dT%H:%M:%SZ}")


def _is_on_test(unit: Unit, period: Period) -> bool:
    day = (period.start - _START).days % 7
    return unit.test is not None and day == unit.test[0] // 24 and period.by_day


def _dispatched(unit: Unit, period: Period) -> int:
    """A unit that the grid needs by day is kept on late on Saturday, and stops as the week ends."""
    if period.start.hour in _WINDY_HOURS:
        return min(unit.minimum, plant.target(unit, period))
    if unit.must_run and period.start.weekday() == SATURDAY and period.start.hour == 23:
        return unit.minimum
    return plant.target(unit, period)


def _is_accepted(span: _Span) -> bool:
    return any(moment.dispatched != moment.notified for moment in span)


def _profile(acceptance: int, run: list[_Span]) -> Iterator[str]:
    for moment in (run[0][0], *(end for _, end in run)):
        yield f"{acceptance},{moment.time},{moment.dispatched}"


def _means(span: _Span) -> tuple[float, float]:
    start, end = span
    return (start.notified + end.notified) / 2, (start.dispatched + end.dispatched) / 2


def _bands(unit: Unit, acceptance: int, span: _Span) -> Iterator[str]:
    """The energy between notification and dispatch, shared among the bands that it crosses."""
    floor = 0.0
    for band, (price, share) in enumerate(plant.PAIRS, 1):
        top = share * unit.capacity
        notified, dispatched = (min(max(level, floor), top) for level in _means(span))
        if energy := (dispatched - notified) * _HOURS * unit.loss_factor:
            quantities = f"{max(energy, 0):.3f},{min(energy, 0):.3f}"
            yield f"{span[0].time},{acceptance},{band},{price * unit.offer:.2f},{quantities}"
        floor = top


def _meters(unit: Unit, spans: list[_Span], rng: Random) -> Iterator[str]:
    drift = 0.0
    for span in spans:
        notified, dispatched = _means(span)
        drift = market.next_drift(drift, unit, rng)
        traded = notified * _HOURS * unit.loss_factor
        metered = (dispatched + drift * min(1, dispatched / unit.minimum)) * _HOURS
        yield f"{span[0].time},{str(span[0].on_test).lower()},{traded:.3f},{metered:.3f}"
