"""Does the law fit at all? A Kolmogorov-Smirnov test that allows for fitted parameters."""

from dataclasses import dataclass

import numpy as np

from coursekit import checks
from coursekit.checks import Seed
from coursekit.language import tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.intervals import FEW_FAILURES
from coursekit.life.fitting.resampling import checked_resamples, refitted
from coursekit.life.fitting.simulated_samples import CensoredSampler
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData, require_exact_ages
from coursekit.life.survival import kaplan_meier
from coursekit.text import figure, plural

SIGNIFICANCE = 0.05  # the usual risk of rejecting a true law
SAME_GAP = 1e-12  # gaps that differ by less differ only by rounding


@dataclass(frozen=True, repr=False)
class GoodnessOfFit:
    """The widest gap between data and law, and how often chance alone gives one as wide.

    Attributes
    ----------
    fit
        The fit that was tested.
    statistic
        D, the widest gap between the F of the data and the F of the law.
    critical_value
        The gap that chance exceeds 5% of the time.
    p_value
        The probability of a gap as wide as D, if the lives do follow such a law.
    resamples
        The number of simulated samples behind those two.
    """

    fit: Fit
    statistic: float
    critical_value: float
    p_value: float
    resamples: int

    @property
    def verdict(self) -> str:
        """The conclusion at the 5% level, in words."""
        if self.p_value <= SIGNIFICANCE:
            return self._rejection()
        failures = self.fit.data.failures
        if failures < FEW_FAILURES:
            return plural(
                "The distribution is not rejected at the 5% level. "
                "With {count} failure, few distributions would be.",
                "The distribution is not rejected at the 5% level. "
                "With {count} failures, few distributions would be.",
                failures,
            )
        return tr("The distribution is not rejected at the 5% level.")

    def _rejection(self) -> str:
        """The verdict on a gap that is too wide. One tall step of tied ages may explain it."""
        data = self.fit.data
        most_tied = kaplan_meier(data).failures.max(initial=0)
        units_in_half_the_limit = self.critical_value * data.units / 2
        if most_tied > max(1, units_in_half_the_limit):
            return tr(
                "The gap is too wide, but up to {most_tied:.0f} failures share one age, so "
                "rounding may be the cause. Give rounded ages as ck.LifeData.from_intervals.",
                most_tied=most_tied,
            )
        return tr(
            "The distribution is rejected at the 5% level: try another, or look for mixed causes."
        )

    def __repr__(self) -> str:
        """The test, its figures and its verdict."""
        return tr(
            "Kolmogorov-Smirnov test of {law}, with {resamples} refits\nWidest gap {statistic}, "
            "5% limit {critical_value}, p = {p_value}\n{verdict}",
            law=self.fit.law,
            resamples=self.resamples,
            statistic=figure(self.statistic),
            critical_value=figure(self.critical_value, 3),
            p_value=figure(self.p_value, 3),
            verdict=self.verdict,
        )


def goodness_of_fit(fit: Fit, resamples: int = 1000, seed: Seed = None) -> GoodnessOfFit:
    """Test a fit against its own failures and suspensions.

    The statistic is `D = max |F_data(t) - F(t)|`. Fitting pulls a law towards the data, so printed
    Kolmogorov-Smirnov tables almost never reject it (Lilliefors, 1967). This is the parametric
    bootstrap: it draws samples from the fitted law, refits each in the same way, and compares
    the gaps.

    Parameters
    ----------
    fit
        The result of `ck.fit`, on data with no failure between inspections.
    resamples
        The number of samples to draw, 20 or more.
    seed
        The same seed gives the same samples.

    Examples
    --------
    >>> import coursekit as ck
    >>> hours = ck.load("compressor")["tbf_h"]
    >>> round(goodness_of_fit(ck.fit(hours, ck.Weibull), seed=1).statistic, 3)
    0.13
    """
    checks.result(fit, Fit, "ck.fit(data, ck.Weibull)")
    count = checked_resamples(resamples)
    instead = tr("Compare distributions with ck.compare_laws(data) instead.")
    require_exact_ages(fit.data, tr("The Kolmogorov-Smirnov test"), instead)

    observed_gap = widest_gap(fit.data, fit.law)
    sampler = CensoredSampler(fit.data, fit.law, checks.generator(seed))
    refits = refitted(fit.estimator, sampler.draw, count)
    chance_gaps = np.array([widest_gap(sample, law) for sample, law in refits])

    as_wide = np.sum(chance_gaps >= observed_gap - SAME_GAP)
    p_value = (as_wide + 1) / (count + 1)  # our own sample counts as one
    critical_value = np.quantile(chance_gaps, 1 - SIGNIFICANCE)
    return GoodnessOfFit(fit, observed_gap, float(critical_value), float(p_value), count)


def widest_gap(data: LifeData, law: Law) -> float:
    """D, between the Kaplan-Meier staircase and the law.

    The widest gap is at the top or the foot of a step, or at the last age.
    """
    curve = kaplan_meier(data)
    staircase = curve.steps()
    reliability = law.reliability(np.append(curve.times, curve.last_age))
    before_each_step = np.abs(staircase - reliability)
    after_each_step = np.abs(staircase[1:] - reliability[:-1])
    return float(max(before_each_step.max(), after_each_step.max(initial=0)))
