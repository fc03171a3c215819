import time
from io import BytesIO
from zipfile import ZipFile

import pytest

from render.legal.writers.word.accept_reject import (
    accept_all,
    find,
    name_of,
    opened,
    outline,
    part_of,
    reject_all,
    text_of,
)
from semcode.render.legal.model.document import (
    Cell,
    Clause,
    Document,
    Formula,
    Heading,
    InlineMaths,
    Item,
    LetteredList,
    Note,
    Paragraph,
    Row,
    Table,
    Text,
    prose,
)
from semcode.render.legal.model.maths import (
    Case,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Name,
    Number,
    Sign,
    Subscripted,
    Words,
)
from semcode.render.legal.model.parts import Change, Link, Mark, with_mark
from semcode.render.legal.writers.word.writer import write

NEW, OLD = Mark(Change.INSERTED, "Mod_1"), Mark(Change.DELETED, "Mod_2")
A, B, H = Name("A"), Name("B"), Name("h", italic=True)
OTHERWISE = Case((Number("0"),), (Words("otherwise"),))
STRUCTURES = {
    "A<sub h>": Subscripted((A,), (H,)),
    "<num A><den B>": Fraction((A,), (B,)),
    "|A|": Fenced("|", "|", (A,)),
    "<nary <sub h>A>": LargeOperator("∑", (H,), (A,)),
    "Max<lim h>A": LargeOperator("Max", (H,), (A,)),
    "{<mr 0otherwise>": Cases((OTHERWISE,)),
}


def written(*blocks):
    return write(Document("Title", "Subtitle", "Notice", blocks))


def texts(body):
    return [text for _, text in outline(body) if text]


def row(*cells):
    return Row(tuple(Cell(prose(cell)) for cell in cells))


def items(*words):
    return LetteredList(tuple(Item(prose(word)) for word in words))


EVERYTHING = Clause(
    "1.1",
    prose("Fee"),
    (
        Paragraph(prose("See ", Text("1.1", True, True, Link("clause", "1.1")), ":")),
        Formula((A, Sign("="), *STRUCTURES.values())),
        LetteredList((Item(prose(InlineMaths((A,)), " is one")),)),
        Table((row("x"), Row((Cell(prose("1"), numeric=True),)))),
        Note("Basis", prose("made up")),
    ),
)


@pytest.mark.parametrize(("shown", "structure"), STRUCTURES.items())
def test_a_structure_comes_and_goes_with_what_it_holds(shown, structure):
    file = written(Formula((B, with_mark(structure, NEW), Sign("="), with_mark(structure, OLD), B)))
    assert texts(accept_all(file)) == [f"B{shown}=B"]
    assert texts(reject_all(file)) == [f"B={shown}B"]


def test_a_case_is_tracked_apart_from_the_others():
    file = written(Formula((Cases((with_mark(Case((A,), (Words("if"), B)), NEW), OTHERWISE)),)))
    assert texts(accept_all(file)) == ["{<mr AifB><mr 0otherwise>"]
    assert texts(reject_all(file)) == ["{<mr 0otherwise>"]


def test_a_rejected_clause_leaves_nothing_behind():
    assert outline(reject_all(written(with_mark(EVERYTHING, NEW)))) == outline(opened(written()))
    assert outline(reject_all(written(with_mark(EVERYTHING, OLD)))) == outline(opened(written(EVERYTHING)))


def test_rows_are_tracked_under_a_heading_that_repeats():
    file = written(Table((row("x"), with_mark(row("1"), OLD), with_mark(row("2"), NEW))))
    assert texts(accept_all(file)) == ["<tr <tc x>><tr <tc 2>>"]
    assert texts(reject_all(file)) == ["<tr <tc x>><tr <tc 1>>"]
    assert list(map(text_of, find(opened(file), ".//w:tr[w:trPr/w:tblHeader]"))) == ["<tr <tc x>>"]


def test_each_change_has_its_own_id_and_its_modification_as_author():
    body = part_of(written(with_mark(EVERYTHING, OLD), with_mark(EVERYTHING, NEW)))
    assert set(find(body, "//w:ins/@w:author")) == {"Mod_1"}
    assert set(find(body, "//w:del/@w:author")) == {"Mod_2"}
    ids = find(body, "//w:ins/@w:id | //w:del/@w:id | //w:bookmarkStart/@w:id")
    assert len(ids) == len(set(ids))
    assert not find(body, "//w:del//w:t")


def test_other_programs_get_a_changed_equation_as_tracked_text():
    change = Fraction((with_mark(A, OLD), with_mark(B, NEW)), (Number("2"),))
    body = opened(written(Formula((A, Sign("="), change))), "Fallback")
    assert texts(body) == ["A = (AB) / (2)"]
    assert (find(body, ".//w:del//text()"), find(body, ".//w:ins//text()")) == (["A"], ["B"])


