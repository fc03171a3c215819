"""What an author typed, under the keys that the rule files use."""

from __future__ import annotations

import re
from typing import Any

from semcode.code.model import Clause
from semcode.code.yaml.source_text import normalise_white_space
from semcode.workbench.drafts.draft import ClauseEdit, SymbolEdit

_UNPRINTABLE = re.compile("[\x00-\x09\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """With the plain spaces and line ends that a rule file is read with, and nothing that YAML forbids."""
    return normalise_white_space(_UNPRINTABLE.sub(" ", text))


def clause_keys(edit: ClauseEdit, old: Clause | None) -> dict[str, str]:
    """A blank formula is a fault only where it takes the place of one, or the clause has nothing else."""
    typed = {"title": edit.title, "text": edit.wording, "rule": edit.formula}
    keys = {key: printable(text) for key, text in typed.items() if text is not None}
    given = {key: text for key, text in keys.items() if text.strip() or getattr(old, key, None)}
    return given or ({"rule": ""} if edit.action == "insert" else {})


def symbol_keys(edit: SymbolEdit) -> dict[str, Any]:
    type = "" if edit.type == "number" else edit.type
    typed = {"name": edit.name, "unit": edit.unit, "type": type, "value": edit.value or ""}
    keys = {key: printable(text).strip() for key, text in typed.items() if text.strip()}
    keys = {**edit.extras, **keys}
    if edit.kind:
        keys = {"name": printable(edit.key).partition("[")[0]} | keys
    return keys | ({"value": ""} if edit.value is not None and not edit.value.strip() else {})
