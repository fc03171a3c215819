"""Finds inputs from which the rules upstream lead to a difference, and which every requirement accepts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from semcode.analysis.terms import Arithmetic, Call, Const, Term, all_of, any_of, compared, negated, number
from semcode.code.loading.claims import Promise
from semcode.code.model import BOOLEAN, Sort
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.search import sketch_example
from semcode.proof.counterexamples.shrinking import shrink
from semcode.proof.counterexamples.trials import BRIEF, FAIR, THOROUGH, Trials
from semcode.proof.counterexamples.upstream import Upstream
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.prover import Answer, Outcome
from semcode.proof.questions import LacksInput
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.sample_market import SampleMarket

_SKETCH_SIZES = (1, 2, 3)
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
        example = example or self._trials.around(self._rare, FAIR) or self._sketched()
        if not example and self._is_ruled_out_upstream():
            return Answer(Outcome.PROVED)
        example = (
            example
            or self._solved()
            or self._trials.search(THOROUGH)
            or self._trials.around(self._rare, THOROUGH)
        )
        return Answer(Outcome.COUNTEREXAMPLE, self._shrunk(example)) if example else Answer(Outcome.UNKNOWN)

    def also(self, preference: Term, requirements: Sequence[Term]) -> Example | None:
        """A brief search for an example that would be better than one already found."""
        search = replace(self, pair=replace(self.pair, assuming=preference), provisos=requirements)
        example = search._trials.search(BRIEF) or search._trials.around(self._rare, BRIEF)
        return example and search._shrunk(example)

    @cached_property
    def _rare(self) -> list[Example]:
        return self.pair.prover.rare_conditions.examples(self._trials.upstream)

    def _is_ruled_out_upstream(self) -> bool:
        return self.pair.is_impossible(self.condition, self.pair.requirements_of_row)

    @cached_property
    def _goal(self) -> Term:
        """The condition, unless it is met only through rounding or incomplete data, which proofs leave out."""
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
        return Trials(all_of(self._goal, self.pair.assuming), self._all_provisos, self.pair.new)

    def _sketched(self) -> Example | None:
        """The solver is quick with no requirements to meet, and trials can mostly mend what breaks one."""
        question, upstream = all_of(self.condition, self.pair.assuming), self._trials.upstream
        for size in _SKETCH_SIZES:
            sample = SampleMarket(upstream.programs, size, size).narrowed(1, upstream.ranged)
            last = {v: Const(sample.members[v.index][-1], type=v.type) for v in question.variables}
            fixed = question.substituted(
                {v: c for v, c in last.items() if not sample.indices[v.index].spells}
            )
            sketch = sketch_example(BoundedEncoder(self.pair.prover.signatures, sample), fixed, self.pair.new)
            if sketch and (example := self._trials.around([sketch], size * BRIEF)):
                return example
        return None

    def _solved(self) -> Example | None:
        question = all_of(self.condition, self.pair.assuming, *self._all_provisos)
        return next(self.pair.prover.examples(question, self.pair.new), None)

    def _shrunk(self, example: Example) -> Example:
        return shrink(example, [all_of(self._goal, self.pair.assuming), *self._all_provisos], self.pair.new)
