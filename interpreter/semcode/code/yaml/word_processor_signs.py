"""Restores the YAML punctuation that a word processor changes: quotation marks and hyphens."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

import yaml

from semcode.language.spelling import DASHES, plain_signs

_Offsets = tuple[int, int]
"""The places of a first and a last character."""

_DASH = f"[{DASHES}]"
_BULLET = re.compile(rf"^ *({_DASH}|•)(?= )", re.MULTILINE)
_QUOTED = re.compile(
    r"""(?:(?<=[\[{,])|(?<![^ \n]))(?:[“„][^“„”"\\\n]*”|‘[^‘’'\n]*’)(?= *(?:[,:\]}#]|$))""", re.MULTILINE
)
_NUMBER_OR_DATE = re.compile(rf"{_DASH}[0-9.]+|[0-9]{{4}}(?:(?:-|{_DASH})[0-9]{{2}}){{2}}(?:[T ][0-9:Z+]+)?")
_MAX_NESTING = 100
"""Brackets past this are refused later, and are slow to scan."""


def plain_number_or_date(text: str) -> str:
    """A negative number or a date with a plain hyphen. Any other text is left as it is."""
    return plain_signs(text) if _NUMBER_OR_DATE.fullmatch(text) else text


def with_plain_structure(text: str) -> str:
    """Each sign is tried in its plain form, and is kept so only where YAML then reads it as structure.

    Wording therefore keeps its own quotation marks and dashes. Nothing moves, so places stay true.
    """
    if not (spans := _candidates(text)):
        return text
    quoted = {place for first, last in _structural_signs(text) for place in range(first, last + 1)}
    unquoted = {span for span in spans if span[0] not in quoted}
    return _plain_at(text, unquoted.intersection(_structural_signs(_plain_at(text, unquoted))))


def _candidates(text: str) -> list[_Offsets]:
    bullets = [(found.start(1), found.start(1)) for found in _BULLET.finditer(text)]
    return [*bullets, *((found.start(), found.end() - 1) for found in _QUOTED.finditer(text))]


def _structural_signs(text: str) -> Iterator[_Offsets]:
    """Each `-` of a list, and each value that is wholly in quotes."""
    depth, spans = 0, list[_Offsets]()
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
            if depth > _MAX_NESTING:
                return


def _plain_at(text: str, spans: Iterable[_Offsets]) -> str:
    characters = list(text)
    for place in chain.from_iterable(spans):
        characters[place] = plain_signs(text[place]).replace("•", "-")
    return "".join(characters)
