"""The place where files are dropped or chosen."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from nicegui import run, ui
from nicegui.elements.upload_files import FileUpload
from nicegui.events import GenericEventArguments

from semcode.messages import Message, Refusal
from semcode.workbench.project import Project
from semcode.workbench.views.uploads import LIMITS, check_offer, store_upload


class DropZone(ui.upload, component="drop_zone.js"):
    """Calls `on_stored` once for all the files of a drop, and `on_refused` with what was not kept."""

    def __init__(
        self,
        project: Project,
        on_stored: Callable[[], object],
        on_refused: Callable[[Sequence[Message]], object],
    ) -> None:
        super().__init__()
        self._project, self._on_stored, self._on_refused = project, on_stored, on_refused
        self._refusals: list[Message] = []
        self.on("offered", self._judge).on("sent", self._finish)
        with self:
            ui.label("Drop files here").classes("data-drop-title")
            ui.label("CSV, Excel, or files as the market operator publishes them.")
            # A browser opens its file picker only straight from a click.
            choose = f"() => getElement({self.id}).choose()"
            ui.button("Choose files").props("unelevated").on("click", js_handler=choose)
            ui.label(f"{LIMITS} They stay on this computer.").classes("quiet")

    def _judge(self, event: GenericEventArguments) -> None:
        try:
            check_offer(self._project.uploads, dict(event.args["sizes"]))
        except Refusal as refused:
            self._on_refused(refused.messages)
        else:
            self.run_method("send", event.args["id"])

    async def handle_uploads(self, files: list[FileUpload]) -> None:
        """The browser has its reply only once the file is stored, so `_finish` cannot come too soon."""
        for file in files:
            try:
                check_offer(self._project.uploads, {file.name: file.size()})
                await run.io_bound(store_upload, self._project.uploads, file.name, await file.read())
            except Refusal as refused:
                self._refusals += refused.messages

    def _finish(self, event: GenericEventArguments) -> None:
        mend = "Try again. If it is a folder, drop the files that are in it."
        failed = [
            Message("upload-failed", f"{name} did not arrive", mend=mend) for name in event.args["failed"]
        ]
        self._on_refused([*self._refusals, *failed])
        self._refusals = []
        self._on_stored()
