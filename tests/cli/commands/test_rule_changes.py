import json
import re

import pytest

import semcode

pytestmark = pytest.mark.usefixtures("shop")

DATED = "effective: {from: %s, by: d}\n"


@pytest.fixture
def modify(shop):
    def write(**modifications):
        for name, text in modifications.items():
            (shop / "rules" / "shop" / f"{name}.yaml").write_text(f"title: T\n{text}", encoding="utf-8")

    return write


def changes(new="shop+M", old="shop"):
    return semcode.diff(old, new).to_dict()


def replacing(old, new):
    return f"edits: [{{amend: 1, replace: '{old}', with: '{new}'}}]"


def test_a_diff_shows_the_terms_and_what_they_reach(cli):
    assert re.sub(
        r" *For example.*\n(?: .*\n)*", "", cli("diff", "shop", "shop+Rebate").out
    ).splitlines() == [
        "From shop to shop+Rebate: [-removed-] {+added+}",
        "",
        "Clause 1 is changed; see Rebate",
        "  PAY[u,h] = Q[u,h] * P[h] - {+(+}FEE {+ - REBATE) +}",
        "  It computes differently: PAY[u,h] can change.",
        "    Proved: it never lowers PAY[u,h], provided that REBATE = 0.125.",
        "    The change is",
        "      REBATE",
        "    This assumes the declared ranges: FEE >= 0.",
        "",
        "Parameter REBATE is added",
        "  name: {+Rebate+}",
        "  unit: {+EUR+}",
        "  value: {+0.125+}",
        "",
        "Symbols that can change",
        "  PAY[u,h]  Payment",
        "  pay[u,h]  Payment to each owner",
        "  NET[u,d]  Daily Amount",
        "",
        "Inputs newly needed: none",
    ]


def test_colour_adds_to_the_marks():
    assert "\x1b[32m{+0.125+}\x1b[0m" in semcode.diff("shop", "shop+Rebate").text(colour=True)


def test_layout_and_commentary_are_no_change(cli, modify):
    modify(M="edits: [{amend: 1, note: Tidied, rule: 'PAY[u,h] = ((Q[u,h]*P[h]) - FEE) # net'}]")
    assert cli("diff", "shop", "shop+M").out == "shop and shop+M have the same text.\n"
    assert json.loads(cli("diff", "shop", "shop+M", "--format", "json").out)["clauses"] == []


@pytest.mark.parametrize(
    ("edit", "change", "verdict"),
    [
        ("{amend: 1, title: Pay, text: Units are paid.}", "changed", "equivalent"),
        ("{amend: 1, replace: 'Q[u,h] * P[h]', with: 'P[h] * Q[u,h]'}", "changed", "equivalent"),
        ("{insert: 5, notwithstanding: [1], rule: 'PAY[u,h] = 0 when false'}", "added", "equivalent"),
        ("{insert: 5, rule: 'FEE = 0.5'}", "added", "equivalent"),
        ("{insert: 5, rule: 'SHARE[u] = 2'}", "added", "differs"),
        ("{repeal: 4}", "removed", "differs"),
    ],
)
def test_a_verdict_is_given_only_where_it_is_certain(modify, edit, change, verdict):
    modify(M=f"edits: [{edit}]")
    assert [(one["change"], one["verdict"]) for one in changes()["clauses"]] == [(change, verdict)]


def test_another_constant_differs(modify):
    modify(**{name: f"edits: [{{insert: 5, rule: 'SHARE[u] = {n}'}}]" for name, n in (("M", 2), ("N", 3))})
    assert changes("shop+N", old="shop+M")["clauses"][0]["verdict"] == "differs"


def test_wording_reaches_no_symbol(modify):
    modify(M="edits: [{amend: 1, text: Units are paid.}]")
    assert changes()["downstream"] == []


def test_a_parameter_reaches_the_symbols_that_read_it(modify):
    modify(M="symbols: {FEE: {value: [{value: 0.5}, {from: 2024-06-02, value: 0.75}]}}")
    found = changes()
    assert found["parameters"][0]["keys"]["value"]["after"] == "0.5, 0.75 from 2024-06-02"
    assert found["downstream"] == ["PAY[u,h]", "pay[u,h]", "NET[u,d]"]
    assert changes("shop@2024-06-01+M")["parameters"] == []
    assert changes("shop@2024-06-02+M")["parameters"][0]["keys"]["value"]["after"] == "0.75"


def test_an_exception_for_one_purpose_reaches_only_that_clause(modify):
    modify(M="edits: [{insert: 5, for_purposes_of: [4], rule: 'PAY[u,h] = 0 when Region[u] = South'}]")
    found = changes()
    assert found["downstream"] == ["NET[u,d]"]
    assert found["inputs_newly_needed"] == [{"symbol": "Region[u]", "for": ["NET[u,d]"], "has_default": True}]


