"""The power-law process: a machine whose repairs leave it as bad as old.

By the age t it expects W(t) = (t / eta)^beta failures. It is also known as the Crow-AMSAA model.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting.intervals import Interval
from coursekit.life.laws import Weibull
from coursekit.maintenance.repairable.beta_equation import solve_for_beta
from coursekit.maintenance.repairable.forecast import Forecast, checked_ages_and_horizon
from coursekit.maintenance.repairable.histories import (
    Histories,
    as_histories,
    require_failures_after_zero,
)
from coursekit.maintenance.repairable.overhaul import Overhaul
from coursekit.maintenance.repairable.plausible_processes import PlausibleProcesses
from coursekit.maintenance.replacement import minimal_repair
from coursekit.text import figure, limits

FEW_FAILURES = 10  # with fewer, the estimate of beta is on average over 10% too high
UNLIKE_SYSTEMS = 0.05  # the risk of saying that like systems differ
FAR_BEYOND = 1.5  # times the oldest age watched: a forecast that goes further says so


@dataclass(frozen=True, repr=False, eq=False)
class PowerLaw:
    """The result of `ck.power_law`.

    Attributes
    ----------
    beta
        Above 1, failures come more and more often. Below 1, reliability grows.
    eta
        The age by which a system expects one failure.
    fleet
        The histories behind it.

    Examples
    --------
    >>> process = power_law([300, 520, 640, 790, 850, 930, 980, 1000])
    >>> round(process.expected(1000, 1200), 2), round(process.intensity(1000), 4)
    (5.48, 0.0229)
    >>> process.interval("beta")
    (1.007, 4.672)
    """

    beta: float
    eta: float
    fleet: Histories

    repairs_are_minimal = True  # so `ck.minimal_repair` takes it, and no other call for one life

    @property
    def law(self) -> Weibull:
        """The distribution of the time to the first failure, and of no later uptime."""
        return Weibull(self.beta, self.eta)

    @property
    def log_likelihood(self) -> float:
        """ln L: the sum of ln(intensity) over the failures, less the failures expected."""
        log_shares = np.log(self.fleet.ages) - math.log(self.eta)
        log_intensities = math.log(self.beta) - math.log(self.eta) + (self.beta - 1) * log_shares
        return float(log_intensities.sum() - self.expected(0, self.fleet.ends).sum())

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2 k - 2 ln L for k = 2 parameters. Lower is better."""
        return 2 * 2 - 2 * self.log_likelihood

    @property
    def growth_rate(self) -> float:
        """1 - beta: Duane's rate of reliability growth, above 0 if the system improves."""
        return 1 - self.beta

    @property
    def mtbf(self) -> float:
        """The instantaneous MTBF, 1 / intensity, at the oldest age that was watched."""
        return 1 / float(self.intensity(self.fleet.ends.max()))

    def intensity(self, t: ArrayLike) -> Any:
        """The failures per unit of time at each age: (beta / eta) (t / eta)^(beta - 1)."""
        return self.law.hazard(checks.times(t))

    def expected(self, t1: ArrayLike, t2: ArrayLike) -> Any:
        """The expected failures of one system between two ages: W(t2) - W(t1).

        Parameters
        ----------
        t1, t2
            The earlier and the later age, in the unit of the data. Each may be a list.
        """
        start = checks.times(t1, "t1")
        stop = checks.times(t2, "t2")
        try:
            start, stop = np.broadcast_arrays(start, stop)
        except ValueError:
            raise InputError(tr("t1 and t2 differ in length. Give one t2 for each t1.")) from None
        checks.refuse_rows(stop < start, stop, "t2", tr("It is an age, and cannot come before t1."))
        with np.errstate(over="ignore"):
            by_stop = (stop / self.eta) ** self.beta
        checks.refuse_rows(
            np.isinf(by_stop), stop, tr("The age"), tr("That is too far ahead to compute.")
        )
        return checks.plain(by_stop - (start / self.eta) ** self.beta)

    def interval(self, parameter: str, level: float = 0.95) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval, by the method of `plausible_processes`.

        That of beta is exact for one system. If it leaves out 1, there is a trend.

        Parameters
        ----------
        parameter
            "beta", "eta", or "mtbf" for the instantaneous MTBF at the oldest age watched.
        level
            The confidence level, between 0 and 1.
        """
        checks.choice(parameter, "parameter", ["beta", "eta", "mtbf"])
        level = checks.level(level)
        if parameter == "beta":
            return Interval(self._plausible.beta_limits(level))
        if parameter == "mtbf":
            return Interval(self._plausible.mtbf_limits(level))
        one_failure = np.ones_like(self._plausible.betas)
        return Interval(self._plausible.age_limits(one_failure, level))

    def forecast(
        self, horizon: ArrayLike, ages: ArrayLike | None = None, level: float = 0.95
    ) -> Forecast:
        """The failures to come, of all the systems together, with a prediction interval.

        The interval allows for chance, and for the doubt about both beta and eta.

        Parameters
        ----------
        horizon
            The time that each system will run, in the unit of the ages: one number, or one each.
        ages
            The age of each system now, or since its overhaul. By default, the ends of the records.
        level
            The probability that the count falls in the interval, between 0 and 1.

        >>> power_law([300, 520, 640, 790, 850, 930, 980, 1000]).forecast(200, level=0.9)
        Failures expected of 1 system: 5.481
        The count will lie from 0 to 12 (90% prediction interval).
        """
        now, to_run = checked_ages_and_horizon(self.fleet.ends if ages is None else ages, horizon)
        level = checks.level(level)
        each = self.expected(now, now + to_run)
        distribution = self._plausible.future_failures(now, to_run)

        remarks = self._remarks_on_unlike_systems()
        furthest = (now + to_run).max()
        oldest = self.fleet.ends.max()
        if furthest > FAR_BEYOND * oldest:
            remarks.append(
                tr(
                    "This assumes the same trend up to age {furthest}, but no system was watched "
                    "beyond {oldest}.",
                    furthest=figure(furthest),
                    oldest=figure(oldest),
                )
            )
        return Forecast(now, to_run, each, level, True, distribution, tuple(remarks))

    def overhaul(self, overhaul_cost: float, repair_cost: float) -> Overhaul:
        """The best age at which to make a system as good as new, by `ck.minimal_repair`.

        For beta above 1 it is eta (overhaul_cost / (repair_cost (beta - 1)))^(1 / beta).

        Parameters
        ----------
        overhaul_cost, repair_cost
            The cost of one overhaul or new system, and the whole cost of one failure.

        >>> round(power_law([300, 520, 640, 790, 850, 930, 980, 1000]).overhaul(900, 100).period)
        839
        """
        overhaul_cost = checks.positive(overhaul_cost, "overhaul_cost")
        repair_cost = checks.positive(repair_cost, "repair_cost")
        return Overhaul(minimal_repair(self.law, overhaul_cost, repair_cost), self._plausible)

    @cached_property
    def _plausible(self) -> PlausibleProcesses:
        """The other power laws that the record allows."""
        return PlausibleProcesses(self.fleet, self.beta)

    @property
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this fit, in words."""
        remarks = [remark_on_trend(*self.interval("beta"))]
        if self.fleet.failures < FEW_FAILURES:
            remarks.append(tr("With so few failures, the estimate of beta tends to be too high."))
        return (*remarks, *self._remarks_on_unlike_systems())

    def _remarks_on_unlike_systems(self) -> list[str]:
        """A warning if the systems' counts differ by more than chance, by Pearson's chi-square."""
        expected = self.expected(0, self.fleet.ends)
        counts = self.fleet.counts[expected > 0]
        expected = expected[expected > 0]
        if len(counts) < 2:
            return []
        chi_square = ((counts - expected) ** 2 / expected).sum()
        if scipy.special.chdtrc(len(counts) - 1, chi_square) >= UNLIKE_SYSTEMS:
            return []
        return [tr("Some systems fail more often than others, so the intervals may be too narrow.")]

    def __repr__(self) -> str:
        """The parameters, the data and their scores, then the remarks."""
        title = tr(
            "Power-law process: beta = {beta}, eta = {eta}",
            beta=figure(self.beta),
            eta=figure(self.eta),
        )
        scores = tr(
            "{census}; log-likelihood {log_likelihood}, AIC {aic}",
            census=self.fleet.census(),
            log_likelihood=figure(self.log_likelihood),
            aic=figure(self.aic),
        )
        return "\n".join([title, scores, *self.remarks])


