"""What a session keeps of one set of data: its checked tables, and the values calculated from them."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from semcode.data.dataset_cache import DatasetCache
from semcode.evaluate.engine.engine import Engine

_MOST_BYTES = 200_000_000
_MOST_DATASETS = 24
_MOST_RELATIONS = 1000
_MOST_USES = 2000
_RESULT_TABLE = r"(data_result_|result|reference)\d+"


class KeptData:
    def __init__(self, stamp: object) -> None:
        self.stamp, self.datasets = stamp, DatasetCache()
        self.engine = Engine(self.datasets.connection)
        self.unused_tables: list[str] = []
        """Those of results that are gone. Any thread may add to it, and the next use drops them."""
        self._lock = threading.RLock()
        self._result_tables: set[str] = set()
        self._relations = self._uses = 0

    @property
    def is_full(self) -> bool:
        """A dataset's tables cannot be dropped one by one, so in the end the whole database is let go."""
        return (
            len(self.datasets) > _MOST_DATASETS
            or self._relations > _MOST_RELATIONS
            or self._uses > _MOST_USES
        )

    @contextmanager
    def in_use(self, tables: list[str]) -> Iterator[None]:
        """Has the database to itself, and adds the tables of results that are made meanwhile to `tables`."""
        with self._lock:
            self._drop_unused()
            try:
                yield
            finally:
                self._uses += 1
                self.engine.forget(_MOST_BYTES)
                tables += self._new_result_tables()

    def _drop_unused(self) -> None:
        while self.unused_tables:
            name = self.unused_tables.pop()
            self.datasets.connection.execute(f"DROP TABLE IF EXISTS {name}")
            self._result_tables.discard(name)

    def _new_result_tables(self) -> set[str]:
        listing = f"SELECT table_name, table_name SIMILAR TO '{_RESULT_TABLE}' FROM duckdb_tables()"
        found = self.datasets.connection.execute(listing).fetchall()
        new = {name for name, is_result in found if is_result} - self._result_tables
        self._result_tables |= new
        self._relations = len(found) - len(self._result_tables)
        return new
