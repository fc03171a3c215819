"""A session gives what the functions give from cold, whatever it has been asked before."""

import gc
import io
import os
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pandas
import pytest

import semcode
from semcode.progress import listening

SALES, MINE = "clause_library/shop/sales.yaml", "rules/shop/Mine.yaml"
BOTH = ("shop", "shop+Mine")


def mine(fee):
    return f"title: Mine\nedits:\n  - amend: 1\n    replace: FEE\n    with: {fee}\n"


def outcome(call, *arguments, **options):
    """Everything that a caller can see, with the lines that messages quote."""
    try:
        found = call(*arguments, **options)
    except semcode.Refusal as refused:
        return "refused", list(map(str, refused.messages))
    if isinstance(found, tuple):
        return list(map(str, found))
    return repr(found), list(map(str, found.notes))


def choices(shop):
    """The texts that each file may have. None removes it."""
    sales, meters = (shop / SALES).read_text(), (shop / "data/meters.csv").read_text()
    prices, units = (shop / "data/prices.csv").read_text(), (shop / "data/units.csv").read_text()
    changes = [
        ("value: 0.5", "value: 0.7"),
        ("value: 0.5", "value: 0.9"),
        ("- FEE", "- FEE * 2"),
        ("- FEE", "- FEE / SHARE[u]"),
        ("- FEE", "- FEE - Q[u,h]"),
        ("/ SHARE[u]", "/ SHARE[u]  # each"),
        ("symbols:", "# A line more\nsymbols:"),
        ("[North, South]", "[North, East]"),
        ("  4:", "  5:\n    rule: require Q[u,h] >= 0\n  4:"),
    ]
    fees = ["2 * FEE", "3 * FEE", "FEE / SHARE[u]", "FEE * SHARE[u]", "0", "FEES"]
    return {
        SALES: [sales, sales, *(sales.replace(*change) for change in changes)],
        MINE: [*map(mine, fees), "title: Mine\nsymbols:\n  FEE: {value: 4}\n", "title: [\n"],
        "data/meters.csv": [meters, meters.replace("100", "101"), meters + "A,2024-06-01T22:30:00Z,100\n"],
        "data/prices.csv": [prices, prices.replace("20\n", "30\n"), prices.replace("Z", ""), None],
        "data/units.csv": [units, units + "A,3,North\n", units.replace("3", "4"), units.replace("3", "x")],
        "data/owners.csv": [None, "unit,Owners\nA,3\nB,1\n"],
        "data/owners.yaml": [None, None, "columns:\n  unit: unit\n  SHARE: Owners\n"],
    }


def save(path, text):
    path.unlink(missing_ok=True) if text is None else path.write_text(text)


def random_request(chance):
    settings = chance.choice([{}, {}, {"FEE": 1}, {"FEE": 2}, {"SHARE": 2}])
    on = {"data": "data", "target": chance.choice(["NET", "pay"]), "settings": settings}
    row = {"unit": "A", "period": "2024-06-01T22:30Z"}
    return chance.choice(
        [
            ("compare", BOTH, {**on, "by": chance.choice(["unit", "Region"])}),
            ("compare", BOTH, {**on, "split": "modification"}),
            ("run", BOTH[1:], {**on, "allow_missing": True}),
            ("run", BOTH[:1], {**on, "start": "2024-06-01T23:00Z"}),
            ("explain", BOTH, {**on, "target": "pay", "at": row}),
            ("check", (), {}),
        ]
    )


@pytest.mark.parametrize("seed", range(2))
def test_any_sequence_of_edits_gives_what_a_cold_run_does(shop, seed):
    chance, texts, live = random.Random(seed), choices(shop), semcode.Session()
    save(shop / MINE, texts[MINE][0])
    request = random_request(chance)
    for step in range(12):
        name = chance.choice([SALES, SALES, MINE, MINE, MINE, chance.choice(list(texts)[2:])])
        text, is_unsaved = chance.choice(texts[name]), name in (SALES, MINE) and chance.random() < 0.7
        request = random_request(chance) if chance.random() < 0.5 else request
        method, versions, options = request
        before = (shop / name).read_text() if is_unsaved else text
        save(shop / name, before)
        warm = outcome(getattr(live, method), *versions, **options, files={name: text} if is_unsaved else {})
        save(shop / name, text)
        assert warm == outcome(getattr(semcode, method), *versions, **options), (step, name, text, request)
        save(shop / name, before)


def difference(live, fee, **options):
    return live.compare(*BOTH, target="NET", files={MINE: mine(fee)}, **options)


def amount(result):
    return result.to_arrow()["difference"][0].as_py()


