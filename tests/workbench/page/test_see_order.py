"""The order in which the See pane works, and which of two results it shows."""

import asyncio
import threading
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

from semcode.messages import refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.page import latest
from semcode.workbench.page.see import screen

STAGES = {"find_figures": "money", "find_redline": "redline", "find_verdicts": "proof"}


class Pane:
    """The real screen with stand-ins for its elements. Each stage answers with its draft's name."""

    def __init__(self, monkeypatch):
        self.runs, self.shown, self.slow = [], [], None
        self.begun, self.released = threading.Event(), threading.Event()
        ui = MagicMock()
        ui.context.slot.parent.is_deleted = False
        monkeypatch.setattr(latest, "ui", ui)
        monkeypatch.setattr(latest.background_tasks, "create", lambda run, name: self.runs.append(run))
        money = MagicMock(show=lambda amounts, _: self.shown.append(amounts.answer))
        parts = {
            "ui": ui,
            "Section": MagicMock(),
            "TargetChoice": MagicMock(),
            "Money": lambda _: money,
            "show_redline": lambda answer, _: self.shown.append(answer),
            "show_verdicts": lambda answer, _: self.shown.append(answer),
            **{name: self._stage(stage) for name, stage in STAGES.items()},
        }
        for name, part in parts.items():
            monkeypatch.setattr(screen, name, part)
        self.tab = MagicMock(screen="edit")
        screen.build(self.tab)

    def _stage(self, stage):
        def find(question):
            answer = (question.draft.name, stage)
            if answer == self.slow:
                self.begun.set()
                self.released.wait(10)
            if question.draft.name == "broken":
                raise refusal("syntax", "the text ends")
            amounts = MagicMock(answer=answer, is_comparison=False)
            return SimpleNamespace(targets=None, amounts=amounts) if stage == "money" else answer

        return find

    def type(self, name):
        self.tab.draft = Draft("code", name)
        self.tab.on_change.call_args.args[0]()

    def start_next(self):
        thread = threading.Thread(target=asyncio.run, args=(self.runs.pop(0),))
        thread.start()
        return thread

    def finish(self):
        while self.runs:
            self.start_next().join()


@pytest.mark.parametrize("newer", ["newer", "broken"])
@pytest.mark.parametrize("done", range(len(STAGES)))
def test_a_slow_result_of_any_stage_never_follows_a_newer_edit(monkeypatch, done, newer):
    pane, stages = Pane(monkeypatch), list(STAGES.values())
    pane.slow = ("older", stages[done])
    pane.type("older")
    for _ in range(done):
        pane.start_next().join()
    slow = pane.start_next()
    assert pane.begun.wait(10)
    pane.type(newer)
    pane.finish()
    pane.released.set()
    slow.join()
    pane.finish()
    later = [(newer, stage) for stage in stages if newer != "broken"]
    assert pane.shown == [*(("older", stage) for stage in stages[:done]), *later]


def test_a_hidden_pane_waits_until_it_is_shown(monkeypatch):
    pane = Pane(monkeypatch)
    pane.tab.screen = "read"
    pane.type("one")
    assert not pane.runs
    pane.tab.on_show.call_args.args[1]()
    pane.finish()
    assert pane.shown == [("one", stage) for stage in STAGES.values()]
