"""Made-up Part B data: two like units run the same test, one on a cheap day and one on a dear day."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from random import Random

from semcode.demo.made_up import market, plant
from semcode.demo.made_up.market import Period

_START = datetime(2022, 2, 6, tzinfo=UTC)
_LENGTH = timedelta(minutes=market.MINUTES)
_TEST_DAYS = {"Cheap day": 2, "Dear day": 4}
"""Each unit is named for the day of its test, which is counted from the start of the week."""
_PRICE_FACTORS = {2: 0.6, 4: 1.7}
_BANDS = ((80, 200), (90, 320), (105, 400))
"""Each band's price, and the MW at which it ends."""
_PROFILE = ((7, 0), (8, 200), (11, 200), (12, 400), (15, 400), (16, 200), (18, 200), (19, 0))
"""The hour of the day, and the MW, at each corner of the test profile."""
_HEADERS = {
    "units": "unit,CapacityMarketUnit,FCLAF,NoLoadCost,StartUpCost,PTESTTARIFF,CUNIMB,CII,CSUR",
    "offers": "unit,band,OfferPrice,OfferQuantity",
    "notifications": "unit,time,qFPN",
    "profiles": "unit,acceptance,time,qD",
    "meters": "unit,period,UnderTest,QEX,QM",
}


def files() -> dict[str, str]:
    """The text of each data file, by its name. The units notify their test profiles, and follow them."""
    periods = market.periods(1, Random(market.SEED), _START)
    tables = {name: [header] for name, header in _HEADERS.items()}
    for unit, day in _TEST_DAYS.items():
        for name, lines in _lines(unit, _START + timedelta(days=day), periods).items():
            tables[name] += (f"{unit},{line}" for line in lines)
    prices = (f"{period.name},{_price(period):.2f},0" for period in periods)
    return market.as_files({"prices": ["period,PIMB,CDIFFCWD", *prices], **tables})


def _price(period: Period) -> float:
    return period.price * _PRICE_FACTORS.get((period.start - _START).days, 1)


def _lines(unit: str, day: datetime, periods: list[Period]) -> dict[str, list[str]]:
    test = [(day + timedelta(hours=hour), level) for hour, level in _PROFILE]
    week = [(_START, 0), *test, (_START + timedelta(weeks=1), 0)]
    return {
        "units": [f"CMU {unit},1,1500,18000,{plant.TESTING_TARIFF},0,0,0"],
        "offers": [f"{band},{price},{top}" for band, (price, top) in enumerate(_BANDS, 1)],
        "notifications": [f"{time:%Y-%m-%dT%H:%M:%SZ},{level}" for time, level in week],
        "profiles": [f"1,{time:%Y-%m-%dT%H:%M:%SZ},{level}" for time, level in test],
        "meters": list(_meters(test, periods)),
    }


def _meters(test: list[tuple[datetime, int]], periods: list[Period]) -> Iterator[str]:
    for period in periods:
        on_test = test[0][0] <= period.start < test[-1][0]
        energy = _level(test, period.start + _LENGTH / 2) * market.MINUTES / 60
        yield f"{period.name},{str(on_test).lower()},0,{energy:.3f}"


def _level(test: list[tuple[datetime, int]], time: datetime) -> float:
    for (start, first), (end, last) in pairwise(test):
        if start <= time < end:
            return first + (last - first) * ((time - start) / (end - start))
    return 0
