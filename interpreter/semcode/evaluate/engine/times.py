"""Moving about in time. Periods are arithmetic; days and weeks, which clocks disturb, are looked up."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis import terms
from semcode.analysis.dependencies.offsets import MAX_OFFSET
from semcode.data.relations import key_column
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, joined, subscripts_of
from semcode.evaluate.engine.horizon import members_within
from semcode.evaluate.engine.queries import Query
from semcode.evaluate.engine.sql import Join, Stored, column

_AEON = 2**58
"""More than the time since 1900. It makes times positive, so that dividing them rounds down."""


@compiled.register
def _containing(term: terms.Containing, compiler: Compiler, at: Bindings) -> Cell:
    return containing(compiler, term.index, compiled(term.time, compiler, at))


def containing(compiler: Compiler, index: str, time: Cell) -> Cell:
    calendar = compiler.scenario.program.calendar
    if time == MISSING:
        return MISSING
    if time.constant is not None:
        return cells.constant(calendar.containing(index, int(time.constant)))
    if compiler.scenario.program.code.indices[index].is_period:
        length, (origin, offset) = calendar.length(index), time.since or (time, 0)
        if origin.period and calendar.nests(index, origin.period):
            return moved(origin, offset // length * length)
        return cells.strict(
            f"({{0}} - ({{0}} + {_AEON // length * length - calendar.origin}) % {length})", time
        )
    if compiler.horizon:
        latest = Join(members_table(compiler, index), (("member", "<=", time.sql),))
        within = arithmetic.comparison("<", time, Cell(column(latest, '"end"')))
        return cells.only_if(within, Cell(column(latest, "member")))
    tables = compiler.scenario.dataset.calendar_tables(index)
    lead = _AEON // tables.slot_length
    offset = lead * tables.slot_length - calendar.origin
    slot = cells.strict(f"(({{0}} + {offset}) // {tables.slot_length} - {lead})", time)
    is_key = time.sql.origin is not None and not time.nullable
    return Cell(column(Join(Stored(tables.slots), (("slot", "=", slot.sql),)), "member"), nullable=not is_key)


def members_table(compiler: Compiler, index: str) -> Stored:
    if compiler.horizon is None:
        return Stored(compiler.scenario.dataset.calendar_tables(index).members)
    key = (index, compiler.horizon)
    if key not in compiler.made:
        compiler.made[key] = members_within(compiler.scenario, index, compiler.horizon)
    return Stored(compiler.made[key])


@compiled.register
def _shift(term: terms.Shift, compiler: Compiler, at: Bindings) -> Cell:
    member, steps = subscripts_of((term.member, term.steps), compiler, at)
    return shifted(compiler, term.index, member, steps)


def shifted(compiler: Compiler, index: str, member: Cell, steps: Cell) -> Cell:
    length = compiler.scenario.program.calendar.length(index)
    if steps.size > (reach := MAX_OFFSET // length):
        steps = cells.narrowed(cells.partial(f"CASE WHEN abs({{0}}) <= {reach} THEN {{0}} END", steps), reach)
    if MISSING in (member, steps) or steps.constant == 0:
        return MISSING if steps == MISSING else member
    if compiler.scenario.program.code.indices[index].is_period:
        if steps.constant is not None:
            return moved(member, int(steps.constant) * length)
        return cells.strict(f"({{0}} + {{1}} * {length})", member, steps)
    members = members_table(compiler, index)
    position = cells.strict(
        "({0} + {1})", Cell(column(Join(members, (("member", "=", member.sql),)), "n")), steps
    )
    return Cell(column(Join(members, (("n", "=", position.sql),)), "member"))


def moved(time: Cell, duration: int) -> Cell:
    if time.constant is not None:
        return cells.constant(int(time.constant) + duration)
    origin, offset = time.since or (time, 0)
    if not (offset := offset + duration):
        return origin
    later = cells.strict(f"({{0}} {'+' if offset > 0 else '-'} {abs(offset)})", origin)
    return replace(later, since=(origin, offset))


def end_of(compiler: Compiler, index: str, member: Cell) -> Cell:
    return shifted(compiler, index, member, cells.ONE)


@compiled.register
def _neighbour(term: terms.Neighbour, compiler: Compiler, at: Bindings) -> Cell:
    keys = dict(zip(term.indices, subscripts_of(term.subscripts, compiler, at), strict=True))
    if MISSING in keys.values():
        return MISSING
    own, move = key_column(term.index), "lead" if term.steps > 0 else "lag"
    neighbour = f"{move}({own}, {abs(term.steps)}) OVER ({along(term.index, term.indices)})"
    template = f"SELECT {', '.join(map(key_column, term.indices))}, {neighbour} AS neighbour FROM {{0}}"
    table = Query(template, (compiler.domain(term.indices),), compiler.store)
    return replace(compiler.key(joined(table, keys), term.index, "neighbour"), nullable=True)


def along(index: str, indices: tuple[str, ...]) -> str:
    """A window that runs along one index, with the others held."""
    others = ", ".join(key_column(other) for other in indices if other != index)
    return f"{'PARTITION BY ' + others if others else ''} ORDER BY {key_column(index)}".strip()
