"""The engine equals the reference in every digit, and in which rows have no value."""

import pytest

from evaluate.market import CHANGES, reachable
from evaluate.random_code import CARRIED, MIXED, SILENT
from evaluate.random_data import shuffled
from evaluate.trial import EVALUATORS, Trial, computed, outcome, program_at, scenario_of, seeds
from semcode.analysis.dependencies.inputs import needs
from semcode.api.calls.arguments import parse_window
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.evaluation import Evaluation, Scenario
from semcode.evaluate.reference import Reference
from semcode.evaluate.requirements.conditions import breaches, conditions

pytestmark = pytest.mark.usefixtures("batches")


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(("kinds", "rules"), [(MIXED, 16), (CARRIED, 5)], ids=["mixed", "carried"])
def test_each_row_is_the_same(tmp_path, seed, kinds, rules):
    trial = Trial(tmp_path, seed, rules, kinds)
    scenario, values = scenario_of(trial.program, trial.tables), []
    for symbol in trial.draft.computed:
        engine, reference = (computed([scenario], [symbol.key], evaluator) for evaluator in EVALUATORS)
        assert engine == reference, trial.rules_of(symbol)
        values += (value for (value,) in reference.values())
    assert any(value is not None for value in values)


@pytest.mark.parametrize(
    "batches", ["one batch", pytest.param("a batch for each unit", marks=pytest.mark.slow)], indirect=True
)
@pytest.mark.parametrize("seed", seeds(1))
def test_results_notes_and_refusals_are_the_same(tmp_path, seed):
    trial = Trial(tmp_path, f"results {seed}", rules=6)
    scenario = scenario_of(trial.program, trial.tables)
    for symbol in trial.draft.computed:
        allowed = trial.random.random() < 0.7
        by = [index for index in sorted(reachable(symbol.indices)) if trial.random.random() < 0.4]
        engine, reference = (
            Evaluation([scenario], [symbol.key], allow_missing=allowed, evaluator=name) for name in EVALUATORS
        )
        assert outcome(engine.rows) == outcome(reference.rows), trial.rules_of(symbol)
        assert outcome(engine.totals, by) == outcome(reference.totals, by), trial.rules_of(symbol)


@pytest.mark.parametrize("seed", seeds(1))
def test_requirements_and_practice_are_found_on_the_same_rows(tmp_path, seed):
    trial = Trial(tmp_path, f"conditions {seed}", rules=12, kinds=SILENT)
    scenario, found = scenario_of(trial.program, trial.tables), []
    needed = needs(scenario.program, [scenario.program.symbol(symbol.key) for symbol in trial.draft.computed])
    evaluators = Engine(scenario.dataset.connection), Reference(scenario.dataset.connection)
    for condition in conditions(scenario, needed, ()):
        engine, reference = (breaches(condition, scenario, evaluator) for evaluator in evaluators)
        assert engine == reference
        found += reference
    assert found


@pytest.mark.parametrize("seed", seeds(1))
def test_row_order_threads_and_other_targets_make_no_difference(tmp_path, seed):
    trial = Trial(tmp_path, f"order {seed}", rules=12)
    plain = scenario_of(trial.program, trial.tables)
    mixed = scenario_of(trial.program, shuffled(trial.random, trial.tables), threads=4)
    for grain in sorted({symbol.indices for symbol in trial.draft.computed}):
        targets = [symbol.key for symbol in trial.draft.computed if symbol.indices == grain]
        together = computed([mixed], targets, "engine")
        for place, target in enumerate(targets):
            alone = computed([plain], [target], "engine")
            assert alone == {key: (values[place],) for key, values in together.items()}, target


@pytest.mark.parametrize("seed", seeds(1))
def test_versions_side_by_side_in_a_window_are_each_as_alone(tmp_path, seed):
    trial = Trial(tmp_path, f"versions {seed}", rules=8)
    window = parse_window(f"{CHANGES[0]}T01:00Z", f"{CHANGES[1]}T05:30Z", trial.program, "UTC")
    first = scenario_of(program_at(tmp_path), trial.tables, window=window)
    scenarios = [first, Scenario(program_at(tmp_path, "orchard+Change"), first.dataset)]
    for symbol in trial.draft.computed:
        before, after = (computed([scenario], [symbol.key], "reference") for scenario in scenarios)
        expected = {key: before[key] + after[key] for key in before}
        assert computed(scenarios, [symbol.key], "engine") == expected, trial.rules_of(symbol)
