"""What the data package hands to the evaluators: relations in DuckDB, and facts about them.

In every relation a time is a BIGINT of microseconds since 1970 in UTC (a calendar member is its
start), a name is a VARCHAR, a truth is a BOOLEAN, and a number is a whole count of 10^-scale:
BIGINT where it fits, else HUGEINT. Members of numbered and counted indices are BIGINT.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction

from semcode.code.calendar import DAY, FOREVER


def key_column(index: str) -> str:
    """The column that holds an index. DuckDB ignores letter case, so only lower case stands as itself."""
    return "_" + "".join(c if c.isascii() and c.islower() else f"_{ord(c):x}_" for c in index)


def quoted(text: str) -> str:
    """Text as an SQL literal."""
    return " || chr(0) || ".join("'" + part.replace("'", "''") + "'" for part in text.split("\0"))


@dataclass(frozen=True)
class Supply:
    """Values of one symbol. `relation` has at most one row for each key; a blank is NULL.

    `keys` are the symbol's own indices, or fewer, or longer calendar indices in their place.
    For a signal they leave out its time, and there is instead a row for each straight piece, from
    time `t0` up to `t1`, with values from `v0` to `v1`. Pieces do not overlap, and may leave gaps.
    """

    relation: str
    """A table or view."""
    keys: tuple[str, ...]
    column: str
    """SQL for the value, in which `{row}` stands for the relation's alias."""
    scale: int = 0
    bound: Fraction = Fraction(0)
    """No number here is further from zero."""
    has_blanks: bool = True
    points: Supply | None = None
    """For a signal given at instants, its values there, from which `relation` makes the pieces."""


@dataclass(frozen=True)
class Window:
    """The time that a run is asked about, from `start` up to but not including `end`."""

    start: int = -FOREVER
    end: int = FOREVER


@dataclass(frozen=True)
class Inputs:
    """What a calculation reads of the data."""

    symbols: frozenset[str] = frozenset()
    """The keys of the symbols that the tables give."""
    bounding: frozenset[str] = frozenset()
    """Those of them without which it may have no value. Its periods end where their rows do."""
    ranged: frozenset[str] = frozenset()
    """The indices whose members it takes from the data: units, bands and events."""

    def __or__(self, other: Inputs) -> Inputs:
        return Inputs(
            self.symbols | other.symbols, self.bounding | other.bounding, self.ranged | other.ranged
        )


NO_INPUTS = Inputs()


class Use(Enum):
    """What periods are wanted for. It decides what is made of gaps, and of inputs that hold at all times."""

    ALL = auto()  # `for h`: those with rows, or else from the first event to the last
    WITHIN = auto()  # `for h in d`: those with rows, or else all of them
    CARRIED = (
        auto()
    )  # a carried value, and `given(X[h-1])`: from the first row to the last, or else all of them
    ELAPSED = auto()  # spells, and `given` of what is carried: the same, but none before the first event


@dataclass(frozen=True)
class Coverage:
    """The rows that some inputs cover. With no inputs, it is every row that a calculation may come to."""

    inputs: Inputs = NO_INPUTS
    use: Use | None = None
    over_owners: bool = False
    """Whether the units are ranged over, so that one without rows is no member."""


EVERY_ROW = Coverage()


@dataclass(frozen=True)
class Demand:
    """What the targets of a run ask of the data. Without `inputs`, they may read any table."""

    inputs: Inputs | None = None
    indices: tuple[str, ...] = ()
    """Those of the rows to be shown."""
    margin: int = DAY
    """How far before and after the data they may look."""
    is_example: bool = False
    """In a worked example, what holds at all times is taken on the example's own rows."""
