"""Stress against strength: the probability that a load meets a part too weak for it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law, as_law
from coursekit.text import figure, probability

# In standard deviations of the standard normal variable u.
REACH = 37.5  # Phi(-37.5) is 5e-308, the smallest probability that a float can hold
PANEL_WIDTH = 0.25
NEEDED_REACH = 7  # beyond this lies 1e-12 of the probability, which a law may fail to give
NODES_A_PANEL = 12  # Gauss and Legendre's rule is then exact up to degree 23


@dataclass(frozen=True, repr=False)
class StressStrength:
    """The result of `stress_strength`.

    Attributes
    ----------
    stress, strength
        The two laws.
    failure_probability
        The probability that the strength is at or below the stress.
    reliability
        The probability that it is above.
    index
        The reliability index, for which failure_probability = Phi(-index).
    """

    stress: Law
    strength: Law
    failure_probability: float
    reliability: float
    index: float

    def __repr__(self) -> str:
        """The two laws, and the three figures."""
        return tr(
            "Stress {stress} against strength {strength}\nFailure probability "
            "{failure_probability}, reliability {reliability}, index {index}",
            stress=self.stress,
            strength=self.strength,
            failure_probability=probability(self.failure_probability),
            reliability=probability(self.reliability),
            index=figure(self.index),
        )


def stress_strength(*, stress: Any, strength: Any) -> StressStrength:
    """The probability that the strength is at or below the stress, for two independent laws.

    P(failure) = the integral of F_strength(x) f_stress(x) dx (Freudenthal, Garrelts and Shinozuka,
    1966). The two laws are given by name, since swapping them would give a wrong answer that looks
    right.

    Parameters
    ----------
    stress
        The law of the load on the part, in MPa for example.
    strength
        The law of the load that the part can bear, in the same unit.

    Examples
    --------
    >>> from coursekit import Normal
    >>> result = stress_strength(stress=Normal(250, 50), strength=Normal(370, 30))
    >>> round(result.failure_probability, 4)
    0.0198
    """
    stress = as_law(stress, "stress")
    strength = as_law(strength, "strength")
    log_failure, log_survival = log_probabilities(stress, strength)
    if log_failure < log_survival:  # the smaller of the two has the more digits
        index = -scipy.special.ndtri_exp(log_failure)
    else:
        index = scipy.special.ndtri_exp(log_survival)
    return StressStrength(
        stress,
        strength,
        failure_probability=float(np.exp(log_failure)),
        reliability=float(np.exp(log_survival)),
        index=float(index),
    )


def log_probabilities(stress: Law, strength: Law) -> tuple[float, float]:
    """ln P(failure) and ln P(survival): the means, over the stress, of the strength's F and R.

    They are summed apart, and in logarithms: 1 - R would lose a risk of 1e-19.
    """
    with np.errstate(all="ignore"):
        u, log_weights = gauss_legendre_points(stress, strength)
        x = stress._from_normal(u)
        log_f = strength._log_cdf(x)
        log_r = strength._log_reliability(x)
    known = ~np.isnan(log_f) & ~np.isnan(log_r)
    if (np.abs(u[~known]) < NEEDED_REACH).any():
        raise InputError(
            tr("One of the distributions gives no quantiles in its tails. Use ck.monte_carlo.")
        )

    terms = np.array([log_f[known], log_r[known]]) + log_weights[known]
    log_failure, log_survival = scipy.special.logsumexp(terms, axis=1)
    log_total = np.logaddexp(log_failure, log_survival)  # 0, but for the error of the sums
    return log_failure - log_total, log_survival - log_total


def gauss_legendre_points(stress: Law, strength: Law) -> tuple[Array, Array]:
    """Points u and log-weights for a mean over the stress, taken as a standard normal variable.

    Panels end at quantiles of both laws, so that neither is stepped over, however narrow it is.
    """
    stress_edges = np.arange(-REACH, REACH + PANEL_WIDTH, PANEL_WIDTH)
    strength_edges = stress._to_normal(strength._from_normal(stress_edges))
    edges = np.concatenate([stress_edges, strength_edges])
    edges = np.unique(edges[np.abs(edges) <= REACH])

    # One row for each panel, and one column for each node. The nodes run from -1 to 1.
    nodes, weights = np.polynomial.legendre.leggauss(NODES_A_PANEL)
    starts = edges[:-1].reshape(-1, 1)
    half_widths = np.diff(edges).reshape(-1, 1) / 2
    u = starts + half_widths * (1 + nodes)
    log_density = -(u**2) / 2 - math.log(2 * math.pi) / 2
    log_weights = np.log(half_widths * weights) + log_density
    return u.ravel(), log_weights.ravel()
