from pathlib import Path
from typing import Annotated

from typer import Option

import semcode
from semcode.cli import options
from semcode.cli.output import Destination

_OUT = "Write a workbook to fill in (.xlsx), or the list (.csv, .json or .parquet)."


def inputs(
    version: options.Version,
    target: options.Targets,
    data: options.Data = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    format: options.Format = None,
    out: Annotated[Path | None, Option(metavar="FILE", help=_OUT)] = None,
    root: options.Root = None,
) -> None:
    """List the data that a calculation needs, or what your data lacks.

    A VERSION is a Code and any Modifications, as in: CODE+Modification
    """
    from semcode.api.calculating.inputs import FORMATS

    destination = Destination(format, out, FORMATS, data=data)
    result = semcode.inputs(
        version, target=target, data=data or (), timezone=timezone, date_order=date_order, root=root
    )
    destination.deliver(result)
