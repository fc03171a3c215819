"""What a participant reads. The figures of the made-up shop are worked by hand."""

import json
from decimal import Decimal
from fractions import Fraction

import pandas
import pytest

import semcode
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import RunRequest
from semcode.code.calendar import MINUTE
from semcode.impact.explaining.signal_profiles import changed_profiles

SALE = ("--data", "data", "--target", "PAY", "--at", "unit=A", "--at", "period=2024-06-01T22:30Z")
TANK = {
    "code.yaml": """
format: 1
timezone: UTC
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  ε: {name: Order, column: time, kind: event}
  τ: {name: Time, column: time, kind: signal}
  k: {name: Run, column: run, spells: {of: h, per: u, while: Busy}}
""",
    "rules.yaml": """
symbols:
  Q[u,h]: {name: Quantity}
  Goal[u,ε]: {name: Goal, shape: step}
  Level[u,τ]: {name: Level}
  Mean[u,h]: {name: Mean level}
  Busy[u,h]: {name: Busy, type: boolean}
  Made[u,k]: {name: Made in a run}
  Stock[u,h]: {name: Stock}
  Rate[u,h]: {name: Rate}
clauses:
  1:
    rule: |
      Level[u,τ] = trajectory from 0 towards Goal[u,ε] for ε
        rise at 2 per minute from 0 to 100
  2: {rule: "Mean[u,h] = mean(Level[u,τ] for τ in h)"}
  3: {rule: "Busy[u,h] = Q[u,h] > 0"}
  4: {rule: "Made[u,k] = sum(Q[u,h] for h in k)"}
  5: {rule: "Stock[u,h] = (Stock[u,h-1] otherwise 0) + Q[u,h]"}
  6: {rule: "Rate[u,h] = table Busy[u,h] row false gives 0 row true gives 7"}
  7: {rule: "Rate[u,h] = 9 when Q[u,h] > 5", notwithstanding: [6]}
  8: {rule: "require Q[u,h] < 100"}
""",
}


@pytest.fixture
def tank(tmp_path):
    folder = tmp_path / "clause_library" / "tank"
    folder.mkdir(parents=True)
    for name, text in TANK.items():
        (folder / name).write_text(text, encoding="utf-8")
    periods = pandas.date_range("2024-01-01", periods=6, freq="30min")
    data = [
        pandas.DataFrame({"unit": "A", "period": periods, "Q": [1, 2, 3, 4, 6, 0]}),
        pandas.DataFrame({"unit": ["B"], "period": periods[:1], "Q": [100]}),
        pandas.DataFrame({"unit": ["A"], "time": ["2024-01-01T00:10Z"], "Goal": [20]}),
    ]
    return {"data": data, "root": tmp_path}


def told(tank, target, unit="A", **at):
    at = {"unit": unit} | {column: f"2024-01-01T{time}Z" for column, time in at.items()}
    return " ".join(str(semcode.explain("tank", target=target, at=at, **tank)).split())


def test_a_formula_has_its_numbers_and_each_input_its_source(shop, cli):
    assert cli("explain", "shop", *SALE).out.splitlines() == [
        "Under shop:",
        "PAY[A, 2024-06-01T22:30:00Z] = 1999.5 EUR  (Payment)",
        "│  clause    1",
        "│  formula   Q[u,h] * P[h] - FEE",
        "│            100 * 20 - 0.5",
        "├─ Q[A, 2024-06-01T22:30:00Z] = 100 MWh  (Quantity; data/meters.csv:3:24)",
        "├─ P[2024-06-01T22:30:00Z] = 20 EUR/MWh  (Price; data/prices.csv:2:22)",
        "└─ FEE = 0.5 EUR  (Fee; parameter)",
    ]


def test_json_keeps_every_digit_and_names_a_setting(shop, cli):
    found = json.loads(cli("explain", "shop+Rebate", *SALE, "--set", "FEE=1", "--format", "json").out)
    [tree] = found["trees"]
    assert (found["values"], tree["written_by"]) == (["1999.125"], ["Rebate"])
    assert [step["source"] for step in tree["steps"][2:]] == ["--set", "parameter"]


def test_two_versions_are_followed_through_a_sum_to_the_clause_that_changed(shop):
    found = semcode.explain(
        "shop", "shop+Rebate", data="data", target="NET", at={"unit": "A", "day": "2024-06-01"}
    )
    assert found.values == (Decimal("1999.5"), Decimal("1999.625"))
    assert "They part at PAY[A, 2024-06-01T22:30:00Z], in clause 1, as written by Rebate." in str(found)


