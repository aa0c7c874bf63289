"""The areas under R(t) and under F(t), for any law. A negative life counts as 0."""

import numpy as np

from coursekit.checks import Array
from coursekit.life.law import Law

SCORES = np.r_[-37, -25, -17, -12, -10, -9, np.arange(-8, 8.1, 0.125)]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)


class Areas:
    """Gauss's rule on panels between the law's quantiles, so that they crowd wherever it moves."""

    def __init__(self, life: Law) -> None:
        self.life = life
        with np.errstate(all="ignore"):
            ages = life._from_normal(SCORES)
            self.edges = np.unique(np.append(ages[(ages > 0) & (ages < np.inf)], 0))
            self.totals = np.zeros((2, len(self.edges)))
            self.totals[:, 1:] = np.cumsum(self.between(self.edges[:-1], self.edges[1:]), axis=1)
        self.mean = life.mean() if ages[0] >= 0 else float(self.totals[0, -1])

    def between(self, low: Array, high: Array) -> tuple[Array, Array]:
        half = (high - low) / 2
        log_r = self.life._log_reliability(low + half * (1 + NODES[:, None]))
        return half * (WEIGHTS @ np.exp(log_r)), -half * (WEIGHTS @ np.expm1(log_r))

    def up_to(self, t: Array) -> Array:
        """The mean times spent working, and failed, between 0 and each age of a flat array."""
        k = np.searchsorted(self.edges, t, side="right") - 1
        with np.errstate(all="ignore"):
            return self.totals[:, k] + self.between(self.edges[k], t)
