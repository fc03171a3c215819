"""Branches, rows and `when` are added and removed without restating the rule."""

from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semcode import Refusal
from semcode.code.drafting.rule_edits import rule_edits
from semcode.language.parser import parse_rule
from semcode.language.printer import unparse

from .test_drafting import applied, seeded

CASES = "X = if a then 1 elseif b then 2 * c else 3"
TABLE = "X = table a | b row true | any gives 1 row false | true gives 2"
CURVE = "X[t] = trajectory from 0 towards T for e rise at 2 per minute from 0 to 9"


@pytest.mark.parametrize(
    ("old", "new", "edits"),
    [
        (
            CASES,
            CASES.replace("if a", "if z then 0 elseif a"),
            [{"add": "if z then 0", "above": "if a then 1"}],
        ),
        (CASES, CASES.replace("else 3", "elseif z then 0 else 3"), [{"add": "elseif z then 0"}]),
        (CASES, CASES.replace(" else 3", ""), [{"remove": "else 3"}]),
        (CASES, "X = if b then 2 * d else 3", [{"replace": "c", "with": "d"}, {"remove": "if a then 1"}]),
        (f"{CASES} when z", CASES, [{"remove": "when z"}]),
        (TABLE, f"{TABLE} row any | any gives 0", [{"add": "row any | any gives 0"}]),
        (CURVE, f"{CURVE} step to 5 when z", [{"add": "step to 5 when z"}]),
    ],
)
def test_a_draft_quotes_only_the_lines_that_come_and_go(old, new, edits):
    assert rule_edits(parse_rule(old), parse_rule(new)) == edits
    assert applied({"rule": old}, edits).rule == parse_rule(new)


@st.composite
def rules(draw, form):
    lines = draw(st.lists(st.tuples(st.sampled_from("abcde"), st.sampled_from("pq")), min_size=1, max_size=5))
    if form == "table":
        value = "table K " + " ".join(f"row {case} gives {value}" for case, value in lines)
    else:
        value = " else".join(f"if {case} then {value}" for case, value in lines)
        value += draw(st.sampled_from(["", " else p", " else q"]))
    return f"X = {value}" + draw(st.sampled_from(["", " when a", " when z"]))


@pytest.mark.parametrize("form", ["table", "cases"])
@seeded
@given(data=st.data())
def test_applying_drafted_lines_gives_the_rule_back(form, data):
    old, new = data.draw(rules(form)), data.draw(rules(form))
    assert applied({"rule": old}, rule_edits(parse_rule(old), parse_rule(new))).rule == parse_rule(new)


@pytest.fixture
def amended(workspace):
    def run(*edits):
        """The rule under a Modification for each edit, whichever of them is applied first."""
        found = set()
        for order in permutations(edits):
            files = {f"M{n}": f"edits: [{{amend: 1, {edit}}}]" for n, edit in enumerate(order)}
            version = workspace(f"clauses: {{1: {{rule: {CASES}}}}}", **files).version(
                "+".join(["c", *files])
            )
            found.add(unparse(version.code.clauses["1"].rule))
        [rule] = found
        return rule

    return run


def test_lines_come_and_go_beside_other_edits(amended):
    found = amended("add: if z then 0, above: if b then 2 * c", "replace: c, with: d", "remove: if a then 1")
    assert found == "X = if z then 0 elseif b then 2 * d else 3"


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        (["add: if y then 0", "add: if z then 0, above: else 3"], "conflict"),
        (["add: if y then 0, above: if a then 1", "remove: if a then 1"], "conflict"),
        (["remove: if b then 2 * c", "replace: c, with: d"], "conflict"),
        (["add: when y", "add: when z"], "conflict"),
        (["add: when y", "rule: X = 1"], "conflict"),
        (["add: if y then 0", f"replace: {CASES[4:]}, with: 1"], "conflict"),
        (["remove: if a then 1 elseif b then 2 * c"], "no longer a rule"),
        (["remove: if a then 1 elseif b then 2 * c else 3"], "no longer a rule"),
        (["add: else 4"], "no longer a rule"),
        (["remove: if a then 2"], "is not in the text"),
        (["add: row a gives 1"], "not written as a table"),
        (["add: if y then 0, above: if a then 1 else 3"], "just one"),
    ],
)
def test_lines_that_touch_or_do_not_fit_are_refused(amended, edits, words):
    with pytest.raises(Refusal, match=words):
        amended(*edits)
