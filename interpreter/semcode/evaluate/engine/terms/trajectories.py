"""Trajectories: arrays say what the rules give at each event, and the planner draws the pieces."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, repeat
from operator import itemgetter
from typing import Any

import numpy as np

from semcode.analysis.signal_terms import Course, Line, Trajectory
from semcode.code.calendar import FOREVER
from semcode.data.relations import EVERY_ROW
from semcode.data.rows import spans
from semcode.data.rows.spans import Integers
from semcode.decimals import PLACES
from semcode.evaluate.engine.arrays.columns import (
    Column,
    Selection,
    counts,
    is_false,
    is_known,
    rescaled,
    spread,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Groups, Timeline, sort_keys
from semcode.evaluate.engine.batches import Batch, Rows
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, keys_of
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.members import member_rows
from semcode.evaluate.engine.terms.signals import Pieces
from semcode.evaluate.engine.terms.times import containing
from semcode.evaluate.trajectory_planner import Amount, Curve, Jump, PlainPiece, Unknown, planned

_UNKNOWN = Unknown()


@column_of.register
def _trajectory(term: Trajectory, plan: Plan, frame: Frame) -> Column:
    keys = dict(zip(term.course.indices, keys_of(term.subscripts, plan, frame), strict=True))
    point = evaluate(term.point, plan, frame)
    until = int(np.where(is_known(point), point.values, -FOREVER).max(initial=-FOREVER))
    return course_pieces(term.course, until, plan, frame.batch.holding(keys)).at(keys, point, frame.memo)


def course_pieces(course: Course, until: int, plan: Plan, batch: Batch) -> Pieces:
    """They hold at least until some time. If only the first moment is asked for, little is planned."""
    slot = ("course", plan.signature_of(course))
    known = batch.memo.get(slot)
    if known is None or known[0] < until:
        until = until if known is None else FOREVER
        known = batch.memo[slot] = until, _Planning(course, until, plan, batch).pieces()
    pieces: Pieces = known[1]
    return pieces


class _Planning:
    def __init__(self, course: Course, until: int, plan: Plan, batch: Batch) -> None:
        self._course, self._until, self._plan, self._batch = course, until, plan, batch
        self._owners = batch.rows(plan.domain(course.indices))
        reach = plan.once("the reach", lambda: [plan.scenario.dataset.reach()])[0]
        self._ticks, self._end = np.zeros(0, np.int64), list[Any]()
        if course.clock and reach:
            self._ticks = plan.grid.members(course.clock.index, spans.between(reach.start, reach.end))
            self._end = [
                (plan.program.calendar.end(course.clock.index, int(self._ticks[-1])), (), _UNKNOWN, Curve())
            ]

    def pieces(self) -> Pieces:
        owners, course = self._owners, self._course
        everyone = Frame(
            self._batch, self._batch.memo, owners.size, {v: owners.keys[v.index] for v in course.per}
        )
        initials = _amounts(evaluate(course.initial, self._plan, everyone), owners.size)
        whose, changes = self._changes(everyone)
        ends = np.searchsorted(whose, np.arange(owners.size + 1)).tolist()
        plans = [
            planned(initial, chain(changes[first:last], self._end if first < last else ()))
            for initial, first, last in zip(initials, ends, ends[1:], strict=False)
        ]
        return _as_arrays(owners, plans)

    def _moments(self) -> tuple[Integers, Integers, Integers]:
        """Each event, and the start of each later member of the clock: its owner, its time and its event."""
        course, memo = self._course, self._batch.memo
        events = self._batch.rows(
            self._plan.domain(self._plan.code.in_order([*course.indices, course.event.index]))
        )
        times, owned = events.keys[course.event.index].values, self._owners.find(events.keys, memo)
        kept = np.flatnonzero((times <= self._until) & (True if owned.found is None else owned.found))
        owners, times = spread(owned.of(np.arange(self._owners.size)), events.size)[kept], times[kept]
        ticks = self._ticks[self._ticks <= self._until]
        having = np.unique(owners)
        every = (
            np.concatenate([owners, np.repeat(having, len(ticks))]),
            np.concatenate([times, np.tile(ticks, len(having))]),
        )
        distinct = Groups(every, len(every[0])).firsts
        whose, when = distinct.of(every[0]), distinct.of(every[1])
        timeline = Timeline([owners], times)
        latest = timeline.latest([Column(whose)], Column(when))
        later = np.flatnonzero(spread(np.ones(1, bool) if latest.found is None else latest.found, len(when)))
        return (
            whose[later],
            when[later],
            spread(latest.of(timeline.times), len(when))[later] if len(later) else later,
        )

    def _changes(self, everyone: Frame) -> tuple[Integers, list[Any]]:
        """The moments at which anything changes, in order, each beside its owner."""
        course, plan = self._course, self._plan
        whose, times, events = self._moments() if everyone.size else (self._ticks[:0],) * 3
        if not len(times):
            return whose, []
        at = {**everyone.subset(Selection(whose)).at, course.event: Column(events)}
        moments = Frame(self._batch, self._batch.memo, len(times), at)
        if course.clock:
            at[course.clock] = containing(course.clock.index, Column(times), plan, moments)
        target = evaluate(course.target, plan, moments)
        numbers, curves = self._curves(moments, whose)
        is_event = changed = times == events
        for values in (spread(key, moments.size) for key in (numbers, *sort_keys(target))):
            changed = changed | (values != np.roll(values, 1))
        kept = Selection(np.flatnonzero(changed))
        size, jumps = int(changed.sum()), self._jumps(moments.subset(kept), is_event[changed])
        changes = zip(
            times[changed].tolist(),
            jumps,
            _amounts(kept.take_once(target), size),
            map(curves.__getitem__, numbers[changed].tolist()),
            strict=True,
        )
        return whose[changed], list(changes)

    def _jumps(self, moments: Frame, is_event: Any) -> list[tuple[Jump, ...]]:
        jumps: list[tuple[Jump, ...]] = [()] * moments.size
        for step in self._course.steps:
            holds = evaluate(step.condition, self._plan, moments)
            rows = Selection(taken := np.flatnonzero(is_event & ~is_false(holds)))
            if len(taken):
                levels = evaluate(step.level, self._plan, moments.subset(rows)).where(
                    rows.take_once(holds).known
                )
                for row, level in zip(taken.tolist(), _amounts(levels, len(taken)), strict=True):
                    jumps[row] += ((step.heading, level),)
        return jumps

    def _curves(self, moments: Frame, whose: Integers) -> tuple[Integers, dict[int, Curve]]:
        """The number of each moment's curve, and the curves. A unit has few, however many its events."""
        course, plan = self._course, self._plan
        varying = {variable: evaluate(term, plan, moments) for term, variable in course.varying.items()}
        keys = [whose, *(key for column in varying.values() for key in sort_keys(column))]
        groups = Groups(keys, moments.size)
        distinct = moments.bound({**{v: moments.at[v] for v in course.per}, **varying}).subset(groups.firsts)
        curves: dict[int, Curve] = defaultdict(Curve)
        for line in plan.once(("lines", course), lambda: _fixed_lines(course)):
            for number, condition, *values in self._entries(line, distinct):
                curves[number].add(line.heading, line.is_pause, condition, values)
        return groups.numbers, curves

    def _entries(self, line: Line, curves: Frame) -> Iterator[Sequence[Any]]:
        """Each curve beside each of the line's members; or once alone, if which they are is not known."""
        plan, terms = self._plan, (line.condition, *line.values)
        arguments = keys_of(line.arguments, plan, curves)
        members = member_rows(line.members, EVERY_ROW, plan, curves.batch.holding(_tied(line, arguments)))
        for pairs, whose in members.paired(arguments, curves):
            found = (_amounts(evaluate(term, plan, pairs), pairs.size) for term in terms)
            yield from zip(whose.tolist(), *found, strict=True)
        for argument in arguments:
            for number in np.flatnonzero(~spread(is_known(argument), curves.size)).tolist():
                yield number, *[_UNKNOWN] * len(terms)