def test_a_missing_value_is_explained_as_far_as_the_gap(shop, cli):
    (shop / "data/prices.csv").write_text("period,P\n2024-06-01T23:00Z,1\n")
    call = cli("explain", "shop", *SALE)
    assert call.code == 1
    assert "100 * ? - 0.5" in call.out
    assert "the data does not give P[h] here" in call.out
    assert "Add it to data/prices.csv." in call.err


@pytest.mark.parametrize(
    ("at", "code", "said"),
    [
        (["unit=A"], 2, "say for which period"),
        (["unti=A"], 2, "Did you mean unit?"),
        (["unit"], 2, "--at unit needs a name and a value"),
        (["unit=A", "period=soon"], 2, "--at period:"),
        (["unit=A", "day=2024-06-01"], 2, "does not go by day"),
        (["unit=C", "period=2024-06-01T22:30Z"], 1, "It has A and B."),
        (["unit=A", "period=2025-06-01T22:30Z"], 1, "no period 2025-06-01T22:30:00Z for unit A"),
    ],
)
def test_a_wrong_row_says_what_is_needed(shop, cli, at, code, said):
    call = cli("explain", "shop", *SALE[:4], *(word for pair in at for word in ("--at", pair)))
    assert (call.code, call.out) == (code, "")
    assert said in call.err


def test_a_name_is_never_markup_or_a_command_to_the_terminal(shop):
    name = "[red]<b>\x1b[2Jx"
    frame = pandas.DataFrame({"unit": [name], "period": ["2024-06-01T22:30Z"], "Q": [1]})
    at = {"unit": name, "period": "2024-06-01T22:30Z"}
    assert "Q[[red]<b>\\x1b[2Jx, " in str(semcode.explain("shop", data=frame, target="Exports", at=at))


def test_a_trajectory_names_its_order_its_pieces_and_its_rate(tank):
    text = told(tank, "Mean", period="00:00")
    assert "Mean[A, 2024-01-01T00:00:00Z] = 10 " in text
    assert "2024-01-01T00:10:00Z to 2024-01-01T00:20:00Z: 0 to 20" in text
    assert "in force the Order of 2024-01-01T00:10:00Z" in text
    assert "rise at 2 per minute" in text


def test_a_spell_has_its_extent_and_a_long_sum_is_folded(tank):
    text = told(tank, "Made", run="00:00")
    assert "2024-01-01T00:00:00Z to 2024-01-01T02:30:00Z: 5 Periods in which Busy[u,h] holds" in text
    assert "and 2 other terms, in all 3" in text


def test_a_carried_value_does_not_unroll(tank):
    text = told(tank, "Stock", period="02:00")
    assert "10 + 6" in text
    assert "carried forward) [+]" in text
    assert "00:30" not in text


def test_an_exception_or_else_a_row_of_the_table_is_named(tank):
    assert "7 applies, notwithstanding 6" in told(tank, "Rate", period="02:00")
    passed_over = told(tank, "Rate", period="00:00")
    assert "7 does not apply" in passed_over
    assert "row 2 true" in passed_over


def test_a_requirement_that_the_row_fails_is_a_refusal(tank):
    with pytest.raises(semcode.Refusal, match=r"Q.* < 100, for unit B"):
        told(tank, "Busy", unit="B", period="00:00")


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("{amend: 1, replace: 2, with: 4}", [[(10, 0, 0), (15, 0, 20), (30, 20, 20)]]),
        ('{amend: 2, rule: "Mean[u,h] = 1 + mean(Level[u,τ] for τ in h)"}', []),
    ],
)
def test_only_the_signals_that_a_change_reaches_are_followed(tank, edit, expected):
    folder = tank["root"] / "rules" / "tank"
    folder.mkdir(parents=True)
    (folder / "Mine.yaml").write_text(f"title: Mine\nedits: [{edit}]", encoding="utf-8")
    old, new = prepare(["tank", "tank+Mine"], "Mean", RunRequest(**tank)).scenarios
    start = old.dataset.span().start
    found = changed_profiles(old, new, "Mean", {"u": "A"}, start, start + 30 * MINUTE)
    assert [
        [(Fraction(t1 - start, MINUTE), *ends) for _, t1, *ends in one.after] for one in found
    ] == expected
