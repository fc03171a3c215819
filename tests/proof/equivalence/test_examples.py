"""An example is one that real inputs give: a run of the engine on them bears it out."""

import json
import shutil
from decimal import Decimal

import pytest

import semcode
from proof.equivalence.replay import assert_replays, plain, value_in_run

LARGER = {
    "part-a": ("Mod_37_07", "Mod_65_08_V1", "Mod_65_08_V2"),
    "part-a+Mod_65_08_V2": ("Illustration_StartAfterTest",),
    "part-b": ("FlagUnderTest", "Mod_02_22", "Mod_02_22_CGUTCIMB", "NotifyZero"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("base", "name"), [(base, name) for base in LARGER for name in LARGER[base]])
def test_each_modification_has_examples_that_a_run_bears_out(checkout, base, name):
    versions = base, f"{base}+{name}"
    clauses = semcode.diff(*versions, root=checkout).to_dict()["clauses"]
    assert "unknown" not in {found["verdict"] for found in clauses}
    for found in (one for one in clauses if "example" in one):
        assert_replays(found, versions, checkout)


def test_mod_01_11_favours_only_over_generation_and_its_example_is_real(checkout):
    versions = "part-a", "part-a+Mod_01_11"
    (found,) = semcode.diff(*versions, root=checkout).to_dict()["clauses"]
    assert found["direction"] == "never lowers"
    assert set(found["condition"].split(" and ")) == {"DOP[u,h] > SMP[h]", "AOLF[u,h] > DQLF[u,h]"}
    assert {"0 <= DOG[u,h] <= 1", "TOLOGLF[u,h] >= 0"} <= set(found["assumptions"])
    given, tables = found["example"]["given"], found["example_data"]["tables"]
    inputs = {
        name: plain(cell) for t in tables for name, cell in zip(t["columns"], t["rows"][0], strict=True)
    }
    assert Decimal(given["AOLF[u,h]"]) == inputs["MG"] * 2 * inputs["TLAF"]
    assert Decimal(given["TOLOGLF[u,h]"]) >= inputs["TLAF"]  # The tolerance is at least 1 MW.
    assert_replays(found, versions, checkout)


def test_mod_11_19_is_shown_on_the_turn_of_a_week(checkout):
    versions = "part-b", "part-b+Mod_11_19"
    redline = semcode.diff(*versions, root=checkout)
    found = next(one for one in redline.to_dict()["clauses"] if one["clause"] == "F.11.3.1")
    assert found["verdict"] == "differs"
    assert found["example_data"]["at"]["period"] == "2024-01-14T00:00:00Z"  # A Sunday.
    assert "COPCause[u,γ] before" in str(redline)
    assert_replays(found, versions, checkout)


@pytest.mark.parametrize(
    ("clause", "old", "new"),
    [
        ("16.1", "6", "7"),
        pytest.param("16.1", "TARGET[u,ε]", "min(TARGET[u,ε], 150)", marks=pytest.mark.slow),
        ("17.2", "hours(start(k), end(k))", "min(hours(start(k), end(k)), 4)"),
        ("6.2", "Q[u,h]", "2 * Q[u,h]"),
    ],
)
def test_trajectories_spells_and_carried_values(checkout, tmp_path, clause, old, new):
    shutil.copytree(checkout / "tests/constructs/clause_library", tmp_path / "clause_library")
    (tmp_path / "rules/sample").mkdir(parents=True)
    edits = [{"amend": clause, "replace": old, "with": new}]
    (tmp_path / "rules/sample/M.yaml").write_text(json.dumps({"title": "T", "edits": edits}))
    (found,) = semcode.diff("sample", "sample+M", root=tmp_path).to_dict()["clauses"]
    assert found["verdict"] == "differs"
    assert found["example"]["before"] != found["example"]["after"]
    assert_replays(found, ("sample", "sample+M"), tmp_path)


def test_rounding_in_a_carried_value_is_no_difference(made_up, monkeypatch):
    for effort in ("FAIR", "THOROUGH"):
        monkeypatch.setattr(f"semcode.proof.equivalence.real_examples.{effort}", 500)
    rule = "X[u,h] = (X[u,h-1] otherwise 0) + A[u,h]"
    assert made_up.amended(rule, f"{rule} / 3 * 3")["verdict"] != "differs"


def test_a_difference_that_a_requirement_rules_out(made_up):
    found = made_up.amended("X[u,h] = A[u,h]", "X[u,h] = abs(A[u,h])", "require A[u,h] >= 0")
    assert found["verdict"] == "equivalent"
    assert "requirements" in found["reason"]


def test_two_figures_with_one_source_agree(made_up):
    found = made_up.amended("X[u,h] = A[u,h]", "X[u,h] = Y[u,h]", "Y[u,h] = A[u,h] + 7")
    given = found["example"]["given"]
    assert Decimal(given["Y[u,h]"]) == Decimal(given["A[u,h]"]) + 7


def test_a_change_upstream_is_told(made_up):
    edits = [{"amend": "1", "rule": "X[u,h] = 2 * Y[u,h]"}, {"amend": "2", "rule": "Y[u,h] = Q[u,h] + 1"}]
    found, _ = made_up.diff(["X[u,h] = Y[u,h]", "Y[u,h] = Q[u,h]"], edits=edits)["clauses"]
    example, data = found["example"], found["example_data"]
    assert Decimal(data["given_before"]["Y[u,h]"]) == Decimal(example["given"]["Y[u,h]"]) - 1
    assert value_in_run("c+M", made_up.root, data, "X[u,h]") == Decimal(example["after"])


def test_a_change_that_the_new_rules_upstream_make_idle(made_up):
    edits = [{"amend": "1", "rule": "X[u,h] = Y[u,h]"}, {"amend": "2", "rule": "Y[u,h] = abs(A[u,h])"}]
    found = made_up.diff(["X[u,h] = max(Y[u,h], 0)", "Y[u,h] = A[u,h]"], edits=edits)["clauses"]
    assert [one["verdict"] for one in found] == ["equivalent", "differs"]
    assert "the new rules" in found[0]["reason"]
