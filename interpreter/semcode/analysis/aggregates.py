"""Sums and their like: which rows they range over."""

from __future__ import annotations

from dataclasses import dataclass, replace

from semcode.analysis.functions import ordered
from semcode.analysis.lowering import is_faulty, lower, lower_as, lowers
from semcode.analysis.scope import Mention, Scope, containing, variable
from semcode.analysis.terms import ROW, TRUE, Aggregate, Arithmetic, Fold, Members, Shift, Term, Var
from semcode.analysis.types import mistake
from semcode.code.model import BOOLEAN, NUMBER, Code, IndexKind, Type
from semcode.language.printer import written
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

_BODIES = {"sum": NUMBER, "mean": NUMBER, "any": BOOLEAN, "all": BOOLEAN}
_FUNCTIONS = (*_BODIES, "count", "min", "max", "first", "last")
Tie = tuple[Term, Term]


@dataclass(frozen=True)
class Range:
    """`for ... where ...`, with the scope inside it."""

    scope: Scope
    bound: tuple[Var, ...]
    ties: tuple[Tie, ...]
    condition: Term


@lowers(Kind.AGGREGATE)
def _aggregate(node: Node, scope: Scope, hint: Type | None) -> Term:
    if node.text not in _FUNCTIONS:
        mend = f"Use one of {', '.join(_FUNCTIONS)}."
        raise refusal("unknown-function", f"{node.text} cannot range over an index", node.location, mend)
    range_ = opened(node.children[1], scope)
    if node.text in _BODIES:
        body = lower_as(_BODIES[node.text], node.children[0], range_.scope)
    else:
        body = lower(node.children[0], range_.scope, hint)
    scope.mentions.extend(range_.scope.mentions)
    return closed(node.text, range_, body, _result(node, range_, body), scope)


def _result(node: Node, range_: Range, body: Term) -> Type:
    if node.text in ("first", "last"):
        for bound in range_.bound:
            if range_.scope.code.indices[bound.index].kind in (IndexKind.NAMED, IndexKind.LISTED):
                text = f"the members of {bound.index} are in no order, so none is {node.text}"
                raise mistake(node, text, "Use min or max, or range over a time or a numbered index.")
        return body.type
    return ordered(body.type, node) if node.text in ("min", "max") else _BODIES.get(node.text, NUMBER)


def opened(node: Node, outer: Scope) -> Range:
    scope = replace(outer, depth=outer.depth + 1, mentions=[])
    bound: dict[str, Var] = {}
    ties: list[Tie] = []
    for binder in node.parts(Kind.BINDER):
        index = scope.declared(binder)
        if index.name in bound:
            text = f"this ranges over {index.name} twice"
            raise refusal("wrong-subscript", text, binder.location, "Put one sum inside another.")
        member = bound[index.name] = variable(scope.code, index.name, scope.depth)
        if binder.children:
            within, container = _within(member, binder.children[0], scope)
            ties.append((within, container))
            # From here on the container is read off the member, so an inner sum needs the member alone.
            scope = scope.binding({name: within for name, t in scope.bindings.items() if t == container})
        scope = scope.binding({binder.text: member})
    where = node.part(Kind.WHERE)
    condition = lower_as(BOOLEAN, where.children[0], scope) if where else TRUE
    return Range(scope, tuple(bound.values()), tuple(ties), condition)


def _within(member: Var, node: Node, scope: Scope) -> Tie:
    container = lower(node, scope)
    if is_faulty(container):
        return member, container
    index = scope.code.indices.get(container.type.index or "")
    if index is None or index.kind is not IndexKind.CALENDAR or not scope.lies_in(member, index.name):
        text = f"the members of {member.index} do not each lie within one {written(node)}"
        mend = f"After `in`, name a longer stretch of time. For every member, write `for {member.index}`."
        raise refusal("wrong-subscript", text, node.location, mend)
    return containing(scope.code, index.name, member), container


