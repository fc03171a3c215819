"""Looking for an example by trying small data in the reference, which knows every construct.

The lots are seeded, and effort counts values worked out and not seconds, so a busy machine gives the same
answers.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, cycle

from semcode.analysis.program import Program
from semcode.analysis.terms import Term, all_of
from semcode.interrupts import check_cancelled
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.random_data import RandomData
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.counterexamples.upstream import Upstream

BRIEF, FAIR, THOROUGH = 1_800, 5_000, 20_000
_LEAST_PER_TRIAL = 25
_PLAIN_TRIALS = 20
_PERIODS = (2, 1, 2, 3, 2, 3) * 3 + (4, 4, 6, 12, 6, 50)
"""How many each trial has, after the plain ones."""
_MOST_PER_TRIAL = 1_000
_REPAIRS = 20


class Trials:
    """Data is mended until it meets the provisos, and then tried on the goal."""

    def __init__(self, goal: Term, provisos: Sequence[Term], program: Program, shared: SharedValues) -> None:
        self._shared = shared
        self._goal, self._provisos, self._program = goal, provisos, program
        self.upstream = Upstream(all_of(goal, *provisos), program)
        self._data = RandomData(self.upstream, seed=0)
        self._examples = self._drawn()
        self._spent = self._last_effort = 0

    def search(self, effort: int) -> Example | None:
        """Each call goes on from where the last left off."""
        return self._first(self._examples, effort)

    def without_negatives(self, example: Example) -> Example | None:
        """Another example, if this has a negative figure that may be needless. A reader would doubt it."""
        signed = {key for key, one in self.upstream.inputs.items() if one.at_most is None or one.at_most > 0}
        figures = (figure for (key, _), figure in example.data.items() if key in signed)
        self._data.avoids_negatives = any(isinstance(one, Fraction) and one < 0 for one in figures)
        return self.search(FAIR) if self._data.avoids_negatives else None

    def around(self, parts: Sequence[Example], effort: int) -> Example | None:
        """Tries data that has one of these examples within it."""
        drawn = (
            self._data.around(part, adds_events=n >= 2 * _PLAIN_TRIALS) for n, part in enumerate(cycle(parts))
        )
        return self._first(chain(parts, drawn), effort)

    def _drawn(self) -> Iterator[Example]:
        """Long trials are left out where short ones show that they would be slow."""
        yield from (self._data.plain() for _ in range(_PLAIN_TRIALS))
        yield from RandomData(self.upstream, seed=1).on_clock_changes()
        per_period = 0
        for periods in cycle(_PERIODS):
            if periods <= 3 or periods * per_period <= _MOST_PER_TRIAL:
                yield self._data.example(periods)
                per_period = max(per_period, self._last_effort // periods)

    def _first(self, examples: Iterable[Example], effort: int) -> Example | None:
        limit = self._spent + effort
        for example in examples:
            check_cancelled()
            repaired = self._repaired(example)
            if repaired and (found := self._meeting(repaired)):
                return found
            if self._spent >= limit:
                break
        return None

    def _meeting(self, example: Example) -> Example | None:
        found = example.meeting(
            [self._goal, *self._provisos], self._program, data := example.dataset(self._shared)
        )
        self._last_effort = sum(len(one.visited) for one in data.interpreters.values())
        self._spent += _LEAST_PER_TRIAL + self._last_effort
        return found

    def _repaired(self, example: Example) -> Example | None:
        for proviso in self._provisos:
            for _ in range(_REPAIRS):
                if example.value(proviso, self._program, example.dataset(self._shared)) is True:
                    break
                example = self._altered(example, proviso)
            else:
                return None
        return example

    def _altered(self, example: Example, proviso: Term) -> Example:
        """With new figures, or none, for one of the inputs that a proviso looks at."""
        asked = example.asked_by(proviso, self._program)
        self._spent += 1 + len(asked)
        names = dict.fromkeys(name for name, _ in asked if name in self.upstream.inputs)
        return self._data.redrawn(example, self._data.random.choice(list(names))) if names else example
