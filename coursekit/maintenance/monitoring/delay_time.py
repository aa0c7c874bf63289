"""The delay-time model: how often to look for defects that take some time to become failures."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.language import tr
from coursekit.life.areas import Areas
from coursekit.life.law import Law, as_law
from coursekit.maintenance.cheapest import Dip, Rates, cheapest_period, trials_over_one_life
from coursekit.maintenance.policy import WORTHWHILE_SAVING
from coursekit.text import figure, percent, wrapped


@dataclass(frozen=True, eq=False, repr=False)
class Inspection:
    """The result of `ck.inspection`.

    Attributes
    ----------
    defect_rate, delay, inspection_cost, repair_cost, failure_cost
        As they were given.
    period
        The best time between inspections, or inf if none pays.
    cost_rate
        The cost per unit of time with that period.
    """

    defect_rate: float
    delay: Law
    inspection_cost: float
    repair_cost: float
    failure_cost: float

    def _rates(self, period: Array) -> Rates:
        """The cost rate of each period, and the cost of waiting beyond it."""
        defects = self.defect_rate * period
        failures = self.defect_rate * self._area_under_f.up_to(period)
        repairs = defects - failures
        cost = self.inspection_cost + self.failure_cost * failures + self.repair_cost * repairs
        extra_cost = self.failure_cost - self.repair_cost
        marginal_cost = self.defect_rate * (self.repair_cost + extra_cost * self.delay.cdf(period))
        return Rates(cost / period, marginal_cost)

    @cached_property
    def _area_under_f(self) -> Areas:
        """b(T): the integral of the delay's F, from 0 to any period."""
        return Areas(self.delay, failed=True)

    @cached_property
    def greatest_gain(self) -> float:
        """What one inspection saves at most: it finds defect_rate x the mean delay defects."""
        if self.failure_cost <= self.repair_cost:
            return 0.0
        waiting_defects = self.defect_rate * Areas(self.delay).mean
        return waiting_defects * (self.failure_cost - self.repair_cost)

    @cached_property
    def _best(self) -> Dip:
        """The lowest point of the cost curve, which has only one."""
        never = Dip(self.run_to_failure_cost_rate, math.inf)
        if self.greatest_gain <= self.inspection_cost:
            return never
        with np.errstate(all="ignore"):
            trials = trials_over_one_life(self._area_under_f)
            dip = cheapest_period(self._rates, trials, never.cost_rate)
        return dip if dip.period < math.inf else never

    @property
    def period(self) -> float:
        """The best time between inspections, or inf if none pays."""
        return self._best.period

    @property
    def cost_rate(self) -> float:
        """The cost per unit of time with the best period."""
        return self._best.cost_rate

    @property
    def run_to_failure_cost_rate(self) -> float:
        """The cost per unit of time with no inspection, when every defect ends in a failure."""
        return self.defect_rate * self.failure_cost

    @property
    def saving(self) -> float:
        """The share of that cost which the best period saves."""
        return 1 - self.cost_rate / self.run_to_failure_cost_rate

    @property
    def failure_share(self) -> float:
        """The share of the defects that still end in a failure, with the best period."""
        if self.period == math.inf:
            return 1.0
        return self.failure_share_at(self.period)

    def cost_at(self, period: ArrayLike) -> Any:
        """The cost per unit of time with any period, or with each of several."""
        periods = checked_periods(period)
        return checks.plain(self._rates(periods.ravel()).cost_rate.reshape(periods.shape))

    def failure_share_at(self, period: ArrayLike) -> Any:
        """b(T) / T: the share of the defects that fail before they are found, with any period."""
        periods = checked_periods(period)
        area = self._area_under_f.up_to(periods.ravel()).reshape(periods.shape)
        return checks.plain(area / periods)

    @property
    def reason(self) -> str:
        """Why this is the advice, in words."""
        if self.failure_cost <= self.repair_cost:
            return tr("A failure costs no more than a repair, so finding a defect gains nothing.")
        if self.period == math.inf:
            cost = figure(self.inspection_cost)
            gain = figure(self.greatest_gain)
            return tr(
                "An inspection costs {cost}, and can save at most {gain}.", cost=cost, gain=gain
            )
        saving = percent(self.saving)
        if self.saving < WORTHWHILE_SAVING:
            return tr(
                "It saves only {saving} of the cost, which may not be worth the trouble.",
                saving=saving,
            )
        missed = percent(self.failure_share)
        return tr(
            "It saves {saving} of the cost, and {missed} of the defects still end in a failure.",
            saving=saving,
            missed=missed,
        )

    def __repr__(self) -> str:
        """The advice, its cost and its reason."""
        cost = figure(self.cost_rate)
        if self.period == math.inf:
            advice = tr("Delay {delay}: do not inspect", delay=self.delay)
            return wrapped([advice, tr("Cost per unit of time {cost}", cost=cost), self.reason])
        period = figure(self.period)
        without = figure(self.run_to_failure_cost_rate)
        advice = tr("Delay {delay}: inspect every {period}", delay=self.delay, period=period)
        costs = tr(
            "Cost per unit of time {cost}, against {without} with no inspection",
            cost=cost,
            without=without,
        )
        return wrapped([advice, costs, self.reason])


def checked_periods(period: ArrayLike) -> Array:
    """Periods above 0, in any shape."""
    periods = checks.times(period, "period")
    checks.refuse_rows(periods == 0, periods, "period", tr("Give a period above 0."))
    return periods


def inspection(
    defect_rate: float, delay: Any, inspection_cost: float, repair_cost: float, failure_cost: float
) -> Inspection:
    """The best time T between inspections, by the delay-time model (Christer and Waller, 1984).

    Defects arise at random, and each becomes a failure after a delay, unless an inspection finds
    it first. With b the area under the delay's F from 0 to T, the cost per unit of time is
    (Ci + defect_rate (Cf b + Cr (T - b))) / T. An inspection takes no time, and misses nothing.

    Parameters
    ----------
    defect_rate
        The mean number of new defects per unit of time.
    delay
        The distribution of the time from a visible defect to its failure: the P-F interval.
    inspection_cost
        Ci, the cost of one inspection.
    repair_cost
        Cr, the cost of mending one defect that an inspection finds.
    failure_cost
        Cf, the whole cost of one failure, its repair included.

    Examples
    --------
    >>> from coursekit import Weibull
    >>> plan = inspection(0.02, Weibull(2, 45), 300, repair_cost=800, failure_cost=12000)
    >>> round(plan.cost_at(30)), round(plan.failure_share_at(30), 2)
    (55, 0.13)
    >>> plan
    Delay Weibull(beta=2, eta=45): inspect every 16.39
    Cost per unit of time 43.83, against 240 with no inspection
    It saves 81.7% of the cost, and 4.25% of the defects still end in a failure.
    """
    return Inspection(
        checks.positive(defect_rate, "defect_rate"),
        as_law(delay, "delay"),
        checks.positive(inspection_cost, "inspection_cost"),
        checks.duration(repair_cost, "repair_cost"),
        checks.positive(failure_cost, "failure_cost"),
    )
