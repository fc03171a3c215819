"""JSON and XML, and files that are not what their endings say. All the data is made up."""

import json
from fractions import Fraction

import pytest

from data.market import at, codes, dataset, refused, values
from semcode.data.formats.safe_xml import DEEPEST
from semcode.data.formats.xml_file import read_xml

CLEAN = "unit,period,Q,Exempt;É&1,@00:00Z,1234567.123456789012,true;400,@00:30Z,,false"
RECORDS = """[
  {"unit": "É&1", "period": "2024-01-01T00:00:00", "Q": 1234567.123456789012, "Exempt": true, "Tags": [{}]},
  {"Exempt": false, "unit": 400, "period": "2024-01-01T00:30:00", "Q": null}
]"""
REPORT = """<?xml version = '1.0'?>
<Out xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="x" DatasetName="PUB_Made">
  <Made unit="400" period="2024-01-01T00:30:00" Exempt="N"/>
  <Made unit="É&amp;1" period="2024-01-01T00:00:00"
        Q="1234567.123456789012" Exempt="Y"/>
</Out>"""
ELEMENTS = """<data>
<row><unit>400</unit><period>2024-01-01T00:30</period><Q/><Exempt>N</Exempt></row>
<row unit="É&amp;1"><period>2024-01-01T00:00</period><Q>1234567.123456789012</Q><Exempt>Y</Exempt></row>
</data>"""


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("list.json", RECORDS),
        ("wide.json", RECORDS.encode("utf-16")),
        ("marked.json", RECORDS.encode("utf-8-sig")),
        ("api.json", f'{{"pagination": {{"totalItems": 2, "totalPages": 1}}, "items": {RECORDS}}}'),
        ("static.json", f'{{"DatasetName": "PUB_Made", "rows": {RECORDS}}}'),
        ("report.xml", REPORT),
        ("wide.xml", REPORT.replace("\n", "\r\n").encode("utf-16")),
        ("declared.xml", REPORT.replace("?>", " encoding='windows-1252'?>").encode("cp1252")),
        ("elements.xml", ELEMENTS),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_each_form_gives_what_the_clean_table_does(name, content, write):
    data, clean = dataset(write(name, content)), dataset(CLEAN)
    assert values(data, "Q")["É&1", at("00:00")] == Fraction("1234567.123456789012")
    assert [values(data, each) for each in ("Q", "Exempt")] == [
        values(clean, each) for each in ("Q", "Exempt")
    ]
    assert "missing-pages" not in codes(data.notes)


@pytest.mark.parametrize(("name", "content", "line"), [("a.json", RECORDS, 2), ("a.xml", REPORT, 5)])
def test_a_bad_value_is_underlined_on_its_own_line(name, content, line, write):
    bad = content.replace('"1234567.123456789012"', '"oops"').replace("1234567.123456789012", '"oops"')
    [message] = refused(write(name, bad), needing="Q")
    place = message.location
    assert (place.line, place.text[place.column - 1 :][: place.width]) == (line, '"oops"')


def test_a_report_names_its_dataset(write):
    assert [table.dataset for table in read_xml(write("a.xml", REPORT))] == ["PUB_Made"]


def test_every_published_report_has_a_row_for_each_element(shared):
    for path in sorted((shared / "data/semo").glob("*.xml")):
        [table] = read_xml(path)
        last = path.read_text().count(" ROW=") - 1
        assert path.name.startswith(table.dataset)
        assert table.locate(last, 0).line == last + 3


def test_missing_pages_are_named_until_all_are_given(write):
    pages = [
        {
            "items": [{"unit": unit, "Cap": n}],
            "pagination": {"currentPage": n, "totalItems": 2, "totalPages": 2},
        }
        for n, unit in enumerate("AB", 1)
    ]
    first, second = (write(f"{n}.json", json.dumps(page)) for n, page in enumerate(pages))
    [warning] = dataset(second, write("copy.json", second.read_text())).notes
    assert warning.severity == "warning"
    assert warning.text == "this is page 2 of 2, and the data has only 1 of the 2 rows"
    assert not dataset(first, second).notes


