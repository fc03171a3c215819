"""A folder of Codes and their Modifications."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from semcode import overlay
from semcode.cache import Contents
from semcode.code.amending.composition import Composer
from semcode.code.amending.dependencies import Register
from semcode.code.loading.clauses import natural_sort_key
from semcode.code.loading.code_files import CODE_FILE_NAME, LoadedCode, load_code, yaml_files
from semcode.code.loading.examples import Example
from semcode.code.loading.modifications import Modification, load_modification
from semcode.code.model import Code
from semcode.code.versions import Version, VersionSpec, build_version
from semcode.memo import Identity, memoised
from semcode.messages import Location, Refusal, did_you_mean, listed, refusal
from semcode.paths import expand_home

CODES, MODIFICATIONS = "clause_library", "rules"


@dataclass(frozen=True)
class Workspace:
    """Each file is read once, when first needed. Make a new Workspace to see later changes."""

    root: Path
    lenient: bool = False
    """Whether a fault leaves out only the part that has it, and is listed in the Code's `faults`."""
    _sources: dict[str, LoadedCode] = field(default_factory=dict, init=False, compare=False, repr=False)
    _composers: dict[str, Composer] = field(default_factory=dict, init=False, compare=False, repr=False)
    _versions: dict[VersionSpec, Version] = field(default_factory=dict, init=False, compare=False, repr=False)
    _contents: dict[str, Contents] = field(default_factory=dict, init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not (self.root / CODES).is_dir():
            text = f"{self.root} is not a workspace: it has no {CODES} folder"
            raise refusal("no-workspace", text, mend=f"Give the folder that holds {CODES}.")

    @staticmethod
    def find(root: Path | None = None) -> Workspace:
        """The workspace at `root`; or else the nearest at or above this folder; or else the built-in one."""
        if root is not None:
            return Workspace(expand_home(root).resolve())
        here = Path.cwd()
        nearest = next((place for place in (here, *here.parents) if (place / CODES).is_dir()), None)
        return Workspace(nearest) if nearest else Workspace.built_in()

    @staticmethod
    def built_in() -> Workspace:
        """The library in the wheel or, in an editable install, at the top of the checkout."""
        package = Path(__file__).resolve().parents[1]
        return Workspace(package / "library" if (package / "library").is_dir() else package.parent.parent)

    @cached_property
    def codes(self) -> tuple[str, ...]:
        folders = overlay.entries(self.root / CODES)
        names = (folder.name for folder in folders if folder / CODE_FILE_NAME in overlay.entries(folder))
        return tuple(sorted(names, key=natural_sort_key))

    def code(self, name: str) -> Code:
        return self.source(name).code

    def modifications(self, name: str) -> Mapping[str, Modification]:
        return self.composer(name).register.everything()

    def register(self, name: str) -> Register:
        """A Code's Modifications, with those that cannot be read."""
        return self.composer(name).register

    def examples(self, name: str) -> tuple[Example, ...]:
        """The examples of a Code, then those of its Modifications."""
        modifications = self.modifications(name).values()
        return (*self.source(name).examples, *(example for one in modifications for example in one.examples))

    def version(self, text: str) -> Version:
        request = VersionSpec.parse(text)
        if request not in self._versions:
            self._versions[request] = build_version(request, self.composer(request.code))
        return self._versions[request]

    def contents(self, name: str) -> Contents:
        """A Code's files and its Modifications', as they were before any was read."""
        if name not in self._contents:
            folders = (self.root / part / name for part in (CODES, MODIFICATIONS) if name in self.codes)
            self._contents[name] = Contents.of(path for folder in folders for path in yaml_files(folder))
        return self._contents[name]

    def composer_with(self, name: str, modification: Modification) -> Composer:
        """Composes a Code as if the workspace held one more Modification, or another of that id."""
        register = self.register(name)
        entries: dict[str, Modification | Refusal] = {**register.sound, **register.broken}
        entries[modification.name] = modification
        return Composer(self.source(name), Register(name, entries))

    def source(self, name: str) -> LoadedCode:
        if name not in self.codes:
            known = f"Its Codes are {listed(self.codes)}." if self.codes else None
            usual = f"A Code is a folder of {CODES} that has a {CODE_FILE_NAME}."
            mend = did_you_mean(name, self.codes) or known or usual
            raise refusal("unknown-code", f"the workspace {self.root} has no Code {name}", mend=mend)
        if name not in self._sources:
            self.contents(name)
            folder = self.root / CODES / name
            key = Contents.of(yaml_files(folder)).key, self.lenient
            self._sources[name] = memoised("code", key, partial(load_code, folder, self.lenient), most=8)
        return self._sources[name]

    def composer(self, name: str) -> Composer:
        if name not in self._composers:
            source = self.source(name)
            register = _load_register(self.root / MODIFICATIONS / name, source.code, self.lenient)
            self._composers[name] = Composer(source, register, self.lenient)
        return self._composers[name]


def _load_register(folder: Path, code: Code, lenient: bool) -> Register:
    entries: dict[str, Modification | Refusal] = {}
    for path in yaml_files(folder):
        try:
            if path.stem in entries:
                raise refusal(
                    "repeated-modification", f"two files have the id {path.stem}", Location(str(path))
                )
            key = Contents.of([path]).key, Identity(code), lenient
            load = partial(load_modification, path, code, lenient)
            entries[path.stem] = memoised("modification", key, load, most=200)
        except Refusal as refused:
            entries[path.stem] = refused
    return Register(code.name, entries)
