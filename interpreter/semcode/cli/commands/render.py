from dataclasses import replace
from typing import Annotated

from typer import Option

from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import RunRequest
from semcode.cli import options
from semcode.cli.output import print_messages, print_note

Out = Annotated[
    str, Option(metavar="FILE", help="A .docx, .pdf, .html, .md or .tex file, or DIR/ for a site.")
]
Against = Annotated[str | None, Option(metavar="VERSION", help="Show only what changes from this version.")]
Clauses = Annotated[list[str] | None, Option(metavar="NUMBER", help="Only this clause. Repeatable.")]
Proposal = Annotated[bool, Option("--proposal", help="Write it as a Modification proposal.")]
Targets = Annotated[list[str] | None, Option(metavar="SYMBOL", help="What the impact is on. Repeatable.")]
By = Annotated[list[str] | None, Option(metavar="COLUMN", help="What to total the impact by. Repeatable.")]


@options.with_request()
def render(
    version: options.Version,
    out: Out,
    against: Against = None,
    clause: Clauses = None,
    proposal: Proposal = False,
    target: Targets = None,
    by: By = None,
    *,
    request: RunRequest,
) -> None:
    """Write VERSION as legal text, or as a redline against another version."""
    from semcode.api.publishing.documents import publish_proposal, write_document

    clauses = clause or ()
    if proposal:
        request = replace(request, data=request.data or None)
        notes = publish_proposal(
            version, target or (), request, out=out, against=against, clauses=clauses, by=by or ()
        )
    elif request.data or target or by or request.has_data_options:
        raise wrong_call("only a proposal has a use for data and its options", "Add --proposal.")
    else:
        notes = write_document(version, out=out, against=against, clauses=clauses, root=request.root)
    print_messages(notes)
    print_note("written", f"wrote {out}")
