"""Moving about in time. The same time always gives the same column, so that look-ups by it are shared."""

from __future__ import annotations

import numpy as np

from semcode.analysis import signal_terms, terms
from semcode.analysis.dependencies.offsets import max_steps
from semcode.code.calendar import DAY
from semcode.code.model import WEEKDAYS
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import Column, Mask, both, unless_all
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, keys_of
from semcode.evaluate.engine.plan import Plan


@column_of.register
def _containing(term: terms.Containing, plan: Plan, frame: Frame) -> Column:
    return containing(term.index, evaluate(term.time, plan, frame), plan, frame)


def containing(index: str, time: Column, plan: Plan, frame: Frame) -> Column:
    def found() -> Column:
        starts = plan.grid.containing(index, _without_strays(time.values, time.known))
        origin, offset = time.since or (time, 0)
        # A period's start, or a moment before it, lies in a period that is known by its offset.
        offset -= offset % plan.program.calendar.length(index)
        if len(starts) == len(origin.values) and np.array_equal(starts, origin.values + offset):
            return moved(origin, offset, frame)
        return Column(starts, time.known)

    return frame.memo.once((plan.grid, index, time), found)


def clock_reading(function: str, time: Column, plan: Plan, frame: Frame) -> Column:
    """The weekday or the time of day."""
    local = frame.memo.once(
        (plan.grid, "local", time), lambda: plan.grid.local(_without_strays(time.values, time.known))
    )
    if function == "time_of_day":
        return Column(local % DAY, time.known)
    since_monday = local // DAY + WEEKDAYS.index("Thursday")  # Time is counted from a Thursday.
    return Column(plan.market.codes(WEEKDAYS).take(since_monday % 7), time.known)


def _without_strays(times: Integers, known: Mask | None) -> Integers:
    """A time that is not known may be anything, and must not stretch the calendar."""
    if known is None or not len(known) or len(times) == 1:
        return times if known is None or known.any() else times * 0
    return np.where(known, times, times[known.argmax()] if known.any() else 0)


@column_of.register
def _shift(term: terms.Shift, plan: Plan, frame: Frame) -> Column:
    member, steps = keys_of((term.member, term.steps), plan, frame)
    return shifted(term.index, member, steps, plan, frame)


def shifted(index: str, member: Column, steps: Column, plan: Plan, frame: Frame) -> Column:
    length = plan.program.calendar.length(index)
    is_near = unless_all(np.abs(steps.values) <= max_steps(index, plan.program))
    is_plain = len(steps.values) == 1 and both(steps.known, is_near) is None
    if is_plain and (plan.code.indices[index].is_period or not steps.values[0]):
        return moved(member, int(steps.values[0]) * length, frame)

    def found() -> Column:
        known = both(member.known, steps.known, is_near)
        counts = steps.values if is_near is None else steps.values * is_near
        return Column(plan.grid.shifted(index, _without_strays(member.values, member.known), counts), known)

    return frame.memo.once((plan.grid, index, member, steps), found)


def moved(time: Column, duration: int, frame: Frame) -> Column:
    origin, offset = time.since or (time, 0)
    if not (offset := offset + duration):
        return origin
    return frame.memo.once(
        (origin, offset), lambda: Column(origin.values + offset, origin.known, since=(origin, offset))
    )


@column_of.register
def _point(term: signal_terms.Point, plan: Plan, frame: Frame) -> Column:
    instant = evaluate(term.time, plan, frame)
    return point(instant, moved(instant, -term.before, frame), frame)


def point(instant: Column, within: Column, frame: Frame) -> Column:
    """A point of continuous time is its instant, and a time that says which side of a jump it is on."""
    return frame.memo.once(
        ("point", instant, within), lambda: Column(instant.values, instant.known, within=within)
    )


@column_of.register
def _time_of(term: signal_terms.TimeOf, plan: Plan, frame: Frame) -> Column:
    found = evaluate(term.point, plan, frame)
    return found.within or found
