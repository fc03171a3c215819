"""A JSON Schema for each kind of file, made from the keys that loading uses, for editors to check against."""

from __future__ import annotations

from functools import singledispatch
from typing import Any

from semcode.code.loading import keys
from semcode.code.loading.descriptions import DESCRIPTION_FILE
from semcode.code.loading.modifications import COMPANION_KEYS, EDIT_KEYS, EXCLUSIVE_KEYS
from semcode.code.yaml import scalars
from semcode.code.yaml.nodes import ListNode
from semcode.code.yaml.shapes import Choice, Either, ListOf, MapOf, OneValue, Record

Schema = dict[str, Any]

KINDS = {
    "code": keys.CODE_FILE,
    "topic": keys.TOPIC_FILE,
    "modification": keys.MODIFICATION_FILE,
    "draft": keys.DRAFT_FILE,
    "description": DESCRIPTION_FILE,
}

# semcode reads every value as text, but an editor takes 4.151 for a number and `true` for a truth.
_ANY_VALUE = {"type": ["string", "number", "boolean"]}
_NARROWER: dict[OneValue, Schema] = {
    scalars.WHOLE: {"type": ["integer", "string"], "minimum": 0, "pattern": r"^\d+$"},
    scalars.NUMBER: {"type": ["number", "string"], "pattern": r"^$|\d"},
    scalars.DATE: {"type": ["string"], "pattern": r"^\d{4}-\d\d-\d\d$"},
    scalars.FIRST_DAY: {"type": ["string"], "pattern": r"^(\d{4}-\d\d-\d\d)?$"},
    scalars.ZONE: {"type": ["string"]},
    scalars.RULE: {"type": ["string"]},
}


def schema(kind: str) -> Schema:
    record = KINDS[kind]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"semcode: {kind}",
        **_schema_of(record),
    }


@singledispatch
def _schema_of(shape: object) -> Schema:
    raise NotImplementedError(shape)


@_schema_of.register
def _one_value(shape: OneValue) -> Schema:
    found = _NARROWER.get(shape, _ANY_VALUE)
    return found | {"type": [*found["type"], "null"]} if shape.may_be_blank else found


@_schema_of.register
def _choice(shape: Choice) -> Schema:
    return {"enum": list(shape.options)}


@_schema_of.register
def _list_of(shape: ListOf) -> Schema:
    item = _schema_of(shape.item)
    return {"anyOf": [{"type": ["array", "null"], "items": item}, item]}


@_schema_of.register
def _map_of(shape: MapOf) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": _schema_of(shape.entry)}


@_schema_of.register
def _either(shape: Either) -> Schema:
    form = "array" if shape.form is ListNode else "object"
    return {"if": {"type": form}, "then": _schema_of(shape.other), "else": _schema_of(shape.usual)}


@_schema_of.register
def _record(shape: Record) -> Schema:
    required = [key.name for key in shape.keys if key.required]
    return {
        "type": "object" if required or shape is keys.EDIT else ["object", "null"],
        "properties": {key.name: {"description": key.help, **_schema_of(key.shape)} for key in shape.keys},
        "additionalProperties": False,
        **({"required": required} if required else {}),
        **(_edit_rules() if shape is keys.EDIT else {}),
    }


def _edit_rules() -> Schema:
    """Which keys of an edit go together."""
    suited = {verb: {"propertyNames": {"enum": [verb, *others]}} for verb, others in EDIT_KEYS.items()}
    return {
        "anyOf": [{"required": [verb]} for verb in EDIT_KEYS],
        "dependencies": suited | {key: [needed] for key, needed in COMPANION_KEYS.items()},
        "not": {"anyOf": [{"required": list(pair)} for pair in EXCLUSIVE_KEYS.items()]},
    }