def test_notes_are_only_those_of_the_columns_that_a_request_reads(shop):
    save(shop / "data/units.csv", "unit,SHARE\nA,3\nA,3\nB,1\n")
    live = semcode.Session(data="data")
    fees = ["FEE / SHARE[u]", "2 * FEE", "FEE / SHARE[u]"]
    noted = [any(note.code == "repeated-rows" for note in difference(live, fee).notes) for fee in fees]
    assert noted == [True, False, True]


def test_an_edit_to_a_clause_or_a_parameter_does_not_open_the_data_again(shop):
    live, stages = semcode.Session(data="data"), []

    @contextmanager
    def listener(title, total):
        stages.append(title)
        yield lambda steps: None

    difference(live, "2 * FEE")
    files = {MINE: mine("3 * FEE"), SALES: (shop / SALES).read_text().replace("0.5", "1")}
    with listening(listener):
        assert amount(live.compare(*BOTH, target="NET", files=files)) == -8
    assert "Opening the data" not in stages


def test_a_finding_quotes_its_line_as_it_now_stands(shop):
    live, sales = semcode.Session(), (shop / SALES).read_text()
    for remark in ("# one", "# two"):
        found = live.check("shop", files={SALES: sales.replace("/ SHARE[u]", f"/ SHARE[u] {remark}")})
        assert [remark in str(one) for one in found if one.code == "division-by-zero"] == [True]


def test_data_is_read_again_though_its_size_and_time_are_the_same(shop):
    live, path = semcode.Session(data="data"), shop / "data/prices.csv"
    before, stat = str(live.run("shop", target="NET")), path.stat()
    path.write_text(path.read_text().replace(",20", ",30"))
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
    assert (
        before != str(live.run("shop", target="NET")) == str(semcode.run("shop", data="data", target="NET"))
    )


def test_a_frame_that_is_changed_in_place_is_read_again(shop):
    frame = pandas.DataFrame({"unit": ["A"], "period": ["2024-06-01T00:00Z"], "Q": [2], "P": [10]})
    live = semcode.Session(data=frame)
    assert "19.5" in str(live.run("shop", target="PAY"))
    frame.loc[0, "Q"] = 3
    assert "29.5" in str(live.run("shop", target="PAY"))


def test_unsaved_text_holds_for_one_request_and_may_be_a_whole_code(shop):
    live = semcode.Session()
    folder = shop / "clause_library/shop"
    files = {f"clause_library/stall/{path.name}": path.read_text() for path in folder.iterdir()}
    assert "stall" in str(live.versions(files=files))
    assert "stall" not in str(live.versions())
    assert "2 * FEE" in str(live.diff("shop", "shop+Mine", files={MINE: mine("2 * FEE")}).to_dict())
    assert "SHARE" in str(live.inputs("shop+Mine", target="NET", files={MINE: mine("FEE * SHARE[u]")}))


@pytest.mark.parametrize(
    "path", ["data/a.yaml", "rules/shop/../../a.yaml", "rules/a.yaml", "rules/shop/a.py"]
)
def test_only_a_rule_file_can_be_laid_over_the_workspace(shop, path):
    with pytest.raises(semcode.Refusal, match="is not a rule file of the workspace"):
        semcode.Session().check(files={path: ""})


def test_a_request_that_is_cancelled_midway_does_no_harm(shop):
    live, stop = semcode.Session(data="data"), semcode.Cancellation()

    @contextmanager
    def cancelling(title, total):
        if title == "Calculating":
            stop.cancel()
        yield lambda steps: None

    with listening(cancelling), pytest.raises(semcode.Cancelled):
        difference(live, "2 * FEE", cancellation=stop)
    assert amount(difference(live, "2 * FEE")) == -2


def test_threads_share_a_session_and_its_results(shop):
    live = semcode.Session(data="data")
    first = difference(live, "2 * FEE")
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda n: (amount(difference(live, f"{n} * FEE")), amount(first)), range(1, 7))
        assert list(found) == [(2 - 2 * n, -2) for n in range(1, 7)]


def test_a_result_outlives_its_rules_and_its_session(shop):
    live = semcode.Session(data="data")
    result = live.compare("shop", "shop+Mine", target="NET", files={MINE: mine("2 * FEE")})
    difference(live, "3 * FEE")
    del live
    shutil.rmtree(shop / "rules")
    result.write(report := io.BytesIO(), format="html")
    assert b"Mine" in report.getvalue()
    assert amount(result) == -2


def test_the_tables_of_results_that_are_gone_are_dropped(shop):
    live, counts = semcode.Session(data="data"), []
    for n in range(2, 6):
        gc.collect()
        difference(live, f"{n} * FEE")
        counts += live._kept.datasets.connection.execute("SELECT count(*) FROM duckdb_tables()").fetchone()
    assert len(set(counts)) == 1
