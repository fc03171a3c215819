"""Upper estimates of the width of mathematics, in ems, that hold for every format's fonts."""

from __future__ import annotations

from functools import cache

from semcode.render.legal.model.maths import (
    BRACKETS,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Maths,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)

PAGE_WIDTH = 39.0
INDENT = 1.5
MAX_UNBREAKABLE = 29.0
"""The limit for a fraction or a brace of cases, which cannot be broken across lines."""
_SUBSCRIPT_SCALE = 0.75


def width(terms: Maths) -> float:
    return sum(map(_width, terms))


def _width(term: Term) -> float:
    match term:
        case Sign(text):
            return 0.5 if text in BRACKETS or text == "," else 1.35
        case Words(text):
            return _text_width(text) + 0.7
        case Subscripted(base, script) | Superscripted(base, script):
            return width(base) + _SUBSCRIPT_SCALE * width(script)
        case Fraction(numerator, denominator):
            return max(width(numerator), width(denominator)) + 0.4
        case Fenced(_, _, body):
            return width(body) + 1.1
        case LargeOperator(operator, below, body):
            return max(1.5, _text_width(operator), _SUBSCRIPT_SCALE * width(below)) + 0.3 + width(body)
        case Cases(rows):
            return 2 + max(width(row.value) for row in rows) + max(width(row.condition) for row in rows)
    return _text_width(term.text)


@cache
def _text_width(text: str) -> float:
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in "MWm":
        return 0.92
    if letter in "Iijlft' .,":
        return 0.36
    return 0.74 if letter.isupper() else 0.52
