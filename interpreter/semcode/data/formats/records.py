"""A file of records that name their own values, as JSON and XML do."""

from __future__ import annotations

import codecs
import json
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from semcode.data.database.connection import Connection
from semcode.data.formats.raw_table import Flaw, RawTable, unreadable
from semcode.messages import Location, refusal

MOST_NAMES = 2_000

_NESTED = Flaw("nested-value", "this is a list or a record, not one value", "Give each value a row.")
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w-]+)")


class Records(RawTable):
    """The header is every name that any record has. A record that lacks one has a blank there.

    A value of None stands for one that holds others.
    """

    is_file = True
    decimal_mark = "."
    decimal_mark_reason = "this kind of file has"

    def __init__(
        self,
        name: str,
        records: Sequence[Mapping[str, str | None]],
        place: Callable[[int, str], Location],
        dataset: str | None = None,
    ) -> None:
        self.name, self.dataset = name, dataset
        self._records, self._place = records, place
        self._names = list(dict.fromkeys(key for record in records for key in record))
        self.header = tuple(key.strip() for key in self._names)
        if len(self.header) > MOST_NAMES:
            text = f"its rows have more than the limit of {MOST_NAMES:,} names between them"
            raise refusal("data-too-large", text, Location(name))

    def load(self, connection: Connection) -> str:
        rows = ([record.get(key, "") for key in self._names] for record in self._records)
        return self._load_text(connection, [["…" if cell is None else cell for cell in row] for row in rows])

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        key = self._names[position]
        return {n: _NESTED for n, record in enumerate(self._records) if record.get(key, "") is None}

    def locate(self, record: int, position: int) -> Location:
        return self._place(record, self._names[position])

    def locate_header(self, position: int) -> Location:
        key = self._names[position]
        return self._place(next(n for n, record in enumerate(self._records) if key in record), key)


def read_decoded(path: Path) -> str:
    """A file's text, in the encoding that it marks or declares, with plain line ends."""
    try:
        content = path.read_bytes()
        return re.sub("\r\n?", "\n", content.decode(_encoding(content)))
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        text = f"this is not {error.encoding.upper()} text"
        raise refusal("unreadable-data", text, Location(str(path), line), "Save it as UTF-8.") from None
    except (OSError, LookupError, ValueError) as error:
        raise unreadable(str(path), error) from None


def _encoding(content: bytes) -> str:
    found = json.detect_encoding(content)
    declared = _DECLARED.match(content) if found == "utf-8" else None
    # A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
    if declared and not (name := codecs.lookup(declared[1].decode()).name).startswith("utf"):
        return name
    return found


def span_location(name: str, text: str, start: int, end: int) -> Location:
    """The place of a stretch of a file's text."""
    first, last = text.rfind("\n", 0, start) + 1, text.find("\n", start)
    line = text[first : last if last >= 0 else None]
    return Location(name, text.count("\n", 0, start) + 1, start - first + 1, line, end - start)
