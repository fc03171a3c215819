"""The demo: one comparison on a made-up week, described so that a newcomer can follow it."""

from __future__ import annotations

import textwrap
from collections.abc import Generator, Mapping, Sequence
from contextlib import chdir
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from semcode.api.calculating.compare import compare_versions
from semcode.api.calculating.comparison import html_report
from semcode.api.calls.request import RunRequest
from semcode.code.workspace import Workspace
from semcode.demo.report_file import save_report
from semcode.demo.stories import STORIES, Step, Story
from semcode.messages import Refusal, refusal
from semcode.paths import expand_home
from semcode.render.atomic_files import unwritable, whole_file
from semcode.render.number_format import amount

_SHARES = (
    "These parts take the two changes in turn. The table by Modification, below, shares their interaction"
    " equally, so its figures differ."
)


def narrate(modification: str, out: Path | None) -> Generator[str, None, None]:
    """Paragraph by paragraph, so that there is something to read while the report is made."""
    story = _find_story(modification)
    with TemporaryDirectory() as scratch:
        folder = expand_home(out) if out else Path(scratch)
        names = [path.name for path in _write_data(story.files(), folder)]
        # From inside the folder, so that the report's receipt names no place that differs from run to run.
        with chdir(folder):
            request = RunRequest(names, root=Workspace.built_in().root)
            result = compare_versions(story.versions, story.target, request, by="unit")
            rows = result.to_arrow().to_pylist()
            gains = {row["unit"]: Fraction(row["difference"]) for row in rows}
            findings = _parts(story, story.step, rows) if story.step else [_finding(story, gains)]
            yield from map(_wrap, _opening(story, len(gains)))
            yield from (str(result), *map(_wrap, findings), _next_step(story, out))
            preface = f"{story.background} The {len(gains)} units, and all of their data, are made up."
            if story.step:
                preface = " ".join([preface, *findings, _SHARES])
            report = html_report(result, preface)
    yield _save_report(report, f"demo_{story.modification}", expand_home(out) if out else Path())


def _save_report(report: bytes, name: str, folder: Path) -> str:
    """A folder that cannot be written to is no reason to withhold the rest."""
    try:
        return f"The full report, to open in a browser:\n  {save_report(report, name, folder)}"
    except Refusal as refused:
        return _wrap(f"The full report was not kept: {refused.messages[0].text}.")


def _find_story(modification: str) -> Story:
    if modification not in STORIES:
        text = f"there is no demo of {modification}"
        raise refusal("unknown-modification", text, mend=f"Choose one of {', '.join(STORIES)}.")
    return STORIES[modification]


def _write_data(texts: Mapping[str, str], folder: Path) -> list[Path]:
    files = {folder / name: text.encode() for name, text in texts.items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        changed = [path for path, content in files.items() if path.exists() and path.read_bytes() != content]
    except OSError as error:
        raise unwritable(folder, error) from error
    if changed:
        text = f"{changed[0]} is not this demo's data, and would be overwritten"
        raise refusal("would-overwrite", text, mend="Delete it, or choose another folder.")
    for path, content in files.items():
        if not path.exists():
            with whole_file(path) as file:
                file.write(content)
    return list(files)


def _opening(story: Story, units: int) -> list[str]:
    return [
        f"What does {story.modification} do to each generator's money?",
        story.background,
        f"These are the {story.amounts} to {units} made-up units over a made-up {story.span}, before and"
        " after the change. A negative amount is paid by the unit.",
    ]


def _finding(story: Story, gains: Mapping[str, Fraction]) -> str:
    total, unit = sum(gains.values(), Fraction()), max(gains, key=lambda name: abs(gains[name]))
    return (
        f"The fleet {_verb(total)} EUR {amount(abs(total))}."
        f" {unit} {_verb(gains[unit])} most, EUR {amount(abs(gains[unit]))}: {story.reason}"
    )


def _parts(story: Story, step: Step, rows: Sequence[Mapping[str, Any]]) -> list[str]:
    """Each unit's difference and then the fleet's, split at the step."""
    paid = {row["unit"]: [Fraction(row[version]) for version in story.versions] for row in rows}
    paid["The fleet"] = [sum(column, Fraction()) for column in zip(*paid.values(), strict=True)]
    splits = (
        f"{name} {_verb(after - before)} EUR {amount(abs(after - before))}:"
        f" {step.first} {amount(between - before)}, {step.second} {amount(after - between)}."
        for name, (before, between, after) in paid.items()
    )
    return [*splits, story.reason]


def _verb(gain: Fraction) -> str:
    return "loses" if gain < 0 else "gains"


def _next_step(story: Story, out: Path | None) -> str:
    if out is None:
        others = ", ".join(name for name in STORIES if name != story.modification)
        keep = f"To keep the data and try your own changes:\n  semcode demo {story.modification} --out week"
        return keep + "\n\n" + _wrap(f"There are also demos of {others}.")
    folder, target = _quote(str(out)), _quote(story.target)
    command = f"semcode compare {' '.join(story.versions)} --data {folder} --target {target} --by unit"
    return f"The data is in {out}. Edit it, then compare again:\n  {command}"


def _quote(argument: str) -> str:
    """Double quotation marks work in the shells of Windows, Linux and macOS alike."""
    return f'"{argument}"' if " " in argument or "[" in argument else argument


def _wrap(paragraph: str) -> str:
    return textwrap.fill(paragraph, width=79)
