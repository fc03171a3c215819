"""Files that appear whole or not at all."""

from __future__ import annotations

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from semcode.messages import Refusal, refusal


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Writes beside `path`, and takes its name only once all has gone well."""
    check_place(path)
    final = path.resolve()
    partial = final.with_name(f".semcode-{secrets.token_hex(6)}.partial")
    try:
        with partial.open("xb") as file:
            yield file
        if final.exists():
            partial.chmod(final.stat().st_mode)
        partial.replace(final)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            partial.chmod(stat.S_IRUSR | stat.S_IWUSR)  # Windows does not delete a read-only file.
        with suppress(OSError):
            partial.unlink()


def check_place(path: Path) -> None:
    """Refuses a place that can be seen to be wrong before any work is done."""
    try:
        if not path.parent.is_dir():
            raise refusal("unwritable", f"cannot write {path}: there is no folder {path.parent}")
        if path.exists() and not path.is_file():
            raise refusal("unwritable", f"cannot write {path}: it is a folder or a device, not a file")
        if is_read_only(path):
            mend = "Make it writable, or choose another name."
            raise refusal("unwritable", f"cannot write {path}: it is read-only", mend=mend)
    except OSError as error:
        raise unwritable(path, error) from error


def is_read_only(path: Path) -> bool:
    """To be asked before a rename, which would replace it regardless."""
    # On a folder, Windows uses the mark to mean that it has an icon or a view of its own.
    if not path.exists() or (os.name == "nt" and path.is_dir()):
        return False
    is_marked = not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
    return is_marked or not os.access(path, os.W_OK)


def unwritable(path: Path, error: OSError) -> Refusal:
    locked = isinstance(error, PermissionError)
    mend = "Close it if another program has it open, or choose another place." if locked else None
    return refusal("unwritable", f"cannot write {path}: {error.strerror or error}", mend=mend)
