"""What every replacement policy can tell: its best period, its cost, its saving, and why.

The formula of each kind of policy is in `replacement`.
"""

import math
from dataclasses import KW_ONLY, InitVar, dataclass, fields
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.life.areas import Areas
from coursekit.life.fitting.fitted import Fit
from coursekit.life.law import Law
from coursekit.maintenance import policy_limits
from coursekit.maintenance.cheapest import CostCurve, Dip, cheapest_period, trials_over_one_life
from coursekit.text import CachedWords, figure, percent

MAKERS = phrase("ck.age_replacement, ck.block_replacement or ck.minimal_repair")

SAVING_DECIMALS = 11  # beyond these, a saving is rounding, and might print as slightly negative
WORTHWHILE_SAVING = 0.01  # less would not pay for the trouble of planning
VISIBLE_SAVING = 1e-6  # less is not worth printing as a number
# The hazard rate "rises" if it is higher when 60% have failed than when 1% have, beyond rounding.
EARLY_AND_LATE = (0.01, 0.6)
LEAST_RISE = 1e-9


class Costing(NamedTuple):
    """What a policy works from: its cost curve, and the areas under its part's R(t)."""

    curve: CostCurve
    areas: Areas


@dataclass(frozen=True, repr=False)
class Policy:
    """A rule for replacing a part, at its best `period`, which is inf for "run to failure".

    `age_replacement`, `block_replacement` and `minimal_repair` each make one. Cost rates are
    long-run costs per unit of time.

    Parameters
    ----------
    life
        The distribution of the part's life, or a fit. Periods are in its unit of time.
    preventive_cost, failure_cost
        The cost of one planned replacement and of one failure, in the same currency.
    costing
        The cost curve, which those three functions supply.

    Attributes
    ----------
    period, cost_rate
        The best period, and the cost per unit of time that it gives.
    run_to_failure_cost_rate, saving
        The cost per unit of time with no plan, and the share of it that the plan saves.
    life, fit
        The law, and the fit that it came from, or None. Only a fit gives an `interval`.
    name, title, headline, reason, remarks
        The kind of policy, its advice, and how sure that is, in words.

    >>> from coursekit import Weibull, age_replacement
    >>> policy = age_replacement(Weibull(2, 50), preventive_cost=100, failure_cost=1000)
    >>> round(policy.period, 2), round(policy.cost_at(30), 2), round(policy.saving, 2)
    (16.82, 13.91, 0.46)
    """

    life: Law
    preventive_cost: float
    failure_cost: float
    _: KW_ONLY
    costing: InitVar[Costing | None] = None

    name: ClassVar[str]
    # Each policy sets these two for itself. ClassVar only keeps them out of the dataclass's fields.
    fit: ClassVar[Fit | None]
    _costing: ClassVar[Costing]

    def __post_init__(self, costing: Costing | None) -> None:
        """Refuse a part with no life, and give a copy the cost curve that it comes without."""
        if type(self) is Policy:
            raise InputError(tr("Choose a kind of policy: {makers}.", makers=tr(MAKERS)))
        if costing is None:  # a copy, made by pickle or by dataclasses.replace
            costing = self._for_life(self.life)._costing
        # A frozen dataclass can only be filled in through object.__setattr__.
        object.__setattr__(self, "_costing", costing)
        object.__setattr__(self, "fit", self.life if isinstance(self.life, Fit) else None)
        object.__setattr__(self, "life", costing.areas.life)
        if not self.mean_life > 0:
            checks.positive(self.mean_life, tr("The mean life"))

    def __reduce__(self) -> tuple[Any, ...]:
        """For pickle, which cannot store the cost curve: a policy is made again from its fields."""
        life, *costs = (getattr(self, field.name) for field in fields(self))
        return type(self), (self.fit or life, *costs)

    def _for_life(self, life: Any) -> "Policy":
        """The same kind of policy, with the same costs, for a part with another life."""
        raise NotImplementedError

    # The best period, and what it saves

    @property
    def _failure_is_cheaper(self) -> bool:
        """Whether a failure gives a new part for no more than a planned replacement does."""
        return self.preventive_cost >= self.failure_cost

    @property
    def period(self) -> float:
        """The best period or age, or inf if running to failure is best."""
        if self._failure_is_cheaper:
            return math.inf
        return self._cheapest.period

    @property
    def cost_rate(self) -> float:
        """The cost per unit of time at the best period."""
        if self.period == math.inf:
            return self.run_to_failure_cost_rate
        return self._cheapest.cost_rate

    @property
    def mean_life(self) -> float:
        """The MTTF of the part. A normal law can give lives below 0, which count as 0."""
        return self._costing.areas.mean

    @property
    def _new_part_cost(self) -> float:
        """The cost of a failure that ends with a new part."""
        return self.failure_cost

    @property
    def run_to_failure_cost_rate(self) -> float:
        """The failure cost over the mean life: a new part after each failure, and only then."""
        return self.failure_cost / self.mean_life

    @property
    def saving(self) -> float:
        """The share of the cost of running to failure that is saved."""
        if self.period == math.inf or self.run_to_failure_cost_rate == 0:
            return 0.0
        saving = 1 - self.cost_rate / self.run_to_failure_cost_rate
        return round(saving, SAVING_DECIMALS) + 0.0  # adding 0.0 turns -0.0 into 0.0

    @cached_property
    def _cheapest(self) -> Dip:
        """The lowest point of the cost curve."""
        with np.errstate(all="ignore"):  # the search goes out to where floats overflow
            trials = self._trial_periods()
            return cheapest_period(self._costing.curve, trials, self._cost_to_beat(trials))

    def _trial_periods(self) -> Array:
        """Where the search starts."""
        return trials_over_one_life(self._costing.areas)

    def _cost_to_beat(self, trials: Array) -> float:
        """The cost per unit of time that a period must beat to be advised."""
        return self.run_to_failure_cost_rate

    # Any other period

    def cost_at(self, period: ArrayLike) -> Any:
        """The cost per unit of time of any other period, or of several. inf runs to failure."""
        periods = checked_periods(period)
        finite = periods < np.inf
        costs = np.full(periods.shape, self.run_to_failure_cost_rate)
        with np.errstate(all="ignore"):
            costs[finite] = self._costing.curve(periods[finite]).cost_rate
        return checks.plain(costs)

    def planned_cost_at(self, period: ArrayLike) -> Any:
        """The part of `cost_at` that goes on planned replacements. The rest goes on failures.

        >>> from coursekit import Weibull, minimal_repair
        >>> minimal_repair(Weibull(2, 50), 100, 1000).planned_cost_at(20)
        5.0
        """
        periods = checked_periods(period)
        finite = periods < np.inf
        costs = np.zeros(periods.shape)
        costs[finite] = self._planned_cost_rate(periods[finite])
        return checks.plain(costs)

    def _planned_cost_rate(self, period: Array) -> Array:
        """Cp / T: one planned replacement in each period."""
        return self.preventive_cost / period

    def _saving_at(self, period: float) -> float:
        """The share of the cost of running to failure that any period saves, or loses."""
        if period == math.inf:
            return 0.0
        cost_of_one_life = self.cost_at(period) * self.mean_life
        return round(1 - cost_of_one_life / self._new_part_cost, SAVING_DECIMALS) + 0.0

    # How sure it is

    def interval(self, quantity: str, level: float = 0.95) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval, for a policy that was made from a fit.

        It holds the answer of every law that the likelihood does not rule out: see `policy_limits`.
        The costs and the family of the law are taken as known.

        Parameters
        ----------
        quantity
            "period", for the truly best period, in the unit of the ages. An upper limit of inf
            means that the data cannot exclude running to failure. Or "saving", for the share that
            is truly saved by following the advised `period`. That is below 0 if it costs more.
        level
            The confidence level, between 0 and 1.

        >>> from coursekit import age_replacement, fit
        >>> policy = age_replacement(fit([12, 25, 31, 44, 58, 73]), 1, 10)
        >>> policy.interval("period")
        (9.853, inf)
        The data cannot exclude running to failure.
        >>> policy.interval("saving", level=0.8)
        (0.04346, 0.658)
        """
        checks.choice(quantity, "quantity", ["period", "saving"])
        level = checks.level(level)
        if self.fit is None:
            raise InputError(
                tr(
                    "This policy was made from a distribution, which does not say how sure it is. "
                    "Give the fit itself, and not fit.law, as in ck.age_replacement(fit, 1, 10)."
                )
            )
        if not self.fit.parameters:
            raise InputError(tr("Every parameter was fixed, so none is uncertain. Leave one free."))
        limits = self._limits(self.fit, level)
        if limits is None:
            raise InputError(tr(policy_limits.TOO_FEW_DATA))
        return limits.period if quantity == "period" else limits.saving

    def _limits(self, fit: Fit, level: float) -> policy_limits.Limits | None:
        """The limits at one level, or None if the data set none. Each level is worked out once."""
        if level not in self._known_limits:
            try:
                laws = policy_limits.plausible_laws(fit, level)
                rivals = [self._rival(law) for law in laws]
                periods = [rival.period for rival in rivals]
                if any(rival._saves_nothing for rival in rivals):
                    periods.append(math.inf)
                savings = [rival._saving_at(self.period) for rival in rivals]
                self._known_limits[level] = policy_limits.extremes(periods, savings)
            except InputError:  # the region has no edge, or reaches laws too extreme to price
                self._known_limits[level] = None
        return self._known_limits[level]

    @property
    def _saves_nothing(self) -> bool:
        """Whether the best period lies so far out that it is running to failure in all but name."""
        return self.saving <= VISIBLE_SAVING

    def _rival(self, law: Law) -> "Policy":
        """The policy for another law that the data allow. A few digits of it are enough."""
        return self._for_life(law)

    @CachedWords
    def _known_limits(self) -> dict[float, policy_limits.Limits | None]:
        """The limits found so far, by level."""
        return {}

    # In words

    @property
    def title(self) -> str:
        """The kind of policy, and the life that it is for."""
        raise NotImplementedError

    @property
    def headline(self) -> str:
        """The title and the advice, on one line."""
        if self.period == math.inf:
            return tr("{title}: run to failure", title=self.title)
        return tr("{title}: replace every {period}", title=self.title, period=figure(self.period))

    @property
    def reason(self) -> str:
        """Why this is the answer, in a sentence."""
        if self._failure_is_cheaper:
            return tr("A planned replacement costs at least as much as a failure.")
        if self.period == math.inf:
            return self._why_no_period_pays()
        if self.saving <= VISIBLE_SAVING:
            return tr("It saves next to nothing: in practice, run to failure.")
        if self.saving < WORTHWHILE_SAVING:
            return tr(
                "It saves only {saving}: in practice, run to failure.", saving=percent(self.saving)
            )
        return tr(
            "It saves {saving} of the cost of running to failure.", saving=percent(self.saving)
        )

    def _why_no_period_pays(self) -> str:
        """The reason to run to failure, although a planned replacement is the cheaper job."""
        early_rate, late_rate = self.life.hazard(self.life.quantile(EARLY_AND_LATE))
        if late_rate <= early_rate * (1 + LEAST_RISE):
            return tr("The hazard rate does not rise with age, so a new part is no better.")
        return tr("The part wears too little, for these costs, to repay any planned replacement.")

    @property
    def remarks(self) -> tuple[str, ...]:
        """How sure the advice is, in words. There are none for a law that was given."""
        if self.fit is None or not self.fit.parameters:
            return ()
        if self._failure_is_cheaper:  # then no law would change the advice
            return ()
        limits = self._limits(self.fit, policy_limits.USUAL_LEVEL)
        if limits is None:
            return (tr(policy_limits.TOO_FEW_DATA),)
        on_period = policy_limits.remark_on_period(limits, self.fit.data.failures)
        if self.period == math.inf:  # running to failure saves exactly nothing
            return (on_period,)
        return on_period, policy_limits.remark_on_saving(limits)

    def _both_costs(self, cost: str, unplanned: str) -> str:
        """The cost of the advice, beside that of running to failure."""
        return tr(
            "Cost per unit of time {cost}, against {unplanned} for running to failure",
            cost=cost,
            unplanned=unplanned,
        )

    def __repr__(self) -> str:
        """The advice, its cost, the reason, and how sure it is."""
        cost = figure(self.cost_rate)
        if self.period == math.inf:
            costs = tr("Cost per unit of time {cost}", cost=cost)
        else:
            costs = self._both_costs(cost, figure(self.run_to_failure_cost_rate))
        return "\n".join([self.headline, costs, self.reason, *self.remarks])


def checked_periods(period: ArrayLike) -> Array:
    """One period or several, each above 0."""
    periods = checks.numbers(period, "period")
    checks.refuse_rows(periods <= 0, periods, "period", tr("A period must be above 0."))
    return periods
