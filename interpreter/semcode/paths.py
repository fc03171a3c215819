"""Paths as users give them."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path


def expand_home(given: str | os.PathLike[str]) -> Path:
    """With `~` as the home folder, which shells on Windows leave to the program.

    A lone `~pay.csv` is a file, though Windows would take it for the home of a user named pay.csv.
    """
    path = Path(given)
    if path.name == "~" or len(path.parts) > 1:
        with suppress(RuntimeError):  # There is no such user.
            return path.expanduser()
    return path
