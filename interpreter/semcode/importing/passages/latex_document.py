"""Replaces a LaTeX document's preamble and layout commands with spaces, so that offsets are unchanged."""

from __future__ import annotations

import re

# Each keeps what is in its group `kept`.
_FRAMES = tuple(
    re.compile(pattern, re.M)
    for pattern in (
        r"\A(?s:.*?)\\begin\{document\}(?P<kept>)",
        r"^\\begin\{clause\}\{(?P<kept>[^{}]*)\}.*",
        r"^\\formulaline\{[^{}]*\}\{(?P<kept>.*)\}$",
        r"\\item\[(?P<kept>[^][]*)\]",
        r"\\protect\\hyperref\[[^][]*\]\{(?P<kept>[^{}]*)\}",
        r"(?:^\\note\{.*|\\(?:begin|end)\{(?:terms|clause|document)\})(?P<kept>)",
    )
)


def blank_document_markup(text: str) -> str:
    for frame in _FRAMES:
        text = frame.sub(_kept, text)
    return text


def _kept(found: re.Match[str]) -> str:
    before, after = (
        found.string[found.start() : found.start("kept")],
        found.string[found.end("kept") : found.end()],
    )
    return re.sub(".", " ", before) + found["kept"] + " " * len(after)
