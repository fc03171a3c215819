"""The report in headless Chromium, with units whose names look like markup."""

import pytest

NAMES = {"<b>x</b>": 900, "</script>": 10_000, "$x$": -5}


@pytest.fixture
def report(cli, shop):
    rows = "".join(f"{name},2024-06-01T22:30:00Z,{quantity}\n" for name, quantity in NAMES.items())
    (shop / "data/meters.csv").write_text("unit,period,Q\n" + rows)
    (shop / "data/prices.csv").write_text("period,P\n2024-06-01T22:30:00Z,1\n")
    (shop / "data/units.csv").unlink()
    call = cli("compare", "shop", "shop+Rebate", "--data", "data", "--target", "PAY", "--out", "report.html")
    assert call.code == 0, call.err
    return (shop / "report.html").as_uri()


def test_it_loads_alone_keeps_text_as_text_and_sorts(browser, report):
    page, complaints, requests = browser.new_page(offline=True), [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report)

    assert set(NAMES) <= set(page.locator("svg text").all_text_contents())
    assert page.locator("b").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    table = page.locator("table.sortable").first
    names, heading = table.locator("tbody td:first-child"), table.get_by_role("button").nth(1)
    heading.click()
    assert names.all_text_contents() == ["</script>", "<b>x</b>", "$x$"]
    heading.press("Enter")
    assert names.all_text_contents() == ["$x$", "<b>x</b>", "</script>"]

    assert complaints == []
    assert requests == [report]
