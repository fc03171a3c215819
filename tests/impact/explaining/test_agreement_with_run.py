"""On random rules and data, an explanation ends in the value that the engine gives."""

import re
from fractions import Fraction

import pytest

from evaluate.random_code import CARRIED, MIXED, SILENT
from evaluate.random_time import SIGNALS, SPELLS, TRAJECTORIES, TimeTrial
from evaluate.trial import Trial, computed, program_at, scenario_of, seeds
from semcode import decimals
from semcode.code.model import Sort
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.scenario import Scenario
from semcode.impact.explaining.explanation import build_explanation
from semcode.impact.explaining.reader import ValueReader
from semcode.render.explanation import explanation_text


def sampled(trial, scenarios, count=3):
    """Some rows of each symbol, with the engine's values as text."""
    code = trial.program.code
    symbols = (code.symbols[drafted.key] for drafted in trial.draft.computed)
    for symbol in (symbol for symbol in symbols if not code.is_signal(symbol)):
        rows, indices = computed(scenarios, [symbol.key], "engine"), code.in_order(symbol.indices)
        differing = [key for key in sorted(rows) if len(set(rows[key])) > 1]
        for key in differing[:count] + trial.random.sample(sorted(rows), min(count, len(rows))):
            at = {
                index: Fraction(member) if code.indices[index].type.sort is Sort.NUMBER else member
                for index, member in zip(indices, key, strict=True)
            }
            yield symbol, at, [as_text(value, symbol, trial.program) for value in rows[key]]


def as_text(value, symbol, program):
    if value is None:
        return None
    return format_value(int(value) if symbol.type.sort is Sort.TIME else value, symbol.type, program)


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("kinds", [MIXED, CARRIED, SILENT], ids=["mixed", "carried", "silent"])
def test_the_tree_has_the_value_of_the_run_or_reaches_a_gap(tmp_path, seed, kinds):
    trial = Trial(tmp_path, f"explain {seed}", 5, kinds)
    assert_explained(trial, scenario_of(trial.program, trial.tables))


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("kinds", [SIGNALS, TRAJECTORIES, SPELLS], ids=["signals", "trajectories", "spells"])
def test_so_too_in_continuous_time_and_for_spells(tmp_path, seed, kinds):
    trial = TimeTrial(tmp_path, f"explain {seed}", kinds)
    assert_explained(trial, scenario_of(trial.program, trial.tables, settings=trial.settings))


def assert_explained(trial, scenario):
    reader = ValueReader(scenario)
    for symbol, at, [value] in sampled(trial, [scenario]):
        account = build_explanation([reader], symbol.key, at, depth=2)
        [tree], text = account.trees, explanation_text(account)
        assert tree.value == value, text
        assert value is not None or any(step.role == "gap" for step in tree.walk()), text
        assert not any(step.source == "the data" for step in tree.walk()), text
        for step in tree.walk():
            assert_sums_add_up(step, text)


def assert_sums_add_up(step, text):
    """A formula of only additions, with its numbers in place, comes to the value."""
    last = step.lines[-2:]
    is_filled = [line.label for line in last] == ["formula", "numbers"]
    if step.value and is_filled and re.fullmatch(r"[0-9.]+( [-+] [0-9.]+)+", last[1].text):
        terms = last[1].text.replace("- ", "-").replace("+ ", "").split()
        assert decimals.written(sum(map(Fraction, terms))) == step.value, text


@pytest.mark.parametrize("seed", seeds(1))
def test_two_versions_part_only_where_their_values_differ(tmp_path, seed):
    trial = Trial(tmp_path, f"parting {seed}", rules=6)
    first = scenario_of(program_at(tmp_path), trial.tables)
    scenarios = [first, Scenario(program_at(tmp_path, "orchard+Change"), first.dataset)]
    readers = [ValueReader(scenario) for scenario in scenarios]
    for symbol, at, values in sampled(trial, scenarios, count=2):
        account = build_explanation(readers, symbol.key, at, depth=1)
        ends = [[change.before, change.after] for change in account.path[:1]]
        assert ends == ([values] if values[0] != values[1] else []), explanation_text(account)
        assert all(change.before != change.after for change in account.path), explanation_text(account)
