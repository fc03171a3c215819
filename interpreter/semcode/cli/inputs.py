from pathlib import Path
from typing import Annotated

from typer import Option

import semcode
from semcode.api.calls import wrong_call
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
    from semcode.api.listing import FORMATS

    destination = Destination(format, out, FORMATS)
    if out and _is_among(out, data or []):
        raise wrong_call(f"{out} is part of the data, and would be lost", "Give --out another name.")
    result = semcode.inputs(
        version, target=target, data=data or (), timezone=timezone, date_order=date_order, root=root
    )
    destination.deliver(result)


def _is_among(file: Path, data: list[Path]) -> bool:
    place = file.expanduser().resolve()
    return place.exists() and any(path.resolve() in (place, place.parent) for path in data)
