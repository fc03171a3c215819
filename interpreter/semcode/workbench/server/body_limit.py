"""Refuses a request that is too large, before its body is read."""

from __future__ import annotations

from dataclasses import dataclass

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from semcode.messages import refusal
from semcode.workbench.server.replies import refused
from semcode.workbench.views.uploads import MEGABYTE, MOST_FILE_BYTES

MOST_API_BYTES = 10 * MEGABYTE
MOST_PAGE_BYTES = MOST_FILE_BYTES + MEGABYTE
"""The page uploads one file at a time, in a form that adds a little to it."""


@dataclass(frozen=True)
class BodyLimit:
    app: ASGIApp

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        denial = _denial(scope) if scope["type"] == "http" else None
        await (denial or self.app)(scope, receive, send)


def _denial(scope: Scope) -> Response | None:
    headers = Headers(scope=scope)
    if "transfer-encoding" in headers:
        text = "this request does not say how large it is"
        return refused(refusal("no-length", text, mend="Send it with a Content-Length."), 411)
    most = MOST_API_BYTES if scope["path"].startswith("/api/") else MOST_PAGE_BYTES
    if int(headers.get("content-length", 0)) > most:
        text = f"this request is larger than the limit of {most // MEGABYTE} MB"
        mend = "Give large data to semcode serve with --data."
        return refused(refusal("too-large", text, mend=mend), 413)
    return None
