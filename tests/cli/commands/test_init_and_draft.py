"""`init` and `draft` never cost an author any work."""

import json

import pytest


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_starter_runs(cli):
    assert cli("init", ".", "--empty").code == 0
    call = cli("run", "starter", "--data", "data", "--target", "DailyPayment", "--format", "csv")
    # 10 x 80 + 12 x 100, and 5 x 80 + 4 x 100.
    assert call.out.split() == ["unit,day,DailyPayment", "North,2025-01-06,2000", "South,2025-01-06,800"]
    assert cli("test").out.endswith("2 passed, 0 failed\n")


def test_the_settings_name_schemas_that_are_there(cli, tmp_path):
    cli("init", "a/b", "--empty")
    named = json.loads((tmp_path / "a/b/.vscode/settings.json").read_text())["yaml.schemas"]
    assert {tmp_path / "a/b" / name for name in named} == set(tmp_path.glob("a/b/.schemas/*"))


@pytest.mark.parametrize(
    "name", ["w", "w/rules", "w/clause_library/c/code.yaml", "w/data/made_up_prices.csv"]
)
def test_init_changes_nothing_if_anything_is_in_the_way(cli, tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    call = cli("init", "w", "--empty")
    assert (call.code, contents(tmp_path)) == (1, {tmp_path / name: b"mine"})
    assert "Nothing was changed" in call.err


def test_init_keeps_an_editors_own_settings(cli, tmp_path):
    (tmp_path / ".vscode").mkdir()
    (tmp_path / ".vscode/settings.json").write_text("{}")
    assert cli("init", ".", "--empty").code == 0
    assert (tmp_path / ".vscode/settings.json").read_text() == "{}"


def test_a_draft_is_never_put_in_the_built_in_library(cli):
    call = cli("draft", "start", "part-a", "Mine")
    assert call.code == 1
    assert "semcode init" in call.err


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("start starter Mine", 1, "already started"),
        ("start starter highercap", 1, "already has a Modification HigherCap"),
        ("start starter ../Other", 2, "cannot be a Modification's id"),
        ("start starter Other --clause 1.3", 1, "has no clause 1.3"),
        ("finish Mien", 1, "Did you mean Mine?"),
        ("finish Mine", 1, "--replace"),
    ],
)
def test_a_refused_step_changes_nothing(cli, tmp_path, arguments, code, words):
    cli("init", ".", "--empty")
    cli("draft", "start", "starter", "Mine")
    copy = tmp_path / "drafts/starter/Mine.yaml"
    copy.write_text(copy.read_text().replace("value: 100", "value: 90"))
    assert cli("draft", "finish", "drafts/starter/Mine.yaml").code == 0
    before = contents(tmp_path)
    call = cli("draft", *arguments.split())
    assert (call.code, contents(tmp_path)) == (code, before)
    assert words in call.err
