"""The causes of a difference between two scenarios, and the scenarios with only some of them applied."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import TypeVar

from semcode.analysis.program import Program, analyse
from semcode.code.model import Value
from semcode.code.versions import modification_starts, version_from_starts
from semcode.code.workspace import Workspace
from semcode.data.shared_datasets import SharedDatasets
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.shapley import Causes
from semcode.messages import Refusal, refusal

CANNOT_SPLIT = "cannot-split"
_DATED = "dated parameters"
_T = TypeVar("_T")


class IntermediateVersions:
    """A cause is a Modification added, taken away or redated; a swept value; or the day of the parameters."""

    def __init__(
        self, first: Scenario, last: Scenario, workspace: Workspace, datasets: SharedDatasets
    ) -> None:
        self._ends, self._datasets = (first, last), datasets
        if first.program.code.name != last.program.code.name:
            text = "the versions are of different Codes, so no Modifications lead from one to the other"
            raise refusal(CANNOT_SPLIT, text)
        self._composer = workspace.composer(first.program.code.name)
        self._starts = [
            modification_starts(scenario.program.version, self._composer) for scenario in self._ends
        ]
        self._settings = [scenario.dataset.settings for scenario in self._ends]
        self._program = cache(self._analyse)
        self.titles = {**self._modifications(), **self._swept_settings(), **self._dated_parameters()}
        """Each cause, by name."""

    def is_permitted(self, causes: Causes) -> bool:
        return self._program(causes) is not None

    def scenarios(self, sets: Sequence[Causes]) -> list[Scenario]:
        programs = [program for causes in sets if (program := self._program(causes))]
        wanted = [(p.version, self._settings_of(causes, p)) for causes, p in zip(sets, programs, strict=True)]
        return list(map(Scenario, programs, self._datasets.of(wanted)))

    def _modifications(self) -> dict[str, str]:
        (before, after), register = self._starts, self._composer.register
        return {
            name: register[name].title if name in after else f"Taken away: {register[name].title}"
            for name in sorted({*before, *after})
            if before.get(name) != after.get(name)
        }

    def _swept_settings(self) -> dict[str, str]:
        (before, after), symbols = self._settings, self._ends[0].program.code.symbols
        return {key: symbols[key].title for key in before if after.get(key, before[key]) != before[key]}

    def _dated_parameters(self) -> dict[str, str]:
        first, last = (scenario.program.version.on for scenario in self._ends)
        texts = (self._composer.compose(list(starts)) for starts in self._starts)
        differs = first != last and any(s.dated_values for code in texts for s in code.symbols.values())
        return {_DATED: "The values that the Code gives from different dates"} if differs else {}

    def _analyse(self, causes: Causes) -> Program | None:
        """None where the Modifications lack one that they require, or cannot stand together."""
        first, last = (scenario.program for scenario in self._ends)
        if len(causes) in (0, len(self.titles)):
            return last if causes else first
        starts, register = _apply_causes(self._starts, causes), self._composer.register
        if all(register.required_by(name) <= starts.keys() for name in starts):
            with suppress(Refusal):
                on = (last if _DATED in causes else first).version.on
                return analyse(version_from_starts(starts, on, self._composer))
        return None

    def _settings_of(self, causes: Causes, program: Program) -> dict[str, Value]:
        values = {**self._settings[1], **_apply_causes(self._settings, causes)}
        return {key: value for key, value in values.items() if key in program.code.symbols}


def _apply_causes(ends: Sequence[Mapping[str, _T]], causes: Causes) -> dict[str, _T]:
    """The first mapping, with the last one's entries for the causes."""
    first, last = ends
    kept = {name: value for name, value in first.items() if name not in causes}
    return kept | {name: value for name, value in last.items() if name in causes}
