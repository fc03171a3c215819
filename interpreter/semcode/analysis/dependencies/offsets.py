"""How far in time a term can look from its own row."""

from __future__ import annotations

from semcode.analysis.program import Program
from semcode.analysis.terms import Const, Containing, Ref, Shift, Term
from semcode.code.calendar import DAY

_MAX_DAYS, _MAX_YEARS = 400, 10
TOO_FAR = f"a subscript reaches more than {_MAX_DAYS} days away, or for a year {_MAX_YEARS} years"


def max_steps(index: str, program: Program) -> int:
    """How far a subscript such as `h-1` may reach."""
    length = program.calendar.length(index)
    return _MAX_YEARS if length >= 365 * DAY else _MAX_DAYS * DAY // length


def furthest_offset(term: Term, program: Program) -> int:
    """How far a term can move from a time that it is given, one offset after another."""
    known: dict[str, int] = {}

    def offset(part: Term) -> int:
        inner = max(map(offset, part.args), default=0)
        if isinstance(part, Ref):
            if part.quantity not in known:
                known[part.quantity] = 0  # A carried value keeps to the periods of its inputs.
                known[part.quantity] = offset(program.quantities[part.quantity].term)
            return inner + known[part.quantity]
        if not isinstance(part, Shift | Containing):
            return inner
        length = program.calendar.length(part.index) * 11 // 10  # Days and months vary.
        if isinstance(part, Containing):
            return inner + length
        most = max_steps(part.index, program)
        return inner + length * (
            min(abs(int(part.steps.value)), most) if isinstance(part.steps, Const) else most
        )

    return offset(term)
