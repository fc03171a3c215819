"""Each construct of the rule language does what the manual says, on both evaluators."""

import re
from pathlib import Path

import pytest
import yaml

from semcode.api.authoring.test import run_example
from semcode.code.workspace import Workspace
from semcode.language.parser import parse_expression, parse_rule
from semcode.language.printer import unparse
from semcode.language.spelling import RESERVED

HERE = Path(__file__).parent
WORKSPACE = Workspace(HERE)
EXAMPLES = WORKSPACE.examples("sample")
RULES = {unparse(clause.rule) for clause in WORKSPACE.code("sample").clauses.values()}
PAGES = [HERE.parents[1] / "docs/reference" / name for name in ("language.md", "time.md")]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE)


def rules_shown():
    bare = [rule for block in blocks("rule") for rule in block.split("\n\n")]
    clauses = [clause for block in blocks("yaml") for clause in yaml.safe_load(block).values()]
    return [*bare, *(clause["rule"] for clause in clauses if "rule" in clause)]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: f"{example.clause}: {example.title}")
def test_example_holds_on_both_evaluators(example, database):
    outcome = run_example(example, WORKSPACE, database)
    assert outcome.passed, "\n".join(map(str, outcome.problems))


def test_each_rule_in_the_manual_parses_and_is_a_clause_here():
    shown = {unparse(parse_rule(rule)) for rule in rules_shown()}
    assert shown
    assert shown - RULES == set()


def test_each_form_in_the_manuals_tables_parses():
    tables = re.findall(r"^\| (?:Write|Subscript) .*\n((?:\|.*\n)+)", MANUAL, re.MULTILINE)
    cells = [row.split("|")[1] for table in tables for row in table.splitlines()]
    forms = [form for cell in cells for form in re.findall(r"`(.+?)`", cell)]
    assert forms
    assert [unparse(parse_expression(form)).replace(" ", "") for form in forms] == [
        form.replace(" ", "") for form in forms
    ]


def test_the_manual_lists_the_reserved_words():
    [words] = re.findall(r"cannot be names: `(.+?)`", MANUAL, re.DOTALL)
    assert set(words.split()) == RESERVED
