"""Looking in a sample for an example that is small and round, and that the reference confirms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor

from semcode import decimals
from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import Sort, Type, Value
from semcode.proof.counterexamples.example import Example
from semcode.proof.questions import InVersion, in_version
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.encoder import Frame, Unmodelled
from semcode.proof.solver.formulas import Formula, and_, apply_operator, not_
from semcode.proof.solver.solver import Solver
from semcode.proof.solver.unknowns import Background

_ROUND_NUMBERS = tuple(map(Fraction, ("1", "0", "2", "10", "-1", "0.5", "100", "-10", "1000", "-100")))


def find_example(encoder: BoundedEncoder, condition: Term, program: Program) -> Example | None:
    try:
        formula, background = encoder.question(condition, program)
        shown = [(Frame(encoder, program).encode(ref).value, ref.type) for ref in _references_in(condition)]
    except Unmodelled:
        return None
    solver = Solver([formula, *background.assumptions()])
    if not solver.is_possible():
        return None
    search = _Search(encoder, background, solver)
    rough = search.example()
    search.simplify(shown)
    return search.example().confirm(condition, program) or rough.confirm(condition, program)


def has_example(encoder: BoundedEncoder, condition: Term, program: Program) -> bool:
    """Much quicker than `find_example`, most of whose work is to make the figures round."""
    try:
        formula, background = encoder.question(condition, program)
    except Unmodelled:
        return False
    solver = Solver([formula, *background.assumptions()])
    if not solver.is_possible():
        return False
    return _Search(encoder, background, solver).example().confirm(condition, program) is not None


def _references_in(term: Term) -> list[Term]:
    """The values that a term reads for itself, outside any range, in the order written."""
    if isinstance(term, InVersion):
        return [in_version(term.program, ref) for ref in _references_in(term.value)]
    inner = () if term.closed else (ref for part in term.args for ref in _references_in(part))
    return list(dict.fromkeys([*inner, *([term] if isinstance(term, Ref) else [])]))


class _Search:
    def __init__(self, encoder: BoundedEncoder, background: Background, solver: Solver) -> None:
        self.encoder, self.background, self.solver = encoder, background, solver
        self.variables = {
            unknown.function[0]: unknown
            for unknown in background.unknowns
            if isinstance(unknown.function, tuple) and isinstance(unknown.function[0], Var)
        }

    def simplify(self, shown: Sequence[tuple[Formula, Type]]) -> None:
        """Defaults where they will do; then round figures, first for what the reader will be shown."""
        inputs, needed = self.background.inputs, self.background.needed
        for unknown in self.variables.values():
            self._fix_value(unknown.value, unknown.type)
        usual = [u.present if u in needed else not_(u.present) for u in inputs]
        if not self.solver.prefer(and_(*usual)):
            parameters_first = sorted(
                zip(inputs.values(), usual, strict=True), key=lambda p: not p[0].is_parameter
            )
            for _, preference in parameters_first:
                self.solver.prefer(preference)
        for value, type_ in shown:
            self._fix_value(value, type_)
        for unknown in inputs:
            if self.solver.value(unknown.present):
                self._fix_value(unknown.value, unknown.type)

    def _fix_value(self, value: Formula, type_: Type) -> None:
        for option in self._options(value, type_):
            if self.solver.prefer(apply_operator("=", value, self.encoder.constant(option))):
                return

    def _options(self, value: Formula, type_: Type) -> Iterator[Value]:
        if type_.sort is Sort.BOOLEAN:
            yield from (False, True)
        yield from self.encoder.options(type_)
        if type_.sort is Sort.NUMBER:
            yield from _ROUND_NUMBERS
            yield from _round_numbers_near(Fraction(self.solver.value(value)))

    def example(self) -> Example:
        data = {}
        for unknown, symbol in self.background.inputs.items():
            if self.solver.value(unknown.present):
                types = (self.encoder.sample.indices[index].type for index in symbol.indices)
                key = tuple(map(self._decode, unknown.arguments, types))
                data[symbol.key, key] = self._decode(unknown.value, unknown.type)
        at = {variable: self._decode(u.value, u.type) for variable, u in self.variables.items()}
        return Example(at, data, self.encoder.sample.members)

    def _decode(self, formula: Formula, type_: Type) -> Value:
        value = self.solver.value(formula)
        if isinstance(value, bool):
            return value
        if type_.sort is Sort.NAME:
            return next((name for name, code in self.encoder.names.items() if code == value), f"No. {value}")
        return int(value) if type_.sort is Sort.TIME else decimals.rounded(value)


def _round_numbers_near(value: Fraction) -> Iterator[Fraction]:
    """Numbers on either side of one, from the roundest to the closest."""
    units = (Fraction(10) ** power for power in range(len(str(int(abs(value)))), -decimals.PLACES - 1, -1))
    yield from dict.fromkeys(way(value / unit) * unit for unit in units for way in (floor, ceil))
