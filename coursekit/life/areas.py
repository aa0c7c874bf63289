"""The area under R(t) or under F(t), for any law. A negative life counts as 0."""

import math
from functools import cached_property

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import quadrature
from coursekit.life.law import Law

# Panels end at the quantiles of these standard normal scores, from F = 1e-299 to R = 1e-15.
SCORES = np.concatenate([[-37, -25, -17, -12, -10, -9], np.arange(-8, 8.1, 0.125)])
NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)
SHARES = (1 + NODES[:, np.newaxis]) / 2  # where Gauss's rule looks, along a panel
NEGLIGIBLE_SHARE = 1e-12  # so few negative lives do not move the mean


class Areas:
    """Gauss-Legendre quadrature on panels between quantiles, which crowd wherever the law moves.

    It is the area under R, or with `failed` under F. `totals` are the areas up to each of `edges`.
    """

    def __init__(self, life: Law, *, failed: bool = False) -> None:
        """Cut the ages into panels, and add up their areas."""
        self.life = life
        self.failed = failed
        with np.errstate(all="ignore"):
            ages = life._from_normal(SCORES)
            usable = (ages > 0) & (ages < np.inf)
            self.edges = np.unique(np.concatenate([[0], ages[usable]]))
            if life._may_have_corners:
                self.edges = quadrature.settled_edges(self.reliability, self.edges)
            panels = self.between(self.edges[:-1], self.edges[1:])
        self.totals = np.concatenate([[0], panels.cumsum()])
        self.never_negative = ages[0] >= 0

    def reliability(self, t: Array) -> Array:
        """R(t), unchecked."""
        return np.exp(self.life._log_reliability(t))

    @cached_property
    def mean(self) -> float:
        """The whole area under R."""
        if self.never_negative:
            return self.life.mean()
        return float(self.totals[-1])

    def between(self, low: Array, high: Array) -> Array:
        """The area from each `low` to its `high`, which lie within one panel."""
        width = high - low
        log_r = self.life._log_reliability(low + width * SHARES)
        heights = -np.expm1(log_r) if self.failed else np.exp(log_r)
        return width / 2 * (WEIGHTS @ heights)

    def up_to(self, t: Array) -> Array:
        """The mean time spent working, or else failed, between 0 and each age of a flat array."""
        panel = self.edges.searchsorted(t, side="right") - 1
        with np.errstate(all="ignore"):
            return self.totals[panel] + self.between(self.edges[panel], t)


def mean_life(law: Law, part: str | None = None) -> float:
    """The mean of a life, which must be finite and above 0. A refusal names the `part`."""
    mean = law.mean()
    if 0 < mean < math.inf:
        return without_negatives(law, mean)
    if part is None:
        raise InputError(
            tr("The mean life is {mean:g}. Check the parameters of {law}.", mean=mean, law=law)
        )
    raise InputError(
        tr(
            "The mean life of {part!r} is {mean:g}. Check the parameters of {law}.",
            part=part,
            mean=mean,
            law=law,
        )
    )


def mean_repair_time(law: Law, part: str) -> float:
    """The mean time to repair a `part`, which must be finite and above 0."""
    mean = law.mean()
    if 0 < mean < math.inf:
        return without_negatives(law, mean)
    raise InputError(
        tr(
            "The mean repair time of {part!r} is {mean:g}. Check the parameters of {law}.",
            part=part,
            mean=mean,
            law=law,
        )
    )


def without_negatives(law: Law, mean: float) -> float:
    """A law's mean, once the times below 0 that a normal law can give are counted as 0."""
    if law.cdf(0) > NEGLIGIBLE_SHARE:
        return Areas(law).mean
    return mean
