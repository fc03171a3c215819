"""Every kind of finding is shown by a rule file, and explained in the manual."""

import re
import shutil
from pathlib import Path

import semcode
from semcode.checks.catalogue import CODES

TESTS = Path(__file__).parent.parent


def refused_in(file, root):
    """The files of analysis/bad show what every command refuses, and `check` reports it too."""
    folder = root / file.stem / "clause_library" / "market"
    shutil.copytree(TESTS / "analysis" / "market", folder)
    shutil.copy(file, folder / "rules.yaml")
    return {finding.code for finding in semcode.check(root=root / file.stem)}


def test_the_catalogue_is_what_the_bad_files_show(tmp_path):
    said = "".join(file.read_text(encoding="utf-8") for file in (TESTS / "checks" / "bad").glob("*.yaml"))
    shown = set(re.findall(r"^#> \[([a-z-]+)\]", said, re.MULTILINE))
    refused = {
        code for file in (TESTS / "analysis" / "bad").glob("*.yaml") for code in refused_in(file, tmp_path)
    }

    assert shown | refused == set(CODES)


def test_every_code_is_in_the_manual(checkout):
    page = (checkout / "docs/reference/check.md").read_text(encoding="utf-8")
    linked = [
        (checkout / "docs/reference" / name).read_text("utf-8") for name in re.findall(r"\]\((\w+\.md)", page)
    ]
    entries = re.findall(r"^(?:\||#+) `([a-z-]+)`", "\n".join([page, *linked]), re.MULTILINE)

    assert set(CODES) - set(entries) == set()
