"""From acceptances, profiles and meters to each unit's weekly total, against a separate calculation.

The data is the demo's made-up fortnight, with seeded values for all that the demo leaves at zero. It is in
winter, and its levels change direction only between periods, which keeps the calculation short.
"""

import csv
from collections import Counter, defaultdict
from datetime import datetime, timedelta
from fractions import Fraction as F
from random import Random

from semcode.demo.made_up import part_b as accepted

VERSION = "part-b+Mod_11_19+Mod_02_22"
PARTS = {
    "QAOLF": ["QAOOPOLF", "QAOBIAS", "QAOUNDEL", "QAOTOTSOLF"],
    "QABLF": ["QABBPOLF", "QABBIAS", "QABUNDEL", "QABNFLF", "QABCURLLF", "QABTOTSOLF"],
}


def made_up():
    chance = Random(1119)
    tables = {
        name.removeprefix("made_up_").removesuffix(".csv"): list(csv.DictReader(text.splitlines()))
        for name, text in accepted.files(units=5, weeks=2).items()
    }
    for row in tables["acceptances"]:
        for whole, parts in PARTS.items():
            row |= {part: f"{float(row[whole]) * chance.choice([0, 0, 0.1, 0.3]):.3f}" for part in parts}
    for row in tables["prices"]:
        row["CDIFFCWD"] = chance.choice([0, 0, -25])
    for row in tables["units"]:
        row |= {"PCURL": 20, "CUNIMB": -3, "CII": -1, "CSUR": 2}
    return tables


def number(row):
    return lambda name: F(row[name])


def accepted_energy(band, curtailment_price, imbalance_price):
    """The five quantities of F.11.4.2, each with the price that it earns."""
    q = number(band)
    offered, bid = (
        q("QAOLF") - max(map(q, PARTS["QAOLF"])),
        q("QABLF") - min(map(q, PARTS["QABLF"])),
    )
    return [
        (offered, max(q("PBO"), imbalance_price)),
        (bid, min(q("PBO"), imbalance_price)),
        (max(q("QAOOPOLF") - q("QAOUNDEL"), 0), q("PBO")),
        (min(q("QABBPOLF") - min(q("QABCURLLF"), q("QABUNDEL")), 0), q("PBO")),
        (min(q("QABCURLLF") - min(q("QABBIAS"), q("QABUNDEL")), 0), curtailment_price),
    ]


def energy_amounts(unit, meter, prices, bands):
    """A period's payments, and the cost of its accepted energy less the revenue."""
    price, metered = prices("PIMB"), F(meter["QM"]) * unit("FCLAF")
    paid = price * (metered - F(meter["QEX"])) + unit("CUNIMB") + unit("CII")
    shortfall = surplus = 0
    for band in bands:
        terms = accepted_energy(band, unit("PCURL"), price)
        paid += sum(energy * (earned - price) for energy, earned in terms)
        shortfall += sum(energy * (F(band["PBO"]) - earned) for energy, earned in terms)
        surplus += terms[0][0] * max(price - F(band["PBO"]), 0)
    if meter["UnderTest"] == "false":
        return paid, shortfall
    repaid = surplus + prices("CDIFFCWD")
    return paid - repaid - max(metered, 0) * unit("PTESTTARIFF"), shortfall + repaid


def weekly_totals(registration, tables):
    def rows(table):
        return [row for row in tables[table] if row["unit"] == registration["unit"]]

    unit, bands = number(registration), defaultdict(list)
    for band in rows("acceptances"):
        bands[band["period"]].append(band)
    notified = [F(row["qFPN"]) for row in rows("notifications")]
    profile = {row["time"]: F(row["qD"]) for row in rows("profiles")}
    level = [profile.get(row["time"], F(row["qFPN"])) for row in rows("notifications")]

    totals, shortfalls, run = Counter(), Counter(), 0
    for at, (meter, prices) in enumerate(zip(rows("meters"), tables["prices"], strict=True)):
        week = str((datetime.fromisoformat(meter["period"]) - timedelta(minutes=at % 336 * 30)).date())
        paid, shortfall = energy_amounts(unit, meter, number(prices), bands[meter["period"]])
        running, in_market = any(level[at : at + 2]), any(notified[at : at + 2])
        starts, no_load = running and not level[at], unit("NoLoadCost") / 2
        totals[week] += paid - unit("CSUR") - no_load * (in_market and not running)
        run += starts
        if running:
            shortfalls[week, run] += shortfall + (0 if in_market else no_load + starts * unit("StartUpCost"))
    for (week, _), shortfall in shortfalls.items():
        totals[week] += max(shortfall, 0)
    return {(registration["unit"], week): total for week, total in totals.items()}


def test_weekly_totals_agree_with_a_separate_calculation(cli, tmp_path):
    tables = made_up()
    for name, rows in tables.items():
        lines = [rows[0].keys(), *(row.values() for row in rows)]
        (tmp_path / f"{name}.csv").write_text("\n".join(",".join(map(str, line)) for line in lines))
    call = cli("run", VERSION, "--data", tmp_path, "--target", "TOTAL", "--format", "csv")
    assert call.code == 0, call.err
    found = {(unit, week): F(total) for unit, week, total in csv.reader(call.out.splitlines()[1:])}
    assert found == {
        key: total for unit in tables["units"] for key, total in weekly_totals(unit, tables).items()
    }
