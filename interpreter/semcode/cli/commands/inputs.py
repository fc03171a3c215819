from pathlib import Path
from typing import Annotated

from typer import Option

from semcode.api.calls.request import RunRequest
from semcode.cli import options
from semcode.cli.output import Destination

_OUT = "Write a workbook to fill in (.xlsx), or the list (.csv, .json or .parquet)."


@options.with_request(without={"settings", "start", "end", "allow_missing"})
def inputs(
    version: options.Version,
    target: options.Targets,
    *,
    request: RunRequest,
    format: options.Format = None,
    out: Annotated[Path | None, Option(metavar="FILE", help=_OUT)] = None,
) -> None:
    """List the data that a calculation needs, or what your data lacks.

    A VERSION is a Code and any Modifications, as in: CODE+Modification
    """
    from semcode.api.calculating.inputs import list_inputs

    destination = Destination(format, out, data=request.data)
    destination.deliver(list_inputs(version, target, request))
