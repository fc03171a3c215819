from typing import Annotated

from typer import Exit, Option

from semcode.api.calls.request import RunRequest
from semcode.cli import REFUSED, options
from semcode.cli.output import Destination, print_note

_TOLERANCE = "The largest difference that is agreement.  [default: half of the last place published]"


@options.with_request()
def reconcile(
    version: options.Version,
    target: options.Targets,
    tolerance: Annotated[str | None, Option(metavar="AMOUNT", help=_TOLERANCE)] = None,
    *,
    request: RunRequest,
    format: options.Format = None,
    out: options.Out = None,
) -> None:
    """Recompute published figures, and list those that differ.

    The data holds both the inputs and the published figures for the target. A VERSION is a Code and any
    Modifications, as in: CODE+Modification
    """
    from semcode.api.calculating.reconcile import reconcile_figures

    destination = Destination(format, out, data=request.data)
    result = reconcile_figures(version, target, request, tolerance=tolerance)
    destination.deliver(result)
    if not destination.is_table:
        print_note("reconciled", result.summary)
    if not result.passed:
        raise Exit(REFUSED)
