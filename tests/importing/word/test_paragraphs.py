"""A Word document is read as its page shows it, before and after its tracked changes."""

import pytest

from importing.word.documents import (
    BY,
    EQUATION_EDITOR,
    NAMESPACES,
    SUBSCRIPT,
    docx,
    field,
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
from semcode.data.formats import safe_xml
from semcode.importing.word import archive
from semcode.importing.word.paragraphs import GAP, read_word
from semcode.messages import Refusal

SYMBOL = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'
CLAUSES = scheme(
    level(0, "decimal", "%1.", 4), level(1, "decimal", "%1.%2", 150), level(2, "lowerLetter", "(%3)")
)


def lines(text):
    return [paragraph.text for paragraph in text.paragraphs if paragraph.text]


def read(folder, *blocks, **parts):
    return lines(read_word(docx(folder, *blocks, **parts)).after)


def cases(stack):
    return m("d", m("e", stack), begChr="{", endChr="")


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (mr("D") + mr("QL") + m("sSub", m("e", "F"), m("sub", "u", "h")), "DQLF_{uh}"),
        (m("box", m("e", "D", m("borderBox", m("e", sub("Q", "𝛾"))))), "DQ_{γ}"),
        (m("f", m("num", "a+b"), m("den", "2")), r"\frac{a+b}{2}"),
        (m("nary", m("sub", "i=1"), m("sup", "3"), m("e", sub("Q", "i")), chr="∑"), r"\sum_{i=1}^{3} Q_{i}"),
        (m("nary", m("sub", "i"), m("sup", "old"), m("e", "Q"), chr="∑", supHide="1"), r"\sum_{i} Q"),
        (m("nary", m("sub", "i"), m("e", "a+b"), chr="∑"), r"\sum_{i} \left(a+b\right)"),
        (m("nary", m("e", "Q")), r"\int Q"),
        (m("d", m("e", "a"), begChr="|", endChr="|"), r"\left| a \right|"),
        (m("d", m("e", "a"), m("e", "b"), begChr="{", endChr="}", sepChr=","), r"\left\{ a,b \right\}"),
        (
            m("func", m("fName", m("limLow", m("e", "max"), m("lim", "h"))), m("e", "Q")),
            r"max_{h} \left(Q\right)",
        ),
        (
            cases(m("eqArr", m("e", "a, &x<0"), m("e", "b, &x≥0"))),
            r"\begin{cases} a, & x<0 \\ b, & x≥0 \end{cases}",
        ),
        (cases(m("m", m("mr", m("e", "a"), m("e", "x>0")))), r"\begin{cases} a & x>0 \end{cases}"),
        (mr("a") + m("phant", m("e", "+b"), show="0"), "a"),
    ],
)
def test_an_equation_becomes_latex(tmp_path, equation, expected):
    assert read(tmp_path, p(m("oMath", equation))) == [f"${expected}$"]


@pytest.mark.parametrize(
    ("contents", "expected"),
    [
        (["DQ", "LF", run("u", SUBSCRIPT), run("h ", SUBSCRIPT), "x 2"], "DQLF_{uh} x 2"),
        (["10", run("3", '<w:vertAlign w:val="superscript"/>')], "10^{3}"),
        (["Q", run("g", SYMBOL + SUBSCRIPT), run(" £ ", SYMBOL), "£1"], "Q_{γ} ≤ £1"),
        (["a", '<w:r><w:sym w:font="Symbol" w:char="F0B4"/></w:r>', "b"], "a×b"),
        (["a", field('SYMBOL 179 \\f "Symbol"'), "b"], "a≥b"),
        (["see ", field("REF _Ref1 \\r \\h", "4.151"), field('XE "term"')], "see 4.151"),
        ([f"<w:sdt><w:sdtContent>{run('TPD')}</w:sdtContent></w:sdt>"], "TPD"),
    ],
)
def test_typed_text_is_read_as_it_looks(tmp_path, contents, expected):
    assert read(tmp_path, p(*contents)) == [expected]


def test_styles_give_subscripts_and_numbers(tmp_path):
    styles = (
        f'<w:style w:styleId="Low"><w:rPr>{SUBSCRIPT}</w:rPr></w:style>'
        f'<w:style w:styleId="Body"><w:pPr>{numbered(1)}</w:pPr></w:style>'
        '<w:style w:styleId="Mine"><w:basedOn w:val="Body"/></w:style>'
    )
    paragraph = p("Q", run("h", '<w:rStyle w:val="Low"/>'), properties='<w:pStyle w:val="Mine"/>')
    assert read(tmp_path, paragraph, styles=styles, numbering=CLAUSES) == ["4.150 Q_{h}"]


