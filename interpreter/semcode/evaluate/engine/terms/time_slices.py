"""Many rows that belong to no unit, such as each period's bids, are taken a few days at a time."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.code.model import Code, IndexKind, Symbol
from semcode.data.database.connection import count
from semcode.evaluate.engine.arrays.columns import Column, Selection, concatenated, is_known, spread
from semcode.evaluate.engine.arrays.indexes import run_starts
from semcode.evaluate.engine.batches import TimeSlices
from semcode.evaluate.engine.frames import Frame
from semcode.evaluate.engine.plan import Plan
from semcode.interrupts import check_cancelled

SLICE_ROWS = 60_000


def sliced_plan(name: str, plan: Plan) -> Plan | None:
    """The plan by which to take a quantity in slices, if it reads enough numbered rows."""
    code, dataset = plan.code, plan.scenario.dataset
    index = _period(plan.program.quantities[name].indices, code)
    if index is None or isinstance(plan.market, TimeSlices):
        return None
    needed = needs_of_quantities(plan.program, [name], dataset.is_supplied)
    symbols = [one for one in (*needed.inputs, *needed.supplied) if _is_numbered_in(index, one, code)]
    relations = {one.relation for symbol in symbols for one in plan.supplies(symbol.key) if index in one.keys}
    rows, span = max((count(dataset.connection, one) for one in relations), default=0), dataset.span()
    # A carried value needs the periods before its own, even where the data replaces the rule that reads it.
    if rows <= SLICE_ROWS or span is None or _reaches_carried(name, plan):
        return None
    length = max(1, (span.end - span.start) * SLICE_ROWS // rows)
    slices = plan.market.whole.memo.once(
        ("slices", index), lambda: TimeSlices(plan.market, dataset.connection, index, length)
    )
    sliced = plan.once(slices, lambda: plan.on(slices))
    for symbol in symbols:
        sliced.expect(symbol)
    return sliced


def _period(indices: tuple[str, ...], code: Code) -> str | None:
    """The period, where the only other indices are numbered."""
    others = [name for name in indices if code.indices[name].kind is not IndexKind.NUMBERED]
    return others[0] if len(others) == 1 and code.indices[others[0]].is_period else None


def _is_numbered_in(index: str, symbol: Symbol, code: Code) -> bool:
    return len(symbol.indices) > 1 and _period(symbol.indices, code) == index


def _reaches_carried(name: str, plan: Plan) -> bool:
    reached = needs_of_quantities(plan.program, [name], lambda _: False).quantities
    return any(quantity.name in plan.program.recurrences for quantity in reached)


def in_slices(plan: Plan, frame: Frame, compute: Callable[[Frame], Column]) -> Column:
    """What is worked out for one slice is forgotten before the next."""
    market = plan.market
    [period] = (column for variable, column in frame.at.items() if variable.index == market.index)
    numbers = spread(period.values * is_known(period) // market.batch_size, frame.size)
    order, parts = np.argsort(numbers, kind="stable"), list[tuple[Column, int]]()
    for start, end in pairwise([*run_starts(numbers[order]), frame.size]):
        check_cancelled()
        rows, batch = Selection(order[start:end]), market.batch(int(numbers[order[start]]))
        at = {variable: rows.take_once(column) for variable, column in frame.at.items()}
        parts.append((compute(Frame(batch, batch.memo, end - start, at)), end - start))
        batch.release()
    return Selection(np.argsort(order, kind="stable")).take_once(concatenated(parts))
