"""What the manual shows is what happens."""

import doctest
import re
import shlex

import pytest

pytestmark = pytest.mark.usefixtures("blank_demo_report")


def blocks(path, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["README.md", "docs/commands.md", "docs/impact.md"])
def test_commands_print_what_is_shown(page, checkout, cli):
    sessions = "".join(blocks(checkout / page, "console"))
    steps = re.findall(r"^\$ semcode (.*)\n((?:[^$].*\n)*)", sessions, re.MULTILINE)
    assert steps
    for command, shown in steps:
        call = cli(*shlex.split(command))
        assert call.code == 0, call.err
        assert doctest.OutputChecker().check_output(shown or "...", call.out, doctest.ELLIPSIS), call.out


def test_python_prints_what_is_shown(checkout, cli):
    cli("demo", "--out", "week")
    session = "\n".join(blocks(checkout / "docs/python.md", "pycon"))
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, {}, "python.md", None, 0)
    )
    assert results.attempted
    assert not results.failed


def test_the_readme_quotes_the_library(checkout):
    quotations = blocks(checkout / "README.md", "yaml")
    assert quotations
    for quotation in quotations:
        name, *lines = quotation.splitlines()
        source = (checkout / name.removeprefix("# ")).read_text(encoding="utf-8")
        assert [line for line in lines if line.strip() != "..." and line not in source] == []


def test_links_lead_somewhere(checkout):
    pages = [checkout / "README.md", *checkout.glob("docs/*.md")]
    links = [
        (page, link) for page in pages for link in re.findall(r"\]\(([\w./-]+\.md)", page.read_text("utf-8"))
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []
