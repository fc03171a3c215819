from typing import Annotated

from typer import Option

import semcode
from semcode.cli import options
from semcode.cli.output import tell
from semcode.messages import Message

Out = Annotated[str, Option(metavar="FILE", help="A .docx, .pdf, .html, .md or .tex file to write.")]
Against = Annotated[str | None, Option(metavar="VERSION", help="Show only what changes from this version.")]
Clauses = Annotated[list[str] | None, Option(metavar="NUMBER", help="Only this clause. Repeatable.")]


def render(
    version: options.Version,
    out: Out,
    against: Against = None,
    clause: Clauses = None,
    root: options.Root = None,
) -> None:
    """Write VERSION as legal text, or as a redline against another version."""
    notes = semcode.write_document(version, out=out, against=against, clauses=clause or (), root=root)
    tell([*notes, Message("written", f"wrote {out}", severity="note")])
