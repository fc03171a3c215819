"""Reads one scenario's values with the reference evaluator, and writes them as text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from semcode.analysis.signal_terms import Over, Trajectory
from semcode.analysis.spell_terms import Settled, SpellEnd, SpellOf
from semcode.analysis.terms import CLOCK_READINGS, Aggregate, Cases, Logic, Ref, Term
from semcode.code.model import IndexKind, Value
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.reference import Reference
from semcode.evaluate.reference.faults import NoValue
from semcode.evaluate.reference.interpreter import Bindings, value_of
from semcode.evaluate.scenario import Scenario
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node

Outcome = Value | NoValue
NO_VALUE = "?"
_READ = (Ref, Aggregate, Over, Trajectory, SpellOf, SpellEnd, Settled)
_READINGS = ("given", *CLOCK_READINGS)
_SHOWN_AS_VALUES = (Kind.REFERENCE, Kind.NAME, Kind.AGGREGATE, Kind.OTHERWISE, Kind.TRAJECTORY)


class ValueReader:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.program, self.code = scenario, scenario.program, scenario.program.code
        self.interpreter = Reference(scenario.dataset.connection).interpreter(scenario)

    def value(self, term: Term, at: Bindings) -> Outcome:
        try:
            return value_of(term, self.interpreter, at)
        except NoValue as none:
            return none

    def key(self, subscripts: Iterable[Term], at: Bindings) -> tuple[Value, ...] | None:
        members = [self.value(subscript, at) for subscript in subscripts]
        known = tuple(member for member in members if not isinstance(member, NoValue))
        return known if len(known) == len(members) else None

    def branch_taken(self, cases: Cases, at: Bindings) -> tuple[list[tuple[Term, Outcome]], Term | None]:
        """The conditions that were tried, and the branch taken, unless one of them has no value."""
        tried: list[tuple[Term, Outcome]] = []
        for condition, branch in cases.branches:
            tried.append((condition, holds := self.value(condition, at)))
            if holds is not False:
                return tried, branch if holds is True else None
        return tried, cases.otherwise

    def needed_parts(self, term: Term, at: Bindings) -> Sequence[Term]:
        """The parts of a term that its value rests on."""
        if isinstance(term, Cases):
            tried, taken = self.branch_taken(term, at)
            return [*([taken] if taken is not None else []), *(condition for condition, _ in tried)]
        if isinstance(term, Logic):
            decisive = (
                operand for operand in term.args if self.value(operand, at) is (term.operator == "or")
            )
            return term.args if (first := next(decisive, None)) is None else [first]
        return [part for part in term.args if not part.closed]

    def reads(self, term: Term, at: Bindings) -> Iterator[Term]:
        """The parts of a term that are explained as steps of their own."""
        if isinstance(term, _READ):
            yield term
        for part in self.needed_parts(term, at):
            yield from self.reads(part, at)

    def with_numbers(self, node: Node, terms: Iterable[Term], at: Bindings) -> str:
        """Drafted text, with the value of each symbol that the terms made from it needed."""
        return unparse(self._substitute_values(node, terms, at))

    def _substitute_values(self, node: Node, terms: Iterable[Term], at: Bindings) -> Node:
        return _replace_nodes(node, dict(pair for term in terms for pair in self._values(term, at)))

    def _values(self, term: Term, at: Bindings) -> Iterator[tuple[Node, Node]]:
        node = term.drafted
        if node and (node.kind in _SHOWN_AS_VALUES or (node.kind is Kind.CALL and node.text in _READINGS)):
            yield node, Node(Kind.NAME, self.text(self.value(term, at), term) or NO_VALUE)
        elif node and isinstance(term, Cases) and (taken := self._drafted_branch(term, at)):
            yield node, self._substitute_values(taken[0], [taken[1]], at)
        else:
            yield from (pair for part in self.needed_parts(term, at) for pair in self._values(part, at))

    def _drafted_branch(self, cases: Cases, at: Bindings) -> tuple[Node, Term] | None:
        taken = self.branch_taken(cases, at)[1] if is_choice(cases) else None
        if taken is None or taken.drafted is None or taken.drafted is cases.drafted:
            return None
        return taken.drafted, taken

    def text(self, value: Outcome | None, term: Term) -> str | None:
        if value is None or isinstance(value, NoValue):
            return None
        return format_value(value, term.type, self.program)

    def members(self, indices: Sequence[str], key: Sequence[Value]) -> dict[str, str]:
        """A row by its columns. An entry has no name that a user would know."""
        pairs = zip(map(self.code.indices.__getitem__, indices), key, strict=True)
        return {
            index.column: format_value(member, index.type, self.program)
            for index, member in pairs
            if index.kind is not IndexKind.ENTRY
        }

    def time(self, instant: int) -> str:
        return self.program.calendar.written(None, instant)


def is_choice(cases: Cases) -> bool:
    """Whether the author wrote these cases as branches or as a table."""
    return cases.drafted is not None and cases.drafted.kind in (Kind.CASES, Kind.TABLE)


def _replace_nodes(node: Node, values: dict[Node, Node], is_operand: bool = False) -> Node:
    if (value := values.get(node.unbracketed())) is not None:
        return Node(Kind.BRACKET, "", (value,)) if is_operand and value.text.startswith("-") else value
    signed = node.kind in (Kind.ARITHMETIC, Kind.NEGATION, Kind.POWER)
    return replace(node, children=tuple(_replace_nodes(child, values, signed) for child in node.children))
