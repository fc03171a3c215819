"""Generates the Modification that makes an author's changes to their copy, and verifies it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from semcode.code.amending.dangling_references import becomes_input
from semcode.code.drafting.rule_edits import rule_edits
from semcode.code.drafting.wording_edits import paragraphs, wording_edits
from semcode.code.drafting.working_copy import WorkingCopy, clause_entry, symbol_entry
from semcode.code.loading.clauses import CLAUSE_PARTS, NUMBERED
from semcode.code.loading.keys import MODIFICATION_FILE, RECORD_KEYS
from semcode.code.model import Clause, Code
from semcode.code.yaml.writer import dump_yaml, to_plain_data
from semcode.messages import Message, Problems, Severity, listed, refusal

Entry = dict[str, Any]

_UNSET = {"type": "number", "shape": "linear"}
"""What stands for no value, under the keys of a symbol that cannot be left blank."""


def modification_text(copy: WorkingCopy) -> str:
    """The text of the Modification's file."""
    passed = {key.name: copy.entries.get(key.name) for key in RECORD_KEYS}
    edits = _edits(copy)
    entries: Entry = passed | {
        "status": passed["status"] or "draft",
        "requires": _requires(copy),
        "symbols": {key: {} for key in _new_inputs(copy)} | _symbol_changes(copy),
        "edits": edits,
        "examples": [*_as_list(passed["examples"]), *_examples_without_an_edit(copy, edits)],
    }
    if not any(entries[key] for key in ("indices", "symbols", "edits")):
        text = f"this draft changes nothing in {copy.original.version.name}"
        mend = "Edit it and save it. Layout, comments and needless brackets are no change."
        raise refusal("no-change", text, replace(copy.fields.location, line=0, column=0, text=""), mend)
    return dump_yaml({key.name: entries[key.name] for key in MODIFICATION_FILE.keys if entries[key.name]})


def draft_warnings(copy: WorkingCopy) -> Iterator[Message]:
    """Notes and warnings about changes that the author may not have intended."""
    if repealed := [clause.number for clause in copy.repealed]:
        text = f"the Modification repeals what you deleted from the copy: {listed(repealed)}"
        yield Message("repealed", text, mend="To leave a clause as it is, keep it there.", severity="note")
    yield from (new_input(key, "warning") for key in _new_inputs(copy))
    if dropped := [key for key in copy.original.symbols if key not in copy.declarations]:
        text = f"a Modification cannot remove a symbol, so the Code keeps {listed(dropped)}"
        yield Message("symbol-kept", text, severity="note")


def new_input(key: str, severity: Severity) -> Message:
    text = f"{key} is still used but no longer calculated, so the data must now give it"
    return Message("new-input", text, severity=severity)


def verify(copy: WorkingCopy, amended: Code) -> None:
    """Refuses unless the text with the Modification applied is the text that the author wrote."""
    basis = copy.fields.get("basis")
    intended = {
        number: clause if number in copy.original.clauses else replace(clause, basis=clause.basis or basis)
        for number, clause in copy.code.clauses.items()
    }
    faults = differing_clauses(intended, amended.clauses)
    faults += [key for key, symbol in copy.code.symbols.items() if symbol != amended.symbols.get(key)]
    if faults:
        text = f"the edits made from this draft do not give back its text of {listed(faults)}"
        mend = "Please report this. Meanwhile, write that change in the Modification by hand."
        raise refusal("internal", text, copy.fields.location, mend)


def differing_clauses(one: Mapping[str, Clause], other: Mapping[str, Clause]) -> list[str]:
    """The numbers of those that differ in more than layout."""
    ours, theirs = _normalise_clauses(one), _normalise_clauses(other)
    return [number for number in {**ours, **theirs} if ours.get(number) != theirs.get(number)]


def _normalise_clauses(clauses: Mapping[str, Clause]) -> dict[str, list[Any]]:
    keys = [key for key in CLAUSE_PARTS if key != "acknowledged"]
    return {number: [_normalise_part(clause, key) for key in keys] for number, clause in clauses.items()}


