"""Which of the clauses that define one symbol gives its value."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from semcode.analysis.terms import Cases, Provision, Term, Undefined, all_of, compared, negated
from semcode.code.model import Clause, Code, Symbol
from semcode.language.tree import Kind
from semcode.messages import Message, Refusal, did_you_mean, listed


@dataclass(frozen=True)
class Definition:
    clause: Clause
    condition: Term
    value: Term
    practice: Term | None = None


def is_general(clause: Clause) -> bool:
    conditional = clause.rule is not None and clause.rule.part(Kind.WHEN) is not None
    return not (conditional or clause.notwithstanding or clause.for_purposes_of)


def asked_after(clause: Clause) -> frozenset[str]:
    """The names of which an exception's `when` asks whether they are given."""
    when = clause.rule.part(Kind.WHEN) if clause.rule else None
    calls = (n for _, n in when.walk() if n.kind is Kind.CALL and n.text == "given") if when else ()
    return frozenset(argument.unbracketed().text for call in calls for argument in call.children)


def is_filled_in(symbol: Symbol, code: Code) -> bool:
    """Whether an exception gives an input its value where the data does not."""
    return any(symbol.name in asked_after(clause) for clause in code.defining(symbol.key))


def check_citations(clause: Clause, code: Code) -> None:
    unknown = [
        number for number in (*clause.notwithstanding, *clause.for_purposes_of) if number not in code.clauses
    ]
    if unknown:
        raise Refusal(*(_unknown_clause(number, clause, code) for number in unknown))


def _unknown_clause(number: str, citing: Clause, code: Code) -> Message:
    mend = did_you_mean(number, code.clauses) or "Cite a clause of this version by its number."
    return Message("unknown-clause", f"there is no clause {number}", citing.location, citing.number, mend)


def overridden_clauses(clauses: Sequence[Clause]) -> dict[str, set[str]]:
    """For each clause, all those that give way to it; the strongest comes first."""
    numbers = {clause.number for clause in clauses}
    general = [clause for clause in clauses if is_general(clause)]
    direct = {
        clause.number: [n for n in clause.notwithstanding if n in numbers]
        + [g.number for g in general if clause.for_purposes_of]
        for clause in reversed(clauses)
    }
    below: dict[str, set[str]] = {}
    for number in _weakest_first(direct, clauses):
        below[number] = {*direct[number], *(n for weaker in direct[number] for n in below[weaker])}
    for clause in clauses:
        if general and clause is not general[0] and general[0].number not in below[clause.number]:
            raise _unordered(general[0], clause)
    return dict(reversed(below.items()))


def _weakest_first(direct: Mapping[str, list[str]], clauses: Sequence[Clause]) -> list[str]:
    try:
        return list(TopologicalSorter(direct).static_order())
    except CycleError as cycle:
        numbers = sorted(set(cycle.args[1]))
        first = next(clause for clause in clauses if clause.number in numbers)
        text = f"notwithstanding goes round in a circle, through {listed(numbers)}"
        mend = "Keep notwithstanding only on the clause that is to prevail."
        raise Refusal(Message("cycle", text, first.location, first.number, mend)) from None


def _unordered(general: Clause, other: Clause) -> Refusal:
    text = (
        f"{general.number} and {other.number} both define {other.defines}, and neither gives way to the other"
    )
    mend = f"If {other.number} is an exception, give it notwithstanding: [{general.number}]."
    details = (f"{general.number} is at {general.location}",)
    return Refusal(Message("unordered-clauses", text, other.location, other.number, mend, details=details))


def with_exceptions(general: Term, definitions: Sequence[Definition]) -> Term:
    below = overridden_clauses([definition.clause for definition in definitions])
    by_number = {d.clause.number: d for d in definitions if not is_general(d.clause)}
    exceptions = [by_number[number] for number in below if number in by_number]
    branches = []
    for place, exception in enumerate(exceptions):
        later = exceptions[place + 1 :]
        peers = [peer for peer in later if peer.clause.number not in below[exception.clause.number]]
        conflicts = tuple(_conflict_branch(exception, peer, _prevails(peer, later, below)) for peer in peers)
        value = Cases(conflicts, exception.value, type=general.type) if conflicts else exception.value
        branches.append((exception.condition, value))
    return Cases(tuple(branches), general, type=general.type) if branches else general


def _prevails(one: Definition, others: Sequence[Definition], below: Mapping[str, set[str]]) -> Term:
    stronger = (other for other in others if one.clause.number in below[other.clause.number])
    return all_of(one.condition, *(negated(other.condition) for other in stronger))


def _conflict_branch(one: Definition, other: Definition, other_applies: Term) -> tuple[Term, Term]:
    numbers = listed([one.clause.number, other.clause.number])
    reason = f"{numbers} both apply, with different values, and neither is notwithstanding the other"
    fault = Undefined("unordered-clauses", reason, fatal=True, type=one.value.type, drafted=one.clause.rule)
    differ = all_of(other_applies, compared("!=", one.value, other.value))
    return differ, Provision(one.clause.number, fault, type=fault.type)
