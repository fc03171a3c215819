"""Running the worked examples of a workspace."""

from __future__ import annotations

from dataclasses import dataclass, replace

from semcode.api.authoring.run_example import ExampleRun
from semcode.api.calls import arguments
from semcode.api.calls.request import Folder
from semcode.code.loading.examples import Example
from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.data.database.connection import Connection, connect
from semcode.messages import Message, Problems


@dataclass(frozen=True)
class Outcome:
    """The result of one worked example."""

    title: str
    version: str
    clause: str | None
    problems: tuple[Message, ...]

    @property
    def passed(self) -> bool:
        return not self.problems


def test(*names: str, root: Folder | None = None) -> tuple[Outcome, ...]:
    """Runs the worked examples of some Codes, or of all, on both evaluators.

    A name such as `CODE+MODIFICATION` stands for the examples of just those Modifications.
    An example that fails is an Outcome with problems. Rules that cannot be read raise a Refusal.
    """
    workspace = arguments.find_workspace(root)
    problems = Problems()
    examples: list[Example] = []
    for name in names or workspace.codes:
        with problems.gathering():
            arguments.load_programs(workspace, [name])
            examples += _select_examples(name, workspace)
    problems.refuse_if_any()
    connection = database_for_examples()
    return tuple(run_example(example, workspace, connection) for example in examples)


def database_for_examples() -> Connection:
    """One connection serves every example. Sharing a few rows among threads would cost more than it saved."""
    return connect(threads=1)


def _select_examples(name: str, workspace: Workspace) -> list[Example]:
    request = VersionSpec.parse(name)
    if not request.modifications:
        return list(workspace.examples(name))
    return [one for one in workspace.examples(request.code) if one.modification in request.modifications]


def run_example(example: Example, workspace: Workspace, connection: Connection | None = None) -> Outcome:
    problems = Problems()
    with problems.gathering():
        [program] = arguments.load_programs(workspace, [example.version])
        run = ExampleRun(example, program, connection or database_for_examples())
        engine, reference = run.faults("engine"), run.faults("reference")
        problems.add(*(fault if fault in reference else _attribute_to(fault, "engine") for fault in engine))
        problems.add(*(_attribute_to(fault, "reference") for fault in reference if fault not in engine))
    located = (_with_location(message, example) for message in problems.messages)
    return Outcome(example.title, example.version, example.clause, tuple(located))


def _with_location(message: Message, example: Example) -> Message:
    """An error that has no place of its own points to the example."""
    if message.location or message.severity != "error":
        return message
    return replace(message, location=example.location)


def _attribute_to(fault: Message, evaluator: str) -> Message:
    return replace(fault, details=(*fault.details, f"Only the {evaluator} evaluator found this."))


# Keeps pytest from taking the function for a test wherever it is imported.
vars(test)["__test__"] = False
