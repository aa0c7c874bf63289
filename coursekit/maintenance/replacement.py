"""When to replace a part before it fails (Barlow and Hunter, 1960)."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.life.areas import Areas
from coursekit.life.law import Law, ScipyLaw, as_law
from coursekit.maintenance.renewal import Renewals
from coursekit.text import figure, percent

FARTHER = 2.0 ** (1.5 ** np.arange(18))  # up to 1e296 times the longest life worth counting
MAKERS = "ck.age_replacement, ck.block_replacement or ck.minimal_repair"
CUTS = np.linspace(0, 1, 49)


@dataclass(frozen=True, repr=False)
class Policy:
    """A rule for replacing a part, at its best `period`, which is inf for "run to failure".

    Cost rates are long-run costs per unit of time.

    >>> from coursekit import Weibull
    >>> policy = age_replacement(Weibull(2, 50), preventive_cost=100, failure_cost=1000)
    >>> round(policy.period, 2), round(policy.cost_at(30), 2), round(policy.saving, 2)
    (16.82, 13.91, 0.46)
    """

    life: Law
    preventive_cost: float
    failure_cost: float

    name: ClassVar[str]
    _advice: ClassVar[str] = "replace every"

    def __post_init__(self) -> None:
        if type(self) is Policy:
            raise InputError(f"Choose a kind of policy: {MAKERS}.")
        for name, value in vars(self).items():
            check = as_law if name == "life" else checks.positive
            object.__setattr__(self, name, check(value, name))
        checks.positive(min(self._areas.mean, 1), "The mean life")

    def _rates(self, period: Array) -> tuple[Array, Array]:
        """The cost rate, and what it costs per unit of time to wait a moment longer."""
        raise NotImplementedError

    def _planned(self, period: Array) -> Array:
        """The part of the cost rate that goes on planned replacements."""
        return self.preventive_cost / period

    @cached_property
    def _areas(self) -> Areas:
        return Areas(self.life)

    def _periods(self) -> Array:
        """Where to look: all over the law, then as far out as its formulas hold."""
        ages = self._areas.edges[1:]
        periods = np.concatenate([ages[:1] / 2, ages, ages[-1] * FARTHER])
        limit = 1e4 if isinstance(self.life, ScipyLaw) else 1e290
        return periods[(-self.life._log_reliability(periods) < limit) & (periods < np.inf)]

    def _ceiling(self, costs: Array) -> float:
        """The cost that a dip in the curve must beat."""
        return self.run_to_failure_cost_rate

    @cached_property
    def _lowest(self) -> tuple[float, float]:
        # The curve is flat far out, so do not look for its lowest point. It turns upwards exactly
        # where waiting starts to cost more than the average so far.
        with np.errstate(all="ignore"):
            periods = self._periods()
            costs, waiting = self._rates(periods)
            rising = waiting > costs * (1 + 1e-11)
            turns = np.flatnonzero(~rising[:-1] & rising[1:])
            dips = [self._dip(periods[k], periods[k + 1]) for k in turns]
        cost, period = min(dips, default=(math.inf, math.inf))
        return (period, cost) if cost <= self._ceiling(costs) * (1 + 1e-9) else (math.inf, math.inf)

    def _dip(self, low: float, high: float) -> tuple[float, float]:
        """The cost and the period where the curve turns, by cutting the range finer and finer."""
        while True:
            periods = low * (high / low) ** CUTS
            periods[-1] = high
            costs, waiting = self._rates(periods)
            excess = waiting / costs - 1
            rising = excess > 1e-11
            rising[0], rising[-1] = False, True
            k = int(rising.argmax())
            (low, high), (before, after) = periods[k - 1 : k + 1], excess[k - 1 : k + 1]
            if high - low < 1e-4 * low and 0 < after - before < 1e-3:  # as good as straight
                share = min(max(before / (before - after), 0), 1)
                return float(min(costs[k - 1], costs[k])), float(low + share * (high - low))
            if high - low < 1e-7 * low:  # a corner, as where a Weibull law starts, at gamma
                return min((float(costs[j]), float(periods[j])) for j in (k - 1, k))

    @property
    def period(self) -> float:
        """The best period or age, or inf if running to failure is best."""
        return self._lowest[0] if self.preventive_cost < self.failure_cost else math.inf

    @property
    def cost_rate(self) -> float:
        """The cost per unit of time at the best period."""
        return self._lowest[1] if self.period < math.inf else self.run_to_failure_cost_rate

    @property
    def run_to_failure_cost_rate(self) -> float:
        """The failure cost over the mean life: a new part after each failure, and only then."""
        return self.failure_cost / self._areas.mean

    @property
    def saving(self) -> float:
        """The share of the cost of running to failure that is saved."""
        if self.period == math.inf or not self.run_to_failure_cost_rate:
            return 0.0
        return round(1 - self.cost_rate / self.run_to_failure_cost_rate, 11) + 0.0

    def cost_at(self, period: ArrayLike) -> Any:
        """The cost rate of any other period, or of several."""
        periods = checks.numbers(period, "period")
        checks.refuse_rows(periods <= 0, periods, "period", "A period must be above 0.")
        costs, planned = np.full(periods.shape, self.run_to_failure_cost_rate), periods < np.inf
        with np.errstate(all="ignore"):
            costs[planned] = self._rates(periods[planned])[0]
        return checks.plain(costs)

    @property
    def reason(self) -> str:
        """Why this is the answer, in a sentence."""
        if self.preventive_cost >= self.failure_cost:
            return "A planned replacement costs at least as much as a failure."
        if self.period == math.inf:
            early, late = self.life.hazard(self.life.quantile([0.01, 0.6]))
            if late <= early * (1 + 1e-9):
                return "The failure rate does not rise with age, so a new part is no better."
            return "The part wears too little, for these costs, to repay any planned replacement."
        if self.saving < 0:
            return f"It costs {percent(-self.saving)} more than a new part at each failure would."
        if self.saving < 0.01:
            saved = f"only {percent(self.saving)}" if self.saving > 1e-6 else "next to nothing"
            return f"It saves {saved}: in practice, run to failure."
        return f"It saves {percent(self.saving)} of the cost of running to failure."

    def __repr__(self) -> str:
        advice, cost = "run to failure", f"Cost per unit of time {figure(self.cost_rate)}"
        if self.period < math.inf:
            advice = f"{self._advice} {figure(self.period)}"
            cost += f", against {figure(self.run_to_failure_cost_rate)} for running to failure"
        return f"{self.name} of {self.life}: {advice}\n{cost}\n{self.reason}"


class AgePolicy(Policy):
    name, _advice = "Age replacement", "replace at age"

    def _rates(self, period: Array) -> tuple[Array, Array]:
        extra, log_r = self.failure_cost - self.preventive_cost, self.life._log_reliability(period)
        cycle_cost = self.preventive_cost - extra * np.expm1(log_r)
        return cycle_cost / self._areas.up_to(period), extra * self.life._hazard(period)

    def _planned(self, period: Array) -> Array:
        return self.preventive_cost * self.life.reliability(period) / self._areas.up_to(period)


class BlockPolicy(Policy):
    name = "Block replacement"

    def _periods(self) -> Array:
        # After a few lives the ages are mixed, and a planned date gains nothing more.
        ages, end = self._areas.edges[1:], min(12 * self._areas.mean, Renewals(self._areas).reach)
        return np.unique([ages[0] / 2, *ages[ages < end / 2], *np.linspace(0, end, 240)[1:-1]])

    def _rates(self, period: Array) -> tuple[Array, Array]:
        around = period * np.array([[1 - 1e-5], [1], [1 + 1e-5]])
        counts = Renewals(self._areas).count(around.ravel()).reshape(3, -1)
        # The first failure has an exact density. That of the later ones is found as a slope.
        later = counts + np.expm1(self.life._log_reliability(around))
        density = np.exp(self.life._log_pdf(period)) + (later[2] - later[0]) / (2e-5 * period)
        cycle_cost = self.preventive_cost + self.failure_cost * counts[1]
        return cycle_cost / period, self.failure_cost * density


@dataclass(frozen=True, repr=False)
class IdlePolicy(Policy):
    idle_cost: float

    name = "Block replacement with idle time"

    @cached_property
    def _idle(self) -> Areas:
        return Areas(self.life, failed=True)

    def _rates(self, period: Array) -> tuple[Array, Array]:
        cycle_cost = self.preventive_cost + self.idle_cost * self._idle.up_to(period)
        return cycle_cost / period, self.idle_cost * np.exp(self.life._log_cdf(period))

    @property
    def reason(self) -> str:
        if self.period < math.inf or self.preventive_cost >= self.failure_cost:
            return super().reason
        if self.idle_cost * self._areas.mean <= self.preventive_cost:
            return "A new part costs more than all the idle time that it would prevent."
        return "Replacing each part as it fails is cheaper than any wait for a planned date."


class MinimalRepairPolicy(Policy):
    name = "Minimal repair"

    def _rates(self, period: Array) -> tuple[Array, Array]:
        cycle_cost = self.preventive_cost - self.failure_cost * self.life._log_reliability(period)
        return cycle_cost / period, self.failure_cost * self.life._hazard(period)

    def _ceiling(self, costs: Array) -> float:
        return max(costs[-1], self.run_to_failure_cost_rate)  # patching for ever may cost more

    @property
    def patching_period(self) -> float:
        """The best period if a failure can only be patched, however cheap a patch is."""
        return self._lowest[0]

    @property
    def reason(self) -> str:
        if self.period == self.patching_period:
            return super().reason
        return (
            f"{super().reason}\nBut if that cost buys a patch and not a new part, replace every "
            f"{figure(self.patching_period)} (patching_period), at {figure(self._lowest[1])}."
        )


def age_replacement(life: Any, preventive_cost: float, failure_cost: float) -> Policy:
    """Replace a part when it fails, or when it reaches the age T.

    `failure_cost` is the whole cost of a failure, the new part included. The cost per unit time
    is (Cp R(T) + Cf F(T)) / (the area under R up to T).

    >>> from coursekit import Weibull
    >>> age_replacement(Weibull(0.8, 1000), preventive_cost=100, failure_cost=900)
    Age replacement of Weibull(beta=0.8, eta=1000): run to failure
    Cost per unit of time 0.7943
    The failure rate does not rise with age, so a new part is no better.
    """
    return AgePolicy(life, preventive_cost, failure_cost)


def block_replacement(
    life: Any, preventive_cost: float, failure_cost: float, *, idle_cost: float | None = None
) -> Policy:
    """Replace a part on fixed dates, T apart, whatever its age, and also when it fails.

    The cost per unit time is (Cp + Cf m(T)) / T, where m is the `renewal_function`. With
    `idle_cost`, a failed part waits for the next date, at that cost Cd per unit of time, which
    gives (Cp + Cd x the area under F up to T) / T. Then Cf only prices running to failure.

    >>> from coursekit import Weibull
    >>> round(block_replacement(Weibull(2, 50), 100, 1000).period, 2)
    16.71
    """
    if idle_cost is None:
        return BlockPolicy(life, preventive_cost, failure_cost)
    return IdlePolicy(life, preventive_cost, failure_cost, idle_cost)


def minimal_repair(life: Any, preventive_cost: float, failure_cost: float) -> MinimalRepairPolicy:
    """Renew every T, and patch failures in between without making the part any younger.

    The cost per unit time is (Cp + Cf H(T)) / T. The saving is still measured against a new part
    at each failure, so it may be negative. If Cp >= Cf, see the result's `patching_period`.

    >>> from coursekit import Weibull
    >>> round(minimal_repair(Weibull(2, 50), 100, 1000).period, 2)
    15.81
    """
    return MinimalRepairPolicy(life, preventive_cost, failure_cost)
