"""A user's data as one version of a Code reads it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from types import MappingProxyType

from semcode.code.calendar import Calendar
from semcode.code.model import Code, Symbol, Value
from semcode.data.cells.date_notation import DateOrder, check_order
from semcode.data.cells.name_columns import CellSettings
from semcode.data.cells.zones import zone_named
from semcode.data.database.connection import Connection, connect
from semcode.data.descriptions.derived_table import LoadContext
from semcode.data.descriptions.opening import open_tables
from semcode.data.formats.sources import Source
from semcode.data.relations import Coverage, Demand, Supply, Window
from semcode.data.rows.domain import DenseDomain, Domain
from semcode.data.rows.grid import Grid
from semcode.data.rows.partial_days import partly_covered
from semcode.data.rows.row_sets import RowSets
from semcode.data.rows.timeline import Timeline
from semcode.data.symbols.signal_pieces import from_pieces, refuse_if_shared
from semcode.data.symbols.signal_points import in_pieces
from semcode.data.symbols.supplies import Supplier, setting_supply
from semcode.data.tables.equivalence import is_symbol_read_alike, is_table_read_alike
from semcode.data.tables.provenance import locate_value
from semcode.data.tables.table import Table
from semcode.memo import Identity
from semcode.messages import Location, Message, Problems
from semcode.progress import stage

_ALL_TIME = Window()


class Dataset:
    """Making one reads only headers. Each column is checked when it is first needed."""

    def __init__(
        self,
        code: Code,
        sources: Iterable[Source],
        *,
        connection: Connection | None = None,
        timezone: str = "UTC",
        date_order: DateOrder | None = None,
        window: Window = _ALL_TIME,
        settings: Mapping[str, Value] = MappingProxyType({}),
        unapplied: Sequence[Symbol] = (),
    ) -> None:
        zone_named(timezone)
        check_order(date_order)
        self.code, self.calendar, self.window = code, Calendar(code), window
        self.connection = connection or connect()
        self._settings, self._set_in = settings, code
        self._notes: list[Message] = []
        self._withheld: str | None = None
        self.reading = CellSettings(
            code, self.calendar, timezone, _unapplied_values(code, unapplied), date_order
        )
        context = LoadContext(self.reading, self.connection, self._notes)
        with stage("Opening the data"):
            self._tables = open_tables(list(sources), unapplied, context)
        self._by_symbol = {
            symbol.key: [table for table in self._tables if symbol in table.symbols]
            for one in self._tables
            for symbol in one.symbols
        }
        self.origins = tuple(context.origins)
        self._rows = RowSets(code, self._tables, Demand(), window, self.connection, self._notes)
        self._supplies: dict[tuple[str, Value | None], tuple[Supply, ...]] = {}
        self.origin = object()
        """Datasets with one origin have the same rows, and differ only in their settings."""

    def with_settings(self, settings: Mapping[str, Value], code: Code | None = None) -> Dataset:
        """This data under the settings of some version. What one of the two reads, the other need not."""
        other = copy(self)
        other._settings, other._set_in = settings, code or self.code
        return other

    def for_demand(self, demand: Demand) -> Dataset:
        """This data with the rows that suit some targets. The tables are not read again."""
        other = copy(self)
        other._rows = RowSets(self.code, self._tables, demand, self.window, self.connection, self._notes)
        other._supplies, other.origin = {}, object()
        return other

    def serves(self, other: Dataset, settings: Mapping[str, Value]) -> bool:
        """Whether the other's version, with these settings, would find the same rows and values here."""
        ours, theirs = self.code, other.code
        return (
            (ours.timezone, ours.indices) == (theirs.timezone, theirs.indices)
            and all(is_symbol_read_alike(theirs.symbols[key], ours) for key in settings)
            and len(self._tables) == len(other._tables)
            and all(
                is_table_read_alike(a, b, ours, theirs)
                for a, b in zip(self._tables, other._tables, strict=True)
            )
        )

    @property
    def notes(self) -> tuple[Message, ...]:
        """What was ignored or dropped, so far."""
        return tuple(dict.fromkeys(self._notes))

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(self._tables)

    @property
    def set_symbols(self) -> tuple[Symbol, ...]:
        return tuple(self._set_in.symbols[key] for key in self._settings)

    @property
    def settings(self) -> Mapping[str, Value]:
        return self._settings

    @property
    def headers_key(self) -> Hashable:
        """Equal for datasets with the same tables and settings, whatever rows they have."""
        return Identity(self._tables), tuple(self._settings.items()), self._withheld

    def without(self, symbol: Symbol) -> Dataset:
        """The same rows, as if no table had a column for the symbol."""
        other = copy(self)
        other._withheld = symbol.key
        other._supplies = {key: held for key, held in self._supplies.items() if key != self._slot(symbol)}
        return other

    def is_supplied(self, symbol: Symbol) -> bool:
        return symbol.key in self._settings or bool(self._giving(symbol))

    def sources_of(self, symbol: Symbol) -> tuple[str, ...]:
        if symbol.key in self._settings:
            return (f"the setting of {symbol.name}",)
        return tuple(str(Location(table.name)) for table in self._giving(symbol))

    def cell_of(self, symbol: Symbol, at: Mapping[str, Value]) -> Location | None:
        """Where the tables give a symbol on one row."""
        return locate_value(self._declared(symbol), at, self._giving(symbol), self._timeline)

    def supplies(self, symbol: Symbol) -> tuple[Supply, ...]:
        """The symbol's values: for each row, the first that is not blank. No default is applied."""
        if self._slot(symbol) not in self._supplies:
            self.prepare([symbol])
        return self._supplies[self._slot(symbol)]

    def prepare(self, symbols: Iterable[Symbol]) -> None:
        """Checks many symbols with a scan of each table, and refuses with all their problems at once."""
        wanted = [self._declared(symbol) for symbol in symbols if self._slot(symbol) not in self._supplies]
        problems = Problems()
        for table in self._tables:
            with problems.gathering():
                if given := [symbol for symbol in wanted if table in self._giving(symbol)]:
                    table.check(given)
        for symbol in dict.fromkeys(wanted):
            with problems.gathering():
                self._supplies[self._slot(symbol)] = self._gather(symbol)
        problems.refuse_if_any()

    def domain(self, indices: Iterable[str]) -> Domain:
        """The rows that a run shows."""
        return self._rows.shown(indices)

    def covered(self, indices: Iterable[str], coverage: Coverage) -> Domain:
        """The rows that a calculation runs through."""
        return self._rows.covered(indices, coverage)

    def keys_giving(self, symbol: Symbol) -> list[tuple[str, ...]]:
        """The indices of each table that gives a symbol."""
        return [table.keys for table in self._giving(symbol)]

    def keys_having(self, index: str) -> list[tuple[str, ...]]:
        """The indices of each table that has this one."""
        return [table.keys for table in self._tables if index in table.keys]

    def largest_index(self) -> str | None:
        """The named index that is a key of the most rows, and so the one to divide the work by."""
        return self._rows.largest_index()

    @property
    def grid(self) -> Grid:
        return self._timeline.grid

    def span(self) -> Window | None:
        """From the first of the data's periods, days and instants to the end of the last."""
        return self._timeline.span

    def reach(self) -> Window | None:
        """All the time that a calculation may come to."""
        return self._timeline.reach

    def partly_covered(self, indices: Iterable[str], coverage: Coverage, longer: str) -> tuple[Message, ...]:
        """A note of the members of `longer` that lack some of their periods, if there are any."""
        domain = self.covered(indices, coverage)
        return partly_covered(domain, longer) if isinstance(domain, DenseDomain) else ()

    @property
    def _timeline(self) -> Timeline:
        return self._rows.timeline

    def _slot(self, symbol: Symbol) -> tuple[str, Value | None]:
        return symbol.key, self._settings.get(symbol.key)

    def _declared(self, symbol: Symbol) -> Symbol:
        return self.code.symbols.get(symbol.key, symbol)

    def _giving(self, symbol: Symbol) -> list[Table]:
        if symbol.key in self._settings or symbol.key == self._withheld:
            return []
        return self._by_symbol.get(symbol.key, [])

    def _gather(self, symbol: Symbol) -> tuple[Supply, ...]:
        is_signal, tables = self.code.is_signal(symbol), self._giving(symbol)
        pieced = [table for table in tables if is_signal and table.raw.is_in_pieces]
        if symbol.key in self._settings:
            supplies: tuple[Supply, ...] = (
                setting_supply(symbol, self._settings[symbol.key], self._timeline),
            )
        else:
            plain = [table for table in tables if table not in pieced]
            supplies = Supplier(symbol, plain, self._timeline, self._notes).supplies()
        if is_signal:
            supplies = tuple(in_pieces(symbol, supply, self._timeline) for supply in supplies)
        if not pieced:
            return supplies
        pieces = from_pieces(symbol, pieced, self._timeline, self._notes)
        for supply in supplies:
            refuse_if_shared(symbol, pieces, supply, self._timeline)
        return (pieces, *supplies)


def _unapplied_values(code: Code, unapplied: Sequence[Symbol]) -> dict[str, frozenset[str]]:
    values: dict[str, frozenset[str]] = {}
    for symbol in unapplied:
        if (declared := code.symbols.get(symbol.key)) and declared.type.values:
            new = frozenset(symbol.type.values) - set(declared.type.values)
            values[symbol.key] = values.get(symbol.key, frozenset()) | new
    return values
