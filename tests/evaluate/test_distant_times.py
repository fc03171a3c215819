"""A time that is a value may lie far from the periods of the data, or come with none."""

import pytest

from evaluate.market import Symbol
from evaluate.trial import EVALUATORS, computed, program_at, scenario_of, write_code
from semcode.data.formats.sources import TextTable


@pytest.mark.parametrize("evaluator", EVALUATORS)
def test_the_day_of_a_distant_time_has_its_own_length(tmp_path, evaluator):
    rule = "Length[u] = hours(start(containing(d, Planted[u])), end(containing(d, Planted[u])))"
    write_code(tmp_path, [Symbol("Planted", "u", "time"), Symbol("Length", "u")], {"1.1": {"rule": rule}})
    rows = [["T1", "1967-07-01T12:00Z"], ["T2", "2000-03-25T12:00Z"], ["T3", "2000-10-28T12:00Z"], ["T4", ""]]
    scenario = scenario_of(program_at(tmp_path), [TextTable("trees", ["tree", "Planted"], rows)])
    found = computed([scenario], ["Length[u]"], evaluator)
    assert found == {("T1",): (24,), ("T2",): (23,), ("T3",): (25,), ("T4",): (None,)}


@pytest.mark.parametrize("evaluator", EVALUATORS)
def test_one_long_offset_may_follow_another(tmp_path, evaluator):
    rules = ["Last[d] = hours(start(d-365), end(d-365))", "Older[d] = Last[d-365] + Rain[d]"]
    symbols = [Symbol(name, "d") for name in ("Rain", "Last", "Older")]
    write_code(tmp_path, symbols, {f"1.{n}": {"rule": rule} for n, rule in enumerate(rules, 1)})
    scenario = scenario_of(program_at(tmp_path), [TextTable("days", ["day", "Rain"], [["2024-01-01", "1"]])])
    assert list(computed([scenario], ["Older[d]"], evaluator).values()) == [(25,)]
