"""Rewrites other ways to lay out formulas and lists of terms, in the Code's own."""

from __future__ import annotations

import re
from collections.abc import Iterator

from semcode.importing.passages.edited_text import Edit, EditedText

_NAME = r"[^\W\d_Σ][^\W_]*"
_INDEX = r"[a-zα-ωΩ]'?(?: ?[-+] ?\d+)?"
_BRACKETED = rf"\({_INDEX}(?:, ?{_INDEX})*\)"
_SYMBOL = rf"(?=\S*[A-Z]{{2}}|[^\W_]+[_\[]){_NAME}(?:_\{{[^{{}}\n]*\}}|_[^\W\d_]+|\[[^][\n]*\])?"
_TITLE = r"(?!(?:If|Max|Min|Sum|Not|Abs)\b)[A-Z][a-z]+(?:[- ](?!(?:x|if|and|or|when)\b)[A-Za-z][a-z]*)+"
_SHORT_LINE = r"^(?=.{0,240}$)"
"""No term or case is longer, and these patterns are slow on a line that is."""
_NAMED = re.compile(
    rf"{_SHORT_LINE}[ \t]*(?:[-•·*] +|\(?\w{{1,3}}[.)] +)?(?P<symbol>{_SYMBOL})(?P<sign> +[-=] +|: +)"
    rf"(?={_TITLE}(?: \([^()\n]*\)|, [^=\n]*)?[;.]?[ \t]*$)",
    re.M,
)
_ROW = re.compile(
    rf"{_SHORT_LINE}[ \t|]*(?P<symbol>{_SYMBOL})(?P<sign> *[|\t][ \t]*)"
    r"(?P<meaning>[^|\t\n=]*[a-z]{3}[^|\t\n=]*?)"
    r"(?:(?P<bar> *[|\t][ \t]*)(?P<unit>[^|\t\n]*?))?[ \t|]*$",
    re.M,
)
_QUALIFIED = re.compile(
    rf"{_SHORT_LINE}[ \t]*(?P<left>{_SYMBOL})\s*=.*\b(?:for|if|when|where)\b.*(?:\n[ \t]*=.*)+", re.M
)


def usual_layout(text: EditedText) -> EditedText:
    for edits in (_quotation_marks, _bracketed_subscripts, _left_sides, _terms):
        text = text.edit(edits(text.text))
    text = text.sub(r"(?m)^[ \t]*(?:and )?[Ii]n this (?:paragraph|clause|formula):[ \t]*$", "where:")
    return text.sub(rf"\b(?:SUM|[Ss]um)(?=\({_INDEX} (?:in|∈) )", "Σ")


def _quotation_marks(text: str) -> Iterator[Edit]:
    """Those round the words that a Modification inserts, and round a term that is being defined."""
    for line in re.finditer(r'.*".*', text):
        defined = re.match(rf'[ \t]*(?:\(\w+\) +)?(")(?:{_SYMBOL})(") +(?:means|is)\b', line[0])
        ends = re.match(r'[ \t]*(")', line[0]) or re.search(r'(")[;.]?\s*$', line[0])
        marks = [defined.start(1), defined.start(2)] if defined else []
        marks += [ends.start(1)] if ends and line[0].count('"') % 2 and ends.start(1) not in marks else []
        yield from ((line.start() + at, line.start() + at + 1, "") for at in marks)


def _bracketed_subscripts(text: str) -> Iterator[Edit]:
    """`Q(u,h)` could be a product or a call, so it is a symbol only if a left side is written that way."""
    if re.search(rf"(?m)^[ \t]*{_NAME}{_BRACKETED} *=", text):
        for found in re.finditer(
            rf"(?:Σ|∑|\b(?=\w*[A-Z])(?!(?i:min|max|abs|start|end)\(){_NAME})({_BRACKETED})", text
        ):
            opening, closing = ("_{", "}") if found[0][0] in "Σ∑" else "[]"
            yield found.start(1), found.start(1) + 1, opening
            yield found.end() - 1, found.end(), closing


def _left_sides(text: str) -> Iterator[Edit]:
    """A later case may start with its `=`, under that of the first."""
    for cases in _QUALIFIED.finditer(text):
        signs = (cases.start() + line.end() for line in re.finditer(r"\n[ \t]*(?==)", cases[0]))
        yield from ((at, at, f"{cases['left']} ") for at in signs)


def _terms(text: str) -> Iterator[Edit]:
    """`Q – Metered Quantity`, `Q = Metered Quantity`, and a table's row. Subscripts may be left out."""
    for term in (*_NAMED.finditer(text), *_ROW.finditer(text)):
        used = re.search(rf"\b{re.escape(term['symbol'])}(\[[^][]*\])", text)
        yield *term.span("sign"), f"{used[1] if used else ''} is the "
        yield term.start(), term.start("symbol"), "(a) "
        if term.groupdict().get("bar"):
            yield *term.span("bar"), ", in "
