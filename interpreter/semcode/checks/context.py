"""What a pass is given."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from semcode.analysis.program import Program
from semcode.code.model import Code
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.messages import Refusal


@dataclass(frozen=True)
class TextContext:
    """One text of a Code as it is written, which may have mistakes that leave it no meaning."""

    version: Version
    workspace: Workspace

    @property
    def code(self) -> Code:
        return self.version.code

    @property
    def earlier(self) -> list[Code]:
        """The Code itself, and each text that one of this version's Modifications was drafted against."""
        bases = ("+".join([self.code.name, *one.requires]) for one in self.version.modifications)
        return [self.workspace.version(name).code for name in dict.fromkeys([self.code.name, *bases])]

    @property
    def amended(self) -> Iterator[Code]:
        """The Code with each Modification that can be applied to it."""
        for name in self.workspace.register(self.code.name).sound:
            with suppress(Refusal):
                yield self.workspace.version(f"{self.code.name}+{name}").code


@dataclass(frozen=True)
class ProgramContext:
    """One text of a Code, analysed. A version whose rules change with time is checked era by era."""

    program: Program
    workspace: Workspace
    checked: tuple[Program, ...] = ()
    """The texts of this Code that the same run has been through. What they share need not be found again."""

    @property
    def code(self) -> Code:
        return self.program.code
