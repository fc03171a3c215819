"""Proposals in the starter workspace, where only the period with a price of 150 feels the cap.

At a cap of 100 North is paid 10 × 80 + 12 × 100 and South 5 × 80 + 4 × 100.
A cap of 120 adds 12 × 20 and 4 × 20.
"""

import html
import re
import shutil
from pathlib import Path

import pytest

from semcode.render.legal.writers.formats import WRITERS

VERSION = "starter+HigherCap"
OPENINGS = {"docx": b"PK", "pdf": b"%PDF", "html": b"<!", "md": b"# HigherCap", "tex": b"% Compile"}
FLAT = """\
title: Take the cap away
status: proposed
justification: A cap hides scarcity.
effective: {from: 2025-02-01, by: d}
edits:
  - {amend: 1.1, replace: "min(Price[h], Cap)", with: "Price[h]"}
claims:
  - changes Payment only when Price[h] > Cap
  - never raises Payment
examples:
  - {title: Right, source: 10 x 150, given: {Quantity: 10, Price: 150}, expect: {Payment: 1500}}
  - {title: Wrong, source: A slip, given: {Quantity: 10, Price: 150}, expect: {Payment: 1000}}
"""


@pytest.fixture(autouse=True)
def starter(checkout, tmp_path, monkeypatch):
    shutil.copytree(checkout / "interpreter" / "semcode" / "starter", tmp_path, dirs_exist_ok=True)
    (tmp_path / "rules" / "starter" / "NoCap.yaml").write_text(FLAT)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def paper(cli):
    def words(*arguments):
        assert cli("render", *arguments, "--proposal", "--out", "paper.html").code == 0
        page = re.sub(r"</(td|th|p|li|h\d)>", " ", Path("paper.html").read_text("utf-8"))
        return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page)).split())

    return words


def test_a_proposal_gives_its_record_and_what_the_checks_and_examples_say(paper):
    text = paper("starter+NoCap")
    for words in (
        "Title Take the cap away Status Proposed Effective date 2025-02-01, by Day",
        "1.1 Energy Payment Amended",
        "A cap hides scarcity.",
        "> Cap. Proved.",
        "It never raises Payment. False. For example,",
        "It computes differently",
        "Passed: 1 of 2.",
        "Expected: Payment = 1500. Outcome: passes.",
        "Expected: Payment = 1000. Outcome: fails.",
        "the impact has not been assessed",
    ):
        assert words in text


def test_the_author_is_warned_of_what_fails(cli):
    told = cli("render", "starter+NoCap", "--proposal", "--out", "paper.md").err
    assert "1 drafting error" in told and "1 failed example" in told


def test_a_target_is_chosen_and_the_choice_is_stated(paper):
    text = paper(VERSION, "--data", "data")
    assert "as no target was named" in text and "raises Energy Payment by 320.00 EUR" in text
    assert (
        "North 2,000.00 2,240.00 +240.00 South 800.00 880.00 +80.00 Total 2,800.00 3,120.00 +320.00" in text
    )
    assert "Held fixed" in text and re.search(r"made_up_prices.csv [0-9a-f]{64}", text)


def test_the_target_and_the_groups_can_be_named(paper):
    text = paper(VERSION, "--data", "data", "--target", "DailyPayment", "--by", "day")
    assert "6 Jan 2025 2,800.00 3,120.00 +320.00" in text and "no target was named" not in text


def test_the_last_modification_is_proposed_unless_a_base_is_given(paper):
    last, both = paper("starter+HigherCap+NoCap"), paper("starter+HigherCap+NoCap", "--against", "starter")
    assert "against starter+HigherCap." in last and "Raise the Price Cap" not in last
    assert "Raise the Price Cap" in both and "Take the cap away" in both


@pytest.mark.parametrize("ending", WRITERS)
def test_it_comes_in_every_format(cli, ending):
    assert cli("render", VERSION, "--proposal", "--out", f"paper.{ending}").code == 0
    assert Path(f"paper.{ending}").read_bytes().startswith(OPENINGS[ending])


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("starter --proposal", 2, "names no Modification"),
        (f"starter --against {VERSION} --proposal", 2, "proposes nothing"),
        (f"{VERSION} --proposal --target Payment", 2, "without data"),
        (f"{VERSION} --data data", 2, "Add --proposal"),
        (f"{VERSION} --proposal --data data/made_up_meters.csv", 1, "supports none of the amounts"),
    ],
)
def test_what_cannot_be_proposed_is_refused(cli, arguments, code, words):
    done = cli("render", *arguments.split(), "--out", "paper.md")
    assert done.code == code and words in done.err
    assert not Path("paper.md").exists()
