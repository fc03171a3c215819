"""The demo: one comparison on the made-up week, told so that a newcomer can follow it."""

from __future__ import annotations

import textwrap
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from semcode.api.calculating import compare
from semcode.api.result import Result
from semcode.code.workspace import Workspace
from semcode.demo import week
from semcode.messages import refusal
from semcode.render.files import unwritable, whole_file
from semcode.render.terminal import amount

_BEFORE, _AFTER, _TARGET = "part-a", "part-a+Mod_01_11", "UNIMP"

_OPENING = f"""\
What does Mod_01_11 do to each generator's money?

A generator that produces more than it was told to is paid for the extra, and
one that produces less pays for the shortfall (clause 4.151). The extra used to
earn the lower of the market price and the unit's own offer price. Under
Mod_01_11 it earns the offer price.

These are the net payments to {len(week.FLEET)} made-up units over a made-up week, before
and after the change. A negative amount is paid by the unit."""


def story(keep_in: Path | None) -> str:
    with TemporaryDirectory() as scratch:
        files = _write_week(keep_in.expanduser() if keep_in else Path(scratch))
        result = compare(
            _BEFORE, _AFTER, data=files, target=_TARGET, by="unit", root=Workspace.built_in().root
        )
        return "\n\n".join([_OPENING, str(result), _finding(result), _next_step(keep_in)])


def _write_week(folder: Path) -> list[Path]:
    files = {folder / name: text.encode() for name, text in week.files().items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        changed = [path for path, content in files.items() if path.exists() and path.read_bytes() != content]
    except OSError as error:
        raise unwritable(folder, error) from error
    if changed:
        text = f"{changed[0]} is not as the demo wrote it, and would be overwritten"
        raise refusal("would-overwrite", text, mend="Delete it, or choose another folder.")
    for path, content in files.items():
        with whole_file(path) as file:
            file.write(content)
    return list(files)


def _finding(result: Result) -> str:
    gains = {row["unit"]: Fraction(row["difference"]) for row in result.to_arrow().to_pylist()}
    best = max(week.FLEET, key=lambda unit: gains[unit.name])
    return textwrap.fill(
        f"The fleet gains EUR {amount(sum(gains.values(), Fraction()))}. {best.name} gains most,"
        f" EUR {amount(gains[best.name])}: it offers at {best.offer} EUR/MWh, and the grid keeps it running"
        " when the market price is lower."
        " A unit that runs only when the price covers its offer gains nothing.",
        width=79,
    )


def _next_step(kept_in: Path | None) -> str:
    if kept_in is None:
        return "To keep the data and try your own changes:\n  semcode demo --out week"
    folder = f'"{kept_in}"' if " " in str(kept_in) else kept_in
    command = f"semcode compare {_BEFORE} {_AFTER} --data {folder} --target {_TARGET} --by unit"
    return f"The data is in {kept_in}. Edit it, then compare again:\n  {command}"
