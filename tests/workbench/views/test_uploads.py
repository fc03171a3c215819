"""Uploads keep to their folder and their limits, and the survey says what was read from them."""

import io
from zipfile import ZipFile

import pytest
import xlsxwriter

from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.project import Project
from semcode.workbench.views import uploads
from semcode.workbench.views.data_survey import Question, input_form, place_of, survey_data

PRICES = b"period,SMP\n2024-01-01 06:00,50\n2024-01-01 06:30,60\n"


@pytest.fixture
def project():
    return Project(Workspace.built_in().root)


def question(project):
    return Question("part-a", {}, (project.uploads,), "UNIMP", "part-a")


@pytest.mark.parametrize(
    "name",
    [
        "../a.csv",
        "..\\a.csv",
        "b/a.csv",
        "C:a.csv",
        "..",
        "",
        ".a.csv",
        "a\0.csv",
        "NUL.csv",
        "*.csv",
        "a" * 300,
    ],
)
def test_a_name_cannot_leave_the_folder(tmp_path, name):
    folder = tmp_path / "uploads"
    folder.mkdir()
    for act in (
        lambda: uploads.store_upload(folder, name, PRICES),
        lambda: uploads.remove_uploads(folder, [name]),
    ):
        with pytest.raises(Refusal, match="cannot be kept under the name"):
            act()
    assert list(tmp_path.rglob("*")) == [folder]


def test_a_link_in_the_folder_is_not_followed(tmp_path, project):
    (outside := tmp_path / "outside.csv").write_text("mine")
    (project.uploads / "a.csv").symlink_to(outside)
    with pytest.raises(Refusal):
        uploads.store_upload(project.uploads, "a.csv", PRICES)
    assert outside.read_text() == "mine"


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ({"a.csv": 100_000_001}, "a.csv comes to 101 MB, and the limit for one file is 100 MB"),
        ({f"{n}.csv": 100_000_000 for n in range(6)}, "600 MB, and the limit for all files together is 500"),
        ({f"{n}.csv": 1 for n in range(101)}, "101 files, and the limit is 100"),
        ({"a.zip": 1}, "not a kind of file that can be read"),
    ],
)
def test_an_offer_is_refused_by_its_names_and_sizes(tmp_path, sizes, words):
    with pytest.raises(Refusal, match=words):
        uploads.check_offer(tmp_path, sizes)


def test_a_description_cannot_point_outside_the_folder(project):
    (project.uploads.parent / "outside.csv").write_text("When,Price\n2024-01-01 06:00,999\n")
    description = b"format: 1\nfile: ../outside.csv\ncolumns: {period: When, SMP: Price}\n"
    uploads.store_upload(project.uploads, "theirs.yaml", description)
    uploads.store_upload(project.uploads, "units.csv", b"unit,TLAF\nA,1\n")
    survey = survey_data(project, question(project))
    assert "SMP" in [one.symbol for one in survey.lacking]
    assert [message.text for message in survey.files[0].messages] == [
        "this description fits none of the data"
    ]


def test_a_description_reads_the_file_beside_it(project):
    uploads.store_upload(project.uploads, "theirs.yaml", b"format: 1\ncolumns: {period: When, SMP: Price}\n")
    uploads.store_upload(project.uploads, "prices.csv", b"When,Price\n2024-01-01 06:00,50\n")
    survey = survey_data(project, question(project))
    assert survey.files[0].contents[0].startswith("1 row of SMP by Trading Period")
    assert {"SMP", "DOP"} & {one.symbol for one in survey.inputs if one.status == "given"} == {"SMP"}


def test_a_fault_is_at_its_cell_and_hides_no_other_file(project):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet("Losses")
        for number, row in enumerate([["unit", "TLAF"], ["A", 1], ["B", "high"]]):
            sheet.write_row(number, 0, row)
    uploads.store_upload(project.uploads, "book.xlsx", stream.getvalue())
    uploads.store_upload(project.uploads, "broken.parquet", b"not a table")
    uploads.store_upload(project.uploads, "prices.csv", PRICES)
    workbook, broken, prices = survey_data(project, question(project)).files
    assert [place_of(message.location) for message in workbook.messages] == ["book.xlsx[Losses], cell B3"]
    assert [message.severity for message in broken.messages] == ["error"]
    assert prices.contents[0].startswith("2 rows of SMP")


def test_the_form_asks_even_for_what_is_now_given(project):
    uploads.store_upload(project.uploads, "prices.csv", PRICES)
    with ZipFile(io.BytesIO(input_form(project, question(project)))) as book:
        assert any(b">SMP<" in book.read(part) for part in book.namelist())
