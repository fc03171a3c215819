"""An author drops a draft, sees its fault and its money, and is asked before another replaces it."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)


def drop(page, name, text):
    picker = page.locator(".screen:visible").get_by_label("Draft file")
    picker.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def test_dropping_a_draft(serve, page, shop):
    page.goto(serve("--data", "data", cwd=shop).url)
    drop(page, "first.txt", "NET_ud = sum(PAY_uh for h in d) + sum(Q_uh for h in d)")
    expect(page.get_by_role("region", name="Review")).to_contain_text("Fault in first.txt, line 1, clause 4")

    drop(page, "second.txt", "PAY_uh = Q_uh * P_h - 3 * FEE")
    page.get_by_role("button", name="Discard them, and open second.txt").click()
    expect(page.get_by_role("region", name="What it changes")).to_contain_text("4.00")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the Modification").click()
    assert "3 * FEE" in download.value.path().read_text(encoding="utf-8")