def power_law(fleet: Histories) -> PowerLaw:
    """Fit W(t) = (t / eta)^beta, the expected failures of a system by age t, by maximum likelihood.

    For n failures at ages t, in systems that were watched up to ages T (Crow, 1974):

        1 / beta + mean(ln t) = sum(T^beta ln T) / sum(T^beta)
        eta = (sum(T^beta) / n)^(1 / beta)

    If all the records end at one age, the first line is beta = n / sum(ln(T / t)). The time run
    since the last failure counts, and so does a system that never failed.

    >>> power_law(Histories([110, 290, 430, 520, 900], failed=[1, 1, 1, 1, 0]))
    Power-law process: beta = 0.8846, eta = 187.8
    1 system, 4 failures; log-likelihood -25.63, AIC 55.27
    Beta lies from 0.241 to 1.94 (95%), which includes 1: no trend is established.
    With so few failures, the estimate of beta tends to be too high.
    """
    fleet = as_histories(fleet)
    n = fleet.failures
    if n == 0:
        raise NoFitError(tr("No system has failed, so there is no trend to fit. Watch for longer."))
    require_failures_after_zero(fleet)

    # Ages as shares of the oldest: T^beta cannot overflow, and the unit of time drops out.
    oldest = fleet.ends.max()
    mean_log_age = float(np.log(fleet.ages / oldest).sum()) / n
    log_ends = np.log(fleet.ends[fleet.ends > 0] / oldest)
    if mean_log_age == 0:
        raise NoFitError(
            tr(
                "Every failure is at the very end, at {oldest:g}, so beta has no best value. Give "
                "more failures, or the age at which the record ends, with failed=0.",
                oldest=oldest,
            )
        )
    if_ends_were_equal = -1 / mean_log_age
    beta = solve_for_beta(mean_log_age, log_ends, np.ones(len(log_ends)), if_ends_were_equal)
    with np.errstate(over="ignore"):
        eta = float(oldest * (np.exp(beta * log_ends).sum() / n) ** (1 / beta))
    if not 0 < eta < math.inf:
        raise NoFitError(tr("These ages lie too far apart for a power law. Check their unit."))
    return PowerLaw(beta, eta, fleet)


def remark_on_trend(low_beta: float, high_beta: float) -> str:
    """What the 95% interval of beta says of a trend."""
    low, high = limits(low_beta, high_beta)
    if low_beta > 1:
        return tr(
            "Beta lies from {low} to {high} (95%), so failures come more and more often.",
            low=low,
            high=high,
        )
    if high_beta < 1:
        return tr(
            "Beta lies from {low} to {high} (95%), so failures come less and less often.",
            low=low,
            high=high,
        )
    return tr(
        "Beta lies from {low} to {high} (95%), which includes 1: no trend is established.",
        low=low,
        high=high,
    )
