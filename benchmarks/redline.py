"""Workload J: the Word redline of Mod_01_11, and the demo's made-up week."""

from __future__ import annotations

from pathlib import Path

import semcode
from semcode.demo.stories import STORIES


def write(folder: Path) -> None:
    semcode.write_document("part-a+Mod_01_11", against="part-a", out=folder / "redline.docx")
    (folder / "data").mkdir()
    for name, text in STORIES["Mod_01_11"].files().items():
        (folder / "data" / name).write_text(text, encoding="utf-8")
