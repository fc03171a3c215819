"""The site in headless Chromium, opened from its folder."""


def test_search_and_the_version_picker(browser, site):
    page, complaints = browser.new_page(offline=True, viewport={"width": 360, "height": 640}), []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("requestfailed", complaints.append)
    page.goto((site / "index.html").as_uri())
    box, names = page.locator("#search"), page.locator("#results b")

    page.keyboard.press("/")
    page.keyboard.type("pay")
    assert names.all_text_contents()[:2] == ["pay[u,h]", "PAY[u,h]"]
    box.fill("<img")
    assert "<img src=x" in page.locator("#results ol").inner_text()
    assert page.locator("img").count() == 0
    box.fill("no such words")
    assert names.count() == 0

    def pick(version):
        page.locator("#versions summary").press("Enter")
        with page.expect_navigation():
            page.get_by_role("link", name=version, exact=True).first.press("Enter")
        return page.url.removeprefix(site.as_uri())

    box.fill("FEE")
    with page.expect_navigation():
        box.press("Enter")
    page.wait_for_load_state()
    assert pick("shop+Rebate") == "/version-shop-rebate/glossary.html#symbol-FEE"

    page.goto((site / "version-shop-swap/clause-6.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert pick("shop") == "/clause-6.html"
    assert "shop has no clause 6" in page.locator("main").inner_text()
    assert complaints == []
