"""Numbers terms by their meaning, so that one which two versions share is encoded and solved once."""

from __future__ import annotations

from collections.abc import Hashable

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.program import Program
from semcode.analysis.terms import Given, Ref, Supplied, Term
from semcode.proof.questions import InVersion


class Signatures:
    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._own: dict[tuple[Program, str], int] = {}
        self._whole: dict[tuple[Program, str], int] = {}

    def of_term(self, term: Term, program: Program) -> int:
        """Equal only where the terms, and all that they read, are equal."""
        parts = list(term.walk())
        if any(isinstance(part, InVersion) for part in parts):
            return self._intern((term, program))
        reads = frozenset(self.of_quantity(p.quantity, program) for p in parts if isinstance(p, Ref))
        return self._intern((term, reads, _declarations(parts, program)))

    def of_quantity(self, name: str, program: Program) -> int:
        if (program, name) not in self._whole:
            recurrence = program.recurrences.get(name)
            cycle = recurrence.quantities if recurrence else (name,)
            beyond = {read for one in cycle for read in program.quantities[one].reads} - set(cycle)
            own = frozenset(self._own_rule(one, program) for one in cycle)
            upstream = frozenset(self.of_quantity(read, program) for read in beyond)
            self._whole[program, name] = self._intern((name, own, upstream))
        return self._whole[program, name]

    def _own_rule(self, name: str, program: Program) -> int:
        if (program, name) not in self._own:
            term = program.quantities[name].term
            self._own[program, name] = self._intern((name, term, _declarations(list(term.walk()), program)))
        return self._own[program, name]

    def _intern(self, content: Hashable) -> int:
        return self._numbers.setdefault(content, len(self._numbers))


def _declarations(parts: list[Term], program: Program) -> Hashable:
    code = program.code
    symbols = (code.symbols[part.symbol] for part in parts if isinstance(part, Supplied | Given))
    ranges = frozenset((s.key, s.type, s.at_least, s.at_most, s.step) for s in symbols)
    indices = frozenset(code.indices[name] for name in {part.type.index for part in parts} if name)
    # Data is not looked at for a symbol that a rule gives, and one program may lack a rule that another has.
    asked = (part.symbol for part in parts if isinstance(part, Given))
    ruled = frozenset(key for key in asked if any(map(is_general, code.defining(key))))
    return code.name, code.timezone, ranges, indices, ruled
