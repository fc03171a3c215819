"""Each file in bad/ has faults, and then, after `#> `, exactly what `check` says of them.

Those in good/ come close to a fault, and `check` has nothing to say. A file is a topic of the made-up Code
`market`, up to any line such as `#: Rebate`, which starts a Modification of that name.
"""

import re
import shutil
from pathlib import Path

import pytest

import semcode

HERE = Path(__file__).parent
SAID = "#> "


def files(folder):
    return pytest.mark.parametrize("file", sorted((HERE / folder).glob("*.yaml")), ids=lambda file: file.stem)


def lay_out(text, root):
    """Each part keeps its place in the file, so that messages give the file's own line numbers."""
    code, rules = root / "clause_library" / "market", root / "rules" / "market"
    code.mkdir(parents=True)
    rules.mkdir(parents=True)
    shutil.copy(HERE.parent / "analysis" / "market" / "code.yaml", code)
    starts = list(re.finditer(r"^#: (\w+)$", text, re.MULTILINE))
    ends = [*(start.start() for start in starts), len(text)]
    # The Code's spells need this symbol.
    (code / "spells.yaml").write_text("symbols:\n  Running[u,h]: {type: boolean}\n", encoding="utf-8")
    (code / "rules.yaml").write_text(text[: ends[0]], encoding="utf-8")
    for start, end in zip(starts, ends[1:], strict=True):
        blank = "\n" * text.count("\n", 0, start.start())
        (rules / f"{start[1]}.yaml").write_text(blank + text[start.start() : end], encoding="utf-8")


def said_of(text, root):
    lay_out(text, root)
    said = "\n".join(f"[{finding.code}] {finding}" for finding in semcode.check(root=root))
    return re.sub(r"\S*market[/\\]", "", said).splitlines()


@files("bad")
def test_a_fault_gets_its_message(file, tmp_path):
    text = file.read_text(encoding="utf-8")
    expected = [line.removeprefix(SAID) for line in text.splitlines() if line.startswith(SAID)]

    assert expected
    assert said_of(text, tmp_path) == expected


@files("good")
def test_sound_rules_get_no_message(file, tmp_path):
    assert said_of(file.read_text(encoding="utf-8"), tmp_path) == []


@pytest.mark.parametrize(("overridden", "code"), [("1", "overlap"), ("[1, 3]", "never-applies")])
def test_only_an_exception_that_prevails_rules_out_another(overridden, code, tmp_path):
    text = (HERE / "good" / "exceptions.yaml").read_text(encoding="utf-8").replace("= 0 when", "= 1 when", 1)
    lay_out(text.replace("notwithstanding: 1", f"notwithstanding: {overridden}", 1), tmp_path)

    assert [finding.code for finding in semcode.check(root=tmp_path)] == [code]
