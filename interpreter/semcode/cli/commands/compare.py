from typing import Annotated, Literal

from typer import Argument, Option

import semcode
from semcode.api.calls.call_errors import wrong_call
from semcode.cli import options
from semcode.cli.output import Destination, sql_shown

Versions = Annotated[list[str], Argument(metavar="VERSION", hidden=True)]
By = Annotated[list[str] | None, Option(metavar="COLUMN", help="What to total by, such as unit. Repeatable.")]
Sweep = Annotated[
    list[str] | None, Option(metavar="NAME=A,B,...", help="Values of a parameter to try in turn.")
]
Split = Annotated[
    Literal["charge", "modification"] | None,
    Option(metavar="WAY", case_sensitive=False, help="Split the difference by charge or by modification."),
]


def compare(
    versions: Versions,
    target: options.Targets,
    data: options.Data = None,
    by: By = None,
    split: Split = None,
    sweep: Sweep = None,
    settings: options.Settings = None,
    start: options.Start = None,
    end: options.End = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    allow_missing: options.AllowMissing = False,
    show_sql: options.ShowSql = False,
    format: options.Format = None,
    out: options.Out = None,
    root: options.Root = None,
) -> None:
    """Total a symbol under each version, and show the difference.

    Name two or more versions, as in: CODE CODE+Modification
    """
    from semcode.api.calculating.comparison import FORMATS

    destination = Destination(format, out, FORMATS, data=data)
    with sql_shown(show_sql):
        result = semcode.compare(
            *versions,
            data=data or (),
            target=target,
            by=by or (),
            sweep=_sweep_in(sweep or []),
            split=split,
            summary=not split and _is_for_people(destination),
            settings=options.settings_in(settings),
            start=start,
            end=end,
            timezone=timezone,
            date_order=date_order,
            allow_missing=allow_missing,
            root=root,
        )
        destination.deliver(result)


def _sweep_in(given: list[str]) -> dict[str, list[str]]:
    name, _, values = (part.strip() for part in "".join(given).partition("="))
    if len(given) > 1 or (given and not (name and values)):
        raise wrong_call("--sweep takes one name and its values", "Write --sweep NAME=1,2,3, once.")
    return {name: [value.strip() for value in values.split(",")]} if given else {}


def _is_for_people(destination: Destination) -> bool:
    if destination.out is None:
        return destination.style in (None, options.Style.TABLE)
    return destination.out.suffix.lower() in (".html", ".xlsx")
