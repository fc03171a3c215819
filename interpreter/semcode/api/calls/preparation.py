"""From a request to scenarios: each version, analysed, with its data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.request import RunRequest
from semcode.code.workspace import Workspace
from semcode.data.dataset_cache import DatasetCache
from semcode.data.shared_datasets import SharedDatasets
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.scenario import Scenario, demand_of


@dataclass(frozen=True)
class PreparedRun:
    request: RunRequest
    scenarios: tuple[Scenario, ...]
    targets: tuple[str, ...]
    workspace: Workspace
    datasets: SharedDatasets
    """The data, for any other version or settings."""
    engine: Engine | None
    """The session's, if there is one."""


def prepare(versions: Sequence[str], target: Names, request: RunRequest) -> PreparedRun:
    """Checks the request and the rules, and reads no more of the data than its headers."""
    timezone, date_order = request.timezone, request.date_order
    workspace = arguments.find_workspace(request.root)
    programs = arguments.load_programs(workspace, versions)
    targets = arguments.parse_targets(target, programs)
    window = arguments.parse_window(request.start, request.end, programs[0], timezone, date_order)
    settings = arguments.parse_settings(request.settings, programs, timezone, date_order)
    kept, sources = request.kept, arguments.data_sources(request.data)
    datasets = SharedDatasets(
        sources, timezone, date_order, window, kept.datasets if kept else DatasetCache()
    )
    wanted = [(program.version, own) for program, own in zip(programs, settings, strict=True)]
    headers = list(map(Scenario, programs, datasets.of(wanted)))
    reads = [_symbols_read(scenario, targets) for scenario in headers if kept]
    datasets.narrow(demand_of(headers, targets), (request.purpose, request.allow_missing, targets, reads))
    scenarios = tuple(map(Scenario, programs, datasets.of(wanted)))
    return PreparedRun(request, scenarios, targets, workspace, datasets, kept.engine if kept else None)


def _symbols_read(scenario: Scenario, targets: Sequence[str]) -> list[list[str]]:
    """The data that the targets read, and then that the requirements may."""
    program, found = scenario.program, [list(scenario.dataset.settings)]
    requirements = [name for name, quantity in program.quantities.items() if quantity.tests]
    for names in ([program.symbol(target).key for target in targets], requirements):
        needed = needs_of_quantities(program, names, scenario.dataset.is_supplied)
        found.append([symbol.key for symbol in (*needed.inputs, *needed.supplied)])
    return found
