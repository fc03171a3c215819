"""The terms of a typeset formula. Text is plain Unicode, which each writer escapes."""

from __future__ import annotations

from dataclasses import dataclass

from semcode.render.legal.model.parts import Link, Part

OPENINGS, CLOSINGS = frozenset("([{⌊⌈"), frozenset(")]}⌋⌉")
BRACKETS = OPENINGS | CLOSINGS | {"|"}


@dataclass(frozen=True)
class Name(Part):
    """A symbol or a function, which is upright, or an index, which is italic and may end in primes."""

    text: str
    italic: bool = False
    link: Link | None = None


@dataclass(frozen=True)
class Number(Part):
    text: str


@dataclass(frozen=True)
class Sign(Part):
    """An operator, a relation, a comma, or one bracket of a pair that is split between lines."""

    text: str


@dataclass(frozen=True)
class Words(Part):
    """Upright prose, such as `if` or `and`. A writer sets a space between it and each neighbour."""

    text: str


@dataclass(frozen=True)
class Subscripted(Part):
    base: Maths
    subscript: Maths


@dataclass(frozen=True)
class Superscripted(Part):
    base: Maths
    superscript: Maths


@dataclass(frozen=True)
class Fraction(Part):
    numerator: Maths
    denominator: Maths


@dataclass(frozen=True)
class Fenced(Part):
    """Brackets that grow with what they hold: round, square, curly, or those of abs, floor and ceiling."""

    opening: str
    closing: str
    body: Maths


@dataclass(frozen=True)
class LargeOperator(Part):
    """`∑`, `∫` or a word such as `Max`, with its range set below it and its body after it."""

    operator: str
    below: Maths
    body: Maths


@dataclass(frozen=True)
class Case(Part):
    value: Maths
    condition: Maths
    """With its own `if` or `otherwise`."""


@dataclass(frozen=True)
class Cases(Part):
    """Rows of two left-aligned columns behind one tall brace."""

    rows: tuple[Case, ...]


Term = Name | Number | Sign | Words | Subscripted | Superscripted | Fraction | Fenced | LargeOperator | Cases
Maths = tuple[Term, ...]


@dataclass(frozen=True)
class Line:
    """One left-aligned line of a displayed formula. Each step of `indent` is 1.5 em."""

    indent: int
    terms: Maths
