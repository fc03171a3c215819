"""Sums and their like. A range over all the units is taken batch by batch, and the parts put together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from semcode.analysis import terms
from semcode.analysis.terms import Aggregate, Fold, Term, Var, layers
from semcode.code.model import BOOLEAN, Sort
from semcode.data.relations import Use
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays import arithmetic
from semcode.evaluate.engine.arrays.columns import (
    Branch,
    Column,
    Mask,
    Selection,
    all_known,
    both,
    combined,
    concatenated,
    is_false,
    is_known,
    is_true,
    missing,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Groups
from semcode.evaluate.engine.arrays.segments import Runs, Segments
from semcode.evaluate.engine.batches import Batch
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, keys_of, on_rows
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.inputs import exists
from semcode.evaluate.engine.terms.members import MemberRows, member_rows
from semcode.evaluate.engine.terms.running_totals import Ranking, ranking_of, running_totals


@dataclass(frozen=True)
class _Result:
    """A fold for each group that has members. A group that is not `used` has none that may qualify."""

    keys: list[Integers]
    used: Mask
    value: Column


@column_of.register
def _aggregate(term: Aggregate, plan: Plan, frame: Frame) -> Column:
    fold, arguments = term.fold, keys_of(term.arguments, plan, frame)
    if fold.function in ("mean", "all"):
        return evaluate(plan.once(("simpler", term), lambda: _simpler(term)), plan, frame)
    members, outer = fold.members, frame.bound(dict(zip(fold.members.parameters, arguments, strict=True)))
    ties = keys_of([right for _, right in members.ties], plan, outer)
    defined = all_known([*arguments, *ties])
    if members.correlated:
        result = _merged(
            fold,
            (
                part
                for batch in _batches(fold, ties, plan, outer)
                for part in _paired(fold, ties, plan, outer, batch)
            ),
            1,
        )
        rows = Selection(None)
        if len(result.used) < frame.size or not frame.size:
            rows = Groups(result.keys, len(result.used)).find([Column(np.arange(frame.size))])
        if (coverage := plan.coverage(fold)).use is Use.ALL:
            within = (
                exists([v.index for v in own], [outer.at[v] for v in own], coverage, plan, outer)
                for own in layers(members.parameters)
            )
            defined = both(defined, *(one.values for one in within))
    else:
        result, groups = _grouped(fold, ties, plan, outer)
        rows = frame.memo.once((groups, ties), lambda: groups.find(ties))
    return _finished(fold, result, rows, plan, frame).where(defined)


def _simpler(term: Aggregate) -> Term:
    fold = term.fold

    def with_(function: str, body: Term) -> Term:
        return replace(term, fold=replace(fold, function=function, body=body, part_of=fold.part_of or fold))

    if fold.function == "mean":
        return terms.Arithmetic("/", with_("sum", fold.body), with_("sum", terms.number(1)))
    return terms.Not(with_("any", terms.negated(fold.body)), type=BOOLEAN)


def _finished(fold: Fold, result: _Result, rows: Selection, plan: Plan, frame: Frame) -> Column:
    if fold.function not in ("sum", "count", "any"):
        return rows.take_once(result.value.where(unless_all(result.used)))
    value = rows.take_once(result.value if fold.function == "any" else arithmetic.limited(result.value))
    if rows.found is None or not fold.members.may_be_empty:
        return value
    none = plan.constant(False if fold.function == "any" else Fraction(0))
    if not rows.found.any():
        return none
    return combined(
        frame.size, [Branch(~rows.found, none), Branch(rows.found, value)], fold.function == "any"
    )


def _own_batch(fold: Fold, ties: Sequence[Column], plan: Plan, outer: Frame) -> Batch | None:
    """The batch that has all the members; None if they are of every unit, and too many to hold at once."""
    index, members = plan.market.index, fold.members
    tied = {
        left.index: key for (left, _), key in zip(members.ties, ties, strict=True) if isinstance(left, Var)
    }
    if index not in members.order or plan.market.count == 1:
        return outer.batch.holding(tied)
    inputs = plan.coverage(fold).inputs
    indices = [
        *members.indices,
        *inputs.ranged,
        *(i for key in inputs.symbols for i in plan.code.symbols[key].indices),
    ]
    return None if any(plan.code.indices[name].is_time for name in indices) else plan.market.whole


def _batches(fold: Fold, ties: Sequence[Column], plan: Plan, outer: Frame) -> Iterable[Batch]:
    own = _own_batch(fold, ties, plan, outer)
    return [own] if own else plan.market.batches()


def _grouped(fold: Fold, ties: Sequence[Column], plan: Plan, outer: Frame) -> tuple[_Result, Groups]:
    """A fold that reads nothing of the row outside is found once, for all its groups."""
    slot = ("fold", plan.signature_of(fold))
    if own := _own_batch(fold, ties, plan, outer):
        return own.memo.once(slot, lambda: _of_batch(fold, plan, own))

    def parts() -> Iterator[_Result]:
        for batch in plan.market.batches():
            yield (part := _of_batch(fold, plan, batch)[0])
            if fold.function == "any" and not ties and is_true(part.value).any():
                return

    def whole() -> tuple[_Result, Groups]:
        result = _merged(fold, parts(), len(ties))
        return result, Groups(result.keys, len(result.used))

    with plan.market.barrier:
        return plan.market.whole.memo.once(slot, whole)


def _of_batch(fold: Fold, plan: Plan, batch: Batch) -> tuple[_Result, Groups]:
    members = member_rows(fold.members, plan.coverage(fold), plan, batch)
    starts = members.groups.starts
    if not members.size:
        return _merged(fold, [], len(members.ties)), members.groups
    holds, body = map(members.chosen.take_once, _on_members(fold, plan, members.frame))
    reduced = _reduced(_operation(fold), holds, body, Runs(starts, members.size))
    return _Result([key[starts] for key in members.ties], *reduced), members.groups


def _paired(fold: Fold, ties: Sequence[Column], plan: Plan, outer: Frame, batch: Batch) -> Iterator[_Result]:
    """A fold that reads the row outside is found for each such row, which is its key."""
    members = member_rows(fold.members, plan.coverage(fold), plan, batch)
    ranking = plan.once(("ranking", fold), lambda: ranking_of(fold))
    rows = np.arange(outer.size)
    if ranking and members.size and outer.size:
        groups = members.groups.find(ties)
        totals = running_totals(ranking, _amounts(ranking, members, plan), members, groups, plan, outer)
        has_members, is_sure = members.groups.counts(groups, outer.size) > 0, is_known(totals)
        done, rows = rows[has_members & is_sure], rows[has_members & ~is_sure]
        yield _Result([done], np.ones(len(done), bool), Selection(done).take_once(totals))
        if not len(rows):
            return
        outer, ties = outer.subset(Selection(rows)), tuple(map(Selection(rows).take_once, ties))
    for pairs, segments, whose in members.segments(ties, outer):
        reduced = _reduced(_operation(fold), *_on_members(fold, plan, pairs), segments)
        yield _Result([rows if whose is None else rows[whose]], *reduced)


def _amounts(ranking: Ranking, members: MemberRows, plan: Plan) -> Column:
    """What each member adds to a running total."""
    holds, body = map(members.chosen.take_once, _on_members(ranking.unordered, plan, members.frame))
    known = is_known(holds) & (is_known(body) | ~holds.values)
    return Column(body.values * holds.values, unless_all(known), body.scale, body.size)


def _on_members(fold: Fold, plan: Plan, frame: Frame) -> tuple[Column, Column]:
    """Whether each member qualifies, and what it adds."""
    holds, is_truth = evaluate(fold.condition, plan, frame), fold.body.type.sort is Sort.BOOLEAN
    branch = on_rows(fold.body, plan, frame, ~is_false(holds))
    body = (
        branch.column
        if branch and not branch.is_compact
        else combined(frame.size, [branch] if branch else [], is_truth)
    )
    if fold.function == "count":
        body = Column(body.values.astype(np.int64) if is_truth else np.ones(1, np.int64), body.known, size=1)
    return holds, body


def _operation(fold: Fold) -> str:
    return "sum" if fold.function == "count" else fold.function


def _merged(fold: Fold, parts: Iterable[_Result], width: int) -> _Result:
    """The folds of several sets of members, as the fold of them all."""
    kept = [part for part in parts if len(part.used)]
    if len(kept) <= 1:
        none = np.zeros(0, np.int64)
        return kept[0] if kept else _Result([none] * width, none > 0, missing(fold.type.sort is Sort.BOOLEAN))
    keys = [np.concatenate([part.keys[n] for part in kept]) for n in range(width)]
    used, value = np.concatenate([p.used for p in kept]), concatenated([(p.value, len(p.used)) for p in kept])
    groups = Groups(keys, len(used))
    reduced = _reduced(
        _operation(fold),
        Column(groups.order.of(used)),
        groups.order.take_once(value),
        Runs(groups.starts, len(used)),
    )
    return _Result([groups.firsts.of(key) for key in keys], *reduced)


def _reduced(operation: str, holds: Column, body: Column, segments: Segments) -> tuple[Mask, Column]:
    """For each group of rows: whether any may qualify, and the value of those that do."""
    counted, excluded = is_true(holds), is_false(holds)
    if segments.present is not None:
        counted, excluded = counted & segments.present, excluded | ~segments.present

    def all_of(mask: Mask) -> Mask | None:
        return None if mask.all() else unless_all(segments.reduced(np.logical_and, mask))

    used = segments.reduced(np.logical_or, ~excluded) if excluded.any() else np.ones(len(segments), bool)
    if operation in ("first", "last"):
        # A member that may or may not qualify is taken too, and gives no value.
        places = np.arange(segments.size) * (1 if operation == "last" else -1) + segments.size
        chosen = np.abs(segments.reduced(np.maximum, places * ~excluded) - segments.size)
        return used, Selection(chosen).take_once(body.where(holds.known))
    if operation == "any":
        found = segments.reduced(np.logical_or, counted & is_true(body))
        is_sure = None if all_known([holds, body]) is None else all_of(excluded | is_false(body))
        return used, Column(found, is_sure if is_sure is None else unless_all(found | is_sure))
    known = all_of(excluded | (counted if body.known is None else counted & body.known))
    if operation == "sum":
        values = body.values if counted.all() else body.values * counted
        return used, arithmetic.totals(Column(values, None, body.scale, body.size), segments).where(known)
    neutral = body.values.max(keepdims=True) if operation == "min" else body.values.min(keepdims=True)
    values = segments.reduced(
        np.minimum if operation == "min" else np.maximum, np.where(counted, body.values, neutral)
    )
    return used, Column(values, known, body.scale, body.size)
