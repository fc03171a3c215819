"""A Modification: its record, and its edits to the text that it was drafted against."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any, Literal

from semcode.code.loading.claims import Claim
from semcode.code.loading.clauses import clause_parts, read_clause
from semcode.code.loading.examples import Example, read_examples
from semcode.code.loading.indices import check_effective, distinct_names, read_indices
from semcode.code.loading.keys import CLAUSE, MODIFICATION_FILE, read_file
from semcode.code.loading.symbols import Declaration, read_declarations
from semcode.code.model import Clause, Code, Effective, Index
from semcode.code.yaml.shapes import Fields
from semcode.language.tree import Node
from semcode.messages import Location, Message, Problems, refusal

Occurrences = tuple[int, ...] | Literal["only", "all"]
"""Which matches are meant, counting from 1."""

CLOSED_STATUSES = ("rejected", "withdrawn")
"""The statuses of Modifications that never take effect."""

_CLAUSE_KEYS = tuple(key.name for key in CLAUSE.keys)
EDIT_KEYS = {
    "amend": (
        *("replace", "with", "within", "occurrence", "add", "above", "remove", "replace_text", "with_text"),
        *_CLAUSE_KEYS,
    ),
    "insert": ("after", "before", *_CLAUSE_KEYS),
    "repeal": ("note",),
}
COMPANION_KEYS = {
    "replace": "with",
    "with": "replace",
    "within": "replace",
    "above": "add",
    "replace_text": "with_text",
    "with_text": "replace_text",
}
EXCLUSIVE_KEYS = {
    "replace": "rule",
    "add": "rule",
    "remove": "rule",
    "replace_text": "text",
    "after": "before",
}


@dataclass(frozen=True)
class Replacement:
    """A change to part of a rule."""

    old: Node
    new: Node
    within: Node | None
    occurrences: Occurrences
    location: Location = field(compare=False)
    as_rules: tuple[Node, Node] | None = None
    """`old` and `new`, where both can be read as whole rules as well as comparisons."""


@dataclass(frozen=True)
class Rewording:
    """A change to part of a clause's `text`."""

    old: str
    new: str
    occurrences: Occurrences
    location: Location = field(compare=False)


@dataclass(frozen=True)
class Addition:
    """New lines of a rule, and the line that they go above; or None, to go last."""

    lines: tuple[Node, ...]
    above: Node | None


@dataclass(frozen=True)
class Amend:
    number: str
    parts: Mapping[str, Any]
    """The attributes of the Clause that are replaced whole."""
    replacement: Replacement | None
    rewording: Rewording | None
    addition: Addition | None
    removals: tuple[Node, ...]
    location: Location = field(compare=False)


@dataclass(frozen=True)
class Insert:
    number: str
    clause: Clause
    after: str | None
    before: str | None
    location: Location = field(compare=False)


@dataclass(frozen=True)
class Repeal:
    number: str
    note: str
    location: Location = field(compare=False)


Edit = Amend | Insert | Repeal


@dataclass(frozen=True)
class Modification:
    name: str
    title: str
    status: str
    effective_from: date | None
    effective_by: str | None
    basis: str | None
    note: str
    justification: str
    requires: tuple[str, ...]
    excludes: tuple[str, ...]
    indices: tuple[Index, ...]
    symbols: Mapping[str, Declaration]
    edits: tuple[Edit, ...]
    claims: tuple[Claim, ...]
    examples: tuple[Example, ...]
    fields: Fields = field(compare=False, repr=False)
    faults: tuple[Message, ...] = field(default=(), compare=False)
    """What could not be read, if it was loaded leniently."""

    @property
    def location(self) -> Location:
        return self.fields.location

    @property
    def effective(self) -> Effective | None:
        return Effective(self.effective_from, self.effective_by) if self.effective_from else None

    @property
    def clauses(self) -> tuple[str, ...]:
        """The numbers of the clauses that it touches."""
        return tuple(dict.fromkeys(edit.number for edit in self.edits))


def load_modification(path: Path, code: Code, lenient: bool = False) -> Modification:
    problems = Problems()
    name = path.stem
    fields = read_file(path, MODIFICATION_FILE, problems)
    effective = fields.get("effective", Fields(fields.location))
    with problems.gathering():
        _check_record(name, fields, effective, code)
    requires = fields.get("requires", ())
    # A lenient load goes on after an unknown `by` has been reported, and counts days from midnight.
    by = code.indices.get(effective.get("by"))
    modification = Modification(
        name=name,
        title=fields.get("title", name),
        status=fields.get("status", "draft"),
        effective_from=effective.get("from"),
        effective_by=by.name if by and by.span else None,
        basis=fields.get("basis"),
        note=fields.get("note", ""),
        justification=fields.get("justification", ""),
        requires=requires,
        excludes=fields.get("excludes", ()),
        indices=read_indices(fields.get("indices", ()), problems),
        symbols=read_declarations(fields.get("symbols", ()), problems),
        edits=_edits(fields, problems),
        claims=fields.get("claims", ()),
        examples=_examples(fields, name, "+".join([code.name, *requires, name]), problems),
        fields=fields,
    )
    # Without `requires`, nothing says which text its edits are to be held against.
    if not lenient or "requires" in fields.unreadable_keys:
        problems.refuse_if_any()
    return replace(modification, faults=tuple(problems.messages))


