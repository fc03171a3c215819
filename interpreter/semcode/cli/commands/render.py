from typing import Annotated

from typer import Option

import semcode
from semcode.api.calls.call_errors import wrong_call
from semcode.cli import options
from semcode.cli.output import tell
from semcode.messages import Message

Out = Annotated[
    str, Option(metavar="FILE", help="A .docx, .pdf, .html, .md or .tex file, or DIR/ for a site.")
]
Against = Annotated[str | None, Option(metavar="VERSION", help="Show only what changes from this version.")]
Clauses = Annotated[list[str] | None, Option(metavar="NUMBER", help="Only this clause. Repeatable.")]
Proposal = Annotated[bool, Option("--proposal", help="Write it as a Modification proposal.")]
Targets = Annotated[list[str] | None, Option(metavar="SYMBOL", help="What the impact is on. Repeatable.")]
By = Annotated[list[str] | None, Option(metavar="COLUMN", help="What to total the impact by. Repeatable.")]


def render(
    version: options.Version,
    out: Out,
    against: Against = None,
    clause: Clauses = None,
    proposal: Proposal = False,
    data: options.Data = None,
    target: Targets = None,
    by: By = None,
    settings: options.Settings = None,
    start: options.Start = None,
    end: options.End = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    allow_missing: options.AllowMissing = False,
    root: options.Root = None,
) -> None:
    """Write VERSION as legal text, or as a redline against another version."""
    if proposal:
        notes = semcode.write_proposal(
            version,
            out=out,
            against=against,
            clauses=clause or (),
            data=data or None,
            target=target or (),
            by=by or (),
            settings=options.settings_in(settings),
            start=start,
            end=end,
            timezone=timezone,
            date_order=date_order,
            allow_missing=allow_missing,
            root=root,
        )
    elif any((data, target, by, settings, start, end, timezone != "UTC", date_order, allow_missing)):
        raise wrong_call("only a proposal has a use for data and its options", "Add --proposal.")
    else:
        notes = semcode.write_document(version, out=out, against=against, clauses=clause or (), root=root)
    tell([*notes, Message("written", f"wrote {out}", severity="note")])
