"""What the pages say, and that every link leads somewhere."""

import posixpath
import re

import pytest


def broken_links(site):
    texts = {
        path.relative_to(site).as_posix(): path.read_text("utf-8")
        for path in site.rglob("*.*")
        if path.is_file()
    }
    anchors = {name: set(re.findall(r' id="([^"]*)"', text)) for name, text in texts.items()}
    assert "index.html" in texts
    for name, text in texts.items():
        pattern = r'"([^"]*\.html[^"]*)"\]' if name.endswith("search.js") else r' (?:href|src)="([^"]*)"'
        for address in set(re.findall(pattern, text)) - {"data:,"}:
            file, _, anchor = address.partition("#")
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), file)) if file else name
            if target not in texts or (anchor and anchor not in anchors[target]):
                yield name, address


def read(site, name):
    return (site / name).read_text("utf-8")


def test_no_link_is_broken(site):
    assert list(broken_links(site)) == []


@pytest.mark.slow
def test_no_link_is_broken_in_the_library(cli, checkout, tmp_path):
    call = cli("render", "part-b", "--root", checkout, "--out", f"{tmp_path}/site/")
    assert call.code == 0, call.err
    assert list(broken_links(tmp_path / "site")) == []
    assert len(list(tmp_path.glob("site/*/modification-*"))) == len(
        list(checkout.glob("rules/part-b/*.yaml"))
    )


def test_each_page_says_it_is_unofficial_and_keeps_text_as_text(site):
    pages = "".join(texts := [page.read_text("utf-8") for page in site.rglob("*.html")])
    assert all("not the official Code" in text for text in texts)
    assert "&lt;em&gt;Sharp" in pages
    assert not re.search("<em>|<img", pages)


def test_a_clause_has_links_users_history_and_examples(site):
    page = read(site, "clause-1.html")
    assert '<a href="glossary.html#symbol-Q-u-h">Q</a></mi>' in page
    assert '<a href="clause-1.html">PAY</a></mi>' in read(site, "clause-4.html")
    users = page.partition('id="used-by"')[2].partition('id="history"')[0]
    assert re.findall("<b>(.*?)</b>", users) == ["2", "4", "5(a)"]
    assert re.search("<ins [^>]*>REBATE", page.partition('id="history"')[2])
    assert "One sale" in page
    assert "One sale" not in read(site, "version-shop-rebate/clause-1.html")


def test_the_version_asked_for_is_at_the_top(build, shop):
    assert build("shop+Rebate+Swap").code == 0
    assert "As amended by Rebate, Swap" in read(shop, "site/index.html")
    assert len(list(shop.glob("site/version-*"))) == 3
    assert list(broken_links(shop / "site")) == []


def test_a_faulty_modification_is_left_out_with_a_warning(build, shop):
    (shop / "rules/shop/Faulty.yaml").write_text(
        "title: F\nedits:\n  - {amend: 1, replace: SHARE, with: FEE}\n"
    )
    call = build()
    assert call.code == 0
    assert "left out of the site" in call.err
    assert list(broken_links(shop / "site")) == []


def test_a_site_takes_no_choice_of_clauses(cli, shop):
    assert cli("render", "shop", "--out", "site/", "--clause", "1").code == 2
    assert not (shop / "site").exists()
