"""The numerical solution of the renewal equation.

On a grid of equal steps the equation is a convolution, which the fast Fourier transform undoes.
It is solved again with half the step, and again, and Richardson's extrapolation carries those
answers to a step of 0.

The first failure is known exactly, as F(t). So only the later failures, W(t) - F(t), are computed.
"""

import math
from collections.abc import Iterator

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.areas import Areas

# The first grid has at least this many steps, and at least four in each spread of the law.
FEWEST_STEPS = 64
STEPS_PER_SPREAD = 4
MOST_STEPS = 2**18  # a law with corners converges slowly: this bounds the time and the memory
ABSOLUTE_TOLERANCE = 1e-8  # two grids that differ by less agree, however small W(t) is
# A second failure is rarer than F(t)², so below this F(t) it cannot change seven digits of W(t).
NEGLIGIBLE_FIRST = 1e-7
# A grid answers for the times beyond this share of its end. Earlier ones may need a finer grid.
WELL_COVERED = 1 / 8
MOST_ORDERS = 4  # cancelling more terms of the error would only magnify rounding
# Two shares of failures this small show how F starts. The second is twice the first.
TINY_SHARE = 1e-12

# The FFT takes a sequence to go round in a circle. So the sequence is damped by this factor from
# its start to its end, and padded to four times its length: 1e-12 of the end then wraps round.
DAMPING = 1e-3
PADDING = 4

# Interpolation uses the eight nearest points of a grid, at -3.5, -2.5, ... 3.5 steps from their
# middle. This matrix turns their values into the coefficients of Lagrange's polynomial.
POINTS = 8
MIDDLE = (POINTS - 1) / 2
LAGRANGE = np.linalg.inv(np.vander(np.arange(POINTS) - MIDDLE))


class RenewalEquation:
    """The renewal equation of one law.

    Attributes
    ----------
    dead_on_arrival
        The share of lives that are below 0, as a normal law allows. They count as lives of 0.
    spread
        The distance between the law's quartiles, which sets the step of the grid.
    orders
        The powers of the step in the error of a grid, from the lowest.
    """

    def __init__(self, areas: Areas, tolerance: float) -> None:
        """`areas` gives the law, and `tolerance` is the relative error allowed in W(t)."""
        self.areas = areas
        self.tolerance = tolerance
        self.life = areas.life
        shares = np.array([TINY_SHARE, 2 * TINY_SHARE, 0.25, 0.75])
        with np.errstate(all="ignore"):
            earliest, next_earliest, lower_quartile, upper_quartile = self.life._quantile(shares)
            self.dead_on_arrival = float(np.exp(self.life._log_cdf(np.zeros(1)))[0])
        if self.dead_on_arrival > 0.5:
            raise InputError(
                tr("Most lives of {life} are negative. Check its parameters.", life=self.life)
            )
        self.spread = upper_quartile - lower_quartile
        self.orders = error_orders(earliest, next_earliest)

    def solve(self, t: Array) -> Array:
        """W(t), at each time of a flat array."""
        with np.errstate(all="ignore"):
            first = self.first_failure(t)
            later = self.later_failures(t, first)
            most_later = first**2 / np.maximum(1 - first, 0)  # F² + F³ + ...
        count = first + np.clip(later, 0, most_later)
        # So far, only the parts that work at all. Each new part may follow some that never did.
        return (count + self.dead_on_arrival) / (1 - self.dead_on_arrival)

    def first_failure(self, t: Array) -> Array:
        """F(t), among the lives above 0."""
        failed = -np.expm1(self.life._log_reliability(t))
        return (failed - self.dead_on_arrival) / (1 - self.dead_on_arrival)

    def later_failures(self, t: Array, first: Array) -> Array:
        """W(t) - F(t). Each round settles the latest times, and leaves the rest a shorter grid."""
        later = np.zeros(len(t))
        unsettled = np.flatnonzero(first > NEGLIGIBLE_FIRST)
        while len(unsettled):
            estimates, settled = self.extrapolate(t[unsettled], first[unsettled])
            later[unsettled] = estimates
            unsettled = unsettled[~settled]
        return later

    def extrapolate(self, t: Array, first: Array) -> tuple[Array, Array]:
        """The later failures by Richardson's extrapolation, and which of them are final."""
        end = t.max()
        well_covered = t > WELL_COVERED * end
        grids = self.finer_and_finer(end)
        row: list[Array] = []
        while True:
            steps, on_grid = next(grids)
            previous_row = row
            row = richardson_row(interpolate(on_grid, t / end * steps), previous_row, self.orders)
            if len(previous_row) < 2:  # it takes three grids to compare two extrapolations
                continue
            best = row[-1]
            change = np.abs(best - previous_row[-1])
            agreed = change < self.tolerance * (first + best) + ABSOLUTE_TOLERANCE
            if agreed[well_covered].all() or steps >= MOST_STEPS:
                beyond_first_step = t > end / steps
                return best, well_covered | (agreed & beyond_first_step)

    def finer_and_finer(self, end: float) -> Iterator[tuple[int, Array]]:
        """Grids from 0 to `end`, each with twice the steps: their number, and m - F at each."""
        wanted = max(FEWEST_STEPS, STEPS_PER_SPREAD * end / self.spread)
        steps = 2 ** math.ceil(math.log2(wanted))  # the FFT is quickest on a power of 2
        while True:
            # Calling the law is the slow part. So one table, four times finer than this grid and
            # one step longer, serves three grids: its every 4th age, every 2nd, then all.
            ages = np.arange(4 * (steps + 1) + 1) * (end / steps / 4)
            failed = self.first_failure(ages)
            area = self.areas.up_to(ages)
            for stride in (4, 2, 1):
                step_areas = np.diff(area[::stride][: steps + 2])
                mean_reliability = step_areas * (steps / end / (1 - self.dead_on_arrival))
                yield steps, deconvolve(failed[::stride][: steps + 1], mean_reliability)
                steps *= 2


