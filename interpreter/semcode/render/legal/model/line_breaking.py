"""Breaks a formula into lines that fit the page, at the operators of lowest precedence first."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate, pairwise, product

from semcode.render.legal.model.maths import (
    CLOSINGS,
    OPENINGS,
    Fenced,
    LargeOperator,
    Line,
    Maths,
    Name,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)
from semcode.render.legal.model.maths_widths import INDENT, PAGE_WIDTH, width

_BREAK_POINTS = (
    {"where"},
    {"if given, otherwise"},
    {","},
    {"or"},
    {"and"},
    {"=", "≠", "<", "≤", ">", "≥", "∈", "∉"},
    {"+", "−"},
    {"×", "/"},
)
_KEYWORDS = {"if", "elseif", "else", "when", "wherever"}
_OPERAND_ENDINGS = {"", *CLOSINGS, "is given", "is not given", "true", "false"}
_MAX_INDENT = 6


def break_lines(terms: Maths, max_width: float = PAGE_WIDTH) -> tuple[Line, ...]:
    breaker = _LineBreaker(max_width)
    breaker.set(terms, 0, 0, is_whole=True)
    return tuple(line for line in breaker.lines if line.terms)


class _LineBreaker:
    """Fills lines from left to right.

    In each method, `indent` is that of any new line, and `tail` is the width to reserve on the last line.
    """

    def __init__(self, max_width: float) -> None:
        self.max_width = max_width
        self.lines = [Line(0, ())]

    def set(self, terms: Maths, indent: int, tail: float, is_whole: bool = False) -> None:
        has_branches = any(_word(term) == "then" for term in terms)
        if self._fits(terms, tail) and not (is_whole and has_branches):
            self._add(terms)
        elif len(parts := _split_branches(terms)) > 1:
            self._set_branches(parts, indent, tail)
        else:
            self._set_run(terms, indent + is_whole, tail)

    def _set_branches(self, branches: list[Maths], indent: int, tail: float) -> None:
        """Each condition starts a line, and its outcome is indented below it."""
        for place, branch in enumerate(branches):
            is_proviso = _word(branch[0]) in ("when", "wherever")
            is_outcome = place > 0 and _word(branch[0]) not in _KEYWORDS
            step = indent + (is_proviso or is_outcome)
            self._new_line(step)
            self._set_run(
                branch, step + 1 + (_word(branch[-1]) == "then"), tail if branch is branches[-1] else 0
            )

    def _set_run(self, terms: Maths, indent: int, tail: float) -> None:
        if self._fits(terms, tail):
            self._add(terms)
        elif _has_left_side(terms):
            self._add(terms[:2])
            self._set_piece(terms[2:], indent, tail, may_run_on=True)
        elif len(pieces := _split_at_operators(terms)) > 1:
            for place, piece in enumerate(pieces):
                is_last = place == len(pieces) - 1
                lines = len(self.lines)
                self._set_piece(piece, indent, tail if is_last else 0, may_run_on=not place)
                if not is_last and self.lines[-1].indent > indent and len(self.lines) > lines:
                    self._new_line(indent)
        else:
            self._set_operand(terms, indent, tail)

    def _set_piece(self, terms: Maths, indent: int, tail: float, may_run_on: bool) -> None:
        if self._fits(terms, tail):
            self._add(terms)
        elif may_run_on:
            self._set_run(terms, indent, tail)
        else:
            self._new_line(indent)
            self._set_run(terms, indent + 1, tail)

    def _set_operand(self, terms: Maths, indent: int, tail: float) -> None:
        """Terms with no break point take a line of their own, or else break inside their widest bracket."""
        if width(terms) + tail + INDENT * min(indent, _MAX_INDENT) <= self.max_width:
            self._new_line(indent)
            self._add(terms)
            return
        place = max(range(len(terms)), key=lambda place: width(terms[place : place + 1]))
        before, after = terms[:place], terms[place + 1 :]
        if split := _split_brackets(terms[place]):
            opening, body, closing = split
            self._add_each((*before, *opening), indent)
            self.set(body, indent + bool(self.lines[-1].indent == indent), tail + _tail_width(closing, after))
            self._add(closing)
            self._add_each(after, indent)
        else:
            self._add_each(terms, indent)

    def _add_each(self, terms: Maths, indent: int) -> None:
        for place, term in enumerate(terms):
            if not self._fits((term,), 0) and _word(term) != ",":
                if _split_brackets(term) and len(terms) > 1:
                    self._set_operand(terms[place : place + 1], indent, 0)
                    continue
                self._new_line(indent)
            self._add((term,))

    def _fits(self, terms: Maths, tail: float) -> bool:
        line = self.lines[-1]
        return INDENT * line.indent + width(line.terms) + width(terms) + tail <= self.max_width

    def _add(self, terms: Maths) -> None:
        self.lines[-1] = Line(self.lines[-1].indent, self.lines[-1].terms + terms)

    def _new_line(self, indent: int) -> None:
        self.lines.append(Line(min(indent, _MAX_INDENT), ()))


def _tail_width(closing: Maths, after: Maths) -> float:
    return width(closing) + min(width(after), 3)


def _word(term: Term) -> str:
    return term.text if isinstance(term, Sign | Words) else ""


def _has_left_side(terms: Maths) -> bool:
    return len(terms) > 2 and isinstance(terms[0], Name | Subscripted) and _word(terms[1]) == "="


def _split_branches(terms: Maths) -> list[Maths]:
    """Splits into conditions and outcomes. In a redline, a keyword stays beside the one that it replaces."""
    cuts = [
        place
        for place, (before, term) in enumerate(pairwise(map(_word, terms)), 1)
        if (before in ("then", "else") or term in _KEYWORDS)
        and not (before in _KEYWORDS and term in _KEYWORDS)
    ]
    return _cut(terms, cuts)


def _split_at_operators(terms: Maths) -> list[Maths]:
    """Splits before each operator of lowest precedence, or after each comma. Brackets may be unpaired."""
    words = list(map(_word, terms))
    depths = list(accumulate((word in OPENINGS) - (word in CLOSINGS) for word in words))
    for depth, signs in product(sorted(set(depths)), _BREAK_POINTS):
        points = (
            place for place in range(1, len(words)) if _is_break_point(words[place - 1], words[place], signs)
        )
        if cuts := [place for place in points if depths[place - 1] == depth]:
            return _cut(terms, cuts)
    return [terms]


def _is_break_point(before: str, word: str, signs: set[str]) -> bool:
    if "," in signs:
        return before == ","
    return word in signs and (before in _OPERAND_ENDINGS or before.startswith("“"))


def _cut(terms: Maths, cuts: list[int]) -> list[Maths]:
    return [terms[start:end] for start, end in pairwise([0, *cuts, len(terms)])]


def _split_brackets(term: Term) -> tuple[Maths, Maths, Maths] | None:
    """A bracketed term as its opening, its body and its closing."""
    if isinstance(term, Fenced):
        return (Sign(term.opening, mark=term.mark),), term.body, (Sign(term.closing, mark=term.mark),)
    if isinstance(term, LargeOperator) and len(term.body) == 1 and (inner := _split_brackets(term.body[0])):
        return (replace(term, body=inner[0]),), inner[1], inner[2]
    if isinstance(term, Superscripted) and len(term.base) == 1 and (inner := _split_brackets(term.base[0])):
        return inner[0], inner[1], (replace(term, base=inner[2]),)
    return None
