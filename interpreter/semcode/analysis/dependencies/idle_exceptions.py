"""An exception to an input that applies `when given(X)` is idle for data that has no X.

Leaving it out changes no value. The run then does not read, check or ask for what only that exception needs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import FALSE, Cases, Given, Logic, Provision, Term
from semcode.code.model import Symbol
from semcode.language.tree import Kind
from semcode.memo import Identity, memoised


def without_idle_exceptions(program: Program, is_supplied: Callable[[Symbol], bool]) -> Program:
    idle = frozenset(
        part
        for quantity in _excepted_inputs(program)
        for part in quantity.term.walk()
        if isinstance(part, Provision) and part.drafted and part.drafted.kind is Kind.WHEN
        if not all(is_supplied(program.code.symbols[key]) for key in _required(part.value))
    )

    def quantities() -> Mapping[str, Quantity]:
        changed = {q.name: replace(q, term=_without(q.term, idle)) for q in _excepted_inputs(program)}
        return {**program.quantities, **changed}

    if not idle:
        return program
    key = Identity(program.quantities), idle
    return replace(program, quantities=memoised("without idle exceptions", key, quantities))


def _excepted_inputs(program: Program) -> Iterator[Quantity]:
    for quantity in program.quantities.values():
        clauses = program.code.defining(quantity.symbol.key) if quantity.symbol else ()
        if clauses and not any(map(is_general, clauses)) and quantity.name not in program.recurrences:
            yield quantity


def _required(condition: Term) -> Iterator[str]:
    """The symbols without which a condition is false."""
    if isinstance(condition, Given):
        yield condition.symbol
    elif isinstance(condition, Logic) and condition.operator == "and":
        yield from (key for side in condition.args for key in _required(side))


def _without(term: Term, idle: frozenset[Term]) -> Term:
    if term in idle:
        return FALSE
    if isinstance(term, Cases) and any(condition in idle for condition, _ in term.branches):
        branches = tuple(branch for branch in term.branches if branch[0] not in idle)
        return _without(replace(term, branches=branches) if branches else term.otherwise, idle)
    return term.mapped(lambda part: _without(part, idle))
