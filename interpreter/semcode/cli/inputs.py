import semcode
from semcode.cli import options
from semcode.cli.output import Destination


def inputs(
    version: options.Version,
    target: options.Targets,
    format: options.Format = None,
    out: options.Out = None,
    root: options.Root = None,
) -> None:
    """List the data that a calculation needs.

    A VERSION is a Code and any Modifications, as in: CODE+Modification
    """
    Destination(format, out).deliver(semcode.inputs(version, target=target, root=root))
