"""A place where files are dropped or chosen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from nicegui import run, ui
from nicegui.elements.upload_files import FileUpload
from nicegui.events import GenericEventArguments

from semcode.messages import Message, Refusal


class DropZone(ui.upload, component="drop_zone.js"):
    """`check` may refuse files by their names and sizes, and `store` is called in a thread for each.

    `on_done` is called once for all the files of a drop, with the reasons why any was not kept.
    """

    def __init__(
        self,
        label: str,
        check: Callable[[Mapping[str, int]], None],
        store: Callable[[str, bytes], None],
        on_done: Callable[[Sequence[Message]], object],
    ) -> None:
        super().__init__(label=label)
        self._check, self._store, self._on_done = check, store, on_done
        self._refusals: list[Message] = []
        self.on("offered", self._judge).on("sent", self._finish)

    def add_button(self, words: str) -> ui.button:
        # A browser opens its file picker only straight from a click.
        return ui.button(words).on("click", js_handler=f"() => getElement({self.id}).choose()")

    def _judge(self, event: GenericEventArguments) -> None:
        try:
            self._check(dict(event.args["sizes"]))
        except Refusal as refused:
            self._on_done(refused.messages)
        else:
            self.run_method("send", event.args["id"])

    async def handle_uploads(self, files: list[FileUpload]) -> None:
        """The browser has its reply only once the file is stored, so `_finish` cannot come too soon."""
        for file in files:
            try:
                self._check({file.name: file.size()})
                await run.io_bound(self._store, file.name, await file.read())
            except Refusal as refused:
                self._refusals += refused.messages

    def _finish(self, event: GenericEventArguments) -> None:
        mend = "Try again. If it is a folder, drop the files that are in it."
        failed = [
            Message("upload-failed", f"{name} did not arrive", mend=mend) for name in event.args["failed"]
        ]
        refusals, self._refusals = [*self._refusals, *failed], []
        self._on_done(refusals)
