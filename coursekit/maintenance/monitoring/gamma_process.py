"""The gamma process: wear that only ever grows, by independent steps.

Over a time dt, the rise has a gamma distribution of shape `shape_rate` x dt (van Noortwijk, A
survey of the application of gamma processes in maintenance, 2009).
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.life_limits import LifeMeasure
from coursekit.life.law import Law
from coursekit.maintenance.monitoring import passage_tails
from coursekit.maintenance.monitoring.limits import Curve, crossing, region_cuts, weighted_scatters
from coursekit.maintenance.monitoring.paths import (
    Paths,
    Steps,
    require_distinct_times,
    require_process,
    steps_of,
)
from coursekit.maintenance.monitoring.replacements import require_same_part
from coursekit.maintenance.monitoring.wear import Degradation, direction_to
from coursekit.text import figure

MOST_SHAPE = 1e14  # of all the steps together: beyond, ln L has no digit left


@dataclass(frozen=True, repr=False)
class GammaPassage(Law):
    """The time that a gamma process takes to cover a `rise`.

    The level never falls back. So the unit still works at t if its one step from 0 to t is short
    of the rise: R(t) = P(Gamma(shape_rate t, scale) < rise).
    """

    shape_rate: float
    scale: float
    rise: float

    def cumulative_hazard(self, t: Any) -> Any:
        """H(t) = -ln R(t)."""
        return -passage_tails.log_gamma_below(self.shape_rate * t, self.rise / self.scale)


@dataclass(frozen=True, eq=False, repr=False)
class GammaWear(Degradation):
    """A fitted gamma process. The mean speed is the product of its two parameters.

    Attributes
    ----------
    paths, threshold, start
        The readings, the level of a failed unit, and that of a new one.
    shape_rate
        The shape of a step, per unit of time. The greater it is, the more regular the wear.
    scale
        The scale of every step, in the unit of the level.
    """

    shape_rate: float
    scale: float
    model = "gamma"

    @property
    def title(self) -> str:
        """The name of the model, with its parameters."""
        shape_rate = figure(self.shape_rate)
        scale = figure(self.scale)
        speed = figure(self.steps.speed)
        return tr(
            "Gamma process: shape_rate {shape_rate}, scale {scale}; mean speed {speed}",
            shape_rate=shape_rate,
            scale=scale,
            speed=speed,
        )

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated."""
        return {"shape_rate": self.shape_rate, "scale": self.scale}

    @property
    def log_likelihood(self) -> float:
        """ln L: the logarithm of the density of the steps under the fitted process."""
        return profile(self.steps, self.shape_rate)

    def _time_to_cover(self, margin: float) -> Law:
        """The first passage of the process."""
        return GammaPassage(self.shape_rate, self.scale, margin)

    def _predictive_cdf(self, margin: float) -> Curve:
        """Whatever the scale, the share (past rise) / (past + next rise) has a beta law."""
        steps = self.steps

        def log_weight(shape_rate: float) -> float:
            """The likelihood of each step's share of the total, which is Dirichlet's."""
            shapes = shape_rate * steps.duration
            log_shares = np.log(steps.rise / steps.total_rise)
            normaliser = math.lgamma(shapes.sum()) - scipy.special.gammaln(shapes).sum()
            return normaliser + shapes @ log_shares

        shape_rates, weights = weighted_scatters(log_weight, self.shape_rate, len(steps))
        past_shapes = shape_rates * steps.total_time
        past_share = steps.total_rise / (steps.total_rise + margin)
        return lambda t: weights @ scipy.special.betainc(past_shapes, shape_rates * t, past_share)

    def _limits(self, name: str, measure: LifeMeasure | None, level: float) -> tuple[float, float]:
        """The extremes around the edge of the likelihood region: profile limits."""
        shape_rates, scales = region_edge(self.steps, self.shape_rate, level)
        rises = self.rise / scales
        if measure is None:
            values = shape_rates if name == "shape_rate" else scales
        elif measure.share is None:
            values = passage_tails.mean_shape_to_pass(rises) / shape_rates
        else:
            shapes = crossing(
                lambda shape: scipy.special.gammaincc(shape, rises), measure.share, 1 + rises
            )
            values = shapes / shape_rates
        return values.min(), values.max()


def fit_gamma(paths: Paths, threshold: float) -> GammaWear:
    """The most likely gamma process.

    Its mean speed is the total rise over the total time. Its shape rate a then solves
    sum of dt (ln(a dt) - digamma(a dt)) = sum of dt ln(mean speed / speed of the step).
    """
    start = float(paths.level[paths.first].mean())
    steps = steps_of(paths, direction_to(threshold, start))
    require_distinct_times(paths, steps)
    require_same_part(paths, steps)
    require_process(paths, steps, threshold)
    require_wear_in_every_step(paths, steps)
    unevenness = steps.duration @ np.log(steps.speed * steps.duration / steps.rise)

    def excess(multiple: float) -> float:
        """The left side of that equation less the right, for a = multiple x N / unevenness."""
        shapes = multiple * len(steps) / unevenness * steps.duration
        return steps.duration @ (np.log(shapes) - scipy.special.digamma(shapes)) - unevenness

    # ln z - digamma(z) lies between 1 / (2 z) and 1 / z, so the multiple lies between 1/2 and 1.
    shape_rate = float(scipy.optimize.brentq(excess, 0.4, 1.1) * len(steps) / unevenness)
    return GammaWear(paths, threshold, start, shape_rate, steps.speed / shape_rate)


def require_wear_in_every_step(paths: Paths, steps: Steps) -> None:
    """Refuse a reading that goes back or stands still: no gamma process could give it."""
    impossible = paths.later[steps.rise <= 0]
    if len(impossible):
        place = impossible[0]
        name = paths.names[paths.unit[place]]
        raise InputError(
            tr(
                "Unit {name!r} reads {level:g} at time {time:g} (row {row}), after {before:g}. A "
                "gamma process moves towards its threshold at every step. Correct the reading if "
                "it is a slip, and give a new name to a part that was replaced. If the level can "
                'go back or stand still, use model="wiener".',
                name=name,
                level=paths.level[place],
                time=paths.time[place],
                row=paths.row[place],
                before=paths.level[place - 1],
            )
        )


def profile(steps: Steps, shape_rate: float) -> float:
    """The highest ln L for this shape rate, which has the scale mean speed / shape rate."""
    shapes = shape_rate * steps.duration
    x = steps.rise * shape_rate / steps.speed
    log_densities = shapes * np.log(x) - x - scipy.special.gammaln(shapes) - np.log(steps.rise)
    return float(log_densities.sum())


def region_edge(steps: Steps, best: float, level: float) -> tuple[Array, Array]:
    """The shape rates and scales all round the edge of the likelihood region.

    Dividing the best scale by r lowers ln L by (shape rate x total time) (r - 1 - ln r).
    """
    highest = profile(steps, best)

    def guarded(shape_rate: float) -> float:
        """The profile. Absurdly far out its terms cancel badly, and it is only known to be low."""
        if shape_rate * steps.total_time > MOST_SHAPE:
            return -math.inf
        return min(profile(steps, shape_rate), highest)

    shape_rates, room = region_cuts(guarded, best, len(steps), level)
    allowed = room / (shape_rates * steps.total_time)
    above_one = crossing(lambda excess: excess - np.log1p(excess), allowed, 1)
    minus_log = crossing(lambda log: np.expm1(-log) + log, allowed, 1)
    best_scales = steps.speed / shape_rates
    scales = np.concatenate([best_scales / (1 + above_one), best_scales * np.exp(minus_log)])
    return np.tile(shape_rates, 2), scales
