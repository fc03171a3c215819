"""Whether data is as it was: a value that changes whenever a file, a folder or a frame does."""

from __future__ import annotations

import os
import time
from hashlib import blake2b
from pathlib import Path

from semcode.data.formats.sources import Source, is_data
from semcode.messages import Refusal

_MOST_HASHED = 5_000_000
_CLOCK_STEP = 2.0
"""In seconds. Some file systems give the same time to two writes this far apart."""


def stamp_of(source: Source) -> object:
    """What cannot be read has a stamp that equals no other."""
    try:
        if not isinstance(source, str | os.PathLike):
            from semcode.data.formats.frames import Frame

            return id(source), Frame("", source).stamp()
        path = Path(source)
        files = sorted(path.iterdir()) if path.is_dir() else [path]
        return path.resolve(), [(file, is_data(file) and _of_file(file)) for file in files]
    except (OSError, Refusal):
        return object()


def _of_file(path: Path) -> object:
    found = path.stat()
    stamp = found.st_size, found.st_mtime_ns, found.st_ctime_ns, found.st_ino
    if found.st_size <= _MOST_HASHED and path.is_file():
        return stamp, blake2b(path.read_bytes()).digest()
    return stamp if abs(time.time() - max(found.st_mtime, found.st_ctime)) > _CLOCK_STEP else object()
