import pytest

COMPARE = ("compare", "shop", "shop+Rebate", "--data", "data", "--target", "PAY")

pytestmark = pytest.mark.usefixtures("shop")


def total_in(call):
    return call.out.partition("\n\n")[0].splitlines()[-1].split()


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ((), ["shop,shop+Rebate,difference", "2030.485,2030.985,0.5"]),
        (
            ("--by", "unit"),
            ["unit,shop,shop+Rebate,difference", "A,2001.505,2001.755,0.25", "B,28.98,29.23,0.25"],
        ),
        (
            ("--by", "day"),
            [
                "day,shop,shop+Rebate,difference",
                "2024-06-01,2039,2039.25,0.25",
                "2024-06-02,-8.515,-8.265,0.25",
            ],
        ),
        (
            ("--by", "Region"),
            ["Region,shop,shop+Rebate,difference", "North,2001.505,2001.755,0.25", "South,28.98,29.23,0.25"],
        ),
        (("--set", "REBATE=1"), ["shop,shop+Rebate,difference", "2030.485,2034.485,4"]),
        (
            ("--target", "Q"),
            ["target,shop,shop+Rebate,difference", "PAY,2030.485,2030.985,0.5", "Q,101.25,101.25,0"],
        ),
    ],
)
def test_csv(options, lines, cli):
    assert cli(*COMPARE, *options, "--format", "csv").out.splitlines() == lines


@pytest.mark.parametrize("by", [(), ("--by", "unit"), ("--by", "day", "--by", "unit")])
def test_a_table_ends_with_the_total_of_the_exact_amounts(by, cli):
    assert total_in(cli(*COMPARE, *by)) == ["Total", "2,030.49", "2,030.99", "0.50"]


def test_the_difference_is_the_last_less_the_first(cli):
    call = cli("compare", "shop+Rebate", "shop+Rebate", "shop", *COMPARE[3:], "--format", "csv")
    assert call.out.splitlines() == [
        "shop+Rebate,shop+Rebate (2),shop,difference",
        "2030.985,2030.985,2030.485,-0.5",
    ]


def test_truths_are_counted(cli):
    assert cli(*COMPARE[:-1], "Exports", "--format", "csv").out.splitlines()[1] == "3,3,0"


def test_a_total_with_a_missing_term_is_left_out(cli, shop):
    (shop / "data" / "units.csv").write_text("unit,SHARE\nB,1\n")
    call = cli(*COMPARE[:-1], "pay", "--by", "unit", "--allow-missing")
    assert "28.98" in call.out
    assert total_in(call) == ["Total", *["left", "out"] * 3]


def test_data_that_hides_the_change_is_warned_of(cli, shop):
    (shop / "data" / "paid.csv").write_text("unit,PAY\nA,1\nB,1\n")
    call = cli(*COMPARE)
    assert call.code == 0
    assert "warning" in call.err
