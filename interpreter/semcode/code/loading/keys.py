"""The keys of a Code's files, a Modification and a draft. Loading and the JSON schemas both use them."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path

from semcode.cache import Contents, load_or_compute
from semcode.code.loading.claims import read_claim
from semcode.code.yaml import nodes, scalars
from semcode.code.yaml.nodes import ListNode, MapNode
from semcode.code.yaml.scalars import CLAUSE_NUMBER, DATE, FRAGMENT, INDEX_NAME, NAME, TEXT, WHOLE, WORDING
from semcode.code.yaml.shapes import Choice, Either, Fields, Key, ListOf, MapOf, OneValue, Record
from semcode.messages import Location, Problems, Refusal

FORMAT = 1
STATUSES = ("draft", "proposed", "recommended", "approved", "rejected", "withdrawn")

_BASIS = Key(
    "basis",
    Choice(("reported", "reconstructed", "supporting")),
    "Whether the text is taken from a source, rebuilt from evidence, or only there to serve other clauses.",
)
_NOTE = Key("note", WORDING, "A remark for readers, which is no part of the legal text.")
_FROM = Key("from", DATE, "The first day on which it applies.")
_BY = Key("by", INDEX_NAME, "The calendar index whose days are meant. Without it, days start at midnight.")
_AS_SYMBOL = "Write a parameter under `symbols`, as in `FEE: {value: 0.5}`."
_AS_RULE = {"require": "Write `rule: require …`.", "when": "Put `when …` at the end of the `rule`."}

SPELLS = Record(
    "a spell",
    (
        Key("of", INDEX_NAME, "The calendar index whose members a spell is a run of.", required=True),
        Key("per", ListOf(INDEX_NAME), "The indices that each have spells of their own."),
        Key("while", NAME, "The symbol that is true throughout a spell.", required=True),
        Key("starts", NAME, "A symbol that begins a new spell wherever it is true."),
    ),
)

INDEX = Record(
    "an index",
    (
        Key("name", TEXT, "What the Code calls it."),
        Key("column", NAME, "Its column in data and results."),
        Key("every", TEXT, "Its length of time: `30 minutes`, `day`, `week`, `month` or `year`."),
        Key("from", TEXT, 'When each starts, in local time: "06:00", "Sunday 00:00" or "1 October 23:00".'),
        Key("named_by", Choice(("start", "end")), "Whether the first or the last date names each."),
        Key("complete", scalars.TRUTH, "Every member exists wherever the next longer period does."),
        Key("values", ListOf(NAME), "The members, where they are a fixed list."),
        Key("count", WHOLE, "The members are 1 to this number."),
        Key("kind", Choice(("numbered", "event", "entry", "signal")), "For members that rows bring about."),
        Key("spells", SPELLS, "The members are runs of periods that the rules derive."),
    ),
)

DATED_VALUE = Record(
    "a dated value", (_FROM, _BY, Key("value", scalars.VALUE, "The value from that day.", required=True))
)

SYMBOL = Record(
    "a symbol",
    (
        Key("name", WORDING, "What the Code calls it."),
        Key("unit", WORDING, "Its unit of measure. Without one it is a pure number."),
        Key("type", NAME, "number, boolean, text, time, time of day, weekday, an index or a symbol."),
        Key("values", ListOf(NAME), "The names that it may hold."),
        Key(
            "value",
            Either(scalars.PARAMETER, ListNode, ListOf(DATED_VALUE)),
            "A parameter's value, such as 0.5, 5% or 1/3, or its dated values.",
        ),
        Key("default", scalars.VALUE_OR_BLANK, "The value used where the data gives none."),
        Key("at_least", scalars.NUMBER, "The least value allowed."),
        Key("at_most", scalars.NUMBER, "The greatest value allowed."),
        Key("shape", Choice(("linear", "step")), "How a signal goes from one row to the next."),
        _NOTE,
    ),
    mend="Write `{name: Market Price}`, or for a parameter `{value: 0.5}`.",
)

_TABLES = ListOf(OneValue("a table of comma-separated values", lambda node: node))
_VALUES = MapOf(TEXT, "X: 10")

EXAMPLE = Record(
    "an example",
    (
        Key("title", TEXT, "What the example shows."),
        Key("source", TEXT, "Where the expected values come from.", required=True),
        Key("version", TEXT, "The version to run, if not the one that this file belongs to."),
        Key("from", TEXT, "The start of the time to settle."),
        Key("to", TEXT, "The end of the time to settle, which is not included."),
        Key("given", _VALUES, "Values that hold everywhere."),
        Key("data", _TABLES, "Tables of inputs."),
        Key("expect", Either(_TABLES, MapNode, _VALUES), "The results, as values or as tables."),
        Key("places", WHOLE, "The decimal places to which results are compared."),
        Key("refused", TEXT, "Words that the refusal must contain."),
        Key("noted", TEXT, "Words that a note must contain."),
    ),
)
_EXAMPLES = Key("examples", ListOf(EXAMPLE), "Worked examples, which `semcode test` runs.")

PRACTICE = Record(
    "a practice",
    (
        Key("value", scalars.EXPRESSION, "The value that was used.", required=True),
        Key("note", TEXT, "The evidence for it.", required=True),
    ),
)

CLAUSE = Record(
    "a clause",
    (
        Key("title", WORDING, "Its heading."),
        Key("rule", scalars.RULE, "Its algebra."),
        Key("text", WORDING, "Its wording."),
        _NOTE,
        _BASIS,
        Key("notwithstanding", ListOf(CLAUSE_NUMBER), "The clauses that it overrides."),
        Key("for_purposes_of", ListOf(CLAUSE_NUMBER), "The only clauses within which it holds."),
        Key("practice", PRACTICE, "What was done in fact where the rule is silent."),
        Key("message", WORDING, "What a user is told where a `require` rule does not hold."),
        Key("on_failure", Choice(("refuse", "note")), "What happens where a `require` rule does not hold."),
        Key(
            "acknowledged", MapOf(TEXT, "unit-mistake: As enacted."), "Its known faults, each with a reason."
        ),
        _EXAMPLES,
    ),
    suggestions=_AS_RULE,
)

EDIT = Record(
    "an edit",
    (
        Key("amend", CLAUSE_NUMBER, "The clause to change."),
        Key("insert", CLAUSE_NUMBER, "The number of a new clause."),
        Key("repeal", CLAUSE_NUMBER, "The clause to remove."),
        Key("replace", FRAGMENT, "The part of the rule to take out."),
        Key("with", scalars.NEW_FRAGMENT, "What to put in its place."),
        Key("within", FRAGMENT, "A larger part of the rule, to which the search keeps."),
        Key("occurrence", ListOf(TEXT), "Which matches to replace: 2, [1, 3] or all."),
        Key("add", scalars.LINES, "Branches, table rows, parts of a trajectory or a `when` to add."),
        Key("above", scalars.LINES, "The branch or row that they go above, if they do not go last."),
        Key("remove", scalars.LINES, "Branches, table rows, parts of a trajectory or a `when` to take out."),
        Key("replace_text", TEXT, "The words of `text` to take out."),
        Key("with_text", WORDING, "The words to put in their place."),
        Key("after", CLAUSE_NUMBER, "The clause that a new one follows."),
        Key("before", CLAUSE_NUMBER, "The clause that a new one precedes."),
        *CLAUSE.keys,
    ),
    suggestions=_AS_RULE | {"all": "Write `occurrence: all`."},
)

_INDICES = MapOf(INDEX, "u: {name: Unit, column: unit}")
_NOT_HELD = Key("not_held", ListOf(CLAUSE_NUMBER), "Clauses and sections that are cited, but not held here.")
_SYMBOL_EXAMPLE = "X[u]: {name: Quantity, unit: MWh}"

CODE_FILE = Record(
    "code.yaml",
    (
        Key("format", WHOLE, f"The layout of these files, which is {FORMAT}.", required=True),
        Key("title", TEXT, "The Code's full name."),
        Key("timezone", scalars.ZONE, "The zone that its days follow, such as Europe/Paris.", required=True),
        Key("indices", _INDICES, "The subscripts that symbols may have."),
        _NOT_HELD,
    ),
)

TOPIC_FILE = Record(
    "a topic file",
    (
        Key("title", TEXT, "The topic's heading."),
        Key("symbols", MapOf(SYMBOL, _SYMBOL_EXAMPLE), "The symbols that it declares."),
        Key("clauses", MapOf(CLAUSE, "1.1: {rule: X = 1}", are_clauses=True), "Its clauses, by number."),
        _EXAMPLES,
    ),
    suggestions={"parameters": _AS_SYMBOL},
)

SYMBOL_CHANGE = Record(
    "a symbol",
    (*SYMBOL.keys, Key("add_values", ListOf(NAME), "More names that it may hold.")),
    mend=SYMBOL.mend,
)

_CLAIM = OneValue(
    "a claim such as `never lowers X`", read_claim, mend="Write it as a sentence, with no colon."
)

MODIFICATION_FILE = Record(
    "a Modification",
    (
        Key("title", TEXT, "What it does, in a line.", required=True),
        Key("status", Choice(STATUSES), "How far it has got. Without one it is a draft."),
        Key(
            "effective",
            Either(scalars.FIRST_DAY, MapNode, Record("an effective date", (_FROM, _BY))),
            "When it takes effect.",
        ),
        _BASIS,
        _NOTE,
        Key("justification", WORDING, "Why it is proposed."),
        Key("requires", ListOf(NAME), "The Modifications whose text it was drafted against."),
        Key("excludes", ListOf(NAME), "The Modifications to which it is an alternative."),
        _NOT_HELD,
        Key("indices", _INDICES, "The indices that it adds."),
        Key("symbols", MapOf(SYMBOL_CHANGE, _SYMBOL_EXAMPLE), "The symbols that it adds or changes."),
        Key("edits", ListOf(EDIT), "Its changes to clauses."),
        Key("claims", ListOf(_CLAIM), "What it is meant to do or leave alone, which `semcode check` proves."),
        _EXAMPLES,
    ),
    suggestions={
        "parameters": _AS_SYMBOL,
        "id": "Leave it out. A Modification's id is the name of its file.",
    },
)

COPIED = Record(
    "the record of a copy",
    (
        Key("version", TEXT, "The version whose text was copied.", required=True),
        Key("clauses", ListOf(CLAUSE_NUMBER), "The clauses that were copied, if not all of them."),
        Key("fingerprint", TEXT, "Shows whether that text has changed since.", required=True),
    ),
)

RECORD_KEYS = tuple(key for key in MODIFICATION_FILE.keys if key.name not in ("requires", "symbols", "edits"))
"""The keys that pass from a draft to its Modification as they stand."""

DRAFT_FILE = Record(
    "a draft",
    (
        *RECORD_KEYS,
        *(key for key in TOPIC_FILE.keys if key.name in ("symbols", "clauses")),
        Key("copied", COPIED, "What the draft started from. Leave it as it is.", required=True),
    ),
)


def read_file(path: Path, kind: Record, problems: Problems) -> Fields:
    """As much of a file as can be read; the rest is added to `problems`."""
    with suppress(Refusal):
        return load_or_compute(kind.noun, Contents.of([path]), partial(_read_strictly, path, kind))
    with problems.gathering():
        return kind.read(nodes.read_with_recovery(path, problems), path.name, problems)
    return Fields(Location(str(path)), is_valid=False)


def _read_strictly(path: Path, kind: Record) -> Fields:
    problems = Problems()
    fields = kind.read(nodes.read(path), path.name, problems)
    problems.refuse_if_any()
    return fields
