"""What must be asked of a rule to find its faults. Each question is a term: the solver is not known here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import singledispatch
from itertools import combinations, zip_longest

from semcode.analysis import terms
from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.lowering.expressions import UNCOVERED
from semcode.analysis.quantities import Quantity
from semcode.analysis.signal_terms import Over, Trajectory
from semcode.analysis.terms import TRUE, Cases, Logic, Provision, Term, Undefined, all_of, compared, negated
from semcode.code.model import Code
from semcode.language.tree import Kind, Node
from semcode.proof.questions import OBLIGATION_COPY, any_member, holds, opened, operands
from semcode.proof.rule_faults.branch_order import Order, order_of


class Fault(Enum):
    GAP = auto()
    GAP_IN_PRACTICE = auto()
    GAP_BETWEEN_WHENS = auto()
    NEVER_APPLIES = auto()
    OVERLAP = auto()
    CLASH = auto()
    ZERO_DIVISOR = auto()


@dataclass(frozen=True)
class Doubt:
    """A part never applies if `condition` is never true in `context`. Any other fault needs it true once."""

    fault: Fault
    clause: str
    node: Node
    context: Term
    condition: Term = TRUE
    rivals: tuple[tuple[Node, Term], ...] = ()
    """The branches that overlap, each with its value."""
    special_case: tuple[Term, Term] | None = None
    """The overlap is meant if the first of these conditions is narrower than the second."""
    reason: str = ""
    trail: tuple[Node | None, ...] = ()
    """The parts around this one. They tell apart the copies that one edit has put in several places."""

    @property
    def arises(self) -> Term:
        return all_of(self.context, self.condition)


@dataclass(frozen=True)
class _Place:
    """How a part of a rule comes to be needed."""

    code: Code
    clause: str = ""
    path: tuple[Term, ...] = ()
    copy: int = OBLIGATION_COPY
    trail: tuple[Node | None, ...] = ()

    def inside(self, node: Node | None) -> _Place:
        return replace(self, trail=(*self.trail, node))

    def where(self, *conditions: Term) -> _Place:
        return replace(self, path=(*self.path, *conditions))

    def within(self, membership: Term) -> _Place:
        return replace(self.where(membership), copy=self.copy + 1)

    def doubt(
        self, fault: Fault, node: Node | None, condition: Term = TRUE, reason: str = ""
    ) -> Iterator[Doubt]:
        if node:
            yield Doubt(
                fault, self.clause, node, all_of(*self.path), condition, reason=reason, trail=self.trail
            )


def doubts_in(quantity: Quantity, code: Code) -> list[Doubt]:
    found = list(_doubts(quantity.term, _Place(code)))
    # A requirement describes what ought never to be.
    return [doubt for doubt in found if not (quantity.tests and doubt.fault is Fault.NEVER_APPLIES)]


@singledispatch
def _doubts(term: Term, place: _Place) -> Iterator[Doubt]:
    for part in () if term.closed else term.args:
        yield from _doubts(part, place)


@_doubts.register
def _provision(term: Provision, place: _Place) -> Iterator[Doubt]:
    place = replace(place, clause=term.clause)
    if term.by_practice:
        rule = place.code.clauses[term.clause].rule
        yield from place.doubt(Fault.GAP_IN_PRACTICE, rule and rule.children[0])
    yield from _doubts(term.value, place)


@_doubts.register
def _supplied(term: terms.Supplied, place: _Place) -> Iterator[Doubt]:
    """One `when` with no general rule is an exception to an input. Several are cases of a definition."""
    clauses = place.code.defining(term.symbol)
    cases = [c for c in clauses if not (is_general(c) or c.notwithstanding or c.for_purposes_of)]
    if isinstance(term.fallback, Undefined) and len(cases) > 1 and cases[0].rule:
        yield from replace(place, clause=cases[0].number).doubt(
            Fault.GAP_BETWEEN_WHENS, cases[0].rule.children[0]
        )
    yield from _doubts(term.fallback, place)


@_doubts.register
def _undefined(term: Undefined, place: _Place) -> Iterator[Doubt]:
    if term.code == UNCOVERED:
        yield from place.doubt(Fault.GAP, term.drafted, reason=term.reason)


@_doubts.register
def _arithmetic(term: terms.Arithmetic, place: _Place) -> Iterator[Doubt]:
    if term.operator == "/":
        yield from place.doubt(
            Fault.ZERO_DIVISOR, term.right.drafted, compared("=", term.right, terms.number(0))
        )
    yield from _doubts(term.left, place)
    yield from _doubts(term.right, place)


@_doubts.register
def _logic(term: Logic, place: _Place) -> Iterator[Doubt]:
    yield from _condition(term, term.drafted if _is_drafted(term) else None, place)


@_doubts.register(terms.Not)
@_doubts.register(terms.Compare)
def _test(term: terms.Not | terms.Compare, place: _Place) -> Iterator[Doubt]:
    """A condition that is denied, or heads a column, does its work by being false too."""
    for part in term.args:
        yield from _needed(part, place)


def _condition(condition: Term, node: Node | None, place: _Place, *passed: Term) -> Iterator[Doubt]:
    """`passed` says that no earlier branch was taken."""
    if isinstance(condition, Provision):
        condition = condition.value
    yield from place.doubt(Fault.NEVER_APPLIES, node, all_of(*passed, condition))
    yield from _alternatives(condition, place.where(*passed).inside(node))
    yield from _needed(condition, place.where(*passed))


def _alternatives(condition: Term, place: _Place) -> Iterator[Doubt]:
    """Each side of an `or`, and each value in a list, should be able to hold with the rest."""
    if not isinstance(condition, Logic) or not _is_drafted(condition):
        return
    if condition.operator == "and":
        place = place.inside(condition.drafted)
        yield from _alternatives(condition.left, place.where(condition.right))
        yield from _alternatives(condition.right, place.where(condition.left))
        return
    for part in operands(condition, "or"):
        node = part.drafted or (part.right.drafted if isinstance(part, terms.Compare) else None)
        yield from place.where(condition).doubt(Fault.NEVER_APPLIES, node, part)
        yield from _alternatives(part, place)


def _is_drafted(condition: Logic) -> bool:
    """`given` and `otherwise` are lowered to an `or` that nobody wrote."""
    return not isinstance(condition.left, terms.Exists | terms.Given) or (
        condition.drafted is not None and condition.drafted.kind is Kind.LOGIC
    )


def _needed(condition: Term, place: _Place) -> Iterator[Doubt]:
    """A side of `and` or `or` is needed only where the other does not decide."""
    if not isinstance(condition, Logic):
        yield from _doubts(condition, place)
        return
    for side, other in (condition.args, condition.args[::-1]):
        decides = holds(other if condition.operator == "or" else negated(other))
        yield from _needed(side, place.where(negated(decides)))


@_doubts.register
def _cases(term: Cases, place: _Place) -> Iterator[Doubt]:
    written = _branches_of(term)
    yield from _overlaps(term, written, place)
    passed: list[Term] = []
    for (condition, value), node in zip_longest(term.branches, written[: len(term.branches)]):
        if isinstance(value, Provision) and isinstance(clash := value.value, Undefined) and clash.fatal:
            here = replace(place, clause=value.clause).where(*passed)
            yield from here.doubt(Fault.CLASH, clash.drafted, condition, clash.reason)
            continue
        if isinstance(condition, Provision):
            earlier = term.branches[: len(passed)]
            unopposed = (negated(test) for test, rival in earlier if not _may_clash(rival, condition))
            yield from _condition(
                condition, condition.drafted, replace(place, clause=condition.clause), *unopposed
            )
        elif node:
            yield from _condition(condition, None if _is_guard(value) else node, place, *passed)
        else:
            yield from _needed(condition, place.where(*passed))
        yield from _doubts(value, place.where(*passed, condition).inside(node))
        passed.append(negated(condition))
    if len(written) > len(term.branches) and not _is_guard(term.otherwise):
        yield from place.doubt(Fault.NEVER_APPLIES, written[-1], all_of(*passed))
    yield from _doubts(term.otherwise, place.where(*passed))


def _may_clash(value: Term, when: Provision) -> bool:
    """An exception that does not override another first tests whether that one applies too."""
    return isinstance(value, Cases) and any(when in test.walk() for test, _ in value.branches)


def _branches_of(term: Cases) -> tuple[Node, ...]:
    """The branches or rows as written, with any `else`; none if the cases stand for something else."""
    drafted = term.drafted
    if drafted and drafted.kind is Kind.CASES:
        return drafted.children
    return drafted.parts(Kind.ROW) if drafted and drafted.kind is Kind.TABLE else ()


def _is_guard(value: Term) -> bool:
    return isinstance(value, Undefined)


def _overlaps(term: Cases, written: tuple[Node, ...], place: _Place) -> Iterator[Doubt]:
    for first, second in combinations(range(len(term.branches) if written else 0), 2):
        (one, value), (other, rival) = term.branches[first], term.branches[second]
        order = order_of(one, other, written[-1].kind)
        if order is Order.MEANT or value == rival:
            continue
        reached = place.where(*(negated(condition) for condition, _ in term.branches[:first]))
        differ = all_of(one, other, compared("!=", value, rival))
        rivals = (written[first], value), (written[second], rival)
        special_case = (one, other) if order is Order.MEANT_IF_NARROWER else None
        for doubt in reached.doubt(Fault.OVERLAP, written[second], differ):
            yield replace(doubt, rivals=rivals, special_case=special_case)


@_doubts.register(terms.Aggregate)
@_doubts.register(Over)
def _range(term: terms.Aggregate | Over, place: _Place) -> Iterator[Doubt]:
    membership, where, body = opened(term, place.copy, place.code)
    place = place.inside(term.drafted)
    yield from _condition(where, where.drafted, place.within(membership))
    yield from _doubts(body, place.within(membership).where(where))


@_doubts.register
def _trajectory(term: Trajectory, place: _Place) -> Iterator[Doubt]:
    course = term.course
    for part in (course.initial, course.target):
        yield from _doubts(part, place)
    for step in course.steps:
        yield from _condition(step.condition, step.condition.drafted, place)
        yield from _doubts(step.level, place.where(step.condition))
    for line in course.lines:
        new, membership = any_member(line.members, line.arguments, place.copy, place.code)
        where = line.condition.substituted(new)
        yield from _condition(where, where.drafted, place.within(membership))
        for value in line.values:
            yield from _doubts(value.substituted(new), place.within(membership).where(where))
