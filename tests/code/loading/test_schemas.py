"""An editor that uses the schemas accepts what loads, and points out mistakes."""

import json
import re

import pytest
import yaml
from jsonschema import Draft7Validator

import semcode
from semcode.code.loading.schemas import KINDS, schema
from semcode.code.workspace import Workspace


class EditorsLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which a date is text."""


EditorsLoader.add_constructor("tag:yaml.org,2002:timestamp", EditorsLoader.construct_scalar)


def faults(text, against):
    return [error.message for error in Draft7Validator(against).iter_errors(yaml.load(text, EditorsLoader))]


@pytest.mark.parametrize("kind", KINDS)
def test_each_is_a_schema(kind):
    Draft7Validator.check_schema(schema(kind))


@pytest.mark.parametrize("empty", [False, True])
def test_every_shipped_file_and_a_draft_of_it_meet_the_schema_that_they_name(tmp_path, empty):
    semcode.init(tmp_path, empty=empty)
    for code in Workspace(tmp_path).codes:
        semcode.start_draft(code, "Mine", root=tmp_path)
    paths = list(tmp_path.glob("*/*/*.yaml"))
    assert {path.parts[-3] for path in paths} == {"clause_library", "rules", "drafts"}
    for path in paths:
        text = path.read_text(encoding="utf-8")
        named = path.parent / re.match(r"# yaml-language-server: \$schema=(.*)", text)[1]
        assert faults(text, json.loads(named.read_text(encoding="utf-8"))) == [], path


@pytest.mark.parametrize(
    ("kind", "good", "mistake"),
    [
        ("code", "{format: 1, timezone: UTC}", (", timezone: UTC", "")),
        ("code", "{format: 1, timezone: UTC}", ("1", "one")),
        ("code", "{format: 1, timezone: UTC, indices: {k: {kind: event}}}", ("event", "events")),
        ("topic", "symbols: {X: {unit: MW}}", ("unit", "units")),
        ("topic", "symbols: {X: {at_least: 0}}", ("0", "none")),
        ("topic", "symbols: {X: {value: [{from: 2024-01-31, value: 1}]}}", (", value: 1", "")),
        ("topic", "clauses: {1.1: {rule: X = 1}}", ("X = 1", "[X = 1]")),
        ("topic", "clauses: {1.1: {examples: {source: S}}}", ("source", "title")),
        ("modification", "{title: T, status: approved}", ("approved", "agreed")),
        ("modification", "{title: T, effective: {from: 2024-01-31}}", ("2024-01-31", "31/01/2024")),
        ("modification", "{title: T, edits: [{amend: 1.1, replace: a, with: 2}]}", (", with: 2", "")),
        ("modification", "{title: T, edits: [{amend: 1.1, rule: X = 1}]}", ("amend", "repeal")),
        ("modification", "{title: T, edits: [{amend: 1.1, text: T}]}", ("amend: 1.1, ", "")),
        ("modification", "{title: T, edits: [{insert: A, after: B, text: T}]}", ("text", "before")),
        ("draft", "{title: T, copied: {version: c, fingerprint: f}, clauses: }", ("clauses", "edits")),
    ],
)
def test_a_mistake_is_pointed_out(kind, good, mistake):
    assert faults(good, schema(kind)) == []
    assert faults(good.replace(*mistake), schema(kind))
