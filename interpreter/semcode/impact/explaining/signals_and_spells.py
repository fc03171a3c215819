"""Explains signals over a period, trajectories and spells."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from semcode import decimals
from semcode.analysis.signal_terms import Course, Line, Over, Trajectory, point_at, time_of
from semcode.analysis.spell_terms import Settled, SpellEnd, SpellOf
from semcode.analysis.terms import Const, Ref, Var
from semcode.code.model import TIME, Value
from semcode.evaluate.reference.aggregates import tied_rows
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import NoValue, Place
from semcode.evaluate.reference.interpreter import Bindings
from semcode.evaluate.reference.signals import cuts_of, event_times
from semcode.evaluate.reference.trajectories import pieces_of
from semcode.evaluate.trajectory_planner import UNIT, Piece
from semcode.impact.explaining.model import Detail
from semcode.impact.explaining.reader import NO_VALUE, ValueReader
from semcode.impact.explaining.workings import Working, add_detail, subjects_in
from semcode.messages import counted

_PIECES_LISTED, _PIECES_EXPLAINED = 8, 2
_EVENTS_SEARCHED = 12
"""How far back to look for the event at which two versions' trajectories diverged."""


@add_detail.register
def _over(term: Over, working: Working, at: Bindings, reader: ValueReader) -> None:
    working.role, sweep = "sum", term.sweep
    outside = dict(zip(sweep.parameters, reader.key(term.arguments, at) or (), strict=False))
    if len(outside) < len(sweep.parameters) or reader.key([sweep.container], outside) is None:
        return
    pieces = list(pairwise(cuts_of(sweep, reader.interpreter, outside)))
    for number, (start, end) in enumerate(pieces):
        first, last = ({**outside, sweep.point: point} for point in (point_at(start), point_at(end, True)))
        values = [reader.text(reader.value(sweep.body, edge), sweep.body) for edge in (first, last)]
        if number < _PIECES_LISTED:
            working.lines.append(Detail("piece", _piece_text(start, end, *values, reader=reader)))
        shown = (number < _PIECES_EXPLAINED or values[0] is None, values[1] is None)
        for edge, is_shown in zip((first, last), shown, strict=True):
            (working.reads if is_shown else working.hidden_reads).extend(
                subjects_in(sweep.body, edge, reader)
            )
    if len(pieces) > _PIECES_LISTED:
        working.folded = counted(len(pieces) - _PIECES_LISTED, "later piece")


def _piece_text(start: int, end: int, first: str | None, last: str | None, *, reader: ValueReader) -> str:
    course = f"steady at {first}" if first and first == last else f"{first or NO_VALUE} to {last or NO_VALUE}"
    return f"{reader.time(start)} to {reader.time(end)}: {course}"


@add_detail.register
def _trajectory(term: Trajectory, working: Working, at: Bindings, reader: ValueReader) -> None:
    working.role, course, key = "trajectory", term.course, reader.key((*term.subscripts, term.point), at)
    if key is None or not reader.interpreter.exists(dict(zip(course.indices, key, strict=False))):
        return
    owner, time = key[:-1], time_of(int(key[-1]))
    title, times = (
        reader.code.indices[course.event.index].title,
        event_times(course, owner, reader.interpreter),
    )
    past = times[: bisect_right(times, time)]
    if not past:
        working.lines.append(Detail("in force", f"no {title} yet, so it is where it started"))
        working.reads += subjects_in(course.initial, dict(zip(course.per, owner, strict=True)), reader)
        return
    now = _bindings_at(course, owner, past[-1], time, reader)
    working.lines.append(Detail("in force", f"the {title} of {reader.time(past[-1])}"))
    if course.target.drafted:
        working.add_text("towards", course.target.drafted, [course.target], now, reader)
    working.reads += subjects_in(course.target, now, reader)
    _add_steps(course, owner, past[-1], working, reader)
    pieces = pieces_of(course, owner, reader.interpreter)
    _add_motion(course, pieces[bisect_right(pieces, time, key=lambda p: p.t0) - 1], working, now, reader)
    for event in reversed(past[-_EVENTS_SEARCHED:]):
        then = _bindings_at(course, owner, event, event, reader)
        parts = (course.target, *course.steps)
        working.hidden_reads += (read for part in parts for read in subjects_in(part, then, reader))
    if isinstance(working.value, NoValue):
        working.reads += _earlier_gap(working.value, term, reader)


