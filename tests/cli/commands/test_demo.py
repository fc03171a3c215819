import csv
import subprocess
import sys
import sysconfig
import venv
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest

from semcode.code.workspace import Workspace
from semcode.demo.made_up import part_a_instructions, part_b
from semcode.demo.stories import STORIES


def read(path, key):
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    return [{name: text if name in key else Fraction(text) for name, text in row.items()} for row in rows]


def gain(meter, unit, period):
    """What Mod_01_11 adds for one unit and period, where both prices are positive."""
    extra = max(2 * meter["MG"] - meter["DQ"], 0)
    tolerance = max(meter["DQ"] / 100, 1) + max(50 - period["AVGFRQ"], 0) * unit["RC"] / 2
    paid_for = min(extra, tolerance) + Fraction("0.8") * max(extra - tolerance, 0)
    return paid_for * unit["TLAF"] / 2 * max(unit["DOP"] - period["SMP"], 0)


def test_the_gain_agrees_with_a_separate_calculation(cli, shop):
    call = cli("demo", "--out", "week")
    units = {row["unit"]: row for row in read(shop / "week/made_up_units.csv", ["unit"])}
    periods = {row["period"]: row for row in read(shop / "week/made_up_prices.csv", ["period"])}
    meters = read(shop / "week/made_up_meters.csv", ["unit", "period"])
    total = sum(gain(meter, units[meter["unit"]], periods[meter["period"]]) for meter in meters)
    assert len(meters) == len(units) * 7 * 48
    assert total > 0
    assert f"The fleet gains EUR {float(total):,.2f}." in call.out
    report = Path(call.out.split()[-1]).read_text(encoding="utf-8")
    assert f"by {float(total):,.2f}" in report
    assert "are made up" in report


def test_every_modification_has_a_story():
    library = Workspace.built_in()
    beside_mod_02_22 = {"NotifyZero", "FlagUnderTest", "Mod_02_22_CGUTCIMB"}
    names = {name for code in library.codes for name in library.modifications(code)}
    assert names - beside_mod_02_22 == set(STORIES)


def settle_a_test(folder, name):
    """A unit's pay for its test: at the imbalance price, with a zero notification, and with the repayment."""

    def own(table, *texts):
        return [row for row in read(folder / f"made_up_{table}.csv", ["unit", *texts]) if row["unit"] == name]

    (unit,), offers = own("units", "CapacityMarketUnit"), own("offers")
    prices = {row["period"]: row["PIMB"] for row in read(folder / "made_up_prices.csv", ["period"])}
    tops = [0, *(offer["OfferQuantity"] for offer in offers)]
    bands = [(offer["OfferPrice"], *ends) for offer, ends in zip(offers, pairwise(tops), strict=True)]
    energy, at_price, at_better, cost = 0, 0, 0, unit["StartUpCost"]
    # The profile meets the edge of a band only on a whole minute, so each minute's midpoint is exact.
    for first, last in pairwise(own("notifications", "time")):
        start, end = (datetime.fromisoformat(row["time"]) for row in (first, last))
        minutes = (end - start) // timedelta(minutes=1) if first["qFPN"] or last["qFPN"] else 0
        for minute in range(minutes):
            time = start + timedelta(minutes=minute)
            price = prices[f"{time:%Y-%m-%dT%H}:{time.minute // 30 * 30:02}:00Z"]
            level = first["qFPN"] + (last["qFPN"] - first["qFPN"]) * Fraction(2 * minute + 1, 2 * minutes)
            cost += unit["NoLoadCost"] / 60
            for offer, low, high in bands:
                part = Fraction(min(max(level, low), high) - low, 60)
                energy += part
                at_price += part * price
                at_better += part * max(price, offer)
                cost += part * offer
    return [paid - energy * unit["PTESTTARIFF"] for paid in (at_price, max(at_better, cost), cost)]


@pytest.mark.usefixtures("blank_demo_report")
def test_recovery_and_repayment_agree_with_a_separate_calculation(cli, tmp_path):
    said = " ".join(cli("demo", "Mod_02_22", "--out", tmp_path).out.split())
    cheap, dear = (settle_a_test(tmp_path, name) for name in ("Cheap day", "Dear day"))
    fleet = [one + other for one, other in zip(cheap, dear, strict=True)]
    assert cheap[0] < cheap[2] == dear[2] < dear[0]
    for name, (before, between, after) in {"Cheap day": cheap, "Dear day": dear, "The fleet": fleet}.items():
        assert (
            f"{name} {'gains' if after > before else 'loses'} EUR {float(abs(after - before)):,.2f}:"
            f" recovery {float(between - before):,.2f}, repayment {float(after - between):,.2f}."
        ) in said
    for name, paid in {"Cheap day": cheap, "Dear day": dear}.items():
        assert " ".join([name, *(f"{float(amount):,.2f}" for amount in paid)]) in said


@pytest.mark.usefixtures("blank_demo_report")
def test_a_unit_kept_on_after_its_test_gains_one_hot_start(cli, tmp_path):
    call = cli("demo", "Illustration_StartAfterTest", "--out", tmp_path)
    starts = read(tmp_path / "made_up_starts.csv", ["unit", "warmth"])
    (cost,) = (row["StartUpCost"] for row in starts if (row["unit"], row["warmth"]) == ("Oil", "Hot"))
    assert f"The fleet gains EUR {float(cost):,.2f}. Oil gains most" in call.out
    assert '--target "TOTAL[u,b]"' in call.out


@pytest.mark.usefixtures("blank_demo_report")
def test_each_unit_that_stops_as_the_week_ends_gains_one_start(cli, tmp_path):
    call = cli("demo", "Mod_11_19", "--out", tmp_path)
    units = read(tmp_path / "made_up_units.csv", ["unit", "CapacityMarketUnit"])
    starts = sum(row["StartUpCost"] for row in units if row["unit"] in ("Oil", "Old gas"))
    assert f"The fleet gains EUR {float(starts):,.2f}. Oil gains most" in call.out


def test_an_unknown_modification_gets_the_list_of_demos(cli):
    call = cli("demo", "Mod_65_08")
    assert call.code == 1
    assert "Mod_65_08_V1, Mod_65_08_V2" in call.err


@pytest.mark.parametrize("maker", [part_a_instructions, part_b])
def test_the_data_can_have_more_units_and_weeks(maker):
    meters = csv.DictReader(maker.files(units=8, weeks=2)["made_up_meters.csv"].splitlines())
    assert len({(row["unit"], row["period"]) for row in meters}) == 8 * 14 * 48


def test_edited_data_is_not_overwritten(cli, tmp_path):
    (tmp_path / "made_up_units.csv").write_text("mine")
    call = cli("demo", "--out", tmp_path)
    assert call.code == 1
    assert "would be overwritten" in call.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_it_runs_from_a_wheel_outside_the_checkout(checkout, tmp_path):
    def python(*arguments, executable=sys.executable):
        done = subprocess.run([executable, *arguments], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, checkout)
    home = tmp_path / "home"
    venv.create(home)
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    installed = Path(paths["scripts"]) / "python"
    python("-m", "pip", "--python", home, "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl"))
    # The dependencies are borrowed from this environment, to spare a download.
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    assert str(home) in python("-c", "import semcode; print(semcode.__file__)", executable=installed)
    assert "The fleet gains" in python("demo", executable=installed.with_name("semcode"))
