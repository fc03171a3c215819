"""Made-up passages. In `good/` and `bad/`, the lines that start `#> ` say what is expected."""

import shutil
from pathlib import Path

import pytest
import yaml

import semcode
from semcode.language.parser import parse_rule

HERE = Path(__file__).parent
MARKET = HERE / "market"


@pytest.fixture
def imported(tmp_path):
    def read(text, root=MARKET, encoding="utf-8"):
        (tmp_path / "passage.txt").write_text(text, encoding=encoding)
        return semcode.import_file(tmp_path / "passage.txt", root=root)

    return read


def parts_of(path):
    passage, *expected = path.read_text(encoding="utf-8").rstrip().split("\n#> ")
    return passage, expected


def findings(result):
    return [
        f"{one.location.line}:{one.location.column} {one.severity} {one.code}: {one.text}"
        for one in result.messages
        if one.severity != "note"
    ]


def rules(result):
    return [
        parse_rule(clause["rule"]).structure() for clause in yaml.safe_load(result.yaml)["clauses"].values()
    ]


@pytest.mark.parametrize("path", sorted(HERE.glob("good/*.txt")), ids=lambda path: path.stem)
def test_a_good_passage_gives_a_file_that_its_code_loads(path, imported, tmp_path):
    passage, expected = parts_of(path)
    result = imported(passage)
    assert findings(result) == []
    assert rules(result) == [parse_rule(rule).structure() for rule in expected]
    root = shutil.copytree(MARKET, tmp_path / "market")
    (root / "clause_library/market/imported.yaml").write_text(result.yaml, encoding="utf-8")
    assert len(semcode.inputs("market", target=expected[0].partition("[")[0], root=root)) > 0


@pytest.mark.parametrize("path", sorted(HERE.glob("bad/*.txt")), ids=lambda path: path.stem)
def test_a_bad_passage_gives_its_exact_findings(path, imported, checkout):
    passage, expected = parts_of(path)
    code = path.stem.replace("_", "-")
    assert findings(imported(passage)) == expected
    assert any(f" {code}: " in line for line in expected)
    assert f"| `{code}` |" in (checkout / "docs/reference/import.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r"\frac{Q_{u,h-1} + Q_{u(h+1)}}{2 \cdot FEE}", "(Q[u,h-1] + Q[u,h+1]) / (2 * FEE)"),
        (r"1 / \frac{P_h}{2}", "1 / (P[h] / 2)"),
        (r"\left| P_h \right| \times \max\left[ \mathrm{CAP}_u, 0 \right]", "abs(P[h]) * max(CAP[u], 0)"),
        (r"\text{Min}\left\{ P_h, FX_d \right\}", "min(P[h], FX[d])"),
        (
            r"\sum_{\substack{h' \in d \\ h' \le h}} Q_{u,h^{\prime}}",
            "sum(Q[u,h'] for h' in d where h' <= h)",
        ),
        (r"\sum_{\gamma \in h} QFINE_{u\gamma} \times 2 + 1", "sum(QFINE[u,γ] * 2 for γ in h) + 1"),
        (r"\sum_{i=1}^{3} QBAND_{uih}", "sum(QBAND[u,i,h] for i where 1 <= i <= 3)"),
        (r"\max_{i, QBAND_{uih} < 5} QBAND_{uih}", "max(QBAND[u,i,h] for i where QBAND[u,i,h] < 5)"),
        (r"TARIFF_{Owner_u}", "TARIFF[Owner[u]]"),
        (r"Q_{u,h-1} \text{ otherwise } 0", "Q[u,h-1] otherwise 0"),
        (
            r"\begin{cases} 0 & \text{if } Fuel_u \in \{Gas, Peat\} \land \neg UnderTest_{uh} \\"
            r" P_h & \text{otherwise} \end{cases}",
            "if Fuel[u] in {Gas, Peat} and not UnderTest[u,h] then 0 else P[h]",
        ),
        ("Σi QBANDuih ÷ Qu(h-1)", "sum(QBAND[u,i,h] / Q[u,h-1] for i)"),
        ("Qᵤₕ × Pₕ", "Q[u,h] * P[h]"),
        ("Ph\n– Quh\nx 2", "P[h] - Q[u,h] * 2"),
        ("Ph where Quh ≥ 0\nXuh = 0 where Quh < 0", "if Q[u,h] >= 0 then P[h] elseif Q[u,h] < 0 then 0"),
        ("0 when UnderTestuh", "0 when UnderTest[u,h]"),
    ],
)
def test_the_usual_forms(typed, meant, imported):
    result = imported(f"Xuh = {typed}")
    assert result.ok
    assert rules(result) == [parse_rule(f"X[u,h] = {meant}").structure()]


