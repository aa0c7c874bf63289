"""Reliability read straight from the data, with no law: Kaplan-Meier and total time on test."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.lifedata import LifeData, as_life_data, require_exact_ages
from coursekit.text import figure, probability

if TYPE_CHECKING:
    import pandas as pd

HALF = 0.5 + 1e-12  # a product that is 1/2 on paper may come out a rounding error above it


@dataclass(frozen=True, repr=False, eq=False)
class KaplanMeier:
    """A staircase estimate of R(t).

    Attributes
    ----------
    data
        The lives behind it.
    times
        Each age at which a unit failed, in order. The curve has one step at each.
    at_risk, failures
        The number of units watched just before each of those ages, and the number that failed.

    >>> curve = kaplan_meier([5, 8, 9, 12])
    >>> curve.reliability(8), [round(limit, 2) for limit in curve.band(8)]
    (0.5, [0.06, 0.84])
    """

    data: LifeData
    times: Array
    at_risk: Array
    failures: Array

    def steps(self) -> Array:
        """The height of each step: 1, then the running product of 1 - failures / at_risk.

        >>> kaplan_meier([5, 8]).steps().tolist()
        [1.0, 0.5, 0.0]
        """
        surviving_shares = 1 - self.failures / self.at_risk
        return np.concatenate([[1], np.cumprod(surviving_shares)])

    def _step_at(self, t: ArrayLike) -> Any:
        """The place in `steps` of each age."""
        return np.searchsorted(self.times, checks.numbers(t, "t"), side="right")

    def reliability(self, t: ArrayLike) -> Any:
        """R(t), counting a failure at t itself. Beyond `last_age` it stays at its last value."""
        return checks.plain(self.steps()[self._step_at(t)])

    def band(self, t: ArrayLike, level: float = 0.95, method: str = "log_log") -> tuple[Any, Any]:
        """(low, high) limits for R at each age. They shrink to a point at age 0, and where R is 0.

        With d failures among n at risk at each step so far, the variance of ln R is the sum of
        d / (n (n - d)) (Greenwood, 1926). That is 0 until a unit fails, so before the first failure
        the lower limit is the exact binomial one, or a later lower limit if that is higher.

        Parameters
        ----------
        t
            One age or several, in the unit of the data.
        level
            The confidence, two-sided.
        method
            "log_log" works on ln(-ln R), which suits small samples. "plain" is R plus or minus so
            many standard errors.
        """
        level = checks.level(level)
        z = scipy.special.ndtri((1 + level) / 2)
        checks.choice(method, "method", ("log_log", "plain"))
        r = self.steps()
        survivors = np.maximum(self.at_risk - self.failures, 1)  # with none, R is 0 in any case
        terms = self.failures / (self.at_risk * survivors)
        variance = np.concatenate([[0], np.cumsum(terms)])
        margin = z * np.sqrt(variance)
        if method == "plain":
            low = np.clip(r * (1 - margin), 0, 1)
            high = np.clip(r * (1 + margin), 0, 1)
        else:
            # Any power leaves 0 and 1 as they are, so 0.5 stands in where ln R cannot divide.
            log_r = np.log(np.where((r > 0) & (r < 1), r, 0.5))
            power = np.exp(-margin / log_r)
            low = r**power
            high = r ** (1 / power)

        ages = checks.numbers(t, "t")
        step = self._step_at(ages)
        later_low = np.max(low[1:], initial=0)  # R never rises, so this holds earlier too
        early_low = np.maximum(self._binomial_low(ages, level), later_low)
        before_failures = (step == 0) & (ages > 0)
        lower = np.where(before_failures, early_low, low[step])
        return checks.plain(lower), checks.plain(high[step])

    def _binomial_low(self, ages: Array, level: float) -> Array:
        """The lower limit of R at ages by which no unit has failed (Clopper and Pearson, 1934).

        If N units were followed from new to that age, it is the root of R^N = (1 - level) / 2.
        """
        from_new = np.where(self.data.entry == 0, self.data.counts, 0)
        followed = from_new.sum() - total_below(self.data.lower, from_new, ages)
        tail = (1 - level) / 2
        return np.where(followed > 0, tail ** (1 / np.maximum(followed, 1)), 0)

    @property
    def last_age(self) -> float:
        """The greatest age observed. The data say nothing beyond it."""
        return float(self.data.lower[self.data.counts > 0].max())

    @property
    def median(self) -> float | None:
        """The first age at which R(t) is 0.5 or less; None if it never falls so far."""
        reached = self.times[self.steps()[1:] <= HALF]
        return float(reached[0]) if len(reached) else None

    @property
    def table(self) -> "pd.DataFrame":
        """One row for each step, with the 95% band."""
        import pandas as pd

        low, high = self.band(self.times)
        return pd.DataFrame(
            {
                "time": self.times,
                "at_risk": self.at_risk.astype(int),
                "failures": self.failures.astype(int),
                "reliability": self.steps()[1:],
                "low": low,
                "high": high,
            }
        )

    def __repr__(self) -> str:
        lines = [tr("Kaplan-Meier curve: {census}", census=self.data.census())]
        if self.median is None:
            lines.append(tr("Median life: not reached, as R stays above 0.5"))
        else:
            lines.append(tr("Median life: {median}", median=figure(self.median)))

        last = self.reliability(self.last_age)
        if last > 0:
            age = figure(self.last_age)
            lines.append(
                tr(
                    "R({age}) = {last}; the data say nothing beyond that age.",
                    age=age,
                    last=probability(last),
                )
            )
        else:
            emptied = self.times[self.failures == self.at_risk][0]
            if emptied < self.last_age:
                lines.append(
                    tr(
                        "Every unit on record at age {emptied} failed, so the curve drops to 0 "
                        "although later entries lived longer. Fit a distribution instead.",
                        emptied=figure(emptied),
                    )
                )
        return "\n".join(lines)


def kaplan_meier(data: LifeData | ArrayLike) -> KaplanMeier:
    """R(t) from failures and suspensions: the product of the shares that survive each failure.

    With d failures among n units at risk, that share is 1 - d / n (Kaplan and Meier, 1958).
    `data` is life data, or a plain list of ages at failure.

    >>> curve = kaplan_meier(LifeData([5, 8, 9, 12], failed=[1, 0, 1, 0]))
    >>> curve.reliability(10), curve.median
    (0.375, 9.0)
    """
    lives = as_life_data(data)
    require_exact_ages(lives, "Kaplan-Meier")
    times, at_risk, failures = risk_sets(lives)
    return KaplanMeier(lives, times, at_risk, failures)


def total_time_on_test(data: LifeData | ArrayLike) -> "pd.DataFrame":
    """The running time that all units together had logged by each failure.

    Plotted against `share_of_failures`, `share_of_time` bulges above the diagonal when the failure
    rate rises with age, and sags below it when the rate falls (Barlow and Campo, 1975).
    `data` is life data, or a plain list of ages at failure.

    >>> total_time_on_test([10, 20, 50])["total_time"].tolist()
    [30.0, 50.0, 80.0]
    """
    import pandas as pd

    lives = as_life_data(data)
    require_exact_ages(lives, tr_in("subject", "Total time on test"))
    times, _, failures = risk_sets(lives)
    if not times.any():
        raise InputError(tr("Total time on test needs at least one failure after age 0."))

    def time_since(ages: Array) -> Array:
        """At each failure time t, the sum of t - age over the units whose age is below t."""
        units = total_below(ages, lives.counts, times)
        sum_of_ages = total_below(ages, lives.counts * ages, times)
        return units * times - sum_of_ages

    # A unit runs from its entry until it leaves.
    total = time_since(lives.entry) - time_since(lives.lower)
    return pd.DataFrame(
        {
            "time": times,
            "total_time": total,
            "share_of_failures": np.cumsum(failures) / failures.sum(),
            "share_of_time": total / total[-1],
        }
    )


def risk_sets(data: LifeData) -> tuple[Array, Array, Array]:
    """Each age of failure, the units at risk just before it, and the number that failed.

    A unit suspended at the very age of a failure counts as at risk of it.
    """
    failed = data.failed & (data.counts > 0)
    times, step_of_row = np.unique(data.lower[failed], return_inverse=True)
    failures = np.bincount(step_of_row, weights=data.counts[failed], minlength=len(times))

    entry = np.where(data.entry > 0, data.entry, -np.inf)  # a new unit is at risk even at age 0
    entered = total_below(entry, data.counts, times)
    gone = total_below(data.lower, data.counts, times)
    return times, entered - gone, failures.astype(float)


def total_below(values: Array, weights: Array, limits: Array) -> Array:
    """For each limit, the sum of the weights whose value is strictly below it."""
    order = np.argsort(values)
    running_totals = np.concatenate([[0], np.cumsum(weights[order])])
    how_many_below = np.searchsorted(values[order], limits)
    return running_totals[how_many_below]
