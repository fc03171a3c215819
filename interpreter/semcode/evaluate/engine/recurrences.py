"""Values carried from one member to the next, as a recursive query that steps all units at once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from semcode.analysis.dependencies.cycles import Recurrence
from semcode.analysis.dependencies.held_values import hold_condition
from semcode.analysis.terms import Var
from semcode.code.model import Sort
from semcode.data.relations import key_column
from semcode.decimals import LIMIT
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import Cell
from semcode.evaluate.engine.compiler import Compiler, compiled, joined
from semcode.evaluate.engine.queries import Store, select
from semcode.evaluate.engine.sql import Join, Source, Sql, Stored, column, in_order, sql

_PREVIOUS = Stored("previous")
"""Stands for the row before, until the expressions are moved into the recursive query."""


def carried(compiler: Compiler, name: str, subscripts: tuple[Cell, ...]) -> Cell:
    recurrence = compiler.scenario.program.recurrences[name]
    if recurrence.quantities not in compiler.made:
        compiler.made[recurrence.quantities] = _solved(replace(compiler, carried=carried), recurrence)
    table, values = compiler.made[recurrence.quantities]
    place = recurrence.quantities.index(name)
    join = joined(table, dict(zip(recurrence.indices, subscripts, strict=True)))
    return Cell(column(join, f"v{place}"), values[place].scale, values[place].size)


def _solved(compiler: Compiler, recurrence: Recurrence) -> tuple[Source, list[Cell]]:
    domain = compiler.domain(recurrence.indices, compiler.scenario.coverage.of_recurrence(recurrence))
    keys = {index: compiler.key(domain, index) for index in recurrence.indices}
    at = {Var(index): cell for index, cell in keys.items()}
    rows = _Rows(compiler.store, recurrence, domain, compiled(recurrence.previous, compiler, at).sql)
    terms = [compiler.scenario.program.quantities[name].term for name in recurrence.quantities]
    if len(terms) == 1 and (kept := hold_condition(terms[0], recurrence.quantities[0])) is not None:
        [fresh] = _step(compiler, recurrence, tuple(keys.values()), [cells.MISSING])
        keeps = cells.typed(compiled(kept, compiler, at), Sort.BOOLEAN)
        return _Held(rows, cells.typed(fresh, terms[0].type.sort), keeps), [fresh]
    values = _settled(compiler, recurrence, tuple(keys.values()))
    types = tuple(cells.sql_type(t.type.sort, value.size) for t, value in zip(terms, values, strict=True))
    return _Chain(rows, tuple(value.sql for value in values), types), values


def _settled(compiler: Compiler, recurrence: Recurrence, row: tuple[Cell, ...]) -> list[Cell]:
    """The values on one row, with scales and sizes that also hold for the row before."""
    before = [Cell(column(_PREVIOUS, f"v{place}")) for place in range(len(recurrence.quantities))]
    rounds = 0
    while True:
        found = _step(compiler, recurrence, row, before)
        values = [
            cells.rescaled(now, max(now.scale, was.scale)) for now, was in zip(found, before, strict=True)
        ]
        pairs = list(zip(values, before, strict=True))
        if all(now.scale <= was.scale and now.size <= was.size for now, was in pairs):
            return [replace(was, sql=now.sql) for now, was in pairs]
        before = [_grown(was, now, runaway=rounds > len(before)) for now, was in pairs]
        rounds += 1


def _grown(was: Cell, now: Cell, runaway: bool) -> Cell:
    scale = max(was.scale, now.scale)
    return replace(
        was, scale=scale, size=LIMIT * 10**scale if runaway and now.size else max(was.size, now.size)
    )


def _step(
    compiler: Compiler, recurrence: Recurrence, row: tuple[Cell, ...], before: list[Cell]
) -> list[Cell]:
    @cache
    def now(name: str) -> Cell:
        return inside.in_place(name, row)

    def read(_: Compiler, name: str, subscripts: tuple[Cell, ...]) -> Cell:
        if name not in recurrence.quantities:
            return carried(compiler, name, subscripts)
        return now(name) if subscripts == row else before[recurrence.quantities.index(name)]

    inside = replace(compiler, carried=read)
    return [now(name) for name in recurrence.quantities]


@dataclass(frozen=True)
class _Rows:
    store: Store
    recurrence: Recurrence
    domain: Source
    before: Sql

    @property
    def keys(self) -> str:
        return ", ".join(f"s.{key_column(index)}" for index in self.recurrence.indices)

    def numbered(self, fixed: Mapping[str, Sql]) -> str:
        """Each row in order, with all that can be known of it beforehand."""
        own = key_column(self.recurrence.along)
        others = [key_column(index) for index in self.recurrence.indices if index != self.recurrence.along]
        outputs = {name: column(self.domain, name) for name in (*others, own)}
        rows = select(self.domain, {**outputs, "before": self.before, **fixed})
        follows = " AND ".join(
            [*(f"lag({name}) OVER w = {name}" for name in others), f"lag({own}) OVER w = before"]
        )
        numbered = f"SELECT *, row_number() OVER w AS id, ({follows}) IS NOT TRUE AS opens"
        return self.store.table(f"{numbered}\nFROM ({rows})\nWINDOW w AS (ORDER BY {', '.join(outputs)})")


@dataclass(frozen=True)
class _Held:
    """A value that is set afresh or else kept: each row reads the last that set it."""

    rows: _Rows
    fresh: Sql
    keeps: Sql

    @property
    def depth(self) -> int:
        return max(self.rows.domain.depth, self.fresh.depth, self.keeps.depth)

    def relation(self) -> str:
        steps = self.rows.numbered({"v0": self.fresh, "keeps": self.keeps})
        setter = "max(CASE WHEN opens OR keeps IS NOT TRUE THEN id END) OVER (ORDER BY id) AS setter"
        pairs = f"(SELECT *, {setter} FROM {steps}) s JOIN {steps} fresh ON fresh.id = s.setter"
        return self.rows.store.table(f"SELECT {self.rows.keys}, fresh.v0 FROM {pairs}")


@dataclass(frozen=True)
class _Chain:
    rows: _Rows
    values: tuple[Sql, ...]
    types: tuple[str, ...]

    @property
    def depth(self) -> int:
        return max(self.rows.domain.depth, *(node.depth for node in self.values))

    def relation(self) -> str:
        fixed = _fixed_parts(self.values)
        steps = self.rows.numbered({name: node for node, name in fixed.items()})
        nothing = "".join(f", NULL::{type_} AS v{place}" for place, type_ in enumerate(self.types))
        earlier = "".join(f", chain.v{place}" for place in range(len(self.types)))
        first = f"(SELECT *{nothing} FROM {steps} WHERE opens)"
        later = f"(SELECT s.*{earlier} FROM chain JOIN {steps} s ON s.id = chain.id + 1 AND NOT s.opens)"
        start, step = (self._applied(Stored(rows), fixed) for rows in (first, later))
        result = f"SELECT {self.rows.keys}, chain.* EXCLUDE (id) FROM chain JOIN {steps} s USING (id)"
        return self.rows.store.table(
            f"WITH RECURSIVE chain AS (\n({start})\nUNION ALL\n({step})\n)\n{result}"
        )

    def _applied(self, base: Source, fixed: Mapping[Sql, str]) -> str:
        moved = {node: column(base, name) for node, name in fixed.items()}
        for node in _varying(self.values):
            origin = node.origin
            if isinstance(origin, Join):
                origin = replace(origin, on=tuple((n, sign, moved.get(v, v)) for n, sign, v in origin.on))
            operands = (moved.get(operand, operand) for operand in node.operands)
            moved[node] = sql(node.template, *operands, origin=base if origin == _PREVIOUS else origin)
        typed = (
            sql(f"{{0}}::{t}", moved.get(node, node)) for node, t in zip(self.values, self.types, strict=True)
        )
        return select(base, {"id": column(base, "id"), **{f"v{place}": v for place, v in enumerate(typed)}})


def _varying(values: tuple[Sql, ...]) -> dict[Sql, None]:
    """The expressions that depend on the row before, in order."""
    found: dict[Sql, None] = {}
    for node in in_order(values):
        if node.origin == _PREVIOUS or any(needed in found for needed in node.inputs):
            found[node] = None
    return found


def _fixed_parts(values: tuple[Sql, ...]) -> dict[Sql, str]:
    varying = _varying(values)
    parts = (*values, *(needed for node in varying for needed in node.inputs))
    fixed = dict.fromkeys(node for node in parts if node not in varying and not node.is_literal)
    return {node: f"f{place}" for place, node in enumerate(fixed)}
