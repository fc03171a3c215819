"""Progress reports from long work to a front end. By default there is no listener."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

Advance = Callable[[int], None]
Listener = Callable[[str, int | None], AbstractContextManager[Advance]]


def _no_listener(title: str, total: int | None) -> AbstractContextManager[Advance]:
    return nullcontext(lambda steps: None)


_listener: ContextVar[Listener] = ContextVar("listener", default=_no_listener)


@contextmanager
def stage(title: str, total: int | None = None) -> Iterator[Advance]:
    """A part of the work, during which nothing is printed. Where its size is known, it counts its steps."""
    with _listener.get()(title, total) as advance:
        yield advance


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
