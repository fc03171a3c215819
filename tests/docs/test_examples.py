"""What the docs show is what happens."""

import doctest
import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
PAGES = {
    page.relative_to(CHECKOUT).as_posix(): page.read_text(encoding="utf-8")
    for page in sorted([*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/**/*.md")])
}
# These need edits between their commands. The tests of drafting and of data descriptions run them.
RUN_ELSEWHERE = {"docs/how-to/draft-in-a-terminal.md", "docs/how-to/read-a-table-as-it-stands.md"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


def pages_with(language):
    return [page for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", [page for page in pages_with("console") if page not in RUN_ELSEWHERE])
def test_commands_print_what_is_shown(page, terminal):
    for name, table in re.findall(r"as `(\S+)`:\n\n```csv\n(.*?)```", PAGES[page], re.DOTALL):
        Path(name).write_text(table, encoding="utf-8")
    terminal("".join(blocks(page, "console")))


def test_no_command_is_in_a_block_that_is_not_run():
    assert set(pages_with("console")) > RUN_ELSEWHERE
    for page, text in PAGES.items():
        assert len(re.findall(r"^ *\$ ", text, re.MULTILINE)) == sum(
            line.startswith("$ ") for block in blocks(page, "console") for line in block.splitlines()
        ), page
        assert not re.search(r"^semcode ", "".join(blocks(page, "(?:sh|bat)")), re.MULTILINE), page


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_prints_what_is_shown(page, terminal):
    terminal("$ semcode demo --out week\n")
    session = "\n".join(blocks(page, "pycon"))
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, page, None, 0))
    assert results.attempted
    assert not results.failed


def test_the_readme_quotes_the_library():
    quotations = blocks("README.md", "yaml")
    assert quotations
    for quotation in quotations:
        name, *lines = quotation.splitlines()
        source = (CHECKOUT / name.removeprefix("# ")).read_text(encoding="utf-8")
        assert [line for line in lines if line.strip() != "..." and line not in source] == []
