"""Confidence limits on an MTBF, from a running time and a count of failures."""

import math
from dataclasses import dataclass

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.intervals import Interval
from coursekit.life.testing import chi_square
from coursekit.life.testing.levels import confidence


@dataclass(frozen=True, repr=False)
class MtbfLimits:
    """The result of `ck.mtbf_limits`. Times are in the unit of `total_time`.

    Attributes
    ----------
    estimate
        The running time for each failure. None if nothing failed.
    low, high
        The two-sided limits of the MTBF. `high` is None if nothing failed.
    total_time, failures, level, end
        As given.
    """

    estimate: float | None
    low: float
    high: float | None
    total_time: float
    failures: int
    level: float
    end: str

    def interval(self, parameter: str = "mean", level: float = 0.95) -> tuple[float, float]:
        """(low, high): two-sided limits at another level, or for the hazard rate.

        Parameters
        ----------
        parameter
            "mean" for the MTBF, or "rate" for its inverse. With no failure, the MTBF goes up to
            inf and the rate down to 0.
        level
            The confidence level, between 0 and 1.

        >>> mtbf_limits(800, 2).interval("rate", level=0.9)
        (0.0004442, 0.00787)
        """
        checks.choice(parameter, "parameter", ("mean", "rate"))
        limits = mtbf_limits(self.total_time, self.failures, level, self.end)
        high = math.inf if limits.high is None else limits.high
        if parameter == "rate":
            return Interval((1 / high, 1 / limits.low))
        return Interval((limits.low, high))

    def __repr__(self) -> str:
        time = text.figure(self.total_time)
        one_sided = confidence((1 + self.level) / 2)
        if self.estimate is None or self.high is None:
            low = text.figure(self.low)
            return tr(
                "No failure in a running time of {time}: no estimate, and no upper limit.\nThe "
                "MTBF is above {low} ({one_sided}, one-sided), if the hazard rate is constant.",
                time=time,
                low=low,
                one_sided=one_sided,
            )
        title = text.plural(
            "MTBF {estimate}, from {count} failure in a running time of {time}",
            "MTBF {estimate}, from {count} failures in a running time of {time}",
            self.failures,
            estimate=text.figure(self.estimate),
            time=time,
        )
        low, high = text.limits(self.low, self.high, digits=4)
        level = confidence(self.level)
        limits = tr(
            "It lies from {low} to {high} ({level}), if the hazard rate is constant.",
            low=low,
            high=high,
            level=level,
        )
        alone = tr("Each limit alone, one-sided, has {one_sided} confidence.", one_sided=one_sided)
        return f"{title}\n{limits}\n{alone}"


def mtbf_limits(
    total_time: float, failures: int, level: float = 0.9, end: str = "time"
) -> MtbfLimits:
    """The MTBF and its two-sided limits, for a constant hazard rate.

    With r failures in a running time T, the estimate is T / r. The limits are
    2 T / chi2((1 + level) / 2, 2 r + 2) and 2 T / chi2((1 - level) / 2, 2 r). If the test stopped
    at a failure, both have 2 r degrees of freedom (Epstein, Technometrics, 1960).

    Parameters
    ----------
    total_time
        The running time of all the units together, failed or not, in any unit of time.
    failures
        The number of failures, which may be 0.
    level
        The confidence of the two limits together. For a one-sided 90% limit, give 0.8.
    end
        What stopped the test: "time" for a date fixed beforehand, or "failure" for a number of
        failures fixed beforehand.

    Examples
    --------
    >>> mtbf_limits(800, failures=2)
    MTBF 400, from 2 failures in a running time of 800
    It lies from 127.1 to 2251 (90%), if the hazard rate is constant.
    Each limit alone, one-sided, has 95% confidence.
    """
    total_time = checks.positive(total_time, "total_time")
    failures = checks.whole(failures, "failures", least=0, most=chi_square.MOST_FAILURES)
    level = checks.level(level)
    checks.choice(end, "end", ("time", "failure"))
    if end == "failure" and failures == 0:
        raise InputError(tr('A test with no failure cannot have stopped at one. Write end="time".'))

    one_sided = (1 + level) / 2
    degrees = 2 * failures + 2 if end == "time" else 2 * failures
    low = 2 * total_time / chi_square.quantile(one_sided, degrees)
    if failures == 0:
        return MtbfLimits(None, low, None, total_time, failures, level, end)
    high = 2 * total_time / chi_square.quantile((1 - level) / 2, 2 * failures)
    return MtbfLimits(total_time / failures, low, high, total_time, failures, level, end)
