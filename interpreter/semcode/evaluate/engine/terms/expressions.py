"""Terms that stay on their own row: arithmetic, conditions, cases, and other quantities."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce

import numpy as np

from semcode.analysis import terms
from semcode.analysis.terms import Term, Var
from semcode.code.model import IndexKind, Sort
from semcode.evaluate.engine.arrays import arithmetic
from semcode.evaluate.engine.arrays.columns import (
    Branch,
    Column,
    Selection,
    all_known,
    both,
    combined,
    counts,
    is_false,
    is_known,
    is_true,
    missing,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Groups
from semcode.evaluate.engine.frames import Frame, column_of, evaluate, keys_of, on_distinct, on_just, on_rows
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.terms.recurrences import carried
from semcode.evaluate.engine.terms.time_slices import in_slices, sliced_plan
from semcode.evaluate.engine.terms.times import clock_reading
from semcode.interrupts import check_cancelled


def is_truth(term: Term) -> bool:
    return term.type.sort is Sort.BOOLEAN


@column_of.register
def _const(term: terms.Const, plan: Plan, frame: Frame) -> Column:
    return plan.once(term, lambda: plan.constant(term.value))


@column_of.register
def _var(term: Var, plan: Plan, frame: Frame) -> Column:
    return frame.at[term]


@column_of.register
def _undefined(term: terms.Undefined, plan: Plan, frame: Frame) -> Column:
    return missing(is_truth(term))


@column_of.register
def _provision(term: terms.Provision, plan: Plan, frame: Frame) -> Column:
    return evaluate(term.value, plan, frame)


@column_of.register
def _ref(term: terms.Ref, plan: Plan, frame: Frame) -> Column:
    slot = (plan, term)  # A rule reads the same few symbols again and again.
    found: Column | None = frame.computed.get(slot)
    if found is None:
        keys = keys_of(plan.once(("subscripts", term), lambda: _subscripts(term, plan)), plan, frame)
        found = frame.computed[slot] = _quantity(term.quantity, keys, plan, frame)
    return found


def _subscripts(term: terms.Ref, plan: Plan) -> tuple[Term, ...]:
    """What has its default everywhere needs no day to be found for each period."""
    rule = plan.program.quantities[term.quantity].term
    if (
        isinstance(rule, terms.Supplied)
        and isinstance(rule.fallback, terms.Const)
        and not plan.supplies(rule.symbol)
    ):
        return tuple(one.time if isinstance(one, terms.Containing) else one for one in term.subscripts)
    return term.subscripts


def _quantity(name: str, keys: tuple[Column, ...], plan: Plan, frame: Frame) -> Column:
    slot = (plan.signature(name), keys)
    if slot not in frame.memo:
        check_cancelled()
        frame.memo[slot] = _computed(name, keys, plan, frame).where(all_known(keys))
    found: Column = frame.memo[slot]
    return found


def _computed(name: str, keys: tuple[Column, ...], plan: Plan, frame: Frame) -> Column:
    quantity = plan.program.quantities[name]
    if name in plan.program.recurrences:
        return carried(name, dict(zip(quantity.indices, keys, strict=True)), plan, frame)
    variables, is_by_rule, is_coarse = plan.once(("form", name), lambda: _form(name, plan))
    own = frame.bound(dict(zip(variables, keys, strict=True)))
    if all(len(key.values) == 1 and len(is_known(key)) == 1 for key in keys):
        own.size = 1
    elif frame.size and (sliced := plan.once(("sliced", name), lambda: sliced_plan(name, plan))):
        return in_slices(sliced, own, partial(evaluate, quantity.term, sliced))
    elif is_by_rule and is_coarse:
        return on_distinct(own, partial(evaluate, quantity.term, plan))
    elif is_by_rule and any(key.since for key in keys):
        return _of_other_rows(name, keys, plan, own)
    return evaluate(quantity.term, plan, own)


def _form(name: str, plan: Plan) -> tuple[tuple[Var, ...], bool, bool]:
    """A quantity's variables; whether it reads others; and whether many periods share each of its rows."""
    quantity = plan.program.quantities[name]
    indices = [plan.code.indices[index] for index in quantity.indices]
    is_fine = any(index.is_period or index.kind in (IndexKind.EVENT, IndexKind.SIGNAL) for index in indices)
    return tuple(map(Var, quantity.indices)), bool(quantity.reads) and not quantity.is_signal, not is_fine


