import json
from pathlib import Path

import pytest

import semcode
from semcode.checks.context import TextContext
from semcode.checks.passes.citations import broken_references
from semcode.code.workspace import Workspace

RULES = """
symbols:
  POWER: {{unit: MW, value: 3}}
  LOSS: {{value: 2}}
  ENERGY: {{unit: MWh}}
clauses:
  1:
    rule: ENERGY = {}
"""


@pytest.fixture
def write(tmp_path, monkeypatch):
    folder = tmp_path / "clause_library" / "plant"
    folder.mkdir(parents=True)
    (folder / "code.yaml").write_text("format: 1\ntimezone: UTC\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return lambda rule: (folder / "rules.yaml").write_text(RULES.format(rule), encoding="utf-8")


def test_a_warning_fails_only_a_strict_check(write, cli):
    write("5")

    assert cli("check").out.endswith("0 errors, 2 warnings\n")
    assert (cli("check", "plant").code, cli("check", "plant", "--strict").code) == (0, 1)


def test_json_places_each_finding(write, cli):
    write("POWER * LOSS")

    call = cli("check", "--format", "json")

    [finding] = json.loads(call.out)["findings"]
    assert (call.code, Path(finding["file"]).name, finding["line"]) == (1, "rules.yaml", 8)
    assert (finding["code"], finding["severity"], finding["clause"]) == ("unit-mistake", "error", "1")


@pytest.mark.parametrize(
    ("rule", "code", "standing"),
    [
        ("POWER", 1, "error"),
        ("POWER * LOSS + POWER", 1, "error"),
        ("POWER * LOSS", 0, "warning"),
        ("POWER * 0.5", 0, "warning"),
        ("POWER\n    acknowledged: {unit-mistake: As enacted.}", 0, "note"),
    ],
)
def test_only_a_clash_of_declared_units_stops_a_run(rule, code, standing, write, cli):
    write(rule)

    call = cli("run", "plant", "--target", "ENERGY")

    assert call.code == code
    assert f"{standing}: clause 1: POWER" in call.err


def test_a_version_that_does_not_exist_is_refused(write):
    write("5")

    with pytest.raises(semcode.Refusal, match="Did you mean plant"):
        semcode.check("plnt")


def test_modifications_in_a_misnamed_folder_do_not_pass_unread(write, cli):
    write("5")
    Path("rules/plnt").mkdir(parents=True)
    Path("rules/plnt/Rebate.yaml").write_text("title: A rebate\n", encoding="utf-8")

    call = cli("check")

    assert call.code == 1
    assert "Did you mean plant?" in call.out


def test_a_draft_can_acknowledge_a_fault(write, cli):
    write("POWER * LOSS")
    cli("draft", "start", "plant", "Known")
    draft = Path("drafts/plant/Known.yaml")
    known = "    acknowledged: {unit-mistake: As enacted.}\n    rule:"
    draft.write_text(draft.read_text("utf-8").replace("    rule:", known), "utf-8")
    cli("draft", "finish", draft)

    assert [finding.acknowledged for finding in semcode.check("plant+Known")] == ["As enacted."]


@pytest.mark.parametrize("version", ["toy", "toy@in-force", "toy+NoCap+Exemption"])
def test_the_toy_code_is_clean(version, shared, cli):
    assert cli("check", version, "--strict", "--root", shared / "cases" / "toy").code == 0


def test_fault_13_a_modification_cites_a_clause_that_it_adds_under_another_number(checkout):
    workspace = Workspace(checkout)

    found = list(broken_references(TextContext(workspace.version("part-a+Mod_65_08_V1"), workspace)))

    assert [finding.clause for finding in found] == ["5.171A", "5.171E"]
    assert all("cites K.25" in one.text and one.mend.startswith("Did you mean K.24?") for one in found)
