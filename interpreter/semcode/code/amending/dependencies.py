"""The register of a Code's Modifications: which require which, and which exclude each other."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations

from semcode.code.loading.clauses import natural_sort_key
from semcode.code.loading.modifications import Modification
from semcode.messages import Refusal, did_you_mean, listed, refusal


class Register:
    """A Code's Modifications. One that could not be read stops only what asks for it."""

    def __init__(self, code: str, entries: Mapping[str, Modification | Refusal]) -> None:
        self._code = code
        self._names = tuple(entries)
        self.sound = {name: entry for name, entry in entries.items() if isinstance(entry, Modification)}
        self.broken = {name: entry for name, entry in entries.items() if isinstance(entry, Refusal)}
        for modification in list(self.sound.values()):
            try:
                self._check_names(modification)
                self._check_cycle(modification, (modification.name,), set())
            except Refusal as refused:
                self.broken[modification.name] = Refusal(*modification.faults, *refused.messages)
        self.sound = {name: entry for name, entry in self.sound.items() if name not in self.broken}

    def __getitem__(self, name: str) -> Modification:
        if name in self.broken:
            raise Refusal(*self.broken[name].messages)
        if name not in self.sound:
            text = f"{self._code} has no Modification {name}"
            raise refusal("unknown-modification", text, mend=self._mend(name))
        return self.sound[name]

    def everything(self) -> Mapping[str, Modification]:
        if self.broken:
            raise Refusal(*(message for refused in self.broken.values() for message in refused.messages))
        return self.sound

    def required_by(self, name: str) -> frozenset[str]:
        """All that a Modification requires, directly or through others."""
        found: set[str] = set()
        waiting = list(self[name].requires)
        while waiting:
            if (required := waiting.pop()) not in found:
                found.add(required)
                waiting += self[required].requires
        return frozenset(found)

    def closed(self, names: Iterable[str]) -> tuple[Modification, ...]:
        """These and all they require, each after its requirements, in an order that naming cannot change."""
        every = {name for named in names for name in (named, *self.required_by(named))}
        order = sorted(every, key=lambda name: (len(self.required_by(name)), natural_sort_key(name)))
        return tuple(self[name] for name in order)

    def _mend(self, name: str) -> str:
        if not self._names:
            return f"Each is a file in rules/{self._code}/, and there are none."
        return did_you_mean(name, self._names) or f"Its Modifications are {listed(self._names)}."

    def _check_names(self, modification: Modification) -> None:
        for key, names in (("requires", modification.requires), ("excludes", modification.excludes)):
            for name in names:
                if name not in self._names:
                    text = f"{modification.name} {key} {name}, which is not a Modification of {self._code}"
                    raise modification.fields.fault(key, text, self._mend(name), "unknown-modification")

    def _check_cycle(self, start: Modification, trail: tuple[str, ...], visited: set[str]) -> None:
        for name in self.sound[trail[-1]].requires:
            if name == start.name:
                text = f"Modifications require each other in a circle: {' → '.join([*trail, name])}"
                raise start.fields.fault(
                    "requires", text, "Keep only what each was drafted against.", "cycle"
                )
            if name in self.sound and name not in visited:
                visited.add(name)
                self._check_cycle(start, (*trail, name), visited)


def check_exclusions(modifications: Sequence[Modification]) -> None:
    for one, other in permutations(modifications, 2):
        if other.name in one.excludes:
            text = f"{one.name} and {other.name} are alternatives, so one version cannot have both"
            raise one.fields.fault("excludes", text, "Put each in a version of its own.", "excluded")
