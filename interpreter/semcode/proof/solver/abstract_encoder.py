"""The encoding for proofs, which over-approximates: what is impossible here is impossible.

A term that reads other rows is an unknown, which may have any value that the known facts allow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Over, Point, TimeOf
from semcode.analysis.terms import (
    CLOCK_READINGS,
    FALSE,
    Aggregate,
    Call,
    Const,
    Containing,
    Exists,
    Shift,
    Term,
    all_of,
    negated,
)
from semcode.code.calendar import DAY, HOUR
from semcode.code.model import NUMBER, TIME_OF_DAY, Sort
from semcode.proof.questions import WITNESS_COPY, symbolic_member
from semcode.proof.solver import terms_to_z3  # noqa: F401 (importing it registers the terms)
from semcode.proof.solver.encoder import Encoder, Frame, has_general_rule
from semcode.proof.solver.formulas import ZERO, Formula, and_, apply_operator, implies, is_whole, not_
from semcode.proof.solver.signatures import Signatures
from semcode.proof.solver.unknowns import Encoded

_ROUNDING = Fraction(1, 10**6)


class AbstractEncoder(Encoder):
    def __init__(self, signatures: Signatures, depth: int = 0) -> None:
        """Ranges within ranges are looked into as far as `depth`."""
        super().__init__(signatures)
        self._depth, self._copies = depth, count(WITNESS_COPY)

    def encode_nonlocal(self, term: Term, frame: Frame) -> Encoded:
        arguments, defined = frame.encode_all([part for part in term.args if not part.closed])
        shape = term.mapped(lambda part: part if part.closed else FALSE)
        function = self.signatures.of_term(shape, frame.program)
        # A rule can give a symbol a member that no data could, so only an enumeration is relied on.
        type_ = term.type if isinstance(term, Containing) else replace(term.type, index=None)
        unknown = self.unknown(function, arguments, type_, frame.program)
        if isinstance(term, Exists):
            return Encoded(and_(*defined, unknown.value))
        is_reading = isinstance(term, Call) and term.function in CLOCK_READINGS
        if is_reading or isinstance(term, Containing | Shift | Point | TimeOf):
            self._constrain_time(term, unknown.value, arguments, frame)
            return Encoded(unknown.value, and_(*defined))
        found = Encoded(unknown.value, and_(*defined, unknown.present))
        if isinstance(term, Aggregate | Over):
            self._constrain_aggregate(term, found, frame)
        return found

    def as_kept(self, term: Term, exact: Formula, program: Program) -> Formula:
        error = self.unknown(("rounding", term), [exact], NUMBER, program).value
        self.bound(error, -_ROUNDING, _ROUNDING)
        return apply_operator("+", exact, error)

    def _constrain_time(self, term: Term, value: Formula, arguments: list[Formula], frame: Frame) -> None:
        if term.type == TIME_OF_DAY:
            self.bound(value, ZERO, Fraction(DAY - 1))
        if not isinstance(term, Containing | Shift):
            return
        length, span = frame.program.calendar.length(term.index), frame.program.code.indices[term.index].span
        slack = (
            0
            if span is None or span.minutes
            else 2 * HOUR + (2 * DAY if span.unit in ("month", "year") else 0)
        )
        if isinstance(term, Containing):
            self.bound(apply_operator("-", arguments[0], value), ZERO, Fraction(length + slack - 1))
        elif isinstance(term.steps, Const):
            ends = sorted(arguments[1] * (length + error) for error in (-slack, slack))
            self.bound(apply_operator("-", value, arguments[0]), *ends)

    def _constrain_aggregate(self, term: Aggregate | Over, found: Encoded, frame: Frame) -> None:
        function = term.fold.function if isinstance(term, Aggregate) else term.sweep.function
        if function == "count":
            self.background.assume(and_(apply_operator(">=", found.value, ZERO), is_whole(found.value)))
        if self._depth:
            self._depth -= 1
            try:
                for fact in self._witness_facts(function, term, found.value, frame):
                    self.background.assume(implies(found.defined, fact))
            finally:
                self._depth += 1

    def _witness_facts(
        self, function: str, term: Aggregate | Over, value: Formula, frame: Frame
    ) -> list[Formula]:
        """A sum is above zero only if some member is, and so on. Each fact has a member of its own."""

        def member(sign: str = "", limit: Formula = None, truth: bool = True) -> Formula:
            belongs, where, body = symbolic_member(term, next(self._copies), frame.program.code)
            if not sign and body.type.sort is Sort.BOOLEAN:
                where = all_of(where, body if truth else negated(body))
            qualifies, own = frame.encode(all_of(belongs, where)).is_true, frame.encode(body)
            return and_(qualifies, *([own.defined, apply_operator(sign, own.value, limit)] if sign else []))

        match function:
            case "any":
                return [implies(value, member())]
            case "all":
                return [implies(not_(value), member(truth=False))]
            case "count":
                return [implies(apply_operator(">", value, ZERO), member())]
            case "sum" | "integral":
                return [implies(apply_operator(sign, value, ZERO), member(sign, ZERO)) for sign in "<>"]
            case "mean":
                return [member("<=", value), member(">=", value)]
        return [member("=", value)]


class ShallowEncoder(AbstractEncoder):
    """Leaves free each computed symbol that the versions agree on. Most proofs need no more."""

    def __init__(self, signatures: Signatures, programs: Sequence[Program]) -> None:
        super().__init__(signatures)
        self._programs = programs

    def inlines(self, name: str, program: Program) -> bool:
        symbol = program.quantities[name].symbol
        if symbol and has_general_rule(symbol, program):
            own = (
                self.signatures.of_quantity(name, p) if name in p.quantities else None for p in self._programs
            )
            if len(set(own)) == 1:
                return False
        return super().inlines(name, program)
