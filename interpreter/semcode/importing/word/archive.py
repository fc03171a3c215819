"""The parts of a .docx that hold its text, or the reason that the file cannot be opened."""

from __future__ import annotations

import posixpath
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from semcode.importing.word.markup import ABSENT, BadMarkup, Element, parsed
from semcode.messages import Location, Refusal, refusal

MEGABYTE = 1_000_000
LARGEST_FILE = 100 * MEGABYTE
LARGEST_PART = 30 * MEGABYTE

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
"""How both an old .doc and an encrypted .docx begin."""
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx)."
_EXTRACT = "Copy the clauses that you want into a new document."


@dataclass(frozen=True)
class Parts:
    body: Element
    styles: Element
    numbering: Element


def is_word(path: Path) -> bool:
    """Whether a file is, or is named as, a word processor's document."""
    if path.suffix.casefold() in (".docx", ".docm", ".dotx", ".doc", ".rtf", ".odt"):
        return True
    try:
        with path.open("rb") as file:
            return path.is_file() and file.read(8).startswith((_ZIP, _COMPOUND_FILE))
    except OSError:
        return False


def read_parts(path: Path) -> Parts:
    try:
        _check_kind(path)
        with zipfile.ZipFile(path) as archive:
            return _parts(archive, path)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise _refused(path, "the document is damaged or incomplete", "Get another copy of it.") from error
    except OSError as error:
        raise _refused(path, f"the document cannot be read: {error.strerror or error}") from error


def _check_kind(path: Path) -> None:
    if path.stat().st_size > LARGEST_FILE:
        raise _refused(path, f"the file is larger than the limit of {LARGEST_FILE // MEGABYTE} MB", _EXTRACT)
    content = path.read_bytes()
    if content.startswith(_COMPOUND_FILE) and _ENCRYPTED in content:
        raise _encrypted(path)
    if content.startswith(_COMPOUND_FILE):
        raise _refused(path, "this is in the old .doc format of Word 97 to 2003", _SAVE_AS)
    if not content.startswith(_ZIP):
        raise _refused(path, "this is not a .docx document" if content else "the file is empty", _SAVE_AS)


def _parts(archive: zipfile.ZipFile, path: Path) -> Parts:
    main = _related(archive, "", path).get("officeDocument", "word/document.xml")
    body = _part(archive, main, path).child("w:body")
    if not body:
        raise _refused(path, "this file holds no Word document", _SAVE_AS)
    related = _related(archive, main, path)
    styles, numbering = (related.get(kind, f"word/{kind}.xml") for kind in ("styles", "numbering"))
    return Parts(body, _part(archive, styles, path), _part(archive, numbering, path))


def _related(archive: zipfile.ZipFile, name: str, path: Path) -> dict[str, str]:
    """The names of the parts that a part refers to, by kind. Nothing outside the file is followed."""
    folder, file = posixpath.split(name)
    links = _part(archive, posixpath.join(folder, "_rels", f"{file}.rels"), path).children
    return {
        posixpath.basename(link.get("Type", "")): posixpath.normpath(
            posixpath.join(folder, link.get("Target", ""))
        ).lstrip("/")
        for link in (element.attributes for element in links)
    }


def _part(archive: zipfile.ZipFile, name: str, path: Path) -> Element:
    entries = [entry for entry in archive.infolist() if entry.filename.casefold() == name.casefold()]
    if not entries:
        return ABSENT
    entry, *others = entries
    if others or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile(name)
    if entry.flag_bits & 1:
        raise _encrypted(path)
    if entry.file_size > LARGEST_PART:
        raise _refused(
            path, f"{name} unpacks to more than the limit of {LARGEST_PART // MEGABYTE} MB", _EXTRACT
        )
    with archive.open(entry) as stream:
        # The size is given again so that a part which understates its own is not unpacked whole.
        content = stream.read(LARGEST_PART)
    try:
        return parsed(content)
    except BadMarkup as fault:
        raise _refused(path, f"the document cannot be read: {name} {fault}", _EXTRACT) from fault


def _encrypted(path: Path) -> Refusal:
    return _refused(path, "the document is encrypted", "Open it in Word, and save a copy with no password.")


def _refused(path: Path, text: str, mend: str | None = None) -> Refusal:
    return refusal("bad-document", text, Location(str(path)), mend)