def _check_record(name: str, fields: Fields, effective: Fields, code: Code) -> None:
    if "+" in name or "@" in name:
        text = "a Modification's id cannot contain + or @, which join the parts of a version"
        raise refusal("bad-name", text, Location(fields.location.file), "Rename the file.")
    if "by" in effective:
        check_effective(effective, code.indices)
    if "from" in effective and fields.get("status") in CLOSED_STATUSES:
        text = f"a {fields['status']} Modification has no effective date"
        raise effective.fault("from", text, "Remove the date, or change the status.")
    for key in ("requires", "excludes"):
        if name in distinct_names(fields, key):
            raise fields.fault(key, f"{name} {key} itself")


def _examples(fields: Fields, name: str, version: str, problems: Problems) -> tuple[Example, ...]:
    found: list[Example] = []
    for edit in fields.get("edits", ()):
        found += read_examples(edit, version, problems, edit.get("amend", edit.get("insert")), name)
    return (*found, *read_examples(fields, version, problems, modification=name))


def _edits(fields: Fields, problems: Problems) -> tuple[Edit, ...]:
    found = []
    for edit in fields.get("edits", ()):
        if edit.is_valid:
            with problems.gathering(next((edit[verb] for verb in EDIT_KEYS if verb in edit), None)):
                found.append(_edit(edit))
        elif "insert" in edit:
            # The rest of a new clause can still be checked. What it lacks has been reported.
            with Problems().gathering():
                found.append(_edit(edit))
    return tuple(found)


def _edit(fields: Fields) -> Edit:
    verb = _verb(fields)
    number, location = fields[verb], fields.at(verb)
    if verb == "repeal":
        return Repeal(number, fields.get("note", ""), location)
    if verb == "insert":
        clause = read_clause(number, fields, location)
        return Insert(number, clause, fields.get("after"), fields.get("before"), location)
    parts = clause_parts(fields)
    changes = (_replacement(fields), _rewording(fields), _addition(fields), fields.get("remove", ()))
    if not (parts or any(changes)):
        mend = "Add `replace:` and `with:`, a whole `rule:`, or new wording."
        raise fields.fault(verb, "the edit changes nothing", mend, "bad-edit")
    return Amend(number, parts, *changes, location)


def _verb(fields: Fields) -> str:
    """Which kind of edit this is, once its keys are known to suit that kind."""
    verbs = [verb for verb in EDIT_KEYS if verb in fields]
    if len(verbs) != 1:
        text = "an edit needs just one of `amend`, `insert` and `repeal`"
        raise refusal("bad-edit", text, fields.location, "Start each edit with a dash, as in `- amend: 1.1`.")
    for key in fields.values:
        if key not in (*verbs, *EDIT_KEYS[verbs[0]]):
            raise fields.fault(key, f"`{key}` does not go with `{verbs[0]}`", code="bad-edit")
        if COMPANION_KEYS.get(key, key) not in fields:
            raise fields.fault(key, f"`{key}` needs `{COMPANION_KEYS[key]}` beside it", code="bad-edit")
        if key in EXCLUSIVE_KEYS and EXCLUSIVE_KEYS[key] in fields:
            raise fields.fault(
                key, f"an edit cannot have both `{key}` and `{EXCLUSIVE_KEYS[key]}`", code="bad-edit"
            )
    if "occurrence" in fields and ("replace" in fields) == ("replace_text" in fields):
        text = "`occurrence` needs just one of `replace` and `replace_text` beside it"
        raise fields.fault("occurrence", text, code="bad-edit")
    return verbs[0]


def _replacement(fields: Fields) -> Replacement | None:
    if "replace" not in fields:
        return None
    (old, *old_rule), (new, *new_rule) = fields["replace"], fields["with"]
    within = fields["within"][0] if "within" in fields else None
    as_rules = (old_rule[0], new_rule[0]) if old_rule and new_rule else None
    return Replacement(old, new, within, _occurrences(fields), fields.at("replace"), as_rules)


def _addition(fields: Fields) -> Addition | None:
    if "add" not in fields:
        return None
    above, *others = fields.get("above", (None,))
    if others:
        raise fields.fault("above", "`above` takes just one branch or row", code="bad-edit")
    return Addition(fields["add"], above)


def _rewording(fields: Fields) -> Rewording | None:
    if "replace_text" not in fields:
        return None
    new = fields.get("with_text", "")
    return Rewording(fields["replace_text"], new, _occurrences(fields), fields.at("replace_text"))


def _occurrences(fields: Fields) -> Occurrences:
    words = distinct_names(fields, "occurrence")
    if not words:
        return "only"
    if words == ("all",):
        return "all"
    if not all(word.isdecimal() and len(word) < 9 and int(word) > 0 for word in words):
        raise fields.fault(
            "occurrence", "`occurrence` must be a number from 1, a list such as [1, 3], or all"
        )
    return tuple(sorted(set(map(int, words))))
