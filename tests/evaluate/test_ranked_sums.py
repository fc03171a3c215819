"""Running totals and slices of time give what the reference finds pair by pair."""

import json
from random import Random

import pytest

from evaluate.trial import EVALUATORS, computed, program_at, scenario_of, seeds
from semcode.analysis.terms import Fold
from semcode.evaluate.engine.terms.running_totals import ranking_of

INDICES = {
    "h": {"name": "Period", "column": "period", "every": "30 minutes"},
    "a": {"name": "Bid", "column": "bid", "kind": "numbered"},
}
RANKED = [
    "sum(Q[h,a'] for a' where P[h,a'] < P[h,a])",
    "sum(Q[h,a'] for a' where P[h,a] + 0.5 <= P[h,a'] and F[h,a'])",
    "count(F[h,a'] for a' where a' <= a)",
    "mean(Q[h,a'] for a' where F[h,a'] = F[h,a] and P[h,a'] > P[h,a])",
    "sum(Q[h,a'] for a' where P[h,a'] > P[h,a] or P[h,a'] = P[h,a] and a' <= a)",
    "sum(Q[h,a'] * 999999.999999999 for a' where P[h,a'] < P[h,a] / 3)",
    "sum(Q[h-1,a'] for a' where P[h-1,a'] < P[h,a])",
]
OTHERS = [
    "sum(Q[h,a'] for a' where P[h,a'] < P[h,a] and a' < a)",
    "sum(Q[h,a'] for a' where P[h,a'] < P[h,a] or Q[h,a'] = Q[h,a] and a' < a)",
    "sum(Q[h,a'] * Q[h,a] for a' where P[h,a'] < P[h,a])",
    "Q[h,a] + sum(sum(Q[h',a'] for a') for h')",
    "Q[h,a-1]",
]
RULES = {f"X{n}[h,a]": rule for n, rule in enumerate([*RANKED, *OTHERS])}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    root = tmp_path_factory.mktemp("auction")
    symbols = {key: {"name": key} for key in ("P[h,a]", "Q[h,a]", *RULES)}
    files = {
        "code.yaml": {"format": 1, "timezone": "UTC", "indices": INDICES},
        "rules.yaml": {
            "symbols": symbols | {"F[h,a]": {"name": "Firm", "type": "boolean"}},
            "clauses": {key[:-5]: {"rule": f"{key} = {rule}"} for key, rule in RULES.items()},
        },
    }
    (folder := root / "clause_library" / "orchard").mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_text(json.dumps(content, indent=1))
    return program_at(root)


def test_which_sums_are_running_totals(program):
    for key, rule in RULES.items():
        folds = [part for part in program.quantities[key].term.walk() if isinstance(part, Fold)]
        assert any(map(ranking_of, folds)) == (rule in RANKED and not rule.startswith("mean")), rule


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(("blanks", "slice_rows"), [(0, 1000), (0, 8), (0.04, 8)])
def test_each_row_is_the_same(program, tmp_path, monkeypatch, seed, blanks, slice_rows):
    monkeypatch.setattr("semcode.evaluate.engine.terms.time_slices.SLICE_ROWS", slice_rows)
    random = Random(seed)
    rows = [
        f"2024-01-08T0{half // 2}:{half % 2 * 3}0Z,{bid},"
        + ",".join(
            "" if random.random() < blanks else str(cell)
            for cell in (random.randint(-2, 2), random.randint(-999, 999) / 10, random.random() < 0.5)
        )
        for half in (0, 1, 2, 3, 5, 6, 11)
        for bid in random.sample(range(1, 12), random.randint(1, 7))
    ]
    random.shuffle(rows)
    (data := tmp_path / "bids.csv").write_text("\n".join(["period,bid,P,Q,F", *rows]))
    scenario = scenario_of(program, [data])
    engine, reference = (computed([scenario], list(RULES), evaluator) for evaluator in EVALUATORS)
    assert len(engine) == len(rows)
    assert engine == reference
