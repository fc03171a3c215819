"""The units, divided into batches that are calculated one at a time, and the rows that each batch has."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from semcode.code.model import Code, Sort
from semcode.data.database.connection import Connection
from semcode.data.relations import key_column
from semcode.data.rows.domain import DenseDomain, Domain, SparseDomain, members_of
from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import (
    Column,
    Selection,
    all_known,
    concatenated,
    counts,
    is_known,
)
from semcode.evaluate.engine.arrays.indexes import Groups
from semcode.evaluate.engine.storage import Field, Names, Scan, Storage

_T = TypeVar("_T")


class Memo(dict[Hashable, Any]):
    """What has been worked out, by what it was worked out from."""

    def once(self, key: Hashable, make: Callable[[], _T]) -> _T:
        found: _T | None = self.get(key)
        return self.setdefault(key, make()) if found is None else found


@dataclass(eq=False)
class Rows:
    """Some rows, with a column for each index. No two have the same keys."""

    size: int
    keys: Mapping[str, Column]

    @cached_property
    def _groups(self) -> Groups:
        return Groups([column.values for column in self.keys.values()], self.size)

    def find(self, keys: Mapping[str, Column], memo: Memo) -> Selection:
        """The row that has each row of some keys."""
        wanted = tuple(keys[index] for index in self.keys)
        if wanted and wanted == tuple(self.keys.values()):
            return Selection(None)
        return memo.once((self, wanted), lambda: self._found(wanted))

    def _found(self, keys: Sequence[Column]) -> Selection:
        pairs = zip(keys, self.keys.values(), strict=True)
        if keys and all(np.array_equal(wanted.values, own.values) for wanted, own in pairs):
            return Selection(None, all_known(keys))
        return self._groups.find_row(keys)

    def taken(self, selection: Selection) -> Rows:
        if selection.rows is None:
            return self
        return Rows(len(selection.rows), {index: selection.take_once(c) for index, c in self.keys.items()})


def key_field(index: str, code: Code) -> Field:
    return Field("{row}." + key_column(index), code.indices[index].type.sort)


class Market:
    """What all the batches share. DuckDB, and everything that reads from it, is used under the lock."""

    def __init__(
        self, connection: Connection, index: str | None, units: Sequence[str], batch_size: int
    ) -> None:
        self.index, self.units, self.batch_size = index, len(units), batch_size
        self.count = max(1, -(-len(units) // batch_size))
        self.lock, self.names = threading.RLock(), Names()
        self.barrier = threading.RLock()
        """Held while a sum over all the units is found, so that it is found only once."""
        self.names.codes(sorted(units))
        owner = Field("{row}." + key_column(index), Sort.NAME) if index and self.count > 1 else None
        self.storage = Storage(connection, self.names, owner, batch_size)
        weakref.finalize(self, self.storage.close)
        self._scans: dict[tuple[str, tuple[Field, ...]], Scan] = {}
        self.whole = Batch(self, None)

    def batch(self, number: int) -> Batch:
        return Batch(self, number) if self.count > 1 else self.whole

    def batches(self) -> Iterator[Batch]:
        """Each in turn. What was worked out for one is forgotten before the next."""
        for batch in map(self.batch, range(self.count)):
            try:
                yield batch
            finally:
                batch.release()

    def scan(self, relation: str, fields: tuple[Field, ...]) -> Scan:
        if (relation, fields) not in self._scans:
            with self.lock:
                self._scans[relation, fields] = self.storage.scan(relation, fields)
        return self._scans[relation, fields]

    def codes(self, texts: Sequence[str]) -> Integers:
        with self.lock:
            return self.names.codes(texts)


class TimeSlices(Market):
    """The same data, divided by a period and not by unit. A range over that period takes it all at once."""

    def __init__(self, market: Market, connection: Connection, index: str, length: int) -> None:
        super().__init__(connection, index, (), length)
        self.lock, self.names, self.barrier = market.lock, market.names, market.barrier
        self.storage = Storage(connection, self.names, Field("{row}." + key_column(index), Sort.TIME), length)
        weakref.finalize(self, self.storage.close)

    def batch(self, number: int) -> Batch:
        return Batch(self, number)


@dataclass(eq=False)
class Batch:
    """Some of the units; or with no number, the whole market, which also has whatever belongs to no unit."""

    market: Market
    number: int | None
    memo: Memo = field(default_factory=Memo)

    def release(self) -> None:
        if self.number is not None:
            self.memo.clear()

    def holding(self, keys: Mapping[str, Column]) -> Batch:
        """This batch, unless some keys are of other units: a look-up of those needs the whole market."""
        owner = keys.get(self.market.index or "")
        if self.number is None or owner is None:
            return self.market.whole
        return self if self.memo.once(("holds", owner), lambda: self._has_all(owner)) else self.market.whole

    def _has_all(self, owner: Column) -> bool:
        units = (
            owner.values if len(is_known(owner)) == 1 or len(owner.values) == 1 else owner.values[owner.known]
        )
        return not len(units) or {
            units.min() // self.market.batch_size,
            units.max() // self.market.batch_size,
        } == {self.number}

    def read(self, relation: str, fields: Sequence[Field]) -> tuple[int, list[Column]]:
        """This batch's rows of a relation, always in the same order for the same fields."""
        scan = self.market.scan(relation, tuple(fields))
        size, columns = self.memo.once(scan, lambda: self._columns(scan))
        return size, [columns[one] for one in fields]

    def _columns(self, scan: Scan) -> tuple[int, dict[Field, Column]]:
        lines = self.market.storage.read(scan, self.number)
        arrays = iter(lines)
        return len(lines[0]), {
            one: one.column([next(arrays) for _ in one.expressions]) for one in scan.fields
        }

    def table(
        self, relation: str, keys: Sequence[str], code: Code, *values: Field
    ) -> tuple[Rows, list[Column]]:
        """The rows of a relation, and some values on them."""
        size, columns = self.read(relation, [*(key_field(key, code) for key in keys), *values])
        own = dict(zip(keys, columns, strict=False))
        return self.memo.once((*own.items(), size), lambda: Rows(size, own)), columns[len(keys) :]

    def rows(self, domain: Domain) -> Rows:
        """In order of their keys."""
        if isinstance(domain, SparseDomain):
            return self.memo.once(domain, lambda: self._sparse(domain))
        return self.memo.once(domain, lambda: self._dense(domain))

    def _sparse(self, domain: SparseDomain) -> Rows:
        parts = [self.table(part, domain.indices, domain.timeline.code)[0] for part in domain.parts]
        if not parts:
            return Rows(0, {index: Column(np.zeros(0, np.int64)) for index in domain.indices})
        keys = {i: concatenated([(part.keys[i], part.size) for part in parts]) for i in domain.indices}
        rows = parts[0] if len(parts) == 1 else Rows(sum(part.size for part in parts), keys)
        groups = Groups([column.values for column in rows.keys.values()], rows.size)
        return rows if groups.order.rows is None and len(groups) == rows.size else rows.taken(groups.firsts)

    def _dense(self, domain: DenseDomain) -> Rows:
        market = self.market
        owners, codes = market.whole.memo.once(("owners", domain), lambda: self._owners(domain))
        chosen = np.arange(len(owners))
        if self.number is not None and market.index in codes:
            chosen = np.flatnonzero(codes[market.index] // market.batch_size == self.number)
        starts = domain.starts([owners[n] for n in chosen])
        each, times = np.repeat(chosen, [len(own) for own in starts]), np.concatenate([chosen[:0], *starts])
        keys = {name: own[each] for name, own in codes.items()}
        grid = domain.timeline.grid
        keys |= {
            name: times if name == domain.clock else grid.containing(name, times) for name in domain.dated
        }
        size = len(each)
        if self.number is not None and market.index in domain.dated:
            within = np.flatnonzero(keys[market.index] // market.batch_size == self.number)
            keys, size = {name: values[within] for name, values in keys.items()}, len(within)
        for index in domain.listed:
            members = market.codes(index.values) if index.values else np.array(members_of(index))
            keys = {name: np.repeat(values, len(members)) for name, values in keys.items()}
            keys[index.name], size = np.tile(members, size), size * len(members)
        counted = {index.name for index in domain.listed if not index.values}
        return Rows(
            size, {i: counts(keys[i], None, 0) if i in counted else Column(keys[i]) for i in domain.indices}
        )

    def _owners(self, domain: DenseDomain) -> tuple[list[tuple[str, ...]], dict[str, Integers]]:
        owners = list(domain.times)
        return owners, {
            name: self.market.codes([one[n] for one in owners]) for n, name in enumerate(domain.named)
        }
