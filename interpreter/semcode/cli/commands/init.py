from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import semcode
from semcode.messages import listed
from semcode.render.escaping import printable

Folder = Annotated[Path, Argument(metavar="DIR", hidden=True)]
Empty = Annotated[bool, Option("--empty", help="Start from a small made-up Code, not the SEM library.")]


def init(folder: Folder, empty: Empty = False) -> None:
    """Make a workspace in DIR, in which to write rules of your own.

    Nothing that is already there is overwritten.
    """
    from semcode.code.workspace import Workspace

    root = semcode.init(folder, empty=empty)
    print(printable(f"Made a workspace in {root}, with {listed(Workspace(root).codes)}."))
    first = "semcode run starter --data data --target Payment" if empty else "semcode draft start --help"
    print(f"Go into it, then try: {first}")
