"""Made-up drafts, checked in their version. A finding is shown as its code and what it underlines."""

import re
import shutil
from pathlib import Path

import pytest
import yaml

import semcode
from importing.word.documents import docx, p, tracked
from semcode.api.authoring.import_file import import_modification
from semcode.code.workspace import Workspace
from semcode.memo import Memo

MARKET = Path(__file__).parent / "market"
WORKSPACE, MEMO = Workspace(MARKET), Memo()


@pytest.fixture
def read(tmp_path):
    def read(draft, workspace=WORKSPACE, version=None):
        path = draft if isinstance(draft, Path) else tmp_path / "draft.txt"
        if path is not draft:
            path.write_text(draft, encoding="utf-8")
        with MEMO.applied():
            modification, messages = import_modification(path, workspace, version)
        assert {one.location.file for one in messages if one.location} <= {str(path)}
        assert not re.search(r"`|\.yaml|at_least|not_held", "".join(map(str, messages)))
        return modification and yaml.load(modification.text, yaml.BaseLoader), messages

    return read


def shown(messages, severities=("error", "warning")):
    found = ((one.code, one.location) for one in messages if one.severity in severities and one.location)
    return [f"{code}: {place.text[place.column - 1 :][: place.width]}" for code, place in found]


@pytest.fixture(scope="module")
def library(checkout):
    return Workspace(checkout)


@pytest.mark.parametrize(
    ("draft", "severity", "finding"),
    [
        ("CIMBuγ = PIMBγ + (QMLFuγ − QEXuγ)", "error", "unit-mistake: (QMLFuγ − QEXuγ)"),
        (
            "If QMuγ > 0 then CTESTuγ = QMuγ × PTESTTARIFFuγ elseif QMuγ < 0 then CTESTuγ = 0",
            "warning",
            "uncovered: If",
        ),
        ("QMuγ = QMLFuγ / FCLAFuγ", "error", "cycle: QMLFuγ"),
        ("CIMBud = Σγ in b CIMBuγ", "warning", "wrong-range: Σγ in b CIMBuγ"),
        (
            "QEXuγ = QMLFuγ\nwhere:\n(a) QMLFuγ is the Loss-Adjusted Accepted Offer Quantity for Unit u.",
            "warning",
            "misnamed-term: QMLFuγ",
        ),
    ],
)
def test_faults_against_the_library(draft, severity, finding, read, library):
    _, messages = read(draft, library, "part-b")
    assert shown(messages) == shown(messages, [severity]) == [finding]


