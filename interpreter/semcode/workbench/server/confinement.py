"""Keeps a request to the workspace and the data that the server was given, wherever links lead."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from semcode.api.calls.call_errors import wrong_call
from semcode.code.workspace import CODES, MODIFICATIONS
from semcode.data.formats.sources import is_data, is_description
from semcode.messages import Location, Refusal, refusal
from semcode.paths import expand_home


@dataclass(frozen=True)
class Confinement:
    root: Path
    given_data: Sequence[Path]

    def check_root(self, given: str | None) -> None:
        if given is not None and self.root not in map(_real, self._readings(given)):
            mend = "Leave root out, or start another server for that workspace."
            raise refusal("outside-workspace", f"{given} is not the workspace that is served", mend=mend)

    def check_rules(self, unsaved: Iterable[str]) -> None:
        """A message quotes the line at fault, so even a file that is not YAML would be given away."""
        for name in unsaved:
            if not _real(self.root / name).is_relative_to(self.root):
                raise _outside(name)
        seen: set[Path] = set()
        for part in (CODES, MODIFICATIONS):
            self._check_tree(self.root / part, seen)

    def data_paths(self, given: str | Sequence[str]) -> list[Path]:
        paths = [self._data_path(name) for name in ([given] if isinstance(given, str) else given)]
        self.check_data(paths)
        return paths

    def check_data(self, paths: Iterable[Path]) -> None:
        for path in paths:
            for file in _read_along_with(path):
                if file.is_symlink():
                    self._check(file)

    def _data_path(self, name: str) -> Path:
        inside = [path for path in map(_real, self._readings(name)) if self._holds(path)]
        if not inside:
            raise _outside(name)
        return next(filter(os.path.exists, inside), inside[0])

    def _readings(self, name: str) -> list[Path]:
        """A relative path starts at the workspace; or else, as `--data` does, at the current folder."""
        if "\0" in name:
            raise wrong_call("a path cannot have a null character")
        return [start / expand_home(name) for start in (self.root, Path.cwd())]

    def _check_tree(self, path: Path, seen: set[Path]) -> None:
        is_folder = os.path.isdir(path)  # noqa: PTH112
        if path.is_symlink() and (is_folder or is_description(path)):
            self._check(path)
        if is_folder and (real := _real(path)) not in seen:
            seen.add(real)
            for entry in _entries(path):
                self._check_tree(entry, seen)

    def _check(self, link: Path) -> None:
        if not self._holds(_real(link)):
            text = "this is a link to a place outside the workspace and the data that is served"
            raise refusal("outside-workspace", text, Location(str(link)), "Put a copy in its place.")

    def _holds(self, real: Path) -> bool:
        return any(real.is_relative_to(_real(place)) for place in (self.root, *self.given_data))


def _read_along_with(path: Path) -> Iterator[Path]:
    """A folder's tables and descriptions, or the descriptions beside a file."""
    if os.path.isdir(path):  # noqa: PTH112
        yield from (entry for entry in _entries(path) if is_description(entry) or is_data(entry))
    else:
        yield from filter(is_description, _entries(path.parent))


def _entries(folder: Path) -> list[Path]:
    try:
        return [entry for entry in folder.iterdir() if not entry.name.startswith(".")]
    except OSError:  # Whatever reads it will say why.
        return []


def _real(path: Path) -> Path:
    try:
        real = Path(os.path.realpath(path))
    except ValueError:
        raise wrong_call(f"{str(path)!r} is not a path") from None
    # At a loop, `realpath` gives up, and leaves any later link as it is.
    if any(map(os.path.islink, (real, *real.parents))):
        raise refusal("link-loop", "this path has a link that leads back to itself", Location(str(path)))
    return real


def _outside(name: str) -> Refusal:
    mend = "Move it into the workspace, or start semcode serve with --data for it."
    return refusal(
        "outside-workspace", f"{name} is outside the workspace and the data that is served", mend=mend
    )
