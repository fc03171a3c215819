"""Workbooks, each set against the clean table that says the same. All the data is made up."""

import zipfile
from datetime import date, datetime, time
from fractions import Fraction

import pytest
import xlsxwriter

from data.market import codes, dataset, refused, values
from semcode.data.formats.archives import COMPOUND_FILE
from semcode.data.formats.excel import archive_checks

SHEET = "xl/worksheets/sheet1.xml"
CAPS = [["unit", "Cap"], ["A", 1], ["B", 2]]


@pytest.fixture
def book(tmp_path):
    def book(*sheets, then=None, **options):
        path = tmp_path / "book.xlsx"
        with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy hh:mm", **options}) as workbook:
            for rows in sheets:
                sheet = workbook.add_worksheet()
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
            if then:
                then(sheet)
        return path

    return book


def rewritten(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert old in parts[part]
    return packed(path, parts | {part: parts[part].replace(old, new)})


def packed(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def faults(path, needing="Cap"):
    return [(message.code, message.location.cell) for message in refused(path, needing=needing)]


@pytest.mark.parametrize("from_1904", [False, True])
def test_cells_of_every_type_give_what_the_clean_tables_do(book, from_1904):
    periods = [
        ["Made-up quantities"],
        [],
        [None, "unit", "period", "Q"],
        [None, 400010, datetime(2024, 1, 1, 0, 29, 59, 998000), 4321.1 + 1e-12],
        [None, "007", datetime(2024, 1, 1, 1, 0, 0, 2000), 0.1 + 0.2],
        [],
        [None, "NA", "2024-01-01T00:00Z", " 1.5 "],
        [None, "1.50", datetime(2024, 1, 1), 1.2e-11],
    ]
    units = [["unit", "Exempt"], [400010, True], ["007", "N"], ["NA", 1], ["1.50", False]]
    days = [["unit", "day", "Daily"], ["NA", date(2024, 7, 1), 1.234]]
    data = dataset(book(periods, units, days, date_1904=from_1904))
    clean = dataset(
        "unit,period,Q;400010,@00:30Z,4321.1;007,@01:00Z,0.3;NA,@00:00Z,1.5;1.50,@00:00Z,0.000000000012",
        "unit,Exempt;400010,true;007,false;NA,true;1.50,false",
        "unit,day,Daily;NA,2024-07-01,1.234",
    )
    for name in ("Q", "Exempt", "Daily"):
        assert values(data, name) == values(clean, name)
    assert codes(data.notes) == ["title-rows"]


@pytest.mark.parametrize("from_1904", [False, True])
def test_a_date_and_a_time_of_day_in_cells_of_their_own(book, from_1904):
    rows = [["date", "time", "Price"], [date(2024, 1, 1), time(0), 1], [date(2024, 1, 1), time(0, 30), 2]]
    clean = dataset("period,Price;@00:00Z,1;@00:30Z,2")
    assert values(dataset(book(rows, date_1904=from_1904)), "Price") == values(clean, "Price")


def test_a_bare_count_of_days_from_1904_is_not_read_four_years_early(book):
    assert faults(book([["period", "Price"], [43830.5, 1]], date_1904=True), "Price") == [
        ("unformatted-date", "A2")
    ]


def test_a_message_names_sheet_and_cell(book):
    [message] = refused(book(CAPS, [[], [None, "unit", "Cap"], [None, "C", date(2024, 1, 2)]]), needing="Cap")
    assert str(message.location).endswith("book.xlsx[Sheet2]:C3")
    assert message.text == "column Cap: '2024-01-02' is not a number (unit C)"


def test_a_number_cell_is_never_read_by_the_decimal_comma_of_text_cells(book):
    data = dataset(book([["unit", "Cap", "Share"], ["A", 1.234, "0,5"]]))
    assert values(data, "Cap") == {"A": Fraction("1.234")}


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda sheet: sheet.write_formula("B3", "=1/0", None, "#DIV/0!"), ("error-cell", "B3")),
        (lambda sheet: sheet.write_formula("A3", "=NA()", None, "#N/A"), ("error-cell", "A3")),
        (lambda sheet: sheet.write_formula("B3", "=1+1", None, ""), ("uncalculated-cell", "B3")),
        (lambda sheet: sheet.write_formula("B3", "=1+1"), ("uncalculated-cell", "B3")),
        (lambda sheet: sheet.write_array_formula("B2:B3", "{=C2:C3}"), ("uncalculated-cell", "B2")),
        (lambda sheet: sheet.merge_range("B2:B3", 1), ("merged-cell", "B3")),
        (lambda sheet: sheet.merge_range("A2:A3", "A"), ("merged-cell", "A3")),
    ],
)
def test_a_cell_that_cannot_be_trusted_is_named(book, spoil, fault):
    assert faults(book(CAPS, then=spoil)) == [fault]


