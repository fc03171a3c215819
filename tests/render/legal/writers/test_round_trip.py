"""`import` reads each formula that `render` prints."""

import re

import pytest
import yaml

import semcode
from semcode.code.workspace import Workspace
from semcode.language.parser import parse_rule
from semcode.language.printer import unparse
from semcode.language.tree import Kind
from semcode.render.legal.from_rules.clauses import build_document
from semcode.render.legal.writers.formats import writer_for

CASES = [
    pytest.param(".", "part-a+Mod_65_08_V2", "docx", marks=pytest.mark.slow),
    pytest.param(".", "part-b+Mod_02_22", "tex", marks=pytest.mark.slow),
    ("tests/constructs", "sample", "md"),
]


def meaning(rule):
    """The reason for an undefined value is printed as a sentence, and is no part of the algebra."""
    return re.sub(r'undefined "[^"]*"', "undefined", unparse(rule.structure()))


def is_algebraic(clause):
    return clause.defines and clause.rule.children[1].kind not in (Kind.TABLE, Kind.TRAJECTORY)


@pytest.mark.parametrize(("folder", "version", "ending"), CASES)
def test_each_formula_is_read_back_as_its_rule(checkout, tmp_path, folder, version, ending):
    code = Workspace(checkout / folder).version(version).code
    clauses = list(filter(is_algebraic, code.clauses.values()))
    file = tmp_path / f"code.{ending}"
    file.write_bytes(writer_for(ending)(build_document(code, [clause.number for clause in clauses])))

    imported = semcode.import_file(file, version=version, root=checkout / folder)

    assert [str(message) for message in imported.messages if message.severity == "error"] == []
    read = yaml.load(imported.yaml, yaml.CBaseLoader)["clauses"].values()
    assert [meaning(parse_rule(one["rule"])) for one in read] == [meaning(one.rule) for one in clauses]
