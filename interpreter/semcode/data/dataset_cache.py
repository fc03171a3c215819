"""Datasets that are kept from one request to the next, while their sources stay the same.

A dataset gains notes as its columns come to be read, and a request must have only the notes that it would
have had alone. So one that has gained any serves only requests that read just what that request read.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from semcode.data.database.connection import connect
from semcode.data.dataset import Dataset
from semcode.data.relations import Demand


@dataclass
class _Entry:
    key: object
    dataset: Dataset
    opening_notes: int
    last_use: tuple[object, int] | None = None
    """What the last request to succeed read, and how many notes it left."""
    narrowed: dict[Demand, Dataset] = field(default_factory=dict)

    @property
    def has_gained_notes(self) -> bool:
        return len(self.dataset.notes) > self.opening_notes

    def suits(self, reads: object) -> bool:
        return not self.has_gained_notes or self.last_use == (reads, len(self.dataset.notes))


class DatasetCache:
    def __init__(self) -> None:
        self.connection = connect()
        self.has_reused_notes = False
        """Whether this request was given notes that an earlier one brought about."""
        self._entries: list[_Entry] = []
        self._taken: list[tuple[_Entry, object]] = []

    def __len__(self) -> int:
        return sum(len(entry.narrowed) for entry in self._entries)

    def dataset(self, key: object, demand: Demand, reads: object, open_: Callable[[], Dataset]) -> Dataset:
        """`reads` is None where only the headers are wanted."""
        entry = next((e for e in self._entries if e.key == key and (reads is None or e.suits(reads))), None)
        if entry is None:
            dataset = open_()
            self._entries.append(entry := _Entry(key, dataset, len(dataset.notes)))
        if reads is not None:
            self.has_reused_notes |= entry.has_gained_notes
            self._taken.append((entry, reads))
        if demand not in entry.narrowed:
            entry.narrowed[demand] = entry.dataset.for_demand(demand)
        return entry.narrowed[demand]

    def start_request(self) -> None:
        self._taken, self.has_reused_notes = [], False

    def record_success(self) -> None:
        for entry, reads in self._taken:
            entry.last_use = reads, len(entry.dataset.notes)
