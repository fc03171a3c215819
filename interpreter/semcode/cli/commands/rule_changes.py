"""The commands that show what Modifications do to the text."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import semcode
from semcode.api.calls.call_errors import wrong_call
from semcode.cli import options
from semcode.cli.options import Style
from semcode.cli.output import Destination, print_messages, write_text

Out = Annotated[Path | None, Option(metavar="FILE", help="Write to a .txt, .json or .csv file instead.")]

_ENDINGS = {".txt": Style.TABLE, ".json": Style.JSON, ".csv": Style.CSV}


def diff(
    old: options.Version,
    new: options.Version,
    format: options.Format = None,
    out: Out = None,
    root: options.Root = None,
) -> None:
    """Show what changes from one version to another.

    Name two versions, as in: CODE CODE+Modification
    """
    _deliver(lambda: semcode.diff(old, new, root=root), format, out)


def log(
    code: Annotated[str, Argument(metavar="CODE", hidden=True)],
    clause: Annotated[str, Argument(metavar="CLAUSE", hidden=True)],
    format: options.Format = None,
    out: Out = None,
    root: options.Root = None,
) -> None:
    """Follow a clause through each Modification.

    Name a Code and the number of a clause, as in: CODE 1.1
    """
    _deliver(lambda: semcode.log(code, clause, root=root), format, out)


def versions(
    code: Annotated[str | None, Argument(metavar="[CODE]", hidden=True)] = None,
    format: options.Format = None,
    out: options.Out = None,
    root: options.Root = None,
) -> None:
    """List the Codes and their Modifications.

    Name a CODE to list only that one.
    """
    Destination(format, out).deliver(semcode.versions(code, root=root))


def _deliver(make: Callable[[], semcode.Redline], asked: Style | None, out: Path | None) -> None:
    style = _style(asked, out)
    if style is Style.CSV:
        Destination(style, out).deliver(make().table())
        return
    redline = make()
    colour = out is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    is_json = style is Style.JSON
    text = (
        json.dumps(redline.to_dict(), indent=2, ensure_ascii=False)
        if is_json
        else redline.text(colour=colour)
    )
    if out is None:
        typer.echo(text.encode() if is_json else text)
    else:
        write_text(out, f"{text}\n")
    print_messages(redline.notes)


def _style(asked: Style | None, out: Path | None) -> Style:
    if out is None:
        return asked or Style.TABLE
    implied = _ENDINGS.get(out.suffix.lower())
    if asked and implied and asked is not implied:
        raise wrong_call(
            f"{out} ends in {out.suffix}, but the format asked for is {asked}", "Drop one of the two."
        )
    if style := asked or implied:
        return style
    raise wrong_call(f"the ending of {out} is not that of a known format", "End it with .txt, .json or .csv.")
