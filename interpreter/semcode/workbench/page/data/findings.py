"""A survey of the data, laid out: the files, their faults, and the target's inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from nicegui import ui

from semcode.messages import Message, counted
from semcode.workbench.page.messages import SEVERITY_WORDS, message_box
from semcode.workbench.views.data_survey import FileReading, InputStatus, Survey, place_of, without_folders


def show_messages(messages: Iterable[Message], label: str | None = None) -> None:
    for message in map(without_folders, messages):
        place = message.location
        where = f" in {place_of(place)}" if place else ""
        with message_box(message, f"{label or SEVERITY_WORDS[message.severity]}{where}: {message.text}."):
            for line in place.excerpt() if place else ():
                ui.label(line).classes("data-excerpt")


def show_file(file: FileReading, remove: Callable[[str], object] | None) -> None:
    name = file.path.name
    with ui.element().classes("data-stack data-file").props("role=group") as group:
        group.props["aria-label"] = name
        with ui.element().classes("toolbar"):
            ui.label(name).classes("data-name")
            if remove:
                button = ui.button("Remove", on_click=lambda: remove(name)).props("flat dense")
                button.props["aria-label"] = f"Remove {name}"
        for sentence in file.contents or ([] if file.messages else ["Nothing in it was read."]):
            ui.label(sentence).classes("quiet")
        show_messages(file.messages)


def show_inputs(survey: Survey, target: str | None) -> None:
    show_messages(survey.faults)
    if target is None:
        ui.label("Choose what to calculate, to see the data that it needs.").classes("notice")
    elif survey.inputs is None:
        ui.label(f"What {target} lacks can be told once the faults are mended.").classes("notice")
    else:
        ui.label(_verdict(survey.lacking, target)).classes("notice").props("role=status")
        _show_table("Still lacking", survey.lacking)
        show_messages(survey.shortcuts if survey.lacking else ())
        _show_table("Given, or not needed", [one for one in survey.inputs if not one.is_lacking])


def _verdict(lacking: Sequence[InputStatus], target: str) -> str:
    if required := [one for one in lacking if one.is_required]:
        return f"{target} still lacks {counted(len(required), 'input')} that it always needs."
    if lacking:
        return f"{target} lacks only {counted(len(lacking), 'input')} that some cases need."
    return f"{target} has all the data that it needs."


def _show_table(title: str, inputs: Sequence[InputStatus]) -> None:
    if not inputs:
        return
    ui.label(title).classes("section-title")
    with ui.element("table").classes("data-inputs").props(f'aria-label="{title}"'):
        _show_row("th", ("Symbol", "Name", "For each", "State"))
        for one in inputs:
            last = _show_row("td", (one.symbol, one.name, one.columns, one.status))
            last.classes("data-required" if one.is_lacking and one.is_required else "")


def _show_row(tag: str, cells: Iterable[str]) -> ui.label:
    with ui.element("tr"):
        for cell in cells:
            with ui.element(tag):
                label = ui.label(cell)
    return label
