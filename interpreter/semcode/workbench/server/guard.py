"""What every request must show before anything else sees it: the right host, origin and token."""

from __future__ import annotations

from dataclasses import dataclass
from hmac import compare_digest

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from semcode.messages import refusal
from semcode.workbench.server.replies import refused

_HEADERS = {
    # Vue compiles its templates in the browser, so inline and evaluated script cannot be barred.
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:;"
    " form-action 'self'; base-uri 'self'; frame-ancestors 'self'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_NO_TOKEN = "this request does not have the workbench's token"
_USE_ADDRESS = "Open the whole address that semcode serve printed. It is new each time the workbench starts."
_USE_BEARER = "Send the token that semcode serve printed, as: Authorization: Bearer TOKEN"


@dataclass(frozen=True)
class Guard:
    app: ASGIApp
    port: int
    token: str

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        connection = HTTPConnection(scope)
        denial = self._denial(connection)
        if denial is None:
            await self.app(scope, receive, self._adding_headers(connection, send))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await denial(scope, receive, send)

    @property
    def _cookie(self) -> str:
        """A browser shares a host's cookies among its ports, and two servers may run at once."""
        return f"semcode-{self.port}"

    def _denial(self, connection: HTTPConnection) -> Response | None:
        if self._is_foreign(connection):
            text = "the workbench answers only to its own address and its own page"
            return refused(refusal("foreign-request", text, mend=f"Use http://127.0.0.1:{self.port}."), 403)
        if any(map(self._is_token, self._offered_tokens(connection))):
            return None
        challenge = {"WWW-Authenticate": "Bearer"}
        if "text/html" in connection.headers.get("accept", ""):
            return PlainTextResponse(f"{_NO_TOKEN.capitalize()}.\n{_USE_ADDRESS}\n", 401, challenge)
        return refused(refusal("no-token", _NO_TOKEN, mend=_USE_BEARER), 401, challenge)

    def _is_foreign(self, connection: HTTPConnection) -> bool:
        port = "" if self.port == 80 else f":{self.port}"
        hosts = connection.headers.getlist("host")
        if hosts not in ([f"127.0.0.1{port}"], [f"localhost{port}"]):
            return True
        return any(origin != f"http://{hosts[0]}" for origin in connection.headers.getlist("origin"))

    def _offered_tokens(self, connection: HTTPConnection) -> list[str]:
        scheme, _, bearer = connection.headers.get("authorization", "").partition(" ")
        # A page on another port of this machine can have the cookie sent, in a request with no Origin.
        is_own_page = connection.headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        return [
            connection.query_params.get("token", ""),
            bearer.strip() if scheme.lower() == "bearer" else "",
            connection.cookies.get(self._cookie, "") if is_own_page else "",
        ]

    def _is_token(self, offered: str) -> bool:
        return compare_digest(offered.encode(errors="replace"), self.token.encode())

    def _adding_headers(self, connection: HTTPConnection, send: Send) -> Send:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = list(message.get("headers", ()))
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if self._is_token(connection.query_params.get("token", "")):
                    cookie = f"{self._cookie}={self.token}; Path=/; HttpOnly; SameSite=Strict"
                    headers.append("Set-Cookie", cookie)
            await send(message)

        return send_with_headers
