"""Whether two designs differ: the log-rank test, and the likelihood ratio of Weibull fits."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.families import family_of
from coursekit.life.fitting.fitter import fit
from coursekit.life.fitting.intervals import FEW_FAILURES, Interval
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData, as_life_data, require_exact_ages, unchecked
from coursekit.life.survival import risk_sets, total_below
from coursekit.life.testing import chi_square, line_limits
from coursekit.life.testing.assumptions import RatioTest
from coursekit.life.testing.life_line import LifeLine, fit_line


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """The result of `ck.compare_samples`. A small p-value says that the two samples differ.

    Attributes
    ----------
    a, b
        The two samples.
    expected, variance
        The mean and the variance of the number of failures in a, if both had the same lives.
    """

    a: LifeData
    b: LifeData
    expected: float
    variance: float

    @property
    def observed(self) -> int:
        """The number of failures in a."""
        return self.a.failures

    @property
    def log_rank(self) -> float:
        """The log-rank statistic, (observed - expected) ^ 2 / variance."""
        return (self.observed - self.expected) ** 2 / self.variance

    @property
    def log_rank_p(self) -> float:
        """Its p-value, which assumes no distribution."""
        return chi_square.p_value(self.log_rank, 1)

    @cached_property
    def likelihood_ratio(self) -> RatioTest | None:
        """A Weibull for each sample, against one for both. None if either cannot be fitted."""
        try:
            apart = fit(self.a).log_likelihood + fit(self.b).log_likelihood
            together = fit(pooled(self.a, self.b)).log_likelihood
        except InputError:
            return None
        return RatioTest(apart, together, degrees=2)

    @property
    def likelihood_ratio_p(self) -> float | None:
        """The p-value of that test, or None."""
        if self.likelihood_ratio is None:
            return None
        return self.likelihood_ratio.p_value

    @property
    def ratio(self) -> float | None:
        """The life of b over that of a, for Weibulls of one shape. None with no such fit."""
        if self._line is None:
            return None
        return math.exp(self._line.slope)

    def interval(self, parameter: str = "ratio", level: float = 0.95) -> tuple[float, float]:
        """(low, high): two-sided profile likelihood limits of `ratio`.

        Parameters
        ----------
        parameter
            "ratio".
        level
            The confidence level, between 0 and 1.

        >>> low, high = compare_samples([12, 25, 31, 44], [58, 73, 90, 140]).interval("ratio")
        >>> 1 < low < high
        True
        """
        checks.choice(parameter, "parameter", ("ratio",))
        level = checks.level(level)
        if self._line is None:
            raise InputError(
                tr(
                    "The ratio of lives needs failures at several ages, some in each sample, and "
                    "units followed from new. Use the log-rank test, or ck.weibayes."
                )
            )
        logs = line_limits.profile_limits(self._line, line_limits.slope(self._line), level)
        with np.errstate(over="ignore"):
            return Interval(np.exp(logs).tolist())

    @cached_property
    def _line(self) -> LifeLine | None:
        """The line of ln(life) against x, which is 0 in a and 1 in b."""
        a = self.a._informative()
        b = self.b._informative()
        both = pooled(a, b)
        if not (a.failures and b.failures) or both.entry.any() or both.first_failure == 0:
            return None
        x = np.concatenate([np.zeros(len(a.counts)), np.ones(len(b.counts))])
        try:
            return fit_line(both, x, family_of(Weibull))
        except InputError:
            return None

    @property
    def remarks(self) -> tuple[str, ...]:
        """What the tests establish, in words."""
        p_values = [p for p in (self.log_rank_p, self.likelihood_ratio_p) if p is not None]
        if max(p_values) < chi_square.NOTABLE_P:
            verdict = tr("The two samples differ.")
        elif min(p_values) < chi_square.NOTABLE_P:
            verdict = tr("Only one of the two tests sees a difference. Look at the two curves.")
        else:
            verdict = tr("No difference is established, which does not prove that there is none.")
        if self.a.failures + self.b.failures < FEW_FAILURES:
            return verdict, tr("With so few failures, the p-values are rough, and often too small.")
        return (verdict,)

    def __repr__(self) -> str:
        expected = text.figure(self.expected, 3)
        p = text.figure(self.log_rank_p, 3)
        lines = [
            tr("a: {census}", census=self.a.census()),
            tr("b: {census}", census=self.b.census()),
            tr(
                "Log-rank test: p = {p}. Failures in a: {observed}, against {expected} expected.",
                p=p,
                observed=self.observed,
                expected=expected,
            ),
        ]
        if self.likelihood_ratio_p is None:
            lines.append(tr("No likelihood ratio test: a Weibull cannot be fitted to each sample."))
        else:
            p = text.figure(self.likelihood_ratio_p, 3)
            lines.append(tr("Likelihood ratio test, of two Weibulls against one: p = {p}.", p=p))
        if self.ratio is not None:
            ratio = text.figure(self.ratio, 3)
            low, high = text.limits(*self.interval())
            lines.append(
                tr(
                    "With one shape, b lives {ratio} times as long as a: from {low} to {high} "
                    "(95%).",
                    ratio=ratio,
                    low=low,
                    high=high,
                )
            )
        return "\n".join([*lines, *self.remarks])


def compare_samples(a: LifeData | ArrayLike, b: LifeData | ArrayLike) -> Comparison:
    """Test whether two samples have the same distribution of life.

    The log-rank test shares the d failures at each age between the samples, in proportion to their
    units at risk. So a expects d n_a / n, with the variance d (n_a / n) (n_b / n) (n - d) / (n - 1)
    (Mantel, 1966). It can miss curves that cross, which the likelihood ratio test may see.

    Parameters
    ----------
    a, b
        Each a `ck.LifeData` or a plain list of failure times, in the same unit of time.

    Examples
    --------
    >>> round(compare_samples([12, 25, 31, 44], [58, 73, 90, 140]).log_rank_p, 4)
    0.0067
    """
    first = as_life_data(a)
    second = as_life_data(b)
    for sample in (first, second):
        require_exact_ages(
            sample, tr("The log-rank test"), tr("Compare the intervals of two ck.fit.")
        )
    times, at_risk, failures = risk_sets(pooled(first, second))
    if not len(times):
        raise InputError(
            tr("Neither sample has a failure, so they cannot be compared. Test longer.")
        )

    entry = np.where(first.entry > 0, first.entry, -np.inf)  # a new unit is at risk even at age 0
    entered = total_below(entry, first.counts, times)
    gone = total_below(first.lower, first.counts, times)
    share = (entered - gone) / at_risk
    for_ties = (at_risk - failures) / np.maximum(at_risk - 1, 1)
    expected = float(failures @ share)
    variance = float(failures @ (share * (1 - share) * for_ties))
    if variance == 0:
        raise InputError(
            tr(
                "No failure came while both samples were on test with a unit left to outlive it, "
                "so they cannot be compared. Test both over the same ages."
            )
        )
    return Comparison(first, second, expected, variance)


def pooled(a: LifeData, b: LifeData) -> LifeData:
    """The rows of two samples, as one."""
    return unchecked(
        np.concatenate([a.lower, b.lower]),
        np.concatenate([a.upper, b.upper]),
        np.concatenate([a.counts, b.counts]),
        np.concatenate([a.entry, b.entry]),
    )
