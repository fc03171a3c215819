"""The drafting faults in two published Modification reports, each imported whole and as it stands."""

import json
import shutil
from textwrap import indent

import pytest
import yaml

import semcode
from semcode.code.workspace import Workspace
from semcode.language.parser import parse_rule


@pytest.fixture(scope="module")
def found(shared, checkout):
    return {
        name: semcode.import_file(shared / "reports" / f"{name}.txt", root=checkout).messages
        for name in ("Mod_01_11", "Mod_02_22")
    }


FAULTS = {
    "1 stray comma": ("Mod_01_11", "stray-sign", [(182, ",")]),
    "2 open bar": ("Mod_01_11", "unclosed-bracket", [(194, "|")]),
    "3 unit subscript on a price": ("Mod_01_11", "wrong-subscript", [(94, "SMPuh")]),
    "4 sums over other indices": ("Mod_02_22", "unused-subscript", [(111, r"\sigma"), (111, r"\tau")]),
    "5 free capacity unit": ("Mod_02_22", "free-subscript", [(111, "CDIFFCWD")]),
    "6 never summed": ("Mod_02_22", "free-subscript", [(113, "PBO"), (113, "PBO")]),
    "7 two spellings": ("Mod_02_22", "misspelt-term", [(184, "QAOOPOLF"), (187, "QABBBIAS")]),
    "8 omitted term": ("Mod_02_22", "unlisted-term", [(190, "PCURL")]),
    "8 unused terms": ("Mod_02_22", "unused-term", [(200, "CAOPO"), (201, "CABBPO"), (202, "CCURL")]),
    "9 listed twice": ("Mod_02_22", "repeated-term", [(141, "PIMB"), (142, "PBO")]),
    "10 references": (
        "Mod_02_22",
        "broken-reference",
        [(73, "paragraph A"), (84, "Error! Reference source not found")],
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_is_pointed_at(fault, found):
    report, code, expected = FAULTS[fault]
    places = [message.location for message in found[report] if message.code == code]
    pointed = [(place.line, place.text[place.column - 1 :][: place.width]) for place in places]
    assert [one for one in pointed if one in expected] == expected


def test_nothing_else_is_blamed_in_the_first_report(found):
    assert [message.location.line for message in found["Mod_01_11"] if message.location] == [
        94,
        182,
        194,
        202,
    ]


@pytest.mark.slow
def test_the_approved_text_once_mended_is_the_librarys_rule(shared, checkout, tmp_path, cli):
    lines = (shared / "reports/Mod_01_11.txt").read_text(encoding="utf-8").split("\n")
    (tmp_path / "approved.txt").write_text("\n".join(lines[:94]).replace("SMPuh", "SMPh"), encoding="utf-8")
    call = cli("import", tmp_path / "approved.txt", "--root", checkout)
    assert call.code == 0, call.err
    rule = yaml.load(call.out, yaml.BaseLoader)["clauses"]["4.151"]["rule"]
    for folder in ("clause_library/part-a", "rules/part-a"):
        shutil.copytree(checkout / folder, tmp_path / folder)
    edit = f"title: Imported\nedits:\n  - amend: 4.151\n    rule: |\n{indent(rule, ' ' * 6)}"
    (tmp_path / "rules/part-a/Imported.yaml").write_text(edit, encoding="utf-8")
    call = cli("diff", "part-a+Mod_01_11", "part-a+Imported", "--format", "json", "--root", tmp_path)
    # The two are the same term for term, which leaves the solver nothing to prove.
    library = Workspace(checkout).version("part-a+Mod_01_11").code.clauses["4.151"].rule
    assert parse_rule(rule).structure() == library.structure()
    assert json.loads(call.out)["clauses"] == []
