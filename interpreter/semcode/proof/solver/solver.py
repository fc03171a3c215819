"""Calling z3. Its limits count steps and not seconds, so a busy machine gives the same answers."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import z3

from semcode.decimals import PLACES
from semcode.proof.solver.formulas import Formula, both, is_known, lifted

STEPS = 2_000_000
"""For each method that is tried on a question."""
_BACKSTOP = 5_000
"""In milliseconds. On some products z3 all but stops counting its steps, and would never answer."""


class Solver:
    """Some formulas, and values that meet them all if any have been found."""

    def __init__(self, formulas: Iterable[Formula]) -> None:
        self._formulas = [lifted(both(*formulas))]
        self._general = z3.SimpleSolver()
        self._general.add(self._formulas)
        self._model: Any = None

    def is_possible(self, *more: Formula, effort: float = 1) -> bool | None:
        """None if z3 cannot tell. Where it is possible, `more` is kept from then on."""
        extra, steps = [lifted(formula) for formula in more], int(STEPS * effort)
        solver = self._general
        solver.set(rlimit=steps // 10, timeout=_BACKSTOP)
        if (verdict := solver.check(*extra)) == z3.unknown:
            solver = _for_products([*self._formulas, *extra], steps)
            verdict = solver.check()
        if verdict == z3.sat:
            self._model = solver.model()
            self._keep(extra)
        return None if verdict == z3.unknown else bool(verdict == z3.sat)

    def prefer(self, wish: Formula) -> bool:
        """Keeps a further condition if that is easily done."""
        if is_known(wish):
            return bool(wish)
        if self.value(wish) is True:
            self._keep([wish])
            return True
        return bool(self.is_possible(wish, effort=0.1))

    def value(self, formula: Formula) -> bool | Fraction:
        found = self._model.eval(lifted(formula), model_completion=True)
        if z3.is_bool(found):
            return bool(z3.is_true(found))
        if z3.is_algebraic_value(found):
            found = found.approx(2 * PLACES)
        return Fraction(found.as_fraction()) if z3.is_rational_value(found) else Fraction(0)

    def _keep(self, formulas: list[Formula]) -> None:
        self._formulas += formulas
        self._general.add(formulas)


def _for_products(formulas: list[Formula], steps: int) -> Any:
    solver = z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat").solver()
    solver.set(rlimit=steps, timeout=_BACKSTOP)
    solver.add(formulas)
    return solver
