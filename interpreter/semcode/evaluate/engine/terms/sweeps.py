"""A signal over a period: the period is cut wherever the body may bend, and the straight pieces summed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from semcode.analysis.signal_terms import Course, Over, Sweep
from semcode.analysis.signals.breakpoints import Break, Events, breaks
from semcode.analysis.signals.corners import Crossing, crossings
from semcode.code.calendar import HOUR
from semcode.code.model import Sort, Symbol
from semcode.data.rows import spans
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays import arithmetic
from semcode.evaluate.engine.arrays.columns import (
    Array,
    Branch,
    Column,
    Selection,
    aligned,
    all_known,
    combined,
    is_false,
    is_known,
    is_true,
    missing,
    spread,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Timeline, run_starts
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, keys_of, on_distinct
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.signals import event_times, signal_pieces
from semcode.evaluate.engine.terms.times import point, shifted
from semcode.evaluate.engine.terms.trajectories import course_pieces

_Cuts = tuple[Timeline, tuple[Column, ...]]
"""Times at which a body may bend, and the keys that choose among them on each row."""


@dataclass(frozen=True)
class _Parts:
    """The straight parts of each row's period, in order."""

    rows: Selection
    firsts: Integers
    start: Column
    end: Column


@column_of.register
def _over(term: Over, plan: Plan, frame: Frame) -> Column:
    sweep, arguments = term.sweep, keys_of(term.arguments, plan, frame)
    outer = frame.bound(dict(zip(sweep.parameters, arguments, strict=True)))
    is_truth = sweep.type.sort is Sort.BOOLEAN
    known = all_known([*arguments, evaluate(sweep.container, plan, outer)])
    if not frame.size or (known is not None and not known.any()):
        return missing(is_truth)
    if known is None or known.all():
        return _swept_once(sweep, plan, outer)
    some = outer.subset(Selection(np.flatnonzero(known)))
    return combined(frame.size, [Branch(known, _swept_once(sweep, plan, some), is_compact=True)], is_truth)


def _swept_once(sweep: Sweep, plan: Plan, outer: Frame) -> Column:
    is_short = plan.code.indices[sweep.container.type.index or ""].is_period
    return _swept(sweep, plan, outer) if is_short else on_distinct(outer, partial(_swept, sweep, plan))


def _swept(sweep: Sweep, plan: Plan, outer: Frame) -> Column:
    start = evaluate(sweep.container, plan, outer)
    end = shifted(sweep.container.type.index or "", start, plan.constant(Fraction(1)), plan, outer)
    found = plan.once(("breaks", sweep), lambda: breaks(sweep, plan.program))
    cuts = tuple(dict.fromkeys(cut for one in found for cut in _cuts(one, start, end, plan, outer)))
    parts = outer.memo.once((outer.size, start, end, cuts), lambda: _parts(start, end, cuts, outer.size))
    for pair in plan.once(("crossings", sweep), lambda: crossings(sweep, plan.program)):
        parts = _cut_at_corners(pair, parts, plan, _ends(sweep, parts, outer))
    first, last = (evaluate(sweep.body, plan, frame) for frame in _ends(sweep, parts, outer))
    return _reduced(sweep.function, first, last, parts, end.values - start.values)


def _ends(sweep: Sweep, parts: _Parts, outer: Frame) -> Iterator[Frame]:
    """The start of each part, and then the end of each."""
    for instant in (parts.start, parts.end):
        at = {sweep.point: point(instant, parts.start, outer)}
        yield Frame(outer.batch, outer.memo, len(parts.start.values), at, ((outer, parts.rows),))


