"""Rule files pasted from a word processor read as clean ones do, and their wording is left alone."""

import pytest

from semcode.code.yaml.nodes import read_text
from semcode.code.yaml.writer import to_plain_data
from semcode.language.parser import parse_rule


def read(text):
    return to_plain_data(read_text(text, "f"))


@pytest.mark.parametrize(
    ("pasted", "meant"),
    [
        ("from: “06:00”", {"from": "06:00"}),
        ("h: {from: “Sunday 00:00”, name: ‘A, b’}", {"h": {"from": "Sunday 00:00", "name": "A, b"}}),
        ("symbols: {“X[u,h]”: {}}", {"symbols": {"X[u,h]": {}}}),
        ("title: “Part A: prices”  # why", {"title": "Part A: prices"}),
        ("edits:\n  – amend: 1\n  • repeal: 2", {"edits": [{"amend": "1"}, {"repeal": "2"}]}),
        ("value: –0.5\neffective: 2011–01–31", {"value": "-0.5", "effective": "2011-01-31"}),
        (
            "a:\n\u00a0\u2002na\u200dme\u2060:\u00a0b\u00ad\n\u200b  unit: MW",
            {"a": {"name": "b", "unit": "MW"}},
        ),
    ],
)
def test_typeset_structure_is_read(pasted, meant):
    assert read(pasted) == meant


@pytest.mark.parametrize(
    "wording",
    ["“Unit”, as defined", "the “Unit”", "“Unit” means “plant”", "the Operator’s ‘cap’, 2011–12", "– or not"],
)
def test_wording_keeps_its_own_signs(wording):
    assert read(f"text: {wording}\nfrom: “06:00”") == {"text": wording, "from": "06:00"}
    assert read(f"text: |\n  {wording}\n  “Unit”") == {"text": f"{wording}\n“Unit”"}


def test_curly_marks_inside_plain_ones_are_wording():
    assert read('text: "see “Unit”, and “Site”, too"') == {"text": "see “Unit”, and “Site”, too"}


def test_typeset_signs_in_a_rule():
    assert parse_rule("X = if A ⩽ 2\u2009⋅\u2060B then ‒1 else 0") == parse_rule(
        "X = if A <= 2 * B then -1 else 0"
    )
