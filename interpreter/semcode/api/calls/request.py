"""From the arguments that every calculation takes, to versions with their data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from semcode.api.calls import arguments
from semcode.api.calls.arguments import Folder, Moment, Names
from semcode.code.workspace import Workspace
from semcode.data.cells.date_notation import DateOrder
from semcode.data.shared_datasets import SharedDatasets
from semcode.evaluate.scenario import Scenario, demand_of


@dataclass(frozen=True)
class Prepared:
    scenarios: tuple[Scenario, ...]
    targets: tuple[str, ...]
    workspace: Workspace
    readings: SharedDatasets
    """The data, for any other version or settings."""


def prepared(
    versions: Sequence[str],
    *,
    data: Any,
    target: Names,
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    root: Folder | None = None,
) -> Prepared:
    """Checks the call and the rules, and reads no more of the data than its headers."""
    workspace = arguments.workspace_at(root)
    programs = arguments.analysed(workspace, versions)
    targets = arguments.targets_in(target, programs)
    window = arguments.window_of(start, end, programs[0], timezone, date_order)
    values = arguments.settings_of(settings or {}, programs, timezone, date_order)
    readings = SharedDatasets(arguments.sources_in(data), timezone, date_order, window)
    wanted = [(program.version, own) for program, own in zip(programs, values, strict=True)]
    readings.narrow(demand_of(list(map(Scenario, programs, readings.of(wanted))), targets))
    return Prepared(tuple(map(Scenario, programs, readings.of(wanted))), targets, workspace, readings)
