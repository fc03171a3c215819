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
def watch_for_ctrl_c() -> Iterator[None]:
    """Runs a thread that is woken by each signal, and interrupts the workers on Ctrl-C."""
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    previous = signal.set_wakeup_fd(sender.fileno())
    threading.Thread(target=_watch, args=(receiver,), daemon=True).start()
    try:
        yield
    finally:
        signal.set_wakeup_fd(previous)
        sender.close()


def _watch(receiver: socket.socket) -> None:
    with receiver:
        while numbers := receiver.recv(64):
            if signal.SIGINT in numbers:
                _stop_workers()


def _stop_workers() -> None:
    for worker in list(_WORKERS):
        with suppress(Exception):  # It may have been closed.
            worker.interrupt()
