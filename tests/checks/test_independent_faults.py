"""Each fault below is made in sound rules, and is reported once, alone and beside any other."""

from itertools import combinations

import pytest

import semcode

FILES = {
    "clause_library/shop/code.yaml": """\
format: 1
title: Shop
timezone: UTC
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day}
  k: {name: Run, column: run, spells: {of: h, per: u, while: Running}}
""",
    "clause_library/shop/a.yaml": """\
symbols:
  Q[u,h]: {unit: MWh}
  P[h]: {unit: EUR/MWh}
  FEE: {unit: EUR/MWh, value: 0.25}
  Size[u]: {values: [Small, Large]}
  Band[u]: {type: Size}
  Running[u,h]: {type: boolean}
  Length[u,k]: {name: Length}
  PAY[u,h]: {unit: EUR}
  CHARGE[u,h]: {unit: EUR}
  NET[u,d]: {unit: EUR}
  Weight[u]: {name: Weight}
clauses:
  1.1:
    title: Charge
    rule: CHARGE[u,h] = FEE * abs(Q[u,h])
  1.2:
    rule: PAY[u,h] = Q[u,h] * P[h]
  1.3:
    rule: NET[u,d] = sum(PAY[u,h] - CHARGE[u,h] for h in d)
  Weight:
    rule: Weight[u] = if Size[u] = Small and Band[u] = Small then 1 else 2
  1.5:
    rule: Length[u,k] = count(Running[u,h] for h in k)
""",
    "clause_library/shop/b.yaml": """\
symbols:
  SHARE[u,h]: {unit: MWh}
  LOSS[u]: {name: Loss}
  HALF[u]: {name: Half}
  Exempt[u]: {type: boolean}
clauses:
  2.1:
    text: This is subject to paragraph 1.1.
    rule: SHARE[u,h] = Q[u,h] / Weight[u]
  2.2:
    rule: CHARGE[u,h] = 0 when Exempt[u]
    notwithstanding: 1.1
  2.3:
    rule: HALF[u] = LOSS[u] / 2
  2.4:
    text: Wording.
""",
    "rules/shop/First.yaml": """\
title: First
status: draft
symbols:
  FLOOR: {name: Floor, unit: EUR/MWh, value: 1}
  RATE[u]: {name: Rate}
  BONUS[u]: {name: Bonus}
  EXTRA[u]: {name: Extra}
edits:
  - amend: 1.1
    replace: FEE
    with: max(FEE, FLOOR)
  - insert: 3.1
    title: Bonus
    rule: BONUS[u] = RATE[u] * 3
  - insert: 3.2
    rule: EXTRA[u] = BONUS[u] + 4
""",
    "rules/shop/Second.yaml": """\
title: Second
requires: First
edits:
  - amend: 3.1
    replace: "3"
    with: "5"
  - amend: 1.1
    replace: max(FEE, FLOOR)
    with: min(FEE, FLOOR)
""",
}
# The file, the sound text, what is written in its place, and the finding's code.
FAULTS = {
    "syntax": ("a", "FEE * abs", "FEE * * abs", "syntax"),
    "unknown symbol": ("a", "* P[h]\n", "* P[h] * Rebate[u]\n", "unknown-symbol"),
    "wrong subscript": ("a", "sum(PAY[u,h]", "sum(PAY[u]", "wrong-subscript"),
    "syntax in a divisor": ("a", "then 1 else", "then else", "syntax"),
    "unknown symbol elsewhere": ("b", "LOSS[u] / 2", "LOSS[u] / Two", "unknown-symbol"),
    "colon in a rule": ("a", "CHARGE[u,h] = FEE", "CHARGE[u,h]: FEE", "yaml"),
    "unclosed brace": ("a", "value: 0.25}", "value: 0.25", "yaml"),
    "repeated number": (
        "b",
        "    text: Wording.",
        "    text: Wording.\n  2.4:\n    text: Again.",
        "repeated-key",
    ),
    "misspelt rule": ("a", "rule: CHARGE", "rul: CHARGE", "unknown-key"),
    "misspelt notwithstanding": ("b", "notwithstanding", "notwithstandin", "unknown-key"),
    "misspelt unit": ("a", "Q[u,h]: {unit", "Q[u,h]: {unti", "unknown-key"),
    "misspelt name": ("a", "{name: Weight}", "{nmae: Weight}", "unknown-key"),
    "misspelt values": ("a", "{values", "{valus", "unknown-key"),
    "misspelt section": ("b", "symbols:", "symbls:", "unknown-key"),
    "misspelt clauses": ("a", "clauses:", "clases:", "unknown-key"),
    "bad value": ("a", "value: 0.25", "value: lots", "bad-value"),
    "bare value": ("a", "{unit: EUR/MWh, value: 0.25}", "0.25", "bad-value"),
    "bad name": ("a", "  P[h]:", "  P[h:", "bad-name"),
    "unknown type": ("a", "{type: boolean}", "{type: bolean}", "unknown-type"),
    "unknown index": ("b", "  SHARE[u,h]:", "  SHARE[u,z]:", "unknown-index"),
    "spell subscripts": ("a", "  Length[u,k]:", "  Length[k]:", "wrong-subscript"),
    "bad index": ("code", "every: day", "every: fortnight", "bad-value"),
    "misspelt every": ("code", "every: 30", "evry: 30", "unknown-key"),
    "misspelt column": ("code", "column: unit", "colum: unit", "unknown-key"),
    "bad zone": ("code", "UTC", "Mars", "bad-value"),
    "syntax in with": ("First", "max(FEE, FLOOR)", "max(FEE, FLOOR", "syntax"),
    "syntax in replace": ("First", "replace: FEE", "replace: FEE +", "syntax"),
    "absent target": ("First", "amend: 1.1", "amend: 1.9", "absent-target"),
    "syntax in an insertion": ("First", "* 3", "* * 3", "syntax"),
    "unknown key in an insertion": ("First", "title: Bonus", "titel: Bonus", "unknown-key"),
    "unknown symbol in an insertion": ("First", "+ 4", "+ Four", "unknown-symbol"),
    "bad status": ("First", "draft", "drafted", "bad-value"),
    "bad new symbol": ("First", "value: 1}", "value: one}", "bad-value"),
    "misspelt requires": ("Second", "requires", "requirs", "unknown-key"),
    "subscript in with": ("Second", '"5"', "LOSS[u,u]", "wrong-subscript"),
}
OF_MEANING = ("unknown symbol", "unknown symbol in an insertion")


