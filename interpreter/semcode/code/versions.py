"""Versions of a Code: named Modifications, those in effect on a date, or those in force at each time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from semcode.code.amending.composition import Composer
from semcode.code.amending.dependencies import Register
from semcode.code.calendar import FOREVER, HOUR, Calendar
from semcode.code.loading.modifications import CLOSED_STATUSES, Modification
from semcode.code.model import Code, Effective, Symbol
from semcode.code.yaml import scalars
from semcode.messages import Message, Problems, did_you_mean, listed, refusal

IN_FORCE = "in-force"
_FORMS = "Write CODE, CODE+Modification, CODE@2024-01-31 or CODE@in-force."


@dataclass(frozen=True)
class Era:
    """The text in force from `start` until the next era's."""

    start: int
    code: Code


@dataclass(frozen=True)
class Version:
    name: str
    code: Code
    """The text; where there are several eras, that of the last."""
    modifications: tuple[Modification, ...]
    unapplied: tuple[Symbol, ...]
    """The symbols, and the wider enumerations, that only Modifications outside this version declare."""
    notes: tuple[Message, ...]
    eras: tuple[Era, ...]
    on: date | None = None


@dataclass(frozen=True)
class VersionSpec:
    """A version as a user names it."""

    code: str
    modifications: tuple[str, ...] = ()
    on: date | None = None
    in_force: bool = False

    @staticmethod
    def parse(text: str) -> VersionSpec:
        head, *names = (part.strip() for part in text.split("+"))
        code, at, when = (part.strip() for part in head.partition("@"))
        if not code or "" in names or any("@" in name for name in names):
            mend = "Put the date straight after the Code, as in CODE@2024-01-31+Modification."
            raise refusal("bad-version", f"'{text}' is not a version", mend=mend if "@" in text else _FORMS)
        if at and when != IN_FORCE and scalars.parse_date(when) is None:
            mend = did_you_mean(when, [IN_FORCE]) or _FORMS
            raise refusal("bad-version", f"in '{text}', '{when}' is not a date or {IN_FORCE}", mend=mend)
        return VersionSpec(code, tuple(dict.fromkeys(names)), scalars.parse_date(when), when == IN_FORCE)

    def __str__(self) -> str:
        when = IN_FORCE if self.in_force else self.on
        return "+".join([f"{self.code}@{when}" if when else self.code, *self.modifications])


def build_version(request: VersionSpec, composer: Composer) -> Version:
    register = composer.register
    _check_known(request.modifications, register)
    dated = _dated_modifications(request, composer)
    chosen = [*request.modifications, *(name for _, name in dated)]
    applied = register.closed(chosen)
    eras = tuple(_eras(request, dated, composer))
    notes = [
        *_requirement_notes(chosen, applied),
        *_undated_notes(request, applied, register),
        *_unreadable_notes(register),
    ]
    if request.on:
        notes += _no_value_notes(eras[0].code, request.on)
        eras = (Era(-FOREVER, _with_values_on(eras[0].code, request.on)),)
    code = eras[-1].code
    unapplied = _unapplied_symbols(code, applied, composer)
    return Version(str(request), code, applied, unapplied, tuple(notes), eras, request.on)


def modification_starts(version: Version, composer: Composer) -> dict[str, int]:
    """The time from which a version applies each of its Modifications."""
    request = VersionSpec.parse(version.name)
    dated = _dated_modifications(request, composer) if request.in_force else []
    always = request.modifications if request.in_force else [one.name for one in version.modifications]
    starts = sorted([*dated, *((-FOREVER, name) for name in always)], reverse=True)
    return {one.name: start for start, name in starts for one in composer.register.closed([name])}


def version_from_starts(starts: Mapping[str, int], on: date | None, composer: Composer) -> Version:
    """The version that applies each Modification from a given time, with its parameters as on a day."""
    request = VersionSpec(composer.base.name, in_force=True)
    eras = tuple(_eras(request, [(start, name) for name, start in starts.items()], composer))
    eras = tuple(Era(era.start, _with_values_on(era.code, on)) for era in eras) if on else eras
    applied, code = composer.register.closed(starts), eras[-1].code
    name = "+".join([code.name, *(one.name for one in applied)])
    return Version(name, code, applied, _unapplied_symbols(code, applied, composer), (), eras, on)


def _check_known(names: Sequence[str], register: Register) -> None:
    problems = Problems()
    for name in names:
        with problems.gathering():
            register.required_by(name)
    problems.refuse_if_any()


