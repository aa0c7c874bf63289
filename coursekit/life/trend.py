"""Do the failures of one repaired machine come faster, or slower, as time goes by?"""

import enum
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.text import figure, plural

SIGNIFICANCE = 0.05  # the usual risk of seeing a trend where there is none
FEW_FAILURES = 10  # with fewer, the tests miss all but a strong trend
SAME_UPTIMES = 1e-12  # a scatter this small, against the mean, is only rounding


class Finding(enum.Enum):
    """What the tests find, as a value that a program can compare."""

    WORSENING = "worsening"
    IMPROVING = "improving"
    BUNCHED = "bunched"  # Laplace sees a trend, and Lewis-Robinson does not
    DRIFTING = "drifting"  # Lewis-Robinson sees a trend, and Laplace does not
    DISPUTED = "disputed"  # Crow-AMSAA sees a trend, and Laplace does not
    TOO_FEW = "too_few"  # none shows, among few failures
    STEADY = "steady"


VERDICTS = {
    Finding.WORSENING: phrase(
        "Failures come more and more often: no one distribution fits the uptimes."
    ),
    Finding.IMPROVING: phrase(
        "Failures come less and less often: no one distribution fits the uptimes."
    ),
    Finding.BUNCHED: (
        phrase(
            "No trend is established: Lewis-Robinson finds that bunches of failures could explain "
            "Laplace's U."
        )
    ),
    Finding.DRIFTING: (
        phrase("Laplace sees no trend, but Lewis-Robinson does: look at the plot before any fit.")
    ),
    Finding.DISPUTED: (
        phrase("Laplace sees no trend, but Crow-AMSAA does: look at the plot before any fit.")
    ),
    Finding.TOO_FEW: phrase("No trend shows, but with so few failures only a strong one would."),
    Finding.STEADY: phrase("No trend shows, so one distribution may be fitted to all the uptimes."),
}


@dataclass(frozen=True, repr=False, eq=False)
class Trend:
    """Three tests for a trend in the failures of one machine. Every p-value is two-sided.

    Attributes
    ----------
    times, end
        The running time at each failure, and at the end of the record.
    laplace, p_value
        Laplace's U, which is above 0 when the failures crowd towards the end.
    beta, beta_p_value
        Crow-AMSAA's exponent b in N(t) = n (t / end)^b, which is then above 1. Many books call it
        beta, but it says nothing of the shape of a Weibull distribution.
    lewis_robinson, lewis_robinson_p
        U times the mean of the uptimes over their standard deviation. Unlike U, it does not take
        the uptimes to be exponential. Both are None unless two finished uptimes differ.

    >>> result = trend([10, 20, 30], running=40)
    >>> result.times.tolist(), round(result.laplace, 2), round(result.lewis_robinson, 2)
    ([10.0, 30.0, 60.0], -1.0, -2.0)
    >>> result.has_trend, result.finding.value
    (False, 'too_few')
    """

    times: Array
    end: float
    laplace: float
    p_value: float
    beta: float
    beta_p_value: float
    lewis_robinson: float | None = None
    lewis_robinson_p: float | None = None

    @property
    def laplace_p(self) -> float:
        """Another name for `p_value`."""
        return self.p_value

    @property
    def mil_hdbk(self) -> float:
        """MIL-HDBK-189's statistic, 2 sum(ln(end / t)). It is small if the failures come faster.

        With no trend it is chi-square, with two degrees for each failure before the record's end.
        """
        return 2 * len(self.times) / self.beta

    @property
    def mil_hdbk_p(self) -> float:
        """Another name for `beta_p_value`: the test of Crow-AMSAA's b is that of MIL-HDBK-189."""
        return self.beta_p_value

    @property
    def has_trend(self) -> bool:
        """Whether the Laplace test finds a trend, either way, at the 5% level.

        That test alone is misled by failures that come in bunches. `finding` is not.
        """
        return self.p_value < SIGNIFICANCE

    @property
    def finding(self) -> Finding:
        """The `verdict` as a value."""
        if self.lewis_robinson_p is None:  # no scatter, and so no bunches
            second_test_sees_one = self.has_trend
        else:
            second_test_sees_one = self.lewis_robinson_p < SIGNIFICANCE

        if self.has_trend and second_test_sees_one:
            return Finding.WORSENING if self.laplace > 0 else Finding.IMPROVING
        if self.has_trend:
            return Finding.BUNCHED
        # A few uptimes give too poor a measure of their scatter to raise a doubt by themselves.
        if second_test_sees_one and len(self.times) >= FEW_FAILURES:
            return Finding.DRIFTING
        if self.beta_p_value < SIGNIFICANCE:
            return Finding.DISPUTED
        if len(self.times) < FEW_FAILURES:
            return Finding.TOO_FEW
        return Finding.STEADY

    @property
    def verdict(self) -> str:
        """The tests, in words. A trend needs both Laplace and Lewis-Robinson, at the 5% level."""
        return tr(VERDICTS[self.finding])

    def __repr__(self) -> str:
        record = plural(
            "{count} failure in a running time of {end}",
            "{count} failures in a running time of {end}",
            len(self.times),
            end=figure(self.end),
        )
        lines = [
            record,
            tr(
                "Laplace U = {laplace}, p = {p_value}",
                laplace=figure(self.laplace),
                p_value=figure(self.p_value),
            ),
        ]
        if self.lewis_robinson is not None and self.lewis_robinson_p is not None:
            score = figure(self.lewis_robinson)
            lines.append(
                tr(
                    "Lewis-Robinson U_LR = {score}, p = {p}",
                    score=score,
                    p=figure(self.lewis_robinson_p),
                )
            )
        lines.append(
            tr("Crow-AMSAA b = {b}, p = {p}", b=figure(self.beta), p=figure(self.beta_p_value))
        )
        return "\n".join([*lines, self.verdict])


