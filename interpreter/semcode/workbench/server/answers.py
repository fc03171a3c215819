"""Each route's answer, from the project's session. These block, so they are called off the event loop."""

from __future__ import annotations

from typing import Any

from starlette.responses import Response

from semcode.messages import Message
from semcode.workbench.project import Project
from semcode.workbench.server import bodies
from semcode.workbench.server.confinement import Confinement
from semcode.workbench.server.replies import as_json, records, table

_MADE_UP = Message(
    "made-up-data",
    "these figures are from the demo's made-up data",
    mend="Name your own under data, or start semcode serve with --data.",
    severity="note",
)


def run(project: Project, body: bodies.RunBody) -> Response:
    """Calculates symbols under one version."""
    arguments, notes = _calculation(project, body, body.version)
    return table(project.session.run(**arguments), notes)


def compare(project: Project, body: bodies.CompareBody) -> Response:
    """Totals a symbol under each version, with the difference between the last and the first."""
    arguments, notes = _calculation(project, body, body.versions[0])
    return table(project.session.compare(*body.versions, **arguments), notes)


def explain(project: Project, body: bodies.ExplainBody) -> Response:
    """Explains one value under a version; or, given two versions, where they first differ."""
    arguments, notes = _calculation(project, body, body.versions[0])
    explanation = project.session.explain(*body.versions, **arguments)
    return as_json({**explanation.to_dict(), "notes": records([*notes, *explanation.notes])})


def diff(project: Project, body: bodies.DiffBody) -> Response:
    """Shows what changes from one version to another, with a verdict on each clause."""
    redline = project.session.diff(**_arguments(project, body))
    return as_json({**redline.to_dict(), "notes": records(redline.notes)})


def check(project: Project, body: bodies.CheckBody) -> Response:
    """Finds drafting faults, with no data."""
    return as_json({"findings": records(project.session.check(**_arguments(project, body)))})


def versions(project: Project, query: bodies.VersionsQuery) -> Response:
    """Lists the Codes and their Modifications."""
    return table(project.session.versions(**_arguments(project, query)))


def _arguments(project: Project, body: bodies.Body) -> dict[str, Any]:
    arguments = {name: value for name, value in body if name not in ("root", "versions")}
    confinement = Confinement(project.root, project.given_data)
    confinement.check_root(body.root)
    confinement.check_rules(arguments.get("files") or ())
    return arguments


def _calculation(
    project: Project, body: bodies.CalculationBody, version: str
) -> tuple[dict[str, Any], list[Message]]:
    """The page's uploads play no part, so that a script's figures do not depend on what an author does."""
    arguments, confinement = _arguments(project, body), Confinement(project.root, project.given_data)
    if body.data is not None:
        return arguments | {"data": confinement.data_paths(body.data)}, []
    confinement.check_data(project.given_data)
    made_up = () if project.given_data else project.demo_data(version)
    return arguments | {"data": project.given_data or made_up}, [_MADE_UP] if made_up else []
