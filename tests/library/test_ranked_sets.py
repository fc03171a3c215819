"""The price of a ranked set, against a plain calculation, the reference cases and SEMO's own tags."""

import csv
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from random import Random
from xml.etree import ElementTree

import pytest

import semcode
from evaluate.trial import EVALUATORS, computed, program_at, scenario_of

HEADER = "pricing_period,action,ActionPrice,ActionQuantity,FIP"


def taken(actions, volume):
    for price, quantity in actions:
        yield price, min(quantity, volume)
        volume -= min(quantity, volume)


def plain_price(actions):
    net = sum(quantity for _, quantity, _ in actions)
    if not net:
        return 77
    sign = 1 if net > 0 else -1
    costs = sorted((not is_free, sign * price, sign * quantity) for price, quantity, is_free in actions)
    marginal = max([cost for flagged, cost, _ in costs if not flagged] or [cost for _, cost, _ in costs])
    kept = taken([(min(cost, marginal), volume) for _, cost, volume in costs if volume > 0], abs(net))
    priced = list(taken(sorted(kept, reverse=True), 10))
    return sign * Fraction(sum(cost * volume for cost, volume in priced), sum(volume for _, volume in priced))


def written(path, sets):
    start = datetime(2024, 1, 8, tzinfo=UTC)
    rows = (
        f"{(start + timedelta(minutes=5 * n)).isoformat()},{number},{price},{quantity},{is_free}"
        for n, actions in enumerate(sets)
        for number, (price, quantity, is_free) in enumerate(actions, 1)
    )
    path.write_text("\n".join([HEADER, *rows]))
    return path


def column(target, data, **options):
    return semcode.run("part-b", data=data, target=target, **options).to_arrow()[target].to_pylist()


def test_the_settlement_price_is_the_same_however_equal_prices_are_numbered(tmp_path, monkeypatch):
    random = Random(1)
    sets = [
        [
            (random.randrange(-20, 80, 20), random.randint(-9, 9), random.random() < 0.6)
            for _ in range(random.randint(1, 9))
        ]
        for _ in range(120)
    ]
    options = {"settings": {"MarketBackupPrice": 77}}
    prices = column("PIMB", written(tmp_path / "one.csv", sets), **options)
    for n, price in enumerate(prices):
        assert abs(Fraction(price) - sum(map(plain_price, sets[6 * n : 6 * n + 6])) / 6) <= Fraction(1, 200)
    monkeypatch.setattr("semcode.evaluate.engine.terms.time_slices.SLICE_ROWS", 100)
    assert len(prices) == 20
    assert column("PIMB", written(tmp_path / "other.csv", [one[::-1] for one in sets]), **options) == prices


def test_a_period_with_no_actions_does_not_take_the_backup_price(tmp_path):
    data = written(tmp_path / "actions.csv", [[(50, 1, True)]] * 5)
    with pytest.raises(semcode.Refusal, match="00:25"):
        column("PIMB", data, settings={"MarketBackupPrice": 77})


@pytest.mark.parametrize("version", ["part-b", "part-b+FlagUnderTest"])
def test_the_reference_case_on_both_evaluators(version, shared, checkout):
    folder = shared / "cases" / "ranked-sets"
    with (folder / "expected" / f"{version} PIIMB.csv").open() as file:
        expected = [Fraction(row["PIIMB"]) for row in csv.DictReader(file)]
    scenario = scenario_of(program_at(checkout, version), [folder / "data"])
    for evaluator in EVALUATORS:
        assert [
            price for _, (price,) in sorted(computed([scenario], ["PIIMB"], evaluator).items())
        ] == expected


def test_semo_s_tags_and_net_volume_are_reproduced(shared):
    [report] = (shared / "data" / "ranked").iterdir()
    ranks = {int(row.get("Rank")): row.attrib for row in ElementTree.parse(report).getroot()}
    rows = [ranks[rank] for rank in sorted(ranks)]
    assert column("QNIV", report, allow_missing=True) == [Decimal(rows[0]["NetImbalanceVolume"])]
    for target, heading in (("TNIV", "NetImbalanceVolumeTag"), ("TPAR", "PriceAverageReferenceTag")):
        assert [round(tag, 3) for tag in column(target, report)] == [Decimal(row[heading]) for row in rows]
