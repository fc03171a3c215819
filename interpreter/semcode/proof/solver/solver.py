"""Calling z3. Its limits count steps and not seconds, so a busy machine gives the same answers."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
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
        self._formulas: list[Formula] = []
        self._general = z3.SimpleSolver()
        self._model: Any = None
        self._keep([to_z3(and_(*formulas))])

    def is_possible(self, *more: Formula, effort: float = 1) -> bool | None:
        """None if z3 cannot tell. Where it is possible, `more` is kept from then on."""
        extra, steps = [to_z3(formula) for formula in more], int(_MAX_STEPS * effort)
        solver = self._general
        z3.Z3_solver_set_params(solver.ctx.ref(), solver.solver, _limits(steps // 10).params)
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
        if self.meets(condition):
            self._keep([condition])
            return True
        return bool(self.is_possible(condition, effort=0.1))

    def meets(self, formula: Formula) -> bool:
        """Whether the values found make a formula true. It may have unknowns of its own."""
        return bool(self._model.eval(to_z3(formula), model_completion=True).eq(to_z3(True)))

    def value(self, formula: Formula) -> bool | Fraction:
        found = self._model.eval(to_z3(formula), model_completion=True)
        if z3.is_bool(found):
            return bool(z3.is_true(found))
        if z3.is_algebraic_value(found):
            found = found.approx(2 * PLACES)
        return Fraction(found.as_fraction()) if z3.is_rational_value(found) else Fraction(0)

    def _keep(self, formulas: list[Formula]) -> None:
        self._formulas += formulas
        for formula in formulas:
            z3.Z3_solver_assert(self._general.ctx.ref(), self._general.solver, formula.ast)


@cache
def _limits(steps: int) -> Any:
    return z3.args2params((), {"rlimit": steps, "timeout": _TIMEOUT})


def _nonlinear_solver(formulas: list[Formula], steps: int) -> Any:
    solver = z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat").solver()
    solver.set(rlimit=steps, timeout=_TIMEOUT)
    solver.add(formulas)
    return solver
