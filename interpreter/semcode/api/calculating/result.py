"""What a calculation returns."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, BinaryIO

from semcode.api.calls.call_errors import wrong_call
from semcode.messages import Message, listed, refusal
from semcode.paths import expand_home
from semcode.progress import stage
from semcode.render.atomic_files import whole_file
from semcode.render.results.sheet import Sheet
from semcode.render.results.writers import WRITERS, Writer

if TYPE_CHECKING:
    import pandas
    import polars
    import pyarrow

_PREVIEW_ROWS = 20


class Result:
    """A table of exact values, sorted by its index columns. `print` shows it."""

    def __init__(
        self,
        sheet: Sheet,
        notes: Iterable[Message],
        writers: Mapping[str, Writer] = WRITERS,
    ) -> None:
        self._sheet, self._writers = sheet, writers
        self._notes = tuple(dict.fromkeys(notes))
        self._reading: Callable[[], AbstractContextManager[None]] = nullcontext
        """Entered to use the database, which a session shares among its results and threads."""

    @property
    def columns(self) -> tuple[str, ...]:
        return self._sheet.headings

    @property
    def notes(self) -> tuple[Message, ...]:
        """What a reader of these figures should know, such as the defaults used and the rows left out."""
        return self._notes

    def to_arrow(self) -> pyarrow.Table:
        with self._reading():
            return self._sheet.typed().read_all()

    def to_pandas(self) -> pandas.DataFrame:
        """Numbers are `decimal.Decimal` objects."""
        _optional("pandas")
        return self.to_arrow().to_pandas()

    def to_polars(self) -> polars.DataFrame:
        frame: polars.DataFrame = _optional("polars").from_arrow(self.to_arrow())
        return frame

    def write(self, file: str | os.PathLike[str] | BinaryIO, *, format: str | None = None) -> None:
        """Writes to a binary stream, or to a file that appears whole or not at all."""
        if isinstance(file, str | os.PathLike):
            path = expand_home(file)
            writer = self._writers[format_of(path, format, self._writers)]
            with self._reading(), stage(f"Writing {path.name}"), whole_file(path) as stream:
                writer(self._sheet, stream)
        else:
            # A stream of JSON goes on to another program, which wants the rows alone.
            writers = {**self._writers, "json": WRITERS["json"]}
            with self._reading():
                writers[format_of(None, format or "csv", writers)](self._sheet, file)

    def __len__(self) -> int:
        with self._reading():
            return self._sheet.size

    def __str__(self) -> str:
        from semcode.render.results.formats.terminal_table import table_text

        with self._reading():
            return table_text(self._sheet)

    def __repr__(self) -> str:
        from semcode.render.results.formats.terminal_table import table_text

        with self._reading():
            return "\n".join([table_text(self._sheet, _PREVIEW_ROWS), *map(str, self._notes)])


def format_of(path: Path | None, asked: str | None, known: Collection[str] = WRITERS) -> str:
    """The format that a file's ending stands for, or else the one asked for."""
    ending = path.suffix.lower().removeprefix(".") if path else ""
    endings = listed((f".{name}" for name in known), "or")
    if asked is not None and asked not in known:
        raise wrong_call(f"a file cannot have the format '{asked}'", f"Use {listed(known, 'or')}.")
    if asked is not None and ending in known and ending != asked:
        raise wrong_call(
            f"{path} ends in .{ending}, but the format asked for is {asked}", "Drop one of the two."
        )
    if asked is None and ending not in known:
        raise wrong_call(f"the ending of {path} is not that of a known format", f"End it with {endings}.")
    return asked or ending


def _optional(package: str) -> ModuleType:
    try:
        return import_module(package)
    except ImportError as error:
        raise refusal(
            "not-installed", f"{package} is not installed", mend=f"Run: pip install {package}"
        ) from error
