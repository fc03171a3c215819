"""What an author might write before reading the manual is accepted, or met with what to write instead."""

import pytest

import semcode

TOPIC = """
    symbols: {FEE: {value: 2}, "X[h]": {}}
    clauses: {1: {rule: "X[h] = FEE - 1"}}
"""


def test_a_date_alone_is_the_first_day(workspace):
    found = workspace(TOPIC, M="effective: 2024-01-02\nsymbols: {FEE: {value: 3}}")
    fees = [found.version(f"c@2024-01-0{day}").code.symbols["FEE"].value for day in (1, 2)]
    assert fees == [2, 3]


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("parameters: {FEE: 3}", "under `symbols`"),
        ("symbols: {FEE: 3}", "{value: 0.5}"),
        ("symbols: {FEE: {value: {2024-01-01: 3}}}", "{from: 2024-01-31, value: 2}"),
        ("id: M", "the name of its file"),
        ("effective: 02/01/2024", "2024-01-31"),
        ("edits: {amend: 1, replace: FEE, with: 3, all: true}", "occurrence: all"),
        ("edits: {amend: 1, replace: else 1, with: else 2}", "`add` or `remove`"),
        ("edits:\n  amend: 1\n  replace: FEE\n  with:", "To take a term out"),
        ("edits: {insert: 2, require: FEE > 0}", "rule: require"),
    ],
)
def test_a_wrong_guess_is_told_what_to_write(workspace, refused, text, mend):
    assert mend in str(refused(workspace(TOPIC, M=text), "c+M"))


def test_inputs_lists_each_value_that_a_parameter_has_in_force(workspace):
    root = workspace(TOPIC, M="effective: 2024-01-02\nsymbols: {FEE: {value: 3}}").root
    found = semcode.inputs("c@in-force", target="X", root=root).to_arrow()
    assert found["default"].to_pylist() == ["2; from 2024-01-02T00:00:00Z: 3"]


def test_a_dictionary_is_not_data(workspace):
    with pytest.raises(semcode.Refusal, match="cannot be a dictionary"):
        semcode.run("c", data={"FEE": [1]}, target="X", root=workspace(TOPIC).root)
