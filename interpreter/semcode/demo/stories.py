"""What the demo says about each Modification, and the made-up data on which it shows it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from semcode.demo.made_up import part_a_instructions, part_a_meters, part_b, part_b_under_test


@dataclass(frozen=True)
class Step:
    """A change that goes with a Modification and is applied first, so that the difference has two parts."""

    modification: str
    first: str
    """What to call the part that this change makes."""
    second: str
    """What to call the rest."""


@dataclass(frozen=True)
class Story:
    modification: str
    before: str
    """The version to which the Modification is added."""
    target: str
    files: Callable[[], Mapping[str, str]]
    background: str
    amounts: str
    """What the target is, in the plural."""
    reason: str
    """Why the unit that is most affected gains or loses as it does. With a step, what the parts come to."""
    span: str = "week"
    step: Step | None = None

    @property
    def versions(self) -> list[str]:
        """From before to after, by way of any step."""
        earlier = [self.before, f"{self.before}+{self.step.modification}"] if self.step else [self.before]
        return [*earlier, f"{earlier[-1]}+{self.modification}"]

    @property
    def after(self) -> str:
        return self.versions[-1]


_TOTAL = "TOTAL[u,b]"
_BALANCING = "balancing payments, which leave out energy sold in advance,"
_SHORT_TESTS = (
    "A generator on test pays a testing charge, and is not paid its offered costs. That used to last a whole"
    " Trading Day. Under Mod_65_08 it lasts only from one instruction to another. Here two units each test"
    " for three hours."
)
_AFTER_THE_TEST = (
    "the grid needs it all day, when the market price is mostly below its offer,"
    " and its costs are now met once the test is over."
)

_STORIES = (
    Story(
        "Mod_01_11",
        before="part-a",
        target="UNIMP",
        files=part_a_meters.files,
        background="A generator that produces more than it was told to is paid for the extra, and one that"
        " produces less pays for the shortfall (clause 4.151). The extra used to earn the lower of the market"
        " price and the unit's own offer price. Under Mod_01_11 it earns the offer price.",
        amounts="net payments",
        reason="it offers at 128 EUR/MWh, and the grid keeps it running when the market price is lower."
        " A unit that runs only when the price covers its offer gains nothing.",
    ),
    Story(
        "Mod_37_07",
        before="part-a",
        target=_TOTAL,
        files=part_a_instructions.files,
        background="A generator that is told to start, and given no level, is taken to go to its minimum"
        " (Appendix O). That used to be the minimum that it declared on the day. Under Mod_37_07 it is the"
        " registered one.",
        amounts="total payments",
        reason="it runs at its registered 70 MW, but declared 65, so the rest used to be paid as output that"
        " nobody had asked for. A unit whose two minimums agree is not affected.",
    ),
    *(
        Story(
            modification,
            before="part-a",
            target=_TOTAL,
            files=part_a_instructions.files,
            background=f"{_SHORT_TESTS} The report's two versions treat these two units alike.",
            amounts="total payments",
            reason=_AFTER_THE_TEST,
        )
        for modification in ("Mod_65_08_V1", "Mod_65_08_V2")
    ),
    Story(
        "Illustration_StartAfterTest",
        before="part-a+Mod_65_08_V2",
        target=_TOTAL,
        files=part_a_instructions.files,
        background="Under Mod_65_08, a generator that starts during a short test is not paid for the start,"
        " even if it is then kept on. Generators asked for that to change. This is our own illustration of"
        " how it could: no such Modification was drafted.",
        amounts="total payments",
        reason="it starts for its test and is kept on, so it is paid for one hot start.",
    ),
    Story(
        "Mod_11_19",
        before="part-b",
        target=_TOTAL,
        files=partial(part_b.files, weeks=2),
        span="fortnight",
        background="A generator is made whole for its costs over each unbroken run (clause F.11.3.1). One"
        " that stopped in the last half hour of a week used to count as still running, so its next start"
        " went unpaid. Under Mod_11_19 the run ends when the unit does.",
        amounts=_BALANCING,
        reason="it stops as the first week ends, and is now paid for starting again on Sunday morning.",
    ),
    Story(
        "Mod_02_22",
        before="part-b",
        target=_TOTAL,
        files=part_b_under_test.files,
        background="A generator on test is paid the imbalance price, whatever its costs. Under Mod_02_22 it"
        " notifies no output, so that its offers are accepted and it recovers its costs: NotifyZero is our"
        " illustration of that. In return it repays anything above them (section F.8.4). Here two like units"
        " run the same test, one on a cheap day and one on a dear day.",
        amounts="balancing payments",
        reason="Each is now paid its offered costs, less the testing charge, whatever the price. Both"
        " parts are net of fixed costs that are made whole. The difference is the change in what the"
        " market pays above the imbalance price. It holds that price fixed, and leaves out any other"
        " unit that is moved to make room for a test. Whether the market pays more or less in all"
        " depends on how many tests fall on cheap days. The proposer found that its own plant would"
        " have tested at a loss on 71% of the days of February 2022.",
        step=Step("NotifyZero", first="recovery", second="repayment"),
    ),
)

STORIES = {story.modification: story for story in _STORIES}
