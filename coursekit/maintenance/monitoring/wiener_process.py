"""The Wiener process: a level that drifts towards its threshold, and may go back on the way.

Over a time dt, the rise is normal, with mean `drift` x dt and variance `sigma`² x dt. The time to
reach a threshold is then inverse Gaussian (Chhikara and Folks, The Inverse Gaussian Distribution,
1989).
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit.language import tr
from coursekit.life.fitting.life_limits import LifeMeasure
from coursekit.life.law import Law
from coursekit.maintenance.monitoring.limits import Curve, crossing, region_cuts, weighted_scatters
from coursekit.maintenance.monitoring.passage_tails import came_back, log_not_reached
from coursekit.maintenance.monitoring.paths import (
    Paths,
    require_distinct_times,
    require_process,
    steps_of,
)
from coursekit.maintenance.monitoring.replacements import require_same_part
from coursekit.maintenance.monitoring.wear import Degradation, direction_to
from coursekit.text import figure


def reached_by(t: Any, drift: Any, sigma: Any, rise: float, learnt_in: float = math.inf) -> Any:
    """F(t): the level is beyond the threshold at t, or it has been there and has come back.

    F(t) = Phi((drift t - D) / s) + exp(2 drift D / sigma²) Phi(-(drift t + D) / s), where D is
    the rise and s = sigma sqrt(t). If the drift was only estimated, from readings that add up to
    the time `learnt_in`, this is averaged over its normal error, and keeps the same form.
    """
    spread = sigma * np.sqrt(t * (1 + t / learnt_in))
    ahead = (drift * t - rise) / spread
    gap = 2 * rise * (1 + t / learnt_in) / spread
    return scipy.special.ndtr(ahead) + came_back(ahead, ahead + gap, gap)


@dataclass(frozen=True, repr=False)
class WienerPassage(Law):
    """The time that a Wiener process takes to cover a `rise`: the inverse Gaussian distribution."""

    drift: float
    sigma: float
    rise: float

    def cumulative_hazard(self, t: Any) -> Any:
        """H(t) = -ln(1 - F), with the F of `reached_by`."""
        spread = self.sigma * np.sqrt(t)
        ahead = (self.drift * t - self.rise) / spread
        mirrored = (self.drift * t + self.rise) / spread
        return -log_not_reached(ahead, mirrored, gap=2 * self.rise / spread)

    def mean(self) -> float:
        """rise / drift."""
        return self.rise / self.drift

    def std(self) -> float:
        """The scatter of the level at the mean life, divided by the drift."""
        return self.sigma * math.sqrt(self.mean()) / self.drift


@dataclass(frozen=True, eq=False, repr=False)
class WienerWear(Degradation):
    """A fitted Wiener process.

    Attributes
    ----------
    drift
        The mean speed towards the threshold: it is above 0 for a falling level too.
    sigma
        The standard deviation of the rise over one unit of time.
    """

    drift: float
    sigma: float
    model = "wiener"

    @property
    def title(self) -> str:
        """The name of the model, with its parameters."""
        drift = figure(self.drift)
        sigma = figure(self.sigma)
        return tr("Wiener process: drift {drift}, sigma {sigma}", drift=drift, sigma=sigma)

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated."""
        return {"drift": self.drift, "sigma": self.sigma}

    @property
    def log_likelihood(self) -> float:
        """ln L: the logarithm of the density of the steps under the fitted process."""
        constant = np.log(2 * math.pi * self.steps.duration).sum() / 2
        return float(self._profile(self.sigma) - constant)

    def _profile(self, sigma: float) -> float:
        """The highest ln L for this sigma, but for a constant."""
        return -len(self.steps) * (np.log(sigma) + (self.sigma / sigma) ** 2 / 2)

    def _time_to_cover(self, margin: float) -> Law:
        """The first passage of the process."""
        return WienerPassage(self.drift, self.sigma, margin)

    def _predictive_cdf(self, margin: float) -> Curve:
        """`reached_by` allows for the error of the drift, and the weights for that of sigma."""
        sigmas, weights = weighted_scatters(
            lambda sigma: self._profile(sigma) + math.log(sigma), self.sigma, len(self.steps)
        )
        return lambda t: weights @ reached_by(t, self.drift, sigmas, margin, self.steps.total_time)

    def _limits(self, name: str, measure: LifeMeasure | None, level: float) -> tuple[float, float]:
        """Student's limits for the drift and the mean life, and chi-square limits for sigma."""
        if measure is not None and measure.share is not None:
            return self._b_life_limits(measure.share, level)
        count = len(self.steps)
        if name == "sigma":
            chi_squares = scipy.special.chdtri(count - 1, [(1 - level) / 2, (1 + level) / 2])
            low, high = self.sigma * np.sqrt(count / chi_squares)
            return low, high
        standard_error = self.sigma * math.sqrt(count / (count - 1) / self.steps.total_time)
        half_width = scipy.special.stdtrit(count - 1, (1 + level) / 2) * standard_error
        slowest = self.drift - half_width
        fastest = self.drift + half_width
        if name == "drift":
            return slowest, fastest
        longest = self.rise / slowest if slowest > 0 else math.inf
        return self.rise / fastest, longest

    def _b_life_limits(self, share: float, level: float) -> tuple[float, float]:
        """The extremes around the edge of the likelihood region: profile limits."""
        sigmas, room = region_cuts(self._profile, self.sigma, len(self.steps), level)
        half_widths = sigmas * np.sqrt(2 * room / self.steps.total_time)
        drifts = np.array([self.drift - half_widths, self.drift + half_widths])
        near = np.full(drifts.shape, self.life.mean())
        lives = crossing(lambda t: reached_by(t, drifts, sigmas, self.rise), share, near)
        return lives.min(), lives.max()

    def _own_remarks(self) -> list[str]:
        """Those of any process, and a doubt about the drift itself."""
        remarks = super()._own_remarks()
        slowest, _ = self.interval("drift")
        if slowest <= 0:
            remarks.append(tr("The drift may be 0 (95%): these readings do not prove any wear."))
        return remarks


def fit_wiener(paths: Paths, threshold: float) -> WienerWear:
    """The most likely Wiener process.

    drift = sum of dx / sum of dt, and sigma² is the mean of (dx - drift dt)² / dt.
    """
    start = float(paths.level[paths.first].mean())
    steps = steps_of(paths, direction_to(threshold, start))
    require_distinct_times(paths, steps)
    require_same_part(paths, steps)
    require_process(paths, steps, threshold)
    drift = steps.total_rise / steps.total_time
    surprises = steps.rise - drift * steps.duration
    sigma = math.sqrt(np.mean(surprises**2 / steps.duration))
    return WienerWear(paths, threshold, start, drift, sigma)
