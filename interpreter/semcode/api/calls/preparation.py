"""From a request to scenarios: each version, analysed, with its data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.request import RunRequest
from semcode.code.workspace import Workspace
from semcode.data.shared_datasets import SharedDatasets
from semcode.evaluate.scenario import Scenario, demand_of


@dataclass(frozen=True)
class PreparedRun:
    request: RunRequest
    scenarios: tuple[Scenario, ...]
    targets: tuple[str, ...]
    workspace: Workspace
    datasets: SharedDatasets
    """The data, for any other version or settings."""


def prepare(versions: Sequence[str], target: Names, request: RunRequest) -> PreparedRun:
    """Checks the request and the rules, and reads no more of the data than its headers."""
    timezone, date_order = request.timezone, request.date_order
    workspace = arguments.find_workspace(request.root)
    programs = arguments.load_programs(workspace, versions)
    targets = arguments.parse_targets(target, programs)
    window = arguments.parse_window(request.start, request.end, programs[0], timezone, date_order)
    settings = arguments.parse_settings(request.settings, programs, timezone, date_order)
    datasets = SharedDatasets(arguments.data_sources(request.data), timezone, date_order, window)
    wanted = [(program.version, own) for program, own in zip(programs, settings, strict=True)]
    datasets.narrow(demand_of(list(map(Scenario, programs, datasets.of(wanted))), targets))
    scenarios = tuple(map(Scenario, programs, datasets.of(wanted)))
    return PreparedRun(request, scenarios, targets, workspace, datasets)
