"""What has been released keeps working: the interface may gain things, but not lose or change any.

`released_interface.txt` states it, a fact to a line. At a release, run this file to print the new list.
"""

import ast
import dataclasses
import inspect
import textwrap
from enum import EnumType
from pathlib import Path
from typing import Literal, get_args, get_origin, get_type_hints

import pytest
from typer.main import get_command

import semcode

RELEASED = Path(__file__).with_name("released_interface.txt")
SPECIAL_METHODS = ("__len__", "__str__")


def function_facts(name, function):
    parameters = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
    required = sorted(one.name for one in parameters if one.default is one.empty and not is_variadic(one))
    yield f"{name}() requires {required}"
    for position, one in enumerate(parameters):
        place = "" if one.kind is one.KEYWORD_ONLY else f" at {position}"
        yield f"{name}({one.name}) is {one.kind.description}{place}"
        if one.default is not one.empty:
            yield f"{name}({one.name}) defaults to {one.default!r}"


def is_variadic(parameter):
    return parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)


def class_facts(name, cls):
    # The other classes are made only by semcode, from arguments that are not public.
    if dataclasses.is_dataclass(cls) or issubclass(cls, Exception):
        yield from function_facts(name, cls.__init__)
    yield from (f"{name}.{attribute} is an attribute" for attribute in attributes(cls) if attribute[0] != "_")
    for owner in cls.__mro__[:-1]:
        if owner is not cls:
            yield f"{name} is a kind of {owner.__name__}"
    for member, value in inspect.getmembers(cls, inspect.isfunction):
        if member[0] != "_" or member in SPECIAL_METHODS:
            yield from function_facts(f"{name}.{member}", value)


def attributes(cls):
    """Properties, and the fields of a dataclass or else whatever `__init__` assigns."""
    yield from dict(inspect.getmembers(cls, lambda member: isinstance(member, property)))
    if dataclasses.is_dataclass(cls):
        yield from (field.name for field in dataclasses.fields(cls))
        return
    if not inspect.isfunction(cls.__init__):
        return
    for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(cls.__init__)))):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield node.attr


def command_facts(name, command):
    hints = get_type_hints(command.callback) if command.params else {}
    arguments = [one for one in command.params if one.param_type_name == "argument"]
    labels = {one: [f"argument {position}"] for position, one in enumerate(arguments)}
    labels |= {one: [*one.opts, *one.secondary_opts] for one in command.params if one not in labels}
    yield f"{name} requires {sorted(names[0] for one, names in labels.items() if one.required)}"
    for one, names in labels.items():
        for label in names:
            yield f"{name} {label} takes {arity(one)}"
            yield from (f"{name} {label} accepts {choice}" for choice in choices(hints[one.name]))
            if not one.required:
                yield f"{name} {label} defaults to {one.default}"
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from command_facts(f"{name} {word}", subcommand)


def choices(hint):
    """From the annotation, since releases of typer differ in where they keep them."""
    if isinstance(hint, EnumType):
        return [member.value for member in hint]
    if get_origin(hint) is Literal:
        return get_args(hint)
    return [choice for part in get_args(hint) for choice in choices(part)]


def arity(parameter):
    if getattr(parameter, "is_flag", False):
        return "no value"
    return "many values" if parameter.multiple or parameter.nargs == -1 else "one value"


def interface():
    from semcode.cli.app import app

    for name in semcode.__all__:
        value = getattr(semcode, name)
        yield from (class_facts if inspect.isclass(value) else function_facts)(name, value)
    yield from (f"semcode {flag} shows help" for flag in app.info.context_settings["help_option_names"])
    yield from command_facts("semcode", get_command(app))


def test_nothing_released_is_removed_or_changed():
    current = set(interface())
    assert [fact for fact in RELEASED.read_text(encoding="utf-8").splitlines() if fact not in current] == []


@pytest.mark.parametrize(
    ("changed", "is_compatible"),
    [
        (lambda a, b=1, *, c=2, new=3: None, True),
        (lambda a, b=1, new=3, *, c=2: None, True),
        (lambda a, b=1, *, c=2, new: None, False),
        (lambda a, new=3, b=1, *, c=2: None, False),
        (lambda a, *, b=1, c=2: None, False),
        (lambda a, b=1, *, c=3: None, False),
        (lambda a, b=1: None, False),
    ],
)
def test_only_an_addition_is_compatible(changed, is_compatible):
    released = set(function_facts("f", lambda a, b=1, *, c=2: None))
    assert (released <= set(function_facts("f", changed))) == is_compatible


if __name__ == "__main__":
    print(*sorted(set(interface())), sep="\n")
