"""Every clause of the library says how far it can be trusted."""

import pytest

from semcode.code.workspace import Workspace

LIBRARY = Workspace.built_in()
VERSIONS = [
    *LIBRARY.codes,
    *(f"{code}+{name}" for code in LIBRARY.codes for name in LIBRARY.modifications(code)),
]


@pytest.mark.parametrize("version", VERSIONS)
def test_every_clause_has_a_basis(version):
    clauses = LIBRARY.version(version).code.clauses

    assert clauses
    assert [number for number, clause in clauses.items() if clause.basis is None] == []


@pytest.mark.parametrize(
    ("version", "number", "basis"),
    [
        ("part-a", "4.151", "reconstructed"),  # The report prints only the amended formula.
        ("part-a+Mod_01_11", "4.151", "reported"),
        ("part-a+Mod_65_08_V1", "5.185", "reconstructed"),  # Its formula is lost.
        ("part-a+Mod_65_08_V2", "5.180", "reconstructed"),  # So is this one, amended or not.
        ("part-a+Mod_65_08_V2", "5.171A", "reported"),
        ("part-a+Mod_65_08_V2", "GlossaryShortTermTest", "reported"),
        ("part-a+Mod_65_08_V2", "TestAgreed", "supporting"),
        ("part-a+Illustration_StartAfterTest", "AfterTest", "supporting"),
        ("part-b+Mod_02_22", "F.8.4.2", "reported"),
    ],
)
def test_a_basis_is_that_of_the_source(version, number, basis):
    assert LIBRARY.version(version).code.clauses[number].basis == basis
