"""Spells, found by a scan along each unit's periods; and the rows of any indices, with or without them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from semcode.analysis.spell_terms import Settled, Spell, SpellEnd, SpellOf, spell_among
from semcode.data.relations import EVERY_ROW, Coverage
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import Column, Selection, is_false, is_known, is_true, spread
from semcode.evaluate.engine.arrays.indexes import Encoding, Groups, sorting
from semcode.evaluate.engine.batches import Batch, Rows
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, frame_of, keys_of
from semcode.evaluate.engine.plan import Plan


@dataclass(frozen=True, eq=False)
class _Spells:
    periods: Rows
    numbers: Integers
    """The spell that each of those periods is in."""
    spells: Rows
    ends: Column
    settled: Column


def rows_of(indices: Sequence[str], coverage: Coverage | None, plan: Plan, batch: Batch) -> Rows:
    """With no coverage, they are the rows that a run shows."""
    wanted = plan.code.in_order(indices)
    if not any(plan.code.indices[index].spells for index in wanted):
        return batch.rows(plan.domain(wanted, coverage))
    spell = plan.once(("spell", wanted), lambda: spell_among(wanted, plan.code))
    assert spell
    found = _spells(spell, plan, batch)
    return batch.memo.once(
        (found, wanted, coverage is None), lambda: _with_spells(wanted, spell, coverage is None, plan, batch)
    )


def _with_spells(indices: tuple[str, ...], spell: Spell, is_shown: bool, plan: Plan, batch: Batch) -> Rows:
    """Each spell, beside its owner's rows of the other indices. It is shown if a period of it is."""
    found = _spells(spell, plan, batch)
    spells = found.spells
    if is_shown:
        shown = rows_of([*spell.per, spell.of], None, plan, batch).find(found.periods.keys, batch.memo).found
        numbers = found.numbers if shown is None else found.numbers[spread(shown, found.periods.size)]
        spells = spells.taken(Selection(np.unique(numbers)))
    if set(indices) == set(spells.keys):
        return spells
    others = rows_of(
        list({*indices, *spell.per} - {spell.index}), None if is_shown else EVERY_ROW, plan, batch
    )
    groups = Groups([others.keys[index].values for index in spell.per], others.size)
    whose = groups.find([spells.keys[index] for index in spell.per])
    counts = groups.counts(whose, spells.size)
    keys = {**others.taken(groups.members(whose, counts)).keys}
    keys[spell.index] = Column(np.repeat(spells.keys[spell.index].values, counts))
    rows = Rows(int(counts.sum()), {index: keys[index] for index in indices})
    return rows.taken(Groups([key.values for key in rows.keys.values()], rows.size).firsts)


def along(rows: Rows, index: str, batch: Batch) -> tuple[Rows, Integers]:
    """The rows in order of one index within each line of the others, and a number for each row's line."""

    def ordered() -> tuple[Rows, Integers]:
        others = [key.values for name, key in rows.keys.items() if name != index]
        lines = Encoding(others, rows.size).codes
        order = sorting(Encoding([lines, rows.keys[index].values], rows.size).codes)
        return rows.taken(order), order.of(lines)

    return batch.memo.once(("along", rows, index), ordered)


@column_of.register
def _spell_of(term: SpellOf, plan: Plan, frame: Frame) -> Column:
    spell = term.spell
    keys = dict(
        zip((*spell.per, spell.of), keys_of((*term.subscripts, term.period), plan, frame), strict=True)
    )
    found = _spells(spell, plan, frame.batch.holding(keys))
    starts = found.spells.keys[spell.index].values
    return frame.memo.once(
        (found, *keys.values()),
        lambda: found.periods.find(keys, frame.memo).take_once(Column(starts[found.numbers])),
    )


@column_of.register
def _of_spell(term: SpellEnd | Settled, plan: Plan, frame: Frame) -> Column:
    spell = term.spell
    keys = dict(
        zip((*spell.per, spell.index), keys_of((*term.subscripts, term.member), plan, frame), strict=True)
    )
    found = _spells(spell, plan, frame.batch.holding(keys))
    return found.spells.find(keys, frame.memo).take_once(
        found.ends if isinstance(term, SpellEnd) else found.settled
    )


def _spells(spell: Spell, plan: Plan, batch: Batch) -> _Spells:
    batch = batch if plan.market.index in spell.per else plan.market.whole
    return batch.memo.once(("spells", plan.signature_of(spell)), lambda: _scanned(spell, plan, batch))


def _scanned(spell: Spell, plan: Plan, batch: Batch) -> _Spells:
    coverages = plan.scenario.coverage
    coverage, condition = plan.once(
        ("during", spell), lambda: (coverages.of_spell(spell), coverages.during(spell))
    )
    rows, lines = along(rows_of([*spell.per, spell.of], coverage, plan, batch), spell.of, batch)
    during, starts = (evaluate(term, plan, frame_of(rows, batch)) for term in (condition, spell.starts))
    # A period that is certainly in no spell is left out first, so it shows as a gap.
    kept = np.flatnonzero(~spread(is_false(during), rows.size))
    is_sure, is_start, is_start_sure = (
        spread(m, rows.size)[kept] for m in (is_known(during), is_true(starts), is_known(starts))
    )
    periods, lines = rows.keys[spell.of].values[kept], lines[kept]
    ends = plan.grid.shifted(spell.of, periods, 1)
    joins = (np.roll(lines, 1) == lines) & (np.roll(ends, 1) == periods) & ~is_start
    in_doubt = ~is_sure | (joins & ~is_start_sure)
    follows_doubt = joins & np.roll(in_doubt, 1)
    opens = ~joins | in_doubt | follows_doubt
    firsts = np.flatnonzero(opens)
    unsettled = np.logical_or.reduceat(in_doubt | follows_doubt | np.roll(joins & in_doubt, -1), firsts)
    keys = {index: Column(column.values[kept]) for index, column in rows.keys.items()}
    own = {spell.index if index == spell.of else index: Column(c.values[firsts]) for index, c in keys.items()}
    finishes, settled = (
        Column(np.maximum.reduceat(ends, firsts)),
        Column(np.ones(len(firsts), bool), ~unsettled),
    )
    return _Spells(Rows(len(kept), keys), np.cumsum(opens) - 1, Rows(len(firsts), own), finishes, settled)
