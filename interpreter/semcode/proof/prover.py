"""Answers one kind of question: is there data for which a condition is true?"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum, auto

from semcode.analysis.program import Program
from semcode.analysis.terms import Term
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.rare_conditions import RareConditions
from semcode.proof.counterexamples.search import find_example
from semcode.proof.questions import programs_in
from semcode.proof.solver.abstract_encoder import AbstractEncoder, ShallowEncoder
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.encoder import Encoder
from semcode.proof.solver.formulas import and_
from semcode.proof.solver.sample_market import SampleMarket, clock_starts
from semcode.proof.solver.signatures import Signatures
from semcode.proof.solver.solver import SeriesSolver

_SAMPLES = ((1, 1), (1, 0), (2, 2), (3, 3))
"""How many units and periods, and how many bands and events, in the order tried."""


def _samples(programs: tuple[Program, ...]) -> Iterator[SampleMarket]:
    yield from (SampleMarket(programs, *sizes) for sizes in _SAMPLES)
    yield from (SampleMarket(programs, *_SAMPLES[0], start) for start in clock_starts(programs))


class Outcome(StrEnum):
    PROVED = auto()
    COUNTEREXAMPLE = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Answer:
    outcome: Outcome
    example: Example | None = None


class Prover:
    """Keep one for all the versions compared: a question that means the same in two is solved once."""

    def __init__(self, sharing: Prover | None = None) -> None:
        """It can share the rules that another has encoded. What it then shows is as if it had not."""
        self.signatures: Signatures = sharing.signatures if sharing else Signatures()
        self._abstract: AbstractEncoder = sharing._abstract if sharing else AbstractEncoder(self.signatures)
        self.rare_conditions: RareConditions = (
            sharing.rare_conditions if sharing else RareConditions(self.signatures)
        )
        self._with_witnesses = AbstractEncoder(self.signatures, depth=2)
        self._shallow: dict[tuple[Program, ...], ShallowEncoder] = {}
        self._possible: dict[int, bool | None] = {}
        self._locally_impossible: dict[int, bool] = {}
        self._solver = SeriesSolver()
        self._answers: dict[int, Answer] = {}

    def never(self, condition: Term, program: Program) -> Answer:
        """Proves that no data makes a condition true, or gives some that does."""
        signature = self.signatures.of_term(condition, program)
        if signature not in self._answers:
            self._answers[signature] = self._solve(condition, program)
        return self._answers[signature]

    def may_hold(self, condition: Term, program: Program) -> bool | None:
        """False if proved impossible, True if no such proof exists, and None if the solver gave up."""
        signature = self.signatures.of_term(condition, program)
        if signature not in self._possible:
            self._possible[signature] = self._is_possible(self._abstract, condition, program)
        return self._possible[signature]

    def is_locally_impossible(self, condition: Term, program: Program) -> bool:
        """Whether it is proved with no need of the rules upstream, which is quick."""
        signature = self.signatures.of_term(condition, program)
        if signature not in self._locally_impossible:
            programs = programs_in(condition, program)
            shallow = self._shallow.setdefault(programs, ShallowEncoder(self.signatures, programs))
            self._locally_impossible[signature] = self._is_possible(shallow, condition, program) is False
        return self._locally_impossible[signature]

    def is_impossible(self, condition: Term, program: Program) -> bool:
        """Whether any method proves it."""
        return (
            self.is_locally_impossible(condition, program)
            or self.may_hold(condition, program) is False
            or self._is_possible(self._with_witnesses, condition, program) is False
        )

    def examples(self, condition: Term, program: Program) -> Iterator[Example]:
        """Those that the solver finds, the smallest first."""
        for sample in _samples(programs_in(condition, program)):
            encoder = BoundedEncoder(self.signatures, sample)
            if example := find_example(encoder, condition, program):
                yield example

    def _solve(self, condition: Term, program: Program) -> Answer:
        if self.is_impossible(condition, program):
            return Answer(Outcome.PROVED)
        example = next(self.examples(condition, program), None)
        return Answer(Outcome.COUNTEREXAMPLE if example else Outcome.UNKNOWN, example)

    def _is_possible(self, encoder: Encoder, condition: Term, program: Program) -> bool | None:
        formula, background = encoder.question(condition, program)
        return formula is not False and self._solver.is_possible(and_(formula, *background.assumptions()))
