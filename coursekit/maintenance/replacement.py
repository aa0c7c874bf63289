"""When to replace a part before it fails.

Each policy repeats one cycle for ever. By the renewal-reward theorem, its long-run cost per unit
of time is the mean cost of a cycle over the mean length of a cycle. Each function below writes
that cost rate, and beside it the marginal cost: what it costs, per unit of time, to wait a moment
longer. The best period is where the two meet, and the module `cheapest` finds it.

Cp is the cost of a planned replacement, Cf that of a failure, and T the period.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.life.areas import Areas
from coursekit.life.law import Law, as_law
from coursekit.maintenance.cheapest import Rates, promising_trials, trials_over_many_lives
from coursekit.maintenance.final_hazard import final_hazard
from coursekit.maintenance.policy import VISIBLE_SAVING, WORTHWHILE_SAVING, Costing, Policy
from coursekit.maintenance.renewal import THREE_DIGITS, Renewals
from coursekit.text import figure, percent

NEARLY_ALL = 0.99  # a greater saving might be printed as 100%


def age_replacement(life: Any, preventive_cost: float, failure_cost: float) -> Policy:
    """Replace a part when it fails, or when it reaches the age T.

    The cost per unit of time is (Cp R(T) + Cf F(T)) / (the area under R up to T) (Barlow and
    Proschan, 1965).

    Parameters
    ----------
    life
        The distribution of the part's life. The period is in its unit of time. Give a fit, and
        not only its `law`, to learn how sure the advice is.
    preventive_cost
        Cp, the cost of one planned replacement.
    failure_cost
        Cf, the whole cost of one failure, the new part included, in the same currency.

    >>> from coursekit import Weibull
    >>> age_replacement(Weibull(0.8, 1000), preventive_cost=100, failure_cost=900)
    Age replacement of Weibull(beta=0.8, eta=1000): run to failure
    Cost per unit of time 0.7943
    The hazard rate does not rise with age, so a new part is no better.
    """
    law, preventive_cost, failure_cost = checked(life, preventive_cost, failure_cost)
    area_under_r = Areas(law)

    def rates(age: Array) -> Rates:
        """The cost rate of each age of replacement, and the cost of waiting beyond it."""
        survives, fails = reliability_and_cdf(law, age)
        cycle_cost = preventive_cost * survives + failure_cost * fails
        cycle_length = area_under_r.up_to(age)
        cost_rate = cycle_cost / cycle_length
        marginal_cost = (failure_cost - preventive_cost) * law._hazard(age)
        return Rates(cost_rate, marginal_cost)

    return AgePolicy(life, preventive_cost, failure_cost, costing=Costing(rates, area_under_r))


def block_replacement(
    life: Any, preventive_cost: float, failure_cost: float, *, idle_cost: float | None = None
) -> Policy:
    """Replace a part on fixed dates, T apart, whatever its age, and also when it fails.

    The cost per unit of time is (Cp + Cf W(T)) / T, where W is the `renewal_function` (Barlow and
    Proschan, 1965).

    Parameters
    ----------
    life
        The distribution of the part's life. The period is in its unit of time. Give a fit, and
        not only its `law`, to learn how sure the advice is.
    preventive_cost
        Cp, the cost of one planned replacement.
    failure_cost
        Cf, the whole cost of one failure, the new part included, in the same currency.
    idle_cost
        If it is given, a failed part waits for the next date, at this cost Cd per unit of time.
        That gives (Cp + Cd x the area under F up to T) / T, and Cf only prices running to failure.

    >>> from coursekit import Weibull
    >>> round(block_replacement(Weibull(2, 50), 100, 1000).period, 2)
    16.71
    """
    if idle_cost is not None:
        return block_replacement_with_idle_time(life, preventive_cost, failure_cost, idle_cost)
    law, preventive_cost, failure_cost = checked(life, preventive_cost, failure_cost)
    area_under_r = Areas(law)

    def rates(period: Array) -> Rates:
        """The cost rate of each period, and the cost of waiting beyond it."""
        expected_failures, renewal_density = Renewals(area_under_r).count_and_density(period)
        cost_rate = (preventive_cost + failure_cost * expected_failures) / period
        marginal_cost = failure_cost * renewal_density
        return Rates(cost_rate, marginal_cost)

    return BlockPolicy(life, preventive_cost, failure_cost, costing=Costing(rates, area_under_r))


def block_replacement_with_idle_time(
    life: Any, preventive_cost: float, failure_cost: float, idle_cost: float
) -> Policy:
    """`block_replacement` when a failed part waits for the next date. Its arguments are there."""
    law, preventive_cost, failure_cost = checked(life, preventive_cost, failure_cost)
    idle_cost = checks.positive(idle_cost, "idle_cost")
    area_under_f = Areas(law, failed=True)

    def rates(period: Array) -> Rates:
        """The cost rate of each period, and the cost of waiting beyond it."""
        expected_idle_time = area_under_f.up_to(period)
        cost_rate = (preventive_cost + idle_cost * expected_idle_time) / period
        marginal_cost = idle_cost * law.cdf(period)
        return Rates(cost_rate, marginal_cost)

    costing = Costing(rates, Areas(law))
    return IdlePolicy(life, preventive_cost, failure_cost, idle_cost, costing=costing)


def minimal_repair(life: Any, preventive_cost: float, failure_cost: float) -> "MinimalRepairPolicy":
    """Renew every T, and patch failures in between without making the part any younger.

    The cost per unit of time is (Cp + Cf H(T)) / T (Barlow and Hunter, 1960). The saving is
    measured against a new part at each failure, so it may be negative. That new part is priced at
    Cf, or at Cp if that is more: the price of a cheap patch buys no renewal.

    Parameters
    ----------
    life
        The distribution of the time to the first failure. The period is in its unit of time. Give
        a fit, and not only its `law`, to learn how sure the advice is.
    preventive_cost
        Cp, the cost of one renewal.
    failure_cost
        Cf, the cost of one patch, in the same currency. It is usually less than Cp.

    >>> from coursekit import Weibull
    >>> round(minimal_repair(Weibull(2, 50), 100, 1000).period, 2)
    15.81
    >>> minimal_repair(Weibull(2, 50), 5000, 100)
    Minimal repair of Weibull(beta=2, eta=50): replace every 353.6
    Cost per unit of time 28.28, against 112.8 for a new part at each failure
    It saves 74.9% of the cost of a new part at each failure, priced as a planned renewal.
    """
    if getattr(life, "repairs_are_minimal", False):  # a fitted power law is this very model
        life = life.law
    law, preventive_cost, failure_cost = checked(life, preventive_cost, failure_cost)

    def rates(period: Array) -> Rates:
        """The cost rate of each period, and the cost of waiting beyond it."""
        expected_patches = law.cumulative_hazard(period)
        cost_rate = (preventive_cost + failure_cost * expected_patches) / period
        marginal_cost = failure_cost * law.hazard(period)
        return Rates(cost_rate, marginal_cost)

    costing = Costing(rates, Areas(law))
    policy = MinimalRepairPolicy(life, preventive_cost, failure_cost, costing=costing)
    if policy.cost_rate == math.inf:  # a renewal must pay in the end, yet no period was found
        raise InputError(
            tr(
                "The best period lies beyond the ages at which {law} can be computed. Check the "
                "two costs, or give a ck.Weibull distribution.",
                law=law,
            )
        )
    return policy


def checked(life: Any, preventive_cost: float, failure_cost: float) -> tuple[Law, float, float]:
    """The three arguments of every policy, as a law and two costs above 0."""
    return (
        as_law(life, "life"),
        checks.positive(preventive_cost, "preventive_cost"),
        checks.positive(failure_cost, "failure_cost"),
    )


def reliability_and_cdf(law: Law, age: Array) -> tuple[Array, Array]:
    """R and F from one call of the law. `expm1` keeps the digits of a tiny F, unlike 1 - R."""
    log_reliability = law._log_reliability(age)
    return np.exp(log_reliability), -np.expm1(log_reliability)


# The results. Each says only how it differs from the plain `Policy`.


class AgePolicy(Policy):
    """The result of `age_replacement`. Its `period` is an age."""

    name = phrase("Age replacement")

    def _for_life(self, life: Any) -> Policy:
        """The same policy for another life."""
        return age_replacement(life, self.preventive_cost, self.failure_cost)

    def _planned_cost_rate(self, period: Array) -> Array:
        """Only the cycles in which the part survives end with a planned replacement."""
        cycle_length = self._costing.areas.up_to(period)
        return self.preventive_cost * self.life.reliability(period) / cycle_length

    @property
    def title(self) -> str:
        """The kind of policy, and the life that it is for."""
        return tr("Age replacement of {life}", life=self.life)

    @property
    def headline(self) -> str:
        """The title and the advice, on one line."""
        if self.period == math.inf:
            return super().headline
        return tr("{title}: replace at age {period}", title=self.title, period=figure(self.period))


class BlockPolicy(Policy):
    """The result of `block_replacement`."""

    name = phrase("Block replacement")

    def _for_life(self, life: Any) -> Policy:
        """The same policy for another life."""
        return block_replacement(life, self.preventive_cost, self.failure_cost)

    def _rival(self, law: Law) -> Policy:
        """The formula of `block_replacement`, on a rougher and much quicker renewal function."""
        areas = Areas(law)
        renewals = Renewals(areas, THREE_DIGITS)

        def rates(period: Array) -> Rates:
            """The cost rate of each period, and the cost of waiting beyond it."""
            expected_failures, renewal_density = renewals.count_and_density(period)
            cost_rate = (self.preventive_cost + self.failure_cost * expected_failures) / period
            return Rates(cost_rate, self.failure_cost * renewal_density)

        costing = Costing(rates, areas)
        return BlockPolicy(law, self.preventive_cost, self.failure_cost, costing=costing)

    def _trial_periods(self) -> Array:
        """A period may hold several lives, so the search goes on beyond the first."""
        areas = self._costing.areas
        trials = trials_over_many_lives(areas, Renewals(areas).reach)
        return promising_trials(trials, areas, self.preventive_cost / self.failure_cost)

    @property
    def title(self) -> str:
        """The kind of policy, and the life that it is for."""
        return tr("Block replacement of {life}", life=self.life)


@dataclass(frozen=True, repr=False)
class IdlePolicy(Policy):
    """The result of `block_replacement` with an `idle_cost`, per unit of time spent failed."""

    idle_cost: float

    name = phrase("Block replacement with idle time")

    def _for_life(self, life: Any) -> Policy:
        """The same policy for another life."""
        return block_replacement(
            life, self.preventive_cost, self.failure_cost, idle_cost=self.idle_cost
        )

    @property
    def title(self) -> str:
        """The kind of policy, and the life that it is for."""
        return tr("Block replacement with idle time of {life}", life=self.life)

    def _why_no_period_pays(self) -> str:
        """Here the reason lies in the cost of waiting, and not in the wear."""
        if self.idle_cost * self.mean_life <= self.preventive_cost:
            return tr("A new part costs more than all the idle time that it would prevent.")
        return tr("Replacing each part as it fails is cheaper than any wait for a planned date.")


class MinimalRepairPolicy(Policy):
    """The result of `minimal_repair`. It is compared with a new part at each failure.

    If a patch is the cheaper job and no period pays, to run to failure is to patch for ever.
    """

    name = phrase("Minimal repair")

    def _for_life(self, life: Any) -> Policy:
        """The same policy for another life."""
        return minimal_repair(life, self.preventive_cost, self.failure_cost)

    @property
    def _failure_is_cheaper(self) -> bool:
        """Never: a patch, however cheap, is no substitute for a renewal."""
        return False

    @property
    def patching_period(self) -> float:
        """Another name for `period`."""
        return self.period

    # With no plan: a new part at each failure, or patches for ever

    @property
    def patch_is_cheap(self) -> bool:
        """Whether a patch costs no more than a planned renewal."""
        return self.failure_cost <= self.preventive_cost

    @property
    def _new_part_cost(self) -> float:
        """A new part after a failure costs at least as much as a planned one."""
        return max(self.preventive_cost, self.failure_cost)

    @cached_property
    def endless_patching_cost_rate(self) -> float:
        """The cost of patching for ever: Cf times the limit of the hazard rate. It may be inf."""
        return self.failure_cost * final_hazard(self._costing.areas)

    @property
    def patches_for_ever(self) -> bool:
        """Whether the advice is never to renew, not even after a failure."""
        return self.patch_is_cheap and self.period == math.inf

    @property
    def run_to_failure_cost_rate(self) -> float:
        """The cost of a new part at each failure, or of patching for ever if that is the advice."""
        if self.patches_for_ever:
            return self.endless_patching_cost_rate
        return self._new_part_cost / self.mean_life

    def _cost_to_beat(self, trials: Array) -> float:
        """A period must beat the dearer of two ways to do without one."""
        if self.patch_is_cheap:
            # A lognormal hazard rate falls back to 0, but perhaps after thousands of lives. So it
            # is enough to beat keeping the part to the age where R is 1e-15.
            (to_a_great_age,) = self._costing.curve(self._costing.areas.edges[-1:]).cost_rate
            return max(to_a_great_age, self.endless_patching_cost_rate)
        (to_the_last_trial,) = self._costing.curve(trials[-1:]).cost_rate
        return max(to_the_last_trial, self.run_to_failure_cost_rate)

    @property
    def ignores_far_tail(self) -> bool:
        """Whether the advice costs more than patching for ever would, in the very long run."""
        return self.endless_patching_cost_rate < self.cost_rate * (1 - VISIBLE_SAVING)

    @property
    def _saves_nothing(self) -> bool:
        """Whether the best period lies so far out that it is patching for ever in all but name."""
        return math.isclose(self.cost_rate, self.endless_patching_cost_rate, rel_tol=VISIBLE_SAVING)

    # In words

    @property
    def title(self) -> str:
        """The kind of policy, and the life that it is for."""
        return tr("Minimal repair of {life}", life=self.life)

    def _both_costs(self, cost: str, unplanned: str) -> str:
        """The cost of the advice, beside that of a new part at each failure."""
        return tr(
            "Cost per unit of time {cost}, against {unplanned} for a new part at each failure",
            cost=cost,
            unplanned=unplanned,
        )

    @property
    def reason(self) -> str:
        """Why this is the answer, in a sentence."""
        if self.period == math.inf:
            return self._why_no_period_pays()
        if self.patch_is_cheap:
            return self._reason_with_cheap_patches()
        share = percent(abs(self.saving))
        if self.saving < 0:
            return tr("It costs {share} more than a new part at each failure would.", share=share)
        if self.saving < WORTHWHILE_SAVING:
            return tr("It saves next to nothing: in practice, fit a new part at each failure.")
        return tr("It saves {share} of the cost of a new part at each failure.", share=share)

    def _reason_with_cheap_patches(self) -> str:
        """The reason for a period, when the price of a new part after a failure is not given."""
        if math.isclose(self.cost_rate, self.endless_patching_cost_rate, rel_tol=WORTHWHILE_SAVING):
            return tr("Patching for ever would cost about the same: in practice, never renew.")
        if self.saving > NEARLY_ALL:
            return tr("A new part at each failure would cost over a hundred times as much.")
        share = percent(abs(self.saving))
        if self.saving < 0:
            return tr(
                "It costs {share} more than a new part at each failure, priced as a planned "
                "renewal.",
                share=share,
            )
        return tr(
            "It saves {share} of the cost of a new part at each failure, priced as a planned "
            "renewal.",
            share=share,
        )

    def _why_no_period_pays(self) -> str:
        """The reason to plan no renewal."""
        if self.patches_for_ever and self.endless_patching_cost_rate == 0:
            return tr(
                "The hazard rate falls towards 0 at great ages, and so does the cost of patches."
            )
        return super()._why_no_period_pays()
