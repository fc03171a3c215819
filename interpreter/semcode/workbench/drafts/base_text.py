"""The version that a draft amends, read again only when its files change."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from semcode.code.versions import Version, VersionSpec
from semcode.code.workspace import Workspace

if TYPE_CHECKING:
    from semcode.workbench.project import Project


def base_version(project: Project, base: str) -> Version:
    contents = Workspace(project.root).contents(VersionSpec.parse(base).code)
    return _load_version(project.root, base, contents.key)


@lru_cache(maxsize=8)
def _load_version(root: Path, base: str, _contents: object) -> Version:
    return Workspace(root).version(base)
