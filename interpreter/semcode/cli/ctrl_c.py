"""Ctrl-C as a KeyboardInterrupt, whatever code it arrives in. Loaded first, so it imports little."""

from __future__ import annotations

import atexit
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_RETRY_SECONDS = 0.01


@contextmanager
def interruptible() -> Iterator[None]:
    """DuckDB, and a module that is being imported, turn Ctrl-C into other errors, which this turns back."""
    pressed = False
    usual, hooks = signal.getsignal(signal.SIGINT), (sys.excepthook, sys.unraisablehook)

    def interrupt(number: int, frame: object) -> None:
        nonlocal pressed
        pressed = True
        # A compiled module prints the error that stopped its import, through the first of these.
        sys.excepthook, sys.unraisablehook = lambda *_: None, _interrupt_again
        # A second press must not cut short the tidying up after the first.
        if not _is_stopping(sys.exception()):
            raise KeyboardInterrupt

    if usual is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except Exception:
        if not pressed:
            raise
    finally:
        # Temporary folders are removed as Python exits. Registered last, this runs before that.
        atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGINT, usual)
        sys.excepthook, sys.unraisablehook = hooks
    if pressed:
        raise KeyboardInterrupt


def _interrupt_again(lost: sys.UnraisableHookArgs) -> None:
    """In a finaliser, such as runs after each import, Python would print the interrupt and carry on."""
    if lost.exc_type is KeyboardInterrupt:
        from threading import Timer

        Timer(_RETRY_SECONDS, _repeat_signal).start()


def _repeat_signal() -> None:
    if sys.unraisablehook is _interrupt_again:  # Otherwise the command has stopped meanwhile.
        signal.raise_signal(signal.SIGINT)


def _is_stopping(error: BaseException | None) -> bool:
    return error is not None and (isinstance(error, KeyboardInterrupt) or _is_stopping(error.__context__))
