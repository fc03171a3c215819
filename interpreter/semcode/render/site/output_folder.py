"""Writes the site's folder atomically, and replaces nothing but an earlier site."""

from __future__ import annotations

import secrets
import shutil
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path, PurePosixPath

from semcode.messages import refusal
from semcode.render.atomic_files import is_read_only, unwritable

MANIFEST = ".semcode-site"
"""Lists each file of the site with its hash, by which a later run knows what it may replace."""

_SYSTEM_FILES = frozenset({".DS_Store", "Thumbs.db", "desktop.ini"})


def write_folder(path: Path, files: Iterable[tuple[str, bytes]]) -> None:
    check_folder(path)
    final = path.resolve()
    draft = final.with_name(f".semcode-{secrets.token_hex(6)}.partial")
    try:
        draft.mkdir()
        _fill(draft, files)
        # Something may have been saved there while the pages were being made.
        check_folder(path)
        _swap(draft, final)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def check_folder(path: Path) -> None:
    """Refuses a place that can be seen to be wrong before any work is done."""
    try:
        reason = _reason_unwritable(path)
    except OSError as error:
        raise unwritable(path, error) from error
    if reason:
        mend = "Name a new or empty folder, such as site/, or one that holds only an earlier site."
        raise refusal("unwritable", f"cannot write the site to {path}: {reason}", mend=mend)


def _reason_unwritable(path: Path) -> str | None:
    if not path.parent.is_dir():
        return f"there is no folder {path.parent}"
    if not path.exists():
        return None
    if not path.is_dir():
        return "it is a file, not a folder"
    if foreign := _first_foreign_file(path):
        return f"it holds {foreign}, which semcode did not write or which has been changed since"
    if protected := next(filter(is_read_only, (path, *path.rglob("*"))), None):
        return f"{protected} is read-only"
    if Path.cwd().is_relative_to(path.resolve()):
        return "the folder would be replaced, and this command is running in it"
    return None


def _first_foreign_file(folder: Path) -> str | None:
    hashes = _manifest(folder)
    folders = {str(parent) for name in hashes for parent in PurePosixPath(name).parents}

    def is_ours(path: Path, name: str) -> bool:
        if path.is_symlink():
            return False
        if path.is_dir():
            return name in folders
        if path.name in _SYSTEM_FILES or (name == MANIFEST and hashes):
            return True
        return name in hashes and path.is_file() and _hash(path.read_bytes()) == hashes[name]

    entries = ((path, path.relative_to(folder).as_posix()) for path in folder.rglob("*"))
    return next((name for path, name in entries if not is_ours(path, name)), None)


def _manifest(folder: Path) -> dict[str, str]:
    if not (folder / MANIFEST).is_file():
        return {}
    lines = (folder / MANIFEST).read_text(encoding="utf-8", errors="replace").splitlines()
    return {name: digest for digest, _, name in (line.partition("  ") for line in lines) if name}


def _fill(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    lines = []
    for name, content in files:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
        lines.append(f"{_hash(content)}  {name}\n")
    (folder / MANIFEST).write_bytes("".join(lines).encode())


def _swap(draft: Path, final: Path) -> None:
    if not final.exists():
        draft.rename(final)
        return
    draft.chmod(final.stat().st_mode)
    earlier = final.rename(draft.with_suffix(".earlier"))
    try:
        draft.rename(final)
    except BaseException:
        earlier.rename(final)
        raise
    shutil.rmtree(earlier, ignore_errors=True)


def _hash(content: bytes) -> str:
    return sha256(content).hexdigest()
