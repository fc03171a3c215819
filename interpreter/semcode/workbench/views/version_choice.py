"""A version as a Code, a date and a tick for each Modification."""

from __future__ import annotations

from dataclasses import dataclass, replace

from semcode.code.amending.dependencies import Register
from semcode.code.loading.modifications import Modification
from semcode.code.model import Code
from semcode.code.versions import Version, VersionSpec
from semcode.code.yaml.scalars import parse_date
from semcode.impact.rule_changes.history import in_order_of_date
from semcode.messages import listed, refusal
from semcode.workbench.drafts.draft import Draft


@dataclass(frozen=True)
class Tick:
    name: str
    title: str
    is_applied: bool = False
    fixed_because: str = ""
    """Why it cannot be ticked or unticked, if it cannot."""


def ticks(version: Version, register: Register) -> list[Tick]:
    applied = {one.name for one in version.modifications}
    sound = [
        Tick(one.name, _caption(one), one.name in applied, _fixed_because(one, version))
        for one in in_order_of_date(register)
    ]
    broken = [
        Tick(name, refused.messages[0].text, fixed_because="cannot be read")
        for name, refused in register.broken.items()
    ]
    return [*sound, *broken]


def with_modification(version: str, name: str, is_applied: bool) -> str:
    spec = VersionSpec.parse(version)
    others = tuple(one for one in spec.modifications if one != name)
    return str(replace(spec, modifications=(*others, name) if is_applied else others))


def with_date(version: str, day: str) -> str:
    """An empty `day` takes the date away."""
    on = parse_date(day)
    if day and on is None:
        raise refusal("bad-version", f"'{day}' is not a date", mend="Pick one from the calendar.")
    return str(replace(VersionSpec.parse(version), on=on, in_force=False))


def why_draft_cannot_move(draft: Draft, old: Code | None, new: Version) -> str | None:
    """A draft holds whole clauses, so on a base where one reads differently it would undo the difference."""
    if draft.code != new.code.name:
        return f"These changes cannot move to {new.name}, which is another Code."
    if draft.name in (one.name for one in new.modifications):
        return f"{new.name} has {draft.name} in it already."
    numbers = [edit.clause for edit in draft.clauses]
    if differing := [one for one in numbers if old and old.clauses.get(one) != new.code.clauses.get(one)]:
        return f"These changes cannot move, because {new.name} has a different text of {listed(differing)}."
    return None


def _caption(modification: Modification) -> str:
    since = f", with effect from {modification.effective_from}" if modification.effective_from else ""
    return f"{modification.title} ({modification.status}{since})"


def _fixed_because(modification: Modification, version: Version) -> str:
    name, applied = modification.name, version.modifications
    if needing := [one.name for one in applied if name in one.requires]:
        return f"required by {listed(needing)}"
    if rivals := [one.name for one in applied if name in one.excludes or one.name in modification.excludes]:
        return f"an alternative to {listed(rivals)}"
    if modification in applied and name not in VersionSpec.parse(version.name).modifications:
        return "in effect on that date"
    return ""
