"""PDF and LaTeX, from a document made by hand. The files are read back by Poppler and by TeX itself."""

import re
import shutil
import string
import subprocess

import pytest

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
from semcode.render.legal.writers.latex import writer as latex
from semcode.render.legal.writers.latex.escaping import escape
from semcode.render.legal.writers.latex.maths import WEB_MATHS
from semcode.render.legal.writers.pdf import writer as pdf

SPECIAL = string.punctuation.replace("'", "")
MARKUP = r'#panic("x") \input{x} $a$ --- // *b* @c <d>'
A4, MARGIN = 595.28, 62.36
ADDED, STRUCK = Mark(Change.INSERTED, "M"), Mark(Change.DELETED, "M")
PRICE = Subscripted((Name("P"),), (Name("u", italic=True), Sign(","), Name("γ′", italic=True)))
EVERY_TERM = (
    PRICE,
    Sign("="),
    LargeOperator(
        "∑", (Name("h", italic=True), Words("in"), Name("d", italic=True)), (Fenced("|", "|", (PRICE,)),)
    ),
    Sign("×"),
    LargeOperator(
        "Max", (Name("h", italic=True),), (Fraction((Number("1"),), (Fenced("{", "}", (PRICE,)),)),)
    ),
    Sign("−"),
    Cases(
        (
            Case((Number("0"),), (Words("if"), PRICE, Sign("≤"), Number("0.5"))),
            Case((PRICE,), (Words("otherwise"),)),
        )
    ),
)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def everywhere(text):
    """A document with the text in each of the 13 places that can hold an author's words."""
    words = prose(text)
    row = Row((Cell(words),))
    inner = (
        Paragraph(prose(Text(text, bold=True, mark=STRUCK))),
        Formula((Words(text),)),
        LetteredList((Item(words),)),
        Table((row, row)),
        Note(text, words),
    )
    return Document(text, text, text, (Heading(1, words), Clause("1.1", words, inner), Paragraph(words)))


def long_document():
    link = Text("1.9", link=Link("clause", "1.9")), Text("7.7", link=Link("clause", "7.7"))
    blocks = (
        Paragraph(prose("See ", *link, InlineMaths((PRICE, with_mark(PRICE, ADDED))))),
        *(Formula(tuple(with_mark(term, mark) for term in EVERY_TERM)) for mark in (None, ADDED, STRUCK)),
        Formula((Name("Wide" * 40),)),
        Table((Row((Cell(prose("Hash")), Cell(prose("f" * 200), numeric=True))),) * 2),
    )
    clauses = [Clause(f"1.{n}", prose(f"Title {n}"), blocks if n == 1 else ()) for n in range(1, 10)]
    return Document("The Code", "A version", "Not official", (Heading(1, prose("Prices")), *clauses))


def read(content, *options):
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()


def by_typst(document, _folder):
    return pdf.write(document)


def by_tex(document, folder):
    (folder / "paper.tex").write_bytes(latex.write(document))
    for _ in range(2):
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
    return (folder / "paper.pdf").read_bytes()


TYPESETTERS = pytest.mark.parametrize("setter", [by_typst, pytest.param(by_tex, marks=needs("pdflatex"))])


@needs("pdftotext")
@TYPESETTERS
def test_an_authors_text_is_printed_and_never_obeyed(setter, tmp_path):
    text = f"{SPECIAL} {MARKUP}"
    printed = re.sub(r"[\s\u200b]", "", read(setter(everywhere(text), tmp_path), "-raw"))
    assert printed.count(text.replace(" ", "")) == 13


@needs("pdftotext")
@TYPESETTERS
def test_a_long_document_has_a_front_page_contents_and_running_heads(setter, tmp_path):
    content = setter(long_document(), tmp_path)
    front, contents, body, _ = read(content, "-layout").replace("\u200b", "").split("\f")
    assert "Not official" in front and "Title 1" not in front
    assert re.search(r"1\.9 +Title 9\D+3", contents)
    assert re.match(r"\s*The Code +Prices", body) and "Page 3" in body
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', read(content, "-bbox")))) < A4 - MARGIN + 3


@pytest.mark.parametrize("write", [pdf.write, latex.write])
def test_the_same_document_gives_the_same_bytes(write):
    content = write(long_document())
    assert content == write(long_document())
    assert b"CreationDate" not in content


def test_only_a_clause_that_is_there_is_linked():
    source = latex.write(long_document()).decode()
    assert r"\hyperref[clause-1.9]" in source and r"\label{clause-1.9}" in source
    assert "clause-7.7" not in source


def test_changes_are_told_apart_without_colour():
    terms = (with_mark(Name("A"), STRUCK), with_mark(Name("B"), ADDED))
    assert re.fullmatch(r".*\\cancel\{.*\{A\}.*\\underline\{.*\{B\}.*", WEB_MATHS.inline(terms))


def test_a_letter_that_tex_cannot_set_is_named():
    assert escape("é γ 中") == r"é \ensuremath{\gamma} {[}U+4E2D{]}"
