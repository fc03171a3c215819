"""Results go to standard output or to a file; everything else goes to standard error."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from semcode.api.calls.call_errors import wrong_call
from semcode.cli.options import Style
from semcode.data.database.sql_log import transcript
from semcode.messages import Message, counted
from semcode.paths import expand_home
from semcode.render.atomic_files import check_place, whole_file
from semcode.render.escaping import printable

if TYPE_CHECKING:
    from semcode import Result

_COLOURS = {"error": "red", "warning": "yellow", "note": None}
_DOCUMENTS = {".xlsx": "a workbook", ".html": "a report"}


@dataclass(frozen=True)
class Destination:
    """Where a result is to go. Make it first, so that a wrong one is refused before any work is done."""

    style: Style | None
    out: Path | None
    formats: tuple[str, ...] = ()
    """Those that a file may have, if not the usual ones."""
    data: Sequence[Path] | None = None

    def __post_init__(self) -> None:
        from semcode.api.calculating.result import format_of
        from semcode.render.results.writers import WRITERS

        if self.out is not None:
            format_of(self.out, self.style, self.formats or WRITERS)
            check_place(expand_home(self.out))
            if _is_data_file(self.out, self.data or ()):
                raise wrong_call(
                    f"{self.out} is part of the data, and would be lost", "Give --out another name."
                )

    @property
    def is_table(self) -> bool:
        return self.out is None and self.style in (None, Style.TABLE)

    def deliver(self, result: Result) -> None:
        try:
            self._write(result)
            sys.stdout.flush()
        finally:
            # Last, so that a long table does not push them off the screen.
            print_messages(result.notes)

    def _write(self, result: Result) -> None:
        if self.out is not None:
            result.write(self.out, format=self.style)
            what = _DOCUMENTS.get(self.out.suffix.lower()) or counted(len(result), "row")
            print_note("written", f"wrote {what} to {self.out}")
        elif self.is_table:
            print(result)
        else:
            result.write(sys.stdout.buffer, format=self.style)


def _is_data_file(file: Path, data: Sequence[Path]) -> bool:
    place = expand_home(file).resolve()
    among = any(expand_home(path).resolve() in (place, place.parent) for path in data)
    return among and place.exists() and place.suffix.lower() != ".html"


@contextmanager
def show_sql_if(is_wanted: bool) -> Iterator[None]:
    """Prints the statements run within it, even if the run is then refused."""
    with transcript() if is_wanted else nullcontext(list[str]()) as statements:
        try:
            yield
        finally:
            for statement in statements:
                typer.echo(f"{printable(statement)};\n", err=True)


def write_text(out: Path, text: str) -> None:
    with whole_file(expand_home(out)) as file:
        file.write(text.encode())
    print_note("written", f"wrote {out}")


def print_note(code: str, text: str) -> None:
    print_messages([Message(code, text, severity="note")])


def print_messages(messages: Iterable[Message]) -> None:
    for message in messages:
        typer.echo(format_message(message), err=True)


def format_message(message: Message, label: str = "") -> str:
    first, newline, rest = printable(str(message)).partition("\n")
    colour = _COLOURS[message.severity]
    return (typer.style(first, fg=colour) if colour else first) + label + newline + rest
