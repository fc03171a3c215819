"""From a Word document to clauses, and from its tracked changes to a Modification that applies."""

import re
import shutil
from pathlib import Path

import pytest
import yaml

import semcode
from importing.word.documents import (
    EQUATION_EDITOR,
    SUBSCRIPT,
    docx,
    level,
    m,
    mr,
    numbered,
    p,
    packed,
    row,
    run,
    scheme,
    sub,
    table,
    tracked,
)
from semcode.code.workspace import Workspace
from semcode.language.parser import parse_rule

PRODUCERS = Path(__file__).with_name("producers")
LIBRARY = Workspace.built_in()
CODE = """\
format: 1
title: A made-up market
timezone: UTC
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
"""
TOPIC = """\
symbols:
  QM[u,h]: {name: Metered Quantity}
  QD[u,h]: {name: Dispatch Quantity}
  SMP[h]: {name: Price}
  PAY[u,h]: {name: Payment}
  FEE[u,h]: {name: Fee}
clauses:
  1.1:
    text: "The payment is made each week as follows:"
    rule: PAY[u,h] = QM[u,h] * max(SMP[h], 0) + 5
  1.2:
    rule: FEE[u,h] = 2 * QM[u,h]
"""
NUMBERS = scheme(level(0, "decimal", "1.%1"))


@pytest.fixture
def root(tmp_path):
    (folder := tmp_path / "clause_library" / "market").mkdir(parents=True)
    (folder / "code.yaml").write_text(CODE)
    (folder / "topic.yaml").write_text(TOPIC)
    return tmp_path


def typed(text):
    """Runs with real subscripts, in which `<<this>>` is a tracked deletion and `++this++` an insertion."""
    runs = []
    for piece in filter(None, re.split(r"(<<.*?>>|\+\+.*?\+\+|_[a-z]+)", text)):
        if kind := {"<<": "del", "++": "ins"}.get(piece[:2]):
            runs.append(tracked(kind, typed(piece[2:-2])))
        else:
            runs.append(run(piece[1:], SUBSCRIPT) if piece[0] == "_" else run(piece))
    return "".join(runs)


def imported(root, *lines):
    blocks = [line if line.startswith("<w:") else p(typed(line)) for line in lines]
    return semcode.import_file(docx(root, *blocks, numbering=NUMBERS), root=root)


def loaded(result):
    assert result.yaml, "\n".join(map(str, result.messages))
    return yaml.load(result.yaml, yaml.BaseLoader)


def applied(root, result, code="market"):
    (folder := root / "rules" / code).mkdir(parents=True, exist_ok=True)
    (folder / "Proposal.yaml").write_text(result.yaml, encoding="utf-8")
    return Workspace(root).version(f"{code}+Proposal").code.clauses


def said(result, code):
    return "\n".join(str(message) for message in result.messages if message.code == code)


def same(rule, text):
    return (parse_rule(rule) if isinstance(rule, str) else rule).structure() == parse_rule(text).structure()


@pytest.mark.parametrize("producer", ["pandoc", "libreoffice"])
def test_documents_that_other_programs_wrote(root, producer):
    parts = {part: (PRODUCERS / f"{producer}.{part}.xml").read_bytes() for part in ("document", "numbering")}
    result = semcode.import_file(packed(root / "made.docx", **parts), root=root)
    rules = {number: clause["rule"] for number, clause in loaded(result)["clauses"].items()}
    assert same(rules["9.1"], "CDAY[u,d] = sum(max(QM[u,h] - QD[u,h], 0) / 2 * abs(SMP[h]) for h in d)")
    assert same(rules["9.2"], "FEE[u,h] = if QM[u,h] >= 0 then QM[u,h] * SMP[h] else 0")
    if producer == "pandoc":
        assert same(rules["9.3"], "PEAK[u,d] = max(QM[u,h] for h in d) - min(CDAY[u,d], 0)")
    else:
        # LibreOffice saved that formula with ∧ in place of its =.
        assert "9.3" not in rules
        assert "paragraph 9" in said(result, "unreadable")


