"""Passes a document to Typst as JSON, so no author's text is ever read as markup."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from importlib.resources import files
from typing import Any

import typst

from semcode.render.legal.model.document import Clause, Document, Formula, LetteredList, Table
from semcode.render.legal.model.maths import Line
from semcode.render.legal.model.parts import Link, Mark, Part
from semcode.render.legal.writers.page_layout import anchors, column_shares, has_contents

_TEMPLATES = ("maths.typ", "document.typ")
_OTHER_SCRIPTS = re.compile(r"[^\x00-\u04ff\u1e00-\u230b]")
_INVISIBLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f](?<!\N{NO-BREAK SPACE})")


def write(document: Document) -> bytes:
    source = "\n".join(files(__package__).joinpath(name).read_text("utf-8") for name in _TEMPLATES)
    data = {**_record(document, anchors(document)), "contents": has_contents(document)}
    text = json.dumps(data, ensure_ascii=False)
    fonts = _fonts(system_fonts=bool(_OTHER_SCRIPTS.search(text)))
    return typst.compile(source.encode(), font_paths=fonts, sys_inputs={"document": text})


@cache
def _fonts(*, system_fonts: bool) -> typst.Fonts:
    """Those that come with Typst make the same file everywhere, but lack scripts such as Chinese."""
    return typst.Fonts(include_system_fonts=system_fonts)


def _to_json(value: object, targets: Mapping[str, Clause]) -> object:
    match value:
        case Mark(change):
            return change.value
        case Link():
            return value.anchor if value.anchor in targets else None
        case Part() | Line():
            return _record(value, targets)
        case tuple():
            return [_to_json(each, targets) for each in value]
        case str():
            return _INVISIBLE.sub(" ", value)
    return value


def _record(part: Part | Line, targets: Mapping[str, Clause]) -> dict[str, Any]:
    values = {field.name: getattr(part, field.name) for field in fields(part)} | _derived_fields(
        part, targets
    )
    return {"kind": type(part).__name__, **{name: _to_json(value, targets) for name, value in values.items()}}


def _derived_fields(part: Part | Line, targets: Mapping[str, Clause]) -> dict[str, object]:
    match part:
        case Formula():
            return {"terms": None, "lines": part.lines}
        case LetteredList():
            return {"letters": [letter for letter, _ in part.with_letters()]}
        case Table():
            return {"shares": column_shares(part)}
        case Clause():
            return {"anchor": part.anchor if targets[part.anchor] is part else None}
    return {}
