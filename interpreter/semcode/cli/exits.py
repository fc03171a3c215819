"""However a command ends, it ends with a plain message and an exit code."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from semcode.api.calls.call_errors import WRONG_CALL
from semcode.cli import DEBUG_SETTING, MISCALLED, REFUSED
from semcode.cli.ctrl_c import interruptible
from semcode.cli.output import tell
from semcode.interrupts import watching
from semcode.messages import Message, Refusal


@contextmanager
def plain_exits() -> Iterator[None]:
    try:
        try:
            with interruptible(), watching():
                yield
        finally:
            sys.stdout.flush()
    except Exception as error:
        if os.environ.get(DEBUG_SETTING) and not isinstance(error, Refusal):
            raise
        messages = _messages_of(error)
        with suppress(OSError):  # Standard error may be a closed pipe too.
            tell(messages)
        sys.exit(MISCALLED if any(message.code == WRONG_CALL for message in messages) else REFUSED)


def _messages_of(error: Exception) -> Sequence[Message]:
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
