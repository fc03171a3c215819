"""Checks that a signal is linear between the rows of its data, as it must be for a sweep to be exact."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from semcode.analysis import terms
from semcode.analysis.lowering.scope import kind_of
from semcode.analysis.quantities import Quantity
from semcode.analysis.signal_terms import AREAS, Over, Sweep, Trajectory
from semcode.analysis.terms import Aggregate, Provision, Term, Var
from semcode.code.model import Code, IndexKind
from semcode.messages import Message, Refusal


class Degree(IntEnum):
    """The degree of a term in time, between one break and the next."""

    CONSTANT = 0
    LINEAR = 1
    CORNERED = 2
    """Straight, but for where the arguments of a min, max or abs cross."""
    NONLINEAR = 3


def check_linearity(quantities: Mapping[str, Quantity], code: Code) -> None:
    degrees = _Degrees(quantities, code)
    if messages := [message for q in quantities.values() for message in degrees.faults(q.term, None)]:
        raise Refusal(*messages)


@dataclass(frozen=True)
class _Degrees:
    quantities: Mapping[str, Quantity]
    code: Code
    known: dict[str, Degree] = field(default_factory=dict)

    def faults(self, term: Term, clause: str | None) -> Iterator[Message]:
        if isinstance(term, Over | Aggregate) and any(map(self._is_point, term.arguments)):
            text = "a range cannot read a signal at the time that is running outside it"
            mend = "Take each signal's integral or mean first, and then range over those."
            yield Message("curved-signal", text, term.location, clause, mend)
        elif isinstance(term, Over) and not self._is_exact(term.sweep):
            text = (
                f"this bends between the rows of its signals, so its {term.sweep.function} would be inexact"
            )
            mend = "Only add sloping signals, or multiply them by level values. Test one with min or max."
            yield Message("curved-signal", text, term.location, clause, mend)
        for part in term.args:
            yield from self.faults(part, term.clause if isinstance(term, Provision) else clause)

    def _is_point(self, term: Term) -> bool:
        return kind_of(self.code, term) is IndexKind.SIGNAL

    def _is_exact(self, sweep: Sweep) -> bool:
        if sweep.function in ("any", "all"):
            return self._decided_at_ends(sweep.body, sweep.point, sweep.function == "any")
        most = Degree.CORNERED if sweep.function in AREAS else Degree.LINEAR
        return self._of(sweep.body, sweep.point) <= most

    def _decided_at_ends(self, condition: Term, point: Var, truth: bool) -> bool:
        """Whether a condition that has this truth anywhere on a straight piece has it at one of the ends."""
        match condition:
            case terms.Not():
                return self._decided_at_ends(condition.operand, point, not truth)
            case terms.Compare() if condition.operator != ("=" if truth else "!="):
                return max(self._of(side, point) for side in condition.args) <= Degree.LINEAR
            case terms.Logic():
                varying = [side for side in condition.args if self._of(side, point)]
                either = len(varying) < 2 or (condition.operator == "or") is truth
                return either and all(self._decided_at_ends(side, point, truth) for side in varying)
        return self._of(condition, point) is Degree.CONSTANT

    def _of(self, term: Term, point: Var) -> Degree:
        if point not in term.variables:
            return Degree.CONSTANT
        parts = [self._of(part, point) for part in term.args]
        match term:
            case terms.Arithmetic(operator="*"):
                return Degree.NONLINEAR if all(parts) else max(parts)
            case terms.Arithmetic(operator="/"):
                return Degree.NONLINEAR if parts[1] else parts[0]
            case terms.Arithmetic() | terms.Call(function="negative") | Provision():
                return max(parts)
            case terms.Call(function="min" | "max" | "abs") if any(parts):
                return max(*parts, Degree.CORNERED)
            case terms.Cases() if not any(parts[:-1:2]):
                return max(parts)
            case terms.Supplied() if point in term.subscripts and not any(parts[:-1]):
                return max(parts[-1], Degree(self.code.symbols[term.symbol].slopes))
            case terms.Ref() if point in term.subscripts and not any(parts):
                return self._of_quantity(self.quantities[term.quantity], point.index)
            case Trajectory() if term.point == point and not any(parts):
                return Degree.LINEAR
        return Degree.NONLINEAR if any(parts) else Degree.CONSTANT

    def _of_quantity(self, quantity: Quantity, signal: str) -> Degree:
        if quantity.name not in self.known:
            self.known[quantity.name] = self._of(quantity.term, Var(signal))
        return self.known[quantity.name]