def lay_out(root, *names):
    """Writes the files with some faults, and gives the findings that those call for."""
    texts, expected = dict(FILES), []
    for stem, sound, faulty, code in map(FAULTS.get, names):
        [file] = [file for file in texts if file.endswith(f"/{stem}.yaml")]
        assert texts[file].count(sound) == 1
        texts[file] = texts[file].replace(sound, faulty)
        expected.append((str(root / file), code))
    for file, text in texts.items():
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).write_text(text, encoding="utf-8")
    return sorted(expected)


def found(messages):
    return sorted((message.location.file, message.code) for message in messages)


def test_the_rules_are_sound(tmp_path):
    lay_out(tmp_path)

    assert semcode.check(root=tmp_path) == ()


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_has_no_follow_on(name, tmp_path):
    expected = lay_out(tmp_path, name)

    assert found(semcode.check(root=tmp_path)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in FAULTS if name not in (*OF_MEANING, "misspelt clauses")])
def test_a_fault_hides_no_unknown_symbol(name, tmp_path):
    expected = lay_out(tmp_path, name, *OF_MEANING)

    assert found(semcode.check(root=tmp_path)) == expected


@pytest.mark.parametrize(
    "names", list(combinations(["colon in a rule", "unclosed brace", "wrong subscript", "syntax in with"], 3))
)
def test_faults_of_yaml_hide_no_others(names, tmp_path):
    expected = lay_out(tmp_path, *names)

    assert found(semcode.check("shop+Second", root=tmp_path)) == expected


def test_a_syntax_error_an_unknown_symbol_and_a_wrong_subscript_come_together(tmp_path):
    lay_out(tmp_path, "syntax", "unknown symbol", "wrong subscript")

    assert [(m.clause, m.location.line, m.code) for m in semcode.check(root=tmp_path)] == [
        ("1.1", 16, "syntax"),
        ("1.2", 18, "unknown-symbol"),
        ("1.3", 20, "wrong-subscript"),
    ]


@pytest.mark.parametrize(
    "command",
    [
        lambda root: semcode.run("shop+First", data=[], target="NET", root=root),
        lambda root: semcode.test("shop+First", root=root),
    ],
    ids=["run", "test"],
)
def test_other_commands_give_every_mistake_too(command, tmp_path):
    expected = lay_out(tmp_path, "syntax", "unknown symbol", "wrong subscript", "syntax in an insertion")

    with pytest.raises(semcode.Refusal) as refused:
        command(tmp_path)

    assert found(refused.value.messages) == expected


def test_a_dated_version_needs_every_modification_to_be_read(tmp_path):
    expected = lay_out(tmp_path, "bad status")

    assert found(semcode.check("shop@in-force", root=tmp_path)) == expected
    assert semcode.check("shop", root=tmp_path) == ()


def test_a_rule_for_no_symbol_is_still_read(tmp_path):
    lay_out(tmp_path)
    extra = "clauses:\n  4.1:\n    rule: Lost[u] = Missing[u] + P[u,h]\n    notwithstanding: 9.9\n"
    (tmp_path / "clause_library/shop/c.yaml").write_text(extra, encoding="utf-8")

    codes = [finding.code for finding in semcode.check(root=tmp_path)]

    assert codes == ["unknown-clause", "unknown-symbol", "unknown-symbol", "wrong-subscript"]