def _normalise_part(clause: Clause, key: str) -> Any:
    """A part of a clause without what is only layout."""
    value = getattr(clause, key)
    if isinstance(value, str):
        return paragraphs(value)
    if key == "practice" and value:
        return value.value.structure(), paragraphs(value.note)
    return value.structure() if key == "rule" and value else value


def _requires(copy: WorkingCopy) -> list[str]:
    applied = copy.original.version.modifications
    implied = {name for modification in applied for name in modification.requires}
    return [modification.name for modification in applied if modification.name not in implied]


def _new_inputs(copy: WorkingCopy) -> list[str]:
    return list(dict.fromkeys(key for clause in copy.repealed if (key := becomes_input(copy.code, clause))))


def _symbol_changes(copy: WorkingCopy) -> dict[str, Entry]:
    found = {}
    for key, declaration in copy.declarations.items():
        new = symbol_entry(declaration)
        if key not in copy.original.declarations:
            found[key] = new
        elif change := symbol_change(symbol_entry(copy.original.declarations[key]), new):
            found[key] = change
    return found


def symbol_change(old: Entry, new: Entry) -> Entry:
    change = {key: new.get(key, _UNSET.get(key, "")) for key in old | new if old.get(key) != new.get(key)}
    # Either of `type` and `values` takes the place of the other.
    if "type" in change or "values" in change:
        change = {key: value for key, value in change.items() if key not in ("type", "values")}
        change |= _type_change(old.get("values", []), new)
    return change


def _type_change(known: list[str], new: Entry) -> Entry:
    if "values" not in new:
        return {"type": new.get("type", _UNSET["type"])}
    if known and new["values"][: len(known)] == known:
        return {"add_values": new["values"][len(known) :]}
    return {"values": new["values"]}


def _edits(copy: WorkingCopy) -> list[Entry]:
    originals = copy.original.clauses
    problems = Problems()
    found: list[Entry] = []
    for number, clause in copy.clauses.items():
        with problems.gathering(number):
            if number in originals:
                edits = [{"amend": number} | keys for keys in clause_amendments(originals[number], clause)]
            else:
                edits = [{"insert": number} | _placement(number, copy) | clause_entry(clause)]
            if edits and (examples := _examples(copy, number)):
                edits[-1]["examples"] = examples
            found += edits
    problems.refuse_if_any()
    return [*found, *({"repeal": clause.number} for clause in copy.repealed)]


def clause_amendments(old: Clause, new: Clause) -> list[Entry]:
    keys = [key for key in CLAUSE_PARTS if _normalise_part(old, key) != _normalise_part(new, key)]
    for key in keys:
        if getattr(new, key) is None:
            text = f"a Modification can change a clause's `{key}`, but cannot remove it"
            mend = "Put it back; or delete the whole clause, and add what remains under a new number."
            raise refusal("bad-edit", text, new.location, mend)
    found = wording_edits(old.text, new.text)
    if old.rule and new.rule and "rule" in keys:
        keys.remove("rule")
        found = [*rule_edits(old.rule, new.rule), *found]
    whole = {key: to_plain_data(getattr(new, key)) for key in keys if key != "text"}
    return [*found, whole] if whole else found


def _placement(number: str, copy: WorkingCopy) -> Entry:
    """A number gives a clause its place. One that has a name instead stays where its author put it."""
    numbers = list(copy.clauses)
    position = numbers.index(number)
    following = [other for other in numbers[position:] if other in copy.original.clauses]
    if NUMBERED.match(number):
        return {}
    if following:
        return {"before": following[0]}
    return {"after": numbers[position - 1]} if position else {}


def _examples(copy: WorkingCopy, number: str) -> list[Entry]:
    return _as_list(copy.entries["clauses"][number].get("examples"))


def _examples_without_an_edit(copy: WorkingCopy, edits: list[Entry]) -> Iterator[Entry]:
    edited = {edit.get("amend", edit.get("insert")) for edit in edits}
    for number in copy.clauses:
        if number not in edited:
            yield from _examples(copy, number)


def _as_list(examples: Any) -> list[Entry]:
    return [dict(examples)] if isinstance(examples, Mapping) else list(examples or ())
