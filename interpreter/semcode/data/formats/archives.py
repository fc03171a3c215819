"""Reads the parts of the zip archives that hold Office documents, within a limit of size."""

from __future__ import annotations

import posixpath
import zipfile
import zlib

MEGABYTE = 1_000_000
ZIP = b"PK\x03\x04"
COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
"""How both an old Office document and an encrypted new one begin."""
DAMAGE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError)
"""What reading a damaged archive can raise."""

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class Encrypted(Exception):
    pass


class Oversized(Exception):
    pass


def is_encrypted(content: bytes) -> bool:
    return content.startswith(COMPOUND_FILE) and _ENCRYPTED in content


def read_part(archive: zipfile.ZipFile, name: str, limit: int) -> bytes | None:
    """A part's content, if the archive has such a part."""
    entries = [entry for entry in archive.infolist() if entry.filename.casefold() == name.casefold()]
    if not entries:
        return None
    entry, *others = entries
    if others or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile(name)
    if entry.flag_bits & 1:
        raise Encrypted
    if entry.file_size > limit:
        raise Oversized
    with archive.open(entry) as stream:
        # The size is given again so that a part which understates its own is not unpacked whole.
        return stream.read(limit)


def relationships_part(name: str) -> str:
    """The name of the part that lists what a part refers to."""
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def resolve_target(name: str, target: str) -> str:
    """The name of a part that another refers to. Nothing outside the file is followed."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), target)).lstrip("/")
