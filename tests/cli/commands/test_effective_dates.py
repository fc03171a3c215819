"""One run across effective dates. Each day sells 1 MWh at 10 EUR, for two weeks from Sunday 7 January."""

import pytest

CODE = """\
format: 1
title: Made-up Code
timezone: Europe/Dublin
indices:
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Settlement Day, column: day, every: day}
  t: {name: Trading Day, column: trading_day, every: day, from: "06:00"}
  w: {name: Week, column: week, every: week, from: Sunday 00:00}
"""
CLAUSES = """\
symbols: {"Q[h]": {}, P: {value: 10}, FEE: {value: 1}, "PAY[h]": {}, "BILL[w]": {}}
clauses:
  1: {rule: "PAY[h] = Q[h] * P"}
  2: {rule: "BILL[w] = sum(PAY[h] for h in w) - FEE"}
"""
WEDNESDAY = "effective: {from: 2024-01-10, by: d}\n"
DOUBLED = "edits: [{amend: 1, replace: P, with: 2 * P}]"


@pytest.mark.parametrize(
    ("modification", "bills"),
    [
        (WEDNESDAY + DOUBLED, [3 * 10 + 4 * 20 - 1, 7 * 20 - 1]),
        ("effective: {from: 2024-01-10, by: t}\n" + DOUBLED, [4 * 10 + 3 * 20 - 1, 7 * 20 - 1]),
        ("effective: {from: 2024-01-10, by: w}\n" + DOUBLED, [7 * 10 - 1, 7 * 20 - 1]),
        (WEDNESDAY + "symbols: {P: {value: 20}}", [3 * 10 + 4 * 20 - 1, 7 * 20 - 1]),
        (WEDNESDAY + "edits: [{amend: 2, replace: 'PAY[h]', with: '2 * PAY[h]'}]", [109, 139]),
        (WEDNESDAY + "edits: [{amend: 2, replace: FEE, with: 5 * FEE}]", [70 - 1, 70 - 5]),
        (WEDNESDAY + "edits: [{amend: 2, rule: 'BILL[w] = sum(2 * PAY[h] for h in w)'}]", [69, 140]),
        (WEDNESDAY + "symbols: {FEE: {value: 5}}", [70 - 1, 70 - 5]),
        (WEDNESDAY + "symbols: {P: {value: [{value: 20}, {from: 2024-01-16, value: 30}]}}", [109, 189]),
        (DOUBLED, [69, 69]),
    ],
)
def test_a_weekly_amount_across_a_change(cli, tmp_path, modification, bills):
    files = {
        "clause_library/c/code.yaml": CODE,
        "clause_library/c/bills.yaml": CLAUSES,
        "rules/c/M.yaml": f"title: T\n{modification}",
        "q.csv": "period,Q\n" + "".join(f"2024-01-{day:02}T03:00Z,1\n" for day in range(7, 21)),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    options = ("--root", tmp_path, "--data", tmp_path / "q.csv", "--target", "BILL", "--format", "csv")
    call = cli("run", "c@in-force", *options)
    assert call.out.splitlines()[1:] == [f"2024-01-07,{bills[0]}", f"2024-01-14,{bills[1]}"], call.err
    assert ("leaves out M, for want of an effective date" in call.err) == ("effective" not in modification)
