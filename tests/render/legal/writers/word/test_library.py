"""The SEM library's own clauses and Modifications, as Word documents."""

from pathlib import Path

import pytest

from importing.rendered.redlines import differences, findings, read
from render.legal.writers.word.accept_reject import accept_all, find, opened, outline, part_of, reject_all
from semcode.code.workspace import Workspace
from semcode.importing.clauses import read_clauses
from semcode.importing.tracked_changes.rebase import is_same_rule
from semcode.importing.word.paragraphs import read_word
from semcode.language.parser import parse_rule
from semcode.render.legal.from_rules.clauses import build_document
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.legal.writers.word.writer import write

CHECKOUT = Path(__file__).resolve().parents[5]
VARIANTS = ("Illustration_StartAfterTest", "Mod_65_08_V1", "Mod_02_22_CGUTCIMB")
MODIFICATIONS = [
    pytest.param(path.parent.name, path.stem, marks=pytest.mark.slow if path.stem in VARIANTS else ())
    for path in sorted(CHECKOUT.glob("rules/*/*.yaml"))
]


@pytest.fixture(scope="module")
def workspace():
    return Workspace.find(CHECKOUT)


def as_it_stands(code, redline):
    """The version's own document of the clauses that the redline shows."""
    numbers = [clause.name for clause in redline.blocks if clause.name in code.clauses]
    return outline(opened(write(build_document(code, numbers))))


@pytest.mark.parametrize(("code", "name"), MODIFICATIONS)
def test_a_redline_holds_both_texts_and_is_imported_as_its_modification(workspace, tmp_path, code, name):
    old, new = workspace.version(code), workspace.version(f"{code}+{name}")
    redline = build_redline(workspace, old, new)
    file = write(redline)
    assert outline(accept_all(file)) == as_it_stands(new.code, redline)
    assert outline(reject_all(file)) == as_it_stands(old.code, redline)
    assert set(find(part_of(file), "//@w:author")) == {one.name for one in new.modifications}

    (tmp_path / "redline.docx").write_bytes(file)
    imported = read(workspace, tmp_path / "redline.docx")
    assert (findings(imported), differences(workspace, new.name, imported)) == ([], [])


@pytest.mark.parametrize(
    ("name", "number"),
    [("part-a", "4.151"), ("part-a", "O.18"), ("part-b", "F.11.3.1"), ("part-b", "F.11.4.2")],
)
def test_equations_are_imported_as_the_rule_that_made_them(workspace, tmp_path, name, number):
    code, path = workspace.version(name).code, tmp_path / "clause.docx"
    path.write_bytes(write(build_document(code, [number])))
    (imported,) = read_clauses(read_word(path).after.paragraphs, [code]).clauses
    assert is_same_rule(parse_rule(imported.rule), code.clauses[number].rule)
