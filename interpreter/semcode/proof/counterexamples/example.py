"""A counterexample: a few figures, on which the reference evaluator can evaluate any term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from semcode.analysis.program import Program
from semcode.analysis.terms import Term, Var, all_of
from semcode.code.model import IndexKind, Symbol, Value
from semcode.proof.counterexamples.example_data import Cell, ExampleData
from semcode.proof.counterexamples.shared_values import SharedValues


@dataclass(frozen=True)
class Example:
    at: Mapping[Var, Value]
    """The member that each free variable of the question stands for."""
    data: Mapping[Cell, Value]
    members: Mapping[str, list[Value]]
    left_out: frozenset[str] = frozenset()
    """Inputs that whoever builds on this example had better not give."""

    def value(self, term: Term, program: Program, data: ExampleData | None = None) -> Value | None:
        """What the reference evaluator gives for a term, if anything."""
        first = {v: self.members[v.index][0] for v in term.variables if self.members.get(v.index)}
        return (data or self.dataset()).value(term, program, {**first, **self.at})

    def dataset(self, shared: SharedValues | None = None) -> ExampleData:
        return ExampleData(self.data, self.members, shared)

    def asked_by(self, term: Term, program: Program) -> dict[Cell, Symbol]:
        """The cells that a term looks at, whether or not they have a figure."""
        self.value(term, program, watched := self.dataset())
        return watched.asked

    def confirm(self, condition: Term, program: Program) -> Example | None:
        """This example with only the data that the condition reads, if the condition is true of it."""
        read = {cell: one for cell, one in self.asked_by(condition, program).items() if cell in self.data}
        whole = Example(self.at, {cell: self.data[cell] for cell in read}, self._members_with(read, program))
        return whole if whole.value(condition, program) is True else None

    def meeting(
        self, conditions: Sequence[Term], program: Program, data: ExampleData | None = None
    ) -> Example | None:
        """This example, if all the conditions are true at its row; or if it has none, at the first such."""
        data, variables = data or self.dataset(), all_of(*conditions).variables
        for row in product(*map(self._candidates, variables)):
            at = dict(zip(variables, row, strict=True))
            if all(data.value(condition, program, at) is True for condition in conditions):
                return replace(self, at=at)
        return None

    def _candidates(self, variable: Var) -> list[Value]:
        own = self.members[variable.index]
        return [self.at[variable]] if self.at.get(variable) in own else own

    def _members_with(self, read: Mapping[Cell, Symbol], program: Program) -> dict[str, list[Value]]:
        """A row exists wherever the data has a figure."""
        members = {index: set(own) for index, own in self.members.items()}
        named = [pair for (_, key), s in read.items() for pair in zip(s.indices, key, strict=True)]
        for index, member in (*named, *((v.index, member) for v, member in self.at.items())):
            declared = program.code.indices.get(index)
            if declared and declared.kind is not IndexKind.SIGNAL:
                members[index].add(member)
        return {index: sorted(own) for index, own in members.items()}
