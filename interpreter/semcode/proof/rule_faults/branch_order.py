"""Whether two branches that can both apply were put in their order on purpose."""

from __future__ import annotations

from enum import Enum, auto

from semcode.analysis.terms import TRUE, Compare, Const, Given, Ref, Term
from semcode.language.tree import Kind
from semcode.proof.questions import operands

_DIRECTIONS = {"<": {-1}, "<=": {-1}, ">": {1}, ">=": {1}, "=": {-1, 1}, "!=": set()}


class BranchOrder(Enum):
    INTENDED = auto()
    INTENDED_IF_NARROWER = auto()
    UNSTATED = auto()


def order_of(earlier: Term, later: Term, last: Kind) -> BranchOrder:
    """`last` is the kind of the last line: a row, an `else` or a plain branch."""
    if later == TRUE:
        return BranchOrder.INTENDED
    if last is Kind.ROW:
        return BranchOrder.INTENDED_IF_NARROWER
    if _are_successive_thresholds(earlier, later):
        return BranchOrder.INTENDED
    if last is Kind.ELSE:
        return (
            BranchOrder.INTENDED_IF_NARROWER if _tested(earlier) == _tested(later) else BranchOrder.INTENDED
        )
    return BranchOrder.UNSTATED


def _are_successive_thresholds(earlier: Term, later: Term) -> bool:
    """The same but for a threshold on one quantity, which both approach from the same side."""
    first, second = set(operands(earlier, "and")), set(operands(later, "and"))
    if len(first - second) != 1 or len(second - first) != 1:
        return False
    [one], [other] = first - second, second - first
    return isinstance(other, Compare) and other.operator != "=" and bool(_bounds(one) & _bounds(other))


def _bounds(condition: Term) -> set[tuple[Term, int]]:
    if not isinstance(condition, Compare):
        return set()
    sides = ((condition.left, 1), (condition.right, -1))
    return {
        (side, way * direction)
        for side, way in sides
        if not isinstance(side, Const)
        for direction in _DIRECTIONS[condition.operator]
    }


def _tested(condition: Term) -> set[Term]:
    return {part for part in condition.walk() if isinstance(part, Ref | Given)}