def test_numbers_count_on_and_start_afresh(tmp_path):
    restart = '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="7"/></w:lvlOverride>'
    second = f'<w:num w:numId="2"><w:abstractNumId w:val="0"/>{restart}</w:num>'
    places = [(0, 1), (1, 1), (2, 1), (2, 1), (1, 1), (2, 1), (1, 2), (1, 2), (1, 0)]
    found = read(tmp_path, *(p("x", properties=numbered(*at)) for at in places), numbering=CLAUSES + second)
    assert [line.split()[0] for line in found] == [
        "4.",
        "4.150",
        "(a)",
        "(b)",
        "4.151",
        "(a)",
        "4.7",
        "4.8",
        "x",
    ]


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (EQUATION_EDITOR, "Equation Editor object"),
        ("<w:r><w:drawing/></w:r>", "a picture"),
        (f"<w:r><w:pict><w:txbxContent>{p('+ B')}</w:txbxContent></w:pict></w:r>", "a text box"),
        (field("EQ \\f(a,b)"), "EQ field"),
        (field("LISTNUM"), "LISTNUM field"),
        (run("+ B", "<w:strike/>"), "struck through"),
        (run("+ B", "<w:vanish/>"), "hidden text"),
        ('<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>', "Wingdings"),
        (m("oMath", m("rad", m("e", "a"))), "a root"),
        (m("oMath", m("f", m("num", "a"), m("den", "b"), type="noBar")), "no bar"),
        (m("oMath", m("d", m("e", m("m", m("mr", m("e", "a")), m("mr", m("e", "-b")))))), "a matrix"),
    ],
)
def test_what_cannot_be_read_is_pointed_at(tmp_path, content, what):
    text = read_word(docx(tmp_path, table(row("one", "two")), p("X = A ", content))).after
    (message,) = text.messages
    assert what in message.text
    assert message.location.line == 3
    assert lines(text)[-1] == f"X = A {GAP}"


@pytest.mark.parametrize(
    ("blocks", "before", "after"),
    [
        ([p("a", tracked("del", "b"), tracked("ins", "c"))], ["ab"], ["ac"]),
        ([p("a", tracked("ins", tracked("del", "b")))], ["a"], ["a"]),
        ([p(tracked("moveFrom", "a"), "b", tracked("moveTo", "a"))], ["ab"], ["ba"]),
        ([p("a", mark="del"), p("b", mark="ins"), p("c")], ["a", "bc"], ["ab", "c"]),
        ([table(row("a", mark="del"), row("b"), row("c", mark="ins"))], ["a", "b"], ["b", "c"]),
        ([p("Q", run("h", f"{SUBSCRIPT}<w:rPrChange {BY}><w:rPr/></w:rPrChange>"))], ["Qh"], ["Q_{h}"]),
        ([p(m("oMath", sub("A", "h", "del"), tracked("ins", sub("B", "h"))))], ["$A_{h}$"], ["$B_{h}$"]),
        ([p(m("oMath", m("d", m("e", "a+b"), mark="del")))], [r"$\left( a+b \right)$"], ["$a+b$"]),
        (
            [p(m("oMath", m("f", m("num", "a"), m("den", mr("2", "ins")), mark="ins")))],
            ["$a$"],
            [r"$\frac{a}{2}$"],
        ),
    ],
)
def test_tracked_changes_give_a_before_and_an_after(tmp_path, blocks, before, after):
    document = read_word(docx(tmp_path, *blocks))
    assert (lines(document.before), lines(document.after)) == (before, after)


def refused(path):
    with pytest.raises(Refusal) as caught:
        read_word(path)
    return str(caught.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"{\\rtf1 text}", "not a .docx"),
        (b"PK\x03\x04 cut short", "damaged"),
        (bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600), "old .doc"),
        (bytes.fromhex("d0cf11e0a1b11ae1") + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    ],
)
def test_other_kinds_of_file_are_refused(tmp_path, content, cause):
    (path := tmp_path / "a.docx").write_bytes(content)
    assert cause in refused(path)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ('<!DOCTYPE d [<!ENTITY a "aaaa">]><d>&a;</d>', "XML entities"),
        ('<!DOCTYPE d [<!ENTITY a "aaaa">]><d>&a;</d>'.encode("utf-16"), "XML entities"),
        (f"<w:document {NAMESPACES}><w:body>", "not sound XML"),
        ("<a>" * 500, "nested more than 120 deep"),
        ("<workbook/>", "no Word document"),
    ],
)
def test_unsound_markup_is_refused(tmp_path, document, cause):
    assert cause in refused(packed(tmp_path / "a.docx", document=document))


def test_a_small_file_that_unpacks_to_a_huge_one_is_refused(tmp_path):
    assert "limit of 30 MB" in refused(packed(tmp_path / "a.docx", document=bytes(archive.LARGEST_PART + 1)))


def test_the_deepest_equation_allowed_is_read(tmp_path):
    equation, depth = "a", (safe_xml.DEEPEST - 6) // 2
    for _ in range(depth):
        equation = m("d", m("e", equation))
    assert read(tmp_path, p(m("oMath", equation)))[0].count(r"\left(") == depth


def test_damage_to_any_byte_is_refused_or_harmless(tmp_path):
    path = docx(tmp_path, p("X = A"))
    content = path.read_bytes()
    for position in range(len(content)):
        path.write_bytes(content[:position] + bytes([content[position] ^ 0xFF]) + content[position + 1 :])
        try:
            assert lines(read_word(path).after) == ["X = A"]
        except Refusal as refusal:
            assert refusal.messages[0].code == "bad-document"
