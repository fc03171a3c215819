"""The workspace and the data that one server works on."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from hashlib import blake2b
from pathlib import Path
from typing import Literal

from platformdirs import user_state_path

from semcode.api.authoring.init import init
from semcode.api.calls.arguments import find_workspace
from semcode.api.calls.request import Folder
from semcode.api.session import Session
from semcode.code.versions import VersionSpec
from semcode.code.workspace import CODES, Workspace
from semcode.data.cells.date_notation import DateOrder
from semcode.data.cells.zones import zone_named
from semcode.demo.stories import STORIES, Story
from semcode.messages import Location, Message, Refusal, refusal
from semcode.paths import expand_home
from semcode.render.atomic_files import unwritable, whole_file

STATE_SETTING = "SEMCODE_STATE"
_LAST_MADE = "workspace.txt"


class Project:
    """Shared by every tab. `root`, `session` and the private folders change when a workspace is made."""

    def __init__(
        self,
        root: Folder | None = None,
        data: Sequence[Path] = (),
        *,
        timezone: str = "UTC",
        date_order: DateOrder | None = None,
    ) -> None:
        self.given_data = tuple(expand_home(path).absolute() for path in data)
        _check_options(self.given_data, timezone)
        self.timezone, self.date_order = timezone, date_order
        self._demo_folders: dict[str, Path] = {}
        found = find_workspace(root).root.resolve()
        # Even in a checkout, a newcomer's first save should not go into the library itself.
        own = found if root is not None or found != Workspace.built_in().root else _last_made_workspace()
        self.has_workspace = own is not None
        self._open(own or found)

    def _open(self, root: Path) -> None:
        self.state_folder = _state_folder(root)
        self.uploads = _make_folder(self.state_folder / "uploads")
        self.session = Session(root, self.given_data, timezone=self.timezone, date_order=self.date_order)
        self.root = root

    def data_for(self, version: str) -> tuple[Path, ...]:
        """The uploads; or else the data given at the start; or else the demo's, if it has this Code."""
        if self.data_origin() == "uploaded":
            return (self.uploads,)
        return self.given_data or self.demo_data(version)

    def demo_data(self, version: str) -> tuple[Path, ...]:
        story = _first_story(version)
        return (self._demo_folder(story),) if story else ()

    def data_origin(self) -> Literal["uploaded", "given", "demo"]:
        if any(self.uploads.glob("[!.]*")):
            return "uploaded"
        return "given" if self.given_data else "demo"

    def default_version(self) -> str:
        codes = Workspace(self.root).codes
        if not codes:
            mend = "Make a workspace that has one with: semcode init FOLDER"
            raise refusal("unknown-code", f"the workspace {self.root} has no Code", mend=mend)
        return codes[0]

    def default_target(self, version: str) -> str | None:
        story = _first_story(version)
        return story.target if story else None

    def make_workspace(self, folder: Path) -> None:
        """As `semcode init`. The draft and the uploads move to the new workspace's private folder."""
        root, earlier = init(folder).resolve(), self.state_folder
        shutil.copytree(earlier, _state_folder(root), dirs_exist_ok=True)
        self._open(root)
        self.has_workspace = True
        _write_if_changed(_state_home() / _LAST_MADE, os.fsencode(root))
        shutil.rmtree(earlier, ignore_errors=True)

    def _demo_folder(self, story: Story) -> Path:
        if story.before not in self._demo_folders:
            folder = _make_folder(_state_home() / "demo" / story.before)
            for name, text in story.files().items():
                _write_if_changed(folder / name, text.encode())
            self._demo_folders[story.before] = folder
        return self._demo_folders[story.before]


def _check_options(data: Sequence[Path], timezone: str) -> None:
    """A slip in the command is easier to mend at once than after the page has opened."""
    zone_named(timezone)
    if absent := [Location(str(path)) for path in data if not path.exists()]:
        raise Refusal(
            *(Message("no-such-data", "there is no such file or folder", place) for place in absent)
        )


def _first_story(version: str) -> Story | None:
    code = VersionSpec.parse(version).code
    return next((story for story in STORIES.values() if story.before == code), None)


def _last_made_workspace() -> Path | None:
    """The one that the workbench made at a first save, if it is still there."""
    record = _state_home() / _LAST_MADE
    root = Path(os.fsdecode(record.read_bytes())) if record.is_file() else None
    return root if root and (root / CODES).is_dir() else None


def _state_home() -> Path:
    chosen = os.environ.get(STATE_SETTING)
    return expand_home(chosen).absolute() if chosen else user_state_path("semcode", appauthor=False)


def _state_folder(root: Path) -> Path:
    digest = blake2b(os.fsencode(root), digest_size=8).hexdigest()
    return _make_folder(_state_home() / digest)


def _make_folder(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from error
    return folder


def _write_if_changed(path: Path, content: bytes) -> None:
    """A file that is written again is read again, by every server that uses it."""
    if not path.is_file() or path.read_bytes() != content:
        with whole_file(path) as file:
            file.write(content)
