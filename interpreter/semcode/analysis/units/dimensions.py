"""Units of measure, as powers of dimensions and a scale."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from operator import mul

from semcode.code.value_notation import PURE_UNITS

Powers = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Unit:
    dimensions: Powers = ()
    scale: Fraction = Fraction(1)
    names: Powers = ()
    """The names that it was made from, for messages."""

    def __mul__(self, other: Unit) -> Unit:
        dimensions = tuple(sorted(_product(self.dimensions, other.dimensions)))
        return Unit(dimensions, self.scale * other.scale, _product(self.names, other.names))

    def __pow__(self, power: int) -> Unit:
        return Unit(_raised(self.dimensions, power), self.scale**power, _raised(self.names, power))

    def is_same(self, other: Unit) -> bool:
        return (self.dimensions, self.scale) == (other.dimensions, other.scale)

    def __str__(self) -> str:
        above = [_written(name, power) for name, power in self.names if power > 0]
        below = [_written(name, -power) for name, power in self.names if power < 0]
        return "/".join(["*".join(above) or "1", *below])


def _product(left: Powers, right: Powers) -> Powers:
    powers = Counter(dict(left))
    powers.update(dict(right))
    return tuple((name, power) for name, power in powers.items() if power)


def _raised(powers: Powers, by: int) -> Powers:
    return tuple((name, power * by) for name, power in powers if by)


def _written(name: str, power: int) -> str:
    return name if power == 1 else f"{name}^{power}"


def _family(dimensions: dict[str, int], scales: dict[str, Fraction | int]) -> dict[str, Unit]:
    powers = tuple(sorted(dimensions.items()))
    return {
        n: Unit(powers, Fraction(scale), ((n, 1),)) for names, scale in scales.items() for n in names.split()
    }


def _prefixed(name: str, dimensions: dict[str, int]) -> dict[str, Unit]:
    return _family(dimensions, {prefix + name: 1000**n for n, prefix in enumerate(("", "k", "M", "G", "T"))})


_TIMES: dict[str, Fraction | int] = {
    "s sec second seconds": Fraction(1, 3600),
    "min mins minute minutes": Fraction(1, 60),
    "h hr hrs hour hours": 1,
    "day days": 24,
    "week weeks": 168,
}
_KNOWN = {
    **_family({}, {" ".join(PURE_UNITS): 1, "% percent": Fraction(1, 100)}),
    **_family({"h": 1}, _TIMES),
    **_family({"Hz": 1}, {"Hz": 1, "mHz": Fraction(1, 1000)}),
    **_family({"kg": 1}, {"kg": 1, "t tonne tonnes": 1000}),
    **_family({"EUR": 1}, {"EUR € euro": 1, "cent": Fraction(1, 100), "kEUR": 1000, "MEUR": 10**6}),
    **_family({"GBP": 1}, {"GBP £": 1, "pence": Fraction(1, 100), "kGBP": 1000, "MGBP": 10**6}),
    **_prefixed("W", {"W": 1}),
    **_prefixed("Wh", {"W": 1, "h": 1}),
    **_prefixed("VA", {"VA": 1}),
    **_prefixed("var", {"var": 1}),
    **_prefixed("VAr", {"var": 1}),
    **_prefixed("VArh", {"var": 1, "h": 1}),
    **_prefixed("varh", {"var": 1, "h": 1}),
}
DIMENSIONLESS, HOURS, MINUTES = Unit(), _KNOWN["h"], _KNOWN["min"]

_SIGNS = str.maketrans({"²": "^2", "³": "^3", "·": "*", "\N{MULTIPLICATION SIGN}": "*"})
_FACTOR = re.compile(r"\s*([*/])\s*(?:\(([^()]+)\)|([^*/^()]+))\s*(?:\^\s*(-?[0-9])\s*)?")


@cache
def unit_named(text: str) -> Unit:
    """Any name that is not known is a dimension of its own, and so is a whole text that cannot be read."""
    plain = "*" + re.sub(r"\bper\b", "/", text.translate(_SIGNS)).strip()
    plain = plain.replace("*/", "*1/", 1)
    if _FACTOR.sub("", plain):
        return _unknown_unit(text)
    factors = (
        (unit_named(group) if group else _unit_of_word(word.strip()))
        ** (int(power or 1) * (-1 if sign == "/" else 1))
        for sign, group, word, power in _FACTOR.findall(plain)
    )
    return reduce(mul, factors, DIMENSIONLESS)


def is_known_unit(text: str) -> bool:
    names = unit_named(text).names
    return bool(names) and all(name in _KNOWN for name, _ in names)


def _unit_of_word(name: str) -> Unit:
    parts = [name] if name in _KNOWN else re.split(r"[ .-]+", name)
    if all(part in _KNOWN for part in parts):
        return reduce(mul, (_KNOWN[part] for part in parts))
    return DIMENSIONLESS if name == "1" else _unknown_unit(name)


def _unknown_unit(name: str) -> Unit:
    return Unit(((name, 1),), names=((name, 1),))
