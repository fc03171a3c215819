import json
import sys
from typing import Annotated, Literal

from typer import Argument, Exit, Option

from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import RunRequest
from semcode.cli import REFUSED, options
from semcode.cli.output import print_messages


@options.with_request(without={"allow_missing"})
def explain(
    versions: Annotated[list[str], Argument(metavar="VERSION [VERSION]", hidden=True)],
    target: Annotated[list[str], Option(metavar="SYMBOL", help="What to explain.")],
    at: Annotated[
        list[str] | None, Option(metavar="COLUMN=VALUE", help="Which of its values. One for each index.")
    ] = None,
    depth: Annotated[int, Option(metavar="N", help="How many rules deep to go.")] = 3,
    *,
    request: RunRequest,
    format: Annotated[Literal["text", "json"], Option(help="How to print the explanation.")] = "text",
) -> None:
    """Show how one value comes about, or why it differs between two versions.

    Name the value with --target and --at, as in: --at unit=A --at period=2024-01-01T00:30Z
    """
    from semcode.api.calculating.explain import explain_value

    if len(target) > 1:
        raise wrong_call("an explanation is of one target", "Give --target once.")
    explanation = explain_value(versions, target[0], request, at=options.parse_pairs(at, "--at"), depth=depth)
    print(json.dumps(explanation.to_dict(), indent=2) if format == "json" else explanation)
    sys.stdout.flush()
    print_messages(explanation.notes)
    if None in explanation.values:
        raise Exit(REFUSED)
