"""Data for conditions that chance seldom makes true, such as two orders in a certain sequence."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term
from semcode.code.model import BOOLEAN, IndexKind
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.search import sketch_example
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.counterexamples.shrinking import shrink
from semcode.proof.counterexamples.trials import BRIEF, Trials
from semcode.proof.counterexamples.upstream import Upstream
from semcode.proof.questions import row_of
from semcode.proof.solver.bounded_encoder import BoundedEncoder
from semcode.proof.solver.sample_market import SampleMarket
from semcode.proof.solver.signatures import Signatures

_PERIODS = 4
_MOST = 2


class RareConditions:
    """Keep one for all the clauses compared: those of a Modification often turn on the same condition."""

    def __init__(self, signatures: Signatures) -> None:
        self._signatures = signatures
        self._found: dict[int, Example | None] = {}

    def examples(self, upstream: Upstream) -> list[Example]:
        """For the nearest of those that a question rests on."""
        found: list[Example] = []
        for term, program in upstream.parts:
            if isinstance(term, Ref) and term.type == BOOLEAN and program.code.defining(term.quantity):
                signature, condition = (
                    self._signatures.of_quantity(term.quantity, program),
                    row_of(program, term.quantity),
                )
                if signature not in self._found:
                    self._found[signature] = self._solved(condition, program)
                if (example := self._found[signature]) and not any(
                    one.meeting([condition], program) for one in found
                ):
                    found.append(example)
            if len(found) == _MOST:
                break
        return found

    def _solved(self, condition: Term, program: Program) -> Example | None:
        shared = SharedValues(self._signatures)
        trials = Trials(condition, (), program, shared)
        if trials.upstream.has_trajectory or trials.search(BRIEF // 3):
            return None
        sample = SampleMarket([program], _PERIODS, _PERIODS)
        for name, index in sample.indices.items():
            if index.kind in (IndexKind.NAMED, IndexKind.NUMBERED):
                del sample.members[name][1:]
        sketch = sketch_example(BoundedEncoder(self._signatures, sample), condition, program)
        example = sketch and sketch.confirm(condition, program)
        if example is None:
            return None
        example = shrink(example, [condition], program, shared)
        absent = trials.upstream.inputs.keys() - {name for name, _ in example.data}
        return replace(example, left_out=frozenset(absent))
