"""Each file in bad/ has rules that must be refused, and then, after `#> `, exactly what the user is told."""

from pathlib import Path

import pytest

FILES = sorted((Path(__file__).parent / "bad").glob("*.yaml"))
SAID = "#> "


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_bad_rule_gets_its_message(file, draft, cli):
    text = file.read_text(encoding="utf-8")
    expected = [line.removeprefix(SAID) for line in text.splitlines() if line.startswith(SAID)]
    draft(text)

    call = cli("inputs", "market", "--target", "A")

    assert (
        call.err.replace(str(Path("clause_library/market/rules.yaml")), "rules.yaml").splitlines() == expected
    )
    assert (call.code, call.out) == (1, "")
