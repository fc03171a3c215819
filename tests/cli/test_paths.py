"""The places that commands write to and read from: read-only ones, and those under `~`."""

import errno
import os
from pathlib import Path

import pytest

import semcode
from semcode.paths import expand_home

RUN = ("run", "shop", "--data", "data", "--target", "PAY")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (RUN, "pay.csv"),
        (RUN, "pay.xlsx"),
        (("compare", "shop", "shop+Rebate", *RUN[2:]), "report.html"),
        (("inputs", "shop", "--target", "PAY"), "form.xlsx"),
        (("diff", "shop", "shop+Rebate"), "diff.txt"),
        (("render", "shop"), "code.md"),
        (("import", "draft.txt"), "new.yaml"),
    ],
)
def test_a_read_only_file_is_kept(call, name, shop, cli):
    (shop / name).write_bytes(b"signed off")
    (shop / name).chmod(0o444)
    before = contents(shop)
    ended = cli(*call, "--out", name)
    assert (ended.code, contents(shop)) == (1, before)
    assert f"cannot write {name}: it is read-only" in ended.err


def test_a_site_with_a_read_only_page_is_kept(shop, cli):
    assert cli("render", "shop", "--out", "site/").code == 0
    (shop / "site" / "index.html").chmod(0o444)
    before = contents(shop)
    ended = cli("render", "shop+Rebate", "--out", "site/")
    assert (ended.code, contents(shop)) == (1, before)
    assert "index.html is read-only" in ended.err


def test_a_read_only_modification_is_not_replaced(shop, cli):
    draft = semcode.start_draft("shop", "Mine")
    draft.write_text(draft.read_text("utf-8").replace("- FEE", "- 2 * FEE"), "utf-8")
    semcode.finish_draft("Mine").path.chmod(0o444)
    assert "it is read-only" in cli("draft", "finish", "Mine", "--replace").err


def test_the_demo_leaves_read_only_files_alone(tmp_path, cli, blank_demo_report):
    cli("demo", "--out", tmp_path)
    before = {path: path.stat().st_ino for path in tmp_path.iterdir()}
    for path in before:
        path.chmod(0o444)
    assert "demo_Mod_01_11_2.html" in cli("demo", "--out", tmp_path).out
    assert {path: path.stat().st_ino for path in before} == before


def test_no_partial_file_is_left_where_a_read_only_one_cannot_be_deleted(shop, cli, monkeypatch):
    """As on Windows, with the target made read-only while the result is being written."""
    unlink = Path.unlink

    def strict_unlink(path, **options):
        if not path.stat().st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Access is denied")
        unlink(path, **options)

    def denied(path, target):
        path.chmod(0o444)
        raise PermissionError(errno.EACCES, "Access is denied")

    before = contents(shop)
    monkeypatch.setenv("SEMCODE_CACHE", "off")
    monkeypatch.setattr(Path, "unlink", strict_unlink)
    monkeypatch.setattr(Path, "replace", denied)
    assert (cli(*RUN, "--out", "pay.csv").code, contents(shop)) == (1, before)


def test_init_that_fails_half_way_leaves_nothing(tmp_path, cli, monkeypatch):
    mkdir = Path.mkdir

    def denied_for_schemas(path, *arguments, **options):
        if path.name == ".schemas":
            raise PermissionError(errno.EACCES, "Access is denied")
        mkdir(path, *arguments, **options)

    monkeypatch.setattr(Path, "mkdir", denied_for_schemas)
    assert (cli("init", tmp_path / "a" / "b", "--empty").code, contents(tmp_path)) == (1, {})


@pytest.fixture
def home(shop, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(shop))
    monkeypatch.chdir(shop / "rules")
    return shop


def test_every_path_option_may_start_at_home(home, cli):
    cli("run", "shop", "--root", "~", "--data", "~/data", "--target", "PAY", "--out", "~/pay.csv")
    assert "A,2024-06-01T22:30:00Z,1999.5\n" in (home / "pay.csv").read_text("utf-8")
    (home / "site").mkdir()
    assert cli("render", "shop", "--out", "~/site").code == 0
    assert (home / "site" / "index.html").is_file()


@pytest.mark.parametrize("data", ["~/data", Path("~/data"), ["~/data"]])
def test_so_may_the_data_of_a_function(data, home):
    assert "1,999.50" in str(semcode.run("shop", data=data, target="PAY"))


@pytest.mark.parametrize("name", ["~pay.csv", "~$pay.xlsx", "a/~/b"])
def test_another_tilde_is_part_of_a_name(name, monkeypatch):
    monkeypatch.setattr(os.path, "expanduser", lambda name: f"/Users/{name[1:]}")  # As on Windows.
    assert expand_home(name) == Path(name)
