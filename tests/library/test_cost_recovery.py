"""Mod_02_22 on made-up data. Its worked examples are in its own file."""

import csv
from collections import Counter
from fractions import Fraction as F
from random import Random

import pytest

VERSION = "part-b+Mod_02_22"
FILES = {
    "units": "unit,CapacityMarketUnit,UnderTest\nG1,C1,true\nG2,C2,true",
    "capacity": "cmu,CDIFFCWD\nC1,-150\nC2,0",
    "acceptances": "unit,period,acceptance,band,PIMB,PBO,QAOLF\n"
    "G1,2022-02-08T09:00Z,1,1,100,80,30\nG2,2022-02-08T09:00Z,4,2,100,90,10",
}


@pytest.fixture
def run(cli, tmp_path):
    def call(target, files, *settings):
        for name, text in files.items():
            (tmp_path / f"{name}.csv").write_text(text)
        options = [part for setting in settings for part in ("--set", setting)]
        return cli("run", VERSION, "--data", tmp_path, "--target", target, "--format", "csv", *options)

    return call


def amounts(call, target):
    assert call.code == 0, call.err
    return {row["unit"]: F(row[target]) for row in csv.DictReader(call.out.splitlines())}


def test_a_unit_under_test_earns_its_offer_price_whatever_the_imbalance_price(run):
    chance = Random(222)
    bands, meters = ["unit,period,acceptance,band,PBO,QAOLF"], ["unit,period,PIMB,QMLF"]
    offered, sides = Counter(), Counter()
    for hour in range(12):
        period, price = f"2022-02-08T{hour:02}:00Z", chance.randint(-20_000, 60_000)
        for unit in (f"G{number}" for number in range(40)):
            delivered = 0
            for acceptance in range(1, chance.randint(1, 4)):
                for band in chance.sample(range(1, 11), chance.randint(1, 3)):
                    offer, energy = chance.randint(-5_000, 50_000), chance.randint(0, 60_000)
                    bands.append(f"{unit},{period},{acceptance},{band},{offer}e-2,{energy}e-3")
                    offered[unit] += F(offer, 100) * F(energy, 1000)
                    sides[offer > price] += 1
                    delivered += energy
            meters.append(f"{unit},{period},{price}e-2,{delivered}e-3")
    files = {"bands": "\n".join(bands), "meters": "\n".join(meters)}
    nothing_else = [f"{name}=0" for name in ("QEX", "CDIFFCWD", "PTESTTARIFF", "CUNIMB", "CII")]
    call = run("CDAY", files, "UnderTest=true", "CapacityMarketUnit=C1", *nothing_else)
    assert amounts(call, "CDAY") == offered
    assert min(sides[True], sides[False]) > 200


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("acceptances", "100,90,10", "100,,10", ["PBO", "acceptance 4", "band 2"]),
        ("units", "G2,C2", "G2,", ["CapacityMarketUnit"]),
        ("units", "G2,C2", "G2,C9", ["CDIFFCWD", "C9"]),
    ],
)
def test_what_is_missing_is_named_with_its_clause(run, name, old, new, words):
    call = run("CAONEPC", {**FILES, name: FILES[name].replace(old, new)})
    assert call.code == 1
    assert [word for word in ["F.8.4.2", "G2", *words] if word not in call.err] == []


def test_units_with_their_own_capacity_market_units_bring_no_note(run):
    call = run("CAONEPC", FILES)
    assert amounts(call, "CAONEPC") == {"G1": -450, "G2": -100}
    assert "share" not in call.err


def test_units_that_share_one_each_deduct_its_whole_charge_with_a_note(run):
    call = run("CAONEPC", {**FILES, "units": FILES["units"].replace("C2", "C1")})
    assert amounts(call, "CAONEPC") == {"G1": -450, "G2": 50}
    assert [word for word in ["share a Capacity Market Unit", "G1", "G2"] if word not in call.err] == []
