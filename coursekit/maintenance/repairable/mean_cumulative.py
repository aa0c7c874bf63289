"""The mean number of failures of one system by each age, from a fleet and with no model."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.language import tr
from coursekit.maintenance.repairable.histories import Histories, as_histories
from coursekit.text import figure, limits, plural

FEW_SYSTEMS = 5  # fewer show too little of the scatter between systems
ROUNDING = 1e-11  # a variance this small, against the sums that it is the difference of, is 0


@dataclass(frozen=True, repr=False, eq=False)
class MeanCumulative:
    """The result of `ck.mean_cumulative`: a staircase, with a step at each age of failure.

    Attributes
    ----------
    fleet
        The histories behind it.
    ages, failures, watched
        Each age at which a failure came, how many came then, and how many systems were watched.
    means
        The mean number of failures of one system, up to and including each of those ages.

    Examples
    --------
    >>> fleet = Histories([30, 70, 100, 50, 60], ["A", "A", "A", "B", "B"], [1, 1, 0, 1, 0])
    >>> curve = mean_cumulative(fleet)
    >>> curve.at([40, 90]).tolist(), round(curve.standard_error(40), 4)
    ([0.5, 2.0], 0.3536)
    >>> low, high = curve.band(40)
    >>> low < 0.5 < high
    True
    """

    fleet: Histories
    ages: Array
    failures: Array
    watched: Array
    means: Array

    def at(self, t: ArrayLike) -> Any:
        """The mean number of failures of one system, up to and including each age t."""
        return checks.plain(self._read(self.means, t))

    def standard_error(self, t: ArrayLike) -> Any:
        """That of `at`, from the scatter between systems (Lawless and Nadeau, 1995).

        It does not take the failures for a Poisson process. With one system it is 0.
        """
        return checks.plain(np.sqrt(self._read(self._variances, t)))

    def band(self, t: ArrayLike, level: float = 0.95) -> tuple[Any, Any]:
        """(low, high): a confidence interval for the mean at each age, taken alone.

        The limits are Student's, on the logarithm of the mean. Where the systems show no scatter,
        as before the first failure, they are those of a Poisson count.

        Parameters
        ----------
        t
            One age or several, in the unit of the data.
        level
            The confidence level, between 0 and 1.
        """
        tail = (1 - checks.level(level)) / 2
        mean = self._read(self.means, t)
        error = np.sqrt(self._read(self._variances, t))
        watched = systems_watched(self.fleet, checks.times(t))

        systems = max(len(self.fleet.systems), 2)
        student = scipy.special.stdtrit(systems - 1, 1 - tail) * np.sqrt(systems / (systems - 1))
        count = mean * watched
        with np.errstate(all="ignore"):  # a mean of 0 has no logarithm, and is not used here
            factor = np.exp(student * error / mean)
            poisson_low = np.where(count > 0, scipy.special.gammaincinv(count, tail), 0)
            poisson_high = scipy.special.gammainccinv(count + 1, tail)
            low = np.where(error > 0, mean / factor, poisson_low / watched)
            high = np.where(error > 0, mean * factor, poisson_high / watched)
        return checks.plain(low), checks.plain(high)

    def _read(self, steps: Array, t: ArrayLike) -> Array:
        """The height of a staircase at each age t. It is 0 before the first step."""
        ages = checks.times(t)
        oldest = self.fleet.ends.max()
        fix = tr(
            "No system was watched beyond {oldest:g}. To go further, fit ck.power_law(fleet).",
            oldest=oldest,
        )
        checks.refuse_rows(ages > oldest, ages, "t", fix)
        steps_climbed = np.searchsorted(self.ages, ages, side="right")
        return np.append(0.0, steps)[steps_climbed]

    @cached_property
    def _variances(self) -> Array:
        """The square of the standard error at each step."""
        return variances(self)

    @property
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this curve, in words."""
        ends = np.sort(self.fleet.ends)
        if len(ends) == 1:
            return (tr("One system shows no scatter, so these limits assume a Poisson process."),)
        if len(ends) < FEW_SYSTEMS:
            return (
                tr(
                    "With under {few_systems} systems, the limits are rough.",
                    few_systems=FEW_SYSTEMS,
                ),
            )
        if ends[-FEW_SYSTEMS] < ends[-1]:
            age = figure(ends[-FEW_SYSTEMS])
            return (
                tr(
                    "Beyond {age}, under {few_systems} systems are watched: trust it less.",
                    age=age,
                    few_systems=FEW_SYSTEMS,
                ),
            )
        return ()

    def __repr__(self) -> str:
        """The fleet, the mean at an age that half of it has reached, and the remarks."""
        age = float(np.sort(self.fleet.ends)[len(self.fleet.ends) // 2])
        low, high = limits(*self.band(age))
        reading = plural(
            "By age {age}, with {count} system watched: {mean} each, from {low} to {high} (95%).",
            "By age {age}, with {count} systems watched: {mean} each, from {low} to {high} (95%).",
            int(systems_watched(self.fleet, age)),
            age=figure(age),
            mean=figure(self.at(age)),
            low=low,
            high=high,
        )
        title = tr("Mean cumulative function: {census}", census=self.fleet.census())
        return "\n".join([title, reading, *self.remarks])


def mean_cumulative(fleet: Histories) -> MeanCumulative:
    """The mean number of failures of one system by each age. It bends up if the fleet gets worse.

    At each age s, divide the d(s) failures by the n(s) systems that are still watched, and add up:

        W(t) = the sum of d(s) / n(s) over the ages s <= t

    A system that never failed counts in n(s) too. See Nelson, Recurrent Events Data Analysis, 2003.

    >>> fleet = Histories([30, 70, 100, 120], system=["A", "A", "A", "B"], failed=[1, 1, 0, 0])
    >>> mean_cumulative(fleet).at(80)
    1.0
    """
    fleet = as_histories(fleet)
    ages, failures = np.unique(fleet.ages, return_counts=True)
    watched = systems_watched(fleet, ages)
    means = np.cumsum(failures / watched)
    for column in (ages, failures, watched, means):
        column.flags.writeable = False
    return MeanCumulative(fleet, ages, failures, watched, means)


def systems_watched(fleet: Histories, ages: Any) -> Array:
    """How many records reach each age. One that ends at that very age is still watched."""
    already_ended = np.searchsorted(np.sort(fleet.ends), ages, side="left")
    return np.asarray(len(fleet.ends) - already_ended)


def variances(curve: MeanCumulative) -> Array:
    """At each step, the sum over the systems of (own - fair)^2.

    `own` is what a system's failures have added to the curve so far, and `fair` is an equal share
    of each step at which it was watched. A table of systems against steps could be huge. So the
    square is expanded, as own^2 - 2 own fair + fair^2, and each term is kept as a running total.
    """
    fleet = curve.fleet
    steps = len(curve.ages)
    if not steps:
        return np.zeros(0)
    fair = np.cumsum(curve.failures / curve.watched**2)

    # The sum of own^2, which grows at each failure.
    step_of_failure = np.empty(fleet.failures, dtype=int)
    step_of_failure[np.argsort(fleet.ages)] = np.repeat(np.arange(steps), curve.failures)
    added = 1 / curve.watched[step_of_failure]
    own_at_end = np.bincount(fleet.owners, added, minlength=len(fleet.systems))
    of_earlier_systems = np.cumsum(own_at_end) - own_at_end
    own = np.cumsum(added) - of_earlier_systems[fleet.owners]
    growth_of_square = added * (2 * own - added)  # own^2 - (own - added)^2
    own_squared = np.cumsum(np.bincount(step_of_failure, growth_of_square))

    # A system whose record has ended keeps the two values that it had then.
    first_step_missed = np.searchsorted(curve.ages, fleet.ends, side="right")
    fair_at_end = np.append(0.0, fair)[first_step_missed]

    def total_of_ended(values: Array) -> Array:
        """At each step, the sum of some values over the systems that are no longer watched."""
        return np.cumsum(np.bincount(first_step_missed, values, minlength=steps))[:steps]

    own_of_watched = curve.means - total_of_ended(own_at_end)
    own_times_fair = own_of_watched * fair + total_of_ended(own_at_end * fair_at_end)
    fair_squared = curve.watched * fair**2 + total_of_ended(fair_at_end**2)
    variance = own_squared - 2 * own_times_fair + fair_squared
    return np.where(variance > ROUNDING * own_squared, variance, 0.0)
