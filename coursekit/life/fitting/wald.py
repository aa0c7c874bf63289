"""Wald limits: an estimate, give or take z standard errors.

The covariance of the parameters is the inverse of the information, which is minus the second
derivative of ln L at its maximum. The delta method carries it to any quantity of the law:

    variance = gradient @ covariance @ gradient

See Meeker and Escobar, Statistical Methods for Reliability Data, 1998, appendix B.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.estimation import Estimator
from coursekit.life.fitting.newton import LikelihoodSurface
from coursekit.life.lifedata import LifeData

DIFFERENCE_STEP = 1e-5  # about the cube root of rounding, the best for a central difference
LARGEST_EXPONENT = 700  # exp overflows just above 709

Quantity = Callable[[Any], Any]  # from a law to a number, or to an array of them


@dataclass(frozen=True)
class Maximum:
    """The most likely `law`, with the `estimator` and the `data` that gave it."""

    estimator: Estimator
    data: LifeData
    law: Any


def z_score(level: float) -> float:
    """The z for which a standard normal variable is within -z and z with this probability."""
    return float(scipy.special.ndtri((1 + level) / 2))


def wald_limits(best: Maximum, quantity: Quantity, level: float) -> tuple[Any, Any]:
    """(low, high) for any quantity of the law, at a confidence level such as 0.95."""
    surface = LikelihoodSurface(best.data, best.estimator.family, best.estimator.fixed)
    _, hessian = surface.gradient_and_hessian(best.law)
    information = -hessian
    if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min() <= 0:
        raise InputError(tr('The likelihood is too flat for Wald limits. Use method="profile".'))
    covariance = np.linalg.inv(information)

    with np.errstate(all="ignore"):
        estimate = quantity(best.law)
        gradient = gradient_of(quantity, surface, best.law)
    variance = np.einsum("i...,ij,j...->...", gradient, covariance, gradient)  # for each value
    margin = z_score(level) * np.sqrt(variance)
    return estimate - margin, estimate + margin


def gradient_of(quantity: Quantity, surface: LikelihoodSurface, law: Any) -> Array:
    """How fast a quantity changes with each free parameter, by central differences."""
    changes = []
    for step in DIFFERENCE_STEP * np.eye(len(surface.free)):
        changes.append(quantity(surface.moved(law, step)) - quantity(surface.moved(law, -step)))
    gradient = np.array(changes) / (2 * DIFFERENCE_STEP)
    return np.nan_to_num(gradient, posinf=0, neginf=0)  # an infinite value, as ln H(0), is certain


def positive_limits(best: Maximum, quantity: Quantity, level: float) -> Array:
    """Limits for a quantity above 0. They are found for its logarithm, so they stay above 0."""
    log_limits = wald_limits(best, lambda law: np.log(quantity(law)), level)
    with np.errstate(over="ignore"):
        return np.exp(log_limits)


def parameter_limits(best: Maximum, name: str, level: float) -> tuple[float, float]:
    """Limits for one parameter, on a scale that keeps it within its range."""
    if name == "mu":
        return wald_limits(best, lambda law: law.mu, level)
    if name == "gamma":
        first_failure = best.data.first_failure
        narrow_gap, wide_gap = positive_limits(best, lambda law: first_failure - law.gamma, level)
        return first_failure - wide_gap, first_failure - narrow_gap
    low, high = positive_limits(best, lambda law: getattr(law, name), level)
    return low, high


def reliability_limits(best: Maximum, ages: Array, level: float) -> tuple[Array, Array]:
    """Limits for R = exp(-H) at each age. They are found for ln H, so they stay within 0 and 1."""
    if "gamma" in best.estimator.free:
        raise InputError(tr('A Wald band breaks down near gamma. Use method="profile".'))
    log_limits = wald_limits(best, lambda law: np.log(law.cumulative_hazard(ages)), level)
    least_hazard, most_hazard = np.exp(np.minimum(log_limits, LARGEST_EXPONENT))
    return np.exp(-most_hazard), np.exp(-least_hazard)
