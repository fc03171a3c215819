"""One set of data for several versions of a Code. Those that would read it alike read it once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from semcode.code.model import Value
from semcode.code.versions import Version
from semcode.data.cells.date_notation import DateOrder
from semcode.data.dataset import Dataset
from semcode.data.dataset_cache import DatasetCache
from semcode.data.descriptions.lookup import description_contents
from semcode.data.formats.sources import Source
from semcode.data.relations import Demand, Window

Settings = Mapping[str, Value]


class SharedDatasets:
    def __init__(
        self,
        sources: Sequence[Source],
        timezone: str,
        date_order: DateOrder | None,
        window: Window,
        cache: DatasetCache,
    ) -> None:
        self.sources, self.timezone, self.date_order, self.window = sources, timezone, date_order, window
        self._cache = cache
        self._opened: list[tuple[object, Version, object, Dataset]] = []
        self._demand = Demand()
        self._reads: object = None

    def narrow(self, demand: Demand, reads: object) -> None:
        """From now on, the data has the rows that suit these targets. `reads` is as for `DatasetCache`."""
        self._demand, self._reads = demand, (demand, reads)
        self._opened = [
            (one, version, key, self._cached(version, key)) for one, version, key, _ in self._opened
        ]

    def of(self, wanted: Sequence[tuple[Version, Settings]]) -> list[Dataset]:
        # The version with the most symbols is the likeliest to serve the others, so it is opened first.
        for version, _ in sorted(wanted, key=lambda pair: -len(pair[0].code.symbols)):
            self._own(version)
        return [self._shared(version, settings) for version, settings in wanted]

    def _own(self, version: Version) -> Dataset:
        code = version.code
        declared = (code.declarations, [symbol.declaration for symbol in version.unapplied])
        dataset = next((dataset for known, *_, dataset in self._opened if known == declared), None)
        if dataset is None:
            descriptions = description_contents(code, self.sources).key
            key = (declared, code.name, descriptions, self.timezone, self.date_order, self.window)
            self._opened.append((declared, version, key, dataset := self._cached(version, key)))
        return dataset

    def _cached(self, version: Version, key: object) -> Dataset:
        return self._cache.dataset(key, self._demand, self._reads, partial(self._open, version))

    def _open(self, version: Version) -> Dataset:
        return Dataset(
            version.code,
            self.sources,
            connection=self._cache.connection,
            timezone=self.timezone,
            date_order=self.date_order,
            window=self.window,
            unapplied=version.unapplied,
        )

    def _shared(self, version: Version, settings: Settings) -> Dataset:
        own = self._own(version)
        serving = (other for *_, other in self._opened if other is own or other.serves(own, settings))
        return next(serving).with_settings(settings, version.code)