def error_orders(earliest: float, next_earliest: float) -> list[float]:
    """The powers of the step h in the error of a grid, from two ages between which F doubles.

    A smooth law leaves errors in h², h⁴ and h⁶. If F starts like t^p, where p is no whole number,
    there are also errors in h^(1 + p), h^(2 + p), h^(1 + 2p) and so on.
    """
    power = 1.0
    if 0 < earliest < next_earliest:
        power = math.log(2) / math.log(next_earliest / earliest)
    orders: set[float] = {2, 4, 6}
    for whole in (1, 2):
        for multiple in (1, 2, 3):
            order = round(whole + multiple * power, 4)
            if order < 6 and order % 1 != 0:
                orders.add(order)
    return sorted(orders)[:MOST_ORDERS]


def richardson_row(estimate: Array, previous_row: list[Array], orders: list[float]) -> list[Array]:
    """The next row of Richardson's table: a new estimate, then each with one more error removed.

    Halving the step divides an error in h^k by 2^k. So the change since the previous row shows
    how much of that error is left.
    """
    row = [estimate]
    for coarse, order in zip(previous_row, orders, strict=False):
        fine = row[-1]
        row.append(fine + (fine - coarse) / (2.0**order - 1))
    return row


def deconvolve(failed: Array, mean_reliability: Array) -> Array:
    """m - F at each point of a grid, from F there and the mean of R over the next step.

    The renewal equation can be written F(t) = the integral of R(t - x) dm(x). With m straight
    within each step, F is the convolution of m with the changes in the mean of R. The Fourier
    transform turns a convolution into a product, so a division undoes it.
    """
    size = len(failed)
    changes = mean_reliability.copy()
    changes[1:] -= mean_reliability[:-1]
    damping = DAMPING ** (np.arange(size) / size)
    damped = [failed * damping, changes * damping]
    failed_transform, changes_transform = np.fft.rfft(damped, PADDING * (size - 1))
    counts = np.fft.irfft(failed_transform / changes_transform)[:size] / damping
    return counts - failed


def interpolate(values: Array, places: Array) -> Array:
    """Lagrange's interpolation between the values of a grid, at places counted in steps."""
    first_point = places.astype(int) - (POINTS // 2 - 1)
    first_point = np.minimum(np.maximum(first_point, 0), len(values) - POINTS)
    nearest = values[first_point + np.arange(POINTS)[:, np.newaxis]]
    from_middle = places - first_point - MIDDLE
    total = np.zeros(len(places))
    for coefficient in LAGRANGE @ nearest:  # Horner's rule
        total = total * from_middle + coefficient
    return total
