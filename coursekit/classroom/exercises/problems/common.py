"""What the problems of several chapters share."""

from collections.abc import Iterable
from math import sqrt
from statistics import NormalDist, mean

from coursekit.language import localised, phrase, tr

Phi = NormalDist().cdf  # Φ, the standard normal distribution function
Phi_inverse = NormalDist().inv_cdf
TABLE = 0.03  # the room to leave for an answer that is read from the table of Φ
NORMAL_LIMIT = 1.96  # of a two-sided test at the 5% level
F_FOR_R = phrase("That is F(t), the probability of failure, and the question asks for R(t).")
R_FOR_F = phrase("That is the reliability, and the question asks for the probability of failure.")


def classes(width: int, count: int) -> list[str]:
    """The headings of a table's classes, from 0.

    >>> classes(50, 2)
    ['0 to 50', '50 to 100']
    """
    return [tr("{low} to {high}", low=k * width, high=(k + 1) * width) for k in range(count)]


def added(terms: Iterable[object]) -> str:
    """A sum of numbers, written out. A term may have its decimal comma already.

    >>> added([3, 4])
    '3 + 4'
    """
    return " + ".join(term if "," in term else localised(term) for term in map(str, terms))


def either(*chances: float) -> float:
    """The probability of at least one of some independent events."""
    first, *others = chances
    if not others:
        return first
    return first + (1 - first) * either(*others)


def laplace(ages: list[int], end: float) -> float:
    """Laplace's U, for the failures at these ages in a record that ends at `end`."""
    return (mean(ages) / end - 1 / 2) * sqrt(12 * len(ages))
