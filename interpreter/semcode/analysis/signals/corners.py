"""Where a min, max or abs of sloping signals turns a corner between their rows.

A corner seldom falls on a whole microsecond, so both evaluators cut at the one before it and the one after.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from semcode.analysis.lowering.sweeps import fixed_within
from semcode.analysis.program import Program
from semcode.analysis.signal_terms import AREAS, Sweep
from semcode.analysis.terms import Call, Ref, Term, number
from semcode.code.model import Sort

Crossing = tuple[Term, Term]


def crossings(sweep: Sweep, program: Program) -> tuple[Crossing, ...]:
    """The pairs that make a corner where they cross. Each is straight once those before it are cut."""
    fixed = fixed_within(sweep.point, sweep.container, program.code, program.calendar)
    seen = set[Term]()

    def within(term: Term) -> Iterator[Crossing]:
        if sweep.point not in term.variables or term in seen:
            return
        seen.add(term)
        for part in term.args:
            yield from within(part)
        if isinstance(term, Ref) and sweep.point in term.subscripts:
            yield from within(program.quantities[term.quantity].term_at(term.subscripts).substituted(fixed))
        elif isinstance(term, Call) and term.function == "abs":
            yield term.arguments[0], number(0)
        elif isinstance(term, Call) and term.function in ("min", "max") and term.type.sort is Sort.NUMBER:
            yield from combinations(term.arguments, 2)

    return tuple(dict.fromkeys(within(sweep.body))) if sweep.function in AREAS else ()