def closed(function: str, range_: Range, body: Term, type_: Type, outer: Scope) -> Aggregate:
    """An aggregate whose only link to the rule around it is its arguments."""
    code, depth = outer.code, range_.scope.depth
    anchor = _anchor(range_, outer)
    # In `d in b, h in d` the day is read off the period, and needs no rows of its own.
    nested = {right: left for left, right in range_.ties if right in range_.bound}
    order = tuple(bound.index for bound in range_.bound if bound not in nested)
    indices = code.in_order({*anchor, *order})
    rows: dict[Term, Term] = {variable(code, i, depth): variable(code, i, ROW) for i in indices}
    ties: list[Tie] = [(variable(code, index, ROW), held) for index, held in anchor.items()]
    ties += [(a.substituted(nested).substituted(rows), b) for a, b in range_.ties if b not in nested]
    on_row = {right: left for left, right in ties if right.variables}
    condition, body = (
        term.substituted(nested).substituted(rows).substituted(on_row) for term in (range_.condition, body)
    )
    sparse = any(code.indices[index].is_sparse for index in order)
    fold = Fold(
        function, Members(indices, order, (), tuple(ties), False, sparse), condition, body, type=type_
    )
    correlated = any(v.copy != ROW for term in (condition, body) for v in term.variables)
    return _correlated(fold, code) if correlated else _grouped(fold, code)


def _grouped(fold: Fold, code: Code) -> Aggregate:
    lefts, rights = [left for left, _ in fold.members.ties], [right for _, right in fold.members.ties]
    parameters = _parameters([left.type.index or "" for left in lefts], code)
    members = replace(fold.members, parameters=parameters, ties=tuple(zip(lefts, parameters, strict=True)))
    return Aggregate(replace(fold, members=members), tuple(rights), type=fold.type)


def _correlated(fold: Fold, code: Code) -> Aggregate:
    terms = (fold.condition, fold.body, *(right for _, right in fold.members.ties))
    outside = {v for term in terms for v in term.variables if v.copy != ROW}
    taken = tuple(sorted(outside, key=lambda v: (list(code.indices).index(v.index), v.copy)))
    parameters = _parameters([v.index for v in taken], code)
    renamed: dict[Term, Term] = dict(zip(taken, parameters, strict=True))
    ties = tuple((left, right.substituted(renamed)) for left, right in fold.members.ties)
    members = replace(fold.members, parameters=parameters, ties=ties, correlated=True)
    condition, body = fold.condition.substituted(renamed), fold.body.substituted(renamed)
    return Aggregate(replace(fold, members=members, condition=condition, body=body), taken, type=fold.type)


def _parameters(indices: list[str], code: Code) -> tuple[Var, ...]:
    return tuple(variable(code, index, indices[:place].count(index)) for place, index in enumerate(indices))


def _anchor(range_: Range, outer: Scope) -> dict[str, Term]:
    """The other indices that say which rows exist, and the member that each is held at.

    They are those of the most detailed symbol that is ranged over: a sum of `X[u,h]` for h has this
    unit's periods. With no such symbol, they are the rule's own.
    """
    ranged = [mention for mention in range_.scope.mentions if _ranged_in(mention, range_)]
    bound = {v.index for v in range_.bound}
    if not ranged:
        named = (t for t in outer.bindings.values() if isinstance(t, Var) and t.index not in bound)
        timed = any(outer.code.indices[index].is_time for index in bound)
        return {v.index: v for v in named if not (timed and outer.code.indices[v.index].is_time)}
    indices, subscripts = max(ranged, key=lambda mention: _detail(mention, range_))
    pairs = zip(indices, subscripts, strict=True)
    depth = range_.scope.depth
    return {i: s for i, s in pairs if i not in bound and all(v.copy < depth for v in s.variables)}


def _ranged_in(mention: Mention, range_: Range) -> int:
    return sum(_unshifted(subscript) in range_.bound for subscript in mention[1])


def _unshifted(subscript: Term) -> Term:
    if isinstance(subscript, Shift):
        return subscript.member
    return subscript.left if isinstance(subscript, Arithmetic) else subscript


def _detail(mention: Mention, range_: Range) -> tuple[int, int, int]:
    scope, indices = range_.scope, mention[0]
    length = sum(scope.calendar.length(index) for index in indices if scope.code.indices[index].span)
    return _ranged_in(mention, range_), len(indices), -length
