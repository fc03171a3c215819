"""What a rendered document says of itself: its base, and the Modification that it shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.code.legal_english import sentences
from semcode.code.legal_english.declarations import Entry
from semcode.code.legal_english.template import Template
from semcode.importing.rendered.layout import NOTICE
from semcode.importing.rendered.terms import calendar_named
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.word.paragraphs import Block
from semcode.messages import Message


@dataclass(frozen=True)
class Record:
    blocks: Sequence[Block]

    @property
    def is_redline(self) -> bool:
        return self._blank((sentences.CHANGES, sentences.PAPER), "base") is not None

    @property
    def base(self) -> str | None:
        """The name of the version that it was drafted against."""
        redline = self._blank((sentences.CHANGES, sentences.PAPER), "base")
        return redline or self._blank((sentences.VERSION_INCLUDING, sentences.VERSION), "version")

    @property
    def repeals(self) -> list[str]:
        return self._names(sentences.REPEALS)

    def entries(self, title: str, base: Base) -> Entry:
        """`title` serves where the document gives none."""
        said, known = self._said(sentences.RECORD), base.workspace.register(base.code.name).sound
        by = self._said(sentences.EFFECTIVE_BY).get("index")
        effective = {
            "from": not self._original_is_dated(base) and self._said(sentences.EFFECTIVE_FROM).get("day"),
            "by": by and calendar_named(by, base.code),
        }
        applied = {one.name for one in base.version.modifications}
        return {
            "title": said.get("title", title),
            "status": said.get("status", "draft"),
            "effective": {key: value for key, value in effective.items() if value},
            "excludes": [name for name in self._names(sentences.EXCLUDES) if name in known.keys() - applied],
            "not_held": self._names(sentences.NOT_HELD),
        }

    def notes(self, base: Base) -> Iterator[Message]:
        if self._blank((sentences.PAPER,), "base"):
            text = "of a paper, only the notice and the legal drafting are read"
            mend = "Give a title, date or justification in the Modification's file."
            yield Message("read-by", text, mend=mend, severity="note")
        if self._original_is_dated(base) and (day := self._said(sentences.EFFECTIVE_FROM).get("day")):
            name = self._said(sentences.RECORD)["name"]
            text = f"the effective date is left out, since {name} has one and both cannot be in force"
            mend = f"If this is to take its place, add `from: {day}` under `effective`."
            yield Message("undated", text, mend=mend, severity="note")

    def _original_is_dated(self, base: Base) -> bool:
        original = base.workspace.register(base.code.name).sound.get(
            self._said(sentences.RECORD).get("name", "")
        )
        return bool(original and original.effective)

    def _said(self, template: Template) -> dict[str, str]:
        found = template.search(" ".join(block.words for block in self.blocks if block.style == NOTICE))
        return found.groupdict() if found else {}

    def _names(self, template: Template) -> list[str]:
        return [name for name in self._said(template).get("names", "").split(", ") if name]

    def _blank(self, templates: Sequence[Template], name: str) -> str | None:
        lines = [one.words for one in self.blocks if one.style in ("subtitle", "body text")]
        return next((found[name] for line in lines for one in templates if (found := one.match(line))), None)
