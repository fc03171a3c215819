"""The amounts, explanations and kept examples, on a Code small enough to work by hand."""

from dataclasses import replace

import pytest

import semcode
from semcode.messages import Refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.saving import save
from semcode.workbench.project import Project
from semcode.workbench.views.amounts import find_amounts
from semcode.workbench.views.draft_changes import find_redline, find_verdicts
from semcode.workbench.views.explanations import Case, case_below, find_explanation, source_text
from semcode.workbench.views.figure_markup import amounts_table, step_tree
from semcode.workbench.views.kept_examples import make_example
from semcode.workbench.views.question import Question
from semcode.workbench.views.targets import find_figures
from semcode.workbench.views.trail import Trail

ODD = "<b>O'Neil, 2"
FILES = {
    "clause_library/small/code.yaml": """\
format: 1
title: A small Code
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
  τ: {name: Time, kind: signal}
""",
    "clause_library/small/pay.yaml": """\
symbols:
  Q[u,h]: {name: Quantity, unit: MWh}
  P[h]: {name: Price, unit: EUR/MWh}
  Level[u,τ]: {name: Level, unit: MW}
  PAY[u,h]: {name: Payment, unit: EUR}
  Before[u,h]: {name: Quantity Before, unit: MWh}
  Mean[u,h]: {name: Mean Level, unit: MW}
  A[u,h]: {name: First Copy, unit: EUR}
  B[u,h]: {name: Second Copy, unit: EUR}
  C[u,h]: {name: Third Copy, unit: EUR}
  ALL[h]: {name: All Payments, unit: EUR}
clauses:
  1.1: {rule: "PAY[u,h] = Q[u,h] * P[h]"}
  1.2: {rule: "Before[u,h] = Q[u,h-1]"}
  1.3: {rule: "Mean[u,h] = mean(Level[u,τ] for τ in h)"}
  1.4: {rule: "A[u,h] = PAY[u,h]"}
  1.5: {rule: "B[u,h] = A[u,h]"}
  1.6: {rule: "C[u,h] = B[u,h]"}
  1.7: {rule: "ALL[h] = sum(PAY[u,h] for u)"}
""",
    "rules/small/Double.yaml": """\
title: Pay twice
edits:
  - {amend: 1.1, replace: "P[h]", with: "(2 * P[h])"}
""",
    # In summer the Code's day starts at 23:00 UTC, so these two periods are on different days.
    "data/meters.csv": f"""\
unit,period,Q,P,Spare
A,2024-06-01T22:30Z,1,10,0
A,2024-06-01T23:00Z,2,-5,0
"{ODD}",2024-06-01T22:30Z,3,10,0
"{ODD}",2024-06-01T23:00Z,4,-5,0
""",
    "data/levels.csv": "unit,time,Level\nA,2024-06-01T22:30Z,0\nA,2024-06-01T23:30Z,40\n",
}
LATE = {"unit": "A", "period": "2024-06-01T23:00:00Z"}
FLOORED = Draft("small", "Mine", "A floor").with_clause("1.1", formula="PAY[u,h] = Q[u,h] * max(P[h], 0)")


@pytest.fixture
def floored(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return Question(Project(tmp_path, [tmp_path / "data"]), FLOORED, "PAY")


def table(amounts):
    return {row.label: amounts.cells(row) for row in (*amounts.rows, amounts.total)}


def test_the_way_from_a_total_to_a_line_of_the_data(floored):
    units = find_amounts(floored)
    assert table(units) == {
        "A": ["0.00", "10.00", "+10.00"],
        ODD: ["10.00", "30.00", "+20.00"],
        "Total": ["10.00", "40.00", "+30.00"],
    }
    assert any("Spare" in note.text for note in units.notes)
    assert "<b>" not in amounts_table(units, units.rows)

    trail = Trail().into(units, units.largest_first[0])
    days = find_amounts(floored, trail.chosen)
    assert [(row.label, row.figure) for row in days.changed_first] == [("2024-06-02", 20), ("2024-06-01", 0)]
    trail = trail.into(days, days.changed_first[0])
    periods = find_amounts(floored, trail.chosen)
    trail = trail.into(periods, *periods.rows)
    assert trail.labels == ["Total", ODD, "2024-06-02", "00:00 IST"]

    before, after = find_explanation(floored, trail.case).account.trees
    assert (before.value, after.value) == ("-20", "0")
    assert source_text(after.steps[0].source) == "meters.csv, line 5"
    assert "<b>O" not in step_tree(after)


def test_a_value_is_explained_from_where_the_versions_part_or_in_full(floored):
    for in_full, name in [(False, "PAY["), (True, "B[")]:
        trees = find_explanation(floored, Case("B", LATE, in_full)).account.trees
        assert [(tree.name.startswith(name), tree.value) for tree in trees] == [(True, "-10"), (True, "0")]


def test_an_unopened_value_leads_to_its_own_explanation(floored):
    at = {**LATE, "unit": ODD}
    [tree] = find_explanation(replace(floored, draft=Draft("small", "Mine")), Case("C", at)).account.trees
    assert list(filter(None, map(case_below, tree.walk()))) == [Case("PAY", at)]


@pytest.mark.parametrize(
    ("base", "total"), [("small", ["10.00"]), ("small+Double", ["10.00", "20.00", "+10.00"])]
)
def test_an_empty_draft_shows_its_base(floored, base, total):
    question = replace(floored, draft=Draft(base, "Mine"))
    assert table(find_amounts(question))["Total"] == total
    assert bool(find_redline(question).clauses) == bool(find_verdicts(question)) == ("+" in base)


def test_a_symbol_that_only_the_draft_has_is_totalled_alone(floored):
    draft = FLOORED.with_symbol(
        "FEE", name="Fee", unit="EUR", subscripts=("u", "h"), type="", kind="computed"
    )
    draft = draft.with_inserted("1.8", after="1.7", formula="FEE[u,h] = PAY[u,h] / 10", wording="", title="")
    assert table(find_amounts(replace(floored, draft=draft, target="FEE")))["Total"] == ["4.00"]


def test_a_unit_that_has_left_the_data_is_not_shown_as_zero(floored):
    with pytest.raises(Refusal, match="nothing for Gone"):
        find_amounts(floored, {"unit": "Gone"})


def test_a_target_that_lacks_data_still_leaves_a_choice(floored):
    figures = find_figures(replace(floored, target="Before"))
    assert isinstance(figures.amounts, Refusal)
    assert figures.targets.reached[0] == "PAY[u,h]"


def test_kept_cases_pass_as_worked_examples(floored):
    cases = {
        "0": Case("PAY", {**LATE, "unit": ODD}),
        "1": Case("Before", LATE),
        "30": Case("Mean", LATE),
        "40": Case("ALL", {"period": "2024-06-01T22:30:00Z"}),
    }
    draft = FLOORED
    for value, case in cases.items():
        example = make_example(floored, case)
        assert example["expect"].endswith(f",{value}")
        assert example["source"] == "Calculated by this draft, and not independently"
        draft = draft.with_example(example)
    save(floored.project, draft)
    assert [outcome.problems for outcome in semcode.test(root=floored.project.root)] == [()] * len(cases)


def test_a_case_with_no_value_is_not_kept(floored):
    with pytest.raises(Refusal, match="has no value to keep"):
        make_example(floored, Case("Before", {**LATE, "period": "2024-06-01T22:30:00Z"}))