def test_new_symbols_take_their_names_from_the_passage(imported):
    written = yaml.safe_load(imported(parts_of(HERE / "good/pasted.txt")[0]).yaml)
    assert written["symbols"] == {
        "GB[u,h]": {"name": "Green Bonus"},
        "BonusRate[u,d]": {"name": "Bonus Rate"},
    }


def test_a_formula_with_a_slip_is_left_out_and_the_next_is_read(imported):
    result = imported("1.1 First:\nAuh = Quh x , Ph\n1.2 Second:\nBuh = Quh")
    assert not result.ok
    assert rules(result) == [parse_rule("B[u,h] = Q[u,h]")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_encodings_of_windows(encoding, imported):
    assert rules(imported("Xuh = Quh – Ph\r\n", encoding=encoding)) == [parse_rule("X[u,h] = Q[u,h] - P[h]")]


def test_damaged_text_is_refused_and_not_garbled(tmp_path):
    (tmp_path / "passage.txt").write_bytes("Xuh = Quh – Ph".encode() + b"\xff")
    with pytest.raises(semcode.Refusal, match="UTF-8"):
        semcode.import_file(tmp_path / "passage.txt", root=MARKET)


def test_brackets_without_end_are_refused(imported):
    assert not imported("Xuh = " + "(" * 2000).ok


def test_the_command(cli, tmp_path):
    passage, out = tmp_path / "passage.txt", tmp_path / "clause.yaml"
    passage.write_text("PAYuh = Quh x Ph")
    printed = cli("import", passage, "--root", MARKET)
    assert (printed.code, cli("import", passage, "--root", MARKET, "--out", out).code) == (0, 0)
    assert "rule: PAY[u,h] = Q[u,h] * P[h]" in printed.out
    assert out.read_text(encoding="utf-8") == printed.out
    assert cli("import", passage, "--root", MARKET, "--out", passage).code == 2
    assert cli("import", passage, "--root", MARKET, "--version", "absent").code == 1
    assert cli("import", tmp_path / "absent.txt", "--root", MARKET).code == 1
    passage.write_text("PAYuh = Quh x Puh")
    refused = cli("import", passage, "--root", MARKET)
    assert refused.code == 1
    assert "passage.txt:1:15: error" in refused.err


def test_the_manual_shows_what_is_written(checkout, imported):
    page = (checkout / "docs/reference/import.md").read_text(encoding="utf-8")
    passage, written = (page.split(f"```{language}\n")[1].split("```")[0] for language in ("text", "yaml"))
    assert imported(passage).yaml == written


def test_a_name_in_quotation_marks_is_read_whole(imported):
    terms = "where:\n(a) Waivedu is the condition “Waiver from the Fee” for Unit u.\n"
    result = imported(f"PAYuh = 0 when Waivedu\n\n{terms}")
    assert yaml.safe_load(result.yaml)["symbols"]["Waived[u]"]["name"] == "Waiver from the Fee"


def test_a_condition_that_is_described_by_its_meaning_is_named_by_it(imported):
    terms = "where:\n(a) Waivedu is true exactly when the fee for the unit is waived, for Unit u.\n"
    symbols = yaml.safe_load(imported(f"PAYuh = 0 when Waivedu\n\n{terms}").yaml)["symbols"]
    assert symbols["Waived[u]"]["name"] == "Whether the fee for the unit is waived"
