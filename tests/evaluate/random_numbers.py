"""Numbers as text. The engine picks its types by the size and scale of a column, so each has one style."""

from decimal import Decimal

LIMIT = 10**13


def written(count, scale):
    return format(Decimal(f"{count}e-{scale}"), "f")


def _small(random, scale):
    return random.randint(0, 4) * 10**scale + random.choice([0, 0, 10**scale // 2])


def _ordinary(random, scale):
    return random.randrange(1000 * 10**scale)


def _tiny(random, scale):
    return random.choice([0, 1, 2, 3, 5, 5, 15, 25, 50, 499999, 500000])


def _near_the_limit(random, scale):
    return LIMIT * 10**scale // random.choice([1, 1, 2, 3, 10]) - random.randint(0, 2)


def _near_a_word(random, scale):
    """Counts whose sums, squares or rescalings are close to 2^63."""
    edge = random.choice([2**63, 2**62, 2**31, 3037000500, 2**63 // 10 ** random.randint(1, 12)])
    return edge + random.randint(-2, 1)


def _any_size(random, scale):
    return random.randrange(10 ** random.randint(1, 13 + scale))


TAME = (_small, _small, _ordinary, _ordinary, _tiny)
WILD = (_tiny, _near_the_limit, _near_a_word, _any_size, _small)
WIDTHS = {"narrow": (_ordinary, 3), "about 64 bits": (_near_a_word, 6), "widest": (_near_the_limit, 12)}
"""A style and a scale for each width of count."""


def column(random, styles):
    """A function that gives the numbers of one column."""
    return at_scale(random, random.choice(styles), random.choice([0, 1, 2, 3, 6, 12, random.randint(0, 12)]))


def at_scale(random, style, scale):
    def number():
        count = min(random.choice([style, style, style, _tiny])(random, scale), LIMIT * 10**scale - 1)
        return written(random.choice([count, count, -count]), scale)

    return number