def _dated_modifications(request: VersionSpec, composer: Composer) -> list[tuple[int, str]]:
    """The Modifications that their dates bring into a version, each with the time that it takes effect."""
    if not (request.on or request.in_force):
        return []
    calendar = Calendar(composer.base)
    found = []
    for modification in composer.register.everything().values():
        effective = modification.effective
        if effective and (request.on is None or _in_effect(effective, request.on, composer.base)):
            _check_requirement_dates(modification, effective.day, composer.register)
            found.append((calendar.instant(effective), modification.name))
    return found


def _in_effect(effective: Effective, day: date, code: Code) -> bool:
    span = code.indices[effective.by].span if effective.by else None
    if span is None or span.unit in ("minutes", "day"):
        return effective.day <= day
    calendar = Calendar(code)
    return calendar.instant(effective) <= calendar.instant(Effective(day)) + 12 * HOUR


def _check_requirement_dates(modification: Modification, day: date, register: Register) -> None:
    for required in register.closed(modification.requires):
        if required.status in CLOSED_STATUSES:
            fault = f"is {required.status}"
        elif required.effective_from and required.effective_from > day:
            fault = f"takes effect only on {required.effective_from}"
        else:
            continue
        text = f"{modification.name} takes effect on {day}, but requires {required.name}, which {fault}"
        raise modification.fields.fault("effective", text, "Correct one of the two.", "untimely")


def _eras(request: VersionSpec, dated: Sequence[tuple[int, str]], composer: Composer) -> Iterator[Era]:
    if not request.in_force:
        yield Era(-FOREVER, composer.compose([*request.modifications, *(name for _, name in dated)]))
        return
    previous = None
    for start in sorted({-FOREVER, *(instant for instant, _ in dated)}):
        names = [*request.modifications, *(name for instant, name in dated if instant <= start)]
        if (applied := composer.register.closed(names)) != previous:
            yield Era(start, composer.compose(names))
        previous = applied


def _with_values_on(code: Code, day: date) -> Code:
    """The Code with each dated parameter at its value on one day."""
    symbols = dict(code.symbols)
    for key, symbol in code.symbols.items():
        if symbol.dated_values:
            values = [value for effective, value in symbol.dated_values if _in_effect(effective, day, code)]
            symbols[key] = replace(symbol, value=values[-1] if values else symbol.value, dated_values=())
    return replace(code, symbols=symbols)


def _no_value_notes(code: Code, day: date) -> Iterator[Message]:
    for symbol in code.symbols.values():
        if symbol.dated_values and symbol.value is None:
            first = symbol.dated_values[0][0]
            if not _in_effect(first, day, code):
                text = f"{symbol.key} has no value before {first.day}, so on {day} it is an input"
                yield Message("no-value-yet", text, severity="note")


def _unapplied_symbols(code: Code, applied: Sequence[Modification], composer: Composer) -> tuple[Symbol, ...]:
    names = {modification.name for modification in applied}
    found: dict[str, Symbol] = {}
    for name, modification in composer.register.sound.items():
        if name not in names and modification.symbols:
            # Its faults are for the versions that apply it to report.
            with Problems().gathering():
                symbols = composer.symbols_under(composer.register.closed([name]))
                for key, symbol in symbols.items():
                    known = found.get(key) or code.symbols.get(key)
                    if known is None or not set(symbol.type.values) <= set(known.type.values):
                        found[key] = _merge_values(known or symbol, symbol)
    return tuple(found.values())


def _merge_values(symbol: Symbol, other: Symbol) -> Symbol:
    values = tuple(dict.fromkeys([*symbol.type.values, *other.type.values]))
    return replace(symbol, type=replace(symbol.type, values=values)) if symbol.type.values else other


def _requirement_notes(chosen: Sequence[str], applied: Sequence[Modification]) -> Iterator[Message]:
    for modification in applied:
        if modification.name not in chosen:
            needing = listed(other.name for other in applied if modification.name in other.requires)
            text = f"{modification.name} is applied too, because it is required by {needing}"
            yield Message("requirement-added", text, severity="note")


def _undated_notes(
    request: VersionSpec, applied: Sequence[Modification], register: Register
) -> Iterator[Message]:
    undated = [
        name
        for name, modification in register.sound.items()
        if not modification.effective
        and modification.status not in CLOSED_STATUSES
        and modification not in applied
    ]
    if undated and (request.on or request.in_force):
        text = f"{request} leaves out {listed(undated)}, for want of an effective date"
        yield Message("undated", text, mend=f"To apply one, name it: {request}+{undated[0]}", severity="note")


def _unreadable_notes(register: Register) -> Iterator[Message]:
    for name, refused in register.broken.items():
        first = refused.messages[0]
        text = f"{name} cannot be read, but this version does not need it: {first.text}"
        yield Message("unreadable-modification", text, first.location, severity="note")