FAULTY = {
    "PAYuh = PMh × qMu": "unit-mistake: PMh × qMu",
    "$$PAY_{uh} = PM_h$$": "unit-mistake: PM_h",
    "PAYuh = PMh × qMuh": "wrong-subscript: qMuh",
    "PAYhu = PMh × QMuh": "wrong-subscript: PAYhu",
    "PAYuh = PMh × QMMuh": "unknown-symbol: QMMuh",
    "XAuu = qMu": "wrong-subscript: XAuu",
    "PAYud = PAYuh": "free-subscript: PAYuh",
    "PAYuh = Σu PMh × QMuh": "wrong-range: Σu PMh × QMuh",
    "PAYuh = Testinguh × PMh × QMuh": "type-mistake: Testinguh",
    "PAYuh = PAYuh + FEEuh": "cycle: PAYuh",
    "PAYuh = PMh × Max(QMuh, QMuh)": "redundant-term: QMuh",
    "XAuh = PAYuh + FEEuh\nXBuh = XAuh + FEEuh": "redundant-term: FEEuh",
    "XAuh = QMuh × SHAREuh\nXBuh = PMh × XAuh × SHAREuh": "redundant-term: SHAREuh",
    "SHAREuh = QMuh / |QLuh|": "division-by-zero: |QLuh|",
    "If PMh > QMuh then PAYuh = 1 else PAYuh = 0": "unit-mistake: QMuh",
    "If QMuh > 0 then PAYuh = 1 elseif QMuh > 0 then PAYuh = 2 else PAYuh = 0": "never-applies: elseif",
    "If QMuh ≥ 0 then PAYuh = 1 elseif QMuh ≤ 0 then PAYuh = 2": "overlap: elseif",
    "If Testinguh then FEEuh = 5": "uncovered: If",
    "2.1 PAYuh = PMh × QMuh\n2.2 PAYuh = FEEuh": "unordered-clauses: PAYuh",
    "PAYuh = PMh × QMuh\nPAYuh = FEEuh": "repeated-clause: PAYuh",
    "2.1 Notwithstanding paragraph 1.2:\nIf QMuh > 0 then XAuh = PAYuh": "uncovered: If",
    "2.1 Subject to K.25:\nXuh = PAYuh": "broken-reference: K.25",
    "2.1 Subject to paragraph K.25:\nXuh = PAYuh": "unknown-reference: K.25",
    "2.1 The Test Payment (FEEuh) is:\nPAYuh = PMh × QMuh": "misnamed-term: PAYuh",
    "2.1 The Test Payment (PAYuh) is:\nPAYuh = PMh × QMuh": "misnamed-term: PAYuh",
    "2.1 The Operator shall pay the greater of them:\nXuh = Min{PAYuh, FEEuh}": "contrary-wording: Min",
    "Xuh = FEEuh\nwhere FEEuh is the Storage Bonus for Unit u.": "misnamed-term: FEEuh",
    "Xuh = QLuh\nwhere QLuh is as calculated under paragraph 1.2.": "wrong-reference: QLuh",
    "XAuh = Min{|QMuh|, 0}": "redundant-term: |QMuh|",
    "(a) If QMuh > 0 then PAYuh = 1; and\n(b) If QMuh ≤ 5 then PAYuh = 2": "overlap: If",
    "If Xh > 0 then Yh = 1\nwhere:\nXh is the Extra.": "uncovered: If",
    "2.1 For each Unit Under Test:\nPAYuh = PMh × QMuh": "condition-in-wording: PAYuh",
    "2.1 Where the price is negative, it is:\nPAYuh = PMh × QMuh": "condition-in-wording: PAYuh",
    "If QMuh > 5 MW then PAYuh = 1 else PAYuh = 0": "unit-mistake: 5",
    "2.1 It is 3 per cent of the payment:\nXuh = 0.3 × PAYuh": "contrary-wording: 0.3",
    "PAYud = 90% × Σh in b PAYuh": "wrong-range: Σh in b PAYuh",
    "2.1 Notwithstanding paragraph 1.1:\nPAYuh = 0 when Testinguh": "wrong-reference: PAYuh",
    "Xuh = QMuh\nwhere QMuh is the Energy Payment of Unit u.": "misnamed-term: QMuh",
    "1.2 Xuh = QMuh": "renumbered: Xuh",
    "2.1 The Daily Energy Payment (PAYud) is:\nXud = Σh in d PAYuh": "misnamed-term: Xud",
    "Xuh = QMuh\nWhere\n• QMuh – Energy Payment": "misnamed-term: QMuh",
    "XA(u,h) = QM(u,h)\n\nTerm | Meaning | Unit\nQM | Metered Quantity | MW": "listed-unit: QM",
    "2.1 The Standby Payment (STuh) is:\nSTuh = PMh × qMu": "unusual-unit: STuh",
    "Xuh = QMuh\nwhere QMuh is the Metered Quantity in MW.": "listed-unit: QMuh",
    "XAuh = PMh × MAXu\nwhere XAuh is the Sum, in €; PMh is a price; MAXu is the Top (MW).": (
        "unit-mistake: PMh × MAXu"
    ),
    "PAYuh = Ru × QMuh + Ru × PMh\nwhere Ru is a rate; QMuh is so; PMh is so.": "unit-mistake: Ru × PMh",
}


@pytest.mark.parametrize("draft", FAULTY)
def test_one_fault_is_reported_once(draft, read):
    assert shown(read(draft)[1]) == [FAULTY[draft]]


