"""What a part of a rule is measured in, given that a number in it may or may not convert its unit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from semcode.analysis.units.dimensions import PURE, Unit, unit_named
from semcode.code.model import Symbol

_MOST_READINGS = 512
"""Each number in a product doubles the readings. Past this many, further numbers convert nothing."""


@dataclass(frozen=True)
class Measure:
    unit: Unit
    """With every number taken as pure."""
    scales: frozenset[Fraction]
    """Every scale that it can be read in: hours times 60 is so many hours, or else minutes."""
    is_literal: bool = False
    """Made of numbers alone, and so at home in any unit."""
    has_factor: bool = False
    undeclared: tuple[str, ...] = ()
    """The symbols in it that have no `unit`."""

    @staticmethod
    def of(unit: Unit) -> Measure:
        return Measure(unit, frozenset({unit.scale}))

    @staticmethod
    def of_symbol(symbol: Symbol) -> Measure:
        if symbol.unit:
            return Measure.of(unit_named(symbol.unit))
        return replace(Measure.of(PURE), undeclared=(symbol.name,))

    @staticmethod
    def of_number(value: Fraction | None = None) -> Measure:
        scales = frozenset({Fraction(1), 1 / Fraction(value or 1)})
        return Measure(PURE, scales, is_literal=True, has_factor=True)

    @property
    def is_certain(self) -> bool:
        return not (self.has_factor or self.undeclared)

    def __mul__(self, other: Measure) -> Measure:
        few = len(self.scales) * len(other.scales) <= _MOST_READINGS
        others = other.scales if few else {other.unit.scale}
        return Measure(
            self.unit * other.unit,
            frozenset(ours * theirs for ours in self.scales for theirs in others),
            self.is_literal and other.is_literal,
            self.has_factor or other.has_factor,
            tuple(dict.fromkeys([*self.undeclared, *other.undeclared])),
        )

    def __truediv__(self, other: Measure) -> Measure:
        return self * replace(other, unit=other.unit**-1, scales=frozenset(1 / s for s in other.scales))

    def shared_with(self, other: Measure) -> Measure | None:
        """What both are measured in, where they are added or compared; None if they clash."""
        if self.is_literal != other.is_literal:
            return other if self.is_literal else self
        scales = self.scales & other.scales
        if self.unit.dimensions != other.unit.dimensions or not scales:
            return None
        best = max(self, other, key=lambda one: (one.unit.scale in scales, one.is_certain))
        return replace(best, scales=scales)
