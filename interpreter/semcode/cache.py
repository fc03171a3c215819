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

from semcode.paths import expanded

_T = TypeVar("_T")
SETTING = "SEMCODE_CACHE"
_MOST_ENTRIES = 500
_LARGEST = 10_000_000
"""In bytes. A larger file is left to its reader to refuse."""
_MAKERS = ("language", "code", "analysis")
"""The packages whose values are kept. A change to any of them starts the cache afresh."""


@dataclass(frozen=True)
class Contents:
    """Some files, and what they held at one moment. The digest is None if that cannot be told."""

    paths: tuple[Path, ...]
    digest: str | None

    @staticmethod
    def of(paths: Iterable[Path]) -> Contents:
        files = tuple(paths)
        with suppress(OSError):
            if all(path.stat().st_size <= _LARGEST for path in files):
                return Contents(files, _digest([(str(path), _digest(path.read_bytes())) for path in files]))
        return Contents(files, None)


def remembered(label: str, contents: Contents, make: Callable[[], _T]) -> _T:
    """What `make` gave when the files last had these contents. What it raises is not kept."""
    folder = _folder()
    if folder is None or contents.digest is None:
        return make()
    entry = folder / f"{_digest((_release(), label, contents.digest))}.entry"
    with suppress(Exception):  # A damaged entry can raise anything.
        kept: _T = pickle.loads(entry.read_bytes())
        return kept
    made = make()
    if Contents.of(contents.paths) == contents:  # A file may have been saved meanwhile.
        with suppress(OSError, RecursionError, TypeError, AttributeError, pickle.PicklingError):
            _keep(entry, pickle.dumps(made, pickle.HIGHEST_PROTOCOL))
    return made


def _digest(value: object) -> str:
    return blake2b(value if isinstance(value, bytes) else repr(value).encode(), digest_size=20).hexdigest()


def _folder() -> Path | None:
    chosen = os.environ.get(SETTING)
    if chosen:
        return None if chosen == "off" else expanded(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("semcode", appauthor=False)


@cache
def _release() -> str:
    package = Path(__file__).parent
    own = [*package.glob("*.py"), *(path for name in _MAKERS for path in (package / name).glob("*.*"))]
    stamps = sorted((str(path), (facts := path.stat()).st_mtime_ns, facts.st_size) for path in own)
    return _digest((sys.version, stamps))


def _keep(entry: Path, content: bytes) -> None:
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
