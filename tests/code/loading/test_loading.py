import re
from datetime import date, time
from fractions import Fraction
from pathlib import Path

import pytest

from semcode.code.loading import keys
from semcode.code.model import BOOLEAN, Effective, IndexKind, Sort, Span, Spells, Type
from semcode.code.workspace import Workspace
from semcode.code.yaml.shapes import Record
from semcode.messages import Refusal


def test_indices_of_every_kind(workspace):
    indices = (
        workspace(
            indices=[
                "gamma: {every: 5 minutes, complete: true}",
                "k: {values: [NO, 01]}",
                "n: {count: 60}",
                "o: {kind: event}",
                "x: {kind: signal}",
                "s: {spells: {of: gamma, per: u, while: On, starts: Start}}",
            ]
        )
        .code("c")
        .indices
    )
    assert (indices["γ"].span, indices["γ"].complete) == (Span("minutes", 5), True)
    assert indices["t"].span == Span("day", starts=time(6))
    assert indices["w"].span == Span("week", weekday=6)
    assert (indices["k"].values, indices["n"].count) == (("NO", "01"), 60)
    assert (indices["o"].kind, indices["o"].column, indices["x"].column) == (IndexKind.EVENT, "time", "time")
    assert indices["s"].spells == Spells("γ", ("u",), "On", "Start")


def test_symbols_of_every_type(workspace):
    symbols = (
        workspace("""
        symbols:
          Q[u, h]: {name: Quantity, unit: MWh, default: 0, at_least: 0}
          Q[u,d]:
          On[u]: {type: boolean, default: false}
          Last[u]: {type: Kind, default: NO}
          Kind[u]: {values: [NO, YES]}
          Partner[u]: {type: u}
          Start: {type: time, value: 1970-01-01T01:00:01+01:00}
          FEE:
            value: [{value: 0.1}, {from: 2024-01-01, by: t, value: 0.25}]
    """)
        .code("c")
        .symbols
    )
    assert (symbols["Q[u,h]"].default, symbols["Q[u,h]"].at_least, symbols["Q[u,d]"].default) == (0, 0, None)
    assert (symbols["On[u]"].type, symbols["On[u]"].default) == (BOOLEAN, False)
    assert symbols["Last[u]"].type == Type(Sort.NAME, values=("NO", "YES"))
    assert symbols["Partner[u]"].type == Type(Sort.NAME, "u")
    assert symbols["Start"].value == 1_000_000
    assert symbols["FEE"].value == Fraction(1, 10)
    assert symbols["FEE"].dated_values == ((Effective(date(2024, 1, 1), "t"), Fraction(1, 4)),)


def test_clauses_are_in_legal_order_whatever_their_files(workspace):
    def topic(*numbers):
        return "clauses:\n" + "".join(f"  {number}: {{text: Words.}}\n" for number in numbers)

    code = workspace(topic("Zeta", "F.11.2.5", "1.11", "1.10A"), topic("Alpha", "1.10", "F.2", "1.9", "1.1"))
    assert " ".join(code.code("c").clauses) == "1.1 1.9 1.10 1.10A 1.11 F.2 F.11.2.5 Zeta Alpha"


def test_examples(workspace):
    topic = """\
        clauses:
          1.1:
            rule: X = 1
            examples:
              - source: By hand.
                given: {A: 0.10}
                data: |
                  unit,  Q[u,h], Label

                  G1,    2,      "a, b"
                expect: {X: 1}
        """
    modification = 'requires: R\nexamples: {source: By hand., expect: ["unit,X\\nG1,3"], places: 2}'
    own, theirs = workspace(topic, R="", M=modification).examples("c")
    assert (own.version, own.clause, own.given, own.expect) == ("c", "1.1", {"A": "0.10"}, {"X": "1"})
    assert (own.data[0].header, own.data[0].rows) == (("unit", "Q[u,h]", "Label"), (("G1", "2", "a, b"),))
    assert own.data[0].locations[0].line == 10
    assert (theirs.version, theirs.modification, theirs.places) == ("c+R+M", "M", 2)
    assert theirs.expect_tables[0].rows == (("G1", "3"),)


