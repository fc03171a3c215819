"""The folder in which a review leaves its files."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from semcode.api.authoring.draft import write_file
from semcode.api.authoring.init import DRAFTS
from semcode.api.calls.call_errors import wrong_call
from semcode.code.workspace import CODES, MODIFICATIONS
from semcode.render.atomic_files import check_place, unwritable

MODIFICATION, REPORT, PAPER = ENDINGS = (".yaml", "-report.html", "-proposal.docx")
"""What follows the Modification's id in the name of each file."""


@dataclass(frozen=True)
class OutFolder:
    folder: Path
    name: str
    draft: Path
    """It may be the folder's own Modification, and is never touched."""

    def clear(self) -> None:
        """Comes before the work, so that however that ends, no earlier review can be taken for its result."""
        for path in map(self._path, ENDINGS):
            if self.folder.is_dir() and not is_same_file(path, self.draft):
                check_place(path)
                try:
                    path.unlink(missing_ok=True)
                except OSError as error:
                    raise unwritable(path, error) from error

    def write(self, contents: Mapping[str, bytes]) -> tuple[Path, ...]:
        """Each file's content is given by its ending."""
        files = {self._path(ending): content for ending, content in contents.items()}
        for path, content in files.items():
            if not is_same_file(path, self.draft):
                write_file(path, content)
        return tuple(files)

    def _path(self, ending: str) -> Path:
        return self.folder / (self.name + ending)


def check_folder(folder: Path, root: Path, data: Iterable[object]) -> None:
    """Refuses a folder in which the files would be read as rules or as data."""
    place, mend = folder.resolve(), "Give --out a folder of its own, such as review."
    if any(one.exists() and not one.is_dir() for one in (place, *place.parents)):
        raise wrong_call(f"{folder} is a file or is under one, and a review needs a folder", mend)
    if any(place.is_relative_to((root / part).resolve()) for part in (CODES, MODIFICATIONS, DRAFTS)):
        raise wrong_call(f"{folder} holds the workspace's rules, which a review does not change", mend)
    sources = [source.resolve() for source in data if isinstance(source, Path)]
    if any(one == place or (one.parent == place and one.suffix == MODIFICATION) for one in sources):
        raise wrong_call(f"{folder} holds the data, where a Modification would pass for a description", mend)


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)
