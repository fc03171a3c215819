"""Callers' arguments, turned into what the packages below expect."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from semcode.analysis.dependencies.depth import raise_recursion_limit
from semcode.analysis.program import Program, analyse
from semcode.api.calls.call_errors import WRONG_CALL, wrong_call
from semcode.api.calls.request import Folder, Moment
from semcode.cache import Contents, load_or_compute
from semcode.code.model import TIME, Symbol, Type, Value
from semcode.code.versions import VersionSpec
from semcode.code.workspace import CODES, MODIFICATIONS, Workspace
from semcode.data.cells.date_notation import DateOrder, check_order
from semcode.data.cells.values import parse_value
from semcode.data.cells.zones import zone_named
from semcode.data.relations import Window
from semcode.memo import is_memoising
from semcode.messages import Problems, Refusal
from semcode.overlay import Overlay
from semcode.paths import expand_home

Names = str | Sequence[str]
_RECENT: deque[tuple[tuple[str, Contents], Program]] = deque(maxlen=16)
"""So that the examples of a version, or the calls of a script, share one analysis."""


def find_workspace(root: Folder | None) -> Workspace:
    return Workspace.find(None if root is None else Path(root))


def parse_files(files: Mapping[str, str], root: Path) -> Overlay:
    """Unsaved text, by its path from the workspace's root."""
    if not isinstance(files, Mapping) or not all(isinstance(text, str) for text in files.values()):
        raise wrong_call("the files must be a dictionary from each path to its text")
    return Overlay({_rule_file(name, root): text for name, text in files.items()})


def _rule_file(name: str, root: Path) -> Path:
    path = Path(os.path.normpath(root / name))
    is_inside = any(path.parent.parent.is_relative_to(root / part) for part in (CODES, MODIFICATIONS))
    if not is_inside or path.suffix.casefold() not in (".yaml", ".yml") or "\0" in str(path):
        mend = f"Name a .yaml file in a Code's folder of {CODES} or {MODIFICATIONS}."
        raise wrong_call(f"{name} is not a rule file of the workspace", mend)
    return path


def load_programs(workspace: Workspace, names: Sequence[str]) -> list[Program]:
    problems = Problems()
    found = []
    for name in names:
        with problems.gathering():
            found.append(_cached_program(workspace, name))
    problems.refuse_if_any()
    return found


def _cached_program(workspace: Workspace, name: str) -> Program:
    raise_recursion_limit()
    if is_memoising():  # A session keeps the parts, which a program from the cache would not share.
        return _analyse_version(workspace, name)
    key = (name, workspace.contents(VersionSpec.parse(name).code))
    known = next((program for seen, program in _RECENT if seen == key and key[1].digest), None)
    if known is None:
        known = load_or_compute(*key, lambda: _analyse_version(workspace, name))
        _RECENT.append((key, known))
    return known


def _analyse_version(workspace: Workspace, name: str) -> Program:
    try:
        return analyse(workspace.version(name))
    except Refusal as refused:
        from semcode.checks.runner import mistakes_in  # Sound rules should not wait for it to load.

        with suppress(Refusal):
            refused = Refusal(*mistakes_in(workspace, name) or refused.messages)
        raise refused from None


def unique_names(given: Names) -> tuple[str, ...]:
    """One name or several, in order and without repeats."""
    return (given,) if isinstance(given, str) else tuple(dict.fromkeys(given))


def data_sources(data: Any) -> list[Any]:
    sources = list(data) if isinstance(data, list | tuple) else [data]
    if any(isinstance(source, Mapping) for source in sources):
        mend = "Make a frame from its columns; or, if it holds frames, give a list of them."
        raise wrong_call("the data cannot be a dictionary", mend)
    return [expand_home(source) if isinstance(source, str | os.PathLike) else source for source in sources]


def parse_targets(given: Names, programs: Sequence[Program]) -> tuple[str, ...]:
    """The targets, once they are known to be symbols. This spares a wait for data that cannot be used."""
    targets = unique_names(given)
    if not targets:
        raise wrong_call("there is no target", "Name a symbol to calculate.")
    problems = Problems()
    for target in targets:
        with problems.gathering():
            _find_symbol(target, programs)
    problems.refuse_if_any()
    return targets


def parse_argument(
    given: object,
    type: Type,
    program: Program,
    timezone: str = "UTC",
    order: DateOrder | None = None,
    unit: str | None = None,
) -> Value:
    text = given.isoformat() if isinstance(given, date) else str(given)
    return parse_value(text, type, program.code, program.calendar, timezone, order, unit)


def parse_window(
    start: Moment | None, end: Moment | None, program: Program, timezone: str, order: DateOrder | None = None
) -> Window:
    given = {"start": start, "end": end}
    try:
        zone_named(timezone)
        check_order(order)
        ends = {
            name: int(parse_argument(at, TIME, program, timezone, order))
            for name, at in given.items()
            if at is not None
        }
    except Refusal as refused:
        raise Refusal(*(replace(message, code=WRONG_CALL) for message in refused.messages)) from None
    window = Window(**ends)
    if window.start >= window.end:
        raise wrong_call(
            f"there is no time from {start} to {end}", "The end is not included, so make it later."
        )
    return window


def parse_settings(
    given: Mapping[str, object], programs: Sequence[Program], timezone: str, order: DateOrder | None = None
) -> list[dict[str, Value]]:
    """Each version's settings. One may name a symbol that only some of the versions have."""
    found: list[dict[str, Value]] = [{} for _ in programs]
    problems = Problems()
    for name, value in given.items():
        with problems.gathering():
            for position, symbol in _find_symbol(name, programs).items():
                setting = _parse_setting(name, value, symbol, programs[position], timezone, order)
                if found[position].setdefault(symbol.key, setting) != setting:
                    raise wrong_call(f"{symbol.key} is set to two different values")
    problems.refuse_if_any()
    return found


def _parse_setting(
    name: str, value: object, symbol: Symbol, program: Program, timezone: str, order: DateOrder | None
) -> Value:
    try:
        return parse_argument(value, symbol.type, program, timezone, order, symbol.unit)
    except Refusal as refused:
        named = (replace(message, text=f"cannot set {name}: {message.text}") for message in refused.messages)
        raise Refusal(*named) from None


def _find_symbol(name: str, programs: Sequence[Program]) -> dict[int, Symbol]:
    """The symbol in each version that has it, by the version's position."""
    problems = Problems()
    found = {}
    for position, program in enumerate(programs):
        with problems.gathering():
            found[position] = program.symbol(name)
    if not found:
        raise Refusal(problems.messages[-1])
    return found
