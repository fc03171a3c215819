"""Reading the data, and which rows it has."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from semcode.analysis import terms
from semcode.code.model import Sort, Symbol
from semcode.data.relations import Coverage, Supply
from semcode.evaluate.engine.arrays.columns import (
    Branch,
    Column,
    all_known,
    combined,
    is_known,
    missing,
)
from semcode.evaluate.engine.batches import Rows
from semcode.evaluate.engine.frames import Frame, column_of, keys_of, on_just
from semcode.evaluate.engine.plan import Plan, value_field
from semcode.evaluate.engine.terms.signals import signal_pieces
from semcode.evaluate.engine.terms.spells import rows_of
from semcode.evaluate.engine.terms.times import containing
from semcode.evaluate.scenario import finer_index


@column_of.register
def _supplied(term: terms.Supplied, plan: Plan, frame: Frame) -> Column:
    datum = _datum(term.symbol, keys_of(term.subscripts, plan, frame), plan, frame)
    if datum.known is None:
        return datum
    fallback = plan.once(("fallback", term), lambda: plan.scenario.coverage.fallback(term))
    if isinstance(fallback, terms.Undefined) or datum.known.all():
        return datum
    rest = on_just(fallback, plan, frame, ~datum.known)
    return _filled(datum, rest, frame.size)


@column_of.register
def _given(term: terms.Given, plan: Plan, frame: Frame) -> Column:
    keys = keys_of(term.subscripts, plan, frame)
    return Column(is_known(_datum(term.symbol, keys, plan, frame).where(all_known(keys))))


def _datum(name: str, keys: tuple[Column, ...], plan: Plan, frame: Frame) -> Column:
    """From the first supply that has a value."""
    symbol, supplies = plan.code.symbols[name], plan.supplies(name)

    def read() -> Column:
        at, found = dict(zip(symbol.indices, keys, strict=True)), missing(symbol.type.sort is Sort.BOOLEAN)
        for supply in supplies:
            if found.known is not None:
                found = _filled(
                    found, Branch(~found.known, _read(symbol, supply, at, plan, frame)), frame.size
                )
        return found

    return frame.memo.once((name, *map(id, supplies), keys), read) if supplies else read()


def _filled(datum: Column, rest: Branch, size: int) -> Column:
    if rest.rows.all() or not rest.rows.any():
        return rest.column if rest.rows.all() else datum
    return combined(size, [Branch(is_known(datum), datum), rest], datum.values.dtype == bool)


def _read(symbol: Symbol, supply: Supply, at: Mapping[str, Column], plan: Plan, frame: Frame) -> Column:
    if signal := plan.code.signal_of(symbol):
        keys = {key: at[key] for key in supply.keys}
        return signal_pieces(symbol, supply, plan, frame.batch.holding(keys)).at(keys, at[signal], frame.memo)
    own = {key: at[finer_index(key, symbol, plan.program.calendar)] for key in supply.keys}
    keys = {key: column if key in at else containing(key, column, plan, frame) for key, column in own.items()}
    batch = frame.batch.holding(keys)
    rows, [values] = batch.table(supply.relation, supply.keys, plan.code, value_field(symbol, supply))
    return rows.find(keys, frame.memo).take_once(values)


@column_of.register
def _exists(term: terms.Exists, plan: Plan, frame: Frame) -> Column:
    coverage = plan.once(("exists", term), lambda: plan.scenario.coverage.of_exists(term))
    return exists(term.indices, keys_of(term.subscripts, plan, frame), coverage, plan, frame)


def exists(
    indices: Sequence[str], keys: Sequence[Column], coverage: Coverage, plan: Plan, frame: Frame
) -> Column:
    at = dict(zip(indices, keys, strict=True))
    return _is_among(rows_of(indices, coverage, plan, frame.batch.holding(at)), at, frame)


@column_of.register
def _listed(term: terms.Listed, plan: Plan, frame: Frame) -> Column:
    at = dict(zip(term.indices, keys_of(term.subscripts, plan, frame), strict=True))
    return _is_among(frame.batch.holding(at).table(term.relation, term.indices, plan.code)[0], at, frame)


def _is_among(rows: Rows, keys: Mapping[str, Column], frame: Frame) -> Column:
    found = rows.find(keys, frame.memo).found
    return Column(np.ones(1, bool) if found is None else found)
