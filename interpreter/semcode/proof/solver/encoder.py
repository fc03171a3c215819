"""The base of the encoders. It holds the unknowns, the facts and each quantity already encoded."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import singledispatch

import z3

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.program import Program
from semcode.analysis.terms import Term, Var
from semcode.code.calendar import DAY
from semcode.code.model import TIME_OF_DAY, IndexKind, Sort, Symbol, Type, Value
from semcode.proof.solver.formulas import Formula, apply_operator, identity, is_one_of, to_z3
from semcode.proof.solver.signatures import Signatures
from semcode.proof.solver.unknowns import Background, Encoded, Unknown


class Unmodelled(Exception):
    """The question is beyond this encoding."""


class Encoder(ABC):
    """Subclasses differ in how they encode a term that reads other rows."""

    def __init__(self, signatures: Signatures) -> None:
        self.signatures, self.background = signatures, Background()
        self.names: dict[str, Fraction] = {}
        self._unknowns: dict[Hashable, Unknown] = {}
        self._memo: dict[Hashable, tuple[Encoded, Background, object]] = {}

    @abstractmethod
    def encode_nonlocal(self, term: Term, frame: Frame) -> Encoded:
        """Encodes a range, a signal, a spell, a recurrence or a step through the calendar."""

    def question(self, condition: Term, program: Program) -> tuple[Formula, Background]:
        self.background = Background()
        return Frame(self, program).encode(condition).is_true, self.background

    def inlines(self, name: str, program: Program) -> bool:
        """Whether a quantity that is read is encoded by its own rule."""
        return name not in program.recurrences

    def as_kept(self, term: Term, exact: Formula, program: Program) -> Formula:
        """A term's value once its quotients are rounded. Only a proof needs to allow for that."""
        return exact

    def constant(self, value: Value) -> Formula:
        if isinstance(value, str):
            return self.names.setdefault(value, Fraction(len(self.names)))
        return value if isinstance(value, bool) else Fraction(value)

    def memoise(self, key: Hashable, at: Sequence[Formula], make: Callable[[], Encoded]) -> Encoded:
        key = (key, *map(identity, at))
        if key not in self._memo:
            outer, self.background = self.background, Background()
            try:
                self._memo[key] = make(), self.background, at
            finally:
                self.background = outer
        found, background, _ = self._memo[key]
        self.background.include(background)
        return found

    def unknown(self, function: Hashable, at: Sequence[Formula], type_: Type, program: Program) -> Unknown:
        function = (function, type_.sort)
        key = (function, *map(identity, at))
        if key not in self._unknowns:
            value = _fresh(type_, program)
            self._unknowns[key] = Unknown(function, tuple(at), type_, value, z3.FreshBool())
        unknown = self._unknowns[key]
        self.background.unknowns[unknown] = None
        self.confine(unknown.value, type_, program)
        return unknown

    def confine(self, value: Formula, type_: Type, program: Program) -> None:
        if type_.values:
            self.background.assume(is_one_of(value, [self.constant(name) for name in type_.values]))
        if type_ == TIME_OF_DAY:
            self.bound(value, Fraction(0), Fraction(DAY))
        if type_.index and (count := program.code.indices[type_.index].count):
            self.bound(value, Fraction(1), Fraction(count))

    def bound(self, value: Formula, least: Formula | None, most: Formula | None) -> None:
        for sign, limit in ((">=", least), ("<=", most)):
            if limit is not None:
                self.background.assume(apply_operator(sign, value, limit))

    def datum(self, symbol: Symbol, at: Sequence[Formula], program: Program) -> Unknown:
        unknown = self.unknown(symbol.key, at, symbol.type, program)
        self.background.inputs[unknown] = symbol
        self.bound(unknown.value, symbol.at_least, symbol.at_most)
        return unknown

    def variable(self, variable: Var, program: Program) -> Formula:
        return self.unknown(variable, (), program.code.indices[variable.index].type, program).value


def has_general_rule(symbol: Symbol, program: Program) -> bool:
    return any(map(is_general, program.code.defining(symbol.key)))


def _fresh(type_: Type, program: Program) -> Formula:
    if type_.sort is Sort.BOOLEAN:
        return z3.FreshBool()
    index = program.code.indices.get(type_.index or "")
    if index and index.kind in (IndexKind.COUNTED, IndexKind.NUMBERED):
        return z3.ToReal(z3.FreshInt())
    if index and index.is_period:
        length, origin = program.calendar.length(index.name), program.calendar.origin
        return z3.ToReal(z3.FreshInt()) * to_z3(length) + to_z3(origin)
    return z3.FreshReal()


@dataclass(frozen=True)
class Frame:
    """One row of one version. A variable that it does not bind is free."""

    encoder: Encoder
    program: Program
    at: Mapping[Var, Formula] = field(default_factory=dict)
    _done: dict[Term, Encoded] = field(default_factory=dict)

    def encode(self, term: Term) -> Encoded:
        if not self.at and term.args:  # Questions about one rule have most of their parts in common.
            return self.encoder.memoise((self.program, term), (), lambda: encode_term(term, self))
        if term not in self._done or not term.args:
            self._done[term] = encode_term(term, self)
        return self._done[term]

    def encode_all(self, terms: Sequence[Term]) -> tuple[list[Formula], list[Formula]]:
        """The values, and whether each is defined."""
        found = [self.encode(term) for term in terms]
        return [one.value for one in found], [one.defined for one in found]

    def quantity(self, name: str, key: Sequence[Formula]) -> Encoded:
        quantity = self.program.quantities[name]
        row = Frame(self.encoder, self.program, dict(zip(map(Var, quantity.indices), key, strict=True)))
        signature = self.encoder.signatures.of_quantity(name, self.program)
        return self.encoder.memoise(signature, key, lambda: row.encode(quantity.term))


@singledispatch
def encode_term(term: Term, frame: Frame) -> Encoded:
    return frame.encoder.encode_nonlocal(term, frame)
