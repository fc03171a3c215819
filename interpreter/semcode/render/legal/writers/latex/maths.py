"""Mathematics in LaTeX, kept to the commands that MathJax and KaTeX also know."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import assert_never

from semcode.render.legal.model.maths import (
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
from semcode.render.legal.model.parts import Change, Part, with_mark
from semcode.render.legal.writers.latex.escaping import MATHS, escape

_SIGNS = {
    **MATHS,
    **{special: f"\\{special}" for special in "#$%&_{}"},
    " ": r"\ ",
    "\\": r"\backslash ",
    "<": "< ",
    ">": "> ",
}
_PRIMES = "'′″‴"
_OPENING = (Sign("("), Sign("["))
_CLOSING = (Sign(")"), Sign("]"), Sign(","))


@dataclass(frozen=True)
class MathsWriter:
    """Writes formulas. `marks` has the command for each kind of change, with `%s` for its content."""

    marks: Mapping[Change, str]

    def display(self, lines: Iterable[Line]) -> str:
        """The lines of a formula as one `aligned` environment."""
        return "\n".join([r"\begin{aligned}", " \\\\\n".join(map(self.line, lines)), r"\end{aligned}"])

    def line(self, line: Line) -> str:
        indent = rf"\hspace{{{INDENT * line.indent:g}em}}" if line.indent else ""
        return f"&{indent}{self.line_content(line)}"

    def line_content(self, line: Line) -> str:
        """A line without its indent. The empty group keeps the room after an operator that opens it."""
        return ("{}" if line.indent else "") + self.inline(line.terms)

    def inline(self, terms: Maths, *, breakable: bool = False) -> str:
        """A marked run is one box, so where a line may have to break, each term is marked by itself."""
        pairs = zip(map(_change, terms), self._pieces(terms), strict=True)
        if breakable:
            return " ".join(
                _break_before(piece) + self._wrap_in_mark(change, piece) for change, piece in pairs
            )
        runs = groupby(pairs, key=lambda pair: pair[0])
        return " ".join(
            self._wrap_in_mark(change, " ".join(piece for _, piece in run)) for change, run in runs
        )

    def _wrap_in_mark(self, change: Change | None, text: str) -> str:
        """The empty groups keep the room around an operator at either end."""
        return self.marks[change] % f"{{}}{text}{{}}" if change else text

    def _pieces(self, terms: Maths) -> Iterator[str]:
        for place, term in enumerate(terms):
            piece = self._term(with_mark(term, None) if _change(term) else term)
            if place and _is_spaced(terms[place - 1], term):
                piece = rf"\ {piece}"
            yield piece

    def _term(self, term: Term) -> str:
        match term:
            case Name():
                return _name(term)
            case Number(text) | Sign(text):
                return _characters(text, grouped=isinstance(term, Number))
            case Words(text):
                return rf"\text{{{escape(text)}}}"
            case Subscripted(base, script) | Superscripted(base, script):
                sign = "_" if isinstance(term, Subscripted) else "^"
                return f"{{{self.inline(base)}}}{sign}{{{self.inline(script)}}}"
            case Fraction(numerator, denominator):
                return rf"\frac{{{self.inline(numerator)}}}{{{self.inline(denominator)}}}"
            case Fenced(opening, closing, body):
                return rf"\left{_fence(opening)} {self.inline(body)} \right{_fence(closing)}"
            case LargeOperator(operator, below, body):
                sign = MATHS.get(operator) or rf"\mathop{{{_name(Name(operator))}}}"
                return rf"{sign.strip()}\limits_{{{self.inline(below)}}} {self.inline(body)}"
            case Cases(rows):
                return r"\begin{cases} " + r" \\ ".join(map(self._case, rows)) + r" \end{cases}"
        assert_never(term)

    def _case(self, case: Case) -> str:
        return rf"\displaystyle {self.inline(case.value)} & \displaystyle {self.inline(case.condition)}"


def _change(part: Part) -> Change | None:
    """The change to draw on the part as a whole. A deleted fraction or brace is struck row by row instead."""
    return None if part.change is Change.DELETED and isinstance(part, Fraction | Cases) else part.change


def _break_before(piece: str) -> str:
    return r"\allowbreak " if piece.startswith((r"\ ", r"\times", "+", "-")) else ""


def _is_spaced(before: Term, after: Term) -> bool:
    beside_words = isinstance(before, Words) or isinstance(after, Words)
    return beside_words and with_mark(after, None) not in _CLOSING and with_mark(before, None) not in _OPENING


def _name(name: Name) -> str:
    stem = name.text.rstrip(_PRIMES)
    letters, primes = _characters(stem), _characters(name.text[len(stem) :])
    if name.italic and len(stem) == 1:
        return letters + primes
    return rf"\math{'it' if name.italic else 'rm'}{{{letters}}}{primes}"


def _fence(bracket: str) -> str:
    return _characters(bracket) or "."


def _characters(text: str, *, grouped: bool = False) -> str:
    """Within a number, a comma or a colon takes no room after it."""
    return "".join(f"{{{letter}}}" if grouped and letter in ",:" else _character(letter) for letter in text)


def _character(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    plain = letter.isascii() and (letter.isalnum() or letter in "+-=/*()[]|.,:;!?'")
    return letter if plain else rf"\text{{{escape(letter)}}}"


WEB_MATHS = MathsWriter(
    {Change.INSERTED: r"{\color{blue}\underline{%s}}", Change.DELETED: r"{\color{red}\cancel{%s}}"}
)
