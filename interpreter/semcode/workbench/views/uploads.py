"""The folder of files that an author has brought, and the limits on what it takes."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterable, Mapping
from pathlib import Path

from semcode.data.formats.sources import is_data, is_description
from semcode.messages import Problems, listed, refusal
from semcode.render.atomic_files import unwritable, whole_file

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 100 * MEGABYTE
MOST_TOTAL_BYTES = 500 * MEGABYTE
MOST_FILES = 100
LIMITS = (
    f"Up to {MOST_FILES} files, of {MOST_FILE_BYTES // MEGABYTE} MB each"
    f" and {MOST_TOTAL_BYTES // MEGABYTE} MB in all."
)
DRAFT_ENDINGS = (".docx", ".txt", ".tex", ".md", ".yaml", ".yml")
_MOST_NAME_BYTES = 200
# Besides the separators: what Windows takes for a drive or a device, and names that a folder's reader skips.
_UNSAFE_NAME = re.compile(r'[/\\:*?"<>|]|^\.|^~\$|^(con|prn|aux|nul|com\d|lpt\d) *\.', re.IGNORECASE)
_FOR_LARGE_DATA = "For larger data, start the workbench on its folder: semcode serve --data FOLDER"
_WRITING = threading.Lock()
"""Two tabs that upload at once must not both count on the same room."""


def uploaded_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[!.]*") if path.is_file())


def check_offer(folder: Path, sizes: Mapping[str, int]) -> None:
    """Refuses files by their names and sizes alone. One with the name of an earlier file replaces it."""
    after = {path.name: path.stat().st_size for path in uploaded_files(folder)} | dict(sizes)
    if len(after) > MOST_FILES:
        text = f"that would make {len(after):,} files, and the limit is {MOST_FILES}"
        raise refusal("upload-limit", text, mend=_FOR_LARGE_DATA)
    problems = Problems()
    for name, size in sizes.items():
        with problems.gathering():
            _check_kind(_place(folder, name))
            _check_size(name, size, MOST_FILE_BYTES, "one file")
    problems.refuse_if_any()
    _check_size("the data", sum(after.values()), MOST_TOTAL_BYTES, "all files together")


def store_upload(folder: Path, name: str, content: bytes) -> None:
    with _WRITING:
        check_offer(folder, {name: len(content)})
        with whole_file(_place(folder, name)) as file:
            file.write(content)


def check_draft_offer(sizes: Mapping[str, int]) -> None:
    """Refuses a draft by its name and size alone."""
    if len(sizes) != 1:
        raise refusal("upload-limit", "only one draft can be opened at a time", mend="Drop just one file.")
    [(name, size)] = sizes.items()
    _check_name(name)
    if Path(name).suffix.lower() not in DRAFT_ENDINGS:
        mend = f"Bring a file that ends in {listed(DRAFT_ENDINGS, 'or')}. Data goes on the Data screen."
        raise refusal("unknown-format", f"{name} is not a kind of draft that can be read", mend=mend)
    _check_size(name, size, MOST_FILE_BYTES, "one file", "Copy the clauses into a new document.")


def remove_uploads(folder: Path, names: Iterable[str]) -> None:
    for path in [_place(folder, name) for name in names]:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise unwritable(path, error) from error


def _place(folder: Path, name: str) -> Path:
    _check_name(name, folder)
    return folder / name


def _check_name(name: str, folder: Path | None = None) -> None:
    is_plain = name.isprintable() and 0 < len(name.encode()) <= _MOST_NAME_BYTES
    if not is_plain or _UNSAFE_NAME.search(name) or (folder and (folder / name).is_symlink()):
        mend = "Rename it with letters, digits, spaces and hyphens."
        raise refusal("bad-name", f"a file cannot be kept under the name {name[:80]!r}", mend=mend)


def _check_kind(path: Path) -> None:
    if not (is_data(path) or is_description(path)):
        mend = "Bring CSV, Excel, JSON, XML or Parquet files, or a data description. Unpack a zip file first."
        raise refusal("unknown-format", f"{path.name} is not a kind of file that can be read", mend=mend)


def _check_size(subject: str, size: int, most: int, scope: str, mend: str = _FOR_LARGE_DATA) -> None:
    if size > most:
        megabytes = -(-size // MEGABYTE)
        text = f"{subject} comes to {megabytes:,} MB, and the limit for {scope} is {most // MEGABYTE} MB"
        raise refusal("upload-limit", text, mend=mend)