@pytest.mark.parametrize(
    "draft",
    [
        "If Testinguh and Fuelu = Gas then FEEuh = 6 elseif not Testinguh then FEEuh = 0",
        "If Fuelu = Gas then PAYuh = 1 else PAYuh = 0",
        "Xud = FAud × Σh in b PAYuh\nwhere FAud is the Part; and PAYuh is the Energy Payment (€).",
        "Xuh = Ru × QMuh\nwhere Ru is the Rate in Period h; and QMuh is the Metered Quantity.",
        "qAuh = QMuh / (2 × LENGTH)",
        "Insert new paragraph 9.9\nIt is 3 per cent more:\nXuh = 1.03 × PAYuh",
        "Xuh = QMuh − QMu(h-1)\nwhere:\n(a) QMuh is as metered;\n(b) QMu(h-1) is as metered before.",
        "Xuh = PAYuh + FEEuh\nwhere PAYuh is the Energy Payment, and FEEuh is the Test Payment.",
        "qAuh = QMuh / Max{LENGTH, Σh' in d LENGTH × SHAREuh'}",
        "(a) PAYuh = 1 if QMuh > 0;\n(b) PAYuh = 2 if QMuh < 0; or\n(c) PAYuh = 0 otherwise.",
        "(i) If QMuh > 0 then PAYuh = 1\n(ii) Otherwise PAYuh = 0",
        "Xud = Σh in d FEEuh\nwhere:\n(a) FEEuh is as before; and\n(b) Σh is a summation over Periods.",
        "Xuh = QOuh\nwhere:\nXuh is the Extra;\nQOuh is the Other.\nThis is all.",
        "XAuh = QMuh × QMuh - QOuh × QOuh\nwhere QOuh is the Other; and QMuh is the Metered Quantity.",
        "Xud = Σh in d Xuh\nXuh = PAYuh\nPAYud = Xud",
        "Xuh = QOuh\nwhere QOuh is the Metered Quantity for the day before.",
    ],
)
def test_a_sound_draft_has_no_finding(draft, read):
    modification, messages = read(draft)
    assert modification["edits"]
    assert shown(messages) == []


def test_a_fault_in_another_clause_is_shown_at_its_cause(read):
    _, messages = read("Xuh = PAYuh\nSIZEuh = |QMuh| + qMu × LENGTH")
    assert shown(messages) == ["division-by-zero: SIZEuh"]
    assert any("gives clause 1.6 a fault" in one.text for one in messages)


def test_no_faulty_formula_hides_another(read):
    formulas = ["PAYuh = PMh × , QMuh", "XAuh = Testinguh + 1", "If XAuh > 0 then XBuh = 1", "QMuh = QLuh"]
    modification, messages = read("\n".join(f"2.{n} So:\n{one}" for n, one in enumerate(formulas, 1)))
    assert modification is None
    assert shown(messages) == ["stray-sign: ,", "type-mistake: Testinguh", "uncovered: If", "cycle: QLuh"]


def test_a_superseded_formula_is_checked_too(read):
    modification, messages = read("1.2 Before:\nPAYuh = PMh\n1.2 After:\nPAYuh = FEEuh")
    assert [edit["with"] for edit in modification["edits"]] == ["FEE[u,h]"]
    assert shown(messages) == ["unit-mistake: PMh", "repeated-clause: PAYuh"]


def _on_one_line(edit):
    return {"rule": " ".join(edit["rule"].split())} if "rule" in edit else {}


