"""The web API's addresses, and their description in /openapi.json."""

from __future__ import annotations

import logging
from collections.abc import Callable
from importlib.metadata import version
from typing import Any, NamedTuple

from fastapi import Depends, FastAPI, Request, Response
from fastapi.security import HTTPBearer
from pydantic import BaseModel
from starlette.concurrency import run_in_threadpool

from semcode.interrupts import Cancelled
from semcode.messages import Location, Refusal, listed, refusal
from semcode.workbench.project import Project
from semcode.workbench.server import answers, bodies, replies

_PREFIX = "/api/v1/"


class _Route(NamedTuple):
    method: str
    answer: Callable[[Project, Any], Response]
    body: type[bodies.Body]
    reply: type[BaseModel]

    @property
    def name(self) -> str:
        return self.answer.__name__


_ROUTES = (
    _Route("POST", answers.run, bodies.RunBody, replies.Table),
    _Route("POST", answers.compare, bodies.CompareBody, replies.Table),
    _Route("POST", answers.explain, bodies.ExplainBody, replies.Record),
    _Route("POST", answers.diff, bodies.DiffBody, replies.Record),
    _Route("POST", answers.check, bodies.CheckBody, replies.Findings),
    _Route("GET", answers.versions, bodies.VersionsQuery, replies.Table),
)


def web_api(project: Project) -> FastAPI:
    # FastAPI's pages of documentation are left out, since they load their scripts from the internet.
    app = FastAPI(title="semcode", version=version("semcode"), docs_url=None, redoc_url=None)
    for route in _ROUTES:
        _add(app, route, project)
    methods = ["GET", "POST", "PUT", "PATCH", "DELETE"]
    app.add_api_route("/api/{rest:path}", _no_such_route, methods=methods, include_in_schema=False)
    return app


def _add(app: FastAPI, route: _Route, project: Project) -> None:
    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(_respond, route, project, request, await request.body())

    app.add_api_route(
        _PREFIX + route.name,
        endpoint,
        methods=[route.method],
        name=route.name,
        operation_id=route.name,
        description=route.answer.__doc__,
        dependencies=[Depends(HTTPBearer(auto_error=False))],  # Only to describe what the guard enforces.
        response_model=route.reply,
        responses={422: {"model": replies.Refused, "description": "Refused"}},
        openapi_extra=_described_arguments(route),
    )


def _described_arguments(route: _Route) -> dict[str, Any]:
    schema = route.body.model_json_schema()
    if route.method == "POST":
        return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}
    named = schema["properties"].items()
    return {"parameters": [{"name": name, "in": "query", "schema": own} for name, own in named]}


def _respond(route: _Route, project: Project, request: Request, content: bytes) -> Response:
    try:
        if route.method == "POST":
            return route.answer(project, route.body.from_bytes(content))
        query = {name: value for name, value in request.query_params.items() if name != "token"}
        return route.answer(project, route.body.from_arguments(query))
    except Refusal as reason:
        return replies.refused(reason)
    except OSError as error:
        place = Location(str(error.filename)) if error.filename else None
        return replies.refused(refusal("system", error.strerror or str(error), place))
    except Cancelled:
        return replies.refused(refusal("stopping", "the server is stopping"), 503)
    except Exception as error:
        logging.getLogger(__name__).exception("%s failed", route.name)
        text = f"semcode could not go on: {type(error).__name__}: {error}"
        return replies.refused(refusal("internal", text, mend="Please report this."), 500)


async def _no_such_route(request: Request) -> Response:
    path = request.scope["path"]
    allowed = next((route.method for route in _ROUTES if path == _PREFIX + route.name), None)
    if allowed:
        return replies.refused(refusal("wrong-method", f"{path} takes {allowed}"), 405, {"Allow": allowed})
    mend = f"Under {_PREFIX} there are {listed(route.name for route in _ROUTES)}."
    return replies.refused(refusal("no-such-route", f"there is no {path}", mend=mend), 404)
