"""A number of failures that is still to come, and the range in which it will fall.

A confidence interval holds a mean. A prediction interval holds the count itself, so it allows for
two things: chance, and the doubt about the parameters.
"""

import bisect
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import figure, percent, plural

LARGEST_COUNT = 10**15  # a float cannot tell much larger whole numbers apart


class CountDistribution(Protocol):
    """The distribution of a number of failures."""

    def more_than(self, count: float) -> float:
        """The probability of more failures than this."""
        ...


@dataclass(frozen=True, repr=False, eq=False)
class Forecast:
    """The result of `forecast` on a power law, or of `ck.failures_ahead`.

    Attributes
    ----------
    ages, horizon
        The age of each unit now, and the time that each will run.
    each, expected
        The expected number of failures of each unit, and of all of them together.
    low, high, level
        The prediction interval: the count falls from `low` to `high`, both included, with a
        probability of `level` or a little more. `high` is inf if the data set no limit.
    repaired
        Whether a unit runs on after a failure, and so may count several times.
    distribution
        That of the count, from which `risk_at` and `interval` are read.
    remarks
        What a careful reader should know of this forecast, in words.

    Examples
    --------
    >>> from coursekit import power_law
    >>> ahead = power_law([300, 520, 640, 790, 850, 930, 980, 1000]).forecast(100)
    >>> round(ahead.expected, 2), ahead.interval(0.8), round(ahead.risk_at(5), 3)
    (2.51, (0, 5), 0.064)
    """

    ages: Array
    horizon: Array
    each: Array
    level: float
    repaired: bool
    distribution: CountDistribution
    remarks: tuple[str, ...]

    @property
    def expected(self) -> float:
        """The expected number of failures of all the units together, by the best estimates."""
        return float(self.each.sum())

    @cached_property
    def low(self) -> float:
        """The lower end of the prediction interval, a whole number."""
        return self.interval(self.level)[0]

    @cached_property
    def high(self) -> float:
        """The upper end of the prediction interval: a whole number, or inf."""
        return self.interval(self.level)[1]

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """(low, high): the prediction interval at any level between 0 and 1."""
        tail = (1 - checks.level(level)) / 2
        return self._least_count(risk=1 - tail), self._least_count(risk=tail)

    def risk_at(self, count: ArrayLike) -> Any:
        """The probability of more failures than this: that such a budget or stock falls short."""
        counts = checks.numbers(count, "count")
        bad = (counts < 0) | (counts > LARGEST_COUNT) | (counts != counts.round())
        checks.refuse_rows(bad, counts, "count", tr("Give a whole number of failures, 0 or more."))
        risks = [self.distribution.more_than(each) for each in counts.flat]
        return checks.plain(np.reshape(risks, counts.shape))

    def _least_count(self, risk: float) -> float:
        """The least count that is exceeded with at most this probability, by bisection."""

        def is_enough(count: int) -> bool:
            """Whether this count is exceeded seldom enough."""
            return self.distribution.more_than(count) <= risk

        ample = 1
        while not is_enough(ample):
            ample *= 2
            if ample > LARGEST_COUNT:
                return math.inf
        return bisect.bisect_left(range(ample), True, key=is_enough)

    @property
    def headline(self) -> str:
        """The expected number of failures, in a sentence."""
        expected = figure(self.expected)
        if self.repaired:
            return plural(
                "Failures expected of {count} system: {expected}",
                "Failures expected of {count} systems: {expected}",
                len(self.ages),
                expected=expected,
            )
        return plural(
            "First failures expected of {count} unit: {expected}",
            "First failures expected among {count} units: {expected}",
            len(self.ages),
            expected=expected,
        )

    @property
    def spread(self) -> str:
        """The prediction interval, in a sentence."""
        level = percent(self.level)
        if self.high == math.inf:
            return tr(
                "The data are too few to set an upper limit on the count ({level}).", level=level
            )
        return tr(
            "The count will lie from {low} to {high} ({level} prediction interval).",
            low=self.low,
            high=self.high,
            level=level,
        )

    def __repr__(self) -> str:
        return "\n".join([self.headline, self.spread, *self.remarks])


def checked_ages_and_horizon(ages: Any, horizon: Any) -> tuple[Array, Array]:
    """One age or several, and the time that each unit will run, as two columns of one length."""
    if np.ndim(np.asarray(ages, dtype=object)) == 0:
        ages = [checks.duration(ages, "ages")]
    now = checks.amounts(ages, "ages")
    if np.ndim(np.asarray(horizon, dtype=object)) == 0:
        return now, np.full(len(now), checks.positive(horizon, "horizon"))
    to_run = checks.amounts(horizon, "horizon", len(now))
    if not to_run.any():
        raise InputError(tr("horizon is 0 for every unit. Give the time that each will run."))
    return now, to_run