def _earlier_gap(none: NoValue, term: Trajectory, reader: ValueReader) -> list[Place]:
    """What is missing may be long past, and still leave the level unknown."""
    place = none.faults[0].place
    return [place] if place and term not in reader.program.quantities[place.quantity].term.walk() else []


def _bindings_at(course: Course, owner: Key, event: int, time: int, reader: ValueReader) -> Bindings:
    at: dict[Var, Value] = {**dict(zip(course.per, owner, strict=True)), course.event: event}
    if course.clock:
        at[course.clock] = reader.program.calendar.containing(course.clock.index, time)
    return at


def _add_steps(course: Course, owner: Key, event: int, working: Working, reader: ValueReader) -> None:
    """The step, if any, by which the level jumped at an event."""
    at = _bindings_at(course, owner, event, event, reader)
    points = (Const(point_at(event, before), type=TIME) for before in (True, False))
    earlier, later = (reader.value(Trajectory(course, course.per, point), at) for point in points)
    for step in course.steps:
        is_taken = reader.value(step.condition, at) is True and reader.value(step.level, at) == later
        if step.drafted and is_taken and earlier != later:
            working.add_text("jumped", step.drafted, step.args, at, reader)
            working.reads += subjects_in(step, at, reader)
            return


def _add_motion(course: Course, piece: Piece, working: Working, at: Bindings, reader: ValueReader) -> None:
    entries = list(_applicable_lines(course, at, reader))
    working.hidden_reads += (
        read for line, row in entries for part in line.values for read in subjects_in(part, row, reader)
    )
    if not (isinstance(piece.v0, int) and isinstance(piece.v1, int)):
        return
    first, last = Fraction(piece.v0, UNIT), Fraction(piece.v1, UNIT)
    if first == last:
        working.lines.append(Detail("steady", f"at {decimals.written(first)} since {reader.time(piece.t0)}"))
    else:
        ends = decimals.written(first), decimals.written(last)
        working.lines.append(Detail("moving", _piece_text(piece.t0, piece.t1, *ends, reader=reader)))
    target = reader.value(course.target, at)
    for line, row in entries:
        if line.drafted and isinstance(target, Fraction) and _governs(line, row, first, last, target, reader):
            words = replace(line.drafted, children=line.drafted.children[: len(line.values)])
            working.add_text("pause" if line.is_pause else "rate", words, line.values, row, reader)
            working.reads += subjects_in(line.values[0], row, reader)
            return


def _applicable_lines(course: Course, at: Bindings, reader: ValueReader) -> Iterator[tuple[Line, Bindings]]:
    """The legs and pauses that apply at a moment, in the order written."""
    for line in course.lines:
        tied = reader.key(line.arguments, at)
        for row in [] if tied is None else tied_rows(line.members, reader.interpreter, tied):
            if reader.value(line.condition, {**at, **row}) is True:
                yield line, {**at, **row}


def _governs(
    line: Line, at: Bindings, first: Fraction, last: Fraction, target: Fraction, reader: ValueReader
) -> bool:
    levels = [line.heading * Fraction(level) for level in reader.key(line.values[1:], at) or ()]
    if not levels or line.heading * (target - first) <= 0 or line.is_pause != (first == last):
        return False
    return (
        levels[0] == line.heading * first if line.is_pause else levels[0] <= line.heading * first < levels[1]
    )


@add_detail.register
def _spell(term: SpellOf | SpellEnd | Settled, working: Working, at: Bindings, reader: ValueReader) -> None:
    working.role, spell = "spell", term.spell
    period = term.period if isinstance(term, SpellOf) else term.member
    start = SpellOf(spell, term.subscripts, period, type=TIME)
    key = reader.key((*term.subscripts, start, SpellEnd(spell, term.subscripts, start, type=TIME)), at)
    if key is None:
        return
    *owner, first, end = key
    members = reader.program.calendar.members(spell.of, int(first), int(end))
    length = counted(len(list(members)), reader.code.indices[spell.of].title)
    during = spell.during.quantity if isinstance(spell.during, Ref) else "its condition"
    text = f"{reader.time(int(first))} to {reader.time(int(end))}: {length} in which {during} holds"
    working.lines.append(Detail("runs", text))
    for member, found in ((first, working.reads), (end, working.hidden_reads)):
        row = dict(zip(map(Var, (*spell.per, spell.of)), (*owner, member), strict=True))
        found += (read for part in (spell.during, spell.starts) for read in subjects_in(part, row, reader))
