"""`for ... where ...`: which rows an aggregate ranges over."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from semcode.analysis.lowering.dispatch import is_error_term, lower, lower_as
from semcode.analysis.lowering.scope import Mention, Scope, containing, variable
from semcode.analysis.signal_terms import TimeOf
from semcode.analysis.spell_terms import Spell, SpellOf, if_settled, spell_of
from semcode.analysis.terms import ROW, TRUE, Arithmetic, Containing, Members, Shift, Term, Var
from semcode.code.model import BOOLEAN, Code, IndexKind
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

Tie = tuple[Term, Term]


@dataclass(frozen=True)
class Range:
    """A range that is being lowered: `scope` is the scope inside it."""

    scope: Scope
    node: Node
    bound: tuple[Var, ...] = ()
    ties: tuple[Tie, ...] = ()
    condition: Term = TRUE
    owners: tuple[tuple[str, Term], ...] = ()
    """For each spell that it ranges over or within, the members that own it, such as its unit."""


def open_range(node: Node, outer: Scope) -> Range:
    range_, binders = Range(replace(outer, depth=outer.depth + 1, mentions=[]), node), node.parts(Kind.BINDER)
    for binder in binders:
        range_ = _bind(binder, range_)
    spells: list[tuple[Spell, tuple[Term, ...], Var]] = []
    for binder, member in zip(binders, range_.bound, strict=True):
        if (index := outer.code.indices[member.index]).spells:
            spell = spell_of(index, outer.code)
            owners = range_.scope.owners(spell, binder)
            scope = replace(range_.scope, owned={**range_.scope.owned, member: owners})
            range_ = replace(
                range_, scope=scope, owners=(*range_.owners, *zip(spell.per, owners, strict=True))
            )
            spells.append((spell, owners, member))
    where = node.part(Kind.WHERE)
    condition = lower_as(BOOLEAN, where.children[0], range_.scope) if where else TRUE
    for spelled in spells:
        condition = if_settled(*spelled, condition)
    return replace(range_, condition=condition)


def _bind(binder: Node, range_: Range) -> Range:
    index = range_.scope.declared(binder)
    if index.kind is IndexKind.SIGNAL:
        mend = f"Put one range inside the other, as in sum(integral(... for {binder.text} in h) for u)."
        raise refusal("wrong-subscript", "continuous time needs a range of its own", binder.location, mend)
    member = variable(range_.scope.code, index.name, range_.scope.depth)
    if member in range_.bound:
        text = f"this ranges over {index.name} twice"
        raise refusal("wrong-subscript", text, binder.location, "Put one sum inside another.")
    if binder.children:
        range_ = _bind_within(member, binder.children[0], range_)
    return replace(range_, scope=range_.scope.binding({binder.text: member}), bound=(*range_.bound, member))


def _bind_within(member: Var, node: Node, range_: Range) -> Range:
    scope, owners = range_.scope, range_.owners
    container = lower(node, scope)
    index = scope.code.indices.get(container.type.index or "")
    if is_error_term(container):
        within: Term = member
    elif index and index.spells and scope.calendar.nests(member.index, index.spells.of):
        spell = spell_of(index, scope.code)
        held = scope.owners_of(container, spell, node)
        within = SpellOf(spell, held, containing(scope.code, spell.of, member), type=index.type)
        owners += tuple(zip(spell.per, held, strict=True))
    elif index and index.kind is IndexKind.CALENDAR and scope.lies_in(member, index.name):
        within = containing(scope.code, index.name, member)
    else:
        text = f"the members of {member.index} do not each lie within one {unparse(node)}"
        mend = f"After `in`, name a longer stretch of time. For every member, write `for {member.index}`."
        own = scope.code.indices[member.index].span
        if own and own.unit == "day" and index and index.span and index.span.unit not in ("minutes", "day"):
            mend = f"They start at different times of day. Give {index.name} the same time in its `from`."
        raise refusal("wrong-subscript", text, node.location, mend)
    if container not in range_.bound and not set(range_.bound).isdisjoint(container.variables):
        text = f"{unparse(node)} depends on another index of the same range"
        raise refusal("wrong-subscript", text, node.location, "Put one range inside the other.")
    # From here on the container is read off the member, so an inner sum needs the member alone.
    inside = scope.binding({name: within for name, term in scope.bindings.items() if term == container})
    return replace(range_, scope=inside, ties=(*range_.ties, (within, container)), owners=owners)


def members_of(range_: Range, outer: Scope) -> tuple[Members, Callable[[Term], Term]]:
    """The rows of a range, tied to the terms outside it; and a function that rewrites a term for a row."""
    code, depth = outer.code, range_.scope.depth
    fixed = _with_owners(_fixed_indices(range_, outer), range_)
    # In `d in b, h in d` the day is read off the period, and needs no rows of its own.
    nested = {right: left for left, right in range_.ties if right in range_.bound}
    order = tuple(bound.index for bound in range_.bound if bound not in nested)
    indices = code.in_order({*fixed, *order})
    rows: dict[Term, Term] = {variable(code, i, depth): variable(code, i, ROW) for i in indices}
    ties: list[Tie] = [(variable(code, index, ROW), held) for index, held in fixed.items()]
    rows_held = {**_on_row(ties), **rows}
    ties += [(a.substituted(nested).substituted(rows_held), b) for a, b in range_.ties if b not in nested]
    on_row = _on_row(ties)
    sparse = any(code.indices[index].is_sparse for index in order)
    members = Members(indices, order, (), tuple(ties), False, sparse)
    return members, lambda term: term.substituted(nested).substituted(rows).substituted(on_row)


def _with_owners(fixed: dict[str, Term], range_: Range) -> dict[str, Term]:
    """The rows of a range over or within a spell are those of the spell's owner, and so of no other."""
    indices, bound = range_.scope.code.indices, {member.index for member in range_.bound}
    sparse = any(indices[index].is_sparse and not indices[index].spells for index in bound)
    owners = [(index, held) for index, held in range_.owners if held not in range_.bound]
    for index, held in owners:
        if index in bound or (sparse and fixed.get(index, held) != held):
            text = f"this takes the spell of one {indices[index].title} and the rows of another"
            mend = "Range over the spell's periods first, and put the other range inside that."
            raise refusal("wrong-subscript", text, range_.node.location, mend)
    return fixed | dict(owners)


