"""The inputs of a calculation as a table: alone, or beside what the data holds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from operator import itemgetter

from semcode import decimals
from semcode.analysis.dependencies.necessity import Necessity
from semcode.analysis.program import Program
from semcode.code.model import TIME, IndexKind, Sort, Symbol, Type
from semcode.data.cells.values import written_value
from semcode.evaluate.notes.inventory import Inventory
from semcode.messages import counted, listed
from semcode.render.results.sheet import Sheet, sheet_of_text

_LISTING = ("symbol", "name", "indices", "unit", "default", "allowed", "need")
_INVENTORY = ("symbol", "indices", "need", "status", "first", "last", "source")
_ABSENT = {
    Necessity.REQUIRED: "missing",
    Necessity.CONDITIONAL: "missing if needed",
    Necessity.OPTIONAL: "not given",
}


@dataclass(frozen=True)
class Input:
    symbol: Symbol
    need: Necessity
    program: Program

    @property
    def heading(self) -> str:
        is_alone = len(self.program.code.named(self.symbol.name)) == 1
        return self.symbol.name if is_alone else self.symbol.key

    @property
    def columns(self) -> str | None:
        """The index columns of its table. Entries have none, as their own values tell them apart."""
        indices = (self.program.code.indices[name] for name in self.symbol.indices)
        return ", ".join(index.column for index in indices if index.kind is not IndexKind.ENTRY) or None

    @property
    def default(self) -> str | None:
        """The value that needs no data, then each that follows it as Modifications take effect."""
        if self.need is not Necessity.DEFAULTED:
            return None
        eras = [
            (era.start, self._values(era.code.symbols[self.symbol.key]))
            for era in self.program.version.eras
            if self.symbol.key in era.code.symbols
        ]
        stages = [next(same) for _, same in groupby(eras, key=itemgetter(1))]
        if len(stages) < 2:
            return self._values(self.symbol)
        moment = partial(written_value, type=TIME, calendar=self.program.calendar)
        later = (f"from {moment(start)}: {values or 'none'}" for start, values in stages[1:])
        return "; ".join([stages[0][1] or "none", *later])

    @property
    def allowed(self) -> str | None:
        symbol = self.symbol
        if symbol.type != Type(Sort.NUMBER):
            return self._kind(symbol.type)
        least, most = (
            None if end is None else decimals.written(end) for end in (symbol.at_least, symbol.at_most)
        )
        if least and most:
            return f"{least} to {most}"
        return f"at least {least}" if least else f"at most {most}" if most else None

    @property
    def cells(self) -> tuple[str | None, ...]:
        symbol = self.symbol
        return self.heading, symbol.title, self.columns, symbol.unit, self.default, self.allowed, self.need

    def _kind(self, type: Type) -> str:
        if type.values:
            return listed(type.values, "or")
        if type.index:
            return f"any {self.program.code.indices[type.index].column}"
        return "true or false" if type.sort is Sort.BOOLEAN else f"any {type.sort}"

    def _values(self, symbol: Symbol) -> str | None:
        written = partial(written_value, type=symbol.type, calendar=self.program.calendar)
        undated = symbol.default if symbol.value is None else symbol.value
        values = [] if undated is None else [written(undated)]
        values += [f"{written(value)} from {effective.day}" for effective, value in symbol.dated_values]
        return "; ".join(values) or None


def listing(inputs: list[Input]) -> Sheet:
    return sheet_of_text(_LISTING, [one.cells for one in inputs])


def inventory(inventories: Mapping[Input, Inventory]) -> Sheet:
    rows = [
        (i.heading, i.columns, i.need, _status(i, s), s.first, s.last, "; ".join(s.sources) or None)
        for i, s in inventories.items()
    ]
    return sheet_of_text(_INVENTORY, rows)


def _status(input: Input, found: Inventory) -> str:
    if found.is_whole:
        return "given"
    status = _ABSENT.get(input.need) or f"default ({input.default})"
    return f"{status} in {counted(found.lacking, 'row')}" if found.is_given else status
