"""`review` on the small made-up shop, where every amount can be worked out by hand.

Each unit has two periods. A's quantities come to 100.25 MWh, and B's to 1.
"""

import zipfile
from decimal import Decimal
from pathlib import Path

import pytest

import semcode
from semcode.api.reviewing import submission
from semcode.impact.rule_changes import changes

NO_FEE = "title: No fee\nedits:\n  - amend: 1\n    replace: FEE\n    with: 0 * FEE\n"
DOUBLED = "PAY[u,h] = Q[u,h] * P[h] - 2 * FEE"
PRICE_PLUS_QUANTITY = "PAY[u,h] = Q[u,h] * (P[h] + Q[u,h]) - FEE"


@pytest.fixture
def blank_papers(monkeypatch):
    """Spares the tests that read no paper the time that it takes to write one."""
    monkeypatch.setattr("semcode.api.reviewing.review.writer_for", lambda ending: lambda paper: b"paper")
    monkeypatch.setattr("semcode.api.reviewing.review._report", lambda *found: b"report")


def review(name, text, **options):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return semcode.review(name, **{"out": "out", **options})


def copy_with(rule):
    path = semcode.start_draft("shop", "Mine", clause="1")
    return path.read_text(encoding="utf-8").replace("PAY[u,h] = Q[u,h] * P[h] - FEE", rule)


FORMS = {
    "Modification": ("a.yaml", lambda rule: f"title: Mine\nedits:\n  - amend: 1\n    rule: {rule}\n"),
    "topic": ("a.yaml", lambda rule: f"clauses:\n  1:\n    rule: {rule}\n"),
    "unnumbered topic": ("a.yaml", lambda rule: f"clauses:\n  PAY:\n    rule: {rule}\n"),
    "copy": ("drafts/shop/Mine.yaml", copy_with),
    "pasted text": ("a.txt", lambda rule: "\n" + rule.replace("[u,h]", "_uh").replace("[h]", "_h")),
}


def differences(found):
    return {row["unit"]: row["difference"] for row in found.amounts[0].to_arrow().to_pylist()}


def names(folder="out"):
    return sorted(path.name for path in Path(folder).glob("*"))


def rule_files():
    return {
        path: path.read_bytes() for part in ("clause_library", "rules") for path in Path(part).glob("*/*")
    }


def test_the_command_gives_everything_and_does_each_piece_once(shop, cli, monkeypatch):
    proofs, prove = [], changes.clause_finding
    monkeypatch.setattr(changes, "clause_finding", lambda *given: proofs.append(given) or prove(*given))
    semcode.write_document("shop+Rebate", against="shop", out="my draft (2).docx")
    before = rule_files()
    call = cli("review", "my draft (2).docx", "--data", "data", "--target", "PAY", "--out", "new/out")
    assert call.code == 0, call.err
    assert "differs     Clause 1 is changed" in call.out
    assert call.out.split()[-1] == "0.50"  # A rebate of 0.125 in each of four rows.
    assert names("new/out") == ["my_draft_2-proposal.docx", "my_draft_2-report.html", "my_draft_2.yaml"]
    report = Path("new/out/my_draft_2-report.html").read_text(encoding="utf-8")
    paper = zipfile.ZipFile("new/out/my_draft_2-proposal.docx").read("word/document.xml").decode()
    assert all("0.50" in text and "It computes differently" in text for text in (report, paper))
    assert len(proofs) == 1
    assert rule_files() == before


@pytest.mark.usefixtures("shop", "blank_papers")
class TestEachForm:
    @pytest.mark.parametrize("form", ["unnumbered topic", "copy", "pasted text"])
    def test_a_sound_draft_gives_the_money_by_unit(self, form):
        name, write = FORMS[form]
        found = review(name, write(DOUBLED), data="data")
        assert (found.ok, found.faults, found.verdicts) == (True, (), {"1": "differs"})
        assert differences(found) == {"A": -1, "B": -1}

    @pytest.mark.parametrize("form", ["Modification", "topic", "copy", "pasted text"])
    def test_a_fault_is_at_its_place_and_stops_the_money(self, form):
        name, write = FORMS[form]
        found = review(name, text := write(PRICE_PLUS_QUANTITY), data="data")
        [fault] = found.faults
        assert (fault.code, Path(fault.location.file).name) == ("unit-mistake", Path(name).name)
        assert "+ Q" in text.splitlines()[fault.location.line - 1]
        assert (found.ok, found.amounts) == (False, ())


