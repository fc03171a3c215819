"""Spares a search from working out again what another version, or nearly the same data, has given."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from semcode.analysis.program import Program
from semcode.analysis.spell_terms import spell_among
from semcode.analysis.terms import Given, Members, Supplied
from semcode.evaluate.reference.interpreter import Interpreter
from semcode.proof.solver.signatures import Signatures


class SharedValues:
    """A quantity's values are the same wherever its rules, the rows and its inputs' figures are."""

    def __init__(self, signatures: Signatures) -> None:
        self._signatures = signatures
        self._inputs: dict[int, frozenset[str] | None] = {}
        self._first: dict[Hashable, Interpreter] = {}

    def holder(
        self, name: str, asker: Interpreter, rows: Hashable, columns: Mapping[str, Hashable]
    ) -> Interpreter:
        """The first interpreter that was asked for these same values."""
        if cycle := asker.program.recurrences.get(name):
            name = cycle.quantities[0]  # Values that carry each other are found together.
        inputs = self._inputs_of(name, asker.program)
        if inputs is None:
            return asker
        figures = frozenset(columns[key] for key in inputs & columns.keys())
        return self._first.setdefault(
            (self._signatures.of_quantity(name, asker.program), rows, figures), asker
        )

    def _inputs_of(self, name: str, program: Program) -> frozenset[str] | None:
        signature = self._signatures.of_quantity(name, program)
        if signature not in self._inputs:
            self._inputs[signature] = self._find_inputs(name, program)
        return self._inputs[signature]

    def _find_inputs(self, name: str, program: Program) -> frozenset[str] | None:
        """None where rows come from spells, whose conditions a term need not name."""
        cycle = program.recurrences[name].quantities if name in program.recurrences else (name,)
        quantities = [program.quantities[one] for one in cycle]
        parts = [part for one in quantities for part in one.term.walk()]
        ranges = [*(one.indices for one in quantities), *(p.indices for p in parts if isinstance(p, Members))]
        upstream = [
            self._inputs_of(read, program) for one in quantities for read in one.reads if read not in cycle
        ]
        if None in upstream or any(spell_among(indices, program.code) for indices in ranges):
            return None
        own = (part.symbol for part in parts if isinstance(part, Supplied | Given))
        return frozenset(own).union(*filter(None, upstream))
