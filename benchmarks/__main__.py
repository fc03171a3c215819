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

from benchmarks import kept, table
from benchmarks.datasets import Datasets
from benchmarks.timing import timed
from benchmarks.workloads import OPENFISCA, WORKLOADS, Case

_HERE = Path(__file__).parent
_WARM_UP_SECONDS = 30


def main() -> None:
    options = _options()
    data = Datasets(options.folder.resolve(), options.scale, options.days)
    cases = _cases(options, data)
    if options.prepare or not cases:
        print(*(case.name for case in cases), sep="\n")
        return
    for engine in (_HERE.with_name("interpreter"), *data.home.glob("*/interpreter")):
        compileall.compile_dir(engine, quiet=1)
    saved = data.home / f"results-{datetime.now():%Y%m%d-%H%M%S}.md"
    heading = f"{table.machine()}. Scale {data.scale:g}, {data.days} days. Load {os.getloadavg()[0]:.1f}.\n\n"
    print(f"saving each result in {saved}", file=sys.stderr)
    for results in _rounds(cases, options, data):
        saved.write_text(heading + table.markdown(results), encoding="utf-8")
    print(saved.read_text(encoding="utf-8"), end="")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add(
        "names", nargs="*", metavar="NAME", help="a workload, A to J, or a case's whole name; by default, all"
    )
    add("--no-peers", action="store_true", help="run no peer, but use any runs of theirs that were kept")
    add("--afresh", action="store_true", help="run the slow peers again, in place of the runs that were kept")
    add("--runs", type=int, default=3, help="how often to run each case (3)")
    add("--scale", type=float, default=1, help="the share of the full number of units (1)")
    add("--days", type=int, default=365, help="how many days of data (365)")
    add("--limit", type=float, default=600, help="the seconds after which a run is stopped (600)")
    add("--skip", action="append", default=[], metavar="TEXT", help="leave out cases with this in their name")
    add("--folder", type=Path, default=_HERE / "data", help="where to keep the data and the results")
    add("--peer-python", metavar="PATH", help="a Python that has OpenFisca, if this one does not")
    add("--prepare", action="store_true", help="make the data, list the cases, and time nothing")
    options = parser.parse_args()
    if unknown := {name[:1].upper() for name in options.names} - set(WORKLOADS):
        parser.error(f"there is no workload {min(unknown)}; choose from {', '.join(WORKLOADS)}")
    if min(options.runs, options.scale, options.days, options.limit) <= 0:
        parser.error("--runs, --scale, --days and --limit must be above 0")
    return options


def _cases(options: argparse.Namespace, data: Datasets) -> list[Case]:
    cases = dict.fromkeys(case for name in options.names or WORKLOADS for case in _named(name, data))
    return [case for case in cases if not any(text in case.name for text in options.skip)]


def _named(name: str, data: Datasets) -> list[Case]:
    """A whole workload, or one case with its peers."""
    cases = WORKLOADS[name[0].upper()](data)
    if len(name) == 1:
        return cases
    for case in cases:
        if case.name == name:
            return [*(other for other, _ in case.ratios if other.peer), case]
    sys.exit("\n  ".join([f"there is no case {name}; choose from:", *(case.name for case in cases)]))


def _warm_up(options: argparse.Namespace, data: Datasets, due: Sequence[Case]) -> None:
    """Fill the cache of rules, by running each case that is due on one unit for a week."""
    names = {case.name for case in due}
    for case in _cases(options, replace(data, scale=0, days=7)):
        if case.name in names and not (case.cold or case.times_itself):
            timed(_as_installed(case, options.peer_python), data.home / "cache", _WARM_UP_SECONDS)


def _rounds(cases: Sequence[Case], options: argparse.Namespace, data: Datasets) -> Iterator[table.Results]:
    """The results so far, after each run. Cases take turns, so that a slow spell falls on all alike."""
    results = {case: kept.load(case, data.home) if case.kept and not options.afresh else [] for case in cases}
    due = [case for case in cases if not results[case] and not (case.peer and options.no_peers)]
    yield results
    _warm_up(options, data, due)
    for case in due * options.runs:
        runs = results[case]
        if any(run.failure or case.kept for run in runs):
            continue
        runs.append(
            run := timed(_as_installed(case, options.peer_python), data.home / "cache", options.limit)
        )
        if case.kept and not run.failure:
            kept.save(case, data.home, run)
        print(f"{case.name}: {run.seconds:.2f} s, {run.megabytes:.0f} MB", run.failure or "", file=sys.stderr)
        yield results


def _as_installed(case: Case, peer_python: str | None) -> Case:
    if peer_python and OPENFISCA in case.name:
        return replace(case, program=(peer_python, *case.program[1:]))
    return case


if __name__ == "__main__":
    main()
