from contextlib import closing
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Modification = Annotated[str, Argument(metavar="[MODIFICATION]", help="The Modification to show.")]
Folder = Annotated[Path | None, Option(metavar="DIR", help="Keep the data and the report in this folder.")]


def demo(modification: Modification = "Mod_01_11", out: Folder = None) -> None:
    """See what a real Modification does to a made-up week."""
    from semcode.demo.narration import narrate

    with closing(narrate(modification, out)) as paragraphs:
        for place, paragraph in enumerate(paragraphs):
            print(f"\n{paragraph}" if place else paragraph, flush=True)
