"""The site's folder: whole, repeatable, and never at the cost of a user's files."""

import pytest

from semcode.messages import Refusal
from semcode.render.site.file_names import file_names
from semcode.render.site.output_folder import write_folder


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_same_input_gives_the_same_bytes(build, site, shop):
    assert build(out="again/").code == 0
    assert contents(site) == contents(shop / "again")


def test_an_earlier_site_is_replaced_with_nothing_left_over(build, site, shop):
    (shop / "rules/shop/Swap.yaml").unlink()
    (site / ".DS_Store").touch()
    assert build().code == 0
    assert not list(site.rglob("*swap*"))
    assert not list(shop.glob(".semcode-*"))


@pytest.mark.parametrize("name", ["notes.txt", "index.html", "version/mine.html", ".git/HEAD"])
def test_a_file_that_the_user_added_or_changed_is_kept(tmp_path, name):
    site = tmp_path / "site"
    write_folder(site, [("index.html", b"ours"), ("version/index.html", b"ours")])
    (site / name).parent.mkdir(exist_ok=True)
    (site / name).write_text("mine")
    before = contents(site)
    with pytest.raises(Refusal, match="semcode did not write"):
        write_folder(site, [("index.html", b"new")])
    assert contents(site) == before


def test_a_failure_leaves_the_earlier_site(tmp_path):
    def interrupted():
        yield "index.html", b"new"
        raise KeyboardInterrupt

    write_folder(tmp_path / "site", [("index.html", b"old")])
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt):
        write_folder(tmp_path / "site", interrupted())
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("out", "cause"),
    [("data/", "it holds"), ("data/units.csv/", "it is a file"), ("no/such/", "there is no folder")],
)
def test_a_wrong_place_is_refused(build, out, cause):
    call = build(out=out)
    assert call.code == 1
    assert cause in " ".join(call.err.split())


def test_file_names_are_safe_and_distinct():
    names = ["QD", "qD", "F.11.3.1(b)", "γ", "β", "CON", "a/../b:*?", "end.", "x" * 300, "x" * 301]
    stems = file_names("clause", names)
    assert stems["F.11.3.1(b)"] == "clause-f.11.3.1-b"
    assert len({stem.casefold() for stem in stems.values()}) == len(names)
    for stem in stems.values():
        assert set(stem) <= set("abcdefghijklmnopqrstuvwxyz0123456789._-")
        assert stem.startswith("clause") and not stem.endswith(".") and len(stem) < 60
