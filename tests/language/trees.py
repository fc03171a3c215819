"""Hypothesis strategies for drafted trees of any shape that the grammar allows, sensible or not."""

from hypothesis import strategies as st

from semcode.language.tree import Kind, Node

# Many of these are also words of the language, somewhere.
NAMES = ["X", "qD", "u", "γ", "u'", "Rate_2", "If", "any", "at", "to", "up", "row", "step", "minute", "from"]

names = st.sampled_from(NAMES)
words = st.sampled_from(["", "no rule applies", "unit’s # 1 – (if"])


def nodes(kind, text="", *children):
    """Each of `children` is a strategy for one node, or for a list of them."""

    def build(text, *drawn):
        return Node(
            kind, text, tuple(n for part in drawn for n in (part if isinstance(part, list) else [part]))
        )

    return st.builds(build, st.just(text) if isinstance(text, str) else text, *children)


def either(*texts):
    return st.sampled_from(texts)


def some(strategy, most=2):
    return st.lists(strategy, min_size=1, max_size=most)


def maybe(strategy):
    return st.lists(strategy, max_size=1)


leaves = st.one_of(
    nodes(Kind.NAME, names),
    nodes(Kind.NUMBER, either("0", "1", "007", "2.50", "1000")),
    nodes(Kind.PERCENT, either("5", "0.25")),
    nodes(Kind.BOOLEAN, either("true", "false")),
    nodes(Kind.TEXT, words),
    nodes(Kind.UNDEFINED, words),
)


def ranges(inner):
    return nodes(
        Kind.RANGE, "", some(nodes(Kind.BINDER, names, maybe(inner))), maybe(nodes(Kind.WHERE, "", inner))
    )


def compounds(inner):
    """Every expression that has operands, with those drawn from `inner`."""
    branches = some(nodes(Kind.BRANCH, "", inner, inner))
    return st.one_of(
        nodes(Kind.ARITHMETIC, either(*"+-*/"), inner, inner),
        nodes(Kind.LOGIC, either("and", "or"), inner, inner),
        nodes(Kind.COMPARISON, either("=", "!=", "<", "<=", ">", ">="), inner, inner),
        nodes(Kind.COMPARISON, either("< <=", "= ="), inner, inner, inner),
        nodes(Kind.MEMBERSHIP, either("in", "not in"), inner, some(inner)),
        nodes(Kind.POWER, "", inner, inner),
        nodes(Kind.NEGATION, "", inner),
        nodes(Kind.NOT, "", inner),
        nodes(Kind.BRACKET, "", inner),
        nodes(Kind.OTHERWISE, "", inner, inner),
        nodes(Kind.REFERENCE, names, some(inner)),
        nodes(Kind.CALL, names, some(inner)),
        nodes(Kind.AGGREGATE, names, inner, ranges(inner)),
        nodes(Kind.CASES, "", branches, maybe(nodes(Kind.ELSE, "", inner))),
    )


expressions = st.recursive(leaves, compounds, max_leaves=8)
_terms = st.one_of(leaves, compounds(leaves))


def _tables(columns):
    cell = nodes(Kind.CELL, "", st.lists(_terms, max_size=2))
    row = nodes(Kind.ROW, "", *[cell] * columns, _terms)
    return nodes(Kind.TABLE, "", nodes(Kind.HEADING, "", *[_terms] * columns), some(row))


_curve_lines = st.one_of(
    nodes(Kind.STEP, either("up", "down", ""), _terms, _terms),
    nodes(Kind.LEG, either("rise", "fall"), _terms, _terms, _terms, maybe(ranges(leaves))),
    nodes(Kind.PAUSE, either("rising", "falling"), _terms, _terms, maybe(ranges(leaves))),
)
_trajectories = nodes(Kind.TRAJECTORY, names, _terms, _terms, st.lists(_curve_lines, max_size=3))
_targets = nodes(Kind.REFERENCE, names, st.lists(nodes(Kind.NAME, names), max_size=2))
_values = st.one_of(expressions, _tables(1), _tables(2), _trajectories)

rules = st.one_of(
    nodes(Kind.DEFINITION, "", _targets, _values, maybe(nodes(Kind.WHEN, "", _terms))),
    nodes(Kind.REQUIREMENT, "", expressions, st.one_of(nodes(Kind.RANGE), ranges(_terms))),
)

_NOT_EXPRESSIONS = {
    *(Kind.DEFINITION, Kind.WHEN, Kind.REQUIREMENT, Kind.RANGE, Kind.BINDER, Kind.WHERE, Kind.BRANCH),
    *(Kind.ELSE, Kind.HEADING, Kind.ROW, Kind.CELL, Kind.STEP, Kind.LEG, Kind.PAUSE),
}


def replaceable(tree):
    """The paths at which any expression may stand."""
    target = (0,) if tree.kind is Kind.DEFINITION else None
    return [path for path, node in tree.walk() if node.kind not in _NOT_EXPRESSIONS and path != target]
