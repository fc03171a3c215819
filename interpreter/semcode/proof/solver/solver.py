"""Calling z3. Its limits count steps and not seconds, so a busy machine gives the same answers."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import z3

from semcode.decimals import PLACES
from semcode.proof.solver.formulas import Formula, and_, is_constant, to_z3

_MAX_STEPS = 2_000_000
"""For each method that is tried on a question."""
_TIMEOUT = 5_000
"""In milliseconds. On some products z3 all but stops counting its steps, and would never answer."""


class Solver:
    """Some formulas, and values that meet them all if any have been found."""

    def __init__(self, formulas: Iterable[Formula]) -> None:
        self._formulas = [to_z3(and_(*formulas))]
        self._general = z3.SimpleSolver()
        self._general.add(self._formulas)
        self._model: Any = None

    def is_possible(self, *more: Formula, effort: float = 1) -> bool | None:
        """None if z3 cannot tell. Where it is possible, `more` is kept from then on."""
        extra, steps = [to_z3(formula) for formula in more], int(_MAX_STEPS * effort)
        solver = self._general
        solver.set(rlimit=steps // 10, timeout=_TIMEOUT)
        if (verdict := solver.check(*extra)) == z3.unknown:
            solver = _nonlinear_solver([*self._formulas, *extra], steps)
            verdict = solver.check()
        if verdict == z3.sat:
            self._model = solver.model()
            self._keep(extra)
        return None if verdict == z3.unknown else bool(verdict == z3.sat)

    def prefer(self, condition: Formula) -> bool:
        """Keeps a further condition if that is easily done."""
        if is_constant(condition):
            return bool(condition)
        if self.value(condition) is True:
            self._keep([condition])
            return True
        return bool(self.is_possible(condition, effort=0.1))

    def value(self, formula: Formula) -> bool | Fraction:
        found = self._model.eval(to_z3(formula), model_completion=True)
        if z3.is_bool(found):
            return bool(z3.is_true(found))
        if z3.is_algebraic_value(found):
            found = found.approx(2 * PLACES)
        return Fraction(found.as_fraction()) if z3.is_rational_value(found) else Fraction(0)

    def _keep(self, formulas: list[Formula]) -> None:
        self._formulas += formulas
        self._general.add(formulas)


def _nonlinear_solver(formulas: list[Formula], steps: int) -> Any:
    solver = z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat").solver()
    solver.set(rlimit=steps, timeout=_TIMEOUT)
    solver.add(formulas)
    return solver
