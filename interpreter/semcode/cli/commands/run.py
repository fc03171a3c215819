from semcode.api.calls.request import RunRequest
from semcode.cli import options
from semcode.cli.output import Destination, show_sql_if


@options.with_request()
def run(
    version: options.Version,
    target: options.Targets,
    *,
    request: RunRequest,
    show_sql: options.ShowSql = False,
    format: options.Format = None,
    out: options.Out = None,
) -> None:
    """Calculate symbols under one version of a Code.

    A VERSION is a Code and any Modifications, as in: CODE+Modification
    """
    from semcode.api.calculating.run import calculate_targets

    destination = Destination(format, out, data=request.data)
    with show_sql_if(show_sql):
        destination.deliver(calculate_targets(version, target, request))
