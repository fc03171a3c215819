"""Where the body of a sweep may jump or bend. Both evaluators cut a period at just these times."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.analysis.lowering.sweeps import fixed_within
from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Course, Latest, Sweep, Trajectory
from semcode.analysis.terms import Containing, Given, Ref, Supplied, Term, Var
from semcode.code.model import Index, Symbol


@dataclass(frozen=True)
class Events:
    event: str
    indices: tuple[str, ...]


@dataclass(frozen=True)
class Break:
    """The rows of a signal, the turns of a course, some events, or the starts of a calendar index."""

    origin: Symbol | Course | Events | Index
    held: tuple[tuple[str, Term], ...] = ()
    """Which of them count. A subscript that changes during the sweep is left out, so all its members do."""


def breaks(sweep: Sweep, program: Program) -> tuple[Break, ...]:
    fixed = fixed_within(sweep.point, sweep.container, program.code, program.calendar)
    found: dict[Break, None] = {}
    seen, waiting = set[Term](), [sweep.body]
    while waiting:
        term = waiting.pop()
        if sweep.point in term.variables and term not in seen:
            seen.add(term)
            found |= dict.fromkeys(_breaks_of(term, sweep.point, program))
            waiting += term.args
            if isinstance(term, Ref) and sweep.point in term.subscripts:
                waiting.append(program.quantities[term.quantity].term_at(term.subscripts).substituted(fixed))
    return tuple(found)


def _breaks_of(term: Term, point: Var, program: Program) -> Iterator[Break]:
    def held(indices: Sequence[str], subscripts: Sequence[Term]) -> tuple[tuple[str, Term], ...]:
        return tuple((i, s) for i, s in zip(indices, subscripts, strict=True) if point not in s.variables)

    match term:
        case Supplied() | Given() if point in term.subscripts:
            symbol = program.code.symbols[term.symbol]
            yield Break(symbol, held(symbol.indices, term.subscripts))
        case Trajectory() if term.point == point:
            yield Break(term.course, held(term.course.indices, term.subscripts))
        case Latest():
            yield Break(Events(term.event, term.indices), held(term.indices, term.subscripts))
        case Containing():
            yield Break(program.code.indices[term.index])
