"""Breaks a formula into lines that fit the page, at its loosest joints first."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate, pairwise, product

from semcode.render.legal.maths import Fenced, Line, Maths, Name, Ranged, Sign, Subscripted, Term, Words
from semcode.render.legal.widths import INDENT, PAGE, width

_JOINTS = (
    {"where"},
    {"if given, otherwise"},
    {","},
    {"or"},
    {"and"},
    {"=", "≠", "<", "≤", ">", "≥", "∈", "∉"},
    {"+", "−"},
    {"×", "/"},
)
_LEADS = {"if", "elseif", "else", "when", "wherever"}
_END_A_VALUE = {"", ")", "}", "is given", "is not given", "true", "false"}
_DEEPEST = 6


def broken(terms: Maths, room: float = PAGE) -> tuple[Line, ...]:
    page = _Page(room)
    page.set(terms, 0, 0, is_whole=True)
    return tuple(line for line in page.lines if line.terms)


class _Page:
    """`indent` is that of any further line, and `tail` the room to keep for what must follow on the last."""

    def __init__(self, room: float) -> None:
        self.room = room
        self.lines = [Line(0, ())]

    def set(self, terms: Maths, indent: int, tail: float, is_whole: bool = False) -> None:
        has_branches = any(_word(term) == "then" for term in terms)
        if self._fits(terms, tail) and not (is_whole and has_branches):
            self._add(terms)
        elif len(parts := _limbs(terms)) > 1:
            self._set_limbs(parts, indent, tail)
        else:
            self._set_run(terms, indent + is_whole, tail)

    def _set_limbs(self, limbs: list[Maths], indent: int, tail: float) -> None:
        """Each condition starts a line, and its outcome is indented below it."""
        for place, limb in enumerate(limbs):
            is_proviso = _word(limb[0]) in ("when", "wherever")
            is_outcome = place > 0 and _word(limb[0]) not in _LEADS
            step = indent + (is_proviso or is_outcome)
            self._start(step)
            self._set_run(limb, step + 1 + (_word(limb[-1]) == "then"), tail if limb is limbs[-1] else 0)

    def _set_run(self, terms: Maths, indent: int, tail: float) -> None:
        if self._fits(terms, tail):
            self._add(terms)
        elif _has_left_side(terms):
            self._add(terms[:2])
            self._set_piece(terms[2:], indent, tail, may_run_on=True)
        elif len(pieces := _pieces(terms)) > 1:
            for place, piece in enumerate(pieces):
                is_last = place == len(pieces) - 1
                lines = len(self.lines)
                self._set_piece(piece, indent, tail if is_last else 0, may_run_on=not place)
                if not is_last and self.lines[-1].indent > indent and len(self.lines) > lines:
                    self._start(indent)
        else:
            self._set_operand(terms, indent, tail)

    def _set_piece(self, terms: Maths, indent: int, tail: float, may_run_on: bool) -> None:
        if self._fits(terms, tail):
            self._add(terms)
        elif may_run_on:
            self._set_run(terms, indent, tail)
        else:
            self._start(indent)
            self._set_run(terms, indent + 1, tail)

    def _set_operand(self, terms: Maths, indent: int, tail: float) -> None:
        """With no joint left, it takes a line of its own, or else its widest bracket is opened."""
        if width(terms) + tail + INDENT * min(indent, _DEEPEST) <= self.room:
            self._start(indent)
            self._add(terms)
            return
        place = max(range(len(terms)), key=lambda place: width(terms[place : place + 1]))
        before, after = terms[:place], terms[place + 1 :]
        if opened := _opened(terms[place]):
            opening, body, closing = opened
            self._add_each((*before, *opening), indent)
            self.set(body, indent + bool(self.lines[-1].indent == indent), tail + _kept_with(closing, after))
            self._add(closing)
            self._add_each(after, indent)
        else:
            self._add_each(terms, indent)

    def _add_each(self, terms: Maths, indent: int) -> None:
        for place, term in enumerate(terms):
            if not self._fits((term,), 0) and _word(term) != ",":
                if _opened(term) and len(terms) > 1:
                    self._set_operand(terms[place : place + 1], indent, 0)
                    continue
                self._start(indent)
            self._add((term,))

    def _fits(self, terms: Maths, tail: float) -> bool:
        line = self.lines[-1]
        return INDENT * line.indent + width(line.terms) + width(terms) + tail <= self.room

    def _add(self, terms: Maths) -> None:
        self.lines[-1] = Line(self.lines[-1].indent, self.lines[-1].terms + terms)

    def _start(self, indent: int) -> None:
        self.lines.append(Line(min(indent, _DEEPEST), ()))


def _kept_with(closing: Maths, after: Maths) -> float:
    return width(closing) + min(width(after), 3)


def _word(term: Term) -> str:
    return term.text if isinstance(term, Sign | Words) else ""


def _has_left_side(terms: Maths) -> bool:
    return len(terms) > 2 and isinstance(terms[0], Name | Subscripted) and _word(terms[1]) == "="


def _limbs(terms: Maths) -> list[Maths]:
    """A word that replaces another stays beside it."""
    cuts = [
        place
        for place, (before, term) in enumerate(pairwise(map(_word, terms)), 1)
        if (before in ("then", "else") or term in _LEADS) and not (before in _LEADS and term in _LEADS)
    ]
    return _cut(terms, cuts)


def _pieces(terms: Maths) -> list[Maths]:
    """Cut before each of the loosest operators, or after each comma. A redline may have lone brackets."""
    words = list(map(_word, terms))
    depths = list(accumulate((word in ("(", "{")) - (word in (")", "}")) for word in words))
    for depth, signs in product(sorted(set(depths)), _JOINTS):
        joints = (place for place in range(1, len(words)) if _is_joint(words[place - 1], words[place], signs))
        if cuts := [place for place in joints if depths[place - 1] == depth]:
            return _cut(terms, cuts)
    return [terms]


def _is_joint(before: str, word: str, signs: set[str]) -> bool:
    if "," in signs:
        return before == ","
    return word in signs and (before in _END_A_VALUE or before.startswith("“"))


def _cut(terms: Maths, cuts: list[int]) -> list[Maths]:
    return [terms[start:end] for start, end in pairwise([0, *cuts, len(terms)])]


def _opened(term: Term) -> tuple[Maths, Maths, Maths] | None:
    """What opens a term, what it holds, and what closes it."""
    if isinstance(term, Fenced):
        return (Sign(term.opening, mark=term.mark),), term.body, (Sign(term.closing, mark=term.mark),)
    if isinstance(term, Ranged) and len(term.body) == 1 and (inner := _opened(term.body[0])):
        return (replace(term, body=inner[0]),), inner[1], inner[2]
    return None
