"""Ctrl-C during a long query, which Python's own handler cannot see until the query lets it run."""

from __future__ import annotations

import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Protocol
from weakref import WeakSet


class Stoppable(Protocol):
    def interrupt(self) -> None: ...


_WORKERS: WeakSet[Stoppable] = WeakSet()


def stop_on_ctrl_c(worker: Stoppable) -> None:
    _WORKERS.add(worker)


@contextmanager
def watching() -> Iterator[None]:
    """A thread of its own hears of each signal at once, and stops the workers."""
    heard, told = socket.socketpair()
    told.setblocking(False)
    usual = signal.set_wakeup_fd(told.fileno())
    threading.Thread(target=_watch, args=(heard,), daemon=True).start()
    try:
        yield
    finally:
        signal.set_wakeup_fd(usual)
        told.close()


def _watch(heard: socket.socket) -> None:
    with heard:
        while numbers := heard.recv(64):
            if signal.SIGINT in numbers:
                _stop_workers()


def _stop_workers() -> None:
    for worker in list(_WORKERS):
        with suppress(Exception):  # It may have been closed.
            worker.interrupt()
