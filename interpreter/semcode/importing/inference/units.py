"""Solves for unknown units. Each starts as a dimension of its own, and each mismatch is an equation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from semcode.analysis.units.dimensions import DIMENSIONLESS, Unit, unit_named
from semcode.analysis.units.mismatches import mismatches_in
from semcode.code.model import Code, Sort, Symbol

_UNKNOWN = "the unit of "


def with_inferred_units(code: Code, keys: Iterable[str]) -> Code:
    """Those of these numbers that have no unit get one, which may be in terms of one that is unknown.

    A mismatch that remains is therefore one whatever the unknown units are.
    """
    symbols = [one for key in keys if not (one := code.symbols[key]).unit and one.type.sort is Sort.NUMBER]
    units = {one.key: unit_named(_UNKNOWN + one.key) for one in symbols}
    while units and (solved := _solve_one(_with_units(code, units))):
        units = {key: _substituted(unit, *solved) for key, unit in units.items()}
    return _with_units(code, units)


def is_unknown(symbol: Symbol) -> bool:
    return _UNKNOWN in (symbol.unit or "")


def _solve_one(code: Code) -> tuple[str, Unit] | None:
    """An unknown, and the factor that corrects it. A number may hide a unit, so one with none goes first."""
    unknown = {one.name for one in code.symbols.values() if is_unknown(one)}
    clauses = (
        c for c in code.clauses.values() if c.rule and any(n.text in unknown for _, n in c.rule.walk())
    )
    mismatches = [one for clause in clauses for one in mismatches_in(code, clause)]
    for mismatch in sorted(mismatches, key=lambda one: not one.is_certain):
        for name, power in mismatch.gap.dimensions:
            if name.startswith(_UNKNOWN) and (factor := _root(mismatch.gap, name, power, code)):
                return name, factor
    return None


def _root(gap: Unit, name: str, power: int, code: Code) -> Unit | None:
    """An unknown that is squared, say, is looked for among the Code's own units."""
    if abs(power) == 1:
        return gap**-power
    factors = (unit_named(one) * unit_named(name) ** -1 for one in _unit_names(code))
    return next((one for one in factors if (gap * one**power).is_same(DIMENSIONLESS)), None)


def _substituted(unit: Unit, name: str, factor: Unit) -> Unit:
    return unit * factor ** dict(unit.dimensions).get(name, 0)


def _with_units(code: Code, units: Mapping[str, Unit]) -> Code:
    given = {key: replace(code.symbols[key], unit=_usual_name(unit, code)) for key, unit in units.items()}
    return replace(code, symbols={**code.symbols, **given})


def _usual_name(unit: Unit, code: Code) -> str:
    """As the Code writes it: a price times a power is in EUR/h, not EUR*MW/MWh."""
    # A factor in per cent is meant to be divided by 100. If it is not, the checks say so.
    meant = (unit, unit * unit_named("%") ** -1) if "%" in str(unit) else (unit,)
    return next(
        (name for one in meant for name in _unit_names(code) if unit_named(name).is_same(one)), str(unit)
    )


def _unit_names(code: Code) -> list[str]:
    return ["1", *(one.unit for one in code.symbols.values() if one.unit)]
