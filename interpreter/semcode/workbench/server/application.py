"""The web API and the page, put together behind the guard."""

from __future__ import annotations

import os

from fastapi import FastAPI
from starlette.types import ASGIApp

from semcode.workbench.project import Project
from semcode.workbench.server.body_limit import BodyLimit
from semcode.workbench.server.guard import Guard
from semcode.workbench.server.routes import web_api


def build_application(project: Project, port: int, token: str) -> ASGIApp:
    """Once for each process, since NiceGUI holds its pages in a global."""
    app = web_api(project)
    _add_page(app, project)
    return Guard(BodyLimit(app), port, token)


def _add_page(app: FastAPI, project: Project) -> None:
    # NiceGUI reads this as it is imported, and would otherwise keep its files in the current folder.
    os.environ["NICEGUI_STORAGE_PATH"] = str(project.state_folder / "nicegui")
    from nicegui import ui

    from semcode.workbench.page.shell import register

    register(project)
    ui.run_with(
        app,
        title="semcode",
        favicon="§",
        language="en-GB",
        reconnect_timeout=60,  # A long calculation can keep the server from answering the page's pings.
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
