"""Continuous time: a value at a point, and a sweep through a period."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from semcode.analysis import signal_terms as continuous
from semcode.analysis.signal_terms import Course, Sweep, point_at, time_of
from semcode.analysis.signals.breakpoints import Break, Events, breaks
from semcode.analysis.signals.corners import Crossing, crossings
from semcode.code.calendar import HOUR
from semcode.code.model import Index, Symbol, Value
from semcode.evaluate.reference.facts import Key, agreeing
from semcode.evaluate.reference.faults import NoValue, decided, each, fault
from semcode.evaluate.reference.interpreter import (
    NO_ROW,
    Bindings,
    Interpreter,
    kept,
    key_of,
    value_of,
    values_of,
)
from semcode.evaluate.reference.trajectories import pieces_of


@value_of.register
def _point(term: continuous.Point, interpreter: Interpreter, at: Bindings) -> Value:
    return point_at(int(value_of(term.time, interpreter, at)), term.before)


@value_of.register
def _time_of(term: continuous.TimeOf, interpreter: Interpreter, at: Bindings) -> Value:
    return time_of(int(value_of(term.point, interpreter, at)))


@value_of.register
def _latest(term: continuous.Latest, interpreter: Interpreter, at: Bindings) -> Value:
    *key, time = key_of(term.args, interpreter, at)
    held = dict(zip(term.indices, key, strict=True))
    times = _times(Events(term.event, term.indices), held, interpreter)
    if not (earlier := bisect_right(times, int(time))):
        raise fault(NO_ROW, f"there has been no {interpreter.program.code.indices[term.event].title}", term)
    return times[earlier - 1]


@value_of.register
def _over(term: continuous.Over, interpreter: Interpreter, at: Bindings) -> Value:
    sweep = term.sweep
    outside = dict(zip(sweep.parameters, key_of(term.arguments, interpreter, at), strict=True))
    cuts = cuts_of(sweep, interpreter, outside)
    ends = [point for a, b in pairwise(cuts) for point in (point_at(a), point_at(b, before=True))]

    def body(point: int) -> Value:
        return value_of(sweep.body, interpreter, {**outside, sweep.point: point})

    if sweep.function in ("any", "all"):
        return decided(body, ends, sweep.function == "any")
    values: list[Any] = each(body, ends)
    if sweep.function in ("min", "max"):
        return Fraction(min(values) if sweep.function == "min" else max(values))
    sides = zip(pairwise(cuts), values[::2], values[1::2], strict=True)
    area = Fraction(sum((b - a) * (first + last) for (a, b), first, last in sides), 2)
    return kept(area / (HOUR if sweep.function == "integral" else cuts[-1] - cuts[0]), term)


def cuts_of(sweep: Sweep, interpreter: Interpreter, outside: Bindings) -> list[int]:
    """The ends of a sweep's period, and the times between at which its body may jump or bend."""
    start = int(value_of(sweep.container, interpreter, outside))
    end = interpreter.program.calendar.end(sweep.container.type.index or "", start)
    if sweep not in interpreter.made:
        interpreter.made[sweep] = breaks(sweep, interpreter.program), crossings(sweep, interpreter.program)
    found, pairs = interpreter.made[sweep]
    inside = (t for one in found for t in _between(one, start, end, interpreter, outside))
    cuts = sorted({start, end, *(time for time in inside if start < time < end)})
    for pair in pairs:
        corners = (t for a, b in pairwise(cuts) for t in _corner(pair, a, b, sweep, interpreter, outside))
        cuts = sorted({*cuts, *corners})
    return cuts


def _corner(
    pair: Crossing, start: int, end: int, sweep: Sweep, interpreter: Interpreter, outside: Bindings
) -> list[int]:
    """The instants on either side of where two straight lines cross, if they do."""
    ends = (point_at(start), point_at(end, before=True))
    try:
        sides = [values_of(pair, interpreter, {**outside, sweep.point: point}) for point in ends]
    except NoValue:
        return []
    first, last = (left - right for left, right in sides)
    if first * last >= 0:
        return []
    before = start + (end - start) * first // (first - last)
    return [before, before + 1]


def _between(one: Break, start: int, end: int, interpreter: Interpreter, outside: Bindings) -> list[int]:
    if isinstance(one.origin, Index):
        return list(interpreter.program.calendar.members(one.origin.name, start, end))
    try:
        key: Key = key_of([subscript for _, subscript in one.held], interpreter, outside)
    except NoValue:
        return []
    times = _times(one.origin, {index: m for (index, _), m in zip(one.held, key, strict=True)}, interpreter)
    return times[bisect_left(times, start) : bisect_left(times, end)]


def event_times(course: Course, owner: Key, interpreter: Interpreter) -> list[int]:
    """When the events that a trajectory follows took place, in order."""
    held = dict(zip(course.indices, owner, strict=True))
    return _times(Events(course.event.index, course.indices), held, interpreter)


def _times(
    origin: Symbol | Course | Events, held: Mapping[str, Value], interpreter: Interpreter
) -> list[int]:
    key = ("times", origin, *held.items())
    if key not in interpreter.made:
        interpreter.made[key] = sorted(set(_all_times(origin, held, interpreter)))
    times: list[int] = interpreter.made[key]
    return times


def _all_times(
    origin: Symbol | Course | Events, held: Mapping[str, Value], interpreter: Interpreter
) -> Iterator[int]:
    if isinstance(origin, Symbol):
        yield from interpreter.facts.break_times(origin, held)
    elif isinstance(origin, Course):
        for owner in agreeing(origin.indices, interpreter.rows(origin.indices, held), held):
            yield from (piece.t0 for piece in pieces_of(origin, owner, interpreter))
    else:
        indices = interpreter.program.code.in_order([*origin.indices, origin.event])
        for row in agreeing(indices, interpreter.rows(indices, held), held):
            yield int(row[indices.index(origin.event)])
