"""A damaged rule or workspace file is read or refused: nothing else."""

import pytest

import semcode
from fuzz.mutations import damaged_file, damaged_text, outcomes
from semcode.code.workspace import Workspace
from semcode.language.parser import parse_rule
from semcode.language.printer import unparse


def test_rules(checkout):
    library = Workspace(checkout)
    rules = [unparse(c.rule) for name in library.codes for c in library.code(name).clauses.values() if c.rule]

    def attempt(chance):
        rule = parse_rule(damaged_text(chance.choice(rules), chance))
        assert unparse(parse_rule(unparse(rule))) == unparse(rule)

    assert set(outcomes(attempt, 300)) == {True, False}


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["clause_library/shop/code.yaml", "clause_library/shop/sales.yaml", "rules/shop/Rebate.yaml"]
)
def test_workspace_files(shop, name):
    good = (shop / name).read_text(encoding="utf-8")

    def attempt(chance):
        (shop / name).write_bytes(damaged_file(good, chance))
        semcode.inputs("shop+Rebate", target="NET")

    assert set(outcomes(attempt, 40)) == {True, False}
