"""Looking in a sample for an example that is small and round, and that the reference confirms."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from math import ceil, floor

from semcode import decimals
from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import NUMBER, Sort, Type, Value
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.counterexamples.shrinking import shrink
from semcode.proof.counterexamples.trials import FAIR, Trials
from semcode.proof.questions import InVersion, in_version, operands
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.encoder import Frame, Unmodelled
from semcode.proof.solver.formulas import Formula, and_, apply_operator, is_one_of, not_
from semcode.proof.solver.solver import Solver
from semcode.proof.solver.unknowns import Background, Unknown

_SKETCH_NUMBERS = tuple(map(Fraction, (0, 1, 10, 100)))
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
    return confirmed or _with_rates(simple, condition, program, SharedValues(encoder.signatures))


def sketch_example(encoder: BoundedEncoder, condition: Term, program: Program) -> Example | None:
    """The solver's figures, quickly tidied and not confirmed, for trials to build on."""
    try:
        search = _solved(encoder, condition, program)
    except Unmodelled:
        return None
    if search is None:
        return None
    search.prefer_few_figures()
    return search.example()


def _solved(encoder: BoundedEncoder, condition: Term, program: Program) -> _Search | None:
    formula, background = encoder.question(condition, program)
    solver = Solver([formula, *background.assumptions()])
    return _Search(encoder, background, solver) if solver.is_possible() else None


def _with_rates(example: Example, condition: Term, program: Program, shared: SharedValues) -> Example | None:
    """The solver only guesses at a trajectory, and says nothing of the inputs that shape it."""
    goal, *provisos = conditions = operands(condition, "and")
    trials = Trials(goal, provisos, program, shared)
    found = trials.around([example], FAIR) if trials.upstream.has_trajectory else None
    return found and shrink(found, conditions, program, shared)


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

    def prefer_few_figures(self) -> None:
        background, options = self.background, list(_SKETCH_NUMBERS)
        self._prefer_given({u for u in background.needed if u.function not in background.optional})
        numbers = (u for u in background.inputs if u.type == NUMBER and self.solver.value(u.present))
        self._prefer_all([is_one_of(unknown.value, options) for unknown in numbers])

    def _prefer_given(self, needed: Collection[Unknown]) -> None:
        """Those inputs and no others; and above all, no parameter."""
        for unknown in self.variables.values():
            self._fix_value(unknown.value, unknown.type)
        inputs = sorted(self.background.inputs.items(), key=lambda one: not one[1].is_parameter)
        self._prefer_all([u.present if u in needed else not_(u.present) for u, _ in inputs])
        self._prefer_all(self.encoder.at_rest)

    def _prefer_all(self, preferences: Sequence[Formula]) -> None:
        """As many as can be had, the earlier first."""
        if not self.solver.prefer(and_(*preferences)) and (half := len(preferences) // 2):
            self._prefer_all(preferences[:half])
            self._prefer_all(preferences[half:])

    def simplify(self, shown: Sequence[tuple[Formula, Type]]) -> None:
        """Defaults where they will do; then round figures, first for what the reader will be shown."""
        self._prefer_given(self.background.needed)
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
