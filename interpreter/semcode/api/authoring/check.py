"""Checking the drafting of a workspace."""

from __future__ import annotations

from semcode.api.calls import arguments
from semcode.api.calls.request import Folder
from semcode.checks.runner import check_workspace
from semcode.messages import Message


def check(version: str | None = None, *, root: Folder | None = None) -> tuple[Message, ...]:
    """The drafting faults of a version; or of every Code, and each Modification on its base."""
    return check_workspace(arguments.find_workspace(root), version)
