"""A signal as straight pieces, and its value at a point; and the latest event before one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from semcode.analysis import signal_terms
from semcode.code.calendar import FOREVER
from semcode.code.model import Sort, Symbol
from semcode.data.relations import Supply
from semcode.data.rows.spans import Integers
from semcode.decimals import PLACES
from semcode.evaluate.engine.arrays import arithmetic
from semcode.evaluate.engine.arrays.columns import (
    Branch,
    Column,
    Selection,
    combined,
    counts,
    is_known,
    missing,
    rescaled,
    spread,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Timeline
from semcode.evaluate.engine.batches import Batch, Memo
from semcode.evaluate.engine.frames import Frame, column_of, keys_of
from semcode.evaluate.engine.plan import Plan, value_field
from semcode.evaluate.engine.storage import Field


@dataclass(eq=False)
class Pieces:
    """Each runs from `t0` to `t1`, with values from `v0` to `v1`. They are in order of keys and `t0`."""

    keys: Mapping[str, Integers]
    t0: Integers
    t1: Integers
    v0: Column
    v1: Column | None
    """None for a step."""
    ends_are_breaks: bool = True
    _timelines: Memo = field(default_factory=Memo)

    def at(self, keys: Mapping[str, Column], point: Column, memo: Memo) -> Column:
        if not len(self.t0):
            return missing(self.v0.values.dtype == bool)
        time, wanted = point.within or point, tuple(keys[key] for key in self.keys)
        starts = self._timelines.once(None, lambda: Timeline(list(self.keys.values()), self.t0))
        piece = memo.once((self, wanted, time), lambda: starts.latest(wanted, time))
        if self.v1 is None:
            return piece.take_once(self.v0).where(unless_all(time.values < piece.of(self.t1)))
        return _on_slope(
            piece.take(self.v0), piece.take(self.v1), piece.of(self.t0), piece.of(self.t1), point.values
        )

    def breaks(self, keys: Sequence[str]) -> Timeline:
        """The times at which a piece starts or ends, by some of the keys."""

        def made() -> Timeline:
            is_last = np.append(self.t1[:-1] != self.t0[1:], np.ones(min(len(self.t0), 1), bool))
            for key in self.keys.values():
                is_last[:-1] |= key[1:] != key[:-1]
            ends = np.flatnonzero(is_last & (self.t1 < FOREVER) & self.ends_are_breaks)
            owners = [np.concatenate([self.keys[key], self.keys[key][ends]]) for key in keys]
            return Timeline(owners, np.concatenate([self.t0, self.t1[ends]]))

        return self._timelines.once(tuple(keys), made)


def _on_slope(v0: Column, v1: Column, t0: Integers, t1: Integers, instant: Integers) -> Column:
    """Most instants are at the end of a piece or on a level one, and need no division."""
    v0 = v0.where(unless_all(instant <= t1))
    ends = Column(np.where(instant == t1, v1.values, v0.values), v0.known, v0.scale, max(v0.size, v1.size))
    is_inside = (instant > t0) & (instant < t1) & (v0.values != v1.values) & is_known(v0)
    if not is_inside.any():
        return ends
    inside = Selection(np.flatnonzero(is_inside))
    first, last = (rescaled(inside.take_once(end), PLACES) for end in (v0, v1))
    gone, length = inside.of(instant) - inside.of(t0), inside.of(t1) - inside.of(t0)
    risen = arithmetic.ratio(arithmetic.exact_sum("-", last, first), counts(gone, None, 0), length, PLACES)
    sloped = Branch(is_inside, arithmetic.exact_sum("+", first, risen), is_compact=True)
    return combined(len(is_inside), [Branch(~is_inside, ends), sloped], False)


def signal_pieces(symbol: Symbol, supply: Supply, plan: Plan, batch: Batch) -> Pieces:
    make = _from_points if supply.points else _from_pieces
    return batch.memo.once(("pieces", supply), lambda: make(symbol, supply, plan, batch))


def _from_pieces(symbol: Symbol, supply: Supply, plan: Plan, batch: Batch) -> Pieces:
    times = (Field("{row}." + name, Sort.TIME) for name in ("t0", "t1"))
    values = (value_field(symbol, supply, "{row}." + name) for name in ("v0", "v1"))
    rows, (t0, t1, v0, v1) = batch.table(supply.relation, supply.keys, plan.code, *times, *values)
    order = Timeline([key.values for key in rows.keys.values()], t0.values).order
    keys = {name: order.of(key.values) for name, key in rows.keys.items()}
    last = order.take_once(v1) if symbol.slopes else None
    return Pieces(keys, order.of(t0.values), order.of(t1.values), order.take_once(v0), last)


def _from_points(symbol: Symbol, supply: Supply, plan: Plan, batch: Batch) -> Pieces:
    points = supply.points or supply
    rows, [values] = batch.table(points.relation, points.keys, plan.code, value_field(symbol, points))
    [clock] = (key for key in points.keys if key not in supply.keys)
    valued = np.flatnonzero(spread(is_known(values), rows.size))
    timeline = Timeline(
        [rows.keys[key].values[valued] for key in supply.keys], rows.keys[clock].values[valued]
    )
    order, times = timeline.order.of(valued), timeline.times
    goes_on = np.append(timeline.groups[1:] == timeline.groups[:-1], np.zeros(min(len(times), 1), bool))
    kept = np.flatnonzero(goes_on) if symbol.slopes else np.arange(len(times))
    keys = {key: rows.keys[key].values[order[kept]] for key in supply.keys}

    def value_at(places: Integers) -> Column:
        return Column(values.values[order[places]], None, values.scale, values.size)

    t1 = np.where(goes_on, np.roll(times, -1), FOREVER)[kept]
    return Pieces(keys, times[kept], t1, value_at(kept), value_at(kept + 1) if symbol.slopes else None)


@column_of.register
def _latest(term: signal_terms.Latest, plan: Plan, frame: Frame) -> Column:
    *keys, time = keys_of(term.args, plan, frame)
    events = event_times(
        term.event,
        term.indices,
        term.indices,
        plan,
        frame.batch.holding(dict(zip(term.indices, keys, strict=True))),
    )
    return frame.memo.once(
        (events, *keys, time), lambda: events.latest(keys, time).take_once(Column(events.times))
    )


def event_times(
    event: str, indices: Sequence[str], keys: Sequence[str], plan: Plan, batch: Batch
) -> Timeline:
    """The events of the rows of some indices, by some of those."""
    rows = batch.rows(plan.domain(plan.code.in_order([*indices, event])))
    return batch.memo.once(
        (rows, *keys), lambda: Timeline([rows.keys[key].values for key in keys], rows.keys[event].values)
    )
