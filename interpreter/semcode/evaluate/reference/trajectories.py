"""Trajectories: what the rules say at each event and in each period, handed to the planner."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from semcode import decimals
from semcode.analysis.signal_terms import Course, Line, Trajectory, instant_of, time_of
from semcode.analysis.terms import Term
from semcode.code.calendar import format_instant
from semcode.code.model import Value
from semcode.evaluate.reference.aggregates import tied_rows
from semcode.evaluate.reference.facts import Key, agreeing
from semcode.evaluate.reference.faults import NoValue, fault
from semcode.evaluate.reference.interpreter import NO_ROW, Bindings, Interpreter, key_of, value_of
from semcode.evaluate.trajectory_planner import (
    UNIT,
    Change,
    Curve,
    Jump,
    Piece,
    Stuck,
    Unknown,
    between,
    planned,
)
from semcode.language.printer import unparse


@value_of.register
def _trajectory(term: Trajectory, interpreter: Interpreter, at: Bindings) -> Value:
    *owner, point = key_of((*term.subscripts, term.point), interpreter, at)
    if not interpreter.exists(dict(zip(term.course.indices, owner, strict=True))):
        raise fault(NO_ROW, "the data has no such row", term)
    pieces = pieces_of(term.course, tuple(owner), interpreter)
    t0, t1, v0, v1, *_ = pieces[bisect_right(pieces, time_of(int(point)), key=lambda piece: piece.t0) - 1]
    if isinstance(v0, int) and isinstance(v1, int):
        return Fraction(between(t0, t1, v0, v1, instant_of(int(point))), UNIT)
    raise _reason(v0.cause if isinstance(v0, Unknown) else None, term)


def _reason(cause: object, term: Trajectory) -> NoValue:
    if isinstance(cause, NoValue):
        return NoValue(*cause.faults)
    if not isinstance(cause, Stuck):
        return fault(NO_ROW, "the data ends before this time", term)
    verb, level = "rise" if cause.heading > 0 else "fall", decimals.written(Fraction(cause.level, UNIT))
    legs = (line for line in term.course.lines if line.heading == cause.heading and not line.is_pause)
    rates = " or ".join(unparse(rate) for leg in legs if (rate := leg.values[0].drafted)) or "rate"
    need = f"at {format_instant(cause.time)} the level must {verb} from {level}"
    return fault("no-rate", f"{need}, and has no {rates} above zero for it", term)


def pieces_of(course: Course, owner: Key, interpreter: Interpreter) -> list[Piece]:
    if (course, owner) not in interpreter.made:
        at = dict(zip(course.per, owner, strict=True))
        initial = _amount(course.initial, interpreter, at)
        interpreter.made[course, owner] = list(
            map(Piece._make, planned(initial, _changes(course, interpreter, at)))
        )
    pieces: list[Piece] = interpreter.made[course, owner]
    return pieces


def _changes(course: Course, interpreter: Interpreter, owner: Bindings) -> Iterator[Change]:
    held = {variable.index: member for variable, member in owner.items()}
    indices = interpreter.program.code.in_order([*held, course.event.index])
    rows = agreeing(indices, interpreter.rows(indices, held), held)
    events = {int(row[indices.index(course.event.index)]) for row in rows}
    if not events:
        return
    ticks = interpreter.scenario.ticks(course.clock.index) if course.clock else []
    at, first = dict(owner), min(events)
    for time in sorted({*events, *(tick for tick in ticks[:-1] if tick > first)}):
        if time in events:
            at[course.event] = time
        if course.clock:
            at[course.clock] = interpreter.program.calendar.containing(course.clock.index, time)
        jumps = list(_jumps(course, interpreter, at)) if time in events else []
        yield (time, jumps, _amount(course.target, interpreter, at), _curve(course, interpreter, at))
    if ticks:
        yield (ticks[-1], (), Unknown(), Curve())


def _jumps(course: Course, interpreter: Interpreter, at: Bindings) -> Iterator[Jump]:
    for step in course.steps:
        if holds := _amount(step.condition, interpreter, at):
            yield step.heading, holds if isinstance(holds, Unknown) else _amount(step.level, interpreter, at)


def _curve(course: Course, interpreter: Interpreter, at: Bindings) -> Curve:
    varying = [_amount(part, interpreter, at) for part in course.varying]
    # A curve with a missing value is not shared, as its message names the period that lacks it.
    now = tuple(at.values()) if Unknown() in varying else None
    key = (course, *(at[variable] for variable in course.per), *varying, now)
    if key not in interpreter.made:
        interpreter.made[key] = Curve()
        for line in course.lines:
            for condition, *values in _entries(line, interpreter, at):
                interpreter.made[key].add(line.heading, line.is_pause, condition, values)
    curve: Curve = interpreter.made[key]
    return curve


def _entries(line: Line, interpreter: Interpreter, at: Bindings) -> list[list[Any]]:
    terms = (line.condition, *line.values)
    try:
        rows = tied_rows(line.members, interpreter, key_of(line.arguments, interpreter, at))
    except NoValue as none:
        return [[Unknown(none)] * len(terms)]
    return [[_amount(term, interpreter, {**at, **row}) for term in terms] for row in rows]


def _amount(term: Term, interpreter: Interpreter, at: Bindings) -> Any:
    try:
        value = value_of(term, interpreter, at)
    except NoValue as none:
        return Unknown(none)
    return int(value * UNIT) if isinstance(value, Fraction) else value
