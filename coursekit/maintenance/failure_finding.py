"""How often to test an item whose fault is hidden, so that it is seldom in a fault when needed."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.areas import Areas
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.intervals import Interval
from coursekit.life.law import Law, as_law
from coursekit.maintenance import policy_limits
from coursekit.text import CachedWords

# A hazard rate counts as constant if H(t) / t varies by less than this share, at these quantiles.
NEARLY_CONSTANT = 1e-6
QUANTILES_COMPARED = np.array([0.001, 0.1, 0.5, 0.9])
LOG_TOLERANCE = 1e-12  # of the search, on ln(interval): so it is the same in any unit of time
MOSTLY_IN_FAULT = 0.5  # a target above this is probably an availability
SHORTEST = 1e-290  # an interval below this is at the end of what a float can hold


@dataclass(frozen=True, repr=False)
class FailureFinding:
    """The longest time between tests that keeps a hidden fault rare enough.

    Attributes
    ----------
    life, unavailability
        What `failure_finding` was given.
    interval
        The time between two tests, in the unit of the life.
    fit
        The fit that gave the life, or None.
    """

    life: Law
    unavailability: float
    fit: Fit | None = None

    def unavailability_at(self, interval: ArrayLike) -> Any:
        """The share of the time spent in a fault, with this interval: the mean of F(t) over it.

        >>> from coursekit import Exponential
        >>> round(failure_finding(Exponential(1 / 50)).unavailability_at(0.5), 5)
        0.00498
        """
        intervals = checks.times(interval, "interval")
        checks.refuse_rows(intervals == 0, intervals, "interval", tr("Give a time above 0."))
        time_in_fault = self._areas.up_to(intervals.ravel()).reshape(intervals.shape)
        return checks.plain(time_in_fault / intervals)

    @cached_property
    def _areas(self) -> Areas:
        """The area under F(t), up to any age."""
        return Areas(self.life, failed=True)

    @cached_property
    def interval(self) -> float:
        """The interval whose unavailability is the target, by Brent's method."""

        def excess(log_interval: float) -> float:
            """By how much this interval misses the target."""
            return self.unavailability_at(math.exp(log_interval)) / self.unavailability - 1

        short, long = np.log(bracket(self.life, self.unavailability))
        return math.exp(scipy.optimize.brentq(excess, short, long, xtol=LOG_TOLERANCE))

    @property
    def peak(self) -> float:
        """The probability that a test finds a fault: F at the end of the interval."""
        return self.life.cdf(self.interval)

    @cached_property
    def hazard_is_constant(self) -> bool:
        """Whether an item that passes its test is as good as new, with no work done on it."""
        ages = self.life.quantile(QUANTILES_COMPARED)
        ages_if_constant = -np.log1p(-QUANTILES_COMPARED)
        scales = ages / ages_if_constant
        return bool(scales.max() <= (1 + NEARLY_CONSTANT) * scales.min())

    def limits(self, level: float = 0.95) -> Interval:
        """(low, high): confidence limits of the interval, if the life was given as a fit.

        They are the extremes among the distributions that the likelihood allows, as for a
        replacement policy. The cautious choice is the lower one.

        >>> import coursekit as ck
        >>> low, high = failure_finding(ck.fit([9, 31, 48, 112], ck.Exponential)).limits()
        >>> round(low, 1), round(high)
        (0.8, 8)
        """
        level = checks.level(level)
        if self.fit is None:
            raise InputError(
                tr(
                    "Limits need data. Give ck.failure_finding the result of ck.fit, and not its "
                    "law."
                )
            )
        try:
            laws = policy_limits.plausible_laws(self.fit, level)
            intervals = [FailureFinding(law, self.unavailability).interval for law in laws]
        except InputError:  # the region has no edge, or reaches laws that no interval suits
            raise InputError(tr(policy_limits.TOO_FEW_DATA)) from None
        return Interval((min(intervals), max(intervals)))

    @CachedWords
    def cautions(self) -> tuple[str, ...]:
        """What a reader must know before using this interval."""
        found = []
        if self.unavailability > MOSTLY_IN_FAULT:
            found.append(
                tr(
                    "This leaves it in a fault most of the time. For an availability of 98%, give "
                    "unavailability=0.02."
                )
            )
        if not self.hazard_is_constant:
            found.append(
                tr(
                    "The hazard rate is not constant, so this holds only if each test leaves "
                    "every part as new."
                )
            )
        if self.fit is not None:
            found.append(self._remark_on_limits(self.fit.data.failures))
        return tuple(found)

    def _remark_on_limits(self, failures: int) -> str:
        """The 95% limits, in a sentence."""
        try:
            low, high = text.limits(*self.limits())
        except InputError:
            return tr(policy_limits.TOO_FEW_DATA)
        return text.plural(
            "{count} failure: the interval lies from {low} to {high} (95%).",
            "{count} failures: the interval lies from {low} to {high} (95%).",
            failures,
            low=low,
            high=high,
        )

    def __repr__(self) -> str:
        """The interval, what it gives, and any caution."""
        life = self.life
        interval = text.figure(self.interval)
        mean = text.percent(self.unavailability)
        peak = text.percent(self.peak)
        lines = [
            tr("Failure finding for {life}: test every {interval}", life=life, interval=interval),
            tr(
                "It is in a fault {mean} of the time, and {peak} of the tests find one.",
                mean=mean,
                peak=peak,
            ),
        ]
        return text.wrapped([*lines, *self.cautions])


