"""What `render` writes, as Word shows it, is read back as it was."""

import shutil

import pytest
import yaml

import semcode
from importing.rendered.redlines import (
    LIBRARY,
    MARKET,
    amended,
    differences,
    findings,
    modifications,
    read,
    write_redline,
)
from semcode.code.workspace import Workspace


@pytest.mark.parametrize("version", modifications(MARKET))
def test_each_construct_comes_back_with_its_commentary(tmp_path, version):
    imported = read(MARKET, write_redline(MARKET, version, tmp_path))
    assert (findings(imported), differences(MARKET, version, imported)) == ([], [])
    meant, code = MARKET.version(version).code, amended(MARKET, imported)
    for number, clause in meant.clauses.items():
        back = code.clauses[number]
        assert (back.note, back.basis, back.acknowledged) == (clause.note, clause.basis, clause.acknowledged)
    assert (code.symbols, code.indices, code.not_held) == (meant.symbols, meant.indices, meant.not_held)


@pytest.mark.slow
def test_mod_02_22_imports_with_no_warning_and_loads(cli, tmp_path):
    out = tmp_path / "Back.yaml"
    redline = write_redline(LIBRARY, "part-b+Mod_02_22", tmp_path)
    call = cli("import", redline, "--out", out, "--root", LIBRARY.root)
    assert (call.code, "warning" in call.err) == (0, False)
    symbols = yaml.safe_load(out.read_text(encoding="utf-8"))["symbols"]
    assert symbols["ExcludedFromCAONEPC[u]"] == {"name": "Excluded from Section F.8.4", "type": "boolean"}
    assert symbols["CAONEPC[u,d]"]["unit"] == "EUR"


def test_a_fault_that_the_modification_acknowledges_is_not_warned_of(tmp_path):
    imported = semcode.import_file(write_redline(MARKET, "market+Exceptions", tmp_path), root=MARKET.root)
    assert [one.severity for one in imported.messages if one.code == "uncovered"] == ["note"]


def test_the_toy_modifications_come_back(shared, tmp_path):
    toy = Workspace(shared / "cases" / "toy")
    for version in modifications(toy):
        imported = read(toy, write_redline(toy, version, tmp_path))
        assert (findings(imported), differences(toy, version, imported)) == ([], [])


def test_the_record_comes_back_but_two_are_never_in_force(tmp_path):
    redline = write_redline(MARKET, "market+Wording", tmp_path)
    shutil.copytree(MARKET.root / "clause_library", tmp_path / "clause_library")
    alone, beside = (
        yaml.load(read(one, redline).yaml, yaml.BaseLoader) for one in (Workspace(tmp_path), MARKET)
    )
    assert (alone["title"], alone["status"]) == ("Words, titles and a repeal", "approved")
    assert (alone["effective"], beside["effective"]) == ({"from": "2024-01-02", "by": "d"}, {"by": "d"})


def test_changes_go_into_another_version_without_undoing_it(tmp_path):
    imported = read(MARKET, write_redline(MARKET, "market+Dearer", tmp_path), "market+Parameters")
    assert (findings(imported), differences(MARKET, "market+Parameters+Dearer", imported)) == ([], [])


def test_changes_that_do_not_apply_are_no_success(tmp_path):
    imported = read(MARKET, write_redline(MARKET, "market+Dearer", tmp_path), "market+Later")
    assert (imported.yaml, findings(imported)) == ("", ["absent-target"])


def test_a_committee_paper_is_read_by_its_legal_drafting(tmp_path):
    semcode.write_proposal("market+Dearer", out=tmp_path / "paper.docx", root=MARKET.root)
    imported = read(MARKET, tmp_path / "paper.docx")
    assert (findings(imported), differences(MARKET, "market+Dearer", imported)) == ([], [])


def test_a_document_with_no_changes_gives_its_clauses(tmp_path):
    semcode.write_document("market", out=tmp_path / "code.docx", root=MARKET.root)
    imported = read(MARKET, tmp_path / "code.docx")
    clauses = yaml.load(imported.yaml, yaml.BaseLoader)["clauses"]
    assert (findings(imported), imported.modification) == ([], None)
    assert list(clauses) == list(MARKET.code("market").clauses)
    assert clauses["1.6"]["message"] == "Wind does not consume."