@pytest.mark.parametrize(
    ("topic", "words"),
    [
        ("symbol: {}", "Did you mean symbols?"),
        ("- 1", "must be a topic file"),
        ("symbols:\n  X: {name: Price, capped}", "a comma ends a value"),
        ("symbols:\n  X: {value: 1,000}", "write numbers without them"),
        ("symbols:\n  X: {unit:MWh}", "a colon needs a space"),
        ("symbols:\n  X: 3", "`X` must be a symbol"),
        ("symbols:\n  X[v]: {}", "there is no index `v`"),
        ("symbols:\n  X[u,u]: {}", "same index twice"),
        ("symbols:\n  2X: {}", "cannot be a symbol"),
        ("symbols:\n  X[u,h]: {}\n  X[u, h]: {}", "already declared"),
        ("symbols:\n  X: {type: bolean}", "Did you mean boolean?"),
        ("symbols:\n  X: {type: Y}\n  Y: {type: X}", "leads back to itself"),
        ("symbols:\n  X: {values: [A, A]}", "has A twice"),
        ("symbols:\n  X: {values: [UP], default: UPP}", "Did you mean UP?"),
        ("symbols:\n  X: {default: false}", "Give the symbol a `type`"),
        ("symbols:\n  X: {value: 1e13}", "less than 10^13"),
        ("symbols:\n  X: {value: -1, at_least: 0}", "must be at least 0, not -1"),
        ("symbols:\n  X: {at_least: 2, at_most: 1}", "less than `at_least`"),
        ("symbols:\n  X: {value: [{value: 1}, {value: 2}]}", "only the first"),
        ("symbols:\n  X: {value: [{from: 2024-02-30, value: 1}]}", "must be a date"),
        ("symbols:\n  X: {value: [{from: 2024-02-01, by: u, value: 1}]}", "not a calendar index"),
        ("clauses:\n  1.1:", "the clause is empty"),
        ("clauses:\n  1.1: {rule: X = 1, basis: reportd}", "clause 1.1: `basis` must be reported"),
        ("clauses:\n  1.1: {rule: X = 1, practice: {value: 0}}", "a practice needs `note`"),
        ("examples: {expect: {X: 1}}", "an example needs `source`"),
        ("examples: {source: S}", "tests nothing"),
        ("examples:\n  source: S\n  expect: |\n    a,b\n    1", "the row has 1 cell"),
        ("examples:\n  source: S\n  expect:\n    a,b\n    1,2", "joined into one"),
    ],
)
def test_faults_in_a_topic(workspace, refused, topic, words):
    refusal = refused(workspace(topic))
    assert words in str(refusal)
    assert all(message.location.line for message in refusal.messages)


@pytest.mark.parametrize(
    ("index", "words"),
    [
        ("x: {every: 45 minutes}", "divides an hour"),
        ("x: {every: day, from: 25:00}", 'a time such as "06:00"'),
        ("x: {every: week, from: 06:00}", "a day and a time"),
        ("x: {every: 5 minutes, from: 06:00}", "periods keep to the hour"),
        ("x: {from: 06:00}", "only for a calendar index"),
        ("x: {count: 3, kind: event}", "cannot have both"),
        ("x: {count: 0}", "no members"),
        ("x: {column: Unit}", "both have the column"),
        ("x: {spells: {of: u, while: On}}", "not a calendar index"),
        ("x: {spells: {of: h}}", "needs `while`"),
    ],
)
def test_a_fault_in_an_index_is_reported_once(workspace, refused, index, words):
    (message,) = refused(workspace("symbols:\n  X[x]: {}", indices=[index])).messages
    assert words in str(message)


def test_a_later_format_is_the_only_complaint(workspace, refused):
    (message,) = refused(workspace("novelty: 1", head="format: 2\nnovelty: 1\n")).messages
    assert message.code == "unknown-format"


@pytest.mark.parametrize("zone", ["Europe/Dubin", "Europe", "../x"])
def test_an_unknown_time_zone(workspace, refused, zone):
    assert "must be a time zone" in str(refused(workspace(head=f"format: 1\ntimezone: {zone}\n")))


def test_every_fault_of_every_file_comes_at_once(workspace, refused):
    first = "symbols:\n  X[v]: {unti: MW}\nclauses:\n  1.1:\n    rule: X = 1 +"
    refusal = refused(workspace(first, "clauses:\n  1.1: {text: Again.}", "a: 1\na: 2"))
    assert sorted((Path(m.location.file).stem, m.location.line, m.code) for m in refusal.messages) == [
        ("topic0", 2, "unknown-index"),
        ("topic0", 2, "unknown-key"),
        ("topic0", 5, "syntax"),
        ("topic1", 2, "repeated-clause"),
        ("topic2", 1, "unknown-key"),
        ("topic2", 2, "repeated-key"),
    ]


def test_finding_a_workspace(workspace, monkeypatch, tmp_path, checkout):
    root = workspace().root
    monkeypatch.chdir(root / "clause_library" / "c")
    assert Workspace.find().root == root
    monkeypatch.chdir(tmp_path)
    assert Workspace.find().codes == Workspace(checkout).codes
    with pytest.raises(Refusal, match="is not a workspace"):
        Workspace.find(tmp_path)


def test_the_manual_has_every_key(checkout):
    manual = (checkout / "docs/reference/files.md").read_text(encoding="utf-8")
    records = [value for value in vars(keys).values() if isinstance(value, Record)]
    assert [key.name for record in records for key in record.keys if f"`{key.name}`" not in manual] == []


def test_the_files_in_the_manual_load(workspace, checkout):
    manual = (checkout / "docs/reference/files.md").read_text(encoding="utf-8")
    head, topic, modification = re.findall(r"```yaml\n(.*?)```", manual, re.DOTALL)
    shop = workspace(topic, head=head, M=modification.partition("\n")[2])
    assert shop.version("c@2024-03-01").code.clauses["1.1"].modified_by == ("M",)
