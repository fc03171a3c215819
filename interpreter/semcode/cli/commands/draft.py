from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

import semcode
from semcode.cli import options
from semcode.cli.output import print_messages
from semcode.messages import Location
from semcode.render.escaping import printable

Id = Annotated[str, Argument(metavar="ID", hidden=True)]
Clauses = Annotated[list[str] | None, Option(metavar="NUMBER", help="Copy only this clause. Repeatable.")]
Replace = Annotated[bool, Option("--replace", help="Overwrite the Modification, if it is already written.")]

draft = Typer(
    name="draft",
    help="Write a Modification by editing a copy of the text.",
    no_args_is_help=True,
    rich_markup_mode=None,
)


@draft.command()
def start(version: options.Version, id: Id, clause: Clauses = None, root: options.Root = None) -> None:
    """Copy the text of VERSION, to edit for a Modification named ID.

    For example: semcode draft start CODE Mod_07_25 --clause 1.1
    """
    path = semcode.start_draft(version, id, clause=clause or (), root=root)
    print(printable(f"Edit {Location(str(path))}"))
    print(printable(f"Then run: semcode draft finish {id}{_root_option(root)}"))


@draft.command()
def finish(id: Id, replace: Replace = False, root: options.Root = None) -> None:
    """Turn the changes in the draft ID into a Modification."""
    drafted = semcode.finish_draft(id, replace=replace, root=root)
    print_messages(drafted.notes)
    print(printable(f"Wrote {Location(str(drafted.path))}"))
    print(
        printable(f"See what it changes: semcode diff {drafted.base} {drafted.version}{_root_option(root)}")
    )


def _root_option(root: Path | None) -> str:
    """The next command must name the workspace if this one did."""
    return f' --root "{root}"' if root else ""
