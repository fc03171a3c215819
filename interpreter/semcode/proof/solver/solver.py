"""Calling z3. Its limits count steps and not seconds, so a busy machine gives the same answers."""

from __future__ import annotations

from collections import deque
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
_QUICK_STEPS = 50_000
_RECENT_MODELS = 6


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
        _limit(solver, steps // 10)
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
        if _meets(self._model, condition):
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
        for formula in formulas:
            _add(self._general, formula)


class SeriesSolver:
    """For many questions that are much alike. To set z3 up takes longer than to answer most of them."""

    def __init__(self) -> None:
        self._solver = z3.SimpleSolver()
        self._models: deque[Any] = deque(maxlen=_RECENT_MODELS)
        _limit(self._solver, _QUICK_STEPS)

    def is_possible(self, formula: Formula) -> bool | None:
        """None if z3 cannot tell. The values that answered one question often answer the next."""
        if any(_meets(model, formula) for model in self._models):
            return True
        self._solver.push()
        try:
            _add(self._solver, formula)
            if (verdict := self._solver.check()) == z3.sat:
                self._models.appendleft(self._solver.model())
        finally:
            self._solver.pop()
        return Solver([formula]).is_possible() if verdict == z3.unknown else bool(verdict == z3.sat)


def _meets(model: Any, formula: Formula) -> bool:
    return bool(model.eval(to_z3(formula), model_completion=True).eq(to_z3(True)))


def _add(solver: Any, formula: Formula) -> None:
    z3.Z3_solver_assert(solver.ctx.ref(), solver.solver, to_z3(formula).ast)


def _limit(solver: Any, steps: int) -> None:
    z3.Z3_solver_set_params(solver.ctx.ref(), solver.solver, _limits(steps).params)


@cache
def _limits(steps: int) -> Any:
    return z3.args2params((), {"rlimit": steps, "timeout": _TIMEOUT})


def _nonlinear_solver(formulas: list[Formula], steps: int) -> Any:
    solver = z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat").solver()
    solver.set(rlimit=steps, timeout=_TIMEOUT)
    solver.add(formulas)
    return solver
