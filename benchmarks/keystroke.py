"""Time the workbench, in Chromium, from the last keystroke to new figures on the demo's week.

Run it as `python -m benchmarks.keystroke`. It exits with 1 if any edit misses the target.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, expect, sync_playwright

_TARGET = 1.0
_CLAUSE = "4.151"
_MS_BETWEEN_KEYS = 150
_MS_TO_WAIT = 60_000
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")

# The browser keeps the time, from the key's own event to the frame that draws the new total.
_WATCH = """(total) => {
  document.addEventListener("keydown", (event) => { window.typedAt = event.timeStamp; }, true);
  new MutationObserver(() => requestAnimationFrame(() => { window.shownAt = performance.now(); }))
    .observe(total, { childList: true, characterData: true, subtree: true });
}"""


@contextmanager
def served() -> Iterator[str]:
    """The address of a new server, which has the built-in library and no draft."""
    command = [sys.executable, "-m", "semcode", "serve", "--port", "0", "--no-browser"]
    with tempfile.TemporaryDirectory() as folder:
        source = Path(__file__).resolve().parents[1] / "interpreter"
        environment = {**os.environ, "SEMCODE_STATE": folder, "PYTHONPATH": str(source)}
        with subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                if not (address := server.stdout.readline().strip() if server.stdout else ""):
                    sys.exit("The server did not start.")
                yield address
            finally:
                server.terminate()


def open_editor(page: Page, address: str) -> None:
    page.goto(address)
    page.get_by_role("tab", name="Edit").click()
    page.get_by_role("combobox", name="Clause").fill(_CLAUSE)
    page.get_by_role("option", name=_CLAUSE).first.click()
    page.get_by_role("textbox", name="Formula").press("ControlOrMeta+End")
    wait_until_current(page)
    page.locator(".see .total").evaluate(_WATCH)


def wait_until_current(page: Page) -> None:
    for name in ("Money", "Proof"):
        expect(page.get_by_role("region", name=name).get_by_role("status")).to_have_text("Up to date")


def time_an_edit(page: Page) -> float:
    """Each adds to the last branch, so no answer can be an earlier one's. The text is broken on the way."""
    page.keyboard.type(" + 1", delay=_MS_BETWEEN_KEYS)
    page.wait_for_function("() => window.shownAt > window.typedAt")
    wait_until_current(page)
    return float(page.evaluate("window.shownAt - window.typedAt")) / 1000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=10)
    edits = max(parser.parse_args().edits, 1)
    expect.set_options(timeout=_MS_TO_WAIT)
    with served() as address, sync_playwright() as driver:
        browser = driver.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, _BROWSERS)), None)
        )
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(_MS_TO_WAIT)
        open_editor(page, address)
        times = [time_an_edit(page) for _ in range(edits)]
    print("Seconds from the last keystroke to new figures:", *(f"{one:.2f}" for one in times))
    print(f"median {median(times):.2f}, slowest {max(times):.2f}, target under {_TARGET:.2f}")
    return int(max(times) >= _TARGET)


if __name__ == "__main__":
    sys.exit(main())
