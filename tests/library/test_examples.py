import pytest

from semcode.api.authoring.test import run_example
from semcode.code.workspace import Workspace

LIBRARY = Workspace.built_in()
EXAMPLES = [example for code in LIBRARY.codes for example in LIBRARY.examples(code)]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: f"{example.version}: {example.title}")
def test_example_holds_on_both_evaluators(example, database):
    outcome = run_example(example, LIBRARY, database)
    assert outcome.passed, "\n".join(map(str, outcome.problems))


@pytest.mark.parametrize("code", LIBRARY.codes)
def test_every_rule_has_a_basis_and_an_example(code):
    clauses = [clause for clause in LIBRARY.code(code).clauses.values() if clause.rule]
    shown = {example.clause for example in LIBRARY.examples(code)}
    assert [clause.number for clause in clauses if not clause.basis or clause.number not in shown] == []


@pytest.mark.parametrize("code", LIBRARY.codes)
def test_every_modification_has_an_example(code):
    assert [name for name, one in LIBRARY.modifications(code).items() if not one.examples] == []
