import re
from pathlib import Path

from semcode.code.workspace import Workspace

LABELS = {"Mod_65_08_V1": "V1", "Mod_65_08_V2": "V2", "Mod_37_07": "Mod_37_07"}


def test_the_table_of_paragraphs_agrees_with_the_files(checkout):
    section = (checkout / "docs/library.md").read_text("utf-8").partition("## Where each paragraph is")[2]
    rows = re.findall(r"^\| (\S+) \| .+ \| (.+) \| `?([\w.]+)`? \|$", section, re.MULTILINE)
    library = Workspace.built_in()
    earlier, modifications = library.code("part-a").clauses, library.modifications("part-a")
    expected = {
        number: (
            ", ".join(label for name, label in LABELS.items() if number in modifications[name].clauses),
            Path(earlier[number].location.file).name if number in earlier else "none",
        )
        for name in LABELS
        for number in modifications[name].clauses
    }
    assert {number: (labels, file) for number, labels, file in rows} == expected
