"""However a command ends, it ends with a plain message and an exit code."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from semcode.api.calls.call_errors import WRONG_CALL
from semcode.cli import DEBUG_SETTING, REFUSED, USAGE_ERROR
from semcode.cli.ctrl_c import interruptible
from semcode.cli.output import print_messages
from semcode.interrupts import watch_for_ctrl_c
from semcode.messages import Message, Refusal


@contextmanager
def handle_errors() -> Iterator[None]:
    try:
        try:
            with interruptible(), watch_for_ctrl_c():
                yield
        finally:
            sys.stdout.flush()
    except Exception as error:
        if os.environ.get(DEBUG_SETTING) and not isinstance(error, Refusal):
            raise
        messages = _error_messages(error)
        with suppress(OSError):  # Standard error may be a closed pipe too.
            print_messages(messages)
        sys.exit(USAGE_ERROR if any(message.code == WRONG_CALL for message in messages) else REFUSED)


def _error_messages(error: Exception) -> Sequence[Message]:
    if isinstance(error, Refusal):
        return error.messages
    if isinstance(error, BrokenPipeError):
        return []
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return [Message("system", f"{place}{error.strerror or error}")]
    text = f"semcode could not go on: {type(error).__name__}: {error}"
    mend = f"Please report this. Set {DEBUG_SETTING}=1 to see where it happened."
    return [Message("internal", text, mend=mend)]