def test_a_heading_merged_over_two_columns_drops_neither(book):
    path = book([["unit"], ["A", 1, 2]], then=lambda sheet: sheet.merge_range("B1:C1", "Cap"))
    assert faults(path) == [("repeated-column", "C1")]


def test_flaws_that_nothing_needs_do_no_harm(book):
    def spoil(sheet):
        sheet.merge_range("A1:C1", "Made-up capacities")
        sheet.write_formula("B3", "=0+1", None, 1)
        sheet.write_formula("C3", "=1/0", None, "#DIV/0!")

    path = book([[], ["unit", "Cap", "Share"], *CAPS[1:]], then=spoil)
    assert values(dataset(path), "Cap") == {"A": 1, "B": 2}


def test_a_calculated_zero_is_read(book):
    path = book([*CAPS, ["C", "=1-1"]])
    rewritten(path, "xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    assert values(dataset(path), "Cap") == {"A": 1, "B": 2, "C": 0}


def test_sheets_that_are_passed_over_are_noted(book):
    notes = [["Made up for a test."], ["Nothing here is real."]]
    glossary = [["Name", "Meaning"], ["Cap", "The most"], ["Q", "The amount"], ["unit", "The name"]]
    path = book(CAPS, notes, glossary, [], [["unit", "Cap"], ["A", 9]], then=lambda sheet: sheet.hide())
    data = dataset(path)
    assert values(data, "Cap") == {"A": 1, "B": 2}
    assert sorted(codes(data.notes)) == ["hidden-sheet", "ignored-sheet", "ignored-sheet"]


def test_a_lock_file_is_skipped(book, tmp_path):
    book(CAPS)
    (tmp_path / "~$book.xlsx").write_bytes(b"\x05owner")
    data = dataset(tmp_path)
    assert (values(data, "Cap"), data.notes) == ({"A": 1, "B": 2}, ())


def test_an_open_document_spreadsheet(tmp_path):
    def text(words):
        return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>'

    number = '<table:table-cell office:value-type="float" office:value="0.30000000000000004"/>'
    error = """<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"
        ><text:p>#N/A</text:p></table:table-cell>"""
    clock = '<table:table-cell office:value-type="time" office:time-value="PT00H30M00S"/>'
    day = '<table:table-cell office:value-type="date" office:date-value="2024-01-01"/>'
    header = "".join(map(text, ("unit", "date", "time", "Q", "Share")))
    rows = [header, text("A") + day + clock + number + error]
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f'<body {spaces}><table:table table:name="S">{body}</table:table></body>',
    }
    path = packed(tmp_path / "book.ods", parts)
    assert values(dataset(path), "Q") == values(dataset("unit,period,Q;A,@00:30Z,0.3"), "Q")
    assert faults(path, "Share") == [("error-cell", "E2")]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<worksheet", '<!DOCTYPE a [<!ENTITY e "1">]><worksheet', "XML entities"),
        ("<sheetData>", "<a>" * 200 + "<sheetData>", "nested more than 120 deep"),
        ('r="B3"', 'r="XFD1048576"', "reaches to XFD1048576, past the limit of 20,000,000 cells"),
        ("</worksheet>", "", "not sound XML"),
    ],
    ids=["entities", "nesting", "extent", "unsound"],
)
def test_a_sheet_past_a_limit_is_refused(book, old, new, cause):
    [message] = refused(rewritten(book(CAPS), SHEET, old, new), needing="Cap")
    assert cause in message.text


def test_a_workbook_that_unpacks_too_large_is_refused(book, monkeypatch):
    monkeypatch.setattr(archive_checks, "LARGEST_UNPACKED", 1000)
    assert codes(refused(book(CAPS), needing="Cap")) == ["data-too-large"]


def test_a_workbook_that_cannot_be_opened_is_refused(book, tmp_path):
    whole = book(CAPS).read_bytes()
    (tmp_path / "cut.xlsx").write_bytes(whole[: len(whole) // 2])
    (tmp_path / "locked.xlsx").write_bytes(COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"))
    packed(tmp_path / "word.xlsx", {"word/document.xml": "<a/>"})
    book([])
    assert [message.text for message in refused(tmp_path, needing="Cap")] == [
        "this workbook has no visible sheet with data",
        "this workbook is damaged or cut off",
        "this workbook is encrypted",
        "this is not an .xlsx or .ods workbook",
    ]