@pytest.mark.usefixtures("shop", "blank_papers")
class TestNamesAndFiles:
    def test_a_modification_in_the_workspace_keeps_its_id(self):
        found = semcode.review("rules/shop/Rebate.yaml", data="data", target="PAY", out="out")
        assert differences(found) == {"A": Decimal("0.25"), "B": Decimal("0.25")}
        assert Path("out/Rebate.yaml").read_bytes() == Path("rules/shop/Rebate.yaml").read_bytes()

    def test_a_file_named_as_a_modification_can_build_on_it(self):
        text = "title: More\nrequires: [Rebate]\nsymbols:\n  REBATE: {value: 0.5}\n"
        found = review("rebate.yaml", text, data="data", target="PAY")
        assert found.amounts[0].columns[1:3] == ("shop+Rebate", "shop+Rebate+rebate_2")
        assert differences(found) == {"A": Decimal("0.75"), "B": Decimal("0.75")}

    @pytest.mark.parametrize(("stem", "id"), [("a+b@c", "a_b_c"), ("#", "Draft"), (".hidden", "hidden")])
    def test_any_name_gives_an_id(self, stem, id, shop):
        assert submission.free_id(Path(f"{stem}.yaml"), submission.Workspace(shop)) == id

    @pytest.mark.parametrize("form", ["Modification", "topic"])
    def test_the_draft_is_never_overwritten(self, form):
        found = review("out/a.yaml", text := FORMS[form][1](DOUBLED))
        assert Path("out/a.yaml").read_text(encoding="utf-8") == text
        assert "amend: 1" in found.files[0].read_text(encoding="utf-8")

    def test_a_failed_review_leaves_no_earlier_files(self):
        assert len(review("a.yaml", NO_FEE).files) == 3
        found = review("a.yaml", NO_FEE.replace("0 * FEE", "0 * * FEE") + "  - repeal: 9\n")
        assert [fault.location.line for fault in found.faults] == [5, 6]
        assert names() == []

    @pytest.mark.parametrize("out", ["rules/shop", "clause_library/shop/new", "data", "data/units.csv/under"])
    def test_a_folder_of_rules_or_data_is_refused(self, out):
        with pytest.raises(semcode.Refusal, match="a folder of its own"):
            review("a.yaml", NO_FEE, data="data", out=out)


@pytest.mark.usefixtures("shop", "blank_papers")
class TestWhatCanStillBeGiven:
    def test_refused_data_leaves_the_faults_and_verdicts(self, cli):
        Path("a.yaml").write_text(NO_FEE)
        Path("data/prices.csv").write_text("period,P\n2024-06-01T22:30:00Z,twenty\n")
        call = cli("review", "a.yaml", "--data", "data", "--out", "out")
        assert call.code == 1
        assert "Faults: none" in call.out
        assert "differs     Clause 1 is changed" in call.out
        assert "prices.csv:2" in call.err
        assert Path("out/a-report.html").read_bytes() == b"paper"

    def test_a_failed_example_is_a_fault(self):
        example = "examples:\n  - source: Made up\n    given: {Q: 2, P: 10}\n    expect: {PAY: 19}\n"
        found = review("a.yaml", NO_FEE + example, data="data")
        assert [Path(fault.location.file).name for fault in found.faults] == ["a.yaml"]
        assert (found.verdicts, found.amounts, len(found.files)) == ({"1": "differs"}, (), 3)

    def test_a_false_claim_in_a_copy_is_at_its_line(self):
        text = copy_with(DOUBLED) + "claims:\n- never lowers PAY\n"
        [fault] = review("a.yaml", text).faults
        assert (fault.code, fault.location.line) == ("false-claim", len(text.splitlines()))

    def test_a_change_of_wording_has_no_money_and_no_fault(self):
        found = review("a.yaml", "title: Words\nedits:\n  - amend: 1\n    text: It is paid.\n", data="data")
        assert (found.ok, found.verdicts, found.amounts) == (True, {"1": "equivalent"}, ())

    def test_a_draft_that_changes_nothing_says_so(self):
        assert [fault.code for fault in review("a.txt", "Exports_uh = Q_uh > 0").faults] == ["no-change"]


@pytest.mark.usefixtures("blank_papers")
def test_the_code_is_told_from_the_names_in_the_file(shop):
    other = shop / "clause_library" / "other"
    other.mkdir()
    (other / "code.yaml").write_text("format: 1\ntimezone: UTC\n")
    assert "as shop+a" in str(review("a.yaml", NO_FEE))
    [fault] = review("b.yaml", "title: Vague\nsymbols:\n  Z: {value: 7}\n").faults
    assert fault.mend == "Name one with --version: other or shop."
