"""The options that several commands share."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum, auto
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from semcode.api.calls.call_errors import wrong_call


class Style(StrEnum):
    TABLE = auto()
    CSV = auto()
    JSON = auto()


# Each command's own help explains its arguments: typer's listing of them shows Python types.
Version = Annotated[str, Argument(metavar="VERSION", hidden=True)]
Data = Annotated[
    list[Path] | None, Option(metavar="PATH", help="A data file, or a folder of them. Repeatable.")
]
Targets = Annotated[list[str], Option(metavar="SYMBOL", help="What to calculate. Repeatable.")]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="A value that holds everywhere. Repeatable.")
]
Start = Annotated[str | None, Option("--from", metavar="TIME", help="The start of the time to settle.")]
End = Annotated[str | None, Option("--to", metavar="TIME", help="Its end, which is not included.")]
Timezone = Annotated[str, Option(metavar="ZONE", help="The zone of times that have no offset.")]
DateOrder = Annotated[
    Literal["day-first", "month-first"] | None,
    Option(metavar="ORDER", help="day-first or month-first, for dates such as 01/02/2024."),
]
AllowMissing = Annotated[bool, Option("--allow-missing", help="Leave out what lacks an input, and list it.")]
ShowSql = Annotated[bool, Option("--show-sql", help="Print the SQL that was run, on standard error.")]
Format = Annotated[Style | None, Option(help="How to print the result.  [default: table]")]
Out = Annotated[Path | None, Option(metavar="FILE", help="Write to a .xlsx, .csv, .json or .parquet file.")]
Root = Annotated[Path | None, Option(metavar="FOLDER", help="The workspace, if not the nearest one.")]


def settings_in(pairs: Sequence[str] | None, option: str = "--set") -> dict[str, str]:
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
