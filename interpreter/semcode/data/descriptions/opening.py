"""From sources to tables, each read by the description that fits it, if one does."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from semcode.code.model import Symbol
from semcode.data.descriptions.apply import apply_description, plan_description
from semcode.data.descriptions.derived_table import LoadContext
from semcode.data.descriptions.lookup import DescriptionFinder
from semcode.data.formats.origins import of_file
from semcode.data.formats.sources import Source, is_description, open_sources
from semcode.data.tables.header_layout import HeaderReader
from semcode.data.tables.table import Table
from semcode.messages import Problems


def open_tables(sources: Sequence[Source], unapplied: Sequence[Symbol], context: LoadContext) -> list[Table]:
    code, problems = context.reading.code, Problems()
    headers = HeaderReader(code, context.reading.calendar, unapplied, context.notes)
    finder = DescriptionFinder(code, sources, headers.is_known, problems)
    tables = []
    data = [source for source in sources if not is_description(source)]
    for source in open_sources(data, problems, context.notes, finder.open_as_encoded):
        with problems.gathering():
            raw, description = finder.find(source)
            if source.origin:
                described_by = of_file(Path(description.location.file)) if description else None
                context.origins.append(replace(source.origin, described_by=described_by))
            if description:
                steps = plan_description(description, code, unapplied)
                tables.append(apply_description(raw, description, steps, headers, context))
            elif layout := headers.read(raw):
                tables.append(context.table(raw, layout))
    problems.refuse_if_any()
    context.notes.extend(finder.check_unused())
    return [table for table in tables if table]
