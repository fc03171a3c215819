"""Spells, found with window functions over each unit's periods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from semcode.analysis import spell_terms as spells
from semcode.analysis.spell_terms import Spell
from semcode.analysis.terms import Var
from semcode.code.model import Sort
from semcode.data.database.connection import count, key_list
from semcode.data.relations import EVERY_ROW, Domain, key_column
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import MISSING, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, joined, subscripts_of
from semcode.evaluate.engine.queries import select
from semcode.evaluate.engine.sql import Stored, column
from semcode.evaluate.engine.times import along, end_of

# A period that is certainly in no spell is left out first, so it shows as a gap.
_PERIODS = """\
WITH linked AS (
  SELECT *, lag(finish) OVER w IS NOT DISTINCT FROM {period} AND starts IS NOT TRUE AS joins
  FROM {rows} WHERE during IS NOT FALSE WINDOW w AS ({along})
), doubted AS (
  SELECT *, during IS NULL OR (joins AND starts IS NULL) AS doubt FROM linked
), opened AS (
  SELECT *, NOT joins OR doubt OR lag(doubt) OVER w AS opens,
    doubt OR (joins AND lag(doubt) OVER w) OR lead(joins AND doubt, 1, false) OVER w AS unsettled
  FROM doubted WINDOW w AS ({along})
)
SELECT {keys}, finish, unsettled, max({period}) FILTER (opens) OVER ({along}) AS {spell} FROM opened"""


@dataclass(frozen=True)
class _Tables:
    periods: Stored
    spells: Stored


@compiled.register
def _spell_of(term: spells.SpellOf, compiler: Compiler, at: Bindings) -> Cell:
    spell = term.spell
    keys = subscripts_of((*term.subscripts, term.period), compiler, at)
    return _read(_tables(compiler, spell).periods, (*spell.per, spell.of), keys, key_column(spell.index))


@compiled.register
def _of_spell(term: spells.SpellEnd | spells.Settled, compiler: Compiler, at: Bindings) -> Cell:
    spell, name = term.spell, "finish" if isinstance(term, spells.SpellEnd) else "settled"
    keys = subscripts_of((*term.subscripts, term.member), compiler, at)
    return _read(_tables(compiler, spell).spells, (*spell.per, spell.index), keys, name)


def _read(table: Stored, indices: Sequence[str], keys: Sequence[Cell], name: str) -> Cell:
    if MISSING in keys:
        return MISSING
    return Cell(column(joined(table, dict(zip(indices, keys, strict=True))), name))


def spell_domain(compiler: Compiler, spell: Spell, indices: tuple[str, ...], shown: bool) -> Domain:
    """Each spell, beside its owner's rows of the other indices. It is shown if a period of it is."""
    tables, own = _tables(compiler, spell), (*spell.per, spell.of)
    table = tables.spells.name
    if shown:
        periods = (
            f"{tables.periods.name} SEMI JOIN {compiler.domain(own, None).relation()} USING ({key_list(own)})"
        )
        table = compiler.store.table(f"SELECT DISTINCT {key_list([*spell.per, spell.index])} FROM {periods}")
    if set(indices) != {*spell.per, spell.index}:
        others = compiler.domain(
            tuple({*indices, *spell.per} - {spell.index}), None if shown else EVERY_ROW
        ).relation()
        same = " AND ".join(f"a.{key} = b.{key}" for key in map(key_column, spell.per)) or "true"
        columns = ", ".join(f"{'a' if i == spell.index else 'b'}.{key_column(i)}" for i in indices)
        table = compiler.store.table(f"SELECT DISTINCT {columns} FROM {table} a JOIN {others} b ON {same}")
    return Domain(table, count(compiler.store.connection, table))


def _tables(compiler: Compiler, spell: Spell) -> _Tables:
    if spell not in compiler.made:
        periods = compiler.store.table(_periods(compiler, spell))
        keys = key_list([*spell.per, spell.index])
        settled = "CASE WHEN NOT bool_or(unsettled) THEN true END AS settled"
        whole = f"SELECT {keys}, max(finish) AS finish, {settled} FROM {periods} GROUP BY {keys}"
        compiler.made[spell] = _Tables(Stored(periods), Stored(compiler.store.table(whole)))
    tables: _Tables = compiler.made[spell]
    return tables


def _periods(compiler: Compiler, spell: Spell) -> str:
    indices = (*spell.per, spell.of)
    domain = compiler.domain(indices, compiler.scenario.coverage.of_spell(spell))
    row = {Var(index): compiler.key(domain, index) for index in indices}
    outputs = {key_column(variable.index): cell.sql for variable, cell in row.items()}
    outputs["finish"] = end_of(compiler, spell.of, row[Var(spell.of)]).sql
    for name, term in (("during", compiler.scenario.coverage.during(spell)), ("starts", spell.starts)):
        outputs[name] = cells.typed(compiled(term, compiler, row), Sort.BOOLEAN)
    return _PERIODS.format(
        rows=compiler.store.table(select(domain, outputs)),
        keys=key_list(indices),
        period=key_column(spell.of),
        spell=key_column(spell.index),
        along=along(spell.of, indices),
    )
