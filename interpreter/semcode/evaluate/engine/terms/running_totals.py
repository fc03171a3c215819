"""A sum over the members that rank before the row outside, found by a sort and a running total.

Its `where` is recognised when it is an `and` of tests of the member alone, equalities between the member and
the row, and one ordering: `P[a'] < P[a]`, or with ties broken, `P[a'] < P[a] or P[a'] = P[a] and a' < a`.
Any other sum is left to be taken pair by pair, and so is a row whose group has a missing value.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from semcode.analysis import terms
from semcode.analysis.terms import ROW, Compare, Fold, Logic, Term, Var
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import (
    Column,
    Selection,
    all_known,
    both,
    concatenated,
    counts,
    spread,
    with_room,
)
from semcode.evaluate.engine.arrays.indexes import Encoding, sort_keys
from semcode.evaluate.engine.frames import Frame, evaluate
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.members import MemberRows

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}


@dataclass(frozen=True)
class _Test:
    """A comparison of something of the member's with something of the row outside."""

    member: Term
    operator: str
    outer: Term


@dataclass(frozen=True)
class Ranking:
    unordered: Fold
    """The sum with only the tests that a member must meet whatever the row outside."""
    alike: tuple[_Test, ...]
    order: tuple[_Test, ...]
    """Each decides where those before it are equal."""


def ranking_of(fold: Fold) -> Ranking | None:
    if fold.function not in ("sum", "count") or not _is_of_member(fold.body):
        return None
    own, alike, orders = list[Term](), list[_Test](), list[tuple[_Test, ...]]()
    for part in _conjuncts(fold.condition):
        if _is_of_member(part):
            own.append(part)
        elif (test := _test(part, fold)) and test.operator == "=":
            alike.append(test)
        else:
            orders.append(_order(part, fold))
    if len(orders) != 1 or not orders[0]:
        return None
    return Ranking(replace(fold, condition=terms.all_of(*own)), tuple(alike), orders[0])


def _is_of_member(term: Term) -> bool:
    return all(variable.copy == ROW for variable in term.variables)


def _conjuncts(term: Term) -> Iterator[Term]:
    if isinstance(term, Logic) and term.operator == "and":
        yield from (*_conjuncts(term.left), *_conjuncts(term.right))
    else:
        yield term


def _test(term: Term, fold: Fold) -> _Test | None:
    if not isinstance(term, Compare) or term.operator not in _MIRRORED:
        return None
    tied: dict[Term, Term] = {left: right for left, right in fold.members.ties if isinstance(left, Var)}
    for member, operator, other in (
        (term.left, term.operator, term.right),
        (term.right, _MIRRORED[term.operator], term.left),
    ):
        outer = other.substituted(tied)
        if _is_of_member(member) and all(variable.copy != ROW for variable in outer.variables):
            return _Test(member, operator, outer)
    return None


def _order(term: Term, fold: Fold) -> tuple[_Test, ...]:
    """Nothing if the term is not an ordering."""
    if test := _test(term, fold):
        return () if test.operator == "=" else (test,)
    match term:
        case Logic(operator="or", right=Logic(operator="and") as tie):
            first, rest = _test(term.left, fold), _order(tie.right, fold)
            if (
                first
                and first.operator in ("<", ">")
                and _test(tie.left, fold) == replace(first, operator="=")
            ):
                return (first, *rest) if rest else ()
    return ()


def running_totals(
    ranking: Ranking, amounts: Column, members: MemberRows, groups: Selection, plan: Plan, outer: Frame
) -> Column:
    """For each row outside, the sum of the amounts that rank before it. Not known if any is in doubt."""
    tests, own = (*ranking.alike, *ranking.order), groups.of(np.arange(len(members.groups)))
    inner = [members.chosen.take_once(evaluate(test.member, plan, members.frame)) for test in tests]
    outside = [evaluate(test.outer, plan, outer) for test in tests]
    # The members and the rows outside are encoded together, so that their codes can be compared.
    keys = [np.concatenate([members.groups.numbers, spread(own, outer.size)])]
    for test, member, row in zip(tests, inner, outside, strict=True):
        key = sort_keys(concatenated([(member, members.size), (row, outer.size)]))[-1]
        keys.append(-key if test.operator.startswith(">") else key)
    known = all_known([amounts, *inner])
    if known is not None:
        known = np.logical_and.reduceat(spread(known, members.size), members.groups.starts)[own]
    totals = _before(keys, 1 + len(ranking.alike), tests[-1].operator.endswith("="), amounts, members.size)
    return totals.where(both(known, all_known(outside)))


def _before(keys: Sequence[Integers], shared: int, is_inclusive: bool, amounts: Column, size: int) -> Column:
    """The first `size` rows of the keys are the members'. Those that count have the same first few keys."""
    groups, codes = (Encoding(own, len(keys[0])).codes for own in (keys[:shared], keys))
    order = np.argsort(codes[:size])
    starts = np.searchsorted(groups[order], groups[size:])
    ends = np.searchsorted(codes[order], codes[size:], "right" if is_inclusive else "left")
    values = spread(with_room(amounts, size).values, size)[order]
    running = np.concatenate([np.zeros(1, values.dtype), np.cumsum(values)])
    return counts(running[ends] - running[starts], None, amounts.scale)
