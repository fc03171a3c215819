"""Matplotlib, set up to draw SVG that can stand inside a page and is the same every time."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree import ElementTree

from markupsafe import Markup
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from semcode.render.escaping import printable

INK, QUIET, RULE = "#1c2430", "#5b6573", "#dde1e6"
# Dark, light and middling, so that the three differ in greyscale too.
RISE, FALL, NEUTRAL = "#1d4e79", "#eba05a", "#7d8793"

_WIDTH_INCHES = 8.6
_LONGEST_LABEL = 38
_STYLE = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.size": 9.5,
    "text.color": INK,
    "axes.edgecolor": QUIET,
    "axes.labelcolor": QUIET,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    **{f"axes.spines.{edge}": False for edge in ("top", "right", "left", "bottom")},
    "grid.color": RULE,
    "grid.linewidth": 0.6,
    "xtick.color": QUIET,
    "ytick.color": QUIET,
    "ytick.major.size": 0,
    "xtick.major.width": 0.6,
    "legend.frameon": False,
    "lines.solid_capstyle": "butt",
}


@contextmanager
def canvas(height_inches: float) -> Iterator[Axes]:
    """Users' own Matplotlib settings do not reach it."""
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        # The browser draws the text, with fonts of its own.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Figure(figsize=(_WIDTH_INCHES, height_inches), layout="constrained").add_subplot()


def svg(axes: Axes, description: str) -> Markup:
    """Call it inside `canvas`. The description is for those who cannot see the chart."""
    drawn, figure = io.StringIO(), axes.get_figure(root=True)
    assert figure is not None
    with style.context({"svg.hashsalt": printable(description)}):
        figure.savefig(drawn, format="svg", transparent=True)
    root = ElementTree.fromstring(drawn.getvalue())
    _simplify(root)
    root.attrib = {"viewBox": root.attrib["viewBox"], "role": "img", "aria-label": printable(description)}
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def label(text: str) -> str:
    """On one line, and shortened in the middle, since long names often differ only at the end."""
    line, half = re.sub("[\ufffe\uffff]", "\ufffd", " ".join(printable(text).split())), _LONGEST_LABEL // 2
    return line if len(line) <= _LONGEST_LABEL else f"{line[: half - 1]}…{line[-half:]}"


def _simplify(element: ElementTree.Element) -> None:
    """Drops what would clash with the page or with another chart, and the date of drawing."""
    element.tag = _local(element.tag)
    element.tail = None
    element.attrib = {_local(name): value for name, value in element.attrib.items()}
    if element.tag == "g":
        element.attrib.pop("id", None)
    if outline := element.get("d"):
        element.set("d", re.sub(r"(\.\d\d)\d+", r"\1", " ".join(outline.split())))
    if element.tag == "text":
        element.set("style", re.sub(r"font-family:[^;]*;?", "", element.get("style", "")))
    else:
        element.text = None
    element[:] = [child for child in element if _local(child.tag) not in ("metadata", "style")]
    for child in element:
        _simplify(child)


def _local(name: str) -> str:
    return name.rpartition("}")[2]
