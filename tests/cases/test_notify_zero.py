"""Results calculated apart from semcode, in exact fractions, which hold to 6 decimal places."""

from fractions import Fraction

import pytest

from evaluate.trial import EVALUATORS, computed, program_at, scenario_of


@pytest.mark.parametrize(
    "name", ["part-b CPREMIUM", "part-b+NotifyZero CPREMIUM", "part-b+NotifyZero+Mod_02_22 CAONEPC"]
)
def test_case_holds_on_both_evaluators(name, checkout, shared):
    folder, (version, target) = shared / "cases" / "notify-zero", name.split()
    scenario = scenario_of(program_at(checkout, version), [folder / "data"])
    engine, reference = (computed([scenario], [target], evaluator) for evaluator in EVALUATORS)
    assert engine == reference
    rows = [line.split(",") for line in (folder / "expected" / f"{name}.csv").read_text().splitlines()[1:]]
    for key, (unit, _, amount) in zip(sorted(engine), rows, strict=True):
        assert key[0] == unit
        assert abs(engine[key][0] - Fraction(amount)) < Fraction(1, 10**7)
