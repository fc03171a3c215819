from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import semcode
from semcode.api.calls.call_errors import wrong_call
from semcode.cli import REFUSED, options
from semcode.cli.output import print_messages, write_text
from semcode.paths import expand_home
from semcode.render.atomic_files import check_place

File = Annotated[Path, Argument(metavar="FILE", hidden=True)]
Version = Annotated[
    str | None,
    Option("--version", metavar="VERSION", help="Whose symbols to read by, if not the Code that fits best."),
]
Out = Annotated[Path | None, Option(metavar="FILE", help="Write to a .yaml file instead.")]


def import_file(file: File, version: Version = None, out: Out = None, root: options.Root = None) -> None:
    """Turn the formulas in FILE into clauses, and check their drafting.

    FILE holds text pasted from the Code, or LaTeX, or is a Word document.
    """
    if out is not None:
        if out.suffix.casefold() not in (".yaml", ".yml"):
            raise wrong_call(f"cannot write clauses to {out}", "Give --out a name that ends in .yaml.")
        check_place(expand_home(out))
    imported = semcode.import_file(file, version=version, root=root)
    if out is None:
        print(imported.yaml, end="", flush=True)
    print_messages(imported.messages)
    if out is not None and imported.yaml:
        write_text(out, imported.yaml)
    if not imported.ok:
        raise Exit(REFUSED)
