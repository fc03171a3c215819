"""A redline's equations for programs other than Word.

LibreOffice drops whatever is tracked inside an equation, which would show a formula that is neither
the old one nor the new. So each equation comes with a copy in ordinary tracked text. Those that do not
change have one too, or they would be set in another typeface than their neighbours.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, assert_never

from semcode.render.legal.model.maths import (
    BRACKETS,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Maths,
    Name,
    Number,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)
from semcode.render.legal.model.parts import Mark
from semcode.render.legal.writers.word.elements import Element, element, flag, run, spacer


def maths_as_text(terms: Maths) -> list[Element]:
    """Mathematics as runs of ordinary text."""
    return list(_TextWriter().terms(terms))


@dataclass(frozen=True)
class _TextWriter:
    script: Literal["subscript", "superscript"] | None = None

    def terms(self, terms: Maths) -> Iterator[Element]:
        for before, term in zip((None, *terms), terms, strict=False):
            # The space after words goes with them if they are struck out, or rejected.
            has_space = isinstance(before, Words) and before.mark in (None, term.mark)
            yield from self._term(term, "" if before is None or has_space else " ")

    def _term(self, term: Term, gap: str) -> Iterator[Element]:
        match term:
            case Name(text, italic):
                yield self._run(text, term.mark, italic)
            case Number(text):
                yield self._run(text, term.mark)
            case Sign(text):
                yield self._run(self._pad_sign(text, gap), term.mark)
            case Words(text):
                yield self._run(f"{gap}{text} ", term.mark)
            case Subscripted(base, subscript):
                yield from self.terms(base)
                yield from self._subscript(subscript, term.mark)
            case Superscripted(base, superscript):
                yield from self.terms(base)
                yield from self._superscript(superscript, term.mark)
            case Fraction(above, below):
                yield from self._between("(", above, ")", term.mark)
                yield from self._between(" / (", below, ")", term.mark)
            case Fenced(opening, closing, body):
                yield from self._between(opening, body, closing, term.mark)
            case LargeOperator(operator, below, body):
                yield self._run(operator, term.mark)
                yield from self._range(below, term.mark)
                yield self._run(" ", term.mark)
                yield from self.terms(body)
            case Cases():
                yield from self._cases(term)
            case _:
                assert_never(term)

    def _pad_sign(self, sign: str, gap: str) -> str:
        if self.script or sign in BRACKETS:
            return sign
        return ", " if sign == "," else f"{gap}{sign} "

    def _between(self, opening: str, terms: Maths, closing: str, mark: Mark | None) -> list[Element]:
        return [self._run(opening, mark), *self.terms(terms), self._run(closing, mark)]

    def _subscript(self, terms: Maths, mark: Mark | None) -> list[Element]:
        """Text has only one level of subscript, so a second is bracketed."""
        if self.script:
            return self._between("[", terms, "]", mark)
        return list(replace(self, script="subscript").terms(terms))

    def _range(self, terms: Maths, mark: Mark | None) -> list[Element]:
        """Square brackets would make an operator look like a symbol."""
        return self._between("_(", terms, ")", mark) if self.script else self._subscript(terms, mark)

    def _superscript(self, terms: Maths, mark: Mark | None) -> list[Element]:
        if self.script:
            return self._between("^(", terms, ")", mark)
        return list(replace(self, script="superscript").terms(terms))

    def _cases(self, cases: Cases) -> Iterator[Element]:
        yield self._run("{", cases.mark)
        for row in cases.rows:
            yield from () if self.script else (spacer("w:br", row.mark), spacer("w:tab", row.mark))
            yield from self.terms(row.value)
            yield from self._between(" ", row.condition, ";", row.mark)
        yield self._run(" }", cases.mark)

    def _run(self, text: str, mark: Mark | None, italic: bool = False) -> Element:
        alignment = element("w:vertAlign", val=self.script) if self.script else None
        return run(text, mark, element("w:rStyle", val="FormulaText"), flag("w:i", italic), alignment)
