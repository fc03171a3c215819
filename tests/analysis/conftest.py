import shutil
from pathlib import Path

import pytest


@pytest.fixture
def draft(tmp_path, monkeypatch):
    """Adds a file of rules to a made-up Code, `market`, that has symbols and no clauses."""
    folder = tmp_path / "clause_library" / "market"
    shutil.copytree(Path(__file__).parent / "market", folder)
    monkeypatch.chdir(tmp_path)
    return lambda text: (folder / "rules.yaml").write_text(text, encoding="utf-8")
