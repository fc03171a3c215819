"""The data that a calculation needs, and how much of it is there."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, BinaryIO

from semcode.analysis.dependencies.inputs import Needs, needs_of_quantities
from semcode.analysis.dependencies.necessity import Necessity, necessities
from semcode.analysis.eras import dated_copies
from semcode.analysis.program import Program
from semcode.api.calculating.result import Result
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.request import Folder, RunRequest
from semcode.code.model import Symbol
from semcode.data.cells.date_notation import DateOrder
from semcode.data.dataset import Dataset
from semcode.evaluate.notes.inventory import Inventory, inventory_of
from semcode.evaluate.scenario import Scenario, demand_of
from semcode.messages import Message, listed
from semcode.render.inputs.listing import Input, inventory, listing
from semcode.render.results.sheet import Sheet
from semcode.render.results.writers import WRITERS


def inputs(
    version: str,
    *,
    target: Names,
    data: Any = (),
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    root: Folder | None = None,
) -> Result:
    """Lists what the data must hold to calculate some symbols, then what it may hold.

    With `data`, it says what is given, where and for what times, and what is missing or left to its default.
    Written to an .xlsx file, the result is a workbook in which to fill in whatever is not yet given in full.
    """
    return list_inputs(version, target, RunRequest(data, timezone=timezone, date_order=date_order, root=root))


def list_inputs(version: str, target: Names, request: RunRequest) -> Result:
    """The request's settings and window play no part."""
    timezone, date_order = request.timezone, request.date_order
    [program] = arguments.load_programs(arguments.find_workspace(request.root), [version])
    targets = [program.symbol(name) for name in arguments.parse_targets(target, [program])]
    arguments.parse_window(None, None, program, timezone, date_order)
    title = f"Inputs for {listed(symbol.name for symbol in targets)} under {program.version.name}"
    if not (sources := arguments.data_sources(request.data)):
        found, needed = _inputs_of(targets, program, lambda symbol: False)
        return Result(listing(found), _notes(targets, needed, program), _writers(title, found))
    dataset = Dataset(
        program.code, sources, timezone=timezone, date_order=date_order, unapplied=program.version.unapplied
    )
    dataset = dataset.for_demand(demand_of([Scenario(program, dataset)], [symbol.key for symbol in targets]))
    found, needed = _inputs_of(targets, Scenario(program, dataset).program, dataset.is_supplied)
    dataset.prepare([one.symbol for one in found if dataset.is_supplied(one.symbol)])
    inventories = {one: inventory_of(one.symbol, Scenario(program, dataset)) for one in found}
    notes = [*_notes(targets, needed, program), *_summary(inventories, needed, dataset)]
    incomplete = [one for one, given in inventories.items() if not given.is_whole]
    return Result(inventory(inventories), [*dataset.notes, *notes], _writers(title, incomplete))


def _inputs_of(
    targets: Sequence[Symbol], program: Program, supplied: Callable[[Symbol], bool]
) -> tuple[list[Input], Needs]:
    names = [
        name for symbol in targets for name in dated_copies(symbol.key, program.quantities) or [symbol.key]
    ]
    needed = needs_of_quantities(program, names, supplied)
    found = [Input(symbol, need, program) for symbol, need in necessities(program, names, needed).items()]
    return sorted(found, key=lambda one: (list(Necessity).index(one.need), one.symbol.key)), needed


def _writers(title: str, wanted: Sequence[Input]) -> Mapping[str, Callable[[Sheet, BinaryIO], None]]:
    def write(_: Sheet, file: BinaryIO) -> None:
        from semcode.render.inputs.form import write_form

        write_form(title, wanted, file)

    return {**WRITERS, "xlsx": write}


def _notes(targets: Sequence[Symbol], needed: Needs, program: Program) -> Iterator[Message]:
    yield from program.version.notes
    for symbol in targets:
        if dated_copies(symbol.key, program.quantities):
            text = f"{symbol.name} changes over time, so these are its inputs under every set of rules"
            yield _note("changing-target", text, "It has no period of its own: to run it, ask for CODE@DATE.")
    if steps := sorted({symbol.name for symbol in needed.computed if symbol not in targets}):
        mend = "If the data gives one of these, the inputs that only it needs may be left out."
        yield _note("calculated", f"calculated on the way: {listed(steps)}", mend)


def _summary(inventories: Mapping[Input, Inventory], needed: Needs, dataset: Dataset) -> Iterator[Message]:
    if needed.supplied:
        names = listed(symbol.name for symbol in needed.supplied)
        yield _note("supplied", f"the data gives {names}, used in place of the general rule")
    if span := dataset.span():
        # The span of an instant ends a microsecond after it.
        start, end = (dataset.calendar.written(None, at - at % 2) for at in (span.start, span.end))
        yield _note("span", f"the data runs from {start} to {end}")
    incomplete = [one for one, given in inventories.items() if not given.is_whole]
    if missing := [one.heading for one in incomplete if one.need is Necessity.REQUIRED]:
        yield Message(
            "missing-inputs", f"required, but not given in full: {listed(missing)}", severity="warning"
        )
    if conditional := [one.heading for one in incomplete if one.need is Necessity.CONDITIONAL]:
        mend = "A run names each value that it does need."
        yield _note(
            "absent-inputs", f"needed in some cases, and not given in full: {listed(conditional)}", mend
        )


def _note(code: str, text: str, mend: str | None = None) -> Message:
    return Message(code, text, mend=mend, severity="note")
