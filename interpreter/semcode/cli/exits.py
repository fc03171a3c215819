"""However a command ends, it ends with a plain message and an exit code."""

from __future__ import annotations

import atexit
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from semcode.api.calls import WRONG_CALL
from semcode.cli.output import tell
from semcode.interrupts import watching
from semcode.messages import Message, Refusal

REFUSED, MISCALLED, INTERRUPTED = 1, 2, 130
_DEBUG = "SEMCODE_TRACEBACK"


@contextmanager
def plain_exits() -> Iterator[None]:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy code page has no Greek letters.
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            with _interruptible(), watching():
                yield
        finally:
            sys.stdout.flush()
    except Refusal as refused:
        tell(refused.messages)
        sys.exit(MISCALLED if any(message.code == WRONG_CALL for message in refused.messages) else REFUSED)
    except (Exception, KeyboardInterrupt) as error:
        if os.environ.get(_DEBUG):
            raise
        sys.exit(_report(error))


def _report(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED
    if isinstance(error, OSError):
        _abandon_output()
        if not isinstance(error, BrokenPipeError):
            place = f"{error.filename}: " if error.filename else ""
            tell([Message("system", f"{place}{error.strerror or error}")])
    else:
        text = f"semcode could not go on: {type(error).__name__}: {error}"
        tell(
            [Message("internal", text, mend=f"Please report this. Set {_DEBUG}=1 to see where it happened.")]
        )
    return REFUSED


@contextmanager
def _interruptible() -> Iterator[None]:
    """DuckDB turns Ctrl-C into an error of its own, which this turns back."""
    pressed = False

    def interrupt(number: int, frame: object) -> None:
        nonlocal pressed
        pressed = True
        # A second press must not cut short the tidying up after the first.
        if not _is_stopping(sys.exception()):
            raise KeyboardInterrupt

    usual = signal.getsignal(signal.SIGINT)
    if usual is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except Exception:
        if pressed:
            raise KeyboardInterrupt from None
        raise
    finally:
        # Temporary folders are removed as Python exits. Registered last, this runs before that.
        atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGINT, usual)


def _is_stopping(error: BaseException | None) -> bool:
    return error is not None and (isinstance(error, KeyboardInterrupt) or _is_stopping(error.__context__))


def _abandon_output() -> None:
    """Python would otherwise try the failed write again as it exits, and complain."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            sys.stdout.close()
