"""Time semcode and its peers on made-up data, and print the figures beside their targets."""

from __future__ import annotations

import argparse
import compileall
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from benchmarks import table
from benchmarks.datasets import Datasets
from benchmarks.timing import Run, timed
from benchmarks.workloads import OPENFISCA, SEMCODE, WORKLOADS, Case

_HERE = Path(__file__).parent
_WARM_UP_SECONDS = 30


def main() -> None:
    options = _options()
    data = Datasets(options.folder.resolve(), options.scale, options.days)
    cases = _cases(options, data)
    if options.prepare or not cases:
        return
    compileall.compile_dir(_HERE.with_name("interpreter"), quiet=1)
    _warm_up(options, data)
    saved = data.home / f"results-{datetime.now():%Y%m%d-%H%M%S}.md"
    heading = f"{table.machine()}. Scale {data.scale:g}, {data.days} days. Load {os.getloadavg()[0]:.1f}.\n\n"
    print(f"saving each result in {saved}", file=sys.stderr)
    for results in _rounds(cases, options, data.home / "cache"):
        saved.write_text(heading + table.markdown(results), encoding="utf-8")
    print(saved.read_text(encoding="utf-8"), end="")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("workloads", nargs="*", type=str.upper, metavar="WORKLOAD", help="any of A to F; by default, all")
    add("--runs", type=int, default=3, help="how often to run each case (3)")
    add("--scale", type=float, default=1, help="the share of the full number of units (1)")
    add("--days", type=int, default=365, help="how many days of data (365)")
    add("--limit", type=float, default=300, help="the seconds after which a run is stopped (300)")
    add("--skip", action="append", default=[], metavar="TEXT", help="leave out cases with this in their name")
    add("--folder", type=Path, default=_HERE / "data", help="where to keep the data and the results")
    add("--peer-python", metavar="PATH", help="a Python that has OpenFisca, if this one does not")
    add("--prepare", action="store_true", help="make the data, and time nothing")
    options = parser.parse_args()
    if unknown := set(options.workloads) - set(WORKLOADS):
        parser.error(f"there is no workload {min(unknown)}; choose from {', '.join(WORKLOADS)}")
    if min(options.runs, options.scale, options.days, options.limit) <= 0:
        parser.error("--runs, --scale, --days and --limit must be above 0")
    return options


def _cases(options: argparse.Namespace, data: Datasets) -> list[Case]:
    cases = (case for letter in options.workloads or WORKLOADS for case in WORKLOADS[letter](data))
    return [case for case in cases if not any(text in case.name for text in options.skip)]


def _warm_up(options: argparse.Namespace, data: Datasets) -> None:
    """Fill the cache of rules, by running each case on one unit for a week."""
    for case in _cases(options, replace(data, scale=0, days=7)):
        if case.program == SEMCODE and not case.cold:
            timed(case, data.home / "cache", min(options.limit, _WARM_UP_SECONDS))


def _rounds(cases: Sequence[Case], options: argparse.Namespace, cache: Path) -> Iterator[table.Results]:
    """The results so far, after each run. Cases take turns, so that a slow spell falls on all alike."""
    results: dict[Case, list[Run]] = {}
    for case in [*cases] * options.runs:
        runs = results.setdefault(case, [])
        if not any(run.failure for run in runs):
            runs.append(run := timed(_as_installed(case, options.peer_python), cache, options.limit))
            print(
                f"{case.name}: {run.seconds:.2f} s, {run.megabytes:.0f} MB",
                run.failure or "",
                file=sys.stderr,
            )
            yield results


def _as_installed(case: Case, peer_python: str | None) -> Case:
    if peer_python and OPENFISCA in case.name:
        return replace(case, program=(peer_python, *case.program[1:]))
    return case


if __name__ == "__main__":
    main()
