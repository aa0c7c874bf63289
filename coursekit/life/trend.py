"""Do the failures of one repaired machine come faster, or slower, as time goes by?"""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.text import counted, figure


@dataclass(frozen=True, repr=False, eq=False)
class Trend:
    """Two tests on the running `times` at which a machine failed, in a record that stops at `end`.

    `laplace` is above 0 when the failures crowd towards the end. Crow-AMSAA's `beta` is then above
    1: it is the power in N(t) = n (t / end)^beta, and says nothing of a Weibull law's beta.
    Both p-values are two-sided.

    >>> trend([10, 20, 30], running=40).times.tolist()
    [10.0, 30.0, 60.0]
    """

    times: Array
    end: float
    laplace: float
    p_value: float
    beta: float
    beta_p_value: float

    @property
    def verdict(self) -> str:
        """What the Laplace test says at the 5% level, in words."""
        if self.p_value < 0.05:
            way = "more" if self.laplace > 0 else "less"
            return f"Failures come {way} and {way} often, so no single law describes the uptimes."
        if self.beta_p_value < 0.05:
            return "Laplace sees no trend, but Crow-AMSAA does: look at the plot before any fit."
        if len(self.times) < 10:
            return "No trend shows, but with so few failures only a strong one would."
        return "No trend shows, so one law may be fitted to all the uptimes."

    def __repr__(self) -> str:
        return (
            f"{counted(len(self.times), 'failure')} in a running time of {figure(self.end)}\n"
            f"Laplace U = {figure(self.laplace)}, p = {figure(self.p_value)}; "
            f"Crow-AMSAA beta = {figure(self.beta)}, p = {figure(self.beta_p_value)}\n"
            f"{self.verdict}"
        )


def free_times(times: Array, end: float) -> Array:
    """A failure that ends the record could not have fallen anywhere else, so it is no evidence."""
    return times[:-1] if times[-1] == end else times


def trend(uptimes: ArrayLike, running: float = 0.0) -> Trend:
    """Test the times between failures, in the order in which they came, for a trend.

    `running` is the time run since the last failure: 0 if the record ends at a failure. Do this
    before any fit, since a fit shuffles the uptimes and so cannot see a machine getting worse.

    >>> trend([900, 750, 400, 310, 120, 90, 40, 25])
    8 failures in a running time of 2635
    Laplace U = 2.682, p = 0.007319; Crow-AMSAA beta = 4.002, p = 0.009038
    Failures come more and more often, so no single law describes the uptimes.
    """
    times = np.cumsum(checks.amounts(uptimes, "uptimes"))
    end = float(times[-1]) + checks.duration(running, "running")
    if not times[0]:
        raise InputError("The first uptime is 0. Start the record at that failure: leave it out.")
    if times[0] == end:
        raise InputError("A trend needs two uptimes above 0, or one and the time run since.")
    # With no trend, the failures fall anywhere in the record with equal chance.
    shares = free_times(times, end) / end
    laplace = float(shares.mean() - 0.5) * math.sqrt(12 * len(shares))
    # Then each -ln(share) is exponential, and their sum follows a gamma law.
    logs = float(-np.log(shares).sum())
    tail = min(
        scipy.special.gammainc(len(shares), logs), scipy.special.gammaincc(len(shares), logs)
    )
    times.flags.writeable = False
    p_value = math.erfc(abs(laplace) / math.sqrt(2))
    return Trend(times, end, laplace, p_value, len(times) / logs, 2 * float(tail))
