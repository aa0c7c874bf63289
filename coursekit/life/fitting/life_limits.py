"""Confidence limits on a B life and on the mean life, which are not parameters of the law.

The profile limits are the least and the greatest value that the life takes among the laws that
the likelihood does not rule out (Meeker and Escobar, Statistical Methods for Reliability Data,
1998, chapter 8).
"""

import math
import re
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.profile_likelihood import (
    GAMMA_REACH,
    LINEAR_REACH,
    LikelihoodRegion,
    chebyshev_point,
)
from coursekit.life.fitting.searching import first_zero, greatest_value
from coursekit.life.fitting.wald import Maximum, positive_limits, wald_limits
from coursekit.life.law import Law

LOG_REACH = 230  # a limit more than 1e100 times the estimate, or below 1e-100, counts as none
SPREAD_REACH = 30  # a spread 1e13 times wider or narrower no longer changes the law
LOG_SPREAD_RATIOS = np.arange(-7.0, 8.0)  # spreads from 1/1000 to 1000 times the estimate
SLICE_ANGLES = np.linspace(0, np.pi, 7)  # enough to bracket an extreme, which is then refined


@dataclass(frozen=True)
class LifeMeasure:
    """The age by which a `share` of the units have failed, or the mean life if that is None."""

    share: float | None

    def of(self, law: Law) -> float:
        """Its value for a law, in the unit of the ages."""
        if self.share is None:
            return law.mean()
        return law.quantile(self.share)


def life_measure(name: object) -> LifeMeasure | None:
    """What "mean" or a name such as "B10" stands for, in any letter case. None for other names.

    >>> life_measure("B10"), life_measure("beta")
    (LifeMeasure(share=0.1), None)
    """
    if not isinstance(name, str):
        return None
    if name.lower() == "mean":
        return LifeMeasure(share=None)
    b_life = re.fullmatch(r"[Bb]([0-9]+(\.[0-9]+)?)", name)
    if b_life is None:
        return None
    share = float(b_life[1]) / 100
    if not 0 < share < 1:
        raise InputError(
            tr(
                '"{name}" is no B life: the number is the percentage that has failed, so it must '
                'lie between 0 and 100, as in "B10" or "B0.1".',
                name=name,
            )
        )
    return LifeMeasure(share)


def require_in_range(measure: LifeMeasure, law: Law) -> None:
    """Refuse an estimate that has overflowed: no limits can be put around it."""
    if not math.isfinite(measure.of(law)):
        raise InputError(
            tr(
                "This life is beyond the range of numbers for the fitted distribution, so it has "
                'no limits. Ask for an earlier one, such as "B1".'
            )
        )


def profile_life_limits(region: LikelihoodRegion, measure: LifeMeasure) -> tuple[float, float]:
    """The least and the greatest life among the laws of a likelihood region."""
    free = region.estimator.free
    family = region.estimator.family
    if "gamma" in free:
        return limits_over_slices(region, measure, "gamma", GAMMA_REACH)
    if family.centre not in free:
        return limits_over_slices(region, measure, str(family.spread), SPREAD_REACH)
    return limits_by_holding_the_life(region, measure)


def limits_by_holding_the_life(
    region: LikelihoodRegion, measure: LifeMeasure
) -> tuple[float, float]:
    """Move the life away from its estimate until no spread can keep the likelihood high enough.

    For a given spread, exactly one centre gives the law that life. The life is moved along the
    family's own axis: ln(t - gamma), or t itself for the normal law.
    """
    family = region.estimator.family
    gamma = region.estimator.fixed.get("gamma", 0.0)
    best_centre, best_spread = family.locate(region.law)

    @cache
    def lead_over_centre(spread: float) -> float:
        """How far along the axis the life lies beyond the centre."""
        with np.errstate(divide="ignore"):
            return float(family.axis(np.array(measure.of(family.build(0, spread)))))

    def log_likelihood(position: float, spread: float) -> float:
        """ln L for the law that has this spread, and the life at this position."""
        try:
            law = family.build(position - lead_over_centre(spread), spread)
        except (InputError, ArithmeticError):  # a parameter has left the range of numbers
            return -math.inf
        if gamma:
            law = replace(law, gamma=gamma)
        return region.log_likelihood(law)

    def profile(position: float) -> float:
        """The highest ln L among the laws that have the life at this position."""
        if family.spread not in region.estimator.free:
            return log_likelihood(position, best_spread)
        return greatest_value(
            lambda log_ratio: log_likelihood(position, best_spread * math.exp(log_ratio)),
            LOG_SPREAD_RATIOS,
        )

    estimate = best_centre + lead_over_centre(best_spread)
    if not math.isfinite(estimate):
        raise InputError(
            tr(
                "This life is too small to be written as a number for the fitted distribution, so "
                'it has no limits. Ask for a later one, such as "B50".'
            )
        )

    def excess(shift: float) -> float:
        """How far the profile is above the floor, for a life so far from its estimate."""
        return region.excess(profile(estimate + shift))

    step = 4 * region.first_step * best_spread  # about two standard errors, so near the limit
    reach = LOG_REACH if family.logarithmic else LINEAR_REACH * best_spread
    low = estimate + first_zero(excess, -step, reach)
    high = estimate + first_zero(excess, step, reach)
    if not family.logarithmic:
        return low, high
    with np.errstate(over="ignore"):
        return gamma + np.exp(low), gamma + np.exp(high)


def limits_over_slices(
    region: LikelihoodRegion, measure: LifeMeasure, name: str, reach: float
) -> tuple[float, float]:
    """Cut the region into slices across one parameter, and take the widest limits of any slice.

    `reach` ends the region where the data do not, as a distance on that parameter's own scale.
    """
    start, end = np.clip(region.edges(name), -reach, reach)

    @cache
    def limits_of_slice(angle: float) -> tuple[float, float]:
        """The least and the greatest life in one slice."""
        law, around_it = region.slice_at(name, chebyshev_point(start, end, angle))
        if around_it is None:
            return measure.of(law), measure.of(law)
        return profile_life_limits(around_it, measure)

    low = -greatest_value(lambda angle: -limits_of_slice(angle)[0], SLICE_ANGLES)
    high = greatest_value(lambda angle: limits_of_slice(angle)[1], SLICE_ANGLES)
    return low, high


def wald_life_limits(best: Maximum, measure: LifeMeasure, level: float) -> tuple[float, float]:
    """Wald limits on ln(life - gamma), so that they stay above gamma.

    A normal law, or a Weibull law whose gamma is fitted, sets no such floor: there the limits are
    on the life itself.
    """
    if not best.estimator.family.logarithmic or "gamma" in best.estimator.free:
        return wald_limits(best, measure.of, level)
    gamma = best.estimator.fixed.get("gamma", 0.0)
    low, high = positive_limits(best, lambda law: measure.of(law) - gamma, level)
    return gamma + low, gamma + high
