"""What is timed, and the figures that it should reach."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from benchmarks.datasets import Datasets

SEMCODE = (str(Path(sys.executable).with_name("semcode")),)
OPENFISCA = "OpenFisca"
_PEERS = Path(__file__).with_name("peers")
_GIGABYTES_2 = 2000


@dataclass(frozen=True)
class Case:
    """A command, with its targets. Memory is in millions of bytes."""

    name: str
    program: tuple[str, ...]
    arguments: tuple[str, ...]
    seconds: float | None = None
    megabytes: float | None = None
    ratios: tuple[tuple[Case, float | None], ...] = ()
    """Other cases, each with the most that this one may take as a multiple of its time."""
    totals_of: Case | None = None
    """The case whose totals are known to be exact."""
    capped: bool = False
    """Whether the system refuses it more than its `megabytes`."""
    cold: bool = False
    """Whether it starts with an empty cache of rules."""


def _a(data: Datasets) -> list[Case]:
    by_hand, ours = _imbalances("A", data.wide())
    model = (sys.executable, str(_PEERS / "in_openfisca.py"))
    openfisca = Case(f"A, {OPENFISCA}", model, (str(data.wide("floats")),), totals_of=by_hand)
    return [
        by_hand,
        openfisca,
        replace(ours, megabytes=500, ratios=((by_hand, 2), (openfisca, 1 / 2.5))),
        *_imbalances("A from floats", data.wide("floats")),
    ]


def _b(data: Datasets) -> list[Case]:
    folder = data.tiled("part_a", 600)
    return _weekly_totals("B", folder, "part-a", every="Mod_01_11+Mod_37_07+Mod_65_08_V2", one="Mod_01_11")


def _c(data: Datasets) -> list[Case]:
    return _weekly_totals(
        "C", data.tiled("part_b", 600), "part-b", every="Mod_11_19+Mod_02_22", one="Mod_11_19"
    )


def _d(data: Datasets) -> list[Case]:
    first = date(2011, 1, 9)
    span = ("--from", str(first), "--to", str(first + timedelta(weeks=data.weeks)))
    call = ("run", "part-a", "--data", str(data.tiled("instructions", 100)), "--target", "DQ", *span)
    out = ("--out", str(data.home / "dispatch_quantities.parquet"))
    return [Case("D, Dispatch Quantities", SEMCODE, (*call, *out), 30, _GIGABYTES_2)]


def _e(data: Datasets) -> list[Case]:
    by_hand, ours = _imbalances("E at A's size", data.wide())
    tenfold_by_hand, tenfold = _imbalances("E tenfold", data.wide(times=10))
    return [
        *_imbalances("E from CSV", data.wide("csv")),
        by_hand,
        ours,
        tenfold_by_hand,
        replace(tenfold, megabytes=_GIGABYTES_2, capped=True, ratios=((ours, 12), *tenfold.ratios)),
    ]


def _f(data: Datasets) -> list[Case]:
    calls = {
        "diff": ("diff", "part-a", "part-a+Mod_01_11"),
        "run UNIMP": ("run", "part-a", "--data", str(data.one_day()), "--target", "UNIMP"),
        "run TOTAL": ("run", "part-a", "--data", str(data.one_day()), "--target", "TOTAL"),
    }
    return [
        Case("F, --help", SEMCODE, ("--help",), seconds=0.2),
        *(
            Case(f"F, {name}, {cache} cache", SEMCODE, call, seconds=1.5, cold=cache == "cold")
            for name, call in calls.items()
            for cache in ("warm", "cold")
        ),
    ]


def _imbalances(label: str, file: Path) -> tuple[Case, Case]:
    by_hand = Case(f"{label}, SQL by hand", (sys.executable, str(_PEERS / "by_hand.py")), (str(file),))
    call = ("compare", "part-a", "part-a+Mod_01_11", "--data", str(file), "--target", "UNIMP", "--by", "unit")
    ours = Case(f"{label}, semcode", SEMCODE, (*call, "--format", "csv"))
    return by_hand, replace(ours, ratios=((by_hand, None),), totals_of=by_hand)


def _weekly_totals(label: str, folder: Path, code: str, *, every: str, one: str) -> list[Case]:
    def case(name: str, *call: str) -> Case:
        options = ("--data", str(folder), "--target", "TOTAL[u,b]", "--format", "csv")
        return Case(f"{label}, {name}", SEMCODE, (*call, *options), 30, _GIGABYTES_2)

    alone = case(code, "run", code)
    pair = case(
        f"compared with {one}", "compare", code, f"{code}+{one}", "--by", "unit", "--by", "billing_period"
    )
    return [
        alone,
        case("with its Modifications", "run", f"{code}+{every}"),
        replace(pair, seconds=None, megabytes=None, ratios=((alone, 1.5),)),
    ]


WORKLOADS: dict[str, Callable[[Datasets], list[Case]]] = {
    "A": _a,
    "B": _b,
    "C": _c,
    "D": _d,
    "E": _e,
    "F": _f,
}
