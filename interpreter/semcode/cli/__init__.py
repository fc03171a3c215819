"""The command line: a thin module for each command in `commands`, over `semcode.api`. It starts at `main`.

Nothing is loaded before `main` runs, since until then Ctrl-C would give a traceback.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

REFUSED, USAGE_ERROR, INTERRUPTED = 1, 2, 130
DEBUG_SETTING = "SEMCODE_TRACEBACK"


def main(arguments: "Sequence[str] | None" = None) -> None:
    try:
        from semcode.cli.ctrl_c import interruptible

        with interruptible():
            from semcode.cli.app import run_command
        run_command(arguments)
    except KeyboardInterrupt:
        if os.environ.get(DEBUG_SETTING):
            raise
        sys.exit(INTERRUPTED)
