"""The rows that a range runs over, grouped by what ties them to the row outside."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from semcode.analysis import terms
from semcode.analysis.terms import ROW, Members
from semcode.code.model import Sort
from semcode.data.relations import EVERY_ROW, Coverage
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import Column, Selection, all_known, spread, unless_all
from semcode.evaluate.engine.arrays.indexes import Encoding, Groups, run_starts, sorting
from semcode.evaluate.engine.arrays.segments import Layers, Runs, Segments
from semcode.evaluate.engine.batches import Batch, Memo, Rows
from semcode.evaluate.engine.frames import Frame, column_of, frame_of, keys_of
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.spells import along, rows_of

_MOST_PAIRS = 1_000_000


@dataclass(frozen=True, eq=False)
class MemberRows:
    frame: Frame
    """Every row of the range's indices, which is shared with whatever else is computed on them."""
    chosen: Selection
    """The members, group by group, and in order within each."""
    size: int
    ties: list[Integers]
    groups: Groups

    def paired(self, ties: Sequence[Column], outer: Frame) -> Iterator[tuple[Frame, Integers]]:
        """Each row outside beside each of its members, with that row's number; not too many at a time."""
        groups = self.groups.find(ties)
        counts = self.groups.counts(groups, outer.size)
        rounds = (np.cumsum(counts) - counts) // _MOST_PAIRS
        for number in np.unique(rounds[counts > 0]):
            own = counts * (rounds == number)
            whose = np.repeat(np.arange(outer.size), own)
            parents = (
                (outer, Selection(whose)),
                (self.frame, self.chosen.narrowed(self.groups.members(groups, own))),
            )
            yield Frame(outer.batch, Memo(), len(whose), {}, parents), whose

    def segments(
        self, ties: Sequence[Column], outer: Frame
    ) -> Iterator[tuple[Frame, Segments, Integers | None]]:
        """As `paired`, with the row outside that each group is for; or None if there is one for every row."""
        layers = outer.memo.once((self, outer.size, *ties), lambda: self._layers(ties, outer.size))
        if layers:
            segments, repeated, members = layers
            yield (
                Frame(outer.batch, Memo(), segments.size, {}, ((outer, repeated), (self.frame, members))),
                segments,
                None,
            )
            return
        for pairs, whose in self.paired(ties, outer):
            starts = run_starts(whose)
            yield pairs, Runs(starts, pairs.size), whose[starts]

    def _layers(self, ties: Sequence[Column], size: int) -> tuple[Layers, Selection, Selection] | tuple[()]:
        """Nothing unless every row has members, and about as many as any other."""
        groups = self.groups.find(ties)
        counts = self.groups.counts(groups, size)
        most = int(counts.max(initial=0))
        if not 0 < most * size <= min(_MOST_PAIRS, 2 * int(counts.sum())) or not counts.min():
            return ()
        places = np.arange(most)[:, None]
        members = Selection((groups.of(self.groups.starts) + np.minimum(places, counts - 1)).ravel())
        layers = Layers(most, most * size, unless_all((places < counts).ravel()))
        return layers, Selection(np.tile(np.arange(size), most)), self.chosen.narrowed(members)


def member_rows(members: Members, coverage: Coverage, plan: Plan, batch: Batch) -> MemberRows:
    rows = rows_of(members.indices, coverage, plan, batch)
    frame = frame_of(rows, batch, ROW)
    lefts = keys_of([left for left, _ in members.ties], plan, frame)

    def made() -> MemberRows:
        ranks = [_sortable(index, rows, plan) for index in members.order]
        known = all_known(lefts)
        tied = Selection(None if known is None else np.flatnonzero(spread(known, rows.size)))
        size = rows.size if tied.rows is None else len(tied.rows)
        keys = [
            spread(tied.of(key), size) if size else key[:0]
            for key in (*(left.values for left in lefts), *ranks)
        ]
        order = sorting(Encoding(keys, size).codes)
        ties = [order.of(key) for key in keys[: len(lefts)]]
        chosen = tied if order.rows is None else tied.narrowed(order)
        return MemberRows(frame, chosen, size, ties, Groups(ties, size))

    return batch.memo.once((rows, lefts, members.order), made)


def _sortable(index: str, rows: Rows, plan: Plan) -> Integers:
    """Entries are in the order of their names."""
    values = rows.keys[index].values
    is_entry = plan.code.indices[index].is_sparse and plan.code.indices[index].type.sort is Sort.NAME
    return plan.market.names.ranks(values) if is_entry and len(values) else values


@column_of.register
def _neighbour(term: terms.Neighbour, plan: Plan, frame: Frame) -> Column:
    keys = dict(zip(term.indices, keys_of(term.subscripts, plan, frame), strict=True))
    batch = frame.batch.holding(keys)
    rows = rows_of(term.indices, EVERY_ROW, plan, batch)

    def neighbours() -> Column:
        ordered, lines = along(rows, term.index, batch)
        places = np.arange(rows.size) + term.steps
        found = (
            (places >= 0) & (places < rows.size) & (lines.take(places, mode="clip") == lines)
            if rows.size
            else None
        )
        moved = Selection(places, found).take_once(ordered.keys[term.index])
        return ordered.find(keys, frame.memo).take_once(moved)

    return frame.memo.once((rows, term.index, term.steps, *keys.values()), neighbours)