@pytest.mark.parametrize(
    ("name", "content", "code", "line"),
    [
        ("a.json", '[{"unit": "A", "Cap": 1,\n"Cap": 2}]', "repeated-key", 2),
        ("a.json", '{"items": [],\n"items": [{"unit": "A", "Cap": 1}]}', "repeated-key", 2),
        ("a.json", '[{"unit": "A", "Cap": NaN}]', "not-a-number", 1),
        ("a.json", '[{"unit": ["A"], "Cap": 1}]', "nested-value", 1),
        ("a.json", '[{"unit": "A", "Cap": 1},\n{"unit": "B', "cut-off-data", 2),
        ("a.json", '[{"unit": "A" "Cap": 1}]', "unreadable-data", 1),
        ("a.json", '{"message": "Too many requests"}', "not-a-table", 0),
        ("a.json", '{"rows": [["unit", "Cap"]]}', "not-a-table", 0),
        ("a.json", '{"items": []}', "empty-data", 0),
        ("a.json", "[" * (DEEPEST + 1), "data-too-large", 0),
        ("a.xml", '<r>\n<a unit="A" Cap="1"/>\n', "cut-off-data", 3),
        ("a.xml", '<r>\n<a unit="A" Cap="1', "cut-off-data", 2),
        ("a.xml", '<r>\n<a Cap="1" Cap="2"/></r>', "unreadable-data", 2),
        ("a.xml", '<r><a Cap="1">\n<Cap>2</Cap></a></r>', "not-a-table", 2),
        ("a.xml", '<r><a unit="A">\n<b Cap="1"/></a></r>', "not-a-table", 2),
        ("a.xml", "<Error><Code>Denied</Code></Error>", "not-a-table", 1),
        ("a.xml", '<!DOCTYPE r [<!ENTITY e "1">]><r><a Cap="&e;"/></r>', "unreadable-data", 1),
        ("a.xml", '<r DatasetName="PUB_Made"/>', "empty-data", 0),
        ("a.xml", '<r><a unit="É"/></r>'.encode("cp1252"), "unreadable-data", 1),
        ("a.csv", '[{"unit": "A"}]', "wrong-format", 0),
        ("a.csv", '<?xml version="1.0"?><r/>', "wrong-format", 0),
        ("a.csv", b"PK\x03\x04", "wrong-format", 0),
        ("a.xlsx", "unit,Cap\nA,1\n", "wrong-format", 0),
        ("a.parquet", b"PAR1\x15" + bytes(50), "cut-off-data", 0),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_files(name, content, code, line, write):
    [message] = refused(write(name, content), needing="Cap")
    assert (message.code, message.location.line) == (code, line)


@pytest.mark.parametrize("ending", ["csv", "json", "xml", "xlsx", "xls", "parquet"])
def test_a_failed_download_is_named(ending, write):
    page = write(f"a.{ending}", "<!DOCTYPE html>\n<html><head><title>502 Bad Gateway</title></head></html>")
    assert [message.text for message in refused(page, write(f"b.{ending}", ""), needing="Cap")] == [
        "this is a web page, not data: '502 Bad Gateway'",
        "this file is empty",
    ]


def test_names_that_look_the_same_are_one_name(write):
    path = write("a.json", r'[{"unit": "E\u0301ire\u00a01", "Cap": 1}]')
    assert values(dataset(path), "Cap") == {"Éire 1": 1}


def test_a_decimal_comma_is_not_blamed_on_a_description(tmp_path):
    (path := tmp_path / "caps.json").write_text('[{"unit": "A", "Cap": "1,5"}]')
    [message] = refused(path, needing="Cap")
    assert message.text.endswith("needs a decimal comma, but this kind of file has a decimal point")
