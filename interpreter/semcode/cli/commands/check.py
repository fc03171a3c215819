import json
from collections import Counter
from collections.abc import Sequence
from enum import StrEnum, auto
from typing import Annotated

import typer

import semcode
from semcode.cli import REFUSED, options
from semcode.cli.output import format_message
from semcode.messages import Message, counted
from semcode.render.message_records import message_record


class Style(StrEnum):
    TEXT = auto()
    JSON = auto()


Version = Annotated[str | None, typer.Argument(metavar="VERSION", hidden=True)]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on a warning too.")]
Format = Annotated[Style, typer.Option(help="How to print the findings.")]


def check(
    version: Version = None, strict: Strict = False, format: Format = Style.TEXT, root: options.Root = None
) -> None:
    """Find drafting faults, with no data.

    Name a VERSION to check only that. Without one, every Code is checked, and each Modification on its base.
    """
    findings = semcode.check(version, root=root)
    if format is Style.JSON:
        print(json.dumps({"findings": [message_record(finding) for finding in findings]}, indent=2))
    else:
        for finding in findings:
            typer.echo(format_message(finding, f" [{finding.code}]") + "\n")
        print(_summary(findings))
    failing = ("error", "warning") if strict else ("error",)
    if any(finding.severity in failing for finding in findings):
        raise typer.Exit(REFUSED)


def _summary(findings: Sequence[Message]) -> str:
    counts = Counter("acknowledged fault" if one.acknowledged else one.severity for one in findings)
    kinds = ("error", "warning", *(kind for kind in ("note", "acknowledged fault") if counts[kind]))
    return ", ".join(counted(counts[kind], kind) for kind in kinds)