def _cut_at_corners(pair: Crossing, parts: _Parts, plan: Plan, ends: Iterator[Frame]) -> _Parts:
    size = len(parts.start.values)
    gaps = [arithmetic.exact_sum("-", *(evaluate(side, plan, frame) for side in pair)) for frame in ends]
    first, last = (spread(gap.values, size) for gap in aligned(gaps))
    crosses = ((first < 0) & (last > 0)) | ((first > 0) & (last < 0))
    crossed = np.flatnonzero(crosses & is_known(gaps[0]) & is_known(gaps[1]))
    if not len(crossed):
        return parts
    starts, finishes = parts.start.values, spread(parts.end.values, size)
    first, last, width = (values[crossed].astype(object) for values in (first, last, finishes - starts))
    before = starts[crossed] + (width * first // (first - last)).astype(np.int64)
    places = np.repeat(crossed, 2)
    corners = np.column_stack([before, before + 1]).ravel()
    rows = parts.rows.of(np.arange(len(parts.firsts)))
    rows = np.insert(rows, places, rows[places])
    starts, finishes = np.insert(starts, places + 1, corners), np.insert(finishes, places, corners)
    kept = starts < finishes
    return _Parts(Selection(rows[kept]), run_starts(rows[kept]), Column(starts[kept]), Column(finishes[kept]))


def _reduced(function: str, first: Column, last: Column, parts: _Parts, lengths: Integers) -> Column:
    size = len(parts.start.values)

    def over_parts(operation: np.ufunc, values: Array) -> Array:
        values = spread(values, size)
        return values if parts.rows.rows is None else operation.reduceat(values, parts.firsts)

    known = all_known([first, last])
    known = known if known is None else unless_all(over_parts(np.logical_and, known))
    if function in ("any", "all"):
        decides = is_true if function == "any" else is_false
        decided = over_parts(np.logical_or, decides(first) | decides(last))
        return Column(decided if function == "any" else ~decided, known if known is None else known | decided)
    if function in ("min", "max"):
        ends = arithmetic.extreme(function, first, last)
        values = over_parts(np.minimum if function == "min" else np.maximum, ends.values)
        return Column(values, known, ends.scale, ends.size)
    sides, widths = arithmetic.exact_sum("+", first, last), parts.end.values - parts.start.values
    divisor = (
        2 * HOUR
        if function == "integral"
        else 2 * (int(lengths[0]) if lengths.min() == lengths.max() else lengths)
    )
    return arithmetic.limited(arithmetic.weighted_means(sides, widths, parts.firsts, divisor).where(known))


def _parts(start: Column, end: Column, cuts: Sequence[_Cuts], size: int) -> _Parts:
    starts, ends = spread(start.values, size), spread(end.values, size)
    inside = [timeline.between(keys, starts, ends) for timeline, keys in cuts]
    if not any(len(rows) for rows, _ in inside) and len(start.values) == size:
        return _Parts(Selection(None), np.arange(size), start, end)
    width = int((ends - starts).max())
    places = [np.arange(size) * width, *(rows * width + times - starts[rows] for rows, times in inside)]
    codes = np.sort(np.concatenate(places), kind="stable")
    codes = codes[run_starts(codes)]
    rows = codes // width
    firsts, cut = run_starts(rows), starts[rows] + (codes - rows * width)
    next_cut = np.roll(cut, -1)
    next_cut[np.append(firsts[1:], len(rows)) - 1] = ends
    return _Parts(Selection(rows), firsts, Column(cut), Column(next_cut))


def _cuts(one: Break, start: Column, end: Column, plan: Plan, outer: Frame) -> Iterator[_Cuts]:
    held = dict(
        zip((index for index, _ in one.held), keys_of([s for _, s in one.held], plan, outer), strict=True)
    )
    match one.origin:
        case Symbol() as symbol:
            for supply in plan.supplies(symbol.key):
                keys = {index: held[index] for index in supply.keys if index in held}
                pieces = signal_pieces(symbol, supply, plan, outer.batch.holding(keys))
                yield pieces.breaks(tuple(keys)), tuple(keys.values())
        case Course() as course:
            pieces = course_pieces(course, int(end.values.max()), plan, outer.batch.holding(held))
            yield pieces.breaks(tuple(held)), tuple(held.values())
        case Events() as events:
            batch = outer.batch.holding(held)
            yield event_times(events.event, events.indices, tuple(held), plan, batch), tuple(held.values())
        case index:
            members = plan.grid.members(index.name, spans.merged(start.values, end.values))
            yield outer.memo.once((index.name, start, end), lambda: Timeline([], members)), ()
