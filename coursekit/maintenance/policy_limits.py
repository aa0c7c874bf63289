"""How sure a policy is, when its law was fitted to data.

The limits are those of the profile likelihood (Meeker and Escobar, Statistical Methods for
Reliability Data, 1998, chapter 8). The likelihood rules out some laws, and allows the others. The
policy is worked out again for laws all round the edge of that region, and the limits are the least
and the greatest answer. Nothing is random, and a period of inf needs no special care.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coursekit import text
from coursekit.language import phrase, tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.intervals import Interval
from coursekit.life.fitting.likelihood import LogLikelihood
from coursekit.life.fitting.profile_likelihood import GAMMA_REACH, LikelihoodRegion, chebyshev_point
from coursekit.life.fitting.wald import Maximum, z_score
from coursekit.life.law import Law

USUAL_LEVEL = 0.95  # of the limits that a policy prints
# The region is cut into this many slices. A limit then falls short of the true edge by at most
# about 0.5% of the interval's width.
SLICES = 13
# With a fitted gamma each slice is cut into slices again, so there are fewer: it is about 3%.
SLICES_WITH_GAMMA = 7
TOO_FEW_DATA = phrase(
    "These data say too little of the distribution to put limits on this advice. Gather more "
    "failures, or hold a known parameter with ck.fit(..., fixed=...)."
)


class Limits(NamedTuple):
    """The confidence limits of the best period, and of the saving of the advised one."""

    period: Interval
    saving: Interval


def allowed_region(fit: Fit, level: float) -> LikelihoodRegion:
    """The laws whose ln L is within (1 + k / r) z² / 2 of the highest.

    With few failures the usual z² / 2 allows too little, and would promise savings that do not
    come. The factor, for k parameters and r failures, is a correction of Bartlett's kind. For the
    mean of five normal values, it gives almost exactly Student's interval.
    """
    # The region lies around the most likely law, even if a rank regression drew the fitted one.
    by_likelihood = replace(fit.estimator, method="mle")
    most_likely = by_likelihood.estimate(fit.data)
    highest = LogLikelihood(fit.data)(most_likely)
    correction = 1 + len(fit.parameters) / fit.data.failures
    floor = highest - correction * z_score(level) ** 2 / 2
    return LikelihoodRegion(Maximum(by_likelihood, fit.data, most_likely), floor)


def plausible_laws(fit: Fit, level: float) -> list[Law]:
    """The fitted law, and laws all round the edge of those that the likelihood allows."""
    region = allowed_region(fit, level)
    if "gamma" not in fit.parameters:
        return [fit.law, *region.outline(SLICES)]

    laws = [fit.law]
    start, end = np.clip(region.edges("gamma"), -GAMMA_REACH, GAMMA_REACH)
    for angle in np.linspace(0, np.pi, SLICES_WITH_GAMMA):
        law, around_it = region.slice_at("gamma", chebyshev_point(start, end, angle))
        laws.append(law)
        if around_it is not None:
            laws += around_it.outline(SLICES_WITH_GAMMA)
    return laws


def extremes(periods: list[float], savings: list[float]) -> Limits:
    """The limits, from the best period and the saving under each plausible law."""
    period = Interval((min(periods), max(periods)))
    if max(periods) == math.inf:
        period.caution = tr("The data cannot exclude running to failure.")
    saving = Interval((min(savings), max(savings)))
    if min(savings) < 0:
        saving.caution = tr("The advice may cost more than running to failure.")
    return Limits(period, saving)


def remark_on_period(limits: Limits, failures: int) -> str:
    """The 95% limits of the best period, in a sentence."""
    shortest, longest = limits.period
    low, high = text.limits(shortest, longest)
    if shortest == math.inf:
        return text.plural(
            "{count} failure: running to failure is best for every distribution "
            "that it allows (95%).",
            "{count} failures: running to failure is best for every distribution "
            "that they allow (95%).",
            failures,
        )
    if longest == math.inf:
        return text.plural(
            "{count} failure: the best period lies from {low} upwards (95%). "
            "The data cannot exclude running to failure.",
            "{count} failures: the best period lies from {low} upwards (95%). "
            "The data cannot exclude running to failure.",
            failures,
            low=low,
        )
    return text.plural(
        "{count} failure: the best period lies from {low} to {high} (95%).",
        "{count} failures: the best period lies from {low} to {high} (95%).",
        failures,
        low=low,
        high=high,
    )


def remark_on_saving(limits: Limits) -> str:
    """The 95% limits of the saving, in a sentence."""
    least, most = limits.saving
    low, high = text.limits(100 * least, 100 * most)
    if least < -1:  # a loss of hundreds of per cent would tell the reader nothing more
        return tr(
            "The saving is {high}% at best (95%), and the advice may more than double the cost.",
            high=high,
        )
    if most < 0:
        return tr(
            "The saving lies from {low}% to {high}% (95%), so the advice costs more.",
            low=low,
            high=high,
        )
    if least < 0:
        return tr(
            "The saving lies from {low}% to {high}% (95%), so the advice may cost more.",
            low=low,
            high=high,
        )
    return tr("The saving lies from {low}% to {high}% (95%).", low=low, high=high)
