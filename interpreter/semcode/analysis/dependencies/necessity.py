"""Whether each input of a target is required, conditional, optional or defaulted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import StrEnum

from semcode.analysis.dependencies.inputs import Needs
from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Trajectory
from semcode.analysis.terms import TRUE, Cases, Fold, Given, Logic, Ref, Supplied, Term
from semcode.code.model import Symbol


class Necessity(StrEnum):
    REQUIRED = "required"  # by the general rules, whichever branches are taken
    CONDITIONAL = "conditional"  # by some branches or exceptions, or for some bands or events
    OPTIONAL = "optional"  # each rule that reads it first asks whether it is given
    DEFAULTED = "has default"


def necessities(program: Program, names: Iterable[str], needed: Needs) -> dict[Symbol, Necessity]:
    """For each input of the quantities named, and each computed symbol that the data gives instead."""
    always_read = _AlwaysRead(program, needed)
    certain = frozenset[str]().union(*map(always_read.of_quantity, names))
    unguarded = set(_read_unguarded(program, needed))

    def necessity(symbol: Symbol) -> Necessity:
        if symbol not in needed.supplied and (symbol.default is not None or symbol.is_parameter):
            return Necessity.DEFAULTED
        if symbol.key in certain:
            return Necessity.REQUIRED
        return Necessity.CONDITIONAL if symbol.key in unguarded else Necessity.OPTIONAL

    return {symbol: necessity(symbol) for symbol in (*needed.inputs, *needed.supplied)}


def _read_unguarded(program: Program, needed: Needs) -> Iterator[str]:
    """The symbols that some rule reads with no `given` or `otherwise` to test for them."""
    read = {name for quantity in needed.quantities for name in quantity.reads}
    for quantity in needed.quantities:
        guarded = {part.symbol for part in quantity.term.walk() if isinstance(part, Given)}
        names = [*quantity.reads, *([] if quantity.name in read else [quantity.name])]
        symbols = (program.quantities[name].symbol for name in names)
        yield from (symbol.key for symbol in symbols if symbol and symbol.key not in guarded)


class _AlwaysRead:
    """The symbols that a term reads from the data on every path through it."""

    def __init__(self, program: Program, needed: Needs) -> None:
        self._program = program
        self._from_data = {symbol.key for symbol in (*needed.inputs, *needed.supplied)}
        self._known: dict[str, frozenset[str]] = {}

    def of_quantity(self, name: str) -> frozenset[str]:
        if name not in self._known:
            self._known[name] = frozenset()  # A carried value reads itself.
            self._known[name] = self._of(self._program.quantities[name].term)
        return self._known[name]

    def _of(self, term: Term) -> frozenset[str]:
        match term:
            case Ref():
                return self.of_quantity(term.quantity) | self._of_all(term.args)
            case Supplied() if term.symbol in self._from_data:
                return frozenset([term.symbol])
            case Cases() if isinstance(term.otherwise, Supplied):  # Exceptions, around the general rule.
                return self._of(term.otherwise)
            case Cases():
                certain = self._of(term.otherwise)
                for condition, value in reversed(term.branches):
                    certain = self._of(condition) | (self._of(value) & certain)
                return certain
            case Fold() if any(self._program.code.indices[i].is_sparse for i in term.members.indices):
                return frozenset()
            case Fold() if term.condition != TRUE:
                return self._of(term.condition)
            case Logic():
                return frozenset.intersection(*map(self._of, term.args))
            case Trajectory():
                return frozenset()
        return self._of_all(term.args)

    def _of_all(self, terms: Iterable[Term]) -> frozenset[str]:
        return frozenset[str]().union(*map(self._of, terms))
