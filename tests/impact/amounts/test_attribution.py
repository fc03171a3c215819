"""Splits of a difference, against the same Code written out in plain Python."""

import json
import random
from fractions import Fraction
from itertools import permutations

import pytest

import semcode

PERIODS = ["2024-01-01T10:00Z", "2024-01-01T10:30Z", "2024-01-02T10:00Z"]
SALES = [("A", PERIODS[0], 2, 50), ("B", PERIODS[0], -1, 50), ("A", PERIODS[2], 3, 60)]
LAST_PLACE = Fraction(1, 10**12)


def bill(sales, applied):
    total = -2 * len({(unit, period[:10]) for unit, period, _, _ in sales})
    for _, _, quantity, price in sales:
        paid = min(price, 40) if "Cap" in applied else max(price, 10) if "Floor" in applied else price
        sale = quantity * paid
        levy = Fraction(2 if "Double" in applied else 1, 10) * abs(sale)
        bonus = Fraction(max(sale, 0), 4) if "Bonus" in applied else 0
        total += sale - levy + (min(bonus, levy) if "Limit" in applied else bonus)
    return total


def is_permitted(applied):
    return not {"Cap", "Floor"} <= applied and ("Limit" not in applied or "Bonus" in applied)


def mean_effects(sales, first, last):
    paths = [
        (order, [first ^ set(order[:count]) for count in range(len(order) + 1)])
        for order in permutations(first ^ last)
    ]
    paths = [(order, path) for order, path in paths if all(map(is_permitted, path))]
    shares = dict.fromkeys(first ^ last, 0)
    for order, path in paths:
        for name, before, after in zip(order, path, path[1:], strict=False):
            shares[name] += (bill(sales, after) - bill(sales, before)) / len(paths)
    return shares


def random_case(seed):
    chance = random.Random(seed)
    prices = {period: chance.randint(-20, 90) for period in PERIODS}
    sales = [(unit, at, chance.randint(-5, 9), price) for unit in "AB" for at, price in prices.items()]
    while True:
        ends = [
            {m for m in ("Bonus", "Cap", "Double", "Floor", "Limit") if chance.random() < 0.5} for _ in "ab"
        ]
        if all(map(is_permitted, ends)) and len(ends[0] ^ ends[1]) > 2:
            return sales, *ends


def named(applied, reverse=False):
    return "+".join(["levy", *sorted(applied, reverse=reverse)])


@pytest.mark.parametrize("seed", range(4))
def test_shares_are_mean_effects_that_add_up_in_any_order(seed, levy, rows):
    sales, first, last = random_case(seed)
    found = rows(levy(sales, named(first), named(last), split="modification"))
    expected = mean_effects(sales, first, last)
    assert [name for name, *_ in found] == sorted(expected)
    assert all(abs(share - expected[name]) <= LAST_PLACE for name, _, _, share in found)
    assert all(alone + interaction == share for _, alone, interaction, share in found)
    assert sum(row[-1] for row in found) == bill(sales, last) - bill(sales, first)
    assert rows(levy(sales, named(first, True), named(last, True), split="modification")) == found


@pytest.mark.parametrize("seed", range(2))
def test_charges_add_up_for_each_unit(seed, levy, rows):
    sales, first, last = random_case(seed)
    found = rows(levy(sales, named(first), named(last), split="charge", by="unit"))
    for unit in "AB":
        own = [sale for sale in sales if sale[0] == unit]
        totals = [sum(row[column] for row in found if row[0] == unit) for column in (2, 3)]
        assert totals == [bill(own, first), bill(own, last)]


@pytest.mark.parametrize("seed", range(2))
def test_a_version_differs_nowhere_from_itself(seed, levy, rows):
    sales, _, applied = random_case(seed)
    result = levy(sales, named(applied), named(applied, True), by=["unit", "day"], summary=True)
    assert [row[-1] for row in rows(result)] == [0] * 4
    assert "Changed: 0 of 4" in str(result)


def test_charges_are_found_through_sums_and_subtotals(levy, rows):
    assert rows(levy(SALES, "levy", "levy+Bonus+Double", split="charge")) == [
        ("BONUS", 0, 70, 70),
        ("FEE", -9, -9, 0),
        ("LEVY", -33, -66, -33),
        ("SALE", 230, 230, 0),
        ("rest of BILL", 3, 3, 0),
    ]


def test_a_supplied_subtotal_is_one_charge(levy, rows):
    found = rows(levy(SALES, "levy", "levy+Double", split="charge", settings={"NET": 5}))
    assert [row[:2] for row in found] == [("FEE", -9), ("NET", 3 * 48 * 5), ("rest of BILL", 3)]


def test_a_modification_in_force_counts_only_from_its_date(levy, rows):
    # Cap takes 3 * 20 off the second day's sale; the levy on that is 6, or 12 when doubled.
    assert rows(levy(SALES, "levy", "levy@in-force+Double", split="modification")) == [
        ("Cap", -54, 3, -51),
        ("Double", -33, 3, -30),
    ]


def test_a_swept_value_is_a_cause(levy, rows):
    assert rows(levy(SALES, "levy", sweep={"RATE": [0, 1]}, split="modification")) == [
        ("RATE", -330, 0, -330)
    ]


def test_versions_with_the_same_modifications_have_no_split(levy):
    with pytest.raises(semcode.Refusal, match="same Modifications"):
        levy(SALES, "levy+Limit", "levy+Bonus+Limit", split="modification")


def test_a_short_term_test_cancels_the_better_price(cli, tmp_path):
    """3 MW over for a day, 4 periods of it on test. Mod_01_11 pays 0.5 * 3 * (80 - 50) = 45 in each."""
    (tmp_path / "test.csv").write_text(
        "unit,time,InstructionCode\nG,2011-01-11T10:00Z,TEST\nG,2011-01-11T11:30Z,TSTO"
    )
    (tmp_path / "units.csv").write_text("unit,DQLF\nG,100")
    values = ["AOLF=103", "TOLOGLF=4", "TOLUGLF=4", "DOP=80", "SMP=50"]
    call = cli(
        *("compare", "part-a", "part-a+Mod_65_08_V2+Mod_01_11", "--data", tmp_path, "--target", "UNIMP"),
        *("--from", "2011-01-11T06:00Z", "--to", "2011-01-12T06:00Z", "--split", "modification"),
        *("--format", "json", *(f"--set={value}" for value in values)),
    )
    assert json.loads(call.out) == [
        {"modification": "Mod_01_11", "alone": 48 * 45, "interaction": -2 * 45, "difference": 46 * 45},
        {"modification": "Mod_65_08_V2", "alone": 0, "interaction": -2 * 45, "difference": -2 * 45},
    ]
