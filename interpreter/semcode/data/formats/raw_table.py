"""A table as a reader found it, before anything is known of what its cells mean."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from semcode.data.cells.date_notation import DateOrder
from semcode.data.database.connection import Connection, constants, store
from semcode.data.formats.origins import Origin
from semcode.messages import Location, Message, Refusal, refusal


class Flaw(NamedTuple):
    """Why a cell has no value that can be trusted, though it is not blank."""

    code: str
    text: str
    mend: str


class RawTable(ABC):
    """Each format has a subclass. Making one reads no more than its header."""

    name: str
    header: tuple[str, ...]
    origin: Origin | None = None
    dataset: str | None = None
    """What the file calls its own contents, if it does."""
    timezone: str | None = None
    date_order: DateOrder | None = None
    """These two, where the table states them, take the place of the run's."""
    marks_end = False
    """Whether its periods are given by the times that they end."""
    is_file = False
    is_stored = True
    """False where `load` gives a view, so that each query reads the file again."""
    decimal_mark: str | None = None
    """The decimal mark of numbers held as text, where it is stated."""
    decimal_mark_reason = "other cells have"
    """What a message says before it names the decimal mark."""
    presumes_point = True
    """Whether 1.234 has a decimal point if nothing in the table says otherwise."""
    scales_percentages = False
    """Whether a cell that shows 9% may hold 0.09."""
    is_in_pieces = False
    """Whether its rows go in pairs: the start and the end of a straight piece of signal."""
    notes: Sequence[Message] = ()
    """What the reader assumed or ignored."""

    def with_header(self, is_known: Callable[[str], bool]) -> RawTable:
        """The table with the row of most known names as its header, where titles may come first."""
        return self

    @abstractmethod
    def load(self, connection: Connection) -> str:
        """A relation with `record`, which counts rows from 0, and the cells as `c0`, `c1`, and so on.

        Columns go by position because DuckDB would not tell apart names that differ only in case.
        """

    def load_typed(
        self, connection: Connection, numbers: Collection[int], times: Collection[int]
    ) -> str | None:
        """As `load`, but a view in which some of these columns are no longer text, if that is faster."""
        return None

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        """A column's flawed cells, by record. They are refused only if the column is needed."""
        return {}

    def locate(self, record: int, position: int) -> Location:
        return Location(self.name, record + 1, position + 1)

    def locate_header(self, position: int) -> Location:
        return Location(self.name)

    def _load_text(self, connection: Connection, rows: Sequence[Sequence[str]]) -> str:
        cells = {name: ("VARCHAR", [row[n] or None for row in rows]) for n, name in enumerate(self.cells)}
        return store(connection, "text", constants({"record": ("BIGINT", range(len(rows))), **cells}))

    @property
    def cells(self) -> list[str]:
        return [f"c{position}" for position in range(len(self.header))]


def unreadable(name: str, cause: object, mend: str | None = None) -> Refusal:
    reason = str(getattr(cause, "strerror", None) or cause).strip().partition("\n")[0]
    return refusal("unreadable-data", f"this cannot be read: {reason}", Location(name), mend)


def cut_off(place: Location) -> Refusal:
    return refusal("cut-off-data", "this file is cut off", place, "Save or download it again.")
