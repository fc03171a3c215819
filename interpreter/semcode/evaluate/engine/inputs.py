"""Reading the data."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import ceil

from semcode.analysis import terms
from semcode.code.model import Sort, Symbol
from semcode.data.relations import Supply
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import MISSING, NARROW, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, all_known, compiled, joined, subscripts_of
from semcode.evaluate.engine.edges import at_edge
from semcode.evaluate.engine.points import on_pieces
from semcode.evaluate.engine.sql import Stored, sql
from semcode.evaluate.engine.times import containing
from semcode.evaluate.scenario import finer_index


@compiled.register
def _supplied(term: terms.Supplied, compiler: Compiler, at: Bindings) -> Cell:
    symbol = compiler.scenario.program.code.symbols[term.symbol]
    keys = dict(zip(symbol.indices, subscripts_of(term.subscripts, compiler, at), strict=True))
    datum = _datum(compiler, symbol, keys)
    if not datum.nullable or (datum != MISSING and _is_covered(compiler, symbol, keys)):
        return datum
    return cells.first_known(datum, compiled(compiler.scenario.coverage.fallback(term), compiler, at))


def _is_covered(compiler: Compiler, symbol: Symbol, keys: Mapping[str, Cell]) -> bool:
    return compiler.scenario.dataset.covers(symbol) and compiler.is_row_of(
        compiler.domain(symbol.indices, None), keys
    )


@compiled.register
def _given(term: terms.Given, compiler: Compiler, at: Bindings) -> Cell:
    symbol = compiler.scenario.program.code.symbols[term.symbol]
    subscripts = subscripts_of(term.subscripts, compiler, at)
    datum = _datum(compiler, symbol, dict(zip(symbol.indices, subscripts, strict=True)))
    return cells.conjunction(all_known(subscripts), cells.is_known(datum))


def _datum(compiler: Compiler, symbol: Symbol, keys: Mapping[str, Cell]) -> Cell:
    return cells.first_known(
        *(_read(compiler, symbol, supply, keys) for supply in compiler.scenario.supplies(symbol))
    )


def _read(compiler: Compiler, symbol: Symbol, supply: Supply, subscripts: Mapping[str, Cell]) -> Cell:
    size = ceil(supply.bound * 10**supply.scale)
    if signal := compiler.scenario.program.code.signal_of(symbol):
        held, like = {key: subscripts[key] for key in supply.keys}, Cell(MISSING.sql, supply.scale, size)
        reading = (held, subscripts[signal], like, symbol.slopes)
        return at_edge(compiler, supply, *reading) or on_pieces(Stored(supply.relation), *reading)
    if not supply.keys:
        return _single(compiler, symbol, supply)
    keys = keys_of(compiler, symbol, supply, subscripts)
    if MISSING in keys.values():
        return MISSING
    if supply.repeated and compiler.is_row_of(Stored(supply.repeated.relation), keys):
        supply = supply.repeated
    source = Stored(supply.relation)
    own_row = compiler.is_row_of(source, keys)
    template = f"({supply.column})::HUGEINT" if size >= NARROW else supply.column
    node = sql(template, origin=source if own_row else joined(source, keys))
    return Cell(node, supply.scale, size, nullable=supply.has_blanks or not own_row)


def keys_of(
    compiler: Compiler, symbol: Symbol, supply: Supply, subscripts: Mapping[str, Cell]
) -> dict[str, Cell]:
    own = {
        key: subscripts[finer_index(key, symbol, compiler.scenario.program.calendar)] for key in supply.keys
    }
    return {key: cell if key in subscripts else containing(compiler, key, cell) for key, cell in own.items()}


def _single(compiler: Compiler, symbol: Symbol, supply: Supply) -> Cell:
    """One value for every row is as good as a constant, and decides branches now."""
    query = f"SELECT {supply.column.replace('{row}', 'one')} FROM {supply.relation} one"
    (value,) = compiler.store.connection.execute(query).fetchone() or (None,)
    if value is None:
        return MISSING
    return cells.constant(Fraction(value, 10**supply.scale) if symbol.type.sort is Sort.NUMBER else value)
