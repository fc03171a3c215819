"""Puts the obligations of a version to the prover, and reports each fault found."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence

from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Logic, Not, Term, all_of, any_of, negated
from semcode.evaluate.notes.wording import format_value
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Message
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.wording import describe_example
from semcode.proof.prover import Answer, Outcome, Prover
from semcode.proof.questions import binding_requirements, met_on_every_row, operands, requirements_met
from semcode.proof.rule_faults.obligations import Fault, Obligation, obligations_of
from semcode.proof.term_printer import opposite, print_term

_MESSAGES = {
    Fault.GAP: ("uncovered", "{reason}", 'Cover it, or say that it has no value: else undefined "why".'),
    Fault.GAP_IN_PRACTICE: (
        "uncovered",
        "the rule leaves a case uncovered, and only practice gives it a value",
        "Cover it in the rule, so that the Code says what is done.",
    ),
    Fault.GAP_BETWEEN_WHENS: (
        "uncovered",
        "no `when` covers this case, and {part} has no general rule",
        "Cover it, or give the symbol a general rule or a default.",
    ),
    Fault.NEVER_APPLIES: ("never-applies", "{part} can never apply", "Remove it, or mend what rules it out."),
    Fault.OVERLAP: (
        "overlap",
        "{part} and an earlier one can both apply, with different values",
        "The earlier is taken. Narrow one of the two, so that nothing rests on their order.",
    ),
    Fault.CLASH: (
        "overlap",
        "{reason}",
        "Narrow one `when`, or put notwithstanding on the one that prevails.",
    ),
    Fault.ZERO_DIVISOR: (
        "division-by-zero",
        "the divisor {part} can be zero",
        "Give that case a branch of its own, or rule it out with at_least or a require.",
    ),
}
_PARTS = {Kind.BRANCH: "this branch", Kind.ELSE: "this else", Kind.ROW: "this row", Kind.WHEN: "this clause"}


class FaultFinder:
    """Keep one for the versions of a Code: what they have in common is looked at once."""

    def __init__(self) -> None:
        self._prover = Prover()
        self._found: dict[Hashable, list[Message]] = {}

    def faults(self, program: Program) -> Iterator[Message]:
        by_symbol: dict[str, list[Quantity]] = {}
        for name, quantity in program.quantities.items():
            if quantity.symbol is None or not name.startswith(exception_quantity_name("")):
                by_symbol.setdefault(quantity.symbol.key if quantity.symbol else name, []).append(quantity)
        requirements = [name for name, quantity in program.quantities.items() if quantity.tests]
        for quantities in by_symbol.values():
            key = self._key(quantities, requirements, program)
            if key not in self._found:
                self._found[key] = list(self._faults_in(quantities, program))
            yield from self._found[key]

    def _key(self, quantities: Sequence[Quantity], requirements: Sequence[str], program: Program) -> Hashable:
        names = (*(quantity.name for quantity in quantities), *requirements)
        places = (part.drafted.location for q in quantities for part in q.term.walk() if part.drafted)
        return *(self._prover.signatures.of_quantity(name, program) for name in names), *places

    def _faults_in(self, quantities: Sequence[Quantity], program: Program) -> Iterator[Message]:
        """A symbol has a quantity for each purpose, and a part of its rule may be met by several paths."""
        by_place: dict[Hashable, list[Obligation]] = {}
        for quantity in quantities:
            for obligation in obligations_of(quantity, program.code):
                by_place.setdefault(obligation.key, []).append(obligation)
        for obligations in by_place.values():
            if obligations[0].fault is Fault.NEVER_APPLIES:
                yield from self._report_if_dead(obligations, program)
            else:
                yield from self._report_if_possible(obligations, quantities[0], program)

    def _report_if_dead(self, obligations: Sequence[Obligation], program: Program) -> Iterator[Message]:
        applies = self._prover.may_hold(any_of(*(obligation.query for obligation in obligations)), program)
        if applies is None:
            yield _unknown(obligations[0])
        # Inside a part that never applies, only that part is worth a message.
        elif not applies and any(self._prover.may_hold(o.context, program) is not False for o in obligations):
            yield _message(obligations[0], self._explain_dead(obligations[0], program))

    def _explain_dead(self, obligation: Obligation, program: Program) -> tuple[str, ...]:
        """Why a part never applies: the fewest of the conditions on the way to it that cannot all hold."""
        kept = operands(obligation.query, "and")
        for condition in list(kept):
            fewer = [other for other in kept if other is not condition]
            if self._prover.may_hold(all_of(*fewer), program) is False:
                kept = fewer
        said = [_print_condition(condition) for condition in kept]
        if not all(said):
            return ()
        verdict = "these cannot all hold" if kept[1:] else "this cannot hold"
        lead = f"By the declarations and the rules upstream, {verdict}:"
        return lead, *(f"  {condition}" for condition in said)

    def _report_if_possible(
        self, obligations: Sequence[Obligation], quantity: Quantity, program: Program
    ) -> Iterator[Message]:
        undecided = []
        for obligation in obligations:
            query = obligation.query
            if self._prover.is_locally_impossible(query, program) or self._is_intended(obligation, program):
                continue
            answer = self._answer(query, quantity, program)
            if answer.example:
                yield _message(obligation, _details(obligation, answer.example, program))
                return
            if answer.outcome is Outcome.UNKNOWN:
                undecided.append(obligation)
        yield from map(_unknown, undecided[:1])

    def _answer(self, query: Term, quantity: Quantity, program: Program) -> Answer:
        """Requirements on other rows make a question larger, so are added only if one is broken."""
        question = all_of(query, requirements_met(program, quantity))
        answer = self._prover.never(question, program)
        if answer.example is None:
            return answer
        accepted = all_of(
            *(met_on_every_row(program, one) for one in binding_requirements(program, quantity))
        )
        if answer.example.value(accepted, program):
            return answer
        return self._prover.never(all_of(question, accepted), program)

    def _is_intended(self, obligation: Obligation, program: Program) -> bool:
        if obligation.special_case is None:
            return False

        def only(one: Term, other: Term) -> bool:
            return (
                self._prover.may_hold(all_of(obligation.context, one, negated(other)), program) is not False
            )

        return not only(*obligation.special_case) and only(*reversed(obligation.special_case))


def _message(obligation: Obligation, details: tuple[str, ...] = ()) -> Message:
    code, _, mend = _MESSAGES[obligation.fault]
    return Message(
        code, _text(obligation), obligation.node.location, obligation.clause, mend, "warning", details
    )


def _unknown(obligation: Obligation) -> Message:
    details = ("The solver found neither a proof nor an example, so check this by hand.",)
    text = f"it is unknown whether {_text(obligation).replace('this case', 'some case')}"
    return Message("unknown", text, obligation.node.location, obligation.clause, None, "note", details)


def _text(obligation: Obligation) -> str:
    return _MESSAGES[obligation.fault][1].format(reason=obligation.reason, part=_name_part(obligation.node))


def _name_part(node: Node) -> str:
    return _PARTS.get(node.kind) or " ".join(unparse(node).split())


def _print_condition(condition: Term) -> str | None:
    """A condition in its author's words, or by the line that it stands on."""
    inner = condition.operand if isinstance(condition, Not) else condition
    if inner.drafted and inner.drafted.kind is Kind.ROW and isinstance(inner, Logic):
        return f"{'not ' if inner is not condition else ''}the row on line {_line(inner.drafted)}"
    return print_term(condition if inner is condition else opposite(inner))


def _line(node: Node) -> int:
    return node.location.line if node.location else 0


def _details(obligation: Obligation, example: Example, program: Program) -> tuple[str, ...]:
    lines = describe_example(example, obligation.query, program)
    values = [(node, example.value(term, program), term.type) for node, term in obligation.overlapping]
    gives = [
        f"line {_line(node)} gives {format_value(value, type_, program)}"
        for node, value, type_ in values
        if value is not None
    ]
    return (*lines, f"Then {' and '.join(gives)}.") if gives else lines
