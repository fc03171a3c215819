import re
from pathlib import Path

import pytest

from semcode.code.workspace import Workspace

PARTS = {
    "A": {"Mod_65_08_V1": "V1", "Mod_65_08_V2": "V2", "Mod_37_07": "Mod_37_07"},
    "B": {"Mod_11_19": "Mod_11_19", "Mod_02_22": "Mod_02_22"},
}


@pytest.mark.parametrize("part", PARTS)
def test_the_table_of_paragraphs_agrees_with_the_files(checkout, part):
    code, labelled = f"part-{part.lower()}", PARTS[part]
    page = (checkout / "docs/reference/library.md").read_text("utf-8")
    section = page.partition(f"## Where each paragraph of Part {part} is")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (\S+) \| .+ \| (.+) \| `?([\w.]+)`? \|$", section, re.MULTILINE)
    library = Workspace.built_in()
    earlier, modifications = library.code(code).clauses, library.modifications(code)
    expected = {
        number: (
            ", ".join(label for name, label in labelled.items() if number in modifications[name].clauses),
            Path(earlier[number].location.file).name if number in earlier else "none",
        )
        for name in labelled
        for number in modifications[name].clauses
    }
    assert {number: (labels, file) for number, labels, file in rows} == expected
