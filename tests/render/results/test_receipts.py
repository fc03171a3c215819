import hashlib
import io
import json
from importlib.metadata import version

import pyarrow as pa
import pytest
from pyarrow import parquet

import semcode
from semcode.data.formats import origins

RUN = ("run", "shop", "--data", "data", "--target", "PAY")


def receipt(shop, result):
    result.write(shop / "out.json")
    return json.loads((shop / "out.json").read_text())["receipt"]


def rules_hash(shop):
    return receipt(shop, semcode.run("shop", target="FEE"))["versions"][0]["sha256"]


def test_each_format_has_the_receipt(shop, cli, book):
    for ending in ("json", "parquet", "xlsx"):
        assert cli(*RUN, "--set", "FEE=1", "--from", "2024-06-01", "--out", f"out.{ending}").code == 0
    written = json.loads((shop / "out.json").read_text())["receipt"]
    hashes = {f"data/{f.name}": hashlib.sha256(f.read_bytes()).hexdigest() for f in (shop / "data").iterdir()}
    assert written["semcode"] == version("semcode")
    assert {one["name"]: one["sha256"] for one in written["inputs"]} == hashes
    assert [(one["version"], one["settings"]) for one in written["versions"]] == [("shop", {"FEE": "1"})]
    assert written["options"].items() >= {"target": "PAY", "from": "2024-06-01T00:00:00Z"}.items()
    assert json.loads(parquet.read_schema(shop / "out.parquet").metadata[b"semcode.receipt"]) == written
    lines = book(shop / "out.xlsx").rows("# Receipt")
    assert {line["Name"]: line["SHA-256"] for line in lines if line["Item"] == "Input"} == hashes


@pytest.mark.parametrize("ending", ["json", "parquet", "xlsx"])
def test_a_report_can_be_read_back_as_data(ending, shop, cli):
    cli(*RUN, "--out", f"out.{ending}")
    again = cli("run", "shop", "--data", f"out.{ending}", "--target", "PAY", "--format", "csv")
    assert again.out == cli(*RUN, "--format", "csv").out


def test_the_hash_of_the_rules_follows_their_content_alone(shop):
    file = shop / "clause_library/shop/sales.yaml"
    before, text = rules_hash(shop), file.read_text()
    relaid = text.replace("rule: PAY[u,h] = Q[u,h] * P[h]", "rule: |\n      PAY[u, h] =\n        Q[u,h]*P[h]")
    file.write_bytes(f"# A comment\n\n{relaid}".replace("\n", "\r\n").encode())
    assert rules_hash(shop) == before
    for old, new in [("- FEE", "+ FEE"), ("value: 0.5", "value: 0.51"), ("default: North", "default: South")]:
        file.write_text(text.replace(old, new))
        assert rules_hash(shop) != before


def test_a_frame_is_hashed_by_its_cells(shop):
    def hashed(*chunks):
        frame = pa.concat_tables(
            pa.table({"unit": list(chunk), "SHARE": [1] * len(chunk)}) for chunk in chunks
        )
        return receipt(shop, semcode.run("shop", data=frame, target="SHARE"))["inputs"][0]["sha256"]

    assert hashed("AB") == hashed("A", "B") != hashed("AC")


def test_a_description_is_named_and_hashed(shop):
    (shop / "owners.csv").write_text("Plant,Owners\nA,2\n")
    (shop / "owners.yaml").write_bytes(text := b"format: 1\ncolumns: {unit: Plant, SHARE: Owners}\n")
    written = receipt(shop, semcode.run("shop", data=["owners.csv", "owners.yaml"], target="SHARE"))
    assert written["inputs"][0]["described_by"] == ["owners.yaml"]
    assert written["descriptions"] == [{"name": "owners.yaml", "sha256": hashlib.sha256(text).hexdigest()}]


def test_a_file_changed_since_the_run_is_not_vouched_for(shop):
    result = semcode.run("shop", data="data/units.csv", target="SHARE")
    (shop / "data/units.csv").write_text("unit,SHARE\nA,4\n")
    assert receipt(shop, result)["inputs"][0]["sha256"] == "changed since it was read"


def test_nothing_is_hashed_unless_a_report_is_written(shop, monkeypatch):
    monkeypatch.setattr(origins, "_file_hash", lambda *_: pytest.fail("a file was hashed"))
    result, stream = semcode.run("shop", data="data", target="PAY"), io.BytesIO()
    result.write(shop / "out.csv")
    result.write(stream, format="json")
    assert len(json.loads(stream.getvalue())) == 4