def _on_row(ties: Iterable[Tie]) -> dict[Term, Term]:
    return {right: left for left, right in ties if right.variables}


def parameterise(members: Members, code: Code) -> tuple[Members, tuple[Term, ...]]:
    """Members with a parameter in place of each term outside, and those terms."""
    lefts, rights = [left for left, _ in members.ties], tuple(right for _, right in members.ties)
    parameters = _parameters([left.type.index or "" for left in lefts], code)
    return replace(members, parameters=parameters, ties=tuple(zip(lefts, parameters, strict=True))), rights


def captured_terms(terms: Sequence[Term], code: Code) -> Mapping[Term, Var]:
    """What some terms read from outside their rows, and the parameter that is to stand for each.

    Continuous time has no rows, so where only its period is read, that period is taken in its place.
    """
    periods = dict.fromkeys(part for term in terms for part in _periods_of_points(term))
    masked: dict[Term, Term] = dict.fromkeys(periods, TRUE)
    outside = {v: None for term in terms for v in term.substituted(masked).variables if v.copy != ROW}
    captured: list[Var | Containing] = [*outside, *periods]
    # The first unit is the one that is paired with a spell, so those that cannot own it go last.
    spelled = min((v.copy for v in outside if code.indices[v.index].spells), default=inf)
    captured.sort(key=lambda t: (list(code.indices).index(t.index), isinstance(t, Var) and t.copy > spelled))
    return dict(zip(captured, _parameters([term.index for term in captured], code), strict=True))


def _periods_of_points(term: Term) -> Iterable[Containing]:
    if isinstance(term, Containing) and isinstance(term.time, TimeOf):
        if all(v.copy != ROW for v in term.variables):
            yield term
    elif term.variables:
        yield from (found for part in term.args for found in _periods_of_points(part))


def _parameters(indices: list[str], code: Code) -> tuple[Var, ...]:
    return tuple(variable(code, index, indices[:place].count(index)) for place, index in enumerate(indices))


def _fixed_indices(range_: Range, outer: Scope) -> dict[str, Term]:
    """The other indices that say which rows exist, and the member that each is held at.

    They are those of the most detailed symbol that is ranged over: a sum of `X[u,h]` for h has this
    unit's periods. With no such symbol, they are the rule's own.
    """
    ranged = [mention for mention in range_.scope.mentions if _ranged_in(mention, range_)]
    bound, indices = {v.index for v in range_.bound}, outer.code.indices
    if not ranged:
        named = (t for t in outer.bindings.values() if isinstance(t, Var) and t.index not in bound)
        timed = any(indices[index].is_time for index in bound)
        rowed = (v for v in named if indices[v.index].kind not in (IndexKind.SIGNAL, IndexKind.SPELL))
        return {v.index: v for v in rowed if not (timed and indices[v.index].is_time)}
    pairs = zip(*max(ranged, key=lambda mention: _detail(mention, range_)), strict=True)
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
