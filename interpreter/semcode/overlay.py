"""Where rule files and descriptions are read and listed, so that unsaved text can stand in for them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

MOST_BYTES = 2_000_000


class Overlay:
    """Unsaved text, by absolute path. Each other file is read once, so a save meanwhile changes nothing."""

    def __init__(self, texts: Mapping[Path, str]) -> None:
        self.unsaved = frozenset(texts)
        self.files = {path: text.encode(errors="replace") for path, text in texts.items()}
        self.folders: dict[Path, list[Path]] = {}

    @contextmanager
    def applied(self) -> Iterator[None]:
        """It holds for this thread alone."""
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)


_current: ContextVar[Overlay | None] = ContextVar("overlay", default=None)


def _overlay() -> Overlay:
    return _current.get() or Overlay({})


def read_bytes(path: Path) -> bytes:
    """No more than is needed to tell that a file is over `MOST_BYTES`."""
    files = _overlay().files
    if path not in files:
        with path.open("rb") as file:
            files[path] = file.read(MOST_BYTES + 1)
    return files[path]


def entries(folder: Path) -> list[Path]:
    """The files and folders directly in a folder, if there is one."""
    overlay = _overlay()
    if folder not in overlay.folders:
        unsaved = (one for path in overlay.unsaved for one in (path, *path.parents) if one.parent == folder)
        overlay.folders[folder] = sorted({*folder.glob("*"), *unsaved})
    return overlay.folders[folder]


def is_unsaved(path: Path) -> bool:
    return path in _overlay().unsaved
