"""A changed equation for programs other than Word.

LibreOffice drops whatever is tracked inside an equation, which would show a formula that is neither
the old one nor the new. So a changed equation comes with a copy in ordinary tracked text.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import assert_never

from semcode.render.legal.marks import Mark, is_changed
from semcode.render.legal.maths import (
    Cases,
    Fenced,
    Fraction,
    Maths,
    Name,
    Number,
    Ranged,
    Sign,
    Subscripted,
    Term,
    Words,
)
from semcode.render.legal.word.markup import Element, alternatives, element, flag, run, spacer

_UNSPACED = frozenset("()[]{}|")


def with_fallback(equation: Element, terms: Maths) -> Element:
    return alternatives([equation], typed(terms)) if any(map(is_changed, terms)) else equation


def typed(terms: Maths) -> list[Element]:
    """As runs of ordinary text."""
    return list(_Typist().terms(terms))


@dataclass(frozen=True)
class _Typist:
    is_lowered: bool = False

    def terms(self, terms: Maths) -> Iterator[Element]:
        for before, term in zip((None, *terms), terms, strict=False):
            yield from self._term(term, "" if before is None or isinstance(before, Words) else " ")

    def _term(self, term: Term, gap: str) -> Iterator[Element]:
        match term:
            case Name(text, italic):
                yield self._run(text, term.mark, italic)
            case Number(text):
                yield self._run(text, term.mark)
            case Sign(text):
                yield self._run(self._spaced(text, gap), term.mark)
            case Words(text):
                yield self._run(f"{gap}{text} ", term.mark)
            case Subscripted(base, subscript):
                yield from self.terms(base)
                yield from self._lowered(subscript, term.mark)
            case Fraction(above, below):
                yield from self._between("(", above, ")", term.mark)
                yield from self._between(" / (", below, ")", term.mark)
            case Fenced(opening, closing, body):
                yield from self._between(opening, body, closing, term.mark)
            case Ranged(operator, below, body):
                yield self._run(operator, term.mark)
                yield from self._lowered(below, term.mark)
                yield self._run(" ", term.mark)
                yield from self.terms(body)
            case Cases():
                yield from self._cases(term)
            case _:
                assert_never(term)

    def _spaced(self, sign: str, gap: str) -> str:
        if self.is_lowered or sign in _UNSPACED:
            return sign
        return ", " if sign == "," else f"{gap}{sign} "

    def _between(self, opening: str, terms: Maths, closing: str, mark: Mark | None) -> list[Element]:
        return [self._run(opening, mark), *self.terms(terms), self._run(closing, mark)]

    def _lowered(self, terms: Maths, mark: Mark | None) -> list[Element]:
        """Text has only one level of subscript, so a second is bracketed."""
        if self.is_lowered:
            return self._between("[", terms, "]", mark)
        return list(replace(self, is_lowered=True).terms(terms))

    def _cases(self, cases: Cases) -> Iterator[Element]:
        yield self._run("{", cases.mark)
        for row in cases.rows:
            yield from (spacer("w:br", row.mark), spacer("w:tab", row.mark))
            yield from self.terms(row.value)
            yield from self._between(" ", row.condition, ";", row.mark)
        yield self._run(" }", cases.mark)

    def _run(self, text: str, mark: Mark | None, italic: bool = False) -> Element:
        lowering = element("w:vertAlign", val="subscript") if self.is_lowered else None
        return run(text, mark, element("w:rStyle", val="FormulaText"), flag("w:i", italic), lowering)