def _tied(line: Line, arguments: Sequence[Column]) -> dict[str, Column]:
    return {left.type.index or "": key for (left, _), key in zip(line.members.ties, arguments, strict=True)}


def _fixed_lines(course: Course) -> list[Line]:
    """The lines, with a variable in place of each part that changes with time."""
    return [line.mapped(lambda part: part.substituted(course.varying)) for line in course.lines]


def _amounts(column: Column, size: int) -> list[Any]:
    """As the planner takes them."""
    counted = column if column.values.dtype == bool else rescaled(column, PLACES)
    values: list[Any] = spread(counted.values, size).tolist()
    for row in np.flatnonzero(~spread(is_known(column), size)).tolist():
        values[row] = _UNKNOWN
    return values


def _levels(levels: Sequence[Amount]) -> Column:
    values = np.fromiter(levels, object, len(levels))
    known = np.fromiter(map(isinstance, levels, repeat(int)), bool, len(levels))
    values[~known] = 0
    with suppress(OverflowError):
        values = values.astype(np.int64)
    return counts(values, unless_all(known), PLACES)


def _as_arrays(owners: Rows, plans: Sequence[Sequence[PlainPiece]]) -> Pieces:
    every = list(chain.from_iterable(plans))
    t0, t1 = (np.fromiter(map(itemgetter(n), every), np.int64, len(every)) for n in (0, 1))
    v0, v1 = (_levels(list(map(itemgetter(n), every))) for n in (2, 3))
    whose = np.repeat(np.arange(owners.size), [len(own) for own in plans])
    keys = {index: column.values[whose] for index, column in owners.keys.items()}
    order = Timeline(list(keys.values()), t0).order
    keys = {index: order.of(values) for index, values in keys.items()}
    return Pieces(
        keys, order.of(t0), order.of(t1), order.take_once(v0), order.take_once(v1), ends_are_breaks=False
    )
