"""Mathematics as MathML Core. Links and marks are HTML within its tokens, where Core allows them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import assert_never

from markupsafe import Markup

from semcode.render.legal.model.maths import (
    BRACKETS,
    CLOSINGS,
    Case,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Line,
    Maths,
    Name,
    Number,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)
from semcode.render.legal.model.maths_widths import INDENT
from semcode.render.legal.model.parts import Mark, walk
from semcode.render.legal.writers.html.tags import Addresses, mark_class, tag, wrap_in_link, wrap_in_mark

_SHAPES = {"(": "round", "[": "square", "{": "curly", "|": "bars", "⌊": "floor", "⌈": "ceiling"}
_CLOSING = CLOSINGS | {"|"}
_NO_BREAK_SPACE = "\u00a0"


@dataclass(frozen=True)
class MathML:
    addresses: Addresses

    def inline(self, terms: Maths) -> Markup:
        return tag("math", self._terms(terms))

    def line(self, line: Line, *, continues: bool) -> Markup:
        indent = f"margin-left:{INDENT * line.indent:g}em" if line.indent else None
        return tag("div", tag("math", self._terms(line.terms, continues), displaystyle="true"), style=indent)

    def _row(self, terms: Maths) -> Markup:
        return self._term(terms[0]) if len(terms) == 1 else tag("mrow", self._terms(terms))

    def _terms(self, terms: Maths, continues: bool = False) -> Iterator[Markup]:
        for place, term in enumerate(terms):
            if isinstance(term, Words):
                after_words = place == 0 or isinstance(terms[place - 1], Words)
                before = "" if after_words else _NO_BREAK_SPACE
                after = _NO_BREAK_SPACE if place + 1 < len(terms) else ""
                yield tag("mtext", wrap_in_mark(before + term.text + after, term.mark))
            elif isinstance(term, Sign):
                yield _sign(term, _ends_operand(terms[place - 1]) if place else continues)
            else:
                yield self._term(term)

    def _term(self, term: Term) -> Markup:
        match term:
            case Name():
                return self._name(term)
            case Number():
                return tag("mn", wrap_in_mark(term.text, term.mark))
            case Sign():
                return _sign(term, follows_operand=False)
            case Words():
                return tag("mtext", wrap_in_mark(term.text, term.mark))
            case Subscripted(base, script) | Superscripted(base, script):
                name = "msub" if isinstance(term, Subscripted) else "msup"
                return tag(name, [self._row(base), self._row(script)])
            case Fraction():
                parts = [self._row(term.numerator), self._row(term.denominator)]
                return tag("mfrac", parts, class_=mark_class(term.mark))
            case Fenced():
                return self._fenced(term)
            case LargeOperator():
                return self._large_operator(term)
            case Cases():
                table = tag("mtable", map(self._case, term.rows))
                return tag("mrow", [_tall("{", term.mark), table], class_="tall curly open")
        assert_never(term)

    def _name(self, name: Name) -> Markup:
        # Left alone, one letter becomes a mathematical italic, which ordinary fonts lack.
        variant = "normal" if len(name.text) == 1 else None
        text = wrap_in_mark(wrap_in_link(name.text, name.link, self.addresses), name.mark)
        if name.link and not isinstance(text, Markup):
            # Bare text would set its subscript lower wherever a letter has a tail.
            text = tag("span", text)
        return tag("mi", text, mathvariant=variant, class_="index" if name.italic else None)

    def _fenced(self, fenced: Fenced) -> Markup:
        tall = any(isinstance(part, Fraction | LargeOperator | Cases) for part in walk(fenced))
        bracket = _tall if tall else _short
        parts = [bracket(fenced.opening, fenced.mark), *self._terms(fenced.body)]
        shape = f"tall {_SHAPES.get(fenced.opening, 'square')}" if tall else None
        return tag("mrow", [*parts, bracket(fenced.closing, fenced.mark)], class_=shape)

    def _large_operator(self, term: LargeOperator) -> Markup:
        text = wrap_in_mark(term.operator, term.mark)
        if term.operator.isalpha():
            operator = tag("mi", text)
        else:
            operator = tag("mo", text, class_="large", largeop="false", movablelimits="false")
        head = tag("munder", [operator, self._row(term.below)]) if term.below else operator
        return tag("mrow", [head, *self._terms(term.body)])

    def _case(self, case: Case) -> Markup:
        return tag("mtr", (tag("mtd", self._row(terms)) for terms in (case.value, case.condition)))


def _ends_operand(term: Term) -> bool:
    return term.text in _CLOSING if isinstance(term, Sign) else not isinstance(term, Words)


def _sign(sign: Sign, follows_operand: bool) -> Markup:
    if sign.text in BRACKETS:
        return _short(sign.text, sign.mark)
    if sign.mark is None:
        return tag("mo", sign.text, form=_form(sign, follows_operand))
    # A browser looks up the spacing of bare signs only.
    before = "0" if sign.text == "," or _form(sign, follows_operand) == "prefix" else "0.22em"
    after = "0.17em" if sign.text == "," else before
    return tag("mo", wrap_in_mark(sign.text, sign.mark), lspace=before, rspace=after)


def _form(sign: Sign, follows_operand: bool) -> str | None:
    if sign.text not in ("+", "-", "−"):
        return None
    return "infix" if follows_operand else "prefix"


def _short(bracket: str, mark: Mark | None) -> Markup:
    if mark is None and bracket != "|":
        return tag("mo", bracket, stretchy="false")
    return tag("mo", wrap_in_mark(bracket, mark), stretchy="false", lspace="0.05em", rspace="0.05em")


def _tall(bracket: str, mark: Mark | None) -> Markup:
    """Only a bare bracket stretches, so its mark is a class."""
    return tag("mo", bracket, class_=mark_class(mark))
