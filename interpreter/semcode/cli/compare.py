from typing import Annotated

from typer import Argument, Option

import semcode
from semcode.cli import options
from semcode.cli.output import Destination

Versions = Annotated[list[str], Argument(metavar="VERSION", hidden=True)]
By = Annotated[list[str] | None, Option(metavar="COLUMN", help="What to total by, such as unit. Repeatable.")]


def compare(
    versions: Versions,
    target: options.Targets,
    data: options.Data = None,
    by: By = None,
    settings: options.Settings = None,
    start: options.Start = None,
    end: options.End = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    allow_missing: options.AllowMissing = False,
    format: options.Format = None,
    out: options.Out = None,
    root: options.Root = None,
) -> None:
    """Total a symbol under each version, and show the difference.

    Name two or more versions, as in: CODE CODE+Modification
    """
    destination = Destination(format, out)
    result = semcode.compare(
        *versions,
        data=data or (),
        target=target,
        by=by or (),
        settings=options.settings_in(settings),
        start=start,
        end=end,
        timezone=timezone,
        date_order=date_order,
        allow_missing=allow_missing,
        root=root,
    )
    destination.deliver(result)
