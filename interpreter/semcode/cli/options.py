"""The options that several commands share, among them those of a `RunRequest`."""

from collections.abc import Callable, Collection, Sequence
from enum import StrEnum, auto
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import RunRequest

Command = Callable[..., None]


class Style(StrEnum):
    TABLE = auto()
    CSV = auto()
    JSON = auto()


# Each command's own help explains its arguments: typer's listing of them shows Python types.
Version = Annotated[str, Argument(metavar="VERSION", hidden=True)]
Targets = Annotated[list[str], Option(metavar="SYMBOL", help="What to calculate. Repeatable.")]
ShowSql = Annotated[bool, Option("--show-sql", help="Print the SQL that was run, on standard error.")]
Format = Annotated[Style | None, Option(help="How to print the result.  [default: table]")]
Out = Annotated[Path | None, Option(metavar="FILE", help="Write to a .xlsx, .csv, .json or .parquet file.")]
Root = Annotated[Path | None, Option(metavar="FOLDER", help="The workspace, if not the nearest one.")]


def _build_request(
    data: Annotated[
        list[Path] | None, Option(metavar="PATH", help="A data file, or a folder of them. Repeatable.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=VALUE", help="A value that holds everywhere. Repeatable."),
    ] = None,
    start: Annotated[
        str | None, Option("--from", metavar="TIME", help="The start of the time to settle.")
    ] = None,
    end: Annotated[str | None, Option("--to", metavar="TIME", help="Its end, which is not included.")] = None,
    timezone: Annotated[str, Option(metavar="ZONE", help="The zone of times that have no offset.")] = "UTC",
    date_order: Annotated[
        Literal["day-first", "month-first"] | None,
        Option(metavar="ORDER", help="day-first or month-first, for dates such as 01/02/2024."),
    ] = None,
    allow_missing: Annotated[
        bool, Option("--allow-missing", help="Leave out what lacks an input, and list it.")
    ] = False,
    root: Root = None,
) -> RunRequest:
    return RunRequest(
        data or (), parse_pairs(settings), start, end, timezone, date_order, allow_missing, root
    )


def with_request(*, without: Collection[str] = ()) -> Callable[[Command], Command]:
    """Gives a command the options of `_build_request`, and passes them to it as its `request` argument."""
    shared = {name: one for name, one in signature(_build_request).parameters.items() if name not in without}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def call(**given: Any) -> None:
            request = _build_request(**{name: given.pop(name) for name in shared})
            command(request=request, **given)

        own = list(signature(command).parameters.values())
        place = [one.name for one in own].index("request")
        spliced = [*own[:place], *shared.values(), *own[place + 1 :]]
        spliced.sort(key=lambda one: one.name == "root")  # Last in the help, as for every other command.
        # Typer finds a command's options in these two attributes.
        parameters = [one.replace(kind=Parameter.KEYWORD_ONLY) for one in spliced]
        vars(call)["__signature__"] = Signature(parameters)
        call.__annotations__ = {one.name: one.annotation for one in parameters}
        return call

    return decorate


def parse_pairs(pairs: Sequence[str] | None, option: str = "--set") -> dict[str, str]:
    """The NAME=VALUE pairs given for an option."""
    found: dict[str, str] = {}
    for pair in pairs or ():
        name, _, value = (part.strip() for part in pair.partition("="))
        if not name or not value:
            raise wrong_call(
                f"{option} {pair} needs a name and a value", f"Write {option} NAME=VALUE, with no spaces."
            )
        if found.setdefault(name, value) != value:
            raise wrong_call(f"{name} is set to both {found[name]} and {value}")
    return found
