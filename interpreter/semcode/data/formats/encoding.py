"""Detects a text file's character encoding."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from semcode.messages import Location, Refusal, refusal

UTF_8 = "utf-8-sig"
WINDOWS = "cp1252"
CHUNK = 2**20

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: UTF_8,
}
_UNDECODED = re.compile("[\0\ufffd]")
_BEYOND_ASCII = re.compile("[^\0-\x7f\ufffd]")
_OTHER_ALPHABET = re.compile(rb"[\xa1-\xff]{4}")
_SAVE_AGAIN = 'Save it as "CSV UTF-8", or give its `encoding` in a data description.'


def detect_encoding(path: Path, stated: str | None = None) -> str:
    """An encoding in which the whole file can be read. A byte-order mark outranks what is stated."""
    encoding = _unicode_encoding(path) or (_stated_encoding(stated, path) if stated else None)
    if _decodes(path, encoding or UTF_8):
        return encoding or UTF_8
    if not encoding and not _has_some_utf_8(path):
        encoding = WINDOWS
        _refuse_other_alphabets(path)
        if _decodes(path, encoding):
            return encoding
    raise _not_text(path, encoding or UTF_8)


def _unicode_encoding(path: Path) -> str | None:
    with path.open("rb") as file:
        start = file.read(64)
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    for encoding, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if 2 * zeros.count(0) > len(zeros):
            return encoding
    return None


def _stated_encoding(name: str, path: Path) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        mend = "Give a name such as utf-8, utf-16 or windows-1252."
        raise refusal("unknown-encoding", f"{name!r} is not an encoding", Location(str(path)), mend) from None
    return UTF_8 if codecs.lookup(name).name == "utf-8" else name


def _decodes(path: Path, encoding: str) -> bool:
    try:
        with path.open(encoding=encoding, newline="") as file:
            return not any("\0" in chunk for chunk in iter(lambda: file.read(CHUNK), ""))
    except UnicodeError:
        return False


def _has_some_utf_8(path: Path) -> bool:
    """A file that is partly UTF-8 is damaged or was joined from two, and a code page would garble it."""
    with path.open(encoding=UTF_8, errors="replace", newline="") as file:
        return any(_BEYOND_ASCII.search(chunk) for chunk in iter(lambda: file.read(CHUNK), ""))


def _refuse_other_alphabets(path: Path) -> None:
    """Western European words do not have four accented letters in a row."""
    content = path.read_bytes()
    if found := _OTHER_ALPHABET.search(content):
        place = Location(str(path), len(content[: found.end()].splitlines()))
        raise refusal(
            "unreadable-data", "this is neither UTF-8 nor Western European text", place, _SAVE_AGAIN
        )


def _not_text(path: Path, encoding: str) -> Refusal:
    try:
        with path.open(encoding=encoding, errors="replace") as file:
            line = next((number for number, text in enumerate(file, 1) if _UNDECODED.search(text)), 0)
    except UnicodeError:
        line = 0
    text = f"this is not {encoding.removesuffix('-sig').upper()} text"
    return refusal("unreadable-data", text, Location(str(path), line), _SAVE_AGAIN)