def test_each_list_is_lettered_by_word_from_the_start():
    file = written(items("one", "two"), items("three"))
    numbering = part_of(file, "word/numbering.xml")
    assert find(part_of(file), "//w:numId/@w:val") == ["1", "1", "2"]
    assert find(numbering, "w:num[.//w:startOverride/@w:val = 1]/@w:numId") == ["1", "2"]
    assert find(numbering, "//w:numFmt/@w:val | //w:lvlText/@w:val") == ["lowerLetter", "(%1)"]


def test_a_reference_is_a_link_only_if_its_clause_is_there():
    body = part_of(written(EVERYTHING, Paragraph((Text("9.9", link=Link("clause", "9.9")),))))
    assert find(body, "//w:hyperlink/@w:anchor") == find(body, "//w:bookmarkStart/@w:name")
    assert find(body, "//w:hyperlink//text()") == ["1.1"]


def test_the_page_is_a4_numbered_and_in_irish_english_with_every_style_defined():
    file = written(Heading(3, prose("Fees")), EVERYTHING, *with_mark(EVERYTHING, NEW).blocks)
    body, styles = part_of(file), part_of(file, "word/styles.xml")
    used = find(body, "(//w:pStyle | //w:rStyle | //w:tblStyle)/@w:val")
    assert set(used) <= set(find(styles, "//@w:styleId"))
    assert find(styles, "//w:lang/@w:val") == ["en-IE"]
    assert find(body, "//w:pgSz/@w:w | //w:pgSz/@w:h") == ["11906", "16838"]
    assert find(part_of(file, "word/footer1.xml"), "//@w:instr") == ["PAGE", "NUMPAGES"]


ORDERS = {
    "pPr": "pStyle keepNext keepLines widowControl numPr pBdr tabs spacing ind jc outlineLvl rPr",
    "rPr": "ins del nor rStyle rFonts b i color sz vertAlign lang",
    "tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar tblLook",
    "trPr": "cantSplit tblHeader ins del",
    "style": "name basedOn next qFormat pPr rPr tblPr tblStylePr",
    "naryPr": "chr limLoc subHide supHide ctrlPr",
    "nary": "naryPr sub sup e",
    "dPr": "begChr endChr ctrlPr",
    "mPr": "plcHide mcs ctrlPr",
    "mcPr": "count mcJc",
    "settings": "trackRevisions defaultTabStop compat mathPr themeFontLang",
}


@pytest.mark.parametrize("name", ["document", "styles", "settings"])
def test_elements_are_in_the_order_of_the_schema(name):
    """The orders are those of ECMA-376, and Word refuses a file that departs from them."""
    for element in part_of(written(EVERYTHING, with_mark(EVERYTHING, NEW)), f"word/{name}.xml").iter():
        if order := ORDERS.get(name_of(element)):
            children = list(map(name_of, element))
            assert children == sorted(children, key=order.split().index)


def test_an_authors_text_is_never_markup():
    text, shown = "<w:p>&amp;\0\x0b\ud800\uffff\u202e", r"<w:p>&amp;\x00\x0b\ud800\uffff\u202e"
    blocks = Paragraph(prose(text), mark=Mark(Change.INSERTED, text)), Formula((Words(text),))
    file = write(Document(text * 20, "", "", blocks))
    assert texts(opened(file)) == [shown, shown]
    assert find(part_of(file), "//@w:author") == [shown]


def test_the_clock_leaves_no_trace(monkeypatch):
    first = written(with_mark(EVERYTHING, NEW))
    monkeypatch.setattr(time, "time", lambda: 1e9)
    assert written(with_mark(EVERYTHING, NEW)) == first
    assert {entry.date_time for entry in ZipFile(BytesIO(first)).infolist()} == {(1980, 1, 1, 0, 0, 0)}
    assert list(map(name_of, part_of(first, "docProps/core.xml"))) == ["title", "language"]


def test_other_programs_get_typed_letters_where_a_list_has_a_deletion():
    one, two, three = items("one", "two", "three").items
    file = written(LetteredList((one, with_mark(two, OLD), three)))
    assert texts(accept_all(file, "Fallback")) == ["(a)\tone", "(b)\tthree"]
    assert texts(reject_all(file, "Fallback")) == ["(a)\tone", "(b)\ttwo", "(c)\tthree"]
    assert texts(accept_all(file)) == ["one", "three"]
    assert len(find(opened(file), "w:p/w:pPr/w:numPr")) == 3