@pytest.mark.parametrize(
    ("draft", "edit"),
    [
        ("9.9 PAYuh = PMh × QMuh", {"amend": "1.2", "replace": "QL[u,h]", "with": "QM[u,h]"}),
        (
            "1.2 Proposed:\nPAYuh = PMh × QMuh\n1.2 At present:\nPAYuh = PMh × QLuh",
            {"amend": "1.2", "replace": "QL[u,h]", "with": "QM[u,h]"},
        ),
        (
            "1.1A For the purposes of paragraph 1.2 only:\nQLuh = QMuh",
            {"insert": "1.1A", "for_purposes_of": ["1.2"], "rule": "QL[u,h] = QM[u,h]"},
        ),
        (
            "Xuh = Min{PMh, €500/MWh} × Max{QMuh − 2 megawatt hours, 0} + 5 euro",
            {"insert": "X", "rule": "X[u,h] = min(PM[h], 500) * max(QM[u,h] - 2, 0) + 5"},
        ),
        (
            "Xud = Σh in d where Max{QMuh, 0} > 1 (PAYuh + 1) − 2",
            {
                "insert": "X",
                "rule": "X[u,d] = sum(PAY[u,h] + 1 for h in d where max(QM[u,h], 0) > 1) - 2",
            },
        ),
        (
            "PAYuh = 0 when Testinguh",
            {"insert": "PAY", "notwithstanding": ["1.2"], "rule": "PAY[u,h] = 0 when Testing[u,h]"},
        ),
        (
            "1.2A Notwithstanding paragraph 1.2:\nIf Testinguh then PAYuh = 0",
            {"insert": "1.2A", "notwithstanding": ["1.2"], "rule": "PAY[u,h] = 0 when Testing[u,h]"},
        ),
    ],
)
def test_which_edit_a_formula_makes(draft, edit, read):
    modification, messages = read(draft)
    [made] = modification["edits"]
    assert {key: value for key, value in made.items() if key != "text"} | _on_one_line(made) == edit
    assert shown(messages) == []


def test_a_text_that_changes_nothing_is_no_modification(read):
    modification, messages = read("PAYuh = PMh × QLuh")
    assert (modification, shown(messages)) == (None, [])


def test_new_symbols_are_declared_so_that_the_file_checks(tmp_path):
    draft = tmp_path / "draft.txt"
    draft.write_text(
        "BIGuh = QMuh > TOPu and not OFFu\nIf BIGuh then BONUSuh = RATEu × TOPu else BONUSuh = 0\nwhere:\n"
        "(a) RATEu is the Rate, expressed in euro per MWh;\n(b) TOPu is the Top;\n(c) OFFu is the Opt Out.",
        encoding="utf-8",
    )
    written = semcode.import_file(draft, root=MARKET).yaml
    declared = {
        key: one.get("unit") or one["type"] for key, one in yaml.safe_load(written)["symbols"].items()
    }
    assert declared == {
        "BIG[u,h]": "boolean",
        "OFF[u]": "boolean",
        "TOP[u]": "MWh",
        "RATE[u]": "EUR/MWh",
        "BONUS[u,h]": "EUR",
    }
    root = shutil.copytree(MARKET, tmp_path / "market")
    (root / "clause_library/market/new.yaml").write_text(written, encoding="utf-8")
    assert [one.code for one in semcode.check(root=root) if one.severity != "note"] == []


def test_a_unit_that_cannot_be_told_is_noted(read):
    modification, messages = read("Xuh = Ru × QMuh\nwhere Ru is the Rate; and QMuh is the Metered Quantity.")
    assert shown(messages, ["note"]) == ["unknown-unit: Xuh", "unknown-unit: Ru"]
    assert not any("unit" in symbol for symbol in modification["symbols"].values())


@pytest.mark.parametrize(
    "sign", [["+"], [tracked("del", "×"), tracked("ins", "+")]], ids=["plain", "tracked"]
)
def test_a_fault_in_word_is_shown_in_its_paragraph(sign, read, tmp_path):
    modification, messages = read(docx(tmp_path, p("1.2 It is:"), p("PAYuh = PMh ", *sign, " QLuh")))
    assert modification["edits"][0]["amend"] == "1.2"
    assert (shown(messages), messages[0].location.line) == (["unit-mistake: QLuh"], 2)


