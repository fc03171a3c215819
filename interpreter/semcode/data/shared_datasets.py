"""One set of data for several versions of a Code. Those that would read it alike read it once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from semcode.code.model import Value
from semcode.code.versions import Version
from semcode.data.cells.date_notation import DateOrder
from semcode.data.database.connection import connect
from semcode.data.dataset import Dataset
from semcode.data.formats.sources import Source
from semcode.data.relations import Demand, Window

Settings = Mapping[str, Value]


class SharedDatasets:
    def __init__(
        self, sources: Sequence[Source], timezone: str, date_order: DateOrder | None, window: Window
    ) -> None:
        self.sources, self.timezone, self.date_order, self.window = sources, timezone, date_order, window
        self._connection = connect()
        self._opened: list[tuple[object, Dataset]] = []
        self._demand = Demand()

    def narrow(self, demand: Demand) -> None:
        """From now on, the data is given with the rows that suit these targets."""
        self._demand = demand
        self._opened = [(declared, dataset.for_demand(demand)) for declared, dataset in self._opened]

    def of(self, wanted: Sequence[tuple[Version, Settings]]) -> list[Dataset]:
        # The version with the most symbols is the likeliest to serve the others, so it is opened first.
        for version, _ in sorted(wanted, key=lambda pair: -len(pair[0].code.symbols)):
            self._own(version)
        return [self._shared(self._own(version), settings) for version, settings in wanted]

    def _own(self, version: Version) -> Dataset:
        code = version.code
        declared = (code.timezone, code.indices, code.symbols, version.unapplied)
        dataset = next((dataset for known, dataset in self._opened if known == declared), None)
        if dataset is None:
            dataset = Dataset(
                code,
                self.sources,
                connection=self._connection,
                timezone=self.timezone,
                date_order=self.date_order,
                window=self.window,
                unapplied=version.unapplied,
            ).for_demand(self._demand)
            self._opened.append((declared, dataset))
        return dataset

    def _shared(self, own: Dataset, settings: Settings) -> Dataset:
        serving = (other for _, other in self._opened if other is own or other.serves(own, settings))
        return next(serving).with_settings(settings)
