"""A Code, from the files of its folder."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from semcode import overlay
from semcode.code.loading.clauses import legal_rank, natural_sort_key, read_clause
from semcode.code.loading.examples import Example, read_examples
from semcode.code.loading.indices import merge_indices, read_indices
from semcode.code.loading.keys import CODE_FILE, FORMAT, TOPIC_FILE, read_file
from semcode.code.loading.symbols import Declaration, read_declarations, resolve_symbols
from semcode.code.model import Clause, Code
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Problems, refusal

CODE_FILE_NAME = "code.yaml"


@dataclass(frozen=True)
class LoadedCode:
    """A Code, with its symbols' declarations and its worked examples."""

    code: Code
    declarations: Mapping[str, Declaration]
    examples: tuple[Example, ...]


def yaml_files(folder: Path) -> list[Path]:
    """The files directly in a folder, without those that editors leave behind."""
    named = (path for path in overlay.entries(folder) if not path.name.startswith((".", "~", "#")))
    paths = [path for path in named if path.suffix.casefold() in (".yaml", ".yml")]
    return sorted((path for path in paths if not path.is_dir()), key=lambda path: natural_sort_key(path.name))


def load_code(folder: Path, lenient: bool = False) -> LoadedCode:
    _check_format(folder / CODE_FILE_NAME)
    problems = Problems()
    head = read_file(folder / CODE_FILE_NAME, CODE_FILE, problems)
    own = read_indices(head.get("indices", ()), problems)
    # Faults in the indices would be blamed again on everything that names one.
    indices = merge_indices(own, Problems() if problems.messages and not lenient else problems)
    follow_ons = Problems() if problems.messages and not lenient else problems
    paths = [path for path in yaml_files(folder) if path.name != CODE_FILE_NAME]
    topics = [read_file(path, TOPIC_FILE, problems) for path in paths]
    declarations = read_declarations(_entries(topics, "symbols"), problems)
    symbols = resolve_symbols(declarations, indices, follow_ons)
    clauses = _clauses(_entries(topics, "clauses"), problems)
    examples = _examples(topics, folder.name, problems)
    if not lenient:
        problems.refuse_if_any()
    title, not_held = head.get("title", folder.name), head.get("not_held", ())
    zone, faults = head.get("timezone", "UTC"), tuple(problems.messages)
    code = Code(folder.name, title, zone, indices, symbols, clauses, not_held, folder, faults)
    return LoadedCode(code, declarations, examples)


def _check_format(path: Path) -> None:
    """This comes first, because a later format may have keys that would each be called a mistake."""
    head = read_file(path, CODE_FILE, Problems())
    if head.get("format", FORMAT) != FORMAT:
        text = f"these files are in format {head['format']}, and this release of semcode reads {FORMAT}"
        raise head.fault("format", text, "Upgrade semcode if a later release made them.", "unknown-format")


def _entries(topics: Iterable[Fields], key: str) -> list[tuple[Scalar, Fields]]:
    return [entry for topic in topics for entry in topic.get(key, ())]


def _clauses(entries: Iterable[tuple[Scalar, Fields]], problems: Problems) -> dict[str, Clause]:
    found: dict[str, Clause] = {}
    for key, fields in entries:
        number = key.text.strip()
        with problems.gathering(number):
            if number in found:
                text = f"this number is already used, at {found[number].location}"
                raise refusal("repeated-clause", text, key.location, "Give each clause its own number.")
            read = partial(read_clause, number, fields, key.location)
            found[number] = memoised("clause", (Identity(key), Identity(fields)), read, MANY)
    ranks = {number: legal_rank(number, "", position) for position, number in enumerate(found)}
    return {number: found[number] for number in sorted(found, key=ranks.__getitem__)}


def _examples(topics: Iterable[Fields], version: str, problems: Problems) -> tuple[Example, ...]:
    found: list[Example] = []
    for topic in topics:
        for number, fields in topic.get("clauses", ()):
            found += read_examples(fields, version, problems, clause=number.text.strip())
        found += read_examples(topic, version, problems)
    return tuple(found)
