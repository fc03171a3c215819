"""The columns of a comparison: its versions, or the values of a sweep."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from semcode.api.calls import arguments
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.preparation import PreparedRun
from semcode.code.model import Value
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.amount_tables import caption

Sweep = Mapping[str, Iterable[object]]


@dataclass(frozen=True)
class ScenarioSet:
    """The scenarios of one comparison, with the heading of each."""

    names: tuple[str, ...]
    scenarios: tuple[Scenario, ...]
    labels: tuple[tuple[str, str | Fraction], ...] = ()


def scenario_sets(prepared: PreparedRun, versions: Sequence[str], sweep: Sweep) -> Iterator[ScenarioSet]:
    """One version is compared across the swept values. Several are compared with each other at each."""
    names = tuple(version.strip() for version in versions)
    if not sweep:
        yield ScenarioSet(names, prepared.scenarios)
        return
    name, values = _parse_sweep(sweep)
    steps = dict(_sweep_step(prepared, name, value) for value in values)
    if len(steps) < 2:
        mend = f"Put commas between them, as in --sweep {name}=1,2,3."
        raise wrong_call(f"a sweep of {name} needs two or more different values", mend)
    if len(names) > 1:
        yield from (ScenarioSet(names, scenarios, ((name, value),)) for value, scenarios in steps.items())
    else:
        yield ScenarioSet(
            tuple(caption(name, value) for value in steps), tuple(own[0] for own in steps.values())
        )


def _parse_sweep(sweep: Sweep) -> tuple[str, Iterable[object]]:
    if not isinstance(sweep, Mapping) or len(sweep) > 1:
        raise wrong_call("a sweep is of one symbol, with a list of its values", "Set any other to one value.")
    [(name, values)] = sweep.items()
    return name, [values] if isinstance(values, str) or not isinstance(values, Iterable) else values


def _sweep_step(
    prepared: PreparedRun, name: str, given: object
) -> tuple[str | Fraction, tuple[Scenario, ...]]:
    programs, shared = [scenario.program for scenario in prepared.scenarios], prepared.datasets
    swept = arguments.parse_settings({name: given}, programs, shared.timezone, shared.date_order)
    pairs = list(zip(prepared.scenarios, swept, strict=True))
    if any(own.keys() & scenario.dataset.settings.keys() for scenario, own in pairs):
        raise wrong_call(f"{name} is both set and swept", "Drop one of the two.")
    datasets = shared.of(
        [(scenario.program.version, {**scenario.dataset.settings, **own}) for scenario, own in pairs]
    )
    label = next(_label(key, value, scenario) for scenario, own in pairs for key, value in own.items())
    return label, tuple(map(Scenario, programs, datasets))


def _label(key: str, value: Value, scenario: Scenario) -> str | Fraction:
    """A number stays one, so that rows sort by it."""
    type_ = scenario.program.code.symbols[key].type
    return value if isinstance(value, Fraction) else format_value(value, type_, scenario.program)
