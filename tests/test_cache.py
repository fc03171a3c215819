"""The cache of parsed rules saves time, and never changes a result."""

import os
import subprocess
import sys
from functools import partial

import pytest

from semcode.analysis.program import analyse
from semcode.cache import Contents, _source_digest, load_or_compute
from semcode.code.workspace import Workspace


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SEMCODE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def read(tmp_path):
    """Reads a file through the cache, and counts how often it is really read."""
    file = tmp_path / "rule.txt"
    file.write_text("one")

    def through_cache():
        return load_or_compute("text", Contents.of([file]), lambda: reads.append(1) or file.read_text())

    reads = through_cache.reads = []
    through_cache.file = file
    return through_cache


def test_a_file_is_read_again_only_when_its_content_changes(folder, read):
    assert (read(), read(), len(read.reads)) == ("one", "one", 1)
    before = read.file.stat()
    read.file.write_text("two")
    os.utime(read.file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert read() == "two"


def test_a_change_to_a_module_in_a_sub_package_starts_the_cache_afresh(tmp_path):
    digest = partial(_source_digest.__wrapped__, tmp_path)
    compiled = tmp_path / "code" / "loading" / "__pycache__"
    compiled.mkdir(parents=True)
    module = compiled.parent / "symbols.py"
    module.write_text("one = 1")
    before = digest()
    (compiled / "symbols.pyc").touch()
    assert digest() == before
    module.write_text("one = 1.0")
    assert digest() != before


def test_a_damaged_entry_is_made_afresh(folder, read):
    read()
    for entry in folder.iterdir():
        entry.write_bytes(entry.read_bytes()[:-3])
    assert (read(), read(), len(read.reads)) == ("one", "one", 2)


@pytest.mark.parametrize("setting", ["off", "rule.txt/cannot be made"])
def test_it_works_with_no_cache(read, monkeypatch, tmp_path, setting):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SEMCODE_CACHE", setting)
    assert (read(), read(), len(read.reads)) == ("one", "one", 2)


def test_another_process_gets_the_same_result_and_sees_an_edit(folder, shop, cli):
    call = ["run", "shop", "--data", "data", "--target", "NET", "--format", "csv"]
    first = cli(*call).out
    again = subprocess.run(
        [sys.executable, "-m", "semcode", *call], capture_output=True, text=True, check=True
    )
    assert again.stdout == first
    assert "B,2024-06-01,39.5\n" in first
    for rules in shop.glob("clause_library/shop/*.yaml"):
        rules.write_text(rules.read_text().replace("value: 0.5", "value: 0.6"))
    assert "B,2024-06-01,39.4\n" in cli(*call).out


def test_a_version_that_crosses_dates_is_kept_whole(folder):
    version = Workspace.built_in().version("part-a@in-force")
    kept = [load_or_compute("program", Contents.of([]), partial(analyse, version)) for _ in range(2)]
    assert kept[1] is not kept[0]
    assert kept[1].version is not version
    assert kept[1].quantities == kept[0].quantities
