"""The page's style sheet: that of the documents, then the shell's, then each screen's."""

from __future__ import annotations

import re
from importlib.resources import files

from semcode.render.legal.writers.html.writer import style_sheet

_VARIABLES = re.compile(r"--[a-z-]+: [^;]+;")


def page_styles() -> str:
    """The documents' rules hold only within `.legal`, where they cannot upset the page's controls."""
    root, _, rules = style_sheet().partition("}")
    variables = " ".join(_VARIABLES.findall(root))
    sheets = [one for one in files(__package__).joinpath("static").iterdir() if one.name.endswith(".css")]
    sheets.sort(key=lambda one: (one.name != "shell.css", one.name))
    own = (one.read_text(encoding="utf-8") for one in sheets)
    return "\n".join([f":root {{ {variables} }}", f":where(.legal) {{{rules}}}", *own])
