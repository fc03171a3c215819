"""A rendered document that someone then edits in Word, with Track Changes on."""

import re
import zipfile

import pytest
import yaml

import semcode
from importing.rendered.redlines import MARKET, amended, findings, read
from importing.word.documents import BY, p, run, tracked
from importing.word.test_import import typed
from semcode.language.printer import unparse


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    path = tmp_path_factory.mktemp("rendered") / "clauses.docx"
    semcode.write_document("market", out=path, clauses=["1.1", "1.2", "1.4"], root=MARKET.root)
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


@pytest.fixture
def edited(document, tmp_path):
    def edit(*changes):
        body = document["word/document.xml"]
        for change in changes:
            body = change(body)
        assert body != document["word/document.xml"]
        with zipfile.ZipFile(tmp_path / "edited.docx", "w") as archive:
            for name, content in (document | {"word/document.xml": body}).items():
                archive.writestr(name, content)
        return read(MARKET, tmp_path / "edited.docx")

    return edit


def retype(old, new):
    """The first place where the words still stand."""
    struck = tracked("del", *old.partition(" "))
    change = f"</w:t></w:r>{struck}{tracked('ins', run(new))}<w:r><w:t>"
    return lambda body: body.replace(old, change, 1)


def retype_number(old, new):
    def change(found):
        return f"<w:del {BY}>{found[0]}</w:del><w:ins {BY}>{found[0].replace(f'>{old}<', f'>{new}<')}</w:ins>"

    return lambda body: re.sub(rf"<m:r>(?:(?!<m:r>).)*?>{old}</m:t></m:r>", change, body, count=1)


def add_after(words, *lines):
    added = "".join(p(tracked("ins", typed(line)), mark="ins") for line in lines)
    return lambda body: re.sub(rf"{re.escape(words)}.*?</w:p>", lambda found: found[0] + added, body, count=1)


def entries(imported):
    return yaml.load(imported.yaml, yaml.BaseLoader)


def test_a_number_in_an_equation(edited):
    imported = edited(retype_number("2", "3"))
    assert entries(imported)["edits"] == [{"amend": "1.2", "replace": "2 * FEE", "with": "3 * FEE"}]
    assert findings(imported) == []


def test_a_parameter_in_the_list_of_terms(edited):
    imported = edited(retype("set at 0.25", "set at 0.4"))
    assert (entries(imported)["symbols"], findings(imported)) == ({"FEE": {"value": "0.4"}}, [])


def test_one_entry_of_several_is_followed_and_the_others_pointed_at(edited):
    imported = edited(retype("expressed in MWh", "expressed in kWh"))
    assert (entries(imported)["symbols"], findings(imported)) == (
        {"Q[u,h]": {"unit": "kWh"}},
        ["terms-differ"],
    )


def test_a_new_clause_typed_by_hand(edited):
    lines = ["1.2B The levy is:", "LEVY_uh = TAX_u x CHARGE_uh", "where", "(a) TAX_u is the Tax Rate for u."]
    imported = edited(add_after("taken as false", *lines))
    code = amended(MARKET, imported)
    assert unparse(code.clauses["1.2B"].rule) == "LEVY[u,h] = TAX[u] * CHARGE[u,h]"
    assert (code.clauses["1.2B"].text, code.symbols["TAX[u]"].title) == ("The levy is:", "Tax Rate")


def test_words_added_to_a_generated_sentence_become_wording(edited):
    imported = edited(retype("The Fee Charge (", "The weekday Fee Charge ("))
    assert entries(imported)["edits"][0]["text"].startswith("The weekday Fee Charge (CHARGE")


def test_a_changed_citation_is_pointed_at(edited):
    imported = edited(retype_number("2", "3"), retype("1.4", "1.3"))
    assert findings(imported) == ["change-left-out"]


def test_another_symbols_name_is_pointed_at(edited):
    assert findings(edited(retype("is the Market Fee", "is the Reserve Price"))) == ["misnamed-term"]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ([add_after("set at 0.25", "This does not apply on Sundays.")], "change-left-out"),
        ([retype("set at 0.25", "set at 0.25, but not on Sundays")], "bad-value"),
        ([retype("not less than 0", "not less than 1")], "out-of-range"),
        ([retype("expressed in MWh", "expressed in MWh, capped at 5")], "change-left-out"),
        (
            [retype("calculated under paragraph ", "calculated under paragraph 1.1 and doubled by ")],
            "change-left-out",
        ),
        (
            [
                retype(", expressed in MWh", ", expressed in kWh"),
                retype(", expressed in MWh", ", expressed in J"),
            ],
            "terms-differ",
        ),
        ([retype_number("2", "2 (")], "unreadable-change"),
        ([retype("Any", "Anything at all")], "unreadable-change"),
        ([add_after("taken as false", "1.3 The levy is:", "LEVY_uh = 2")], "repeated-clause"),
    ],
)
def test_a_change_that_would_make_no_sound_edit_is_no_success(edited, changes, code):
    imported = edited(retype("at the Market Price", "at that price"), *changes)
    errors = [message for message in imported.messages if message.severity == "error"]
    assert (imported.yaml, code in [message.code for message in errors]) == ("", True)
    assert errors[0].location.file.endswith("edited.docx")


def test_a_change_to_the_notice_is_pointed_at(edited):
    notice = retype("has no legal effect", "is for wind units")
    assert findings(edited(notice, retype_number("2", "3"))) == ["change-left-out"]


def test_a_value_that_a_file_of_clauses_cannot_hold_is_pointed_at(edited):
    assert findings(edited(lambda body: body.replace("set at 0.25", "set at 0.4"))) == ["untracked-change"]
