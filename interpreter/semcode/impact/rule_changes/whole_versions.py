"""Programs in which a changed rule is tried on what the rules upstream really give it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from semcode.analysis.dependencies.cycles import find_recurrences
from semcode.analysis.program import Program, lower_version
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Ref, Term
from semcode.code.model import Code
from semcode.memo import memoising
from semcode.proof.slicing import version_of


@dataclass(frozen=True)
class WholeVersions:
    old: Program
    new: Program

    @classmethod
    def of(cls, old: Code, new: Code) -> WholeVersions:
        with memoising():  # The two have most clauses in common.
            return cls(lower_version(version_of(old)), lower_version(version_of(new)))

    @cached_property
    def after(self) -> Program:
        """The new version, which also calculates the symbols that only the old one has."""
        old, new = self.old.code, self.new.code
        lost = old.symbols.keys() - new.symbols.keys()
        clauses = {f"old {n}": clause for n, clause in old.clauses.items() if clause.defines in lost}
        symbols, indices = {**old.symbols, **new.symbols}, {**old.indices, **new.indices}
        code = replace(new, symbols=symbols, indices=indices, clauses={**new.clauses, **clauses})
        kept = {name: one for name, one in self.old.quantities.items() if not one.tests}
        return _program(code, {**kept, **self.new.quantities})

    @cached_property
    def reversed(self) -> WholeVersions:
        """From the new version to the old, but with symbols still as the new one declares them."""
        code = replace(
            self.old.code, symbols={key: self.after.code.symbols[key] for key in self.old.code.symbols}
        )
        return WholeVersions(self.new, replace(self.old, version=version_of(code)))

    def with_old_rules(self, key: str) -> Program:
        """The new version, but for the rules that define one symbol."""
        code = self.after.code
        clauses = {n: clause for n, clause in code.clauses.items() if clause.defines != key}
        clauses |= {f"old {clause.number}": clause for clause in self.old.code.defining(key)}
        return _program(replace(code, clauses=clauses), {**self.after.quantities, **_of(key, self.old)})

    def with_old_requirement(self, name: str) -> Program:
        quantities = {n: one for n, one in self.after.quantities.items() if n != name}
        own = {name: self.old.quantities[name]} if name in self.old.quantities else {}
        return _program(self.after.code, quantities | own)

    def with_old_value(self, parameter: str, key: str) -> Program:
        """The new version, in which only the rules for one symbol read the old value of a parameter."""
        values = _of(parameter, self.old)  # A dated parameter has a quantity for each of its values.

        def earlier(term: Term) -> Term:
            if isinstance(term, Ref) and term.quantity in values:
                return values[term.quantity].term_at(term.subscripts)
            return term.mapped(earlier)

        own = {name: replace(one, term=earlier(one.term)) for name, one in _of(key, self.old).items()}
        return _program(self.old.code, {**self.after.quantities, **own})


def _of(key: str, program: Program) -> dict[str, Quantity]:
    return {name: one for name, one in program.quantities.items() if one.symbol and one.symbol.key == key}


def _program(code: Code, quantities: Mapping[str, Quantity]) -> Program:
    return Program(version_of(code), quantities, find_recurrences(quantities))
