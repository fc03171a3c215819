import pytest

EXCEPTION = {"rule": "X[u,h] = 0 when Late[u,h]", "notwithstanding": "1"}


def gist(found):
    return found["condition"], found["direction"], [branch["difference"] for branch in found["branches"]]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("X[u,h] = max(A[u,h], 0) - A[u,h]", "X[u,h] = if A[u,h] < 0 then -A[u,h] else 0"),
        ("Due[u,h] = not (On[u,h] or Late[u,h])", "Due[u,h] = not On[u,h] and not Late[u,h]"),
        ("DAY[u,d] = sum(2 * A[u,h] for h in d)", "DAY[u,d] = sum(A[u,h] + A[u,h] for h in d)"),
        ("DAY[u,d] = max(2 * A[u,h] for h in d)", "DAY[u,d] = max(A[u,h] * 2 for h in d)"),
        ("X[u,h] = max(Y[u,h], 0)", "X[u,h] = Y[u,h]"),
    ],
)
def test_a_rule_put_another_way_is_equivalent(made_up, before, after):
    assert made_up.amended(before, after, "Y[u,h] = abs(B[u,h])")["verdict"] == "equivalent"


def test_an_equivalence_names_the_range_that_it_rests_on(made_up):
    assert made_up.amended("X[u,h] = abs(Q[u,h])", "X[u,h] = Q[u,h]")["reason"].endswith("where Q[u,h] >= 0")


def test_a_change_inside_a_sum(made_up):
    found = made_up.amended("DAY[u,d] = sum(A[u,h] for h in d)", "DAY[u,d] = sum(A[u,h] + Q[u,h] for h in d)")
    assert gist(found) == (None, "never lowers", ["sum(Q[u,h] for h in d)"])


def test_a_narrower_condition(made_up):
    found = made_up.amended("Due[u,h] = On[u,h]", "Due[u,h] = On[u,h] and not Late[u,h]")
    assert (found["condition"], found["exact"]) == ("On[u,h] and Late[u,h]", True)
    assert (found["example"]["before"], found["example"]["after"]) == ("true", "false")


def test_a_value_that_only_one_version_gives(made_up):
    found = made_up.amended("X[u,h] = if A[u,h] >= 0 then 1", "X[u,h] = if A[u,h] > 0 then 1")
    assert found["condition"] == "A[u,h] = 0"
    assert found["example"] == {"given": {"A[u,h]": "0"}, "before": "1", "after": None}


def test_an_exception_inserted_and_repealed(made_up):
    (inserted,) = made_up.diff(["X[u,h] = Q[u,h]"], edits=[{"insert": "2", **EXCEPTION}])["clauses"]
    (repealed,) = made_up.diff(["X[u,h] = Q[u,h]", EXCEPTION], edits=[{"repeal": "2"}])["clauses"]
    assert gist(inserted) == ("Late[u,h]", "never raises", ["-Q[u,h]"])
    assert gist(repealed) == ("Late[u,h]", "never lowers", ["Q[u,h]"])


def test_a_rewrite_is_not_blamed_for_an_exception_beside_it(made_up):
    edits = [{"amend": "1", "rule": "X[u,h] = Q[u,h] + Q[u,h]"}, {"insert": "2", **EXCEPTION}]
    found = made_up.diff(["X[u,h] = 2 * Q[u,h]"], edits=edits)["clauses"]
    assert [one["verdict"] for one in found] == ["equivalent", "differs"]


def test_a_changed_parameter(made_up):
    found = made_up.diff(["X[u,h] = min(A[u,h], CAP)"], symbols={"CAP": {"value": 120}})
    (effect,) = found["parameters"][0]["effects"]
    assert gist(effect)[:2] == ("A[u,h] > 100", "never lowers")


def test_a_new_condition_is_told_by_its_name(made_up):
    flag = {"insert": "3", "rule": "Idle[u,h] = all(B[u,h'] = 0 for h' in d)"}
    edits = [{"insert": "2", "notwithstanding": "1", "rule": "X[u,h] = 0 when Idle[u,h]"}, flag]
    found = made_up.diff(["X[u,h] = Q[u,h]"], edits=edits, symbols={"Idle[u,h]": {"type": "boolean"}})
    assert found["clauses"][0]["example"]["given"].keys() == {"Idle[u,h]", "Q[u,h]"}
