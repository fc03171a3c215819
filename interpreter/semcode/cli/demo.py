from pathlib import Path
from typing import Annotated

from typer import Option

Folder = Annotated[Path | None, Option(metavar="DIR", help="Keep the made-up data in this folder.")]


def demo(out: Folder = None) -> None:
    """See what a real Modification does to a made-up week."""
    from semcode.demo.story import story

    print(story(out))
