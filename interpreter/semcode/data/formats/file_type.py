"""What a file really holds, told from its first bytes, whatever its name says."""

from __future__ import annotations

import json
import re
from collections.abc import Collection
from enum import Enum
from pathlib import Path

from semcode.data.formats.archives import COMPOUND_FILE, ZIP
from semcode.data.formats.raw_table import unreadable
from semcode.messages import Location, refusal

_SNIFFED_BYTES = 4096


class Content(Enum):
    TEXT = "plain text"
    JSON = "JSON"
    XML = "XML"
    HTML = "a web page"
    ZIP = "a workbook or other zip archive"
    OLD_OFFICE = "an old or encrypted Office file"
    PARQUET = "Parquet"
    PDF = "a PDF document"
    GZIP = "a gzip archive"


_SIGNATURES = {
    ZIP: Content.ZIP,
    COMPOUND_FILE: Content.OLD_OFFICE,
    b"PAR1\x15": Content.PARQUET,
    b"%PDF-": Content.PDF,
    b"\x1f\x8b": Content.GZIP,
}
_OPENINGS = {
    r"(?is)(?=<).*?<(!doctype\s+html|html)[\s>]|<(head|body|h1|title|meta|script|div)[\s>]": Content.HTML,
    r"<(\?xml|!--|!DOCTYPE|[\w:.-]+(\s+[\w:.-]+\s*=|\s*/?>\s*<))": Content.XML,
    r'\{\s*["}]|\[\s*[][{]': Content.JSON,
}


def check_content(path: Path, expected: Collection[Content]) -> None:
    """Refuses a file that is empty, or is plainly not what its ending says."""
    place = Location(str(path))
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED_BYTES)
    except OSError as error:
        raise unreadable(str(path), error) from None
    opening = start.decode(json.detect_encoding(start), "replace").lstrip()
    if not opening and len(start) < _SNIFFED_BYTES:
        raise refusal("empty-data", "this file is empty", place, "Save or download it again.")
    found = _sniff(start, opening)
    if found is Content.HTML:
        title = re.search(r"(?i)<(?:title|h1)>\s*([^<]{1,80})", opening)
        text = "this is a web page, not data" + (f": {title[1].strip()!r}" if title else "")
        mend = "Download it again. If it does hold a table, open it in Excel and save it as .xlsx."
        raise refusal("wrong-format", text, place, mend)
    if found not in expected:
        text = f"this file's name ends in {path.suffix}, but it holds {found.value}"
        raise refusal("wrong-format", text, place, "Give it the right ending, or save it again.")


def _sniff(start: bytes, opening: str) -> Content:
    signed = (content for signature, content in _SIGNATURES.items() if start.startswith(signature))
    written = (content for pattern, content in _OPENINGS.items() if re.match(pattern, opening))
    return next(signed, None) or next(written, Content.TEXT)
