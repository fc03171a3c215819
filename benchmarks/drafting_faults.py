"""Imports each draft in `blind_drafts`, and lists what is found beside the fault that it was given."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

import semcode
from semcode.memo import Memo

_FOLDER = Path(__file__).parent / "blind_drafts"


def _findings(draft: dict[str, str], folder: Path) -> list[semcode.Message]:
    file = folder / f"{draft['name']}.txt"
    file.write_text(draft["text"], encoding="utf-8")
    imported = semcode.import_file(file, version=draft["version"], root=_FOLDER.parents[1])
    return [message for message in imported.messages if message.severity != "note"]


def _score(file: Path, folder: Path) -> None:
    """Whether a finding is the very fault that was meant is for a reader to say."""
    flagged = Counter[str]()
    for draft in yaml.safe_load(file.read_text(encoding="utf-8")):
        found = _findings(draft, folder)
        flagged["faulty" if "fault" in draft else "sound"] += bool(found)
        if found or "fault" in draft:
            print(f"{draft['name']}: {draft.get('fault', 'Sound.')}")
            print(*(f"    {one.code}: {one.text}" for one in found), sep="\n")
    print(f"\n{file.name}: findings in {flagged['faulty']} faulty drafts and {flagged['sound']} sound ones\n")


def main() -> None:
    with TemporaryDirectory() as folder, Memo().applied():
        for file in sorted(_FOLDER.glob("*.yaml")):
            _score(file, Path(folder))


if __name__ == "__main__":
    main()
