"""Standard output and standard error, which give files and pipes the same bytes on every system."""

from __future__ import annotations

import errno
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any


@contextmanager
def standard_streams() -> Iterator[None]:
    original = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = map(_configure, original)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = original
        for stream in filter(None, original):
            _flush_or_close(stream)


def _configure(stream: Any) -> Any:
    if isinstance(stream, io.TextIOWrapper):
        if stream.isatty():
            # A terminal shows only its own encoding, which may have no Greek letters.
            stream.reconfigure(errors="backslashreplace")
            return stream
        stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    return stream and _RedirectedStream(stream)


class _RedirectedStream:
    """Raises BrokenPipeError for the EINVAL of a closed pipe on Windows. Elsewhere EINVAL is a real fault."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._stream, name)
        if name == "buffer":
            return _RedirectedStream(found)
        return partial(_write, found) if name in ("write", "writelines", "flush") else found


def _write(method: Any, *content: object) -> Any:
    try:
        return method(*content)
    except OSError as error:
        if error.errno == errno.EINVAL:
            raise BrokenPipeError(errno.EPIPE, "Broken pipe") from error
        raise


def _flush_or_close(stream: Any) -> None:
    """Python would otherwise try a failed write again as it exits, and complain."""
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            stream.close()
