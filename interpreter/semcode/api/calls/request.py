"""The options that every calculation takes. The command line loads this, so it imports nothing slow."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from semcode.api.calls.kept_data import KeptData
    from semcode.data.cells.date_notation import DateOrder

Folder = str | os.PathLike[str]
Moment = str | date
"""A time as text, a date or a datetime."""


@dataclass(frozen=True, eq=False)
class RunRequest:
    """What to calculate on, whatever the versions and targets. `semcode.run` describes each field.

    The values are as the caller gave them: `preparation.prepare` checks them against the rules.
    """

    data: Any = ()
    settings: Mapping[str, object] = field(default_factory=dict)
    start: Moment | None = None
    end: Moment | None = None
    timezone: str = "UTC"
    date_order: DateOrder | None = None
    allow_missing: bool = False
    root: Folder | None = None
    kept: KeptData | None = None
    """What a session has from its earlier requests."""
    purpose: object = None
    """In a session, whatever else decides which columns are read, such as those to total by."""

    def __post_init__(self) -> None:
        # Copies, so that a later change to the caller's own list or dictionary has no effect here.
        object.__setattr__(self, "settings", MappingProxyType(dict(self.settings)))
        if isinstance(self.data, list):
            object.__setattr__(self, "data", tuple(self.data))

    @property
    def has_data_options(self) -> bool:
        """Whether anything is set that has no use without data."""
        is_set = any(option is not None for option in (self.start, self.end, self.date_order))
        return is_set or bool(self.settings) or self.timezone != "UTC" or self.allow_missing
