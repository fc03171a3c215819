"""Whatever the docs point at is there."""

import re


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def links(page):
    """The file and the anchor of each link or picture that stays within the project."""
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_and_anchor_resolves(checkout):
    pages = [*checkout.glob("*.md"), *checkout.glob("docs/**/*.md")]
    found = [(page, file, anchor) for page in pages for file, anchor in links(page)]
    assert any(anchor for _, _, anchor in found)
    assert [
        f"{page}: {file}#{anchor}"
        for page, file, anchor in found
        if not file.exists() or (anchor and anchor not in anchors(file))
    ] == []


def test_the_index_lists_every_page(checkout):
    index = checkout / "docs/README.md"
    assert set(checkout.glob("docs/**/*.md")) - {file for file, _ in links(index)} == {index}


def test_each_path_in_contributing_exists(checkout):
    paths = re.findall(r"`([\w.]+/[\w./-]*|\w+\.\w+)`", prose(checkout / "CONTRIBUTING.md"))
    assert paths
    roots = (checkout, checkout / "interpreter/semcode")
    assert [path for path in paths if not any((root / path).exists() for root in roots)] == []
