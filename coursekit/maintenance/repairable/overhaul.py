"""When to overhaul a machine whose repairs leave it as bad as old."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.language import tr
from coursekit.life.fitting.intervals import Interval
from coursekit.maintenance.policy import Policy
from coursekit.maintenance.repairable.plausible_processes import PlausibleProcesses
from coursekit.text import figure, limits


@dataclass(frozen=True, repr=False, eq=False)
class Overhaul:
    """The result of `overhaul` on a power law: `ck.minimal_repair`, and how sure its advice is.

    Attributes
    ----------
    period, cost_rate
        The best age for an overhaul, or inf if none pays, and the cost per unit of time.
    policy
        The result of `ck.minimal_repair` that it comes from.
    plausible
        The power laws that the record allows.

    Examples
    --------
    >>> from coursekit import power_law
    >>> plan = power_law([300, 520, 640, 790, 850, 930, 980, 1000]).overhaul(900, 100)
    >>> round(plan.period), round(plan.cost_at(500), 2)
    (839, 2.02)
    >>> plan.interval("period", level=0.8)
    (753.6, 2337)
    """

    policy: Policy
    plausible: PlausibleProcesses

    @property
    def period(self) -> float:
        """The best age for an overhaul, or inf if none pays."""
        return self.policy.period

    @property
    def cost_rate(self) -> float:
        """The long-run cost per unit of time of overhauls and repairs, at the best period."""
        return self.policy.cost_rate

    def cost_at(self, period: ArrayLike) -> Any:
        """The cost per unit of time of any other period, or of several."""
        periods = checks.numbers(period, "period")
        checks.refuse_rows(periods == np.inf, periods, "period", tr("Give a finite period."))
        return self.policy.cost_at(periods)

    def interval(self, quantity: str = "period", level: float = 0.95) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval for the truly best period.

        Parameters
        ----------
        quantity
            "period". An upper limit of inf means that the data cannot exclude a beta of 1 or
            less, with which no overhaul pays.
        level
            The confidence level, between 0 and 1.
        """
        checks.choice(quantity, "quantity", ["period"])
        cost_ratio = self.policy.preventive_cost / self.policy.failure_cost
        wear = np.maximum(self.plausible.betas - 1, 0)
        with np.errstate(divide="ignore", over="ignore"):
            repairs_in_best_cycle = cost_ratio / wear
        return Interval(self.plausible.age_limits(repairs_in_best_cycle, checks.level(level)))

    @property
    def remarks(self) -> tuple[str, ...]:
        """How sure the advice is, in words."""
        low, high = self.interval("period")
        shortest, longest = limits(low, high)
        if low == math.inf:
            return ()
        if high == math.inf:
            remarks = [
                tr(
                    "The best age lies from {shortest} upwards (95%): perhaps none pays.",
                    shortest=shortest,
                )
            ]
        else:
            remarks = [
                tr(
                    "The best age lies from {shortest} to {longest} (95%).",
                    shortest=shortest,
                    longest=longest,
                )
            ]
        if self.plausible.oldest < self.period < math.inf:
            oldest = figure(self.plausible.oldest)
            remarks.append(
                tr(
                    "No system was watched beyond {oldest}: this assumes the same trend.",
                    oldest=oldest,
                )
            )
        return tuple(remarks)

    @property
    def headline(self) -> str:
        """The advice, in a sentence."""
        if self.period == math.inf:
            return tr("No overhaul pays: failures do not come fast enough with age.")
        period = figure(self.period)
        return tr(
            "Overhaul at age {period}, for a cost per unit of time of {cost_rate}.",
            period=period,
            cost_rate=figure(self.cost_rate),
        )

    def __repr__(self) -> str:
        return "\n".join([self.headline, *self.remarks])
