"""YAML's own signs, as a word processor changes them: curly quotation marks, and dashes for hyphens."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

import yaml

from semcode.language.spelling import plain_signs

Span = tuple[int, int]
"""The places of a first and a last character."""

_DASH = "[−–—‐‑‒]"
_BULLET = re.compile(rf"^ *({_DASH}|•)(?= )", re.MULTILINE)
_QUOTED = re.compile(
    r"""(?:(?<=[\[{,])|(?<![^ \n]))(?:[“„][^“„”"\\\n]*”|‘[^‘’'\n]*’)(?= *(?:[,:\]}#]|$))""", re.MULTILINE
)
_FIGURE = re.compile(rf"{_DASH}[0-9.]+|[0-9]{{4}}(?:(?:-|{_DASH})[0-9]{{2}}){{2}}(?:[T ][0-9:Z+]+)?")
_DEEPEST = 100
"""Brackets past this are refused later, and are slow to scan."""


def plain_figure(text: str) -> str:
    """A negative number or a date with a plain hyphen. Any other text is left as it is."""
    return plain_signs(text) if _FIGURE.fullmatch(text) else text


def with_plain_structure(text: str) -> str:
    """Each sign is tried in its plain form, and is kept so only where YAML then reads it as structure.

    Wording therefore keeps its own quotation marks and dashes. Nothing moves, so places stay true.
    """
    if not (spans := _candidates(text)):
        return text
    quoted = {place for first, last in _structure(text) for place in range(first, last + 1)}
    trials = {span for span in spans if span[0] not in quoted}
    return _plain_at(text, trials.intersection(_structure(_plain_at(text, trials))))


def _candidates(text: str) -> list[Span]:
    bullets = [(found.start(1), found.start(1)) for found in _BULLET.finditer(text)]
    return [*bullets, *((found.start(), found.end() - 1) for found in _QUOTED.finditer(text))]


def _structure(text: str) -> Iterator[Span]:
    """Each `-` of a list, and each value that is wholly in quotes."""
    depth, spans = 0, list[Span]()
    with suppress(yaml.YAMLError, ValueError, OverflowError):
        for token in yaml.scan(text, Loader=yaml.BaseLoader):
            # Outside brackets, a comma after a quotation is part of a sentence.
            if depth or not isinstance(token, yaml.FlowEntryToken):
                yield from spans
            is_quoted = isinstance(token, yaml.ScalarToken) and token.style in ("'", '"')
            is_sign = is_quoted or isinstance(token, yaml.BlockEntryToken)
            spans = [(token.start_mark.index, token.end_mark.index - 1)] if is_sign else []
            depth += isinstance(token, yaml.FlowMappingStartToken | yaml.FlowSequenceStartToken)
            depth -= isinstance(token, yaml.FlowMappingEndToken | yaml.FlowSequenceEndToken)
            if depth > _DEEPEST:
                return


def _plain_at(text: str, spans: Iterable[Span]) -> str:
    characters = list(text)
    for place in chain.from_iterable(spans):
        characters[place] = plain_signs(text[place]).replace("•", "-")
    return "".join(characters)
