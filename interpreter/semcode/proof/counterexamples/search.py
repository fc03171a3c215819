"""Looking in a sample for an example that is small and round, and that the reference confirms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from semcode import decimals
from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import Sort, Type, Value
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.shrinking import shrink
from semcode.proof.counterexamples.trials import FAIR, Trials
from semcode.proof.questions import InVersion, in_version, operands
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.encoder import Frame, Unmodelled
from semcode.proof.solver.formulas import Formula, and_, apply_operator, not_
from semcode.proof.solver.solver import Solver
from semcode.proof.solver.unknowns import Background

_ROUND_NUMBERS = tuple(map(Fraction, ("1", "0", "2", "10", "-1", "0.5", "100", "-10", "1000", "-100")))


def find_example(encoder: BoundedEncoder, condition: Term, program: Program) -> Example | None:
    try:
        search = _solved(encoder, condition, program)
        shown = (
            [(Frame(encoder, program).encode(ref).value, ref.type) for ref in _references_in(condition)]
            if search
            else []
        )
    except Unmodelled:
        return None
    if search is None:
        return None
    rough = search.example()
    search.simplify(shown)
    simple = search.example()
    confirmed = simple.confirm(condition, program) or rough.confirm(condition, program)
    return confirmed or _with_rates(simple, condition, program)


def sketch_example(encoder: BoundedEncoder, condition: Term, program: Program) -> Example | None:
    """The solver's figures, neither made round nor confirmed, for trials to build on."""
    try:
        search = _solved(encoder, condition, program)
    except Unmodelled:
        return None
    if search:
        search.prefer_defaults()
    return search and search.example()


def _solved(encoder: BoundedEncoder, condition: Term, program: Program) -> _Search | None:
    formula, background = encoder.question(condition, program)
    solver = Solver([formula, *background.assumptions()])
    return _Search(encoder, background, solver) if solver.is_possible() else None


def _with_rates(example: Example, condition: Term, program: Program) -> Example | None:
    """The solver only guesses at a trajectory, and says nothing of the inputs that shape it."""
    goal, *provisos = conditions = operands(condition, "and")
    trials = Trials(goal, provisos, program)
    found = (
        trials.around([replace(example, left_out=frozenset())], FAIR)
        if trials.upstream.has_trajectory
        else None
    )
    return found and shrink(found, conditions, program)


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

    def prefer_defaults(self) -> None:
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
        for still in self.encoder.at_rest:
            self.solver.prefer(still)

    def simplify(self, shown: Sequence[tuple[Formula, Type]]) -> None:
        """Defaults where they will do; then round figures, first for what the reader will be shown."""
        self.prefer_defaults()
        for value, type_ in shown:
            self._fix_value(value, type_)
        for unknown in self.background.inputs:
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
        absent = {symbol.key for symbol in self.background.inputs.values()} - {name for name, _ in data}
        return Example(at, data, self.encoder.sample.members, frozenset(absent))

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
