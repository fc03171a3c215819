"""An author brings files, mends a fault in one, and goes back to the first data."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)


def prices(second):
    text = f"period,SMP\n2024-01-01 06:00,50\n2024-01-01 06:30,{second}\n"
    return {"name": "prices.csv", "mimeType": "text/csv", "buffer": text.encode()}


def test_bringing_data(serve, page, tmp_path):
    page.goto(serve().url)
    page.get_by_role("tab", name="Data").click()
    picker, file = page.get_by_label("Data files"), page.get_by_role("group", name="prices.csv", exact=True)
    with (large := tmp_path / "large.csv").open("wb") as stream:
        stream.truncate(101_000_000)
    picker.set_input_files(large)
    expect(page.get_by_text("the limit for one file is 100 MB")).to_be_visible()

    picker.set_input_files(prices("<b>sixty</b>"))
    expect(file).to_contain_text("Fault in prices.csv, line 3")
    expect(file).to_contain_text("<b>sixty</b>")
    picker.set_input_files(prices("60"))
    expect(file).to_contain_text("2 rows of SMP")
    expect(page.get_by_role("table", name="Still lacking")).to_contain_text("Metered Generation")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download the input form").click()
    assert download.value.suggested_filename == "Inputs for UNIMP.xlsx"

    page.get_by_role("button", name="Remove prices.csv").click()
    expect(page.get_by_text("The figures now come from the demo's made-up week")).to_be_visible()
