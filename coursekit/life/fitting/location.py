"""The search for a Weibull law's third parameter, gamma.

It runs on `log_gap`: the logarithm of the gap between gamma and the first failure, as a share of
the span of the data.
"""

import math
from collections.abc import Callable

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import NoFitError
from coursekit.language import tr
from coursekit.life.lifedata import LifeData

NARROWEST = -20  # a gap of 2e-9 of the span, which rounding can still tell from none
WIDEST = 7  # a gap of 1000 spans, beyond which the law no longer changes
FINE_FROM = -8  # a peak at a narrower gap is broad, so whole steps find it
FINE_STEPS = 4  # steps for each unit of log_gap, from there on
GRID = np.append(np.arange(NARROWEST, FINE_FROM), np.arange(FINE_FROM, WIDEST, 1 / FINE_STEPS))
LEAST_PEAK = 1e-9  # a lower bump on a level stretch is only rounding
FIT_TOLERANCE = 1e-9  # on log_gap, for the gamma that is printed
PROFILE_TOLERANCE = 1e-3  # a profile needs only the height, whose error is the square of this
HUGE = 1e100  # stands in for "no fit", which Brent's method cannot interpolate


def shifted(data: LifeData, gamma: float) -> LifeData:
    """The same data on a clock that starts at gamma."""

    def shift(ages: Array) -> Array:
        """Ages on the new clock. 0 stands for "from the start", on any clock."""
        return np.where(ages > 0, np.maximum(ages - gamma, 0), 0)

    upper = data.upper - gamma
    lower = np.where(data.lower == data.upper, upper, shift(data.lower))
    return data.with_columns(lower=lower, upper=upper, entry=shift(data.entry))


def known_ages(data: LifeData) -> Array:
    """The distinct ages of failure, suspension or inspection."""
    return np.unique(np.concatenate([data.lower, data.upper[data.failed]]))


class GammaSearch:
    """Looks for the gamma at which a score is highest."""

    def __init__(self, data: LifeData, score: Callable[[float], float]) -> None:
        """`score` says how well the best law with a given gamma fits the data."""
        self.score = score
        self.first_failure = data.first_failure
        self.span = np.ptp(known_ages(data)) or self.first_failure
        self.heights: dict[float, float] = {}  # each costs a whole fit, so it is kept

    def gamma(self, log_gap: float) -> float:
        """The gamma that leaves this gap."""
        return float(self.first_failure - self.span * math.exp(log_gap))

    def height(self, log_gap: float) -> float:
        """The score at this gap. With no fit it is NaN, which is neither above nor below any."""
        if log_gap not in self.heights:
            try:
                self.heights[log_gap] = self.score(self.gamma(log_gap))
            except NoFitError:
                self.heights[log_gap] = math.nan
        return self.heights[log_gap]

    def highest_peak(self, *, by_likelihood: bool) -> float:
        """The gamma of the best local maximum.

        The ends do not count: with beta < 1, the likelihood has no bound as the gap closes.
        """
        heights = np.array([self.height(log_gap) for log_gap in GRID])
        rise = heights[1:-1] - heights[:-2]
        fall = heights[1:-1] - heights[2:]
        peaks = 1 + np.flatnonzero((rise >= 0) & (fall >= 0) & (rise + fall > LEAST_PEAK))
        if not len(peaks):
            still_rising = heights[-1] > heights[-1 - FINE_STEPS]
            raise NoFitError(why_no_peak(by_likelihood=by_likelihood, runs_off=still_rising))
        best = peaks[np.argmax(heights[peaks])]
        return self.peak_between(GRID[best - 1], GRID[best + 1], FIT_TOLERANCE)

    def nearest_peak(self, gamma: float) -> float:
        """The first maximum uphill of gamma, even at an end of the range: what a profile needs."""
        here = round(math.log((self.first_failure - gamma) / self.span))
        step = 1 if self.height(here + 1) > self.height(here - 1) else -1
        while NARROWEST < here < WIDEST and self.height(here + step) > self.height(here):
            here += step
        return self.peak_between(here - 1, here + 1, PROFILE_TOLERANCE)

    def peak_between(self, low: float, high: float, tolerance: float) -> float:
        """The best gamma between two values of log_gap, by Brent's method."""

        def depth(log_gap: float) -> float:
            """The height turned over, since scipy looks for a minimum."""
            return float(np.nan_to_num(-self.height(log_gap), nan=HUGE, posinf=HUGE))

        options = {"xatol": tolerance}
        found = scipy.optimize.minimize_scalar(depth, bounds=(low, high), options=options)
        return self.gamma(found.x)


def why_no_peak(*, by_likelihood: bool, runs_off: bool) -> str:
    """The refusal when the best gamma is at an end: minus infinity if it `runs_off`."""
    if by_likelihood and runs_off:
        return tr(
            "The likelihood has no maximum with three parameters: the fit only improves as gamma "
            "runs to minus infinity."
        )
    if by_likelihood:
        return tr(
            "The likelihood has no maximum with three parameters: the fit only improves as gamma "
            "nears the first failure."
        )
    if runs_off:
        return tr(
            "No line is best with three parameters: the fit only improves as gamma runs to minus "
            "infinity."
        )
    return tr(
        "No line is best with three parameters: the fit only improves as gamma nears the first "
        "failure."
    )
