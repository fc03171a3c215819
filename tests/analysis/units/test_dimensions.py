from fractions import Fraction

import pytest

from semcode.analysis.units.dimensions import unit_named


@pytest.mark.parametrize(
    ("one", "other", "ratio"),
    [
        ("MWh", "kW h", 1000),
        ("MW/min", "MW per hour", 60),
        ("EUR/MW/h", "€/(MW·h)", 1),
        ("cent/kWh", "EUR/MWh", 10),
        ("crate/m²", "crate/m/m", 1),
        ("%", "p.u.", Fraction(1, 100)),
        ("1/s", "per min", 60),
    ],
)
def test_units_of_one_dimension_differ_by_a_ratio(one, other, ratio):
    gap = unit_named(one) * unit_named(other) ** -1

    assert (gap.dimensions, gap.scale) == ((), ratio)


@pytest.mark.parametrize("text", ["Mwh", "EUR/", "((a))", "MW^99", "Trading Periods"])
def test_what_is_not_known_is_a_unit_of_its_own(text):
    assert unit_named(text).dimensions == ((text, 1),)
