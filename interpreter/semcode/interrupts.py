"""Stopping work early: at a caller's word, or at a Ctrl-C that a long query keeps Python from seeing."""

from __future__ import annotations

import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Protocol
from weakref import WeakSet


class Cancelled(Exception):
    """The work was stopped by its `Cancellation`."""


class Cancellation:
    """Lets any thread stop the work that it is given to."""

    def __init__(self) -> None:
        self.is_cancelled = False

    def cancel(self) -> None:
        self.is_cancelled = True


_cancellations: ContextVar[tuple[Cancellation, ...]] = ContextVar("cancellations", default=())


@contextmanager
def cancellable(cancellation: Cancellation) -> Iterator[Cancellation]:
    token = _cancellations.set((*_cancellations.get(), cancellation))
    try:
        yield cancellation
    finally:
        _cancellations.reset(token)


def check_cancelled() -> None:
    """Long work calls this between its steps."""
    for cancellation in _cancellations.get():
        if cancellation.is_cancelled:
            raise Cancelled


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
