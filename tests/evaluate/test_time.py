"""Signals, trajectories and spells: the engine equals the reference, and neither misses a bend."""

from fractions import Fraction
from itertools import pairwise

import pytest

from evaluate.random_time import SIGNALS, SPELLS, TRAJECTORIES, TimeTrial
from evaluate.trial import EVALUATORS, computed, scenario_of, seeds
from semcode.evaluate.reference import signals


def rowed(trial):
    return [symbol for symbol in trial.draft.computed if "t" not in symbol.indices]


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("kinds", [SIGNALS, TRAJECTORIES, SPELLS], ids=["signals", "trajectories", "spells"])
def test_each_row_is_the_same(tmp_path, batches, seed, kinds):
    trial = TimeTrial(tmp_path, seed, kinds)
    scenario, values = scenario_of(trial.program, trial.tables, settings=trial.settings), []
    for symbol in rowed(trial):
        engine, reference = (computed([scenario], [symbol.key], evaluator) for evaluator in EVALUATORS)
        assert engine == reference, trial.rules_of(symbol)
        values += (value for (value,) in reference.values())
    assert any(value is not None for value in values)


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("kinds", [SIGNALS, TRAJECTORIES], ids=["signals", "trajectories"])
def test_cutting_a_sweep_more_finely_changes_only_its_rounding(tmp_path, monkeypatch, seed, kinds):
    """The evaluators share their list of breaks, so they would agree on one that was left out."""
    trial = TimeTrial(tmp_path, f"finer {seed}", kinds, wild=False)
    scenario, cuts_of = scenario_of(trial.program, trial.tables, settings=trial.settings), signals.cuts_of

    def finer(*arguments):
        cuts = cuts_of(*arguments)
        return sorted({*cuts, *(a + (b - a) * 3 // 7 for a, b in pairwise(cuts))})

    monkeypatch.setattr(signals, "cuts_of", finer)
    for symbol in rowed(trial):
        plain, fine = (computed([scenario], [symbol.key], evaluator) for evaluator in EVALUATORS)
        for key, (value,) in plain.items():
            near = pytest.approx(value, rel=1e-6, abs=1e-6) if isinstance(value, Fraction) else value
            assert fine[key] == (near,), trial.rules_of(symbol)