def test_an_unreadable_tracked_change_does_not_hide_another(read, tmp_path):
    first, second = (
        p("QLuh = QMuh × ", tracked("ins", ", "), "0.98"),
        p("PAYuh = PMh", tracked("del", " × QLuh")),
    )
    modification, messages = read(docx(tmp_path, p("1.1 It is:"), first, p("1.2 It is:"), second))
    assert modification is None
    assert {"stray-sign: ,", "unit-mistake: PMh"} <= set(shown(messages))


def test_a_citation_of_a_deleted_clause_is_shown_at_the_deletion(read, tmp_path):
    deleted = [p(tracked("del", text), mark="del") for text in ("1.3 It is:", "PAYud = Σh in d PAYuh")]
    _, messages = read(docx(tmp_path, p("1.2 It is:"), p("PAYuh = PMh × QLuh"), *deleted))
    [found] = [one for one in messages if one.code == "broken-reference"]
    assert found.location.line in (3, 4)
    assert "clause 1.6" in found.text


def test_a_new_formula_for_an_exception_keeps_its_condition(read, library):
    draft = "5.184 For a Generator Unit that is Under Test, it is:\nEAuh = 0"
    modification, messages = read(draft, library, "part-a")
    [edit] = modification["edits"]
    assert (edit["amend"], edit["with"], shown(messages)) == ("5.184", "0", [])


LISTED = "qAuh = QMuh / LENGTH × (1 + UP)\nwhere:\n(a) QMuh is so;\n(b) UP is set at 10%; and\n"


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("set at 0.25.", "0.25"),
        ("which is 0.25 h", "0.25"),
        ("set at 0.5", None),
        ("equal to 1 if it rains", None),
    ],
)
def test_a_value_in_the_list_of_terms_is_taken(words, value, read):
    modification, messages = read(f"{LISTED}(c) LENGTH is the Period Length, {words}")
    values = {key: entry.get("value") for key, entry in modification["symbols"].items()}
    assert (values["UP"], values.get("LENGTH")) == ("0.1", value)
    assert shown(messages) == (["listed-value: LENGTH"] if value else [])


def test_a_tracked_value_is_a_modification(read, tmp_path):
    entry = p("where LENGTH is the Period Length, set at ", tracked("del", "0.5"), tracked("ins", "0.25"))
    others = p("QMuh is as metered; qMu is the Maximum Output.")
    draft = docx(tmp_path, p("1.5 It is:"), p("SIZEuh = Max{QMuh, qMu × LENGTH, 1}"), entry, others)
    modification, messages = read(draft)
    assert (modification["symbols"], shown(messages)) == ({"LENGTH": {"value": "0.25"}}, [])


def test_new_words_that_limit_an_unchanged_formula_are_pointed_at(read, tmp_path):
    words = p("1.6 Subject to paragraph 1.3", tracked("ins", ", except for wind"), ".")
    _, messages = read(docx(tmp_path, words, p("SHAREuh = QMuh / SIZEuh")))
    assert [one.code for one in messages if one.severity != "note"] == ["condition-in-wording"]


def test_a_template_with_styles_like_ours_is_a_draft_by_hand(read, tmp_path):
    styles = '<w:style w:styleId="H"><w:name w:val="Clause Heading"/></w:style>'
    heading = p("1.2 Energy Payment", properties='<w:pStyle w:val="H"/>')
    terms = p("where PMh is the Market Price; QMuh is the Metered Quantity.")
    modification, messages = read(docx(tmp_path, heading, p("PAYuh = PMh × QMuh"), terms, styles=styles))
    assert ("symbols" in modification, len(modification["edits"]), shown(messages)) == (False, 1, [])


def test_a_percentage_divided_by_100_leaves_the_unit_as_it_was(read):
    draft = "Xuh = PAYuh × TAX / 100\nwhere PAYuh is the Energy Payment; TAX is the Tax Rate, in %."
    modification, messages = read(draft)
    assert ("%" in modification["symbols"]["X[u,h]"].get("unit", ""), shown(messages)) == (False, [])
