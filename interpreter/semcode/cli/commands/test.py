from typing import Annotated

import typer

import semcode
from semcode.cli import REFUSED, options
from semcode.cli.output import print_messages
from semcode.messages import Message
from semcode.render.escaping import printable

Codes = Annotated[list[str] | None, typer.Argument(metavar="CODE", hidden=True)]


def test(codes: Codes = None, root: options.Root = None) -> None:
    """Run the worked examples beside each clause and Modification.

    Name Codes to test only those, or CODE+MODIFICATION to test only a Modification's examples.
    """
    outcomes = semcode.test(*codes or (), root=root)
    for outcome in outcomes:
        place = " ".join(filter(None, [outcome.version, outcome.clause]))
        print(printable(f"{'ok    ' if outcome.passed else 'FAILED'}  {place}: {outcome.title}"), flush=True)
    print_messages(dict.fromkeys(problem for outcome in outcomes for problem in outcome.problems))
    if not outcomes:
        mend = "Add `examples:` to a clause or a Modification."
        print_messages(
            [Message("no-examples", "there are no examples to run", mend=mend, severity="warning")]
        )
    failed = sum(not outcome.passed for outcome in outcomes)
    print(f"{len(outcomes) - failed} passed, {failed} failed")
    if failed:
        raise typer.Exit(REFUSED)
