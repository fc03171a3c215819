"""Parsed rules, kept between runs in the user's own cache folder and found again by their content.

No entry is ever read from a workspace or from beside the data, so a file that someone sends cannot be one.
A cache that cannot be read or written costs time, and nothing else.
"""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import TypeVar

from semcode import overlay
from semcode.memo import memoised
from semcode.paths import expand_home

_T = TypeVar("_T")
SETTING = "SEMCODE_CACHE"
_MOST_ENTRIES = 500
_MOST_IN_MEMORY = 200
_CACHED_PACKAGES = ("language", "code", "analysis")
"""The packages whose values are kept. A change to any of them starts the cache afresh."""


@dataclass(frozen=True)
class Contents:
    """Some files, and what they held at one moment. The digest is None if one is unreadable or too large."""

    paths: tuple[Path, ...]
    digest: str | None

    @staticmethod
    def of(paths: Iterable[Path]) -> Contents:
        files = tuple(paths)
        with suppress(OSError):
            held = [(str(path), overlay.read_bytes(path)) for path in files]
            if all(len(content) <= overlay.MOST_BYTES for _, content in held):
                return Contents(files, _digest([(name, _digest(content)) for name, content in held]))
        return Contents(files, None)

    @property
    def key(self) -> object:
        """Equal only for contents that are known to be the same."""
        return self.digest or object()


def load_or_compute(label: str, contents: Contents, make: Callable[[], _T]) -> _T:
    """What `make` gave when the files last had these contents. What it raises is not kept."""
    return memoised(
        "file", (label, contents.key), lambda: _from_folder(label, contents, make), _MOST_IN_MEMORY
    )


def _from_folder(label: str, contents: Contents, make: Callable[[], _T]) -> _T:
    folder = _folder()
    if folder is None or contents.digest is None or any(map(overlay.is_unsaved, contents.paths)):
        return make()
    entry = folder / f"{_digest((_source_digest(), label, contents.digest))}.entry"
    with suppress(Exception):  # A damaged entry can raise anything.
        cached: _T = pickle.loads(entry.read_bytes())
        return cached
    made = make()
    if Contents.of(contents.paths) == contents:  # A file may have been saved meanwhile.
        with suppress(OSError, RecursionError, TypeError, AttributeError, pickle.PicklingError):
            _store(entry, pickle.dumps(made, pickle.HIGHEST_PROTOCOL))
    return made


def _digest(value: object) -> str:
    return blake2b(value if isinstance(value, bytes) else repr(value).encode(), digest_size=20).hexdigest()


def _folder() -> Path | None:
    chosen = os.environ.get(SETTING)
    if chosen:
        return None if chosen == "off" else expand_home(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("semcode", appauthor=False)


@cache
def _source_digest(package: Path = Path(__file__).parent) -> str:
    """Changes with Python, and with any source file of the packages whose values are cached."""
    nested = (path for name in _CACHED_PACKAGES for path in (package / name).rglob("*.*"))
    sources = [*package.glob("*.py"), *(path for path in nested if path.parent.name != "__pycache__")]
    stamps = sorted((str(path), (stat := path.stat()).st_mtime_ns, stat.st_size) for path in sources)
    return _digest((sys.version, stamps))


def _store(entry: Path, content: bytes) -> None:
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    partial = entry.with_suffix(f".{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(entry)
    finally:
        partial.unlink(missing_ok=True)
    entries = list(entry.parent.glob("*.entry"))
    if len(entries) > _MOST_ENTRIES:
        for old in sorted(entries, key=lambda path: path.stat().st_mtime)[: _MOST_ENTRIES // 2]:
            old.unlink(missing_ok=True)
