from datetime import date

import pytest

from semcode.code.calendar import FOREVER, format_instant
from semcode.code.workspace import Workspace
from semcode.language.printer import unparse
from semcode.messages import Refusal

TOPIC = """
    symbols:
      Kind: {values: [A]}
      FEE:
        value: [{value: 1}, {from: 2024-06-01, value: 2}]
      LEVY:
        value: [{from: 2024-06-01, value: 5}]
    clauses:
      1: {rule: X = a + b + c}
"""


def swapping(old, record=""):
    return f"{record}\nedits: {{amend: 1, replace: {old}, with: {old.upper()}}}"


@pytest.fixture
def dated(workspace):
    return workspace(
        TOPIC,
        Summer=swapping("a", "effective: {from: 2024-07-02, by: t}"),
        Weekly=swapping("b", "effective: {from: 2024-01-02, by: w}"),
        Undated=swapping("c", "status: approved\neffective: {by: d}"),
        Rejected="status: rejected",
    )


def text(code):
    return unparse(code.clauses["1"].rule)


@pytest.mark.parametrize(
    ("version", "rule"),
    [
        ("c", "X = a + b + c"),
        ("c@2024-01-06", "X = a + b + c"),
        ("c@2024-01-07", "X = a + B + c"),
        ("c@2024-07-01", "X = a + B + c"),
        ("c@2024-07-02", "X = A + B + c"),
        ("c@2024-07-01+Undated", "X = a + B + C"),
    ],
)
def test_a_date_takes_what_was_in_effect(dated, version, rule):
    (era,) = dated.version(version).eras
    assert (era.start, text(era.code)) == (-FOREVER, rule)


def test_in_force_has_an_era_from_each_effective_date(dated):
    version = dated.version("c@in-force")
    assert [text(era.code) for era in version.eras] == ["X = a + b + c", "X = a + B + c", "X = A + B + c"]
    starts = [format_instant(era.start) for era in version.eras[1:]]
    assert starts == ["2024-01-07T00:00:00Z", "2024-07-02T05:00:00Z"]
    assert version.code == version.eras[-1].code
    assert [note.text for note in version.notes] == [
        "c@in-force leaves out Undated, for want of an effective date"
    ]


def test_a_named_modification_holds_in_every_era(dated):
    eras = dated.version("c@in-force+Summer").eras
    assert [text(era.code) for era in eras] == ["X = A + b + c", "X = A + B + c"]


def test_a_date_fixes_dated_parameters(dated):
    before, after = dated.version("c@2024-05-31"), dated.version("c@2024-06-01")
    assert [version.code.symbols["FEE"].value for version in (before, after)] == [1, 2]
    assert (after.on, after.code.symbols["FEE"].dated_values) == (date(2024, 6, 1), ())
    assert not before.code.symbols["LEVY"].is_parameter
    assert "LEVY has no value before 2024-06-01" in before.notes[-1].text
    assert dated.version("c@in-force").code.symbols["FEE"].dated_values


def test_what_only_unapplied_modifications_declare(workspace):
    several = workspace(
        TOPIC, M="symbols: {Kind: {add_values: B}, New: {name: New}}", N="symbols: {Kind: {add_values: C}}"
    )

    def unapplied(version):
        return {symbol.key: symbol.type.values for symbol in several.version(version).unapplied}

    assert unapplied("c") == {"Kind": ("A", "B", "C"), "New": ()}
    assert unapplied("c+M") == {"Kind": ("A", "B", "C")}
    assert unapplied("c+M+N") == {}


def test_a_broken_modification_stops_only_what_needs_it(workspace, refused):
    several = workspace(TOPIC, Broken="edtis: []", Needy="requires: Broken", Sound=swapping("a"))
    assert [note.code for note in several.version("c+Sound").notes] == ["unreadable-modification"]
    for version in ("c+Broken", "c+Needy", "c@2024-01-01", "c@in-force"):
        assert "Did you mean edits?" in str(refused(several, version))
    with pytest.raises(Refusal):
        several.modifications("c")


@pytest.mark.parametrize(
    ("version", "words"),
    [
        ("cc", "Did you mean c?"),
        ("c+v1", "Did you mean V1?"),
        ("c+", "is not a version"),
        ("c+V1@in-force", "straight after the Code"),
        ("c@inforce", "Did you mean in-force?"),
        ("c@01/02/2024", "is not a date"),
        ("c+V1+V2", "V2 and V1 are alternatives"),
        ("c+Late+V2", "V2 and V1 are alternatives"),
        ("c@2024-03-01", "requires V1, which takes effect only on 2025-01-01"),
    ],
)
def test_versions_that_are_refused(workspace, refused, version, words):
    several = workspace(
        TOPIC,
        V1="effective: {from: 2025-01-01}",
        V2="excludes: V1",
        Late="requires: V1\neffective: {from: 2024-01-01}",
    )
    assert words in str(refused(several, version))


def test_requirements_cannot_form_a_circle(workspace, refused):
    several = workspace(TOPIC, A="requires: B", B="requires: A", C="requires: A")
    assert "A → B → A" in str(refused(several, "c+C"))


def test_each_of_many_modifications_may_require_all_before_it(workspace):
    names = [f"M{number}" for number in range(40)]
    files = {name: f"requires: [{', '.join(names[:position])}]" for position, name in enumerate(names)}
    version = workspace(TOPIC, **files).version("c+M39")
    assert [modification.name for modification in version.modifications] == names


@pytest.mark.parametrize(
    ("text", "version", "fault"),
    [
        ("symbols: {FE: {value: abc}}", "c+M", "bad-value"),
        ('symbols: {"FEE[q]": {value: 3}}', "c+M", "unknown-index"),
        ("effective: {from: 2024-01-01, by: q}", "c@in-force", "unknown-index"),
        ("effective: {from: 2024-01-01, by: u}", "c@in-force", "unknown-index"),
        ("effective: {from: 2024-01-01, by: q}", "c@2024-02-01", "unknown-index"),
    ],
)
def test_a_lenient_workspace_lists_a_fault_in_a_modification(workspace, text, version, fault):
    lenient = Workspace(workspace(TOPIC, M=text).root, lenient=True)
    assert [message.code for message in lenient.version(version).code.faults] == [fault]


def test_the_toy_workspace(shared):
    version = Workspace(shared / "cases" / "toy").version("toy+NoCap+Exemption")
    assert list(version.code.clauses) == ["1.1", "1.10", "1.10A", "1.11"]
    assert "CAP" not in unparse(version.code.clauses["1.1"].rule)
    assert version.code.clauses["1.10A"].notwithstanding == ("1.10",)
