"""Looking for an example by trying small data in the reference, which knows every construct.

The lots are seeded, and effort counts values worked out and not seconds, so a busy machine gives the same
answers.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, cycle

from semcode.analysis.program import Program
from semcode.analysis.terms import Term, all_of
from semcode.interrupts import check_cancelled
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.random_data import RandomData
from semcode.proof.counterexamples.upstream import Upstream

BRIEF, FAIR, THOROUGH = 1_200, 5_000, 20_000
_LEAST_PER_TRIAL = 25
_PLAIN_TRIALS = 12
_PERIODS = (2, 1, 2, 3, 2, 3) * 3 + (4, 4)
"""How many each trial has, after the plain ones."""
_LONG = (6, 12, 6, 50)
"""Too slow to try on a trajectory."""
_REPAIRS = 30
_LATEST_CELLS = 4


class Trials:
    """Data must make the goal true, and then is mended until it meets the provisos too."""

    def __init__(self, goal: Term, provisos: Sequence[Term], program: Program) -> None:
        self._goal, self._provisos, self._program = goal, provisos, program
        self.upstream = Upstream(all_of(goal, *provisos), program)
        self._data = RandomData(self.upstream, seed=0)
        sizes = _PERIODS if self.upstream.has_trajectory else _PERIODS + _LONG
        plain = (self._data.plain() for _ in range(_PLAIN_TRIALS))
        self._examples = chain(plain, map(self._data.example, cycle(sizes)))
        self._spent = 0

    def search(self, effort: int) -> Example | None:
        """Each call goes on from where the last left off."""
        return self._first(self._examples, effort)

    def around(self, parts: Sequence[Example], effort: int) -> Example | None:
        """Tries data that has one of these examples within it."""
        return self._first(chain(parts, map(self._data.around, cycle(parts))), effort)

    def _first(self, examples: Iterable[Example], effort: int) -> Example | None:
        limit = self._spent + effort
        for example in examples:
            check_cancelled()
            if (found := self._meeting(example, [self._goal])) and (found := self._repaired(found)):
                return found
            if self._spent >= limit:
                break
        return None

    def _meeting(self, example: Example, conditions: Sequence[Term]) -> Example | None:
        found = example.meeting(conditions, self._program, data := example.dataset())
        self._spent += _LEAST_PER_TRIAL + sum(len(one.visited) for one in data.interpreters.values())
        return found

    def _repaired(self, example: Example) -> Example | None:
        for proviso in self._provisos:
            for _ in range(_REPAIRS):
                if example.value(proviso, self._program) is True:
                    break
                example = self._altered(example, proviso)
            else:
                return None
        return self._meeting(example, [self._goal, *self._provisos])

    def _altered(self, example: Example, proviso: Term) -> Example:
        """A requirement stops at the row that breaks it, so one of the last figures read is at fault."""
        asked, data, random = example.asked_by(proviso, self._program), dict(example.data), self._data.random
        self._spent += len(asked)
        if cells := [cell for cell, one in asked.items() if not one.is_parameter]:
            cell = random.choice(cells[-_LATEST_CELLS:])
            may_go = data.pop(cell, None) is not None and cell[0] in self.upstream.optional
            if cell[0] in self.upstream.inputs and not (may_go and random.random() < 0.3):
                data[cell] = self._data.value(asked[cell], example.members)
        return replace(example, data=data)
