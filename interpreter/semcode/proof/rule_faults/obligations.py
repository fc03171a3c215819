"""The proof obligations of a rule: one condition for each fault that it might have.

Each is a term, so nothing here knows of the solver.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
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
from semcode.proof.questions import OBLIGATION_COPY, bind_member, holds, operands, symbolic_member
from semcode.proof.rule_faults.branch_order import BranchOrder, order_of


class Fault(Enum):
    GAP = auto()
    GAP_IN_PRACTICE = auto()
    GAP_BETWEEN_WHENS = auto()
    NEVER_APPLIES = auto()
    OVERLAP = auto()
    CLASH = auto()
    ZERO_DIVISOR = auto()


@dataclass(frozen=True)
class Obligation:
    """A fault to look for. NEVER_APPLIES is found if `query` cannot hold, and any other if it can."""

    fault: Fault
    clause: str
    node: Node
    context: Term
    condition: Term = TRUE
    overlapping: tuple[tuple[Node, Term], ...] = ()
    """The branches that overlap, each with its value."""
    special_case: tuple[Term, Term] | None = None
    """The overlap is intended if the first of these conditions is narrower than the second."""
    reason: str = ""
    ancestors: tuple[Node | None, ...] = ()
    """The parts around this one. They tell apart the copies that one edit has put in several places."""

    @property
    def query(self) -> Term:
        return all_of(self.context, self.condition)

    @property
    def key(self) -> Hashable:
        """Equal for the obligations that would give the same message."""
        return self.fault, self.clause, self.node, self.node.location, self.reason, self.ancestors


@dataclass(frozen=True)
class _Path:
    """The conditions under which a part of a rule is evaluated."""

    code: Code
    clause: str = ""
    conditions: tuple[Term, ...] = ()
    copy: int = OBLIGATION_COPY
    ancestors: tuple[Node | None, ...] = ()

    def inside(self, node: Node | None) -> _Path:
        return replace(self, ancestors=(*self.ancestors, node))

    def where(self, *more: Term) -> _Path:
        return replace(self, conditions=(*self.conditions, *more))

    def within(self, membership: Term) -> _Path:
        return replace(self.where(membership), copy=self.copy + 1)

    def obligations(
        self, fault: Fault, node: Node | None, condition: Term = TRUE, reason: str = ""
    ) -> Iterator[Obligation]:
        if node:
            context = all_of(*self.conditions)
            yield Obligation(
                fault, self.clause, node, context, condition, reason=reason, ancestors=self.ancestors
            )


def obligations_of(quantity: Quantity, code: Code) -> list[Obligation]:
    found = list(_collect(quantity.term, _Path(code)))
    # A requirement describes what ought never to be.
    return [
        obligation for obligation in found if not (quantity.tests and obligation.fault is Fault.NEVER_APPLIES)
    ]


@singledispatch
def _collect(term: Term, path: _Path) -> Iterator[Obligation]:
    for part in () if term.closed else term.args:
        yield from _collect(part, path)


@_collect.register
def _provision(term: Provision, path: _Path) -> Iterator[Obligation]:
    path = replace(path, clause=term.clause)
    if term.by_practice:
        rule = path.code.clauses[term.clause].rule
        yield from path.obligations(Fault.GAP_IN_PRACTICE, rule and rule.children[0])
    yield from _collect(term.value, path)


@_collect.register
def _supplied(term: terms.Supplied, path: _Path) -> Iterator[Obligation]:
    """One `when` with no general rule is an exception to an input. Several are cases of a definition."""
    clauses = path.code.defining(term.symbol)
    cases = [c for c in clauses if not (is_general(c) or c.notwithstanding or c.for_purposes_of)]
    if isinstance(term.fallback, Undefined) and len(cases) > 1 and cases[0].rule:
        yield from replace(path, clause=cases[0].number).obligations(
            Fault.GAP_BETWEEN_WHENS, cases[0].rule.children[0]
        )
    yield from _collect(term.fallback, path)


@_collect.register
def _undefined(term: Undefined, path: _Path) -> Iterator[Obligation]:
    if term.code == UNCOVERED:
        yield from path.obligations(Fault.GAP, term.drafted, reason=term.reason)


@_collect.register
def _arithmetic(term: terms.Arithmetic, path: _Path) -> Iterator[Obligation]:
    if term.operator == "/":
        yield from path.obligations(
            Fault.ZERO_DIVISOR, term.right.drafted, compared("=", term.right, terms.number(0))
        )
    yield from _collect(term.left, path)
    yield from _collect(term.right, path)


@_collect.register
def _logic(term: Logic, path: _Path) -> Iterator[Obligation]:
    yield from _condition(term, term.drafted if _is_drafted(term) else None, path)


@_collect.register(terms.Not)
@_collect.register(terms.Compare)
def _test(term: terms.Not | terms.Compare, path: _Path) -> Iterator[Obligation]:
    """A condition that is negated or compared is useful even if never true, so it is not called dead."""
    for part in term.args:
        yield from _when_needed(part, path)


def _condition(condition: Term, node: Node | None, path: _Path, *passed: Term) -> Iterator[Obligation]:
    """`passed` says that no earlier branch was taken."""
    if isinstance(condition, Provision):
        condition = condition.value
    yield from path.obligations(Fault.NEVER_APPLIES, node, all_of(*passed, condition))
    yield from _alternatives(condition, path.where(*passed).inside(node))
    yield from _when_needed(condition, path.where(*passed))


def _alternatives(condition: Term, path: _Path) -> Iterator[Obligation]:
    """Each side of an `or`, and each value in a list, should be able to hold with the rest."""
    if not isinstance(condition, Logic) or not _is_drafted(condition):
        return
    if condition.operator == "and":
        path = path.inside(condition.drafted)
        yield from _alternatives(condition.left, path.where(condition.right))
        yield from _alternatives(condition.right, path.where(condition.left))
        return
    for part in operands(condition, "or"):
        node = part.drafted or (part.right.drafted if isinstance(part, terms.Compare) else None)
        yield from path.where(condition).obligations(Fault.NEVER_APPLIES, node, part)
        yield from _alternatives(part, path)


def _is_drafted(condition: Logic) -> bool:
    """`given` and `otherwise` are lowered to an `or` that nobody wrote."""
    return not isinstance(condition.left, terms.Exists | terms.Given) or (
        condition.drafted is not None and condition.drafted.kind is Kind.LOGIC
    )


def _when_needed(condition: Term, path: _Path) -> Iterator[Obligation]:
    """A side of `and` or `or` is needed only where the other does not decide."""
    if not isinstance(condition, Logic):
        yield from _collect(condition, path)
        return
    for side, other in (condition.args, condition.args[::-1]):
        decides = holds(other if condition.operator == "or" else negated(other))
        yield from _when_needed(side, path.where(negated(decides)))


@_collect.register
def _cases(term: Cases, path: _Path) -> Iterator[Obligation]:
    written = _branches_of(term)
    yield from _overlaps(term, written, path)
    passed: list[Term] = []
    for (condition, value), node in zip_longest(term.branches, written[: len(term.branches)]):
        if isinstance(value, Provision) and isinstance(clash := value.value, Undefined) and clash.fatal:
            here = replace(path, clause=value.clause).where(*passed)
            yield from here.obligations(Fault.CLASH, clash.drafted, condition, clash.reason)
            continue
        if isinstance(condition, Provision):
            earlier = term.branches[: len(passed)]
            unopposed = (
                negated(test) for test, other_value in earlier if not _may_clash(other_value, condition)
            )
            yield from _condition(
                condition, condition.drafted, replace(path, clause=condition.clause), *unopposed
            )
        elif node:
            yield from _condition(condition, None if _is_guard(value) else node, path, *passed)
        else:
            yield from _when_needed(condition, path.where(*passed))
        yield from _collect(value, path.where(*passed, condition).inside(node))
        passed.append(negated(condition))
    if len(written) > len(term.branches) and not _is_guard(term.otherwise):
        yield from path.obligations(Fault.NEVER_APPLIES, written[-1], all_of(*passed))
    yield from _collect(term.otherwise, path.where(*passed))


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


def _overlaps(term: Cases, written: tuple[Node, ...], path: _Path) -> Iterator[Obligation]:
    for first, second in combinations(range(len(term.branches) if written else 0), 2):
        (one, value), (other, other_value) = term.branches[first], term.branches[second]
        order = order_of(one, other, written[-1].kind)
        if order is BranchOrder.INTENDED or value == other_value:
            continue
        reached = path.where(*(negated(condition) for condition, _ in term.branches[:first]))
        differ = all_of(one, other, compared("!=", value, other_value))
        overlapping = (written[first], value), (written[second], other_value)
        special_case = (one, other) if order is BranchOrder.INTENDED_IF_NARROWER else None
        for obligation in reached.obligations(Fault.OVERLAP, written[second], differ):
            yield replace(obligation, overlapping=overlapping, special_case=special_case)


@_collect.register(terms.Aggregate)
@_collect.register(Over)
def _range(term: terms.Aggregate | Over, path: _Path) -> Iterator[Obligation]:
    membership, where, body = symbolic_member(term, path.copy, path.code)
    path = path.inside(term.drafted)
    yield from _condition(where, where.drafted, path.within(membership))
    yield from _collect(body, path.within(membership).where(where))


@_collect.register
def _trajectory(term: Trajectory, path: _Path) -> Iterator[Obligation]:
    course = term.course
    for part in (course.initial, course.target):
        yield from _collect(part, path)
    for step in course.steps:
        yield from _condition(step.condition, step.condition.drafted, path)
        yield from _collect(step.level, path.where(step.condition))
    for line in course.lines:
        new, membership = bind_member(line.members, line.arguments, path.copy, path.code)
        where = line.condition.substituted(new)
        yield from _condition(where, where.drafted, path.within(membership))
        for value in line.values:
            yield from _collect(value.substituted(new), path.within(membership).where(where))
