"""Slow work for a screen, of which only the latest request matters."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Callable
from typing import Generic, TypeVar

from nicegui import background_tasks, ui

from semcode.interrupts import Cancellation, Cancelled, cancellable
from semcode.messages import Refusal, refusal

_T = TypeVar("_T")


class Latest(Generic[_T]):
    """Runs `work` in a thread at each `start`. A slower, older result never replaces a newer one.

    Make it while laying out a screen: `show` and `fail` are called on the event loop, in that container.
    """

    def __init__(
        self,
        work: Callable[[Cancellation], _T],
        show: Callable[[_T], object],
        fail: Callable[[Refusal], object],
    ) -> None:
        self._work, self._show, self._fail = work, show, fail
        self._container = ui.context.slot.parent
        self._current = Cancellation()
        ui.context.client.on_delete(self.cancel)

    def start(self, delay: float = 0) -> None:
        """Cancels the run before. A `delay`, in seconds, lets a burst of keystrokes make just one run."""
        self.cancel()
        self._current = Cancellation()
        background_tasks.create(self._run(self._current, delay), name="latest")

    def cancel(self) -> None:
        self._current.cancel()

    async def _run(self, cancellation: Cancellation, delay: float) -> None:
        await asyncio.sleep(delay)
        if cancellation.is_cancelled:
            return
        deliver = await asyncio.to_thread(self._attempt, cancellation)
        if not (cancellation.is_cancelled or self._container.is_deleted):
            with self._container:
                deliver()

    def _attempt(self, cancellation: Cancellation) -> Callable[[], object]:
        try:
            with cancellable(cancellation):
                result = self._work(cancellation)
        except Cancelled:
            return lambda: None
        except Exception as error:
            refused = error if isinstance(error, Refusal) else _report_defect(error)
            return lambda: self._fail(refused)
        return lambda: self._show(result)


def _report_defect(error: Exception) -> Refusal:
    logging.getLogger(__name__).error("The workbench met a defect.", exc_info=error)
    mend = "Your draft is kept. The details are in the window where semcode was started."
    return refusal("defect", "semcode met a fault of its own, and could not work this out", mend=mend)
