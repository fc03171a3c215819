"""What is timed, and the figures that it should reach."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from benchmarks.datasets import EARLIER, Datasets

SEMCODE = (str(Path(sys.executable).with_name("semcode")),)
OPENFISCA = "OpenFisca"
_PEERS = Path(__file__).with_name("peers")
_MEGABYTES = 1000
_CAP = 2000
"""Above the target, since the system also counts memory that is only reserved."""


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
    memory_of: Case | None = None
    """The case whose memory it should not exceed."""
    totals_of: tuple[Case, ...] = ()
    """The cases whose totals are known to be exact."""
    parquet: Path | None = None
    """Where it writes results that are to be checked, if it does not print them."""
    cap: float | None = None
    """The memory beyond which the system refuses it more."""
    cold: bool = False
    """Whether it starts with an empty cache of rules."""
    peer: bool = False
    kept: bool = False
    """Whether it is so slow that one run is kept for later invocations."""
    times_itself: bool = False
    """Whether it prints the seconds that count."""
    prints: str = ""
    """A figure that its output must hold."""


def _a(data: Datasets) -> list[Case]:
    by_hand, ours = _imbalances("A", data.wide())
    model = (sys.executable, str(_PEERS / "in_openfisca.py"))
    openfisca = Case(f"A, {OPENFISCA}", model, (str(data.wide("floats")),), totals_of=(by_hand,), peer=True)
    floats_by_hand, floats = _imbalances("A from floats", data.wide("floats"))
    return [
        by_hand,
        openfisca,
        *_beside_earlier(data, replace(ours, ratios=((by_hand, 1.5), (openfisca, None)))),
        floats_by_hand,
        *_beside_earlier(data, floats),
    ]


def _b(data: Datasets) -> list[Case]:
    return _year(data, "B", "part-a", "Mod_01_11+Mod_37_07+Mod_65_08_V2", one="Mod_01_11", week="2011-01-09")


def _c(data: Datasets) -> list[Case]:
    return _year(data, "C", "part-b", "Mod_11_19+Mod_02_22", one="Mod_11_19", week="2022-01-09")


def _d(data: Datasets) -> list[Case]:
    first = date(2011, 1, 9)
    span = ("--from", str(first), "--to", str(first + timedelta(weeks=data.weeks)))
    call = ("run", "part-a", "--data", str(data.tiled("instructions", 100)), "--target", "DQ", *span)
    out = data.home / "dispatch_quantities.parquet"
    ours = Case(
        "D, Dispatch Quantities", SEMCODE, (*call, "--out", str(out)), megabytes=_MEGABYTES, parquet=out
    )
    return _beside_earlier(data, ours, speed=3, kept=True)


def _e(data: Datasets) -> list[Case]:
    by_hand, ours = _imbalances("E at A's size", data.wide())
    tenfold_by_hand, tenfold = _imbalances("E tenfold", data.wide(times=10))
    return [
        *_imbalances("E from CSV", data.wide("csv")),
        by_hand,
        ours,
        tenfold_by_hand,
        replace(tenfold, cap=_CAP, ratios=((ours, None), *tenfold.ratios)),
    ]


def _f(data: Datasets) -> list[Case]:
    calls = {
        "diff": (2, ("diff", "part-a", "part-a+Mod_01_11")),
        "diff Mod_65_08_V2": (4, ("diff", "part-a", "part-a+Mod_65_08_V2")),
        "run UNIMP": (2, ("run", "part-a", "--data", str(data.one_day()), "--target", "UNIMP")),
        "run TOTAL": (2, ("run", "part-a", "--data", str(data.one_day()), "--target", "TOTAL")),
    }
    cases = [Case("F, --help", SEMCODE, ("--help",))]
    for name, (speed, call) in calls.items():
        for cache in ("warm", "cold"):
            ours = Case(f"F, {name}, {cache} cache", SEMCODE, call, cold=cache == "cold")
            cases += _beside_earlier(data, ours, speed, checked=False)
    return cases


def _g(data: Datasets) -> list[Case]:
    cases = []
    for code in ("part-a", "part-b"):
        usual = _weekly(f"G, {code}", _market(data, code), "run", code)
        tenfold = _weekly(f"G, {code} tenfold", _market(data, code, times=10), "run", code)
        cases += [usual, replace(tenfold, cap=_CAP, ratios=((usual, 10),), memory_of=usual)]
    return cases


def _h(data: Datasets) -> list[Case]:
    live = (sys.executable, "-m", "benchmarks.live")
    return [
        Case(f"H, {request} after an edit", live, (str(data.one_week()), request), seconds, times_itself=True)
        for request, seconds in (("UNIMP", 0.2), ("TOTAL", 0.5), ("check", 0.3))
    ]


def _i(data: Datasets) -> list[Case]:
    call = ("run", "part-b", "--data", str(data.ranked_sets()), "--set", "MarketBackupPrice=100")
    arguments = (*call, "--target", "PIMB", "--format", "csv")
    return [Case("I, prices from ranked sets", SEMCODE, arguments, seconds=30, megabytes=_MEGABYTES)]


def _j(data: Datasets) -> list[Case]:
    week = data.redline_and_week()
    call = ("review", str(week / "redline.docx"), "--data", str(week / "data"), "--target", "UNIMP")
    warm = Case("J, review", SEMCODE, (*call, "--out", str(data.home / "review")), 10, prints="10,272.66")
    return [warm, replace(warm, name="J, review, cold cache", cold=True)]


def _imbalances(label: str, file: Path) -> tuple[Case, Case]:
    sql = (sys.executable, str(_PEERS / "by_hand.py"))
    by_hand = Case(f"{label}, SQL by hand", sql, (str(file),), peer=True)
    call = ("compare", "part-a", "part-a+Mod_01_11", "--data", str(file), "--target", "UNIMP", "--by", "unit")
    ours = Case(f"{label}, semcode", SEMCODE, (*call, "--format", "csv"))
    return by_hand, replace(ours, ratios=((by_hand, None),), totals_of=(by_hand,))


def _year(data: Datasets, label: str, code: str, every: str, *, one: str, week: str) -> list[Case]:
    folder, versions = _market(data, code), (code, f"{code}+{one}")
    compare = ("compare", *versions, "--by", "unit", "--by", "billing_period")
    cases = []
    for name, call in (
        (code, ("run", code)),
        ("with its Modifications", ("run", f"{code}+{every}")),
        (f"compared with {one}", compare),
    ):
        cases += _beside_earlier(data, _weekly(f"{label}, {name}", folder, *call), speed=5, kept=True)
    comparison = cases[-1]
    for name, call in (
        ("report", (*compare, "--out", str(data.home / "report.html"))),
        ("explain", ("explain", *versions, "--at", "unit=Coal 0", "--at", f"billing_period={week}")),
    ):
        arguments = (*call, "--data", str(folder), "--target", "TOTAL[u,b]")
        cases.append(Case(f"{label}, {name}", SEMCODE, arguments, ratios=((comparison, 1.5),)))
    return cases


def _market(data: Datasets, code: str, times: int = 1) -> Path:
    return data.tiled(code.replace("-", "_"), 600, times)


def _weekly(name: str, folder: Path, *call: str) -> Case:
    options = ("--data", str(folder), "--target", "TOTAL[u,b]", "--format", "csv")
    return Case(name, SEMCODE, (*call, *options), megabytes=_MEGABYTES)


def _beside_earlier(
    data: Datasets, ours: Case, speed: float | None = None, *, kept: bool = False, checked: bool = True
) -> list[Case]:
    """The same command at the earlier commit, and then ours, which should reach a multiple of its speed."""
    if not (root := data.earlier):
        return [ours]
    program = ("env", f"PYTHONPATH={root / 'interpreter'}", sys.executable, "-m", "semcode")
    call = (*ours.arguments, "--root", str(root))
    name = f"{ours.name}, at {EARLIER}"
    peer = Case(name, program, call, parquet=ours.parquet, cold=ours.cold, peer=True, kept=kept)
    ratios = (*ours.ratios, (peer, 1 / speed if speed else None))
    return [peer, replace(ours, ratios=ratios, totals_of=(*ours.totals_of, peer) if checked else ())]


WORKLOADS: dict[str, Callable[[Datasets], list[Case]]] = {
    "A": _a,
    "B": _b,
    "C": _c,
    "D": _d,
    "E": _e,
    "F": _f,
    "G": _g,
    "H": _h,
    "I": _i,
    "J": _j,
}
