"""Values written as YAML that reads like a file made by hand."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from textwrap import indent
from typing import Any

import yaml

from semcode import decimals
from semcode.code.model import Acknowledgement, Practice
from semcode.code.yaml.nodes import ListNode, MapNode, Scalar
from semcode.code.yaml.shapes import Fields
from semcode.code.yaml.word_processor_signs import plain_number_or_date
from semcode.language.printer import WIDTH, format_wrapped
from semcode.language.tree import Node

_ONE_LINE = 90
_PROSE = ("text", "note", "justification", "message", "replace_text", "with_text")
_IN_BRACES = ("effective", "given", "expect")
_HEAD = ("effective", "requires", "excludes")
_SPACED = ("clauses", "edits")
_NAMED = ("symbols", "indices")


def to_plain_data(value: Any) -> Any:
    """A loaded value as plain text, lists and dictionaries."""
    match value:
        case Scalar():
            return value.text.strip()
        case ListNode():
            return to_plain_data(value.items)
        case MapNode():
            return {name.text.strip(): to_plain_data(entry) for name, entry in value.entries}
        case Fields():
            return {key: to_plain_data(entry) for key, entry in value.values.items() if entry is not None}
        case Practice():
            return {"value": to_plain_data(value.value), "note": value.note}
        case Node():
            return format_wrapped(value)
        case Fraction():
            return decimals.written(value)
        case date():
            return value.isoformat()
        case (Acknowledgement(), *_):
            return {known.code: known.reason for known in value}
        case tuple():
            return [to_plain_data(item) for item in value]
    return value


def dump_yaml(entries: Mapping[str, Any]) -> str:
    """A whole file, with blank lines between its sections, its clauses and its edits."""
    record = {key: value for key, value in entries.items() if isinstance(value, str) or key in _HEAD}
    sections = [_section(key, value) for key, value in entries.items() if key not in record]
    return "\n".join([_yaml(record), *sections] if record else sections)


def _section(key: str, value: Any) -> str:
    if not value:
        return f"{key}:\n"
    if key not in _SPACED:
        return _yaml({key: value})
    parts = (
        [[item] for item in value] if isinstance(value, list) else [dict([item]) for item in value.items()]
    )
    return f"{key}:\n" + "\n".join(indent(_yaml(part), "  ") for part in parts)


def _yaml(value: Any) -> str:
    stream = io.StringIO()
    yaml.serialize(_node(value, _KeyPath()), stream, Dumper=_Dumper, allow_unicode=True, width=WIDTH)
    return stream.getvalue()


class _Dumper(yaml.BaseDumper):
    """Every value is text, so a number needs no quotes to stay as it is written."""

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


@dataclass(frozen=True)
class _KeyPath:
    key: str = ""
    parent: str = ""

    def under(self, key: str) -> _KeyPath:
        return _KeyPath(key, self.key)


def _node(value: Any, path: _KeyPath) -> yaml.Node:
    if isinstance(value, Mapping):
        pairs = [(_text(key, _KeyPath()), _node(entry, path.under(key))) for key, entry in value.items()]
        suits_braces = path.key in _IN_BRACES or path.key == "value" or path.parent in _NAMED
        return yaml.MappingNode(
            _Dumper.DEFAULT_MAPPING_TAG, pairs, flow_style=suits_braces and _is_short(value)
        )
    if isinstance(value, list):
        items = [_node(item, path) for item in value]
        are_words = all(isinstance(item, str) and "\n" not in item for item in value)
        return yaml.SequenceNode(_Dumper.DEFAULT_SEQUENCE_TAG, items, flow_style=are_words)
    return _text(value, path)


def _is_short(entries: Mapping[str, Any]) -> bool:
    return len(str(entries).replace("'", "")) <= _ONE_LINE


def _text(text: str, path: _KeyPath) -> yaml.Node:
    # Only a block keeps the dash of words such as –5, which would otherwise be read as a number.
    has_dash = path.key in (*_PROSE, "title", "name") and plain_number_or_date(text) != text
    if "\n" not in text and len(text) <= _ONE_LINE and not has_dash:
        # Left bare, a word processor's quotation marks would be read as YAML's own, and lost.
        quotes = "'" if text.startswith(("“", "„", "‘")) else None
        return yaml.ScalarNode(_Dumper.DEFAULT_SCALAR_TAG, text, style=quotes)
    style = ">" if path.key in _PROSE else "|"
    # After a block that ends in a blank line, PyYAML would end the document.
    return yaml.ScalarNode(_Dumper.DEFAULT_SCALAR_TAG, text.rstrip("\n") + "\n", style=style)
