"""JSON: a list of records, bare or as the `items` or `rows` of a report."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, count
from pathlib import Path
from typing import Any

from semcode.data.formats.raw_table import RawTable, cut_off
from semcode.data.formats.records import Records, read_decoded, span_location
from semcode.data.formats.safe_xml import DEEPEST
from semcode.messages import Location, Message, Refusal, counted, refusal

_STRING = r'"(?:[^"\\]++|\\.)*+(?:"|\\?\Z)'
_TOKEN = re.compile(rf"({_STRING})(\s*:\s*)?|[{{}}]", re.DOTALL)
_NO_BRACKETS = re.compile(rf'{_STRING}|[^][{{}}"]+', re.DOTALL)
_VALUE = re.compile(rf"{_STRING}|[^\s,}}]*", re.DOTALL)
_SURROGATE = re.compile("[\ud800-\udfff]")
_LISTS = ("items", "rows")
_SHAPE = 'Give a list of records, such as [{"unit": "A", "X": 1}], alone or under "items" or "rows".'


class _Object(dict[str, Any]):
    __slots__ = ("number",)
    number: int
    """How many objects end before this one does, by which it is found again in the text."""


@dataclass(frozen=True)
class _Download:
    """What the pages of one download all say."""

    dataset: str | None
    pages: int
    rows: int


class _Page(Records):
    download: _Download | None = None
    number = 1
    size = 0


def read_json(path: Path) -> list[RawTable]:
    return [_Document(path).table()]


def missing_pages(tables: Iterable[RawTable]) -> Iterator[Message]:
    """A warning for each download of which only some pages were given."""
    downloads: dict[_Download, dict[int, _Page]] = {}
    for table in tables:
        if isinstance(table, _Page) and table.download:
            downloads.setdefault(table.download, {}).setdefault(table.number, table)
    for download, pages in downloads.items():
        first, rows = pages[min(pages)], sum(page.size for page in pages.values())
        if (rows < download.rows) if download.rows else (len(pages) < download.pages):
            text = f"this is page {first.number} of {download.pages}, and the data has only "
            text += (
                f"{rows:,} of the {download.rows:,} rows" if download.rows else counted(len(pages), "page")
            )
            mend = "Download the other pages, and give them all."
            yield Message("missing-pages", text, Location(first.name), mend=mend, severity="warning")


class _Document:
    def __init__(self, path: Path) -> None:
        self._name, self._text = str(path), read_decoded(path)
        self._numbers = count()

    def table(self) -> RawTable:
        whole = self._parse()
        records, about = self._records(whole), whole if isinstance(whole, dict) else {}
        dataset = name if isinstance(name := about.get("DatasetName"), str) else None
        cells = [{key: _cell(value) for key, value in record.items()} for record in records]
        page = _Page(self._name, cells, partial(self._cell_location, records), dataset)
        if isinstance(paging := about.get("pagination"), dict):
            page.download = _Download(
                dataset, _whole_number(paging, "totalPages"), _whole_number(paging, "totalItems")
            )
            page.number, page.size = _whole_number(paging, "currentPage") or 1, len(records)
        return page

    def _parse(self) -> Any:
        brackets = _NO_BRACKETS.sub("", self._text)
        depths = [0, *accumulate(1 if bracket in "[{" else -1 for bracket in brackets)]
        if max(depths) > DEEPEST:
            text = f"this file is nested more than the limit of {DEEPEST} deep"
            raise refusal("data-too-large", text, Location(self._name))
        try:
            return json.loads(
                self._text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=self._object
            )
        except json.JSONDecodeError as error:
            place = span_location(self._name, self._text, error.pos, error.pos + 1)
            if depths[-1] > 0 and not re.search(r"[]}]", self._text[error.pos :]):
                raise cut_off(place) from None
            raise refusal("unreadable-data", f"this is not sound JSON: {error.msg}", place) from None

    def _object(self, pairs: list[tuple[str, Any]]) -> _Object:
        made = _Object((_escape_surrogates(key), value) for key, value in pairs)
        made.number = next(self._numbers)
        if len(made) < len(pairs):
            seen: set[str] = set()
            for key, start in self._members(made):
                if key in seen:
                    text = f"{key} is given twice in one record"
                    raise refusal("repeated-key", text, self._value_at(start), "Keep one of them.")
                seen.add(key)
        return made

    def _records(self, whole: Any) -> list[_Object]:
        lists = [whole[key] for key in _LISTS if key in whole] if isinstance(whole, dict) else [whole]
        if len(lists) != 1 or not isinstance(records := lists[0], list):
            raise self._not_a_table(f"this file is not one list of records; it begins {self._text[:80]!r}")
        for number, record in enumerate(records, 1):
            if not isinstance(record, dict):
                raise self._not_a_table(f"entry {number} of the list is not a record of names and values")
        if not any(records):
            raise refusal("empty-data", "this file has no rows", Location(self._name))
        return [record for record in records if record]

    def _not_a_table(self, text: str) -> Refusal:
        return refusal("not-a-table", text, Location(self._name), _SHAPE)

    def _cell_location(self, records: list[_Object], record: int, key: str) -> Location:
        starts = (start for name, start in self._members(records[record]) if name == key)
        return self._value_at(next(starts, self._starts[records[record].number]))

    def _value_at(self, start: int) -> Location:
        value = _VALUE.match(self._text, start)
        return span_location(self._name, self._text, start, value.end() if value else start)

    def _members(self, of: _Object) -> Iterator[tuple[str, int]]:
        """An object's keys, each with the offset of its value."""
        depth = 0
        for token in _TOKEN.finditer(self._text, self._starts[of.number]):
            depth += (token[0] == "{") - (token[0] == "}")
            if not depth:
                return
            if depth == 1 and token[2]:
                yield _escape_surrogates(json.loads(token[1])), token.end()

    @cached_property
    def _starts(self) -> list[int]:
        starts, unclosed = [], []
        for token in _TOKEN.finditer(self._text):
            if token[0] == "{":
                unclosed.append(token.start())
            elif token[0] == "}" and unclosed:
                starts.append(unclosed.pop())
        return starts


def _cell(value: object) -> str | None:
    if isinstance(value, str):
        return _escape_surrogates(value)
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else None


def _escape_surrogates(text: str) -> str:
    """JSON can spell half of a character, which nothing can store or print."""
    return text if text.isascii() else _SURROGATE.sub(lambda half: ascii(half[0])[1:-1], text)


def _whole_number(paging: dict[str, Any], key: str) -> int:
    return int(paging[key]) if re.fullmatch("[0-9]{1,15}", str(paging.get(key))) else 0
