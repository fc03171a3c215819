"""A term on many rows at once. Each kind of term registers with `column_of`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial, singledispatch

import numpy as np

from semcode.analysis.terms import Term, Var
from semcode.evaluate.engine.arrays.arithmetic import whole
from semcode.evaluate.engine.arrays.columns import Branch, Column, Mask, Selection
from semcode.evaluate.engine.arrays.indexes import Groups, sort_keys
from semcode.evaluate.engine.batches import Batch, Memo, Rows
from semcode.evaluate.engine.plan import Plan

_FEW = 4
"""A branch that less than one row in so many takes is computed on those rows alone."""


@dataclass(eq=False, slots=True)
class Frame:
    """Some rows, with a column for each variable."""

    batch: Batch
    memo: Memo
    size: int
    at: Mapping[Var, Column]
    parents: tuple[tuple[Frame, Selection], ...] = ()
    """Frames whose rows these repeat. What reads the variables of only one of them is computed there."""
    computed: Memo = field(default_factory=Memo)

    def bound(self, at: Mapping[Var, Column]) -> Frame:
        """The same rows, under other variables."""
        return Frame(self.batch, self.memo, self.size, at)

    def subset(self, selection: Selection, memo: Memo | None = None) -> Frame:
        if selection.rows is None:
            return self
        at = {variable: selection.take(column) for variable, column in self.at.items()}
        memo = self.memo if memo is None else memo
        parents = tuple(
            (parent, memo.once((own, selection), partial(own.narrowed, selection)))
            for parent, own in self.parents
        )
        return Frame(self.batch, memo, len(selection.rows), at, parents)


def frame_of(rows: Rows, batch: Batch, copy: int = 0) -> Frame:
    return Frame(batch, batch.memo, rows.size, {Var(index, copy): c for index, c in rows.keys.items()})


@singledispatch
def column_of(term: Term, plan: Plan, frame: Frame) -> Column:
    raise NotImplementedError(type(term).__name__)


def evaluate(term: Term, plan: Plan, frame: Frame) -> Column:
    for parent, selection in frame.parents:
        if term.variables and all(map(parent.at.__contains__, term.variables)):
            return selection.take(_on_parent(term, plan, parent))
    return _handler(type(term))(term, plan, frame)


_handler: Callable[..., Callable[..., Column]] = cache(column_of.dispatch)


def _on_parent(term: Term, plan: Plan, parent: Frame) -> Column:
    return parent.computed.once((plan, term), lambda: evaluate(term, plan, parent))


def keys_of(subscripts: Sequence[Term], plan: Plan, frame: Frame) -> tuple[Column, ...]:
    return tuple([whole(evaluate(subscript, plan, frame)) for subscript in subscripts])


def on_rows(term: Term, plan: Plan, frame: Frame, rows: Mask, key: Hashable = None) -> Branch | None:
    """A term on at least some rows; None if there are none. Rows with the same `key` share their work."""
    count = int(np.count_nonzero(rows)) * (1 if len(rows) == frame.size else frame.size)
    if not count:
        return None
    if count * _FEW >= frame.size or not term.args:
        return Branch(rows, evaluate(term, plan, frame))
    return on_just(term, plan, frame, rows, key)


def on_just(term: Term, plan: Plan, frame: Frame, rows: Mask, key: Hashable = None) -> Branch:
    """A term on some rows and no others, because elsewhere it may cost much and serve nothing."""
    if rows.all():
        return Branch(rows, evaluate(term, plan, frame))
    selection = Selection(np.flatnonzero(rows))
    selection = selection if key is None else frame.memo.setdefault(("rows", key), selection)
    return Branch(rows, evaluate(term, plan, frame.subset(selection)), is_compact=True)


def on_distinct(frame: Frame, compute: Callable[[Frame], Column]) -> Column:
    """Computes once for each distinct row of a frame's variables: for each day, say, and not each period."""
    columns = tuple(frame.at.values())

    def distinct() -> tuple[Selection, Selection]:
        keys = [key for column in columns for key in sort_keys(column)]
        groups = Groups(keys, frame.size)
        if 2 * len(groups) > frame.size:
            return Selection(None), Selection(None)
        return groups.firsts, Selection(groups.numbers)

    firsts, back = frame.memo.once(("distinct", frame.size, columns), distinct)
    return back.take_once(compute(frame.subset(firsts))) if back.rows is not None else compute(frame)