def _of_other_rows(name: str, keys: Sequence[Column], plan: Plan, frame: Frame) -> Column:
    """`X[u,h-1]` is nearly always `X[u,h]` on another of the same rows, and is read from there."""
    own = tuple(key.since[0] if key.since else key for key in keys)
    term = plan.program.quantities[name].term
    if all_known(own) is not None:
        return evaluate(term, plan, frame)

    def moved() -> Selection:
        groups = frame.memo.once(("groups", own), lambda: Groups([key.values for key in own], frame.size))
        return groups.find_row(keys)

    selection = frame.memo.once(("moved", *keys), moved)
    if selection.found is not None and 2 * np.count_nonzero(selection.found) < frame.size:
        return evaluate(term, plan, frame)
    found = selection.take_once(_quantity(name, own, plan, frame))
    if selection.found is None:
        return found
    rest = on_just(term, plan, frame, ~selection.found, selection)
    return combined(frame.size, [Branch(selection.found, found), rest], is_truth(term))


@column_of.register
def _arithmetic(term: terms.Arithmetic, plan: Plan, frame: Frame) -> Column:
    return arithmetic.calculate(
        term.operator, evaluate(term.left, plan, frame), evaluate(term.right, plan, frame)
    )


@column_of.register
def _call(term: terms.Call, plan: Plan, frame: Frame) -> Column:
    first, *rest = (evaluate(argument, plan, frame) for argument in term.arguments)
    match term.function:
        case "abs":
            return arithmetic.absolute(first)
        case "negative":
            return arithmetic.negative(first)
        case "round" | "floor" | "ceiling":
            return arithmetic.rounded(first, int(rest[0].values[0]), term.function)
        case "power":
            return arithmetic.power(first, rest[0])
        case "weekday" | "time_of_day":
            return clock_reading(term.function, first, plan, frame)
        case "minutes" | "hours":
            elapsed = counts(rest[0].values - first.values, both(first.known, rest[0].known), 0)
            return arithmetic.calculate("/", elapsed, plan.constant(terms.DURATIONS[term.function]))
    return reduce(partial(arithmetic.extreme, term.function), rest, first)


@column_of.register
def _compare(term: terms.Compare, plan: Plan, frame: Frame) -> Column:
    return arithmetic.comparison(
        term.operator, evaluate(term.left, plan, frame), evaluate(term.right, plan, frame)
    )


@column_of.register
def _not(term: terms.Not, plan: Plan, frame: Frame) -> Column:
    operand = evaluate(term.operand, plan, frame)
    return Column(~operand.values, operand.known)


@column_of.register
def _logic(term: terms.Logic, plan: Plan, frame: Frame) -> Column:
    left, decides = evaluate(term.left, plan, frame), is_true if term.operator == "or" else is_false
    decided = decides(left)
    if (branch := on_rows(term.right, plan, frame, ~decided)) is None:
        return left
    right = combined(frame.size, [branch], True) if branch.is_compact else branch.column
    decided, known = decided | decides(right), both(left.known, right.known)
    return Column(
        decided if term.operator == "or" else ~decided,
        known if known is None else unless_all(known | decided),
    )


@column_of.register
def _cases(term: terms.Cases, plan: Plan, frame: Frame) -> Column:
    left, taken, tests = np.ones(1, bool), list[Branch | None](), list[Column]()
    for condition, value in term.branches:
        if (test := on_rows(condition, plan, frame, left, (*tests, False))) is None:
            break
        holds = combined(frame.size, [test], True) if test.is_compact else test.column
        tests.append(holds)
        taken.append(on_rows(value, plan, frame, left & is_true(holds), (*tests, True)))
        left = left & is_false(holds)
    taken.append(on_rows(term.otherwise, plan, frame, left, (*tests, False)))
    branches = list(filter(None, taken))
    if len(branches) == 1 and branches[0].rows.all():
        return branches[0].column
    return combined(frame.size, branches, is_truth(term))
