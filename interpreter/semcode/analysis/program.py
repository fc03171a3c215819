"""A version of a Code, analysed and ready to evaluate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from semcode.analysis.dependencies.cycles import Recurrence, find_recurrences
from semcode.analysis.dependencies.depth import check_depth, raise_recursion_limit
from semcode.analysis.eras import merge_eras
from semcode.analysis.quantities import Quantity
from semcode.analysis.signals.linearity import check_linearity
from semcode.analysis.units.mismatches import check_units
from semcode.code.calendar import Calendar
from semcode.code.model import Clause, Code, Symbol, symbol_key
from semcode.code.versions import Version
from semcode.language.parser import canonical_index
from semcode.memo import Identity, memoised
from semcode.messages import Message, Problems, did_you_mean, listed, refusal


@dataclass(frozen=True, eq=False)
class Program:
    version: Version
    quantities: Mapping[str, Quantity]
    recurrences: Mapping[str, Recurrence]
    warnings: tuple[Message, ...] = ()
    """Mistakes of unit that do not stop a run."""

    @property
    def code(self) -> Code:
        return self.version.code

    @property
    def notes(self) -> tuple[Message, ...]:
        return (*self.version.notes, *self.warnings)

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar(self.code)

    @cached_property
    def clauses(self) -> Mapping[str, Clause]:
        """Every clause that is in force at some time, as it last stood."""
        return {number: clause for era in self.version.eras for number, clause in era.code.clauses.items()}

    def symbol(self, text: str) -> Symbol:
        """The symbol that a user names. A bare name means the finest of those that share it."""
        name, _, rest = text.replace(" ", "").partition("[")
        candidates = self.code.named(name)
        if rest:
            key = symbol_key(name, map(canonical_index, rest.removesuffix("]").split(",")))
            if key in self.code.symbols:
                return self.code.symbols[key]
        elif candidates:
            return max(candidates, key=self._fineness)
        raise refusal("unknown-symbol", f"{self.version.name} has no symbol {text}", mend=self._mend(name))

    def _fineness(self, symbol: Symbol) -> tuple[int, int]:
        times = (index for index in symbol.indices if self.code.indices[index].is_time)
        return len(symbol.indices), -sum(map(self.calendar.length, times))

    def _mend(self, name: str) -> str | None:
        if self.code.named(name):
            return f"Did you mean {listed((symbol.key for symbol in self.code.named(name)), 'or')}?"
        if any(symbol.name == name for symbol in self.version.unapplied):
            return "A Modification that this version leaves out declares it."
        return did_you_mean(name, (symbol.name for symbol in self.code.symbols.values()))


def analyse(version: Version) -> Program:
    """Refuses a version that has no meaning, with all of its mistakes."""
    raise_recursion_limit()
    problems = Problems()
    with problems.gathering():
        program = lower_version(version)
    with problems.gathering():
        warnings = check_units(era.code for era in version.eras)
    problems.refuse_if_any()
    return replace(program, warnings=warnings)


def lower_version(version: Version) -> Program:
    """As `analyse`, with no regard to units."""
    raise_recursion_limit()
    texts = Identity(version.code), *((era.start, Identity(era.code)) for era in version.eras)
    return Program(version, *memoised("quantities", texts, lambda: _lower_eras(version)))


def _lower_eras(version: Version) -> tuple[Mapping[str, Quantity], Mapping[str, Recurrence]]:
    quantities = merge_eras([(era.start, era.code) for era in version.eras], version.code)
    check_depth(quantities)
    carried = find_recurrences(quantities)
    check_linearity(quantities, version.code)
    return quantities, carried
