from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from semcode.api.calls.request import RunRequest
from semcode.cli import REFUSED, options
from semcode.cli.commands.import_file import File
from semcode.cli.commands.render import By, Targets
from semcode.cli.output import print_messages, print_note

Out = Annotated[
    Path, Option(metavar="DIR", help="The folder for the Modification, the report and the committee's paper.")
]
Version = Annotated[
    str | None,
    Option("--version", metavar="VERSION", help="What the draft amends, if not the Code that fits best."),
]


@options.with_request()
def review(
    file: File,
    out: Out,
    version: Version = None,
    target: Targets = None,
    by: By = None,
    *,
    request: RunRequest,
) -> None:
    """Give a draft's faults, verdicts, money and papers.

    FILE is a Word document, pasted text or a rule file. The workspace is not changed.
    """
    from semcode.api.reviewing.review import review_draft

    found = review_draft(
        file, out, version, target or (), by or (), replace(request, data=request.data or None)
    )
    print(found, flush=True)
    print_messages(found.notes)
    for path in found.files:
        print_note("written", f"wrote {path}")
    if not found.ok:
        raise Exit(REFUSED)
