"""The renewal function: how many failures to expect when each failed part is replaced."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.areas import Areas
from coursekit.life.law import as_law
from coursekit.maintenance.renewal_grid import RenewalEquation

# Relative tolerances. The second is enough for a confidence limit, which takes many laws, and is
# far quicker for a law with a corner.
SEVEN_DIGITS = 3e-7
THREE_DIGITS = 3e-4
# The grid must be finer than the law's spread, so it has to end somewhere: after this many spreads.
REACH_IN_SPREADS = 4096
# The count has joined its straight line if, over the last 1% of the grid, it wanders from it by
# less than this many failures.
STRAIGHT_ENOUGH = 1e-3
# The relative step of a central difference. A smaller one would magnify the error of the count.
SLOPE_STEP = 1e-5


def renewal_function(life: Any, t: ArrayLike) -> Any:
    """The mean number of failures from 0 to t, when each failed part is at once replaced.

    The first part may fail by t. If it fails at age x, everything starts again with t - x left.
    That gives the renewal equation (Cox, 1962), which is solved to about seven digits:

        W(t) = F(t) + the integral of W(t - x) dF(x), from 0 to t

    Parameters
    ----------
    life
        The distribution of the life of each part.
    t
        One time or several, in the law's unit, counted from when the first part was new.

    >>> from coursekit import Weibull
    >>> renewal_function(Weibull(beta=2, eta=50), [20, 50, 100]).round(4)
    array([0.1519, 0.7537, 1.894 ])
    """
    times = checks.times(t)
    renewals = Renewals(Areas(as_law(life, "life")))
    counts = renewals.count(times.ravel())
    return checks.plain(counts.reshape(times.shape))


class Renewals:
    """The renewal function of one law: from its equation up to `reach`, and a line beyond."""

    def __init__(self, areas: Areas, tolerance: float = SEVEN_DIGITS) -> None:
        """`areas` gives the law, and `tolerance` is the relative error allowed in W(t)."""
        self.areas = areas
        self.life = areas.life
        self.equation = RenewalEquation(areas, tolerance)
        self.reach = REACH_IN_SPREADS * self.equation.spread

    def count(self, t: Array) -> Array:
        """W(t), at each time of a flat array."""
        far = t > self.reach
        counts = np.zeros(len(t))
        counts[~far] = self.equation.solve(t[~far])
        if far.any():
            counts[far] = self.asymptote(t[far])
        return counts

    def asymptote(self, t: Array) -> Array:
        """Far out, W(t) = t / MTTF + a constant, unless the law is very narrow or very wide."""
        mean_life = self.areas.mean
        last_times = self.reach * np.linspace(0.99, 1, 50)
        constants = self.count(last_times) - last_times / mean_life
        if np.ptp(constants) > STRAIGHT_ENOUGH:
            raise InputError(
                tr(
                    "For {life}, this goes up to t = {reach:.4g}. Beyond that, t / life.mean() is "
                    "a fair estimate.",
                    life=self.life,
                    reach=self.reach,
                )
            )
        return t / mean_life + constants[-1]

    def count_and_density(self, t: Array) -> tuple[Array, Array]:
        """W(t), and its slope, the renewal density: the mean number of failures per unit of time.

        The first failure has the exact density f(t). That of the later ones is found as a slope.
        """
        around = np.array([t * (1 - SLOPE_STEP), t, t * (1 + SLOPE_STEP)])
        counts = self.count(around.ravel()).reshape(around.shape)
        first_failures = -np.expm1(self.life._log_reliability(around))
        just_before, _, just_after = counts - first_failures
        later_density = (just_after - just_before) / (2 * SLOPE_STEP * t)
        first_density = np.exp(self.life._log_pdf(t))
        return counts[1], first_density + later_density
