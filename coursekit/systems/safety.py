"""Safety functions: how likely a protection is to be in a fault when it is needed.

The faults are hidden, and only a proof test finds them. A test finds them all, takes no time, and
leaves every channel as new. See Rausand, Reliability of Safety-Critical Systems, 2014.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import quadrature
from coursekit.life.laws import Exponential
from coursekit.systems.trees import Event, Tree, any_of, at_least
from coursekit.text import figure, percent, wrapped

MOST_CHANNELS = 100  # more is a slip, such as a vote typed as (1, 2003)
GOOD_APPROXIMATION = 0.1  # the usual formula "holds" if it is too high by this share at most
HIGHEST_SIL = 4
# A lambda tau below this usually comes from a rate per hour with an interval in years.
DOUBTFULLY_SHORT = 1e-4
SMALLEST_PFD = 1e-300  # below this, a float loses its digits
# After this many mean lives every channel has failed, to the last digit of a float.
ALL_FAILED = 50


@dataclass(frozen=True, repr=False)
class SafetyFunction:
    """Identical channels that vote, and their mean probability of failure on demand, PFD.

    Attributes
    ----------
    rate, interval, vote, common_cause
        What `pfd` was given.
    exact, approximate
        The mean PFD over one interval, by integration and by the usual formula.
    approximation_holds
        Whether the usual formula is within 10% of the exact value.
    risk_reduction
        1 / PFD: the number by which the protection divides the frequency of the accident.
    sil_range
        The safety integrity level in whose range the PFD lies, or 0. It certifies nothing.
    """

    rate: float
    interval: float
    vote: tuple[int, int]
    common_cause: float

    @property
    def name(self) -> str:
        """The vote as engineers write it, such as 1oo2 for "one out of two"."""
        needed, channels = self.vote
        return f"{needed}oo{channels}"

    @property
    def faults_to_fail(self) -> int:
        """m = n - k + 1: the number of channels whose faults defeat the function."""
        needed, channels = self.vote
        return channels - needed + 1

    def at(self, t: ArrayLike) -> Any:
        """The probability of a fault at a time t. It falls back to 0 at each test.

        >>> pfd(0.1, interval=2).at([1, 2, 3]).round(4)
        array([0.0952, 0.    , 0.0952])
        """
        since_test = checks.times(t) % self.interval
        return checks.plain(self._fault_probability(self.rate * since_test))

    @property
    def peak(self) -> float:
        """The probability of a fault just before a test."""
        return float(self._fault_probability(np.array(self.rate * self.interval)))

    def _fault_probability(self, mean_lives: Array) -> Array:
        """Q(t), from lambda t: the common cause, or else m lone faults or more."""
        _, channels = self.vote
        common = -np.expm1(-self.common_cause * mean_lives)
        one_alone = -np.expm1(-(1 - self.common_cause) * mean_lives)
        # The binomial tail itself: 1 - R would round a tiny probability to 0.
        enough_alone = scipy.special.bdtrc(self.faults_to_fail - 1, channels, one_alone)
        return common + (1 - common) * enough_alone

    @cached_property
    def exact(self) -> float:
        """The mean of Q(t) over one interval."""
        mean_lives = self.rate * self.interval

        def along_the_interval(share: Array) -> Array:
            """Q, once this share of the interval has gone by."""
            return self._fault_probability(share * mean_lives)

        rise_ends = ALL_FAILED / max(mean_lives, ALL_FAILED)
        edges = np.unique([0, rise_ends, 1])
        return min(quadrature.area(along_the_interval, edges), 1.0)

    @property
    def independent_term(self) -> float:
        """The usual formula's term for lone faults: C(n, m) ((1 - c) lambda tau)^m / (m + 1)."""
        _, channels = self.vote
        m = self.faults_to_fail
        alone = np.float64((1 - self.common_cause) * self.rate * self.interval)
        with np.errstate(over="ignore"):
            return float(math.comb(channels, m) * alone**m / (m + 1))

    @property
    def common_term(self) -> float:
        """The usual formula's term for the common cause: c lambda tau / 2."""
        return self.common_cause * self.rate * self.interval / 2

    @property
    def approximate(self) -> float:
        """The usual formula. It is never too low, and may even pass 1."""
        return self.independent_term + self.common_term

    @property
    def approximation_holds(self) -> bool:
        """Whether the usual formula gives a probability, within 10% of the exact one."""
        return self.approximate <= min((1 + GOOD_APPROXIMATION) * self.exact, 1)

    @property
    def risk_reduction(self) -> float:
        """1 / PFD."""
        return 1 / self.exact

    @property
    def sil_range(self) -> int:
        """The highest level s, up to 4, for which the PFD is below 10 to the power -s."""
        levels = range(1, HIGHEST_SIL + 1)
        return max((level for level in levels if self.exact < 10.0**-level), default=0)

    def fault_tree(self) -> Tree:
        """The same model as a fault tree. Its probability at a time t after a test is Q(t).

        >>> round(pfd(0.1, 1, vote=(1, 2), common_cause=0.1).fault_tree().probability(1), 5)
        0.01728
        """
        _, channels = self.vote
        causes: list[Tree] = []
        if self.common_cause < 1:
            alone = Exponential((1 - self.common_cause) * self.rate)
            faults = [
                Event(tr("channel {place}", place=place), alone) for place in range(1, channels + 1)
            ]
            causes.append(at_least(self.faults_to_fail, faults, name=tr("lone faults")))
        if self.common_cause > 0:
            causes.append(Event(tr("common cause"), Exponential(self.common_cause * self.rate)))
        return any_of(causes, name=tr("fails on demand"))

    @property
    def cautions(self) -> list[str]:
        """What a reader must know before using these figures."""
        found = []
        if not self.approximation_holds:
            found.append(
                tr(
                    "The approximation does not hold: the tests are too far apart. Use the exact "
                    "value."
                )
            )
        if self.rate * self.interval > 1:
            found.append(
                tr(
                    "The interval is longer than a channel's mean life. Check that the rate is 1 "
                    "/ MTTF, in the same unit of time as the interval."
                )
            )
        if self.rate * self.interval < DOUBTFULLY_SHORT:
            found.append(
                tr(
                    "The interval is a tiny share of a channel's mean life. Check the units: a "
                    "rate per hour needs an interval in hours, and a year is 8760 h."
                )
            )
        needed, channels = self.vote
        if needed == channels > 1 and self.common_cause > 0:
            found.append(
                tr(
                    "Every channel is needed, so a common cause lowers the PFD in this model. The "
                    "cautious figure has common_cause=0."
                )
            )
        if self.faults_to_fail > 1 and self.common_cause == 0:
            found.append(tr("With no common cause, this is optimistic. Try common_cause=0.1."))
        return found

    @property
    def verdict(self) -> str:
        """The risk reduction, and its range."""
        factor = figure(self.risk_reduction, 3)
        level = self.sil_range
        if level == 0:
            return tr(
                "It divides the risk by {factor}, which is short of the range of SIL 1.",
                factor=factor,
            )
        if self.exact < 10.0 ** -(HIGHEST_SIL + 1):
            return tr(
                "It divides the risk by {factor} on paper: more than any SIL lets you claim.",
                factor=factor,
            )
        return tr(
            "It divides the risk by {factor}: the range of SIL {level}. This certifies nothing.",
            factor=factor,
            level=level,
        )

    def __repr__(self) -> str:
        """The two values, what they mean, and any caution."""
        name = self.name
        interval = figure(self.interval)
        share = percent(self.common_cause)
        exact = figure(self.exact)
        approximate = figure(self.approximate)
        lines = [
            tr(
                "{name}, with a test interval of {interval} and {share} of common cause",
                name=name,
                interval=interval,
                share=share,
            ),
            tr(
                "Mean PFD {exact}; the usual approximation gives {approximate}",
                exact=exact,
                approximate=approximate,
            ),
            self.verdict,
        ]
        return wrapped(lines + self.cautions)