def trend(uptimes: Any, running: float = 0.0) -> Trend:
    """Test the times between failures, in the order in which they came, for a trend.

    Do this before any fit, since a fit shuffles the uptimes and so cannot see a machine getting
    worse. For n failures at running times t, of which k come before the record's end:

        Laplace           U = (mean(t) / end - 1/2) sqrt(12 k), over those k
        Lewis-Robinson    U_LR = U mean(uptimes) / std(uptimes)
        Crow-AMSAA        b = n / sum(ln(end / t))

    The first and the last take the failures for a Poisson process, and raise too many false
    alarms if they come in bunches. The second does not (Ascher and Feingold, 1984).

    Parameters
    ----------
    uptimes
        The running time before each failure, since the one before, in any one unit. Or the
        `ck.Histories` of one system, such as `fleet["A"]`, which also holds `running`.
    running
        The time run since the last failure: 0 if the record ends at a failure.

    >>> trend([900, 750, 400, 310, 120, 90, 40, 25])
    8 failures in a running time of 2635
    Laplace U = 2.682, p = 0.007319
    Lewis-Robinson U_LR = 2.637, p = 0.00836
    Crow-AMSAA b = 4.002, p = 0.009038
    Failures come more and more often: no one distribution fits the uptimes.
    """
    if hasattr(type(uptimes), "as_uptimes"):
        if checks.duration(running, "running"):
            raise InputError(tr("A history has its own end. Leave running= out."))
        uptimes, running = uptimes.as_uptimes()
    gaps = checks.amounts(uptimes, "uptimes")
    times = np.cumsum(gaps)
    times.flags.writeable = False
    end = float(times[-1]) + checks.duration(running, "running")
    if times[0] == 0:
        raise InputError(
            tr("The first uptime is 0. Start the record at that failure: leave it out.")
        )
    if times[0] == end:
        raise InputError(tr("A trend needs two uptimes above 0, or one and the time run since."))

    # With no trend, the failures fall anywhere in the record with equal chance.
    shares = free_times(times, end) / end
    laplace = float(shares.mean() - 0.5) * math.sqrt(12 * len(shares))
    sum_of_logs = float(-np.log(shares).sum())
    corrected = lewis_robinson(laplace, gaps)
    return Trend(
        times,
        end,
        laplace=laplace,
        p_value=normal_p_value(laplace),
        beta=len(times) / sum_of_logs,
        beta_p_value=crow_p_value(sum_of_logs, len(shares)),
        lewis_robinson=corrected,
        lewis_robinson_p=None if corrected is None else normal_p_value(corrected),
    )


def free_times(times: Array, end: float) -> Array:
    """A failure that ends the record could not have fallen anywhere else, so it is no evidence."""
    return times[:-1] if times[-1] == end else times


def lewis_robinson(laplace: float, gaps: Array) -> float | None:
    """U over the gaps' coefficient of variation (Lewis and Robinson, 1974); None if that is 0."""
    if len(gaps) < 2:
        return None
    variation = float(np.std(gaps / gaps.mean(), ddof=1))
    if variation < SAME_UPTIMES:
        return None
    return laplace / variation


def normal_p_value(score: float) -> float:
    """2 Phi(-|score|): the chance of a standard normal value so far from 0, either way."""
    return math.erfc(abs(score) / math.sqrt(2))


def crow_p_value(sum_of_logs: float, count: int) -> float:
    """With no trend each ln(T / t) is exponential, so a sum of `count` is gamma-distributed."""
    below = scipy.special.gammainc(count, sum_of_logs)
    above = scipy.special.gammaincc(count, sum_of_logs)
    return 2 * float(min(below, above))
