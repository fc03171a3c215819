"""Where the demo leaves its report, without ever replacing a file that it did not write."""

from __future__ import annotations

import os
from hashlib import sha256
from itertools import count
from pathlib import Path

from semcode.render.atomic_files import is_read_only, whole_file


def save_report(page: bytes, name: str, folder: Path) -> Path:
    """Under `name`, or with a number after it if that is taken."""
    paths = (folder / (f"{name}.html" if n == 1 else f"{name}_{n}.html") for n in count(1))
    path = next(filter(_is_free, paths))
    with whole_file(path) as file:
        file.write(page + _checksum_line(page))
    return path


def _checksum_line(page: bytes) -> bytes:
    """A last line by which the demo knows a report that it wrote, and that nobody has edited since."""
    return f"<!-- semcode demo {sha256(page).hexdigest()} -->\n".encode()


def _is_free(path: Path) -> bool:
    if not os.path.lexists(path):
        return True
    if path.is_symlink() or not path.is_file() or is_read_only(path):
        return False
    try:
        content = path.read_bytes()
    except OSError:
        return False
    page = content[: -len(_checksum_line(b""))]
    return content == page + _checksum_line(page)
