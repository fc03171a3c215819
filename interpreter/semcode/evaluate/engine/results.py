"""A query's answer on each batch, cut down to what was asked for, and gathered into a table in DuckDB."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from semcode.code.model import Sort
from semcode.data.cells.name_columns import SQL_TYPES
from semcode.data.database.connection import Connection, unique_name
from semcode.data.database.sql_log import recorded
from semcode.data.relations import key_column, quoted
from semcode.decimals import PLACES
from semcode.evaluate.engine.arrays import arithmetic
from semcode.evaluate.engine.arrays.columns import (
    NARROW,
    Column,
    Selection,
    concatenated,
    is_known,
    is_true,
    spread,
    unless_all,
)
from semcode.evaluate.engine.arrays.indexes import Groups, sort_keys
from semcode.evaluate.engine.arrays.segments import Runs
from semcode.evaluate.engine.batches import Batch
from semcode.evaluate.engine.frames import evaluate, frame_of
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.storage import BLANK, Names
from semcode.evaluate.engine.terms.spells import rows_of
from semcode.evaluate.scenario import Computed, Keep, Query

_MOST_WAITING = 500_000


@dataclass(frozen=True)
class Answer:
    size: int
    columns: list[Column]
    """The keys, unless only totals are kept, and then the values."""


def answer(query: Query, plans: Sequence[Plan], batch: Batch) -> Answer:
    rows = rows_of(query.indices, None, plans[0], batch)
    for index, span in plans[0].scenario.bounds(query.indices, query.window).items():
        starts = rows.keys[index].values
        rows = batch.memo.once(
            (rows, span),
            partial(rows.taken, Selection(np.flatnonzero((starts >= span.start) & (starts < span.end)))),
        )
    if not rows.size:
        return Answer(0, [])
    frame = frame_of(rows, batch)
    values = [evaluate(term, plan, frame) for plan, (_, term) in zip(plans, query.terms, strict=True)]
    if query.keep is Keep.TOTALS:
        return _totals(values[: query.groupings], values[query.groupings :], rows.size)
    columns = [*(rows.keys[index] for index in query.indices), *values]
    if query.keep is Keep.ROWS:
        return Answer(rows.size, columns)
    failing = np.flatnonzero(~spread(is_true(values[0]), rows.size))
    return Answer(len(failing), [Selection(failing).take_once(column) for column in columns])


def _totals(groupings: Sequence[Column], amounts: Sequence[Column], size: int) -> Answer:
    groups = Groups([key for column in groupings for key in sort_keys(column)], size)
    found = [groups.firsts.take_once(column) for column in groupings]
    for amount in map(groups.order.take_once, amounts):
        is_truth = amount.values.dtype == bool
        values = spread(amount.values.astype(np.int64) if is_truth else amount.values, size)
        known = unless_all(np.logical_and.reduceat(spread(is_known(amount), size), groups.starts))
        found.append(
            arithmetic.totals(
                Column(values, None, amount.scale, max(amount.size, 1)), Runs(groups.starts, size)
            ).where(known)
        )
    return Answer(len(groups), found)


class ResultTable:
    """It takes answers in any order. Many rows are written as they come, and then have all 12 places."""

    def __init__(self, query: Query, connection: Connection, names: Names) -> None:
        self._connection, self._names, self._waiting = connection, names, list[Answer]()
        code, is_totals = query.terms[0][0].program.code, query.keep is Keep.TOTALS
        self._keys = {} if is_totals else {key_column(i): code.indices[i].type.sort for i in query.indices}
        self._values = {
            f"v{n}": Sort.NUMBER if is_totals and n >= query.groupings else term.type.sort
            for n, (_, term) in enumerate(query.terms)
        }
        self._labels = {
            f"v{n}": getattr(term, "quantity", "").partition("[")[0]
            for n, (_, term) in enumerate(query.terms)
        }
        self._table: str | None = None

    def add(self, found: Answer) -> None:
        self._waiting += [found] if found.size else []
        if sum(one.size for one in self._waiting) >= _MOST_WAITING:
            self._write(is_all=False)

    def finish(self) -> Computed:
        if self._table is None and not self._waiting:
            nothing = ", ".join(
                f"NULL::{SQL_TYPES[sort]} AS {name}" for name, sort in (self._keys | self._values).items()
            )
            return Computed(f"SELECT {nothing} LIMIT 0", (0,) * len(self._values), is_empty=True)
        scales = self._write(is_all=self._table is None) if self._waiting else self._full_scales
        return Computed(f"FROM {self._table}", scales)

    @property
    def _full_scales(self) -> tuple[int, ...]:
        return tuple(PLACES if sort is Sort.NUMBER else 0 for sort in self._values.values())

    def _write(self, is_all: bool) -> tuple[int, ...]:
        waiting, self._waiting = self._waiting, []
        arrays, selected, scales = dict[str, Any](), list[str](), list[int]()
        for place, (name, sort) in enumerate((self._keys | self._values).items()):
            column = concatenated([(one.columns[place], one.size) for one in waiting])
            sql = self._decoded(name, sort, column, arrays)
            if name in self._values and sort is Sort.NUMBER and not is_all:
                sql = f"{sql}::HUGEINT * {10 ** (PLACES - column.scale)}"
            remark = f" /* {self._labels[name]} */" if self._labels.get(name) else ""
            selected.append(f"{sql} AS {name}{remark}")
            scales += [column.scale] if name in self._values else []
        source, is_new = unique_name("calculated"), self._table is None
        self._table = self._table or unique_name("result")
        verb = f"CREATE TABLE {self._table} AS" if is_new else f"INSERT INTO {self._table}"
        self._connection.register(source, arrays)
        try:
            self._connection.execute(recorded(f"{verb} SELECT {', '.join(selected)} FROM {source}"))
        finally:
            self._connection.unregister(source)
        return tuple(scales) if is_all else self._full_scales

    def _decoded(self, name: str, sort: Sort, column: Column, arrays: dict[str, Any]) -> str:
        """Puts a column among the arrays as whole numbers, and gives the SQL that reads it back."""
        values, known, cell = column.values, is_known(column), f"nullif({name}, {BLANK})"
        if sort is Sort.NAME:
            codes = np.unique(values if column.known is None else values[known])
            texts = json.dumps([self._names.texts[code] for code in codes.tolist()])
            values, cell = (
                np.searchsorted(codes, values) + 1,
                f"from_json({quoted(texts)}, '[\"VARCHAR\"]')[{cell}]",
            )
        elif column.is_wide:
            arrays[f"{name}_high"], values = (values // NARROW).astype(np.int64), values % NARROW
            cell = f"({name}_high::HUGEINT * {NARROW} + {cell})"
        arrays[name] = np.where(known, values.astype(np.int64), BLANK)
        return f"{cell}::BOOLEAN" if sort is Sort.BOOLEAN else cell
