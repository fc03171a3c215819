"""How clauses read, and the `render` command."""

import re
from dataclasses import replace

import pytest

import semcode
from semcode.code.symbol_usage import keys_read
from semcode.code.workspace import Workspace
from semcode.render.legal.from_rules.clauses import build_clause, build_document
from semcode.render.legal.model.document import (
    Clause,
    Document,
    Formula,
    LetteredList,
    Paragraph,
    Table,
)
from semcode.render.legal.model.maths_widths import INDENT, PAGE_WIDTH, width
from semcode.render.legal.model.parts import walk
from semcode.render.legal.writers.formats import WRITERS, writer_for


@pytest.fixture(scope="module")
def library(checkout):
    return Workspace(checkout)


@pytest.fixture(scope="module")
def sample(checkout):
    return Workspace(checkout / "tests" / "constructs").code("sample")


@pytest.fixture(scope="module")
def every_clause(library):
    """Each different text that a clause has under any Modification."""
    names = [
        f"{code}{more}"
        for code in library.codes
        for more in ("", *map("+{}".format, library.modifications(code)))
    ]
    codes = (library.version(name).code for name in names)
    return tuple(dict.fromkeys(build_clause(code, number) for code in codes for number in code.clauses))


def said(part):
    return "".join(one.text for one in walk(part) if isinstance(getattr(one, "text", None), str))


def parts(part, kind):
    return [one for one in walk(part) if isinstance(one, kind)]


@pytest.mark.parametrize(
    "ending", [pytest.param(one, marks=pytest.mark.slow if one in ("docx", "pdf") else ()) for one in WRITERS]
)
def test_every_clause_is_written_under_every_modification(every_clause, ending):
    assert len(every_clause) > 150
    assert len(writer_for(ending)(Document("Title", "", "", every_clause))) > 100 * len(every_clause)


def test_every_line_fits_the_page(every_clause):
    lines = [line for clause in every_clause for formula in parts(clause, Formula) for line in formula.lines]
    assert max(INDENT * line.indent + width(line.terms) for line in lines) <= PAGE_WIDTH + 1


def test_the_where_list_has_every_symbol_that_a_clause_reads(library, sample):
    for code in (library.code("part-a"), library.code("part-b"), sample):
        for clause in (one for one in code.clauses.values() if one.rule):
            items = parts(build_clause(code, clause.number), LetteredList)[-1].items
            links = (getattr(part, "link", None) for item in items for part in walk(item.text[0]))
            assert keys_read(code, clause) <= {link.target for link in links if link}


def test_terms_come_in_order_with_their_indices_unit_and_paragraph(library):
    (terms,) = parts(build_clause(library.code("part-a"), "4.151"), LetteredList)
    entries = {said(item.text[0]).split("u,h")[0]: said(item) for item in terms.items}
    assert list(entries)[:6] == ["DQLF", "AOLF", "TOLOGLF", "UNIMP", "TPD", "SMPh"]
    assert entries["DOP"] == (
        "DOPu,h is the Dispatch Offer Price for Generator Unit u in Trading Period h, expressed in EUR/MWh, "
        "calculated under paragraph “Dispatch Offer Price”, subject to paragraph 5.183;"
    )


def test_an_exception_is_cited_only_where_it_bears(library):
    assert "5.183" not in said(build_clause(library.code("part-a"), "ConstraintPayment"))


def test_an_exception_says_what_it_overrides(sample):
    assert "Notwithstanding paragraph 9.1, the " in said(build_clause(sample, "9.2"))
    assert "For the purposes of paragraph 9.6 only, the " in said(build_clause(sample, "9.5"))


def test_the_opening_sentence_is_made_unless_the_author_wrote_one(library):
    code = library.code("part-a")
    assert said(build_clause(code, "LossAdjustedOutput").blocks[0]) == (
        "The Loss-Adjusted Actual Output (AOLFu,h) for each Generator Unit u in each Trading Period h "
        "shall be calculated as follows:"
    )
    assert "shall be calculated" not in said(build_clause(code, "4.140"))


def test_a_decision_table_is_a_table(library):
    (table,) = parts(build_clause(library.code("part-a"), "5.18"), Table)
    assert [said(cell) for cell in table.rows[1].cells] == ["PPMG or VPMG", "Any", "Any", "ScheduledMSQu,h"]
    assert [said(cell) for cell in table.rows[3].cells] == ["VPTG", "No", "Any", "AOu,h"]


def test_no_construct_is_left_as_source_code(sample):
    blocks = (block for clause in parts(build_document(sample), Clause) for block in clause.blocks)
    text = " ".join(said(block) for block in blocks if not hasattr(block, "label"))
    assert not re.findall(r"trajectory from|step up|\[u|<=|!=|\*|undefined", text)
    for words in ("it rises at", "it waits for 6 minutes", "is an unbroken run", "the practice is to use 0"):
        assert words in text


def test_wording_keeps_its_paragraphs_but_not_its_line_ends(sample):
    clause = replace(sample.clauses["1.1"], rule=None, text="It is\npaid:\n(a) early; or\n(b) late.")
    paragraphs = parts(build_clause(replace(sample, clauses={"1.1": clause}), "1.1"), Paragraph)
    assert list(map(said, paragraphs)) == ["It is paid:", "(a) early; or", "(b) late."]


@pytest.mark.parametrize("ending", WRITERS)
def test_the_same_input_gives_the_same_bytes(shop, ending):
    files = [shop / f"{name}.{ending}" for name in ("one", "two")]
    for file in files:
        semcode.write_document("shop", out=file)
    assert files[0].read_bytes() == files[1].read_bytes()


def test_the_command_writes_chosen_clauses_under_a_notice(cli, checkout, tmp_path):
    out = tmp_path / "code.md"
    assert cli("render", "part-a", "--clause", "4.151", "--out", out, "--root", checkout).code == 0
    text = out.read_text()
    assert "not the official Code" in text
    assert re.findall("^## .*", text, re.M) == ["## 4.151 Payments for Uninstructed Imbalances"]


def test_a_redline_of_no_change_says_so(cli, shop):
    assert cli("render", "shop", "--against", "shop", "--out", "same.md").code == 0
    assert "There is no change" in (shop / "same.md").read_text()


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["--out", "code.rtf"], 2, ".docx"),
        (["--out", "code.md", "--clause", "99"], 1, "has no clause 99"),
        (["--out", "code.md", "--against", "shop+Nothing"], 1, "Nothing"),
        (["--out", "absent/code.md"], 1, "there is no folder"),
    ],
)
def test_a_wrong_call_writes_nothing(cli, shop, arguments, code, words):
    call = cli("render", "shop", *arguments)
    assert (call.code, words in call.err, list(shop.glob("code.*"))) == (code, True, [])
