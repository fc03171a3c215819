"""Where a document and a place in it belong. In a text, ‸ marks the cursor."""

import pytest
from lsprotocol.types import Position
from pygls.workspace import PositionCodec

from semcode.lsp.positions import Positions
from semcode.lsp.rule_files import rule_file
from semcode.lsp.yaml_keys import formula_start


@pytest.mark.parametrize(
    ("name", "version"),
    [
        ("clause_library/shop/sales.yaml", "shop"),
        ("clause_library/shop/descriptions/meters.yml", "shop"),
        ("rules/shop/New one.yaml", "shop+New one"),
        ("rules/shop/.Hidden.yaml", None),
        ("rules/shop/notes.txt", None),
        ("rules/Loose.yaml", None),
        ("data/rules/shop/Other.yaml", None),
    ],
)
def test_the_version_of_a_document(shop, name, version):
    found = rule_file((shop / name).as_uri(), "")
    assert (found and found.version) == version


@pytest.mark.parametrize(
    ("marked", "read"),
    [
        ("  - amend: 1\n    with: A‸", "    with: A"),
        ('  - amend: 1\r\n    with: "A‸"', "A"),
        ("  1:\n    rule: |\n      X =\n\n        A‸", "        A"),
        ('  1: {title: One, rule: "A‸', "A"),
        ("claims:\n- never lowers A‸", "- never lowers A"),
        ("    practice:\n      value: A‸", "      value: A"),
        ("    rule: X = 1\n    text: A‸", None),
        ("    rule: X = 1\n    ti‸", None),
        ("    text: >\n      rule: A‸", None),
        ("  1: {rule: X = 1, title: A‸", None),
    ],
)
def test_only_formulas_complete(marked, read):
    text, offset = marked.replace("‸", ""), marked.index("‸")
    start = formula_start(text, offset)
    assert (None if start is None else text[start:offset]) == read


def test_a_word_processors_characters_do_not_shift_a_place():
    positions = Positions("a\r\nb\u2028\u200b😀c\n", PositionCodec())
    assert positions.start_of(3, 2).start == Position(1, 5)
    assert [positions.offset(Position(*place)) for place in [(1, 5), (0, 99), (9, 0)]] == [7, 1, 9]
