"""The small forms that insert a clause, declare a symbol and change a parameter."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager

from nicegui import ui

from semcode.api.editing.hover import describe
from semcode.api.editing.vocabulary import Vocabulary
from semcode.messages import Refusal
from semcode.workbench.page.tab import Tab
from semcode.workbench.views import draft_forms
from semcode.workbench.views.draft_forms import Declaration

_FIELD = "outlined dense"
_KINDS = {"parameter": "A fixed value", "input": "From the data", "calculated": "Calculated by a clause"}
_TYPES = {"number": "A number", "boolean": "True or false", "time": "A time"}


def ask_for_clause(tab: Tab, taken: Collection[str]) -> None:
    after = tab.clause or ""

    def insert() -> None:
        chosen = _text(number)
        tab.set_draft(draft_forms.with_new_clause(tab.draft, chosen, _text(title), after, taken))
        tab.edit_clause(chosen)

    with _form(tab, "Insert a clause", "Insert", insert):
        suggested = draft_forms.number_after(after, taken) if after else ""
        number = _input("Number", suggested).props("autofocus")
        title = _input("Title")
        ui.label("Its number gives it its place. You write its formula and wording next.").classes("quiet")


def ask_for_symbol(tab: Tab, vocabulary: Vocabulary, guess: Declaration) -> None:
    def declare() -> None:
        new = Declaration(
            symbol=_text(symbol),
            subscripts=tuple(subscripts.value),
            kind=kind.value,
            name=_text(name),
            unit=_text(unit),
            type=sort.value,
            value=_text(value),
        )
        tab.set_draft(draft_forms.with_declared(tab.draft, new, vocabulary))

    indices = {key: f"{key}: {index.title}" for key, index in vocabulary.indices.items()}
    with _form(tab, "Declare a symbol", "Declare", declare):
        with ui.element().classes("edit-pair"):
            symbol = _input("Symbol", guess.symbol)
            subscripts = ui.select(indices, label="Subscripts", value=list(guess.subscripts), multiple=True)
            subscripts.props(f"{_FIELD} options-dense")
        name = _input("Name in the Code", guess.name)
        with ui.element().classes("edit-pair"):
            unit = _input("Unit, such as MWh", guess.unit)
            sort = ui.select(_TYPES, label="Its values", value=guess.type).props(_FIELD)
        kind = ui.radio(_KINDS, value=guess.kind).props('inline dense aria-label="Where its value is from"')
        value = _input("Value", guess.value).bind_visibility_from(kind, "value", value="parameter")
        (name if guess.symbol else symbol).props("autofocus")


def ask_for_parameter(tab: Tab, vocabulary: Vocabulary, chosen: str | None = None) -> None:
    def change() -> None:
        tab.set_draft(draft_forms.with_value(tab.draft, parameter.value, _text(value)))

    def show_facts() -> None:
        found = describe(vocabulary, parameter.value or "", 0)
        facts.text = " ".join(found.text.splitlines()[1:]) if found else ""

    with _form(tab, "Change a parameter", "Change", change):
        choices = draft_forms.parameter_choices(vocabulary, tab.draft)
        chosen = chosen if chosen in choices else None
        parameter = ui.select(choices, label="Parameter", value=chosen, with_input=True, on_change=show_facts)
        parameter.props(f"{_FIELD} options-dense").classes("w-full")
        facts = ui.label().classes("quiet")
        value = _input("New value")
        ui.label("The new value holds at all dates.").classes("quiet")
        (value if chosen else parameter).props("autofocus")
        show_facts()


def _input(label: str, value: str = "") -> ui.input:
    return ui.input(label, value=value).props(_FIELD).classes("w-full")


def _text(field: ui.input) -> str:
    return (field.value or "").strip()


@contextmanager
def _form(tab: Tab, title: str, verb: str, act: Callable[[], None]) -> Iterator[None]:
    """A dialog that Enter submits, and that stays open to show a refusal."""
    is_done = False

    def submit() -> None:
        nonlocal is_done
        try:
            act()
        except Refusal as refused:
            fault.text = " ".join(f"Not yet: {one.text}. {one.mend or ''}" for one in refused.messages)
        else:
            is_done = True
            dialog.close()

    def leave() -> None:
        dialog.delete()
        # The button that opened it may be gone, with the fault that it mended.
        if is_done and tab.clause:
            tab.edit_clause(tab.clause)

    # It is made outside the screen, parts of which are laid out afresh while it is open.
    with ui.context.client.content, ui.dialog(value=True) as dialog:
        dialog.props(f'aria-label="{title}" transition-duration=0').on("hide", leave)
        with ui.element("form").classes("question edit-form").on("submit.prevent", submit, []):
            ui.label(title).classes("screen-title")
            yield
            fault = ui.label().classes("fault").props("role=alert")
            fault.bind_visibility_from(fault, "text", backward=bool)
            with ui.element().classes("toolbar"):
                ui.button("Cancel", on_click=dialog.close).props("flat")
                ui.button(verb).props("unelevated type=submit")
