"""Aggregates over the members of an index: sum, mean, count, min, max, any, all, first and last."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis.lowering.dispatch import lower, lower_as, lowers
from semcode.analysis.lowering.ranges import Range, captured_terms, members_of, open_range, parameterise
from semcode.analysis.lowering.scope import Scope
from semcode.analysis.lowering.sweeps import is_sweep, lower_sweep
from semcode.analysis.lowering.type_checks import check_ordered, type_mistake
from semcode.analysis.terms import ROW, Aggregate, Fold, Term
from semcode.code.model import BOOLEAN, NUMBER, Code, IndexKind, Type
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

_BODIES = {"sum": NUMBER, "mean": NUMBER, "any": BOOLEAN, "all": BOOLEAN}
_FUNCTIONS = (*_BODIES, "count", "min", "max", "first", "last")


@lowers(Kind.AGGREGATE)
def _aggregate(node: Node, scope: Scope, hint: Type | None) -> Term:
    if is_sweep(node, scope):
        return lower_sweep(node, scope, hint)
    if node.text not in _FUNCTIONS:
        mend = f"Use one of {', '.join(_FUNCTIONS)}."
        raise refusal("unknown-function", f"{node.text} cannot range over an index", node.location, mend)
    range_ = open_range(node.children[1], scope)
    if node.text in _BODIES:
        body = lower_as(_BODIES[node.text], node.children[0], range_.scope)
    else:
        body = lower(node.children[0], range_.scope, hint)
    scope.mentions.extend(range_.scope.mentions)
    members, on_rows = members_of(range_, scope)
    fold = Fold(
        node.text, members, on_rows(range_.condition), on_rows(body), type=_result_type(node, range_, body)
    )
    return _close(fold, scope.code)


def _result_type(node: Node, range_: Range, body: Term) -> Type:
    if node.text in ("first", "last"):
        for bound in range_.bound:
            if range_.scope.code.indices[bound.index].kind in (IndexKind.NAMED, IndexKind.LISTED):
                text = f"the members of {bound.index} are in no order, so none is {node.text}"
                raise type_mistake(node, text, "Use min or max, or range over a time or a numbered index.")
        return body.type
    return check_ordered(body.type, node) if node.text in ("min", "max") else _BODIES.get(node.text, NUMBER)


def _close(fold: Fold, code: Code) -> Aggregate:
    """An aggregate whose only link to the rule around it is its arguments."""
    if all(v.copy == ROW for term in (fold.condition, fold.body) for v in term.variables):
        members, arguments = parameterise(fold.members, code)
        return Aggregate(replace(fold, members=members), arguments, type=fold.type)
    captured = captured_terms([fold.condition, fold.body, *(right for _, right in fold.members.ties)], code)
    ties = tuple((left, right.substituted(captured)) for left, right in fold.members.ties)
    members = replace(fold.members, parameters=tuple(captured.values()), ties=ties, correlated=True)
    condition, body = fold.condition.substituted(captured), fold.body.substituted(captured)
    inner = replace(fold, members=members, condition=condition, body=body)
    return Aggregate(inner, tuple(captured), type=fold.type)
