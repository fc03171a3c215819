"""Expected values are read from the shop's files. In a text, ‸ marks the cursor."""

from pathlib import Path

import pytest

from semcode import Session
from semcode.api.editing.completion import complete
from semcode.api.editing.diagnostics import diagnose
from semcode.api.editing.hover import describe
from semcode.api.editing.vocabulary import load_vocabulary
from semcode.interrupts import Cancellation, Cancelled

SHOP = Path(__file__).resolve().parents[1] / "shop"
SALES, MINE = "clause_library/shop/sales.yaml", "rules/shop/Mine.yaml"
SAVED = (SHOP / SALES).read_text(encoding="utf-8")
DRAFT = """\
title: Mine
indices:
  γ: {name: Hour, column: hour, every: 60 minutes}
symbols:
  BONUS: {name: Bonus, unit: EUR, value: 2}
  P[d]: {name: Daily Price, unit: EUR/MWh}
edits:
  - amend: 1
    rule: PAY[u,h] = Q[u,h] * P[h] - FEE + BONUS
"""


@pytest.fixture(scope="module")
def vocabulary():
    return load_vocabulary("shop+Mine", SHOP, {MINE: DRAFT})


def at_cursor(function, vocabulary, marked):
    return function(vocabulary, marked.replace("‸", ""), marked.index("‸"))


def test_a_symbol_has_its_name_unit_clauses_and_uses(vocabulary):
    pay = vocabulary.symbols["PAY[u,h]"]
    assert (pay.name, pay.unit, pay.subscripts, pay.used_by) == ("Payment", "EUR", ("u", "h"), ("2", "4"))
    assert [clause.number for clause in pay.defined_by] == ["1"]


@pytest.mark.parametrize(
    "broken",
    [
        DRAFT.replace("+ BONUS", "+ (BON"),
        DRAFT.replace("+ BONUS", "+ P["),
        DRAFT.replace("rule: PAY", 'rule: "PAY'),
        DRAFT.replace("amend: 1", "amend: 99"),
        DRAFT.replace("title: Mine\n", ""),
        DRAFT + "  - amend: [",
        DRAFT + "\t}{",
    ],
)
def test_a_broken_draft_keeps_its_own_symbols(broken):
    assert {"BONUS", "PAY[u,h]"} <= load_vocabulary("shop+Mine", SHOP, {MINE: broken}).symbols.keys()


@pytest.mark.parametrize(
    "files",
    [
        {MINE: "]["},
        {MINE: DRAFT + "requires: [Absent]"},
        {MINE: DRAFT, SALES: "]["},
        {MINE: DRAFT, SALES: SAVED.replace("- FEE", "- (")},
        {MINE: DRAFT, "clause_library/shop/code.yaml": "format: 9"},
        {MINE: DRAFT, "clause_library/shop/code.yaml": ""},
    ],
)
def test_what_a_fault_hides_comes_from_the_saved_text(files):
    found = load_vocabulary("shop+Rebate+Mine", SHOP, files)
    assert "REBATE" in found.symbols
    assert at_cursor(describe, found, "PA‸Y").clause == "1"


@pytest.mark.parametrize(
    ("typed", "accepted"),
    [
        ("1 + (BO‸", "1 + (BONUS"),
        ("PA‸", "PAY[u,h]"),
        ("pa‸", "pay[u,h]"),
        ("ne‸ + 1", "NET[u,d] + 1"),
        ("NE‸[u,d]", "NET[u,d]"),
        ("N‸ET[u,d]", "NET[u,d]"),
        ("BO‸FEE", "BONUSFEE"),
        ("quant‸", "Q[u,h]"),
        ("NET[‸", "NET[u,d]"),
        ("NET[‸]", "NET[u,d]"),
        ("NET[u, ‸", "NET[u, d]"),
        ("NET[‸,d]", "NET[u,d]"),
        ("NET[SHARE[u],‸]", "NET[SHARE[u],d]"),
        ("NET[SH‸", "NET[SHARE[u]"),
        ("P[gam‸]", "P[γ]"),
        ("Q[u,\nab‸", "Q[u,\nabs("),
        ("Region[u] = Sou‸", "Region[u] = South"),
        ('if Region[u] = "North" th‸', 'if Region[u] = "North" then'),
    ],
)
def test_the_first_completion(vocabulary, typed, accepted):
    first, text = at_cursor(complete, vocabulary, typed)[0], typed.replace("‸", "")
    assert text[: first.start] + first.insert + text[first.end :] == accepted


@pytest.mark.parametrize("typed", ["1 # PA‸", 'undefined "PA‸', "0.5‸", "zzz‸"])
def test_nothing_completes(vocabulary, typed):
    assert at_cursor(complete, vocabulary, typed) == []


def test_a_description_gives_each_fact(vocabulary):
    found = at_cursor(describe, vocabulary, "1 + PAY‸[u,")
    assert (found.start, found.end, found.location.line) == (4, 7, 13)
    assert found.text.splitlines() == [
        "PAY[u,h]: Payment (EUR)",
        "For each Unit u and Period h.",
        "Defined in clause 1.",
        "Used in clauses 2 and 4.",
    ]


@pytest.mark.parametrize(
    ("marked", "said"),
    [
        ("‸P[h-1]", "P[h]: Price"),
        ("‸P[d]", "P[d]: Daily Price"),
        ("P[‸gamma]", "γ: Hour"),
        ("Q[u,‸h']", "h: Period"),
        ("F‸EE", "A parameter: 0.5."),
        ("‸Region", "One of North or South.\nAn input, which is North where"),
    ],
)
def test_what_is_described(vocabulary, marked, said):
    assert said in at_cursor(describe, vocabulary, marked).text


@pytest.mark.parametrize("marked", ["‸", "FEE +‸ 1", "Unkn‸own"])
def test_nothing_is_described(vocabulary, marked):
    assert at_cursor(describe, vocabulary, marked) is None


def test_a_diagnostic_covers_the_faulty_word():
    found = diagnose(Session(SHOP), "shop+Mine", {MINE: DRAFT.replace("+ BONUS", "+ BONSU")})
    (error,) = (one for one in found if one.severity == "error")
    assert (error.file, error.line, error.end_line, error.code) == (MINE, 9, 9, "unknown-symbol")
    assert (error.column, error.end_column, error.mend) == (44, 49, "Did you mean BONUS?")


def test_a_refusal_is_a_diagnostic():
    (found,) = diagnose(Session(SHOP), "shop+Absent", {})
    assert (found.file, found.line, found.severity) == ("", 1, "error")


def test_diagnosing_can_be_cancelled():
    cancellation = Cancellation()
    cancellation.cancel()
    with pytest.raises(Cancelled):
        diagnose(Session(SHOP), "shop", {}, cancellation)
