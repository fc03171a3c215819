"""The encoding for examples. It is exact on a sample market, but for trajectories."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Point, TimeOf, Trajectory, point_at, time_of
from semcode.analysis.terms import Call, Cases, Const, Containing, Ref, Shift, Term, Var, all_of
from semcode.code.calendar import DAY, HOUR
from semcode.code.model import TIME_OF_DAY, Sort, Symbol, Type, Value
from semcode.proof.questions import no_value
from semcode.proof.solver import terms_to_z3  # noqa: F401 (importing it registers the terms)
from semcode.proof.solver.encoder import Encoder, Frame, Unmodelled
from semcode.proof.solver.formulas import (
    ZERO,
    Formula,
    and_,
    apply_operator,
    if_then_else,
    is_constant,
    is_one_of,
)
from semcode.proof.solver.sample_market import SampleMarket
from semcode.proof.solver.signatures import Signatures
from semcode.proof.solver.unknowns import Background, Encoded, Unknown
from semcode.proof.solver.unrolling import first_of, rows, same_row, unroll

_MAX_TERMS = 60_000
"""The most terms that one question may unroll into."""


class BoundedEncoder(Encoder):
    def __init__(self, signatures: Signatures, sample: SampleMarket) -> None:
        super().__init__(signatures)
        self.sample, self._unrolled_size = sample, 0
        self.at_rest: list[Formula] = []
        """For each trajectory read, that it need not move, so that the guess at it is right."""

    def question(self, condition: Term, program: Program) -> tuple[Formula, Background]:
        self._unrolled_size = 0
        return super().question(condition, program)

    def datum(self, symbol: Symbol, at: Sequence[Formula], program: Program) -> Unknown:
        signal = program.code.signal_of(symbol)
        level = [ZERO if index == signal else one for index, one in zip(symbol.indices, at, strict=True)]
        return super().datum(symbol, level, program)

    def variable(self, variable: Var, program: Program) -> Formula:
        index, members = program.code.indices[variable.index], self.sample.members[variable.index]
        if index.is_time and len(members) == 1:
            return self.constant(members[0])
        value = super().variable(variable, program)
        if index.is_time or not members:
            self.background.assume(is_one_of(value, [self.constant(member) for member in members]))
        return value

    def options(self, type_: Type) -> Sequence[Value]:
        """The values to try first, for a name, a time or a member of an index."""
        if type_ == TIME_OF_DAY:
            return range(0, DAY + 1, HOUR // 2)
        if type_.sort is Sort.TIME:
            return self.sample.instants(type_.index)
        return type_.values or self.sample.members.get(type_.index or "", ())

    def confine(self, value: Formula, type_: Type, program: Program) -> None:
        super().confine(value, type_, program)
        if type_.sort is Sort.TIME and (options := self.options(type_)):
            self.background.assume(is_one_of(value, [self.constant(option) for option in options]))

    def encode_nonlocal(self, term: Term, frame: Frame) -> Encoded:
        calendar = frame.program.calendar
        match term:
            case Containing(index=index):
                return self._tabulate(lambda time: calendar.containing(index, time), term.time, frame)
            case Shift(index=index, steps=Const(value=steps)):
                return self._tabulate(lambda t: calendar.shifted(index, t, int(steps)), term.member, frame)
            case Point(before=before):
                return self._tabulate(lambda time: point_at(time, before), term.time, frame)
            case TimeOf():
                return self._tabulate(time_of, term.point, frame)
            case Call(function="weekday", arguments=(instant,)):
                return self._tabulate(calendar.weekday, instant, frame)
            case Call(function="time_of_day", arguments=(instant,)):
                return self._tabulate(calendar.time_of_day, instant, frame)
            case Ref():
                return self._recurrence(term, frame)
        expansion = unroll(term, self.sample, frame.program.code)
        self._unrolled_size += expansion.size
        if self._unrolled_size > _MAX_TERMS:
            raise Unmodelled
        found = frame.encode(expansion)
        if isinstance(term, Trajectory) and isinstance(expansion, Cases):
            self.at_rest.append(apply_operator("=", found.value, frame.encode(expansion.otherwise).value))
        return found

    def _tabulate(self, function: Callable[[int], Value], time: Term, frame: Frame) -> Encoded:
        found = frame.encode(time)
        if is_constant(found.value):
            return Encoded(self.constant(function(int(found.value))), found.defined)
        options = [Fraction(instant) for instant in self.sample.instants(time.type.index)]
        value = ZERO
        for option in options:
            value = if_then_else(
                apply_operator("=", found.value, option), self.constant(function(int(option))), value
            )
        return Encoded(value, and_(found.defined, is_one_of(found.value, options)))

    def _recurrence(self, term: Ref, frame: Frame) -> Encoded:
        """Read only at the rows of the sample, so that going back comes to an end."""
        key, defined = frame.encode_all(term.subscripts)
        indices = frame.program.quantities[term.quantity].indices
        if all(map(is_constant, key)):
            there = (tuple(map(self.constant, row)) for row in self.sample.rows(indices))
            if and_(*defined) is False or tuple(key) not in there:
                return frame.encode(no_value(term))
            found = frame.quantity(term.quantity, key)
            return Encoded(found.value, and_(*defined, found.defined))
        branches = [
            (all_of(same_row(term.subscripts, row), exists), Ref(term.quantity, row, type=term.type))
            for row, exists in rows(indices, self.sample, frame.program.code)
        ]
        return frame.encode(first_of(branches, term))