def pfd(
    rate: float, interval: float, vote: tuple[int, int] = (1, 1), common_cause: float = 0.0
) -> SafetyFunction:
    """The mean probability of failure on demand of a protection that is tested at intervals.

    In the beta-factor model, each channel fails alone at the rate (1 - c) lambda, and all fail
    together at the rate c lambda. The exact PFD is the mean, over one interval tau, of
    Q(t) = 1 - exp(-c lambda t) R(t), where R is the k-out-of-n reliability of the lone faults.
    With m = n - k + 1, the usual approximation is
    C(n, m) ((1 - c) lambda tau)^m / (m + 1) + c lambda tau / 2.
    See Rausand, Reliability of Safety-Critical Systems, 2014.

    Tests are taken to be perfect, and demands rare. This is for learning: it certifies nothing.

    Parameters
    ----------
    rate
        lambda, the constant rate of one channel's dangerous hidden failures, such as 2e-6 per hour.
    interval
        tau, the time between two proof tests, in the same unit of time.
    vote
        (k, n): k of the n channels must work. (1, 2) is 1oo2. By default, there is one channel.
    common_cause
        c, the share of a channel's failures that strike all the channels, from 0 to 1.

    Examples
    --------
    >>> pfd(2e-6, 8760, vote=(1, 2), common_cause=0.1)
    1oo2, with a test interval of 8760 and 10% of common cause
    Mean PFD 0.0009573; the usual approximation gives 0.0009589
    It divides the risk by 1040: the range of SIL 3. This certifies nothing.
    """
    result = SafetyFunction(
        checks.positive(rate, "rate"),
        checks.positive(interval, "interval"),
        checked_vote(vote),
        checks.chance(common_cause, "common_cause"),
    )
    if math.isinf(result.rate * result.interval) or result.exact < SMALLEST_PFD:
        raise InputError(
            tr(
                "This PFD is beyond what can be computed. Check the vote, and that the rate and "
                "the interval are in the same unit of time."
            )
        )
    return result


def checked_vote(vote: Any) -> tuple[int, int]:
    """(k, n), with k from 1 to n."""
    if isinstance(vote, np.ndarray):
        vote = vote.tolist()
    if not isinstance(vote, tuple | list) or len(vote) != 2:
        given = checks.described(vote)
        raise InputError(
            tr("vote must be two numbers, but it is {given}. For 2oo3, write (2, 3).", given=given)
        )
    needed = checks.whole(vote[0], tr("k, the number of channels that must work,"))
    channels = checks.whole(vote[1], tr("n, the number of channels,"), most=MOST_CHANNELS)
    if needed > channels:
        raise InputError(
            tr(
                "vote needs {needed} working channels out of only {channels}. Give the smaller "
                "number first: vote=({channels}, {needed}).",
                needed=needed,
                channels=channels,
            )
        )
    return needed, channels
