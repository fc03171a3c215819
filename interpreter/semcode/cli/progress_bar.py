"""The progress bar: one line of a terminal, which is wiped when the work ends."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from semcode.progress import Advance, listening
from semcode.render.escaping import on_one_line

if TYPE_CHECKING:
    from rich.console import RenderableType

_DELAY_SECONDS = 1.0
"""The seconds that a command may take before a bar is worth showing."""
_FRAME_SECONDS = 0.1
_WIDTH = 24


def progress_bar() -> AbstractContextManager[None]:
    is_terminal = sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    return listening(_Bar().stage) if is_terminal else nullcontext()


@dataclass
class _Stage:
    title: str
    total: int | None
    done: int = 0

    def advance(self, steps: int) -> None:
        self.done += steps


class _Bar:
    """A thread draws it, because the work is mostly long queries, during which no Python runs."""

    def __init__(self) -> None:
        self._began = time.monotonic()
        self._stages: list[_Stage] = []

    @contextmanager
    def stage(self, title: str, total: int | None) -> Iterator[Advance]:
        outer = self._stages
        self._stages = [*outer, current := _Stage(on_one_line(title), total)]
        try:
            with nullcontext() if outer else self._draw_in_thread():
                yield current.advance
        finally:
            self._stages = outer

    @contextmanager
    def _draw_in_thread(self) -> Iterator[None]:
        ended = threading.Event()
        painter = threading.Thread(target=self._paint, args=(ended,), daemon=True)
        try:
            painter.start()
            yield
        finally:
            ended.set()
            with suppress(RuntimeError):
                painter.join()

    def _paint(self, ended: threading.Event) -> None:
        if ended.wait(max(_FRAME_SECONDS, self._began + _DELAY_SECONDS - time.monotonic())):
            return
        from rich.console import Console
        from rich.live import Live

        screen = Console(stderr=True)
        live = Live(
            console=screen, auto_refresh=False, transient=True, redirect_stdout=False, redirect_stderr=False
        )
        with suppress(OSError), live:
            while not ended.is_set():
                live.update(self._line(self._stages), refresh=True)
                ended.wait(_FRAME_SECONDS)

    def _line(self, stages: list[_Stage]) -> RenderableType:
        from rich.progress_bar import ProgressBar
        from rich.table import Table
        from rich.text import Text

        shown = next((stage for stage in stages if stage.total), stages[-1]) if stages else _Stage("", None)
        minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
        share = f"{min(1, shown.done / shown.total):.0%} " if shown.total else ""
        line = Table.grid(padding=(0, 1))
        line.add_row(
            ProgressBar(shown.total or None, shown.done, _WIDTH),
            Text(f"{share}{minutes}:{seconds:02} {shown.title}", no_wrap=True),
        )
        return line
