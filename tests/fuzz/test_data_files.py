"""A damaged data file or description is read or refused: nothing else. All the data is made up."""

import io
import json
import zipfile
from datetime import datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import semcode
from fuzz.mutations import damaged_bytes, damaged_file, outcomes
from semcode.code.workspace import Workspace
from semcode.data.dataset import Dataset
from semcode.render.excel.workbook import MINUTE, Column, Page, write_workbook

HEADER = ("unit", "period", "Q", "Region")
ROWS = (("A", "2024-06-01T22:30:00", 1.5, "North"), ("B", "2024-06-01T23:00:00", -20, "South"))
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
ELEMENTS = "".join(
    '<Row unit="{}" period="{}" Q="{}"><Region>{}</Region></Row>\n'.format(*row) for row in ROWS
)
TEXTS = {
    "clean.csv": "".join(",".join(map(str, row)) + "\n" for row in (HEADER, *ROWS)),
    "untidy.csv": 'Sales\n\nUnit;Period;Q (MWh)\nA;01/06/2024 22:30;"1.234,5"\nB;13/06/2024 23:00;(2,5)\n',
    "hours.tsv": "unit\tdate\thour\tinterval\tQ\nA\t26/10/2024\t2\t1\t1\nA\t26/10/2024\t24\t2\t2\n",
    "numbered.csv": "unit,day,period,Q\nA,2024-10-27,50,1\nA,2024-03-31,46,2\n",
    "report.json": json.dumps({"items": RECORDS, "pagination": {"totalItems": 2, "totalPages": 1}}, indent=1),
    "report.xml": f'<?xml version="1.0"?>\n<Report DatasetName="Sales">\n{ELEMENTS}</Report>\n',
}
DESCRIBED = """\
Site,From,To,Output,Run
A,01/06/2024 22:30,01/06/2024 23:30,1500,Final
B,01/06/2024 22:30,01/06/2024 23:00,7,Draft
"""
DESCRIPTION = """\
format: 1
title: Made-up meters
timezone: Europe/Dublin
dates: day-first
columns:
  unit: Site
  period: {from: From, until: To}
  Q: {from: Output, unit: kWh}
  Region: {value: North}
keep: {Run: Final}
skip: {Site: ""}
"""


@pytest.fixture
def read(shop):
    code = Workspace(shop).code("shop")

    def every_column(name, content):
        (shop / name).write_bytes(content)
        dataset = Dataset(code, [shop / name])
        dataset.prepare(filter(dataset.is_supplied, code.symbols.values()))
        return dataset.domain(["u", "h"]).size

    return every_column


@pytest.mark.parametrize("name", TEXTS)
def test_text_files(read, name):
    assert read(name, TEXTS[name].encode()) == 2
    assert False in outcomes(lambda chance: read(name, damaged_file(TEXTS[name], chance)), 5)


def test_parquet(read):
    good = io.BytesIO()
    pq.write_table(pa.Table.from_pylist(RECORDS), good)
    assert read("a.parquet", good.getvalue()) == 2
    assert False in outcomes(lambda chance: read("a.parquet", damaged_bytes(good.getvalue(), chance)), 5)


def with_a_damaged_part(workbook, chance):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as good,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as bad,
    ):
        chosen = chance.choice(
            [name for name in good.namelist() if "theme" not in name and "docProps" not in name]
        )
        for name in good.namelist():
            bad.writestr(
                name, damaged_file(good.read(name).decode(), chance) if name == chosen else good.read(name)
            )
    return packed.getvalue()


@pytest.mark.parametrize("damage", [damaged_bytes, with_a_damaged_part])
def test_workbooks(read, damage):
    good = io.BytesIO()
    columns = [Column("unit"), Column("period", format=MINUTE), Column("Q"), Column("Region")]
    write_workbook(
        [Page("Sales", columns, [(u, datetime.fromisoformat(h), *rest) for u, h, *rest in ROWS])], good
    )
    assert read("a.xlsx", good.getvalue()) == 2
    assert False in outcomes(lambda chance: read("a.xlsx", damage(good.getvalue(), chance)), 10)


@pytest.mark.parametrize("name", ["meters.csv", "meters.yaml"])
def test_descriptions_and_what_they_describe(shop, name):
    files = {"meters.csv": DESCRIBED, "meters.yaml": DESCRIPTION}
    for each, text in files.items():
        (shop / each).write_text(text)

    def attempt(chance):
        (shop / name).write_bytes(damaged_file(files[name], chance))
        semcode.run("shop", data=list(files), target="Q")

    assert len(semcode.run("shop", data=list(files), target="Q")) == 2
    assert False in outcomes(attempt, 5)