def failure_finding(life: Any, unavailability: float = 0.02) -> FailureFinding:
    """The time between tests at which a hidden fault is present for a given share of the time.

    It is the tau at which the mean of F(t), from 0 to tau, equals the unavailability U. For a
    constant hazard rate and a small U, that is about 2 U MTTF. A test is taken to find every
    fault, to take no time, and to leave the item as new. See Jardine and Tsang, Maintenance,
    Replacement, and Reliability.

    Parameters
    ----------
    life
        The distribution of the time to the hidden failure. With a fit, the result has limits.
    unavailability
        U, the share of the time for which a fault can be tolerated, between 0 and 1.

    Examples
    --------
    >>> from coursekit import Exponential
    >>> failure_finding(Exponential(1 / 50), unavailability=0.01)
    Failure finding for Exponential(rate=0.02): test every 1.007
    It is in a fault 1% of the time, and 1.99% of the tests find one.
    """
    law = as_law(life, "life")
    target = checks.number(unavailability, "unavailability")
    if not 0 < target < 1:
        raise InputError(
            tr(
                "unavailability must lie between 0 and 1, not {target:g}. Write 2% as 0.02.",
                target=target,
            )
        )
    bracket(law, target)  # refuse now, and not when the result is first read
    fit = life if isinstance(life, Fit) else None
    return FailureFinding(law, target, fit)


def bracket(life: Law, target: float) -> tuple[float, float]:
    """An interval that is surely too short, and one that is surely too long.

    The mean of F is below its last value, which gives the first. And F is above some level p from
    the quantile of p onwards, so its mean is above p (1 - quantile / tau), which gives the second.
    """
    failed_when_new = life.cdf(0)
    if failed_when_new >= target:
        share = text.percent(failed_when_new)
        raise InputError(
            tr(
                "With {life}, {share} of the items are in a fault when new, so no interval meets "
                "the target. Use a distribution with no negative lives, such as ck.Weibull.",
                life=life,
                share=share,
            )
        )
    level = (1 + target) / 2
    too_short = life.quantile(target) / 2
    too_long = math.inf
    if level > target:
        too_long = 2 * life.quantile(level) / (1 - target / level)
    if not SHORTEST < too_short < too_long < math.inf:
        raise InputError(
            tr(
                "With {life}, this interval is beyond what can be computed. Check the parameters, "
                "and the unavailability.",
                life=life,
            )
        )
    return too_short, too_long
