"""The unit inferred for part of a rule, where a bare number may or may not be a conversion factor."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from semcode.analysis.units.dimensions import DIMENSIONLESS, Unit, unit_named
from semcode.code.model import Symbol

_MAX_SCALES = 512
"""Each number in a product doubles the possible scales. Past this many, further numbers convert nothing."""


@dataclass(frozen=True)
class InferredUnit:
    unit: Unit
    """With every number taken as pure."""
    scales: frozenset[Fraction]
    """Every scale that it can be read in: hours times 60 is so many hours, or else minutes."""
    is_literal: bool = False
    """Made of numbers alone, and so compatible with any unit."""
    has_factor: bool = False
    undeclared: tuple[str, ...] = ()
    """The symbols in it that have no `unit`."""

    @staticmethod
    def of(unit: Unit) -> InferredUnit:
        return InferredUnit(unit, frozenset({unit.scale}))

    @staticmethod
    def of_symbol(symbol: Symbol) -> InferredUnit:
        if symbol.unit:
            return InferredUnit.of(unit_named(symbol.unit))
        return replace(InferredUnit.of(DIMENSIONLESS), undeclared=(symbol.name,))

    @staticmethod
    def of_number(value: Fraction | None = None) -> InferredUnit:
        scales = frozenset({Fraction(1), 1 / Fraction(value or 1)})
        return InferredUnit(DIMENSIONLESS, scales, is_literal=True, has_factor=True)

    @property
    def is_certain(self) -> bool:
        return not (self.has_factor or self.undeclared)

    def __mul__(self, other: InferredUnit) -> InferredUnit:
        few = len(self.scales) * len(other.scales) <= _MAX_SCALES
        others = other.scales if few else {other.unit.scale}
        return InferredUnit(
            self.unit * other.unit,
            frozenset(ours * theirs for ours in self.scales for theirs in others),
            self.is_literal and other.is_literal,
            self.has_factor or other.has_factor,
            tuple(dict.fromkeys([*self.undeclared, *other.undeclared])),
        )

    def __truediv__(self, other: InferredUnit) -> InferredUnit:
        return self * other**-1

    def __pow__(self, power: int) -> InferredUnit:
        return replace(self, unit=self.unit**power, scales=frozenset(scale**power for scale in self.scales))

    def unify(self, other: InferredUnit) -> InferredUnit | None:
        """What both are measured in, where they are added or compared; None if they do not match."""
        if self.is_literal != other.is_literal:
            return other if self.is_literal else self
        scales = self.scales & other.scales
        if self.unit.dimensions != other.unit.dimensions or not scales:
            return None
        best = max(self, other, key=lambda one: (one.unit.scale in scales, one.is_certain))
        return replace(best, scales=scales)
