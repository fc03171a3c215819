"""The apostrophe that keeps a spreadsheet from taking a CSV cell for a formula, put on and taken off.

Text that would look escaped as it stands gets one too, so that taking one off always gives the text back.
"""

from __future__ import annotations

import re

from semcode.data.relations import quoted

_FORMULA = r"('*(?:[\t\r]|[\t\n\f\r ]*[=+@-]))"


def escape_formula(text: str) -> str:
    return re.sub(f"^{_FORMULA}", r"'\1", text)


def unescape_formula(cell: str) -> str:
    return re.sub(f"^'{_FORMULA}", r"\1", cell) if cell.startswith("'") else cell


def escape_formula_sql(text: str) -> str:
    return rf"regexp_replace({text}, {quoted('^' + _FORMULA)}, '''\1')"


def unescape_formula_sql(cell: str) -> str:
    """The first test spares nearly every cell the pattern, which is slow."""
    pattern = quoted(f"^'{_FORMULA}")
    return rf"if(starts_with({cell}, ''''), regexp_replace({cell}, {pattern}, '\1'), {cell})"
