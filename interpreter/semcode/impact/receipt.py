"""The rules, options and input files that a result was made from, with their hashes."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from importlib import metadata
from typing import NamedTuple

from semcode.code.calendar import FOREVER
from semcode.code.model import TIME
from semcode.code.versions import Version
from semcode.data.cells.values import written_value
from semcode.data.formats.origins import Origin
from semcode.evaluate.scenario import Scenario
from semcode.messages import Location
from semcode.progress import stage

HEADINGS = ("Item", "Name", "Detail", "SHA-256")
_CHANGED = "changed since it was read"


class ReceiptLine(NamedTuple):
    kind: str
    name: str
    detail: str = ""
    sha256: str = ""


class VersionRecord(NamedTuple):
    version: str
    modifications: tuple[str, ...]
    settings: Mapping[str, str]
    sha256: str


class FileRecord(NamedTuple):
    name: str
    sha256: str
    described_by: tuple[str, ...] = ()


@dataclass(frozen=True)
class Receipt:
    semcode: str
    versions: tuple[VersionRecord, ...]
    options: Mapping[str, str]
    inputs: tuple[FileRecord, ...]
    descriptions: tuple[FileRecord, ...]

    def lines(self) -> list[ReceiptLine]:
        """The receipt as a table, under `HEADINGS`."""
        return [
            ReceiptLine("Program", "semcode", self.semcode),
            *(line for record in self.versions for line in _version_lines(record)),
            *(ReceiptLine("Option", name, value) for name, value in self.options.items()),
            *(
                ReceiptLine("Input", one.name, _prefixed_list("read by", one.described_by), one.sha256)
                for one in self.inputs
            ),
            *(ReceiptLine("Data description", one.name, "", one.sha256) for one in self.descriptions),
        ]

    def as_data(self) -> dict[str, object]:
        return {
            "semcode": self.semcode,
            "versions": [record._asdict() for record in self.versions],
            "options": self.options,
            "inputs": [one._asdict() for one in self.inputs],
            "descriptions": [{"name": one.name, "sha256": one.sha256} for one in self.descriptions],
        }


def receipt_of(scenarios: Sequence[Scenario], **options: object) -> Receipt:
    """Reads every input again, so ask for it only when a report is written."""
    origins = list(dict.fromkeys(origin for scenario in scenarios for origin in scenario.dataset.origins))
    given = {**options, **_data_options(scenarios[0])}
    return Receipt(
        metadata.version("semcode"),
        tuple(map(_version_record, scenarios)),
        {name.replace("_", "-"): text for name, value in given.items() if (text := _option_text(value))},
        _file_records(origins),
        _file_records([origin.described_by for origin in origins if origin.described_by]),
    )


def rules_hash(version: Version) -> str:
    """A hash of the parsed rules: layout, comments and the files' names play no part."""
    return hashlib.sha256(json.dumps(_content(version.eras), sort_keys=True).encode()).hexdigest()


def _content(value: object) -> object:
    if is_dataclass(value):
        return {part.name: _content(getattr(value, part.name)) for part in fields(value) if part.compare}
    if isinstance(value, Mapping):
        return {key: _content(member) for key, member in value.items()}
    if isinstance(value, tuple):
        return [_content(member) for member in value]
    return None if value is None else " ".join(str(value).split())


def _version_record(scenario: Scenario) -> VersionRecord:
    version, dataset = scenario.program.version, scenario.dataset
    settings = {
        symbol.key: written_value(dataset.settings[symbol.key], symbol.type, dataset.calendar)
        for symbol in dataset.set_symbols
    }
    return VersionRecord(
        version.name, tuple(one.name for one in version.modifications), settings, rules_hash(version)
    )


def _version_lines(record: VersionRecord) -> Iterator[ReceiptLine]:
    yield ReceiptLine("Version", record.version, _prefixed_list("with", record.modifications), record.sha256)
    yield from (ReceiptLine("Setting", name, value) for name, value in record.settings.items())


def _data_options(scenario: Scenario) -> dict[str, object]:
    dataset = scenario.dataset
    ends = {"from": dataset.window.start, "to": dataset.window.end}
    window = {
        name: written_value(at, TIME, dataset.calendar) for name, at in ends.items() if abs(at) < FOREVER
    }
    return {**window, "timezone": dataset.reading.timezone, "date_order": dataset.reading.date_order}


def _file_records(origins: Sequence[Origin]) -> tuple[FileRecord, ...]:
    """A workbook is one input, though each of its sheets may have its own description."""
    found = []
    files = {origin.name: origin for origin in origins}
    with stage("Hashing the inputs", len(files)) as advance:
        for name, origin in files.items():
            readers = (_display_name(o.described_by) for o in origins if o.name == name and o.described_by)
            found.append(FileRecord(_display_name(origin), origin.sha256() or _CHANGED, tuple(readers)))
            advance(1)
    return tuple(found)


def _display_name(origin: Origin) -> str:
    return str(Location(origin.name))


def _option_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        return ", ".join(map(str, value))
    return "" if value is None else str(value)


def _prefixed_list(word: str, names: Sequence[str]) -> str:
    return f"{word} {', '.join(names)}" if names else ""
