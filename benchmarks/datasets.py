"""Where each workload's data is kept. It is made when first asked for."""

from __future__ import annotations

import multiprocessing
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from pkgutil import resolve_name

EARLIER = "7b867c8"
"""The commit that runs as a peer. It made a table of every step."""


@dataclass(frozen=True)
class Datasets:
    home: Path
    scale: float = 1
    """The share of the full number of units."""
    days: int = 365

    @property
    def weeks(self) -> int:
        return max(1, self.days // 7)

    def units(self, at_full_size: int) -> int:
        return max(1, round(at_full_size * self.scale))

    def wide(self, form: str = "wide", times: int = 1) -> Path:
        """A's table: as Parquet of decimals ("wide"), as Parquet of "floats", or as "csv"."""
        units, periods = times * self.units(600), 48 * self.days
        file = "made_up.csv" if form == "csv" else "made_up.parquet"
        return self._made(f"{form}-{units}x{periods}", file, "wide:write", units, periods, form == "floats")

    def tiled(self, maker: str, at_full_size: int, times: int = 1) -> Path:
        units = times * self.units(at_full_size)
        return self._made(f"{maker}-{units}x{self.weeks}", "", f"tiled:{maker}", units, self.weeks)

    def ranked_sets(self) -> Path:
        periods = 288 * self.days
        return self._made(f"ranked_sets-{periods}", "made_up.parquet", "ranked_sets:write", periods)

    def one_day(self) -> Path:
        return self._made("one_day", "", "tiled:one_day")

    def one_week(self) -> Path:
        return self._made("one_week", "", "tiled:one_week")

    def redline_and_week(self) -> Path:
        return self._made("redline_and_week", "", "redline:write")

    @cached_property
    def earlier(self) -> Path | None:
        """The earlier commit's engine and rules, unless git lacks it."""
        try:
            return self._made(EARLIER, "", "datasets:unpack", EARLIER)
        except (subprocess.CalledProcessError, FileNotFoundError):
            print(f"git cannot give commit {EARLIER}, so that peer is skipped", file=sys.stderr)
            return None

    def _made(self, name: str, file: str, maker: str, *arguments: object) -> Path:
        folder, draft = self.home / name, self.home / f"{name}.part"
        if not folder.exists():
            print(f"making {folder}", file=sys.stderr)
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir(parents=True)
            self.make(maker, draft / file, *arguments)
            draft.rename(folder)
        return folder / file

    def make(self, maker: str, *arguments: object) -> None:
        """In another process, since Linux counts this one's peak memory in that of each that it starts."""
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            pool.submit(call, maker, *arguments).result()


def unpack(folder: Path, commit: str) -> None:
    archive = ("git", "archive", commit, "interpreter", "clause_library", "rules")
    files = subprocess.run(archive, cwd=Path(__file__).parents[1], capture_output=True, check=True).stdout
    subprocess.run(("tar", "-x"), cwd=folder, input=files, check=True)


def call(maker: str, *arguments: object) -> None:
    resolve_name(f"benchmarks.{maker}")(*arguments)
