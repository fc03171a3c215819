"""Typesets the phrases of `code.legal_english`, and an author's own words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import Citation, FunctionName, IndexName, Part, Phrase
from semcode.code.model import Code, Symbol
from semcode.language.tree import Node
from semcode.render.legal.from_rules.formulas import Notation, symbol_term
from semcode.render.legal.model.document import Inline, InlineMaths, Item, LetteredList, Prose, Text, prose
from semcode.render.legal.model.line_breaking import break_lines
from semcode.render.legal.model.maths import Name
from semcode.render.legal.model.parts import Link

_WIDEST_INLINE = 20.0
_CITATION = re.compile(r"((?<![\w.])(?:[A-Z]{1,3}|[0-9]+)(?:\.[0-9]+[A-Z]{0,2})+(?!\w|\.[0-9]))")


def capitalise(text: str) -> str:
    return text[:1].upper() + text[1:]


def typeset(words: Phrase, code: Code) -> Prose:
    return prose(*(inline for part in words for inline in _inlines(part, code)))


def _inlines(part: Part, code: Code) -> list[Inline]:
    match part:
        case IndexName(name) | FunctionName(name):
            return [InlineMaths((Name(name, italic=isinstance(part, IndexName)),))]
        case Citation(number, label):
            return [Text(label, link=Link("clause", number))]
        case Symbol():
            return [InlineMaths(symbol_term(part))]
        case Node():
            # In short pieces, since no format breaks a line inside inline mathematics.
            lines = break_lines(Notation(code).expression(part), _WIDEST_INLINE)
            return [piece for line in lines for piece in (Text(" "), InlineMaths(line.terms))][1:]
    return [Text(part)]


def punctuated_list(entries: Sequence[Prose]) -> LetteredList:
    """Each item ends in a semicolon, and the last in a full stop."""
    numbered = enumerate(entries, start=1)
    return LetteredList(
        tuple(Item(prose(*entry, ";" if place < len(entries) else ".")) for place, entry in numbered)
    )


def link_citations(text: str, code: Code) -> Prose:
    """An author's words on one line, with a link for each clause that they cite."""
    pieces = _CITATION.split(collapse_spaces(text))
    return prose(*(Text(one, link=Link("clause", one)) if one in code.clauses else one for one in pieces))
