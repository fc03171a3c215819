"""The descriptions that a run may use, and the one that fits a table."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path

from semcode.cache import Contents
from semcode.code.loading.code_files import yaml_files
from semcode.code.loading.descriptions import FOLDER, Description, load_description
from semcode.code.model import Code
from semcode.code.yaml.source_text import read_source_text
from semcode.data.descriptions.derived_table import fold_heading
from semcode.data.formats.csv_file import CsvFile
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.data.formats.sources import Source, TextTable, is_description
from semcode.messages import Location, Message, Problems, Refusal, did_you_mean, listed, refusal

_LIBRARY, _BESIDE, _GIVEN = range(3)
_DESCRIPTION_KEY = re.compile(r"""^["']?(columns|across)["']? *:""", re.MULTILINE)


def library_files(code: Code) -> list[Path]:
    return yaml_files(code.folder / FOLDER) if code.folder else []


@dataclass(frozen=True)
class _Candidate:
    description: Description
    priority: int
    folder: Path | None = None
    """Where the files lie that it is for, if it is not for all."""


class DescriptionFinder:
    def __init__(
        self, code: Code, sources: Sequence[Source], is_known: Callable[[str], bool], problems: Problems
    ) -> None:
        self._candidates: list[_Candidate] = []
        for file, priority, folder in _description_files(code, sources):
            with problems.gathering():
                self._candidates.append(_Candidate(_load(file), priority, folder))
        read = {
            fold_heading(heading)
            for candidate in self._candidates
            for heading in candidate.description.headings
        }
        self._is_known = lambda heading: fold_heading(heading) in read or is_known(heading)
        self._used: list[_Candidate] = []
        self._seen: list[tuple[RawTable, Description | None]] = []

    def find(self, source: RawTable) -> tuple[RawTable, Description | None]:
        """The table under its header, and the description that fits it best."""
        table = source.with_header(self._is_known)
        ranked = []
        for candidate in self._candidates:
            if _applies_to(candidate, table):
                own = self._reopen(table, candidate.description)
                if rank := _rank(candidate, own):
                    ranked.append((rank, candidate, own))
        self._used += [candidate for _, candidate, _ in ranked]
        top = max((rank for rank, _, _ in ranked), default=None)
        best = [(own, candidate.description) for rank, candidate, own in ranked if rank == top]
        if len(best) > 1:
            text = f"{listed(str(each.location) for _, each in best)} fit this table equally well"
            mend = "Remove one, or say with `file:` which files each is for."
            raise refusal("ambiguous-description", text, Location(table.name), mend)
        self._seen.append(best[0] if best else (table, None))
        return self._seen[-1]

    def check_unused(self) -> Iterator[Message]:
        """Refuses an unused description that the user gave, and notes one that only lies beside the data."""
        plain = [table for table, description in self._seen if not description]
        for candidate in self._candidates:
            if candidate in self._used or candidate.priority == _LIBRARY:
                continue
            description, tables = candidate.description, plain or [table for table, _ in self._seen]
            nearest = min(tables, key=lambda table: len(missing_headings(description, table)), default=None)
            mend = (
                _mismatch_reason(description, nearest) if nearest else "Give the file that it describes too."
            )
            text = "this description fits none of the data"
            if candidate.priority == _GIVEN:
                raise refusal("unused-description", text, description.location, mend)
            if plain:
                yield Message("unused-description", text, description.location, mend=mend, severity="note")

    def open_as_encoded(self, path: Path) -> RawTable | None:
        """A CSV file in the encoding of a description that then fits it, if there is one."""
        for candidate in self._candidates:
            if encoding := candidate.description.encoding:
                with suppress(Refusal):
                    table = CsvFile(path, encoding, is_known=self._is_known)
                    if _applies_to(candidate, table) and _rank(candidate, table):
                        return table
        return None

    def _reopen(self, table: RawTable, description: Description) -> RawTable:
        if not isinstance(table, CsvFile) or not (description.encoding or description.decimal_mark):
            return table
        try:
            return CsvFile(Path(table.name), description.encoding, description.decimal_mark, self._is_known)
        except Refusal:
            if missing_headings(description, table):
                return table
            raise


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return False


def _description_files(code: Code, sources: Sequence[Source]) -> list[tuple[Path, int, Path | None]]:
    paths = [Path(source) for source in sources if isinstance(source, str | os.PathLike)]
    data = [path for path in paths if _exists(path) and not is_description(path)]
    folders = dict.fromkeys((path if path.is_dir() else path.parent).resolve() for path in data)
    are_examples = all(isinstance(source, TextTable) for source in sources)
    found: list[tuple[Path, int, Path | None]] = [
        *((file, _LIBRARY, None) for file in ([] if are_examples else library_files(code))),
        *((file, _BESIDE, at) for at in folders for file in yaml_files(at) if _looks_like_description(file)),
        *((file, _GIVEN, None) for file in paths if is_description(file)),
    ]
    return list({entry[0].resolve(): entry for entry in found}.values())


def description_contents(code: Code, sources: Sequence[Source]) -> Contents:
    """Every description that these sources may be read by."""
    return Contents.of(file.absolute() for file, _, _ in _description_files(code, sources))


def missing_headings(description: Description, table: RawTable) -> list[str]:
    header = set(map(fold_heading, table.header))
    return [heading for heading in description.headings if fold_heading(heading) not in header]


def _applies_to(candidate: _Candidate, table: RawTable) -> bool:
    if candidate.folder and not (table.is_file and Path(table.name).parent.resolve() == candidate.folder):
        return False
    return not candidate.description.files or _is_for_file(candidate.description, table)


def _rank(candidate: _Candidate, table: RawTable) -> tuple[int, bool, bool, int] | None:
    """The user's beats the library's; then one that names the file or dataset; then one that reads more."""
    description = candidate.description
    absent = missing_headings(description, table)
    is_named = fold_heading(table.dataset or "") in map(fold_heading, description.datasets)
    has_header = set(map(fold_heading, description.header)) in (set(), set(map(fold_heading, table.header)))
    if not (len(absent) < len(description.headings) if is_named else has_header and not absent):
        return None
    return (
        candidate.priority,
        bool(description.files),
        is_named,
        len(description.header or description.headings),
    )


def _is_for_file(description: Description, table: RawTable) -> bool:
    """A sheet goes by its own name, by its workbook's, or by both, as in `book.xlsx[Sheet]`."""
    name = Path(table.name).name
    file, _, sheet = name.removesuffix("]").partition("[") if name.endswith("]") else (name, "", "")
    names = [fold_heading(each) for each in (name, file, sheet) if each]
    patterns = [fold_heading(pattern).replace("[", "[[]") for pattern in description.files]
    return any(fnmatchcase(each, pattern) for each in names for pattern in patterns)


def _mismatch_reason(description: Description, table: RawTable) -> str:
    place = Location(table.name)
    if absent := missing_headings(description, table):
        guess = did_you_mean(absent[0], table.header) or ""
        return f"{place} has no column {listed(absent, 'or')}. {guess}".strip()
    return f"{place} has its columns, but is not the table that its `file` or `header` asks for."


def _looks_like_description(path: Path) -> bool:
    """Other YAML files may lie beside data."""
    try:
        return bool(_DESCRIPTION_KEY.search(read_source_text(path)))
    except Refusal:
        return False


def _load(path: Path) -> Description:
    contents = Contents.of([path.absolute()])
    if contents.digest is None:
        try:
            path.stat()
        except OSError as error:
            raise unreadable(str(path), error) from None
    return _load_cached(path.absolute(), contents.key)


@lru_cache(maxsize=64)
def _load_cached(path: Path, contents: object) -> Description:
    return load_description(path)
