"""The renewal function: how many failures to expect when each failed part is replaced."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.life.areas import Areas
from coursekit.life.law import as_law

MOST_STEPS = 2**18
LAGRANGE = np.linalg.inv(np.vander(np.arange(8) - 3.5))


def renewal_function(life: Any, t: ArrayLike) -> Any:
    """The mean number of failures from 0 to t, when each failed part is at once replaced.

    It solves m(t) = F(t) + the integral of m(t - x) dF(x), to about seven digits.

    >>> from coursekit import Weibull
    >>> renewal_function(Weibull(beta=2, eta=50), [20, 50, 100]).round(4)
    array([0.1519, 0.7537, 1.894 ])
    """
    times = checks.times(t)
    renewals = Renewals(Areas(as_law(life, "life")))
    return checks.plain(renewals.count(times.ravel()).reshape(times.shape))


class Renewals:
    """The equation is solved on finer and finer grids, and extrapolated to a step of 0."""

    def __init__(self, areas: Areas) -> None:
        self.areas, self.life = areas, areas.life
        with np.errstate(all="ignore"):
            first, second, lower, upper = self.life._quantile(np.array([1e-12, 2e-12, 0.25, 0.75]))
            self.at_once = float(
                np.exp(self.life._log_cdf(np.zeros(1)))[0]
            )  # lives that count as 0
        if self.at_once > 0.5:
            raise InputError(f"Most lives of {self.life} are negative. Check its parameters.")
        self.spread = upper - lower
        self.reach = 4096 * self.spread
        # A step h leaves errors in h^2, h^4..., and if F starts like t^p, in h^(1 + p) and so on.
        p = math.log(2) / math.log(second / first) if 0 < first < second else 1
        rough = {round(j + k * p, 4) for j in (1, 2) for k in (1, 2, 3)}
        self.orders = sorted({2, 4, 6, *(order for order in rough if order % 1 and order < 6)})[:4]

    def first(self, t: Array) -> Array:
        """F(t), among the lives above 0."""
        return (-np.expm1(self.life._log_reliability(t)) - self.at_once) / (1 - self.at_once)

    def count(self, t: Array) -> Array:
        far, counts = t > self.reach, np.zeros(len(t))
        with np.errstate(all="ignore"):
            counts[~far] = (self.solved(t[~far]) + self.at_once) / (1 - self.at_once)
        if far.any():
            counts[far] = self.asymptote(t[far])
        return counts

    def asymptote(self, t: Array) -> Array:
        """Far out, the count is a straight line, unless the law is very narrow or very wide."""
        mean, last = self.areas.mean, self.reach * np.linspace(0.99, 1, 50)
        excess = self.count(last) - last / mean
        if np.ptp(excess) > 1e-3:
            raise InputError(
                f"For {self.life}, this goes up to t = {self.reach:.4g}. "
                "Beyond that, t / life.mean() is a fair estimate."
            )
        return t / mean + excess[-1]

    def solved(self, t: Array) -> Array:
        """The count for the lives above 0. Each round settles the latest times, and most others."""
        first = self.first(t)
        later, todo = np.zeros(len(t)), np.flatnonzero(first > 1e-7)
        while len(todo):
            later[todo], settled = self.refined(t[todo], first[todo])
            todo = todo[~settled]
        return first + np.clip(later, 0, first**2 / np.maximum(1 - first, 0))

    def refined(self, t: Array, first: Array) -> tuple[Array, Array]:
        """The failures after the first one, by Richardson's extrapolation, and which are final."""
        end = t.max()
        latest = t > end / 8
        steps = 2 ** math.ceil(math.log2(max(64, 4 * end / self.spread)))
        row: list[Array] = []
        finest = 0
        while True:
            if finest < steps:  # one table of the law serves three grids
                ages = np.arange(4 * steps + 5) * (end / steps / 4)
                table, finest = np.array([self.first(ages), self.areas.up_to(ages)]), 4 * steps
            failed, area = table[:, :: finest // steps][:, : steps + 2]
            counts = on_grid(failed[:-1], np.diff(area) * (steps / end / (1 - self.at_once)))
            before, row = row, [interpolated(counts, t / end * steps)]
            for coarse, order in zip(before, self.orders, strict=False):
                row.append(row[-1] + (row[-1] - coarse) / (2.0**order - 1))
            if len(before) > 1:
                change = np.abs(row[-1] - before[-1])  # the error of the grid before this one
                close = change < 3e-7 * (first + row[-1]) + 1e-8
                if close[latest].all() or steps >= MOST_STEPS:
                    return row[-1], latest | (close & (t > end / steps))
            steps *= 2


def on_grid(failed: Array, mean_r: Array) -> Array:
    """The failures after the first, from F at each point and the mean of R over the next step.

    With m straight within each step, the integral is a convolution, which the FFT undoes.
    """
    size = len(failed)
    damping = 1e-3 ** (np.arange(size) / size)  # or the grid's end would wrap round to its start
    mean_r[1:] = mean_r[1:] - mean_r[:-1]
    top, bottom = np.fft.rfft([failed * damping, mean_r * damping], 4 * (size - 1))
    return np.fft.irfft(top / bottom)[:size] / damping - failed


def interpolated(values: Array, places: Array) -> Array:
    """Values between those of a grid, from the polynomial through the eight nearest."""
    start = np.minimum(np.maximum(places.astype(int) - 3, 0), len(values) - 8)
    x, total = places - start - 3.5, np.zeros(len(places))
    for coefficient in LAGRANGE @ values[start + np.arange(8)[:, None]]:
        total = total * x + coefficient
    return total
