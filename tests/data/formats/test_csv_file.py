"""Untidy text tables give what the clean one gives, or a refusal at the true place."""

from fractions import Fraction

import pytest

from data.market import codes, dataset, refused, values
from semcode.data.formats.csv_file import CsvFile
from semcode.data.formats.header_row import find_header
from semcode.messages import Refusal

CLEAN = "unit,Cap,Share\nÉire,1234.5,0.25\nB,-2,\n"
CAPS = {"Éire": Fraction("1234.5"), "B": -2}
SEMICOLONS = CLEAN.replace(",", ";")
TITLED = 'Capacities; all units,,\n"Made up,\nfor a test",,\nDate,2024-01-01,\n,,\n' + CLEAN

FORMS = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "semicolons": SEMICOLONS,
    "decimal commas": SEMICOLONS.replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "sep line": "sep=;\r\n" + SEMICOLONS,
    "sep line after a mark": "\ufeffsep=^\n" + CLEAN.replace(",", "^"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 2),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "titles": TITLED,
    "a title with commas": "Capacities, by unit, made up, for a test\n\n" + SEMICOLONS,
    "a title as wide as the header": "Report,Capacities,Final\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n \n\xa0,\n"),
    "empty columns": "".join(f",{line.replace(',', ',,')},,\n" for line in CLEAN.splitlines()),
    "a last separator on rows": CLEAN.replace("\n", ",\n").replace(",\n", "\n", 1),
    "a last separator on the header": CLEAN.replace("\n", ",\n", 1),
    "spaces": CLEAN.replace(",", " , "),
    "non-breaking spaces": CLEAN.replace(",", "\xa0,\N{NARROW NO-BREAK SPACE}"),
    "spaces before quotes": CLEAN.replace("1234.5", '  "1,234.5"'),
}


@pytest.fixture
def write(tmp_path):
    def write(content):
        (tmp_path / "data.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "data.csv"

    return write


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file_with_no_python_per_row(form, write, monkeypatch):
    if form != "spaces before quotes":
        monkeypatch.setattr(CsvFile, "_load_text", None)
    data = dataset(write(FORMS[form]))
    assert (values(data, "Cap"), values(data, "Share")) == (CAPS, {"Éire": Fraction(1, 4), "B": None})


def test_what_is_assumed_is_noted(write):
    assert codes(dataset(write(CLEAN)).notes) == []
    assert codes(dataset(write(TITLED.encode("cp1252"))).notes) == ["title-rows", "assumed-encoding"]


def test_a_stated_encoding_is_used(write):
    path = write("Łódź,Cap\nA,1\n".encode("cp1250"))
    assert CsvFile(path, encoding="windows-1250").header == ("Łódź", "Cap")
    with pytest.raises(Refusal, match="not an encoding"):
        CsvFile(path, encoding="hex")


def test_a_fault_keeps_its_true_place(write):
    text = "sep=;\r\nCapacities\r\n\r\nunit;Cap\r\nA;1,5\r\n;\r\n\r\nBee;#N/A\r\n"
    [message] = refused(write(text.encode("utf-16")), needing="Cap")
    assert (message.location.line, message.location.column) == (8, 5)
    assert message.location.excerpt() == ["Bee;#N/A", "    ^^^^"]


@pytest.mark.parametrize(
    ("last", "code"),
    [
        ("Total,1232.5,", "total-row"),
        ("GRAND TOTAL:,1232.5,", "total-row"),
        ("Grand\N{NO-BREAK SPACE}Total,1232.5,", "total-row"),
        (",1232.5,", "blank-key"),
        ("Source: made up,,", "footnote-row"),
        ("* provisional,,", "footnote-row"),
        ("Source: made up", "ragged-row"),
        ("C,1", "ragged-row"),
        ("C,1,5,0.5", "ragged-row"),
        ("C,1,5,", "ragged-row"),
        ('C,1,"0.', "unreadable-data"),
        ("C,#DIV/0!,", "not-a-number"),
        ("C,-,", "not-a-number"),
        ("C,\0,", "unreadable-data"),
        ("unit,Cap,Share", "not-a-number"),
    ],
)
def test_a_row_that_is_not_data_is_named(last, code, write):
    [message] = refused(write(CLEAN + last), needing="Cap")
    assert (message.code, message.location.line) == (code, 4)


def test_names_that_only_resemble_totals_are_data(write):
    found = values(dataset(write("unit,Cap\nTotal Power,1\nEnd of the long pier,2\n")), "Cap")
    assert found == {"Total Power": 1, "End of the long pier": 2}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode() + "Ú,1,".encode("cp1252"),
        CLEAN.replace("É", "E").encode() + "Київська,1,".encode("cp1251"),
    ],
)
def test_text_that_would_be_garbled_is_refused(content, write):
    [message] = refused(write(content), needing="Cap")
    assert (message.code, message.location.line) == ("unreadable-data", 4)


def test_data_above_the_header_is_not_taken_for_a_title(write):
    assert codes(dataset(write("A,1\nunit,Cap\nB,2\n")).notes) == ["unknown-table"]


def test_the_header_is_found_with_no_names_to_go_by():
    assert find_header([["Prices", "", ""], [], ["On", "2024-01-01", ""], ["Who", "1", "2", "x"]]) == 3
    assert find_header([["Who", "What"], ["A", "GO"]]) == 0
