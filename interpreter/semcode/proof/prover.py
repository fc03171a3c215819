"""Answers one kind of question: is there data for which a condition is true?"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto

from semcode.analysis.program import Program
from semcode.analysis.terms import Term
from semcode.proof.example import Example
from semcode.proof.opaque import Opaque
from semcode.proof.questions import Under
from semcode.proof.sample import Sample
from semcode.proof.sampled import Sampled
from semcode.proof.search import example_in
from semcode.proof.signatures import Signatures
from semcode.proof.solver import Solver

_SAMPLES = ((1, 1), (1, 0), (2, 2), (3, 3))
"""How many units and periods, and how many bands and events, in the order tried."""


class Outcome(StrEnum):
    PROVED = auto()
    COUNTEREXAMPLE = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Answer:
    outcome: Outcome
    example: Example | None = None


class Prover:
    """Keep one for all the versions in hand: a question that means the same in two is solved once."""

    def __init__(self) -> None:
        self.signatures = Signatures()
        self._encoders = Opaque(self.signatures), Opaque(self.signatures, depth=2)
        self._possible: dict[tuple[int, bool], bool | None] = {}
        self._answers: dict[int, Answer] = {}

    def never(self, condition: Term, program: Program) -> Answer:
        """Proves that no data makes a condition true, or gives some that does."""
        signature = self.signatures.of_term(condition, program)
        if signature not in self._answers:
            self._answers[signature] = self._answered(condition, program)
        return self._answers[signature]

    def may_hold(self, condition: Term, program: Program, into_ranges: bool = False) -> bool | None:
        """False is a proof. True is only that there is none, and None that the solver gave up."""
        key = self.signatures.of_term(condition, program), into_ranges
        if key not in self._possible:
            formula, background = self._encoders[into_ranges].question(condition, program)
            self._possible[key] = (
                formula is not False and Solver([formula, *background.assumptions()]).is_possible()
            )
        return self._possible[key]

    def _answered(self, condition: Term, program: Program) -> Answer:
        if any(self.may_hold(condition, program, into_ranges) is False for into_ranges in (False, True)):
            return Answer(Outcome.PROVED)
        programs = [program, *(part.program for part in condition.walk() if isinstance(part, Under))]
        for size, sparse in _SAMPLES:
            encoder = Sampled(self.signatures, Sample(list(dict.fromkeys(programs)), size, sparse))
            if example := example_in(encoder, condition, program):
                return Answer(Outcome.COUNTEREXAMPLE, example)
        return Answer(Outcome.UNKNOWN)
