"""A document as one HTML file."""

import re
from xml.etree import ElementTree

from semcode.render.legal.model.document import Clause, Document, Formula, Paragraph, Text, prose
from semcode.render.legal.model.maths import Fenced, Fraction, Name, Number, Sign, Words
from semcode.render.legal.model.parts import Change, Link, Mark
from semcode.render.legal.writers.html.writer import write


def page(*blocks):
    return write(Document("<T>", "", "Unofficial", (Clause("1", prose("<em>"), blocks),))).decode()


def maths(*terms):
    return ElementTree.fromstring(re.search("<math.*</math>", page(Formula(terms)))[0])


def test_text_is_escaped_and_nothing_is_fetched():
    text = page(Paragraph((Text("<em>", mark=Mark(Change.INSERTED, '"><em>')),)), Formula((Words("<em>"),)))
    assert not re.search(r"<em>|<T>|https?:|url\(|src=", text)
    assert "<h1>&lt;T&gt;</h1>" in text


def test_only_what_the_document_holds_is_linked():
    text = page(Paragraph((Text("here", link=Link("clause", "1")), Text("gone", link=Link("clause", "2")))))
    assert '<p><a href="#clause-1">here</a>gone</p>' in text
    assert 'id="clause-1"' in text


def test_a_change_within_a_formula_names_its_modification():
    change = maths(Number("1", mark=Mark(Change.DELETED, "Mod_1"))).find("mn/del")
    assert (change.text, change.get("title")) == ("1", "Deleted by Mod_1")


def test_a_minus_is_spaced_by_what_precedes_it():
    signs = maths(Sign("−"), Name("A"), Sign("−"), Name("B"), Sign("="), Sign("−"), Name("C")).iter("mo")
    assert [sign.get("form") for sign in signs] == ["prefix", "infix", None, "prefix"]


def test_brackets_grow_only_around_what_is_tall():
    half = Fraction((Number("1"),), (Number("2"),))
    rows = maths(Fenced("(", ")", (half,)), Fenced("(", ")", (Name("A"),)))
    assert [row.get("class") for row in rows] == ["tall round", None]