def test_inputs_come_and_go(modify):
    modify(M="symbols: {'BID[u]': {name: Bid, unit: EUR/MWh}}\n" + replacing("P[h]", "BID[u]"))
    found = changes()
    assert [need["symbol"] for need in found["inputs_newly_needed"]] == ["BID[u]"]
    assert [need["symbol"] for need in found["inputs_no_longer_needed"]] == ["P[h]"]


def test_a_parameter_that_loses_its_value_is_newly_needed(modify):
    modify(M="symbols: {FEE: {value: }}")
    assert [need["symbol"] for need in changes()["inputs_newly_needed"]] == ["FEE"]


def test_an_index_is_listed(modify):
    modify(M="indices: {m: {name: Month, column: month, every: month}}")
    assert [(one["index"], one["change"]) for one in changes()["indices"]] == [("m", "added")]


def test_changes_in_force_have_their_times(cli, modify):
    modify(
        M=DATED % "2024-01-02" + replacing("FEE", "2 * FEE"),
        N=DATED % "2024-01-05" + replacing("P[h]", "abs(P[h])"),
        O=DATED % "2024-01-09" + "edits: [{repeal: 3}]",
    )
    found = changes("shop@in-force")["clauses"]
    assert [(one["clause"], one["from"], one["until"], one["modifications"]) for one in found] == [
        ("1", "2024-01-02T00:00:00Z", "2024-01-05T00:00:00Z", ["M"]),
        ("1", "2024-01-05T00:00:00Z", None, ["M", "N"]),
        ("3", "2024-01-09T00:00:00Z", None, ["O"]),
    ]
    assert "leaves out Rebate, for want of an effective date" in cli("diff", "shop", "shop@in-force").err


def test_a_log_builds_up_by_date_and_sets_a_draft_against_its_own_text(modify):
    modify(
        A=DATED % "2024-02-01" + replacing("FEE", "2 * FEE"),
        B=DATED % "2024-01-01" + replacing("P[h]", "abs(P[h])"),
    )
    steps = semcode.log("shop", "1").to_dict()["modifications"]
    assert [(step["modification"], step["against"], step["keys"]["rule"]["after"]) for step in steps] == [
        ("B", "shop", "PAY[u,h] = Q[u,h] * abs(P[h]) - FEE"),
        ("A", "shop+B", "PAY[u,h] = Q[u,h] * abs(P[h]) - 2 * FEE"),
        ("Rebate", "shop", "PAY[u,h] = Q[u,h] * P[h] - (FEE - REBATE)"),
    ]


def test_a_log_follows_a_clause_from_insertion_to_repeal(cli, modify):
    modify(M="edits: [{insert: 5, text: Be fair.}]", N="requires: [M]\nedits: [{repeal: 5}]")
    out = cli("log", "shop", "5").out
    assert out.index("is not in the Code") < out.index("{+Be fair.+}") < out.index("[-Be fair.-]")


def test_a_faulty_modification_is_reported_beside_the_rest(cli, modify):
    modify(Bad="edit: []", Needy="requires: [Bad]", Astray=replacing("SHARE[u]", "1"))
    for call in (cli("versions"), cli("log", "shop", "1")):
        assert (call.code, "Rebate" in call.out, "Bad has a fault" in call.err) == (0, True, True)
    assert "Astray has a fault" in call.err


def test_versions_lists_what_each_modification_touches(cli, modify):
    modify(M="status: approved\nexcludes: [Rebate]\n" + DATED % "2024-01-02" + "edits: [{repeal: 3}]")
    rows = [line.split(",") for line in cli("versions", "shop", "--format", "csv").out.splitlines()]
    assert [row[:3] + row[4:8] for row in rows[2:]] == [
        ["shop+M", "approved", "2024-01-02", "3", "", "", "Rebate"],
        ["shop+Rebate", "draft", "", "1", "REBATE", "", ""],
    ]


@pytest.mark.parametrize(
    ("name", "words"), [("d.txt", "{+0.125+}"), ("d.json", '"verdict": "differs"'), ("d.csv", "value,,0.125")]
)
def test_a_diff_is_written_in_the_format_of_the_ending(cli, shop, name, words):
    assert cli("diff", "shop", "shop+Rebate", "--out", name).out == ""
    assert words in (shop / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("diff", "shop", "shop+Rebat"), 1, "Did you mean Rebate?"),
        (("diff", "shop", "shop", "--out", "d.xyz"), 2, "End it with .txt, .json or .csv."),
        (("log", "shop", "9"), 1, "shop has no clause 9"),
        (("log", "shop+Rebate", "1"), 2, "Write just shop."),
        (("versions", "shp"), 1, "Did you mean shop?"),
    ],
)
def test_a_mistake_is_explained(cli, arguments, code, words):
    call = cli(*arguments)
    assert (call.code, words in call.err) == (code, True)
