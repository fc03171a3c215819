"""Finds inputs from which the rules upstream lead to a difference, and which every requirement accepts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from semcode.analysis.terms import Arithmetic, Call, Term, all_of, any_of, compared, negated, number
from semcode.code.loading.claims import Promise
from semcode.code.model import BOOLEAN, Sort
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.counterexamples.shrinking import shrink
from semcode.proof.counterexamples.trials import BRIEF, FAIR, THOROUGH, Trials
from semcode.proof.counterexamples.upstream import Upstream
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.prover import Answer, Outcome
from semcode.proof.questions import LacksInput

_MORE_THAN_ROUNDING = number(Fraction(1, 10_000))


@dataclass(frozen=True)
class DifferenceSearch:
    """For two values that break a promise; or with no promise, for a value that only one version gives."""

    pair: ValuePair
    promise: Promise | None
    provisos: Sequence[Term] = ()

    @property
    def condition(self) -> Term:
        return self.pair.moves(self.promise) if self.promise else self.pair.lopsided

    def answer(self, local: ValuePair) -> Answer:
        """`local` has the changed rules alone, of which a proof is quicker. The quick ways come first."""
        own = replace(self, pair=local).condition
        if local.rules_out(own):
            return Answer(Outcome.PROVED)
        example = self._trials.search(BRIEF)
        if not example and local.is_impossible(own):
            return Answer(Outcome.PROVED)
        example = example or self._trials.around(self._rare, THOROUGH) or self._trials.search(FAIR)
        if not example and self._is_ruled_out_upstream():
            return Answer(Outcome.PROVED)
        example = example or self._solved() or self._tried(2 * THOROUGH if self.promise else FAIR)
        return Answer(Outcome.COUNTEREXAMPLE, self._shrunk(example)) if example else Answer(Outcome.UNKNOWN)

    def soon_found(self) -> Example | None:
        example = self._tried(BRIEF) or self._tried(2 * FAIR)
        return example and self._shrunk(example)

    def _tried(self, effort: int) -> Example | None:
        return self._trials.around(self._rare, effort) or self._trials.search(effort)

    @cached_property
    def _rare(self) -> list[Example]:
        return self.pair.prover.rare_conditions.examples(self._trials.upstream)

    def _is_ruled_out_upstream(self) -> bool:
        return self.pair.is_impossible(self.condition, self.pair.requirements_of_row)

    @cached_property
    def _goal(self) -> Term:
        """The condition, unless it is met only by rounding or incomplete data, which proofs leave out."""
        before, after = sides = self.pair.sides
        if self.promise is None:
            optional = Upstream(self.condition, self.pair.new).optional
            lacking = any_of(*(LacksInput(side, optional, type=BOOLEAN) for side in sides))
            return all_of(self.condition, negated(lacking))
        if before.type.sort is not Sort.NUMBER:
            return self.condition
        size = Call("abs", (Arithmetic("-", after, before),))
        return all_of(self.condition, compared(">=", size, _MORE_THAN_ROUNDING))

    @cached_property
    def _all_provisos(self) -> list[Term]:
        return [*self.provisos, *self.pair.requirements]

    @cached_property
    def _trials(self) -> Trials:
        return Trials(all_of(self._goal, self.pair.assuming), self._all_provisos, self.pair.new, self._shared)

    @cached_property
    def _shared(self) -> SharedValues:
        return SharedValues(self.pair.prover.signatures)

    def _solved(self) -> Example | None:
        question = all_of(self.condition, self.pair.assuming, *self._all_provisos)
        return next(self.pair.prover.examples(question, self.pair.new), None)

    def _shrunk(self, example: Example) -> Example:
        conditions = [all_of(self._goal, self.pair.assuming), *self._all_provisos]
        example = shrink(example, conditions, self.pair.new, self._shared)
        plainer = self._trials.without_negatives(example)
        return shrink(plainer, conditions, self.pair.new, self._shared) if plainer else example
