"""The parts of a .docx that hold its text, or the reason that the file cannot be opened."""

from __future__ import annotations

import posixpath
import zipfile
from dataclasses import dataclass
from pathlib import Path

from semcode.data.formats import archives
from semcode.data.formats.archives import COMPOUND_FILE, MEGABYTE, ZIP
from semcode.data.formats.safe_xml import BadMarkup
from semcode.importing.word.xml_tree import ABSENT, Element, parse_xml
from semcode.messages import Location, Refusal, refusal

LARGEST_FILE = 100 * MEGABYTE
LARGEST_PART = 30 * MEGABYTE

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
            return path.is_file() and file.read(8).startswith((ZIP, COMPOUND_FILE))
    except OSError:
        return False


def read_parts(path: Path) -> Parts:
    try:
        _check_kind(path)
        with zipfile.ZipFile(path) as archive:
            return _parts(archive, path)
    except archives.Encrypted:
        raise _encrypted(path) from None
    except archives.DAMAGE_ERRORS as error:
        raise _bad_document(
            path, "the document is damaged or incomplete", "Get another copy of it."
        ) from error
    except OSError as error:
        raise _bad_document(path, f"the document cannot be read: {error.strerror or error}") from error


def _check_kind(path: Path) -> None:
    if path.stat().st_size > LARGEST_FILE:
        raise _bad_document(
            path, f"the file is larger than the limit of {LARGEST_FILE // MEGABYTE} MB", _EXTRACT
        )
    content = path.read_bytes()
    if archives.is_encrypted(content):
        raise _encrypted(path)
    if content.startswith(COMPOUND_FILE):
        raise _bad_document(path, "this is in the old .doc format of Word 97 to 2003", _SAVE_AS)
    if not content.startswith(ZIP):
        raise _bad_document(
            path, "this is not a .docx document" if content else "the file is empty", _SAVE_AS
        )


def _parts(archive: zipfile.ZipFile, path: Path) -> Parts:
    main = _relationships(archive, "", path).get("officeDocument", "word/document.xml")
    body = _part(archive, main, path).child("w:body")
    if not body:
        raise _bad_document(path, "this file holds no Word document", _SAVE_AS)
    related = _relationships(archive, main, path)
    styles, numbering = (related.get(kind, f"word/{kind}.xml") for kind in ("styles", "numbering"))
    return Parts(body, _part(archive, styles, path), _part(archive, numbering, path))


def _relationships(archive: zipfile.ZipFile, name: str, path: Path) -> dict[str, str]:
    """The names of the parts that a part refers to, by kind. Nothing outside the file is followed."""
    links = _part(archive, archives.relationships_part(name), path).children
    return {
        posixpath.basename(link.get("Type", "")): archives.resolve_target(name, link.get("Target", ""))
        for link in (element.attributes for element in links)
    }


def _part(archive: zipfile.ZipFile, name: str, path: Path) -> Element:
    try:
        content = archives.read_part(archive, name, LARGEST_PART)
        return ABSENT if content is None else parse_xml(content)
    except archives.Oversized:
        text = f"{name} unpacks to more than the limit of {LARGEST_PART // MEGABYTE} MB"
        raise _bad_document(path, text, _EXTRACT) from None
    except BadMarkup as fault:
        raise _bad_document(path, f"the document cannot be read: {name} {fault}", _EXTRACT) from fault


def _encrypted(path: Path) -> Refusal:
    return _bad_document(
        path, "the document is encrypted", "Open it in Word, and save a copy with no password."
    )


def _bad_document(path: Path, text: str, mend: str | None = None) -> Refusal:
    return refusal("bad-document", text, Location(str(path)), mend)
