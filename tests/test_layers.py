"""Data flows one way: each part of the package imports only from those before it."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parent.parent / "interpreter" / "semcode"
LAYERS = (
    *("messages", "decimals", "progress", "interrupts", "paths", "cache"),
    *("language", "code", "analysis", "data", "evaluate", "proof", "impact", "importing", "checks", "render"),
    *("api", "__init__", "demo", "cli", "__main__"),
)


def layer_of(module):
    """A name that is no layer comes from `semcode/__init__.py`."""
    part = [*module.split("."), ""][1]
    return part if part in LAYERS else "__init__"


def layers_used(source, package):
    """Wherever the import stands: one inside a function is still a dependency."""
    modules = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            modules += [f"{origin}.{alias.name}" for alias in node.names]
    return {layer_of(module) for module in modules if module.split(".")[0] == "semcode"}


def files_in(layer):
    return [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]


def test_every_part_of_the_package_has_a_place_in_the_order():
    assert {file.relative_to(PACKAGE).with_suffix("").parts[0] for file in PACKAGE.rglob("*.py")} == {*LAYERS}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_before_it(layer):
    later = set(LAYERS[LAYERS.index(layer) + 1 :])
    wrong = {}
    for file in files_in(layer):
        path = file.relative_to(PACKAGE.parent)
        if used := layers_used(file.read_text(encoding="utf-8"), ".".join(path.parent.parts)) & later:
            wrong[path.as_posix()] = used
    assert wrong == {}


@pytest.mark.parametrize(
    ("source", "layer"),
    [
        ("import semcode.cli.run", "cli"),
        ("from semcode import render", "render"),
        ("from semcode import run", "__init__"),
        ("import semcode", "__init__"),
        ("from ..data import table", "data"),
        ("def late():\n    from semcode.api.result import Result", "api"),
    ],
)
def test_every_way_of_importing_is_seen(source, layer):
    assert layers_used(source, "semcode.code") == {layer}
