"""Starts the server, says where it is, and stops it."""

from __future__ import annotations

import asyncio
import errno
import os
import secrets
import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import Context, copy_context

import uvicorn

from semcode.interrupts import Cancellation, Cancelled, cancellable
from semcode.messages import Refusal, refusal
from semcode.workbench.project import Project

_HOST = "127.0.0.1"
_SECONDS_FOR_REQUESTS = 1
_SECONDS_TO_STOP = 4


def serve(project: Project, port: int, on_ready: Callable[[str], None]) -> None:
    """Serves until Ctrl-C or SIGTERM. `on_ready` is given the address, with its token."""
    with _listen(port) as listener:
        # In a context of its own, so that requests draw no progress bar on the terminal.
        Context().run(_serve_on, listener, project, on_ready)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "may not be used"
        mend = "Choose another with --port, or leave --port out to take a free one."
        raise refusal("port-unavailable", f"port {port} {cause}", mend=mend) from error


def _serve_on(listener: socket.socket, project: Project, on_ready: Callable[[str], None]) -> None:
    from semcode.workbench.server.application import build_application  # A busy port need not wait for it.

    port, token = listener.getsockname()[1], secrets.token_urlsafe(32)
    config = uvicorn.Config(
        build_application(project, port, token),
        loop="asyncio",
        lifespan="on",
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SECONDS_FOR_REQUESTS,
    )

    def announce() -> None:
        on_ready(f"http://{_HOST}:{port}/?token={token}")
        threading.Thread(target=copy_context().run, args=(_warm, project)).start()

    with cancellable(Cancellation()) as all_work:
        try:
            asyncio.run(_Server(config, announce, all_work).serve([listener]))
        finally:
            all_work.cancel()


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, announce: Callable[[], None], all_work: Cancellation) -> None:
        super().__init__(config)
        self._announce, self._all_work = announce, all_work

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._announce()

    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """Uvicorn's own raises the signal again as it ends, but this is how a server is meant to stop."""
        usual = {number: signal.signal(number, self._stop) for number in (signal.SIGINT, signal.SIGTERM)}
        yield
        if not self.should_exit:
            for number, handler in usual.items():
                signal.signal(number, handler)

    def _stop(self, number: int, frame: object) -> None:
        self.should_exit = True
        self._all_work.cancel()
        # A proof or a long query sees no cancellation until it ends, and Python would wait for its thread.
        deadline = threading.Timer(_SECONDS_TO_STOP, os._exit, [0])
        deadline.daemon = True
        deadline.start()


def _warm(project: Project) -> None:
    """Loads the rules and the data while the browser opens. A fault in them is shown when they are used."""
    with suppress(Refusal, Cancelled):
        version = project.default_version()
        if target := project.default_target(version):
            project.session.compare(version, version, data=project.data_for(version), target=target)
