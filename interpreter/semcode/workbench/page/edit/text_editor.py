"""A CodeMirror editor whose text belongs to the browser."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import asdict

from nicegui import ui
from nicegui.events import GenericEventArguments

from semcode.api.editing.completion import complete
from semcode.api.editing.hover import describe
from semcode.api.editing.vocabulary import Vocabulary
from semcode.workbench.views.draft_faults import Fault

_MOST_COMPLETIONS = 40


class TextEditor(ui.element, component="text_editor.js"):
    """The server cannot set its text, so nothing late can overwrite typing. For other text, make another."""

    def __init__(
        self,
        label: str,
        text: str,
        *,
        hint: str,
        vocabulary: Callable[[], Vocabulary],
        on_typed: Callable[[str], object],
        is_formula: bool = False,
        is_focused: bool = False,
    ) -> None:
        super().__init__()
        self.text, self._vocabulary, self._on_typed = text, vocabulary, on_typed
        self._props.update(text=text, label=label, hint=hint, formula=is_formula, focused=is_focused)
        self.classes(f"edit-text edit-{'formula' if is_formula else 'wording'}")
        self.on("typed", self._receive).on("complete", self._complete).on("describe", self._describe)

    def focus(self) -> None:
        self.run_method("focus")

    def underline(self, faults: Iterable[Fault]) -> None:
        """The browser ignores this if there has been more typing since."""
        marks = [
            {"start": span[0], "end": span[1], "severity": fault.message.severity, "words": fault.words}
            for fault in faults
            if (span := fault.span_in(self.text))
        ]
        self.run_method("underline", self.text, marks)

    def _receive(self, event: GenericEventArguments) -> None:
        self.text = event.args["text"]
        self._on_typed(self.text)

    def _complete(self, event: GenericEventArguments) -> None:
        text = event.args["text"]
        found = complete(self._vocabulary(), text, event.args["offset"])[:_MOST_COMPLETIONS]
        # After a word that is already whole, Enter must start a new line.
        is_whole = found and found[0].insert == text[found[0].start : found[0].end]
        self.run_method("answer", event.args["id"], [] if is_whole else [asdict(one) for one in found])

    def _describe(self, event: GenericEventArguments) -> None:
        found = describe(self._vocabulary(), event.args["text"], event.args["offset"])
        self.run_method("answer", event.args["id"], found.text if found else None)
