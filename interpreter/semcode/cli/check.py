from typing import Annotated

import typer

import semcode
from semcode.cli import options
from semcode.cli.exits import REFUSED

Version = Annotated[str | None, typer.Argument(metavar="VERSION", hidden=True)]


def check(version: Version = None, root: options.Root = None) -> None:
    """Find drafting faults, with no data."""
    findings = semcode.check(version, root=root)
    for finding in findings:
        print(finding)
    if any(finding.severity == "error" for finding in findings):
        raise typer.Exit(REFUSED)
