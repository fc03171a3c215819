"""What the data holds of a symbol, found without calculating anything."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from semcode.code.calendar import FOREVER
from semcode.code.model import Symbol
from semcode.data.cells.columns import with_alias
from semcode.data.database.connection import one_row
from semcode.data.relations import Supply, key_column
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.notes.assumptions import rows_lacking
from semcode.evaluate.scenario import Scenario


@dataclass(frozen=True)
class Inventory:
    sources: tuple[str, ...] = ()
    is_given: bool = False
    """False too where it has a column in which every cell is blank."""
    lacking: int = 0
    """How many of the rows that exist have no value."""
    first: str | None = None
    last: str | None = None

    @property
    def is_whole(self) -> bool:
        return self.is_given and not self.lacking


def inventory_of(symbol: Symbol, scenario: Scenario) -> Inventory:
    supplies = [supply for supply in scenario.supplies(symbol) if _has_values(supply, scenario)]
    if not supplies:
        return Inventory()
    ends = sorted(end for supply in supplies for end in _ends(supply, symbol, scenario))
    first, last = (
        (scenario.program.calendar.written(i, at) for at, i in (ends[0], ends[-1])) if ends else (None, None)
    )
    lacking = rows_lacking(scenario, symbol, Engine(scenario.dataset.connection))
    return Inventory(scenario.dataset.sources_of(symbol), True, lacking, first, last)


def _valued(supply: Supply) -> str:
    return f"FROM {supply.relation} AS r WHERE {with_alias('r', supply.column)} IS NOT NULL"


def _has_values(supply: Supply, scenario: Scenario) -> bool:
    return bool(one_row(scenario.dataset.connection, f"SELECT EXISTS ({_valued(supply)})")[0])


def _ends(supply: Supply, symbol: Symbol, scenario: Scenario) -> Iterator[tuple[int, str]]:
    """The earliest and latest times that have a value, each with the index that names it."""
    code = scenario.program.code
    columns = {key_column(key): key for key in supply.keys if code.indices[key].is_time}
    if signal := code.signal_of(symbol):
        columns = dict.fromkeys(("t0", "t1"), signal)
    for column, index in columns.items():
        query = f"SELECT min({column}), max({column}) {_valued(supply)} AND abs({column}) < {FOREVER}"
        yield from ((at, index) for at in one_row(scenario.dataset.connection, query) if at is not None)
