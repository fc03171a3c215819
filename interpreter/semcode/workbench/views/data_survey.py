"""What was read from each file of the data, what is wrong in it, and what a target still lacks."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from semcode.analysis.dependencies.necessity import Necessity
from semcode.api.calls.arguments import parse_files
from semcode.code.legal_english.declarations import format_value
from semcode.code.model import TIME
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.data.dataset import Dataset
from semcode.data.formats.sources import is_data, is_description
from semcode.data.tables.table import Table
from semcode.interrupts import Cancellation, cancellable, check_cancelled
from semcode.messages import Location, Message, Problems, Refusal, counted, listed
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.project import Project

_OF_THE_WHOLE = ("unused-description", "missing-pages")
"""Notes that are true only of all the files together."""


@dataclass(frozen=True)
class Question:
    version: str
    files: Mapping[str, str]
    data: tuple[Path, ...]
    target: str | None
    base: str
    """The version to go by while the draft cannot be read."""


@dataclass(frozen=True)
class FileReading:
    path: Path
    contents: tuple[str, ...]
    """A sentence for each table."""
    messages: tuple[Message, ...]


@dataclass(frozen=True)
class InputStatus:
    symbol: str
    name: str
    columns: str
    status: str
    is_lacking: bool
    is_required: bool


@dataclass(frozen=True)
class Survey:
    files: tuple[FileReading, ...]
    inputs: tuple[InputStatus, ...] | None
    """None where there is no target, or a fault stands in the way."""
    faults: tuple[Message, ...]
    """Those of no one file."""
    shortcuts: tuple[Message, ...]
    """Which calculated symbols the data could give, in place of their inputs."""

    @property
    def lacking(self) -> tuple[InputStatus, ...]:
        return tuple(one for one in self.inputs or () if one.is_lacking)


def survey_data(project: Project, question: Question, cancellation: Cancellation | None = None) -> Survey:
    """Refuses only if the saved rules cannot be read. Faults in the data are part of the answer."""
    with cancellable(cancellation or Cancellation()):
        version = _readable_version(project, question)
        readings = [_read_file(project, version, path) for path in _files_in(question.data)]
    try:
        inputs, messages = _input_statuses(project, question, version, cancellation)
    except Refusal as refused:
        inputs, messages = None, refused.messages
    known = {message for one in readings for message in one.messages}
    new = [m for m in messages if m not in known and (m.severity == "error" or m.code in _OF_THE_WHOLE)]
    files = [replace(one, messages=(*one.messages, *_located_in(one.path, new))) for one in readings]
    placed = {message for one in files for message in one.messages}
    faults = tuple(message for message in new if message not in placed)
    return Survey(tuple(files), inputs, faults, tuple(m for m in messages if m.code == "calculated"))


def input_form(project: Project, question: Question, cancellation: Cancellation | None = None) -> bytes:
    """A workbook for all of the target's inputs, since what is brought replaces the data now in use."""
    stream = io.BytesIO()
    project.session.inputs(
        question.version,
        target=question.target or (),
        data=(),
        files=question.files,
        cancellation=cancellation,
    ).write(stream, format="xlsx")
    return stream.getvalue()


def without_folders(message: Message) -> Message:
    """The author knows a file by its name, and not by the private folder in which it is kept."""
    if message.location is None:
        return message
    place = Path(message.location.file)
    if message.code == "described":
        how, by, description = message.text.partition(" by the description ")
        message = replace(message, text=f"{how}{by}{Path(description).name}")
    text, mend, *details = (
        words.replace(f"{place.parent}{os.sep}", "") if place.is_absolute() else words
        for words in (message.text, message.mend or "", *message.details)
    )
    return replace(message, text=text, mend=mend or None, details=tuple(details))


def place_of(location: Location) -> str:
    """A text file's column is left out: it counts characters, and would be taken for a table's."""
    name = Path(location.file).name
    if location.cell:
        return f"{name}, cell {location.cell}"
    return f"{name}, line {location.line}" if location.line else name


def _readable_version(project: Project, question: Question) -> Version:
    try:
        with parse_files(question.files, project.root).applied():
            return Workspace(project.root).version(question.version)
    except Refusal:
        return base_version(project, question.base)


def _files_in(data: Sequence[Path]) -> list[Path]:
    found = [file for path in data for file in (sorted(path.glob("[!.~]*")) if path.is_dir() else [path])]
    return [file for file in found if is_data(file) or is_description(file)]


def _located_in(path: Path, messages: Iterable[Message]) -> list[Message]:
    """A sheet goes by a name such as `book.xlsx[Sheet]`."""
    return [m for m in messages if m.location and f"{m.location.file}[".startswith(f"{path}[")]


def _read_file(project: Project, version: Version, path: Path) -> FileReading:
    """Each is read alone, so that a fault in one does not hide what is in the others."""
    check_cancelled()
    if is_description(path):
        return FileReading(path, ("A description of how to read other files.",), ())
    problems, contents, notes = Problems(), [], []
    with problems.gathering():
        dataset = Dataset(
            version.code,
            [path],
            timezone=project.timezone,
            date_order=project.date_order,
            unapplied=version.unapplied,
        )
        for table in dataset.tables:
            with problems.gathering():
                table.check(table.symbols)
                contents.append(_contents(table, path, dataset))
        notes = [note for note in dataset.notes if note.code not in _OF_THE_WHOLE]
    return FileReading(path, tuple(contents), tuple(_located_in(path, [*problems.messages, *notes])))


def _contents(table: Table, path: Path, dataset: Dataset) -> str:
    sheet = table.name.removeprefix(str(path)).strip("[]")
    parts = [counted(table.size, "row")]
    if table.symbols:
        parts.append(f"of {listed(dict.fromkeys(symbol.name for symbol in table.symbols))}")
    if table.keys:
        parts.append(f"by {listed(dataset.code.indices[key].title for key in table.keys)}")
    if span := table.span:
        start, end = (format_value(at, TIME) for at in (span.start, span.end))
        parts[-1] += f", from {start} to {end}"
    return f"{sheet}{': ' if sheet else ''}{' '.join(parts)}."


def _input_statuses(
    project: Project, question: Question, version: Version, cancellation: Cancellation | None
) -> tuple[tuple[InputStatus, ...] | None, tuple[Message, ...]]:
    if question.target is None:
        return None, ()
    found = project.session.inputs(
        question.version,
        target=question.target,
        data=question.data,
        files=question.files,
        cancellation=cancellation,
    )
    return tuple(_input_status(row, version) for row in found.to_arrow().to_pylist()), found.notes


def _input_status(row: Mapping[str, str | None], version: Version) -> InputStatus:
    heading, need = row["symbol"] or "", row["need"]
    symbol = version.code.symbols.get(heading) or next(iter(version.code.named(heading)), None)
    is_needed = need in (Necessity.REQUIRED, Necessity.CONDITIONAL)
    status = row.get("status") or ("missing" if is_needed else "not given")
    return InputStatus(
        heading,
        symbol.title if symbol else "",
        row["indices"] or "",
        status,
        is_lacking=is_needed and status != "given",
        is_required=need == Necessity.REQUIRED,
    )
