import json
import sys
from typing import Annotated, Literal

from typer import Argument, Exit, Option

import semcode
from semcode.api.calls.call_errors import wrong_call
from semcode.cli import options
from semcode.cli.output import tell


def explain(
    versions: Annotated[list[str], Argument(metavar="VERSION [VERSION]", hidden=True)],
    target: Annotated[list[str], Option(metavar="SYMBOL", help="What to explain.")],
    at: Annotated[
        list[str] | None, Option(metavar="COLUMN=VALUE", help="Which of its values. One for each index.")
    ] = None,
    data: options.Data = None,
    depth: Annotated[int, Option(metavar="N", help="How many rules deep to go.")] = 3,
    settings: options.Settings = None,
    start: options.Start = None,
    end: options.End = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    format: Annotated[Literal["text", "json"], Option(help="How to print the explanation.")] = "text",
    root: options.Root = None,
) -> None:
    """Show how one value comes about, or why it differs between two versions.

    Name the value with --target and --at, as in: --at unit=A --at period=2024-01-01T00:30Z
    """
    if len(target) > 1:
        raise wrong_call("an explanation is of one target", "Give --target once.")
    explanation = semcode.explain(
        *versions,
        data=data or (),
        target=target[0],
        at=options.settings_in(at, "--at"),
        depth=depth,
        settings=options.settings_in(settings),
        start=start,
        end=end,
        timezone=timezone,
        date_order=date_order,
        root=root,
    )
    print(json.dumps(explanation.to_dict(), indent=2) if format == "json" else explanation)
    sys.stdout.flush()
    tell(explanation.notes)
    if None in explanation.values:
        raise Exit(1)
