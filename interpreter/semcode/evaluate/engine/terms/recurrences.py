"""Values carried from one member to the next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter

import numpy as np

from semcode.analysis.dependencies.cycles import Recurrence
from semcode.analysis.dependencies.held_values import hold_condition
from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import Sort
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import (
    Column,
    Mask,
    Selection,
    concatenated,
    is_known,
    is_true,
    missing,
)
from semcode.evaluate.engine.batches import Batch, Memo, Rows
from semcode.evaluate.engine.frames import Frame, evaluate, frame_of
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.spells import along, rows_of
from semcode.interrupts import check_cancelled

_BEFORE, _NOW = -2, -3
"""The `copy` of the variables that stand for a carried quantity on the row before, and on this one."""


def carried(name: str, keys: Mapping[str, Column], plan: Plan, frame: Frame) -> Column:
    recurrence, batch = plan.program.recurrences[name], frame.batch.holding(keys)
    slot = ("carried", plan.signature(recurrence.quantities[0]))
    rows, values = batch.memo.once(slot, lambda: _solved(recurrence, plan, batch))
    return rows.find(keys, frame.memo).take_once(values[name])


def held_when(recurrence: Recurrence, program: Program) -> Term | None:
    """Where a value is kept as it was, if it is otherwise set afresh. Then it needs no stepping through."""
    [name, *others] = recurrence.quantities
    return None if others else hold_condition(program.quantities[name].term, name)


def _solved(recurrence: Recurrence, plan: Plan, batch: Batch) -> tuple[Rows, Mapping[str, Column]]:
    coverage, steps, kept = plan.once(
        ("recurrence", recurrence.quantities),
        lambda: (
            plan.scenario.coverage.of_recurrence(recurrence),
            _steps(recurrence, plan),
            held_when(recurrence, plan.program),
        ),
    )
    rows, lines = along(rows_of(recurrence.indices, coverage, plan, batch), recurrence.along, batch)
    none = {name: missing(term.type.sort is Sort.BOOLEAN) for name, term in steps}
    if not rows.size:
        return rows, none
    frame, members = frame_of(rows, batch), rows.keys[recurrence.along].values
    previous = evaluate(recurrence.previous, plan, frame)
    follows = (np.roll(lines, 1) == lines) & (np.roll(members, 1) == previous.values) & is_known(previous)
    if kept is None:
        return rows, _stepped(steps, none, follows, plan, frame)
    [(name, term)] = steps
    fresh = evaluate(term, plan, frame.bound({**frame.at, Var(name, _BEFORE): none[name]}))
    setters = np.where(follows & is_true(evaluate(kept, plan, frame)), 0, np.arange(rows.size))
    return rows, {name: Selection(np.maximum.accumulate(setters)).take_once(fresh)}


def _steps(recurrence: Recurrence, plan: Plan) -> list[tuple[str, Term]]:
    """Each quantity's term, after those that it reads on its own row, with variables for carried values."""
    own = tuple(map(Var, recurrence.indices))

    def with_variables(term: Term) -> Term:
        if isinstance(term, Ref) and term.quantity in recurrence.quantities:
            return Var(term.quantity, _NOW if term.subscripts == own else _BEFORE, type=term.type)
        return term.mapped(with_variables)

    terms = {name: with_variables(plan.program.quantities[name].term) for name in recurrence.quantities}
    reads = {name: [v.index for v in term.variables if v.copy == _NOW] for name, term in terms.items()}
    return [(name, terms[name]) for name in TopologicalSorter(reads).static_order()]


def _stepped(
    steps: Sequence[tuple[str, Term]], none: Mapping[str, Column], follows: Mask, plan: Plan, frame: Frame
) -> dict[str, Column]:
    """Takes the first row of every run, then the second, and so on."""
    firsts = np.flatnonzero(~follows)
    lengths = np.diff(firsts, append=frame.size)
    before, taken, found = none, list[Integers](), {name: list[tuple[Column, int]]() for name in none}
    for depth in range(lengths.max()):
        check_cancelled()
        going = Selection(np.flatnonzero(lengths > depth))
        firsts, lengths = firsts[going.rows], lengths[going.rows]
        at = {Var(name, _BEFORE): going.take_once(column) for name, column in before.items()}
        step = Frame(frame.batch, Memo(), len(firsts), at, ((frame, Selection(firsts + depth)),))
        for name, term in steps:
            at[Var(name, _NOW)] = evaluate(term, plan, step)
            found[name].append((at[Var(name, _NOW)], step.size))
        before = {name: at[Var(name, _NOW)] for name in none}
        taken.append(firsts + depth)
    order = Selection(np.argsort(np.concatenate(taken)))
    return {name: order.take_once(concatenated(parts)) for name, parts in found.items()}
