"""All that a question rests on, in every version that it names."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Course
from semcode.analysis.spell_terms import spell_among
from semcode.analysis.terms import Exists, Given, Members, Ref, Supplied, Term
from semcode.code.model import Symbol
from semcode.proof.questions import InVersion, programs_in
from semcode.proof.solver.encoder import has_general_rule


@dataclass(frozen=True)
class Upstream:
    question: Term
    program: Program

    @cached_property
    def programs(self) -> tuple[Program, ...]:
        return programs_in(self.question, self.program)

    @cached_property
    def parts(self) -> list[tuple[Term, Program]]:
        """Each part of the question and of the rules behind it, the nearest first."""
        found = {(self.question, self.program): None}
        waiting = list(found)
        for term, program in waiting:
            for part in _leads_to(term, program):
                if part not in found:
                    found[part] = None
                    waiting.append(part)
        return waiting

    @cached_property
    def inputs(self) -> dict[str, Symbol]:
        """With the parameters."""
        named = ((p.code.symbols[t.symbol], p) for t, p in self.parts if isinstance(t, Supplied | Given))
        return {symbol.key: symbol for symbol, program in named if not has_general_rule(symbol, program)}

    @cached_property
    def optional(self) -> frozenset[str]:
        """The inputs whose absence the rules provide for."""
        asked = (term.symbol for term, _ in self.parts if isinstance(term, Given))
        return frozenset([*asked, *(key for key, one in self.inputs.items() if one.default is not None)])

    @cached_property
    def unopened(self) -> dict[str, tuple[Symbol, str]]:
        """The carried values whose first figure only data can give, each with its index of time."""
        found = {}
        for term, program in self.parts:
            if isinstance(term, Ref) and (cycle := program.recurrences.get(term.quantity)):
                own = (part for name in cycle.quantities for part in program.quantities[name].term.walk())
                opens = any(isinstance(part, Exists) and part.quantity in cycle.quantities for part in own)
                if not opens and (symbol := program.quantities[term.quantity].symbol):
                    found[symbol.key] = symbol, cycle.along
        return found

    @cached_property
    def indices(self) -> frozenset[str]:
        named = (term.type.index for term, _ in self.parts if term.type.index)
        return frozenset([*named, *self.ranged, *(i for one in self.inputs.values() for i in one.indices)])

    @cached_property
    def ranged(self) -> frozenset[str]:
        """The indices that a sum or its like runs over."""
        return frozenset(i for term, _ in self.parts if isinstance(term, Members) for i in term.order)

    @property
    def has_trajectory(self) -> bool:
        return any(isinstance(term, Course) for term, _ in self.parts)


def _leads_to(term: Term, program: Program) -> Iterator[tuple[Term, Program]]:
    if isinstance(term, Ref):
        yield program.quantities[term.quantity].term, program
    if isinstance(term, Members) and (spell := spell_among(term.indices, program.code)):
        yield spell, program
    yield from ((part, term.program if isinstance(term, InVersion) else program) for part in term.args)
