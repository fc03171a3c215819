import pytest

import semcode
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import RunRequest

SALES = [
    ("A", "2024-01-01T10:00Z", 2, 50),
    ("B", "2024-01-01T10:00Z", -1, 50),
    ("C", "2024-01-02T10:00Z", 3, 30),
]


def test_the_summary_names_gainers_losers_and_the_largest_changes(levy):
    text = str(levy(SALES, "levy", "levy+Cap", target="NET", summary=True))
    assert [line.split() for line in text.splitlines()[-2:]] == [
        ["A", "2024-01-01T10:00:00Z", "90", "72", "-18"],
        ["B", "2024-01-01T10:00:00Z", "-55", "-44", "11"],
    ]
    assert "Changed: 2 of 3 values of NET" in text
    assert "Gainers: 1 of 3, by 11 (B 11)\nLosers: 1 of 3, by 18 (A -18)" in text


def test_a_unit_with_a_gap_neither_gains_nor_loses(levy):
    sales = [*SALES, ("A", "2024-01-02T10:00Z", "", 30)]
    text = str(levy(sales, "levy", "levy+Cap", target="NET", summary=True, allow_missing=True))
    assert "Losers: none\nLeft out: 1 of 3" in text
    with pytest.raises(semcode.Refusal, match="no value"):
        levy(sales, "levy", "levy+Cap", target="NET", summary=True)


def test_one_version_has_a_column_for_each_swept_value(levy, rows):
    result = levy(SALES, "levy", target="LEVY", sweep={"RATE": [0.1, "0.20", 0.5]})
    assert result.columns == ("RATE=0.1", "RATE=0.2", "RATE=0.5", "difference")
    assert rows(result) == [(24, 48, 120, 96)]


def test_several_versions_have_a_row_for_each_swept_value(levy, rows):
    result = levy(SALES, "levy", "levy+Double", target="LEVY", sweep={"RATE": [10, 0.5, 2]})
    assert result.columns == ("RATE", "levy", "levy+Double", "difference")
    assert rows(result) == [(0.5, 120, 240, 120), (2, 480, 960, 480), (10, 2400, 4800, 2400)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--sweep", "FEE"], "one name and its values"),
        (["--sweep", "FEE=1,1.0"], "two or more different"),
        (["--sweep", "FEE=1,x"], "cannot set FEE"),
        (["--sweep", "FEE=1,-1"], "out of range"),
        (["--sweep", "FEE=1,2", "--set", "FEE=3"], "both set and swept"),
        (["shop+Rebate", "--by", "charge"], "--split charge"),
    ],
)
def test_a_bad_call_says_what_is_wrong(options, words, shop, cli):
    call = cli("compare", "shop", *options, "--data", "data", "--target", "PAY")
    assert call.code
    assert words in call.err


def test_a_daily_target_is_not_repeated_for_each_period_of_another(levy, rows):
    sales = [("A", "2024-01-01T10:00Z", 1, 10), ("A", "2024-01-01T10:30Z", 1, 10)]
    found = rows(levy(sales, "levy", "levy+Double", target=["BILL", "NET"]))
    assert found == [("BILL", 16, 14, -2), ("NET", 18, 16, -2)]


def test_the_assumptions_are_stated(levy):
    notes = levy(SALES, "levy", "levy+Double+Cap", settings={"RATE": 0.3}).notes
    assert [note.text for note in notes if "only part" not in note.text] == [
        "not in the data, so taken by default: FEE = 3",
        "held fixed, as the data gives them, whatever the rules: P, Q",
        "set alike for the versions compared: RATE = 0.3",
        "changed clause 1 is without a stated basis",
        "changed clause 3 is reconstructed, not quoted from a source",
    ]


def test_a_value_that_hides_a_sweep_is_warned_of(levy):
    notes = levy(SALES, "levy", sweep={"RATE": [1, 2]}, settings={"LEVY": 1}).notes
    assert any(note.severity == "warning" and "RATE" in note.text for note in notes)


def test_an_input_that_one_version_lacks_is_read_once_and_can_be_grouped_by(levy, rows, tmp_path):
    (tmp_path / "units.csv").write_text("unit,SHARE\nA,0.5\nB,0.5\nC,1")
    found = rows(levy(SALES, "levy", "levy+Bonus", by="SHARE"))
    assert [(row[0], row[-1]) for row in found] == [(0.5, 50), (1, 90)]
    first, last = prepare(["levy", "levy+Bonus"], "BILL", RunRequest(data=tmp_path)).scenarios
    assert first.dataset.origin is last.dataset.origin


def test_versions_that_find_different_rows_read_the_data_apart(tmp_path):
    (tmp_path / "test.csv").write_text("unit,time,InstructionCode\nG,2011-01-11T10:00Z,TEST")
    first, last = prepare(["part-a", "part-a+Mod_65_08_V2"], "DQ", RunRequest(data=tmp_path)).scenarios
    assert first.dataset.origin is not last.dataset.origin