def test_mod_01_11_as_tracked_changes(tmp_path):
    shutil.copytree(LIBRARY.root / "clause_library" / "part-a", tmp_path / "clause_library" / "part-a")
    lesser = "<<Min {SMP_h, >>DOP_uh<<}>>"
    formula = [
        "If DQLF_uh ≤ AOLF_uh ≤ (DQLF_uh + TOLOGLF_uh) then",
        f"UNIMP_uh = TPD x {lesser} x (AOLF_uh – DQLF_uh)",
        "elseif (DQLF_uh – TOLUGLF_uh) ≤ AOLF_uh ≤ DQLF_uh then",
        "UNIMP_uh = TPD x Max {SMP_h, DOP_uh} x (AOLF_uh – DQLF_uh)",
        "elseif AOLF_uh > (DQLF_uh + TOLOGLF_uh) then",
        f"UNIMP_uh = TPD x {lesser} x TOLOGLF_uh +",
        "TPD x [AOLF_uh – (DQLF_uh + TOLOGLF_uh)] x",
        "[<<Min {>>DOP_uh – DOG_uh x |DOP_uh|<<, SMP_h – DOG_uh x |SMP_h|}>>]",
        "elseif AOLF_uh < (DQLF_uh – TOLUGLF_uh) then",
        "UNIMP_uh = - TPD x Max {SMP_h, DOP_uh} x TOLUGLF_uh –",
        "TPD x [(DQLF_uh – TOLUGLF_uh) – AOLF_uh] x",
        "[Max {DOP_uh + PUG_uh x |DOP_uh|, SMP_h + PUG_uh x |SMP_h|}]",
    ]
    opening = p("Uninstructed Imbalances are paid for thus:", properties=numbered(1))
    numbering = scheme(level(0, "decimal", "%1", 4), level(1, "decimal", "%1.%2", 151))
    path = docx(tmp_path, opening, *(p(typed(line)) for line in formula), numbering=numbering)
    result = semcode.import_file(path, root=tmp_path)
    assert [message.code for message in result.messages] == ["read-by"]
    assert [(edit["amend"], "replace" in edit) for edit in loaded(result)["edits"]] == [("4.151", True)] * 2
    approved = LIBRARY.version("part-a+Mod_01_11").code.clauses["4.151"]
    assert applied(tmp_path, result, "part-a")["4.151"].rule.structure() == approved.rule.structure()


def test_a_change_inside_an_equation_with_a_new_symbol(root):
    equation = m(
        "oMath", sub("FEE", "uh"), mr("="), mr("2", "del"), sub("RATE", "u", "ins"), "×", sub("QM", "uh")
    )
    terms = ["where", "(a) QM_uh is the Metered Quantity;", "++(b) RATE_u is the Fee Rate.++"]
    result = imported(root, "1.2 The fee is:", p(equation), *terms)
    assert list(loaded(result)["symbols"]) == ["RATE[u]"]
    assert same(applied(root, result)["1.2"].rule, "FEE[u,h] = RATE[u] * QM[u,h]")


def test_only_tracked_changes_are_carried_to_a_clause_that_reads_otherwise(root):
    result = imported(root, "1.1 The payment is:", "PAY_uh = <<QM_uh>>++QD_uh++ x Max {SMP_h, 0} + 7")
    assert re.search(r"document has `.*7` where the workspace has `.*5`", said(result, "before-differs"))
    assert same(applied(root, result)["1.1"].rule, "PAY[u,h] = QD[u,h] * max(SMP[h], 0) + 5")


def test_changes_that_do_not_fit_give_the_new_rule_and_say_so(root):
    result = imported(root, "1.2 The fee is:", "FEE_uh = 3 x <<QD_uh>>++SMP_h++")
    assert said(result, "untracked-change")
    assert same(applied(root, result)["1.2"].rule, "FEE[u,h] = 3 * SMP[h]")


def test_a_document_drafted_on_a_modification_requires_it(root):
    (folder := root / "rules" / "market").mkdir(parents=True)
    (folder / "First.yaml").write_text("title: First\nedits:\n- {amend: 1.2, replace: '2', with: '3'}\n")
    result = imported(root, "1.2 The fee is:", "FEE_uh = 3 x <<QM_uh>>++QD_uh++")
    assert loaded(result)["requires"] == ["First"]
    assert same(applied(root, result)["1.2"].rule, "FEE[u,h] = 3 * QD[u,h]")


