"""The descriptions that a run may use, and the one that fits a table."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path

from semcode.code.loading.code_files import yaml_files
from semcode.code.loading.descriptions import FOLDER, Description, load_description
from semcode.code.model import Code
from semcode.code.yaml.source_text import load
from semcode.data.descriptions.derived_table import folded
from semcode.data.formats.csv_file import CsvFile
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.data.formats.sources import Source, TextTable, is_description
from semcode.messages import Location, Message, Problems, Refusal, did_you_mean, listed, refusal

_LIBRARY, _BESIDE, _GIVEN = range(3)
_LOOKS_LIKE_ONE = re.compile(r"""^["']?(columns|across)["']? *:""", re.MULTILINE)


def library_files(code: Code) -> list[Path]:
    return yaml_files(code.folder / FOLDER) if code.folder else []


@dataclass(frozen=True)
class Offer:
    description: Description
    standing: int
    folder: Path | None = None
    """Where the files lie that it is for, if it is not for all."""


class Finder:
    def __init__(
        self, code: Code, sources: Sequence[Source], is_known: Callable[[str], bool], problems: Problems
    ) -> None:
        self._offers: list[Offer] = []
        for file, standing, folder in _files(code, sources):
            with problems.gathering():
                self._offers.append(Offer(_loaded(file), standing, folder))
        read = {folded(heading) for offer in self._offers for heading in offer.description.headings}
        self._is_known = lambda heading: folded(heading) in read or is_known(heading)
        self._used: list[Offer] = []
        self._seen: list[tuple[RawTable, Description | None]] = []

    def fitting(self, source: RawTable) -> tuple[RawTable, Description | None]:
        """The table under its header, and the description that fits it best."""
        table = source.headed(self._is_known)
        ranked = []
        for offer in self._offers:
            if _is_meant(offer, table):
                own = self._as_stated(table, offer.description)
                ranked += [(rank, offer, own) for rank in [_fit(offer, own)] if rank]
        self._used += [offer for _, offer, _ in ranked]
        top = max((rank for rank, _, _ in ranked), default=None)
        best = [(own, offer.description) for rank, offer, own in ranked if rank == top]
        if len(best) > 1:
            text = f"{listed(str(each.location) for _, each in best)} fit this table equally well"
            mend = "Remove one, or say with `file:` which files each is for."
            raise refusal("ambiguous-description", text, Location(table.name), mend)
        self._seen.append(best[0] if best else (table, None))
        return self._seen[-1]

    def unused(self) -> Iterator[Message]:
        """One that the user gave must fit something. One beside the data may be for another file."""
        plain = [table for table, description in self._seen if not description]
        for offer in self._offers:
            if offer in self._used or offer.standing == _LIBRARY:
                continue
            description, tables = offer.description, plain or [table for table, _ in self._seen]
            nearest = min(tables, key=lambda table: len(lacking(description, table)), default=None)
            mend = _misfit(description, nearest) if nearest else "Give the file that it describes too."
            text = "this description fits none of the data"
            if offer.standing == _GIVEN:
                raise refusal("unused-description", text, description.location, mend)
            if plain:
                yield Message("unused-description", text, description.location, mend=mend, severity="note")

    def _as_stated(self, table: RawTable, description: Description) -> RawTable:
        if not isinstance(table, CsvFile) or not (description.encoding or description.decimal_mark):
            return table
        try:
            return CsvFile(Path(table.name), description.encoding, description.decimal_mark, self._is_known)
        except Refusal:
            if lacking(description, table):
                return table
            raise


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return False


def _files(code: Code, sources: Sequence[Source]) -> list[tuple[Path, int, Path | None]]:
    paths = [Path(source) for source in sources if isinstance(source, str | os.PathLike)]
    data = [path for path in paths if _exists(path) and not is_description(path)]
    folders = dict.fromkeys((path if path.is_dir() else path.parent).resolve() for path in data)
    are_examples = all(isinstance(source, TextTable) for source in sources)
    found: list[tuple[Path, int, Path | None]] = [
        *((file, _LIBRARY, None) for file in ([] if are_examples else library_files(code))),
        *((file, _BESIDE, at) for at in folders for file in yaml_files(at) if _looks_like_one(file)),
        *((file, _GIVEN, None) for file in paths if is_description(file)),
    ]
    return list({entry[0].resolve(): entry for entry in found}.values())


def lacking(description: Description, table: RawTable) -> list[str]:
    header = set(map(folded, table.header))
    return [heading for heading in description.headings if folded(heading) not in header]


def _is_meant(offer: Offer, table: RawTable) -> bool:
    if offer.folder and not (table.is_file and Path(table.name).parent.resolve() == offer.folder):
        return False
    return not offer.description.files or _is_for_file(offer.description, table)


def _fit(offer: Offer, table: RawTable) -> tuple[int, bool, bool, int] | None:
    """The user's beats the library's; then one that names the file or dataset; then one that reads more."""
    description = offer.description
    absent = lacking(description, table)
    is_named = folded(table.dataset or "") in map(folded, description.datasets)
    has_header = set(map(folded, description.header)) in (set(), set(map(folded, table.header)))
    if not (len(absent) < len(description.headings) if is_named else has_header and not absent):
        return None
    return offer.standing, bool(description.files), is_named, len(description.header or description.headings)


def _is_for_file(description: Description, table: RawTable) -> bool:
    """A sheet goes by its own name, by its workbook's, or by both, as in `book.xlsx[Sheet]`."""
    name = Path(table.name).name
    file, _, sheet = name.removesuffix("]").partition("[") if name.endswith("]") else (name, "", "")
    names = [folded(each) for each in (name, file, sheet) if each]
    patterns = [folded(pattern).replace("[", "[[]") for pattern in description.files]
    return any(fnmatchcase(each, pattern) for each in names for pattern in patterns)


def _misfit(description: Description, table: RawTable) -> str:
    place = Location(table.name)
    if absent := lacking(description, table):
        guess = did_you_mean(absent[0], table.header) or ""
        return f"{place} has no column {listed(absent, 'or')}. {guess}".strip()
    return f"{place} has its columns, but is not the table that its `file` or `header` asks for."


def _looks_like_one(path: Path) -> bool:
    """Other YAML files may lie beside data."""
    try:
        return bool(_LOOKS_LIKE_ONE.search(load(path)))
    except Refusal:
        return False


def _loaded(path: Path) -> Description:
    try:
        return _parsed(path.absolute(), path.stat().st_mtime_ns, path.stat().st_size)
    except OSError as error:
        raise unreadable(str(path), error) from None


@lru_cache(maxsize=64)
def _parsed(path: Path, changed: int, size: int) -> Description:
    return load_description(path)
