"""File names that are safe on Windows, in an address, and on disks that ignore case."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

_LONGEST = 48


def file_names(kind: str, names: Iterable[str]) -> dict[str, str]:
    """A stem for each name. The kind leads it, so that none is a name that Windows reserves."""
    stems = {name: _plain(f"{kind}-{name}") for name in names}
    uses = Counter(stems.values())
    return {name: stem if uses[stem] == 1 else f"{stem}--{_digest(name)}" for name, stem in stems.items()}


def _plain(name: str) -> str:
    return re.sub(r"[^a-z0-9._]+", "-", name.lower())[:_LONGEST].rstrip(".-")


def _digest(name: str) -> str:
    return sha256(name.encode(errors="backslashreplace")).hexdigest()[:8]
