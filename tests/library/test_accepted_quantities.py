"""Accepted quantities from made-up profiles and offers, against a calculation in exact fractions."""

from collections import Counter
from fractions import Fraction as F
from itertools import combinations, pairwise
from random import Random

import pytest

from evaluate.trial import EVALUATORS, computed, program_at, scenario_of

PROPOSAL = "part-b+NotifyZero+Mod_02_22"
PERIODS = (0, 30)
LOSSES = F("0.973")


def at(minute):
    return f"2022-02-08T{9 + minute // 60:02}:{minute % 60:02}Z"


def profile(chance, most=400):
    minutes = sorted({0, 60, *chance.sample(range(60), 3)})
    return [(minute, chance.randint(0, most)) for minute in minutes]


def bands(chance):
    """The floor, top and price of each."""
    edges = [0, *sorted(chance.sample(range(1, 400), 2)), 400]
    return [(low, high, chance.randint(-50, 300)) for low, high in pairwise(edges)]


def level(points, time):
    (a, first), (b, last) = next(piece for piece in pairwise(points) if time <= piece[1][0])
    return first + (last - first) * F(time - a) / (b - a)


def energies(before, after, low, high, start):
    """The offer and the bid: each stretch between exact crossings, times its value at the middle."""
    times = {start, start + 30, *(time for time, _ in before + after if start < time < start + 30)}
    for a, b in pairwise(sorted(times)):
        lines = [(low, low), (high, high), *((level(one, a), level(one, b)) for one in (before, after))]
        gaps = ((p[0] - q[0], p[1] - q[1]) for p, q in combinations(lines, 2))
        times |= {a + (b - a) * F(first) / (first - last) for first, last in gaps if first * last < 0}
    areas = []
    for a, b in pairwise(sorted(times)):
        old, new = (min(max(level(one, F(a + b) / 2), low), high) for one in (before, after))
        areas.append((new - old) * F(b - a) / 60 * LOSSES)
    return sum(area for area in areas if area > 0), sum(area for area in areas if area < 0)


def tables(units):
    """Each unit has its bands, its notification and then its acceptances."""
    offers, notified = ["unit,band,OfferQuantity,OfferPrice"], ["unit,time,qFPN"]
    accepted = ["unit,acceptance,time,qD"]
    for unit, (own, notification, *profiles) in units.items():
        offers += (f"{unit},{band},{top},{price}" for band, (_, top, price) in enumerate(own, 1))
        notified += (f"{unit},{at(time)},{power}" for time, power in notification)
        for number, points in enumerate(profiles, 1):
            accepted += (f"{unit},{3 * number},{at(time)},{power}" for time, power in points)
    losses = ["unit,FCLAF", *(f"{unit},{float(LOSSES)}" for unit in units)]
    return {"offers": offers, "notified": notified, "accepted": accepted, "losses": losses}


def written(folder, files):
    for name, lines in files.items():
        (folder / f"{name}.csv").write_text("\n".join(lines))
    return folder


def amounts(call):
    assert call.code == 0, call.err
    return [(line.split(",")[0], F(line.split(",")[-1])) for line in call.out.splitlines()[1:]]


def test_ramps_that_cross_bands_and_acceptances_that_undo_others_are_exact(checkout, tmp_path):
    chance = Random(17)
    units = {f"G{n}": (bands(chance), *(profile(chance) for _ in range(4))) for n in range(2)}
    scenario = scenario_of(program_at(checkout, "part-b"), [written(tmp_path, tables(units))])
    engine, reference = (computed([scenario], ["QAOLF", "QABLF"], one) for one in EVALUATORS)
    assert engine == reference
    expected = [
        energies(before, after, low, high, start)
        for own, *profiles in units.values()
        for start in PERIODS
        for before, after in pairwise(profiles)
        for low, high, _ in own
    ]
    assert sum(1 for offer, bid in expected if offer and bid) > 5
    for key, pair in zip(sorted(engine), expected, strict=True):
        assert all(abs(a - b) < F(2, 10**12) for a, b in zip(engine[key], pair, strict=True)), key


def test_under_the_proposal_a_unit_under_test_is_paid_its_offers(cli, tmp_path):
    chance = Random(222)
    units = {f"G{n:02}": (bands(chance), profile(chance), profile(chance)) for n in range(30)}
    meters, offered = ["unit,period,QMLF"], Counter()
    for unit, (own, _, test) in units.items():
        for start in PERIODS:
            parts = [(energies([(0, 0), (60, 0)], test, *band[:2], start)[0], band[2]) for band in own]
            offered[unit] += sum(energy * price for energy, price in parts)
            meters.append(f"{unit},{at(start)},{round(sum(energy for energy, _ in parts) * 10**12)}e-12")
    settings = [f"{name}=0" for name in ("QEX", "CDIFFCWD", "PTESTTARIFF", "CUNIMB", "CII")]
    options = [f"--set={one}" for one in (*settings, "UnderTest=true", "CapacityMarketUnit=C1")]
    for prices in ((-200, 900), (chance.randint(0, 250), chance.randint(0, 250))):
        market = ["period,PIMB", *(f"{at(t)},{price}" for t, price in zip(PERIODS, prices, strict=True))]
        data = written(tmp_path, {**tables(units), "meters": meters, "prices": market})
        paid = dict(amounts(cli("run", PROPOSAL, "--data", data, "--target=CDAY", "--format=csv", *options)))
        assert paid.keys() == offered.keys()
        assert max(abs(paid[unit] - offered[unit]) for unit in paid) < F(1, 10**8)


@pytest.fixture
def supplied():
    """Two units at 100 MW, offered at 80. The data gives G1 one accepted quantity."""
    unit = ([(0, 400, 80)], [(0, 0), (60, 0)], [(0, 100), (60, 100)])
    given = ["unit,period,acceptance,band,PBO,QAOLF", f"G1,{at(0)},3,1,70,5"]
    prices = ["period,PIMB", *(f"{at(start)},60" for start in PERIODS)]
    return {**tables({"G1": unit, "G2": unit}), "given": given, "prices": prices}


def test_a_unit_with_quantities_in_the_data_has_only_those(cli, tmp_path, supplied):
    call = cli("run", "part-b", "--data", written(tmp_path, supplied), "--target=CPREMIUM", "--format=csv")
    assert amounts(call) == [("G1", 50), ("G1", 0), ("G2", 973), ("G2", 973)]


def test_without_offers_nothing_is_read_to_compute_quantities(cli, tmp_path, supplied):
    files = {**supplied, "notified": ["unit,time,qFPN", f"G1,{at(0)},not a number"]}
    del files["offers"]
    call = cli("run", "part-b", "--data", written(tmp_path, files), "--target=CPREMIUM", "--format=csv")
    assert [row for row in amounts(call) if row[1]] == [("G1", 50)]


def test_a_comparison_warns_that_given_quantities_hide_the_zero_notification(cli, tmp_path, supplied):
    del supplied["offers"]
    data = written(tmp_path, supplied)
    call = cli("compare", "part-b", "part-b+NotifyZero", "--data", data, "--target=CPREMIUM")
    assert "hides a difference" in call.err
    assert "ZeroNotification" in call.err
