"""Bayes' rule for a constant hazard rate: a gamma prior, updated by a record of failures."""

from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np
import scipy

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.intervals import Interval
from coursekit.life.law import ScipyLaw, as_law
from coursekit.life.laws import Gamma
from coursekit.life.testing import chi_square

TELLING_SHARES = (0.01, 0.5, 0.99)  # a distribution with a gamma's quantiles here is that gamma


@dataclass(frozen=True, repr=False, eq=False)
class UpdatedRate(Gamma):
    """The result of `ck.update_rate`: a `ck.Gamma` for the hazard rate, and not for a life.

    Attributes
    ----------
    shape, scale
        Those of the posterior. The scale is in failures per unit of time.
    prior, failures, total_time
        As given.
    """

    prior: Gamma = field(kw_only=True)
    failures: int = field(kw_only=True)
    total_time: float = field(kw_only=True)

    def __post_init__(self) -> None:
        """Check only the two fields that are parameters."""
        checks.positive(self.shape, "shape")
        checks.positive(self.scale, "scale")

    @property
    def quantile_05(self) -> float:
        """The rate that has a probability of 5% below it."""
        return self.quantile(0.05)

    @property
    def quantile_95(self) -> float:
        """The rate that has a probability of 95% below it."""
        return self.quantile(0.95)

    @property
    def record_weight(self) -> float:
        """The share of the posterior mean that comes from the record, and not from the prior."""
        return self.total_time * self.scale

    def interval(self, parameter: str = "rate", level: float = 0.95) -> tuple[float, float]:
        """(low, high): a credible interval, with the same probability left out on each side.

        Parameters
        ----------
        parameter
            "rate", or "mean" for the MTBF, which is its inverse.
        level
            The probability that the interval holds, between 0 and 1.

        >>> update_rate(Gamma(2, 1 / 1400), 2, 1909).interval("mean", level=0.8)
        (495.3, 1897)
        """
        checks.choice(parameter, "parameter", ("rate", "mean"))
        tail = (1 - checks.level(level)) / 2
        rates = np.array([self.quantile(tail), self.life_at(tail)])
        if parameter == "rate":
            return Interval(rates.tolist())
        with np.errstate(divide="ignore", over="ignore"):
            return Interval(sorted((1 / rates).tolist()))

    @property
    def remarks(self) -> tuple[str, ...]:
        """A warning if the prior made this record very unlikely.

        Before the record is seen, its count has a negative binomial distribution.
        """
        if self.total_time == 0:
            return ()
        shape = self.prior.shape
        so_few = scipy.special.betaincc(self.failures + 1, shape, self.record_weight)
        so_many = 1.0
        if self.failures:
            so_many = scipy.special.betainc(self.failures, shape, self.record_weight)
        if 2 * min(so_few, so_many) >= chi_square.NOTABLE_P:
            return ()
        expected = text.figure(self.prior.mean() * self.total_time, 3)
        return (
            tr(
                "The record contradicts the prior, which expected a count of about {expected}. "
                "Check the units, and that the prior is for the same equipment and duty.",
                expected=expected,
            ),
        )

    def __repr__(self) -> str:
        posterior = Gamma(self.shape, self.scale)
        mean = text.figure(self.mean())
        low, high = text.limits(self.quantile_05, self.quantile_95)
        weight = text.percent(self.record_weight)
        lines = [
            tr("Hazard rate: {posterior}, with a mean of {mean}", posterior=posterior, mean=mean),
            tr(
                "It lies from {low} to {high} (90%). The record has {weight} of the weight.",
                low=low,
                high=high,
                weight=weight,
            ),
        ]
        return text.wrapped([*lines, *self.remarks])


def update_rate(prior: Any, failures: int, total_time: float) -> UpdatedRate:
    """What is known of a constant hazard rate, once a record is added to a gamma prior.

    The prior is worth `shape` failures in a running time of 1 / scale, and the record adds its own.
    So the posterior is a gamma with shape + failures, and 1 / (1 / scale + total_time) (Martz and
    Waller, Bayesian Reliability Analysis, 1982).

    Parameters
    ----------
    prior
        A `ck.Gamma` for the rate. For a data bank's mean m and standard deviation s, its shape is
        (m / s) ^ 2 and its scale s ^ 2 / m. An earlier result of this call will do.
    failures
        The number of failures in the record, which may be 0.
    total_time
        The running time of all its units together, in the unit of time of the rate.

    Examples
    --------
    >>> update_rate(Gamma(shape=2, scale=1 / 1400), failures=2, total_time=1909)
    Hazard rate: Gamma(shape=4, scale=0.0003022), with a mean of 0.001209
    It lies from 0.000413 to 0.00234 (90%). The record has 57.7% of the weight.
    """
    before = as_gamma(prior)
    failures = checks.whole(failures, "failures", least=0, most=chi_square.MOST_FAILURES)
    total_time = checks.duration(total_time, "total_time")
    if failures and total_time == 0:
        raise InputError(
            tr("total_time is 0, but there are failures. Give the time that units ran.")
        )
    shape = before.shape + failures
    scale = 1 / (1 / before.scale + total_time)
    return UpdatedRate(shape, scale, prior=before, failures=failures, total_time=total_time)


def as_gamma(prior: Any) -> Gamma:
    """The prior as a plain `Gamma`. One of scipy is known by its quantiles."""
    fix = tr(
        "For a rate of mean m and standard deviation s, write ck.Gamma((m / s) ** 2, s ** 2 / m)."
    )
    if isinstance(prior, Real | tuple | list):
        raise InputError(
            tr("prior must be a gamma distribution, and not plain numbers. {fix}", fix=fix)
        )
    law = as_law(prior, "prior")
    if isinstance(law, Gamma):
        return Gamma(law.shape, law.scale)
    if isinstance(law, ScipyLaw) and 0 < law.mean() < np.inf and law.std() < np.inf:
        twin = Gamma((law.mean() / law.std()) ** 2, law.std() ** 2 / law.mean())
        if np.allclose(twin.quantile(TELLING_SHARES), law.quantile(TELLING_SHARES), atol=0):
            return twin
    raise InputError(
        tr(
            "prior must be a gamma distribution of the rate, but it is {law}. {fix}",
            law=law,
            fix=fix,
        )
    )
