"""Generous estimates of how wide mathematics is, in ems, that hold for every format's fonts."""

from __future__ import annotations

from functools import cache

from semcode.render.legal.maths import Cases, Fenced, Fraction, Maths, Ranged, Sign, Subscripted, Term, Words

PAGE = 39.0
INDENT = 1.5
UNBROKEN = 29.0
"""The most for a fraction or a brace of cases, which no line break can enter."""
_SMALL = 0.75


def width(terms: Maths) -> float:
    return sum(map(_width, terms))


def _width(term: Term) -> float:
    match term:
        case Sign(text):
            return 0.5 if text in ",()[]{}|" else 1.35
        case Words(text):
            return _letters(text) + 0.7
        case Subscripted(base, subscript):
            return width(base) + _SMALL * width(subscript)
        case Fraction(numerator, denominator):
            return max(width(numerator), width(denominator)) + 0.4
        case Fenced(_, _, body):
            return width(body) + 1.1
        case Ranged(operator, below, body):
            return max(1.5, _letters(operator), _SMALL * width(below)) + 0.3 + width(body)
        case Cases(rows):
            return 2 + max(width(row.value) for row in rows) + max(width(row.condition) for row in rows)
    return _letters(term.text)


@cache
def _letters(text: str) -> float:
    return sum(map(_letter, text))


def _letter(letter: str) -> float:
    if letter in "MWm":
        return 0.92
    if letter in "Iijlft' .,":
        return 0.36
    return 0.74 if letter.isupper() else 0.52
