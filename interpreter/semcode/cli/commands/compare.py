from typing import Annotated, Literal

from typer import Argument, Option

from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import RunRequest
from semcode.cli import options
from semcode.cli.output import Destination, show_sql_if

Versions = Annotated[list[str], Argument(metavar="VERSION", hidden=True)]
By = Annotated[list[str] | None, Option(metavar="COLUMN", help="What to total by, such as unit. Repeatable.")]
Sweep = Annotated[
    list[str] | None, Option(metavar="NAME=A,B,...", help="Values of a parameter to try in turn.")
]
Split = Annotated[
    Literal["charge", "modification"] | None,
    Option(metavar="WAY", case_sensitive=False, help="Split the difference by charge or by modification."),
]


@options.with_request()
def compare(
    versions: Versions,
    target: options.Targets,
    by: By = None,
    split: Split = None,
    sweep: Sweep = None,
    *,
    request: RunRequest,
    show_sql: options.ShowSql = False,
    format: options.Format = None,
    out: options.Out = None,
) -> None:
    """Total a symbol under each version, and show the difference.

    Name two or more versions, as in: CODE CODE+Modification
    """
    from semcode.api.calculating.compare import compare_versions
    from semcode.api.calculating.comparison import FORMATS

    destination = Destination(format, out, FORMATS, data=request.data)
    summary = not split and _is_for_people(destination)
    with show_sql_if(show_sql):
        result = compare_versions(
            versions,
            target,
            request,
            by=by or (),
            sweep=_parse_sweep(sweep or []),
            split=split,
            summary=summary,
        )
        destination.deliver(result)


def _parse_sweep(given: list[str]) -> dict[str, list[str]]:
    name, _, values = (part.strip() for part in "".join(given).partition("="))
    if len(given) > 1 or (given and not (name and values)):
        raise wrong_call("--sweep takes one name and its values", "Write --sweep NAME=1,2,3, once.")
    return {name: [value.strip() for value in values.split(",")]} if given else {}


def _is_for_people(destination: Destination) -> bool:
    if destination.out is None:
        return destination.is_table
    return destination.out.suffix.lower() in (".html", ".xlsx")
