"""The sentences that a document makes from a clause, and from a Modification's record."""

from __future__ import annotations

import re

from semcode.code.legal_english.template import Template
from semcode.language.tree import Kind

# What a document says of itself.
VERSION = Template("Version {version}")
VERSION_INCLUDING = Template("Version {version}, which includes {others}")
CHANGES = Template("Changes from {base} to {version}")
PAPER = Template("This paper sets {version} against {base}.")
RECORD = Template("The changes are those of {name}, “{title}”, whose status is {status}.")
EFFECTIVE_FROM = Template("They take effect from {day}.")
EFFECTIVE_BY = Template("They apply by {index}.")
EXCLUDES = Template("They are an alternative to {names}.")
NOT_HELD = Template("They cite {names}, which this library does not hold.")
REPEALS = Template("They repeal {names}.")
DEFINITIONS = "Other terms and subscripts"
"""The heading of changed definitions that no clause shows."""

# How a rule is introduced.
CALCULATED = Template("{subject} {target} shall be calculated as follows:")
DETERMINED = Template("{subject} {target} shall be determined as follows:")
LIMITS = {
    ("notwithstanding", "for_purposes_of"): Template(
        "Notwithstanding {notwithstanding}, and for the purposes of {for_purposes_of} only, {rest}"
    ),
    ("notwithstanding",): Template("Notwithstanding {notwithstanding}, {rest}"),
    ("for_purposes_of",): Template("For the purposes of {for_purposes_of} only, {rest}"),
}
"""By the keys that an exception has."""
WHERE = Template("where:")
ONLY_WHEN = Template("This applies only when {condition}.")

# Requirements.
FOR_EACH = Template("For {binders}:")
ALWAYS = Template("In every case:")
ALWAYS_FOR_EACH = Template("In every case, that is for {binders}:")
REQUIRED, WHEREVER = "it is required that", "wherever"
FAILURE = Template("If this requirement is not met, the calculation {outcome}.")
FAILURE_MESSAGE = Template("If this requirement is not met, the calculation {outcome}: {message}")
OUTCOMES = {"refuse": "shall not proceed", "note": "goes on, with a note"}

# Tables.
TABLE = Template("The value of {target} is that in the first row that applies:")
ANY, TRUTHS = "Any", {"true": "Yes", "false": "No"}
NAMED_VALUE = Template("the value {name}")
"""For a value that has one of those words as its name."""

# Trajectories.
TRAJECTORY = Template(
    "{target} stands at {initial} until the first {event}. From each {again} it moves towards {goal} "
    "in this way, the first rate listed applying where two overlap:"
)
_STEP = "where {condition}, it moves at once to {level}"
MOVES = {
    (Kind.STEP, "up"): Template(f"{_STEP}, unless it is already higher"),
    (Kind.STEP, "down"): Template(f"{_STEP}, unless it is already lower"),
    (Kind.STEP, ""): Template(_STEP),
    (Kind.LEG, "rise"): Template("it rises at {rate} per minute from {start} to {end}"),
    (Kind.LEG, "fall"): Template("it falls at {rate} per minute from {start} to {end}"),
    (Kind.PAUSE, "rising"): Template("while rising, it waits for {minutes} minutes on reaching {level}"),
    (Kind.PAUSE, "falling"): Template("while falling, it waits for {minutes} minutes on reaching {level}"),
}
MOVE_PARTS = {
    Kind.STEP: ("level", "condition"),
    Kind.LEG: ("rate", "start", "end"),
    Kind.PAUSE: ("minutes", "level"),
}
"""The blank that each child of the node fills."""
REPEATED = Template("{move}, for {binders}")
FILTERED = Template("{binders} for which {condition}")

# What follows the list of terms.
REASON = Template("Where no value is defined, the reason is: {reason}")
PRACTICE = Template("Where this paragraph gives no value, the practice is to use {value}. {note}")
NAME_LABEL, BASIS_LABEL, NOTE_LABEL, FAULT_LABEL = "Short name", "Basis", "Note", "Known fault"
BASIS = Template("{basis} ({meaning}).")
BASES = {
    "reported": "taken from a source",
    "reconstructed": "rebuilt from evidence",
    "supporting": "there to serve other paragraphs",
}
FAULT = Template("{code}: {reason}")

_BREAK = re.compile(r"(?<=[.:;]) *\n|\n(?=\s*[(\n])")
"""A line break that an author means, as opposed to one in the middle of a sentence."""


def collapse_spaces(text: str) -> str:
    return " ".join(text.split())


def split_paragraphs(wording: str) -> list[str]:
    return [collapse_spaces(text) for text in _BREAK.split(wording) if text.strip()]


def join_paragraphs(paragraphs: list[str]) -> str:
    wording = "\n".join(paragraphs)
    return wording if split_paragraphs(wording) == paragraphs else "\n\n".join(paragraphs)


def as_sentence(text: str) -> str:
    """An author's words at the end of a sentence, in quotation marks if they need a full stop added."""
    words = collapse_spaces(text)
    return words if words.endswith((".", "?", "!")) and from_sentence(words) == words else f"“{words}”."


def from_sentence(sentence: str) -> str:
    quoted = re.fullmatch(r"“(.*)”\.", sentence.strip())
    return collapse_spaces(quoted[1] if quoted else sentence)