def test_a_clause_that_the_workspace_lacks_is_inserted_with_its_earlier_rule(root):
    result = imported(root, "7.1 The levy is:", "LEVY_uh = <<2>>++4++ x QM_uh")
    clause = applied(root, result)["7.1"]
    assert same(clause.rule, "LEVY[u,h] = 4 * QM[u,h]")
    assert "2 * QM[u,h]" in clause.note


def test_an_inserted_clause_renumbers_no_other(root):
    result = imported(
        root,
        p("The payment is:", properties=numbered(0)),
        "PAY_uh = QM_uh x Max {SMP_h, 0} + 5",
        p(tracked("ins", "The levy is:"), properties=numbered(0), mark="ins"),
        p(typed("++LEVY_uh = 4 x QM_uh++"), mark="ins"),
        p("The fee is:", properties=numbered(0)),
        "FEE_uh = 2 x QM_uh",
    )
    assert "1.2 becomes 1.3" in said(result, "renumbered")
    assert list(applied(root, result)) == ["1.1", "1.1A", "1.2"]


def test_a_deleted_row_repeals_its_clause(root):
    result = imported(root, table(row("1.2", "The fee is:", typed("FEE_uh = 2 x QM_uh"), mark="del")))
    assert list(applied(root, result)) == ["1.1"]


def test_a_change_of_wording_is_an_edit_and_one_elsewhere_is_pointed_at(root):
    wording = "1.1 The payment is made each <<week>>++month++ as follows:"
    result = imported(root, "Draft <<1>>++2++", wording, "PAY_uh = QM_uh x Max {SMP_h, 0} + 5")
    assert loaded(result)["edits"] == [{"amend": "1.1", "replace_text": "week", "with_text": "month"}]
    assert "proposal.docx:1:" in said(result, "change-left-out")


@pytest.mark.parametrize(
    "formula",
    [
        p(typed("FEE_uh = 2 x QM_uh++ x (++")),
        p(typed("FEE_uh = 2 x QM_uh"), tracked("ins", "<w:r><w:drawing/></w:r>")),
        p(typed("<<FEE_uh = 2 x QM_uh>>"), tracked("ins", EQUATION_EDITOR)),
    ],
)
def test_a_change_that_cannot_be_read_gives_no_modification(root, formula):
    result = imported(root, "1.2 The fee is:", formula)
    assert (result.yaml, result.ok) == ("", False)
    assert "clause 1.2" in said(result, "unreadable-change")


def test_a_picture_amid_a_formula_does_not_cut_it_short(root):
    result = imported(root, "1.2 The fee is:", "FEE_uh = QM_uh", p("<w:r><w:drawing/></w:r>"), "+ SMP_h")
    assert (result.yaml, result.ok) == ("", False)


def test_terms_in_a_table_are_checked_against_the_formula(root):
    terms = table(row(typed("QM_uh"), "is the Metered Quantity"), row(typed("SMP_h"), "is the Price"))
    result = imported(root, "1.2 The fee is:", "FEE_uh = 2 x QM_uh", "where", terms)
    assert any("SMP" in message.text for message in result.messages)


def test_cases_written_with_then_behind_a_brace(root):
    rows = m("eqArr", m("e", "if ", sub("SMP", "h"), ">0 then ", sub("QM", "uh")), m("e", "else 0"))
    equation = m("oMath", sub("FEE", "uh"), "=", m("d", m("e", rows), begChr="{", endChr=""))
    rule = loaded(imported(root, "1.2 The fee is:", p(equation)))["clauses"]["1.2"]["rule"]
    assert same(rule, "FEE[u,h] = if SMP[h] > 0 then QM[u,h] else 0")


@pytest.mark.parametrize("opening", ["The fee is:", "3.1 The fee is:"])
def test_an_extract_with_no_number_or_another_finds_its_clause(root, opening):
    result = imported(root, opening, "FEE_uh = 2 x <<QM_uh>>++QD_uh++")
    assert same(applied(root, result)["1.2"].rule, "FEE[u,h] = 2 * QD[u,h]")


def test_another_clause_for_the_same_symbol_leaves_the_general_rule_alone(root):
    result = imported(root, "5.1 For some units the fee is:", "FEE_uh = 9 x <<QM_uh>>++QD_uh++")
    assert same(applied(root, result)["1.2"].rule, "FEE[u,h] = 2 * QM[u,h]")
