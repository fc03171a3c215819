"""Rows in groups, each of which is reduced to one value."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from semcode.data.rows.spans import Integers
from semcode.evaluate.engine.arrays.columns import Array, Mask, spread


@dataclass(frozen=True)
class Runs:
    """Each group's rows are together."""

    starts: Integers
    size: int
    present = None

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def longest(self) -> int:
        return int(np.diff(self.starts, append=self.size).max(initial=1))

    def reduced(self, operation: np.ufunc, values: Array) -> Array:
        return operation.reduceat(spread(values, self.size), self.starts)


@dataclass(frozen=True)
class Layers:
    """The first row of every group, then the second, and so on. For many small groups this is far quicker."""

    longest: int
    size: int
    present: Mask | None
    """False on the rows that only pad a group out."""

    def __len__(self) -> int:
        return self.size // self.longest

    def reduced(self, operation: np.ufunc, values: Array) -> Array:
        found: Array = operation.reduce(spread(values, self.size).reshape(self.longest, -1), axis=0)
        return found


Segments = Runs | Layers
