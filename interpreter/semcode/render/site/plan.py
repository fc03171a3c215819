"""What the site holds: its versions, the changes that each Modification makes, and the examples."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from semcode.code.loading.clauses import legal_rank
from semcode.code.loading.examples import Example
from semcode.code.loading.modifications import Modification
from semcode.code.model import Clause
from semcode.code.versions import Version, VersionSpec
from semcode.code.workspace import Workspace
from semcode.impact.rule_changes.history import history, in_order_of_date
from semcode.messages import Message, Problems
from semcode.render.legal.model import document
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.site.edition import Edition
from semcode.render.site.file_names import file_names


@dataclass(frozen=True)
class Amendment:
    """A Modification, set against the text that it was drafted against."""

    modification: Modification
    base: Version
    edition: Edition
    page: str

    @property
    def path(self) -> str:
        return self.edition.folder + self.page


@dataclass(frozen=True)
class Revision:
    """What one Modification does to one clause."""

    amendment: Amendment
    against: str
    blocks: tuple[document.Block, ...]


@dataclass(frozen=True)
class Plan:
    workspace: Workspace
    editions: tuple[Edition, ...]
    """The Code before any Modification comes first."""
    amendments: tuple[Amendment, ...]
    examples: tuple[tuple[Example, Version], ...]
    warnings: tuple[Message, ...]

    def redline(self, amendment: Amendment) -> document.Document:
        """Where the base has an edition too, clauses with the same text in both are not built again."""
        new = amendment.edition
        old = next((one for one in self.editions if one.code is amendment.base.code), None)
        changed = [n for n in new.clause_pages if old and old.texts.get(n) != new.texts.get(n)]
        return build_redline(self.workspace, amendment.base, new.version, changed)

    def revisions(self, number: str) -> Iterator[Revision]:
        amendments = {one.modification.name: one for one in self.amendments}
        for step in history(self.workspace, self.editions[0].code.name, number, prove=False).steps:
            if amendment := amendments.get(step.modification.name):
                before = self.workspace.version(step.against)
                after = self.workspace.version(f"{step.against}+{step.modification.name}")
                blocks = build_redline(self.workspace, before, after, [number]).blocks if step.change else ()
                clauses = [block for block in blocks if isinstance(block, document.Clause) and block.name]
                yield Revision(amendment, step.against, tuple(b for one in clauses for b in one.blocks))

    def examples_of(self, clause: Clause, edition: Edition) -> list[Example]:
        """The examples written for this same rule, in a version that this one builds on."""
        return [
            example
            for example, version in self.examples
            if _is_example_of(example, clause)
            and _applied(version) <= _applied(edition.version)
            and (worked := version.code.clauses.get(clause.number))
            and worked.rule == clause.rule
        ]


def plan_site(workspace: Workspace, asked: Version) -> Plan:
    name = VersionSpec.parse(asked.name).code
    register, problems = workspace.register(name), Problems()
    steps = []
    for modification in in_order_of_date(register):
        with problems.gathering():
            base = workspace.version("+".join([name, *modification.requires]))
            steps.append((modification, base, workspace.version(f"{base.name}+{modification.name}")))
    editions = _editions([workspace.version(name), *(after for _, _, after in steps)], asked)
    pages = file_names("modification", register.sound)
    amendments = tuple(
        Amendment(modification, base, edition, f"{pages[modification.name]}.html")
        for (modification, base, _), edition in zip(steps, editions[1:], strict=False)
    )
    examples = [*workspace.source(name).examples, *(e for one, _, _ in steps for e in one.examples)]
    left_out = (
        replace(message, text=f"a Modification is left out of the site: {message.text}", severity="warning")
        for message in problems.messages
    )
    worked = tuple(_with_versions(examples, workspace))
    return Plan(workspace, editions, amendments, worked, tuple(left_out))


def _editions(standard: Sequence[Version], asked: Version) -> tuple[Edition, ...]:
    plain = "@" not in asked.name
    same = next((one for one in standard if plain and _applied(one) == _applied(asked)), None)
    versions, front = (standard, same) if same else ([*standard, asked], asked)
    numbers = list(dict.fromkeys(number for version in versions for number in version.code.clauses))
    ranks = {number: legal_rank(number, "", place) for place, number in enumerate(numbers)}
    stems = file_names("clause", sorted(numbers, key=ranks.__getitem__))
    pages = {number: f"{stem}.html" for number, stem in stems.items()}
    folders = file_names("version", (version.name for version in versions))
    return tuple(Edition(one, "" if one is front else f"{folders[one.name]}/", pages) for one in versions)


def _applied(version: Version) -> set[str]:
    return {modification.name for modification in version.modifications}


def _with_versions(examples: Sequence[Example], workspace: Workspace) -> Iterator[tuple[Example, Version]]:
    for example in examples:
        # An example that names a faulty version is for `semcode test` to report.
        with Problems().gathering():
            yield example, workspace.version(example.version)


def _is_example_of(example: Example, clause: Clause) -> bool:
    if example.clause:
        return example.clause == clause.number
    expected = [*example.expect, *(name for grid in example.expect_tables for name in grid.header)]
    names = (clause.defines, clause.defines.partition("[")[0]) if clause.defines else ()
    return any(name.replace(" ", "") in names for name in expected)
