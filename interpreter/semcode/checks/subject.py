"""What a pass is given."""

from __future__ import annotations

from dataclasses import dataclass

from semcode.analysis.program import Program
from semcode.code.model import Code
from semcode.code.workspace import Workspace


@dataclass(frozen=True)
class Subject:
    """One text of a Code. A version whose rules change with time is checked era by era."""

    program: Program
    workspace: Workspace
    checked: tuple[Program, ...] = ()
    """The texts of this Code that the same run has been through. What they share need not be found again."""

    @property
    def code(self) -> Code:
        return self.program.code
