"""Numbers in the table's units, turned exactly into the symbols'."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from semcode.analysis.units.dimensions import DIMENSIONLESS, HOURS, unit_named
from semcode.code.calendar import MINUTE, Calendar
from semcode.code.loading.descriptions import ColumnMapping
from semcode.code.model import NUMBER, Code, Symbol
from semcode.data.cells.columns import Column, with_alias
from semcode.data.descriptions.derived_table import DerivedTable, LoadContext, select_list
from semcode.data.formats.raw_table import RawTable
from semcode.decimals import PLACES
from semcode.messages import Refusal, refusal

_LARGEST_TERM = 10**12


class Conversion(NamedTuple):
    by: Fraction
    unit: str | None = None
    """The unit of the cells, which a currency sign in them must suit."""


def find_conversion(column: ColumnMapping, symbol: Symbol | None, code: Code) -> Conversion:
    if column.unit is None and column.times in (None, 1):
        return Conversion(Fraction(1))
    if symbol is None or symbol.type != NUMBER:
        raise bad_description(column, f"{column.name} is not an amount, so it takes no `unit` or `times`")
    found = (column.times or Fraction(1)) * (_unit_factor(column, symbol, code) if column.unit else 1)
    if max(abs(found.numerator), found.denominator) > _LARGEST_TERM:
        raise bad_description(column, f"the multiplier of {column.name} has more than 12 digits")
    return Conversion(found, column.unit or symbol.unit)


def _unit_factor(column: ColumnMapping, symbol: Symbol, code: Code) -> Fraction:
    """Between an amount and its rate, as with energy and power, the length of the period converts."""
    ratio = unit_named(column.unit or "") * (unit_named(symbol.unit) if symbol.unit else DIMENSIONLESS) ** -1
    if not ratio.dimensions:
        return ratio.scale
    periods = [name for name in symbol.indices if name in code.indices and code.indices[name].is_period]
    for power in (1, -1):
        if periods and ratio.dimensions == (HOURS**power).dimensions:
            return ratio.scale / Fraction(min(map(Calendar(code).length, periods)), 60 * MINUTE) ** power
    text = f"{column.unit} cannot be turned into {symbol.unit or 'a pure number'}, which {symbol.name} is in"
    raise bad_description(column, text, "Correct the unit, or give a multiplier with `times` instead.")


def is_total(unit: str | None) -> bool:
    """Whether it adds up over time, as energy and money do, unlike a rate, a price or a duration."""
    powers = dict(unit_named(unit).dimensions) if unit else {}
    return bool(powers.keys() - {"h", "Hz", "W", "VA", "var"} or len(powers) > 1) and min(powers.values()) > 0


def bad_description(column: ColumnMapping, text: str, mend: str | None = None) -> Refusal:
    return refusal("bad-description", text, column.location, mend)


class ConvertedTable(DerivedTable):
    def __init__(self, inner: RawTable, factors: Mapping[int, Conversion], context: LoadContext) -> None:
        super().__init__(inner, inner.header, context)
        self._factors = factors

    def _query(self) -> str:
        units = [unit for _, unit in self._factors.values()]
        rows, columns = self._context.read(self._inner, list(self._factors), NUMBER, units)
        cells = [f"r.{cell}" for cell in self.cells]
        for (position, (by, _)), column in zip(self._factors.items(), columns, strict=True):
            cells[position] = _product(column, by)
        return f"SELECT {select_list(cells)} FROM {rows} AS r"


def _product(column: Column, by: Fraction) -> str:
    """In whole numbers, so that it is rounded once: to the last place, with ties away from zero."""
    above = (
        f"(CAST({with_alias('r', column.sql)} AS HUGEINT) * {10 ** (PLACES - column.scale) * by.numerator})"
    )
    digits = f"sign({above}) * ((2 * abs({above}) + {by.denominator}) // {2 * by.denominator})"
    return f"CAST({digits} AS DECIMAL(38, 0)) * {10**-PLACES:.{PLACES}f}"
