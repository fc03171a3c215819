from typing import Annotated

from typer import Exit, Option

import semcode
from semcode.cli import REFUSED, options
from semcode.cli.output import Destination, tell
from semcode.messages import Message

_TOLERANCE = "The largest difference that is agreement.  [default: half of the last place published]"


def reconcile(
    version: options.Version,
    target: options.Targets,
    data: options.Data = None,
    tolerance: Annotated[str | None, Option(metavar="AMOUNT", help=_TOLERANCE)] = None,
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
    """Recompute published figures, and list those that differ.

    The data holds both the inputs and the published figures for the target. A VERSION is a Code and any
    Modifications, as in: CODE+Modification
    """
    destination = Destination(format, out, data=data)
    result = semcode.reconcile(
        version,
        data=data or (),
        target=target,
        tolerance=tolerance,
        settings=options.settings_in(settings),
        start=start,
        end=end,
        timezone=timezone,
        date_order=date_order,
        allow_missing=allow_missing,
        root=root,
    )
    destination.deliver(result)
    if not destination.is_table:
        tell([Message("reconciled", result.summary, severity="note")])
    if not result.passed:
        raise Exit(REFUSED)
