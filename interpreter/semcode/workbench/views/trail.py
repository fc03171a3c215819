"""Where an author has got to, on the way from a total down to an input."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from semcode.workbench.views.amounts import Amounts, Row
from semcode.workbench.views.explanations import Case


@dataclass(frozen=True)
class Stop:
    label: str
    chosen: Mapping[str, str]
    case: Case | None = None
    """Set once the choices name a single value."""


@dataclass(frozen=True)
class Trail:
    stops: tuple[Stop, ...] = ()

    @classmethod
    def from_keys(cls, keys: Mapping[str, str]) -> Trail:
        pairs = list(keys.items())
        return cls(tuple(Stop(member, dict(pairs[:n])) for n, (_, member) in enumerate(pairs, 1)))

    @property
    def labels(self) -> list[str]:
        return ["Total", *(stop.label for stop in self.stops)]

    @property
    def chosen(self) -> Mapping[str, str]:
        return self.stops[-1].chosen if self.stops else {}

    @property
    def case(self) -> Case | None:
        return self.stops[-1].case if self.stops else None

    def shortened(self, length: int) -> Trail:
        return Trail(self.stops[:length])

    def into(self, amounts: Amounts, row: Row) -> Trail:
        """It goes on from the table that was in view, which may be older than this trail."""
        chosen = {**amounts.chosen, **({amounts.level.column: row.member} if amounts.level else {})}
        return Trail((*self.stops[: len(amounts.chosen)], Stop(row.label, chosen, _case(amounts, chosen))))

    def reaching(self, amounts: Amounts) -> Trail | None:
        """The trail with its case, if its choices already name a single value."""
        case = _case(amounts, self.chosen)
        label = self.stops[-1].label if self.stops else amounts.symbol.name
        return Trail((*self.stops[:-1], Stop(label, self.chosen, case))) if case else None

    def opening(self, case: Case) -> Trail:
        label = "In full" if case.in_full else case.target.partition("[")[0]
        return Trail((*self.stops, Stop(label, self.chosen, case)))


def _case(amounts: Amounts, chosen: Mapping[str, str]) -> Case | None:
    """A day that is not one of the symbol's indices was only a way to find the period."""
    own = [index.column for index in amounts.levels if index.name in amounts.symbol.indices]
    if not all(column in chosen for column in own):
        return None
    return Case(amounts.symbol.key, {column: chosen[column] for column in own})
