"""Whether two versions of a Code read a table in the same way, so that they can share it."""

from __future__ import annotations

from semcode.code.model import Code, IndexKind, Symbol
from semcode.data.descriptions.derived_table import FirstColumns
from semcode.data.tables.table import Table


def is_table_read_alike(ours: Table, theirs: Table, our_code: Code, their_code: Code) -> bool:
    """Whether ours has their rows and all their columns. It may have more, if those make no rows."""
    columns = {symbol.key: position for symbol, position in ours.symbols.items()}
    more = [symbol for symbol in ours.symbols if symbol.key not in {one.key for one in theirs.symbols}]
    if more and isinstance(ours.raw, FirstColumns):
        return False  # A description may choose among rows by their values.
    return (
        (ours.name, ours.indices, ours.keys) == (theirs.name, theirs.indices, theirs.keys)
        and all(
            columns.get(s.key) == at and is_symbol_read_alike(s, our_code) for s, at in theirs.symbols.items()
        )
        and all(symbol.key not in their_code.symbols and _makes_no_rows(symbol, our_code) for symbol in more)
    )


def is_symbol_read_alike(symbol: Symbol, code: Code) -> bool:
    """Whether another version declares a symbol so that its values are read and checked the same way."""
    return symbol.key in code.symbols and _read_properties(code.symbols[symbol.key]) == _read_properties(
        symbol
    )


def _read_properties(symbol: Symbol) -> object:
    return symbol.type, symbol.unit, symbol.at_least, symbol.at_most, symbol.step, symbol.default is None


def _makes_no_rows(symbol: Symbol, code: Code) -> bool:
    """A value can name a unit, and the rows of bands, events and signals go with their symbols."""
    indices = (code.indices[name] for name in symbol.indices)
    return not symbol.type.index and not any(i.is_sparse or i.kind is IndexKind.SIGNAL for i in indices)
