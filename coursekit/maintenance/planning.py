"""From the best period of each part to one plan for the machine."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.laws import Weibull
from coursekit.maintenance.policy import MAKERS, Policy
from coursekit.maintenance.replacement import MinimalRepairPolicy, age_replacement
from coursekit.text import figure, percent

# The period of each class of task, in base periods. Each is twice the last, so stops coincide.
CLASSES = {"A": 1, "B": 2, "C": 4, "D": 8}
NO_CLASS = "-"  # a part that runs to failure
STOPS_IN_A_ROUND = max(CLASSES.values())  # then the calendar repeats


def kelly(beta: float, cost_ratio: float) -> float:
    """What Kelly's chart gives: the best age of replacement, as a share of the Weibull eta.

    It is `age_replacement` with eta as the unit of time, and a planned replacement as the unit of
    cost. The answer is inf when running to failure is best.

    Parameters
    ----------
    beta
        The Weibull shape of the part's life.
    cost_ratio
        The cost of a failure over that of a planned replacement.

    >>> round(kelly(beta=2, cost_ratio=10), 3)
    0.336
    """
    life = Weibull(beta, eta=1)
    cost_ratio = checks.positive(cost_ratio, "cost_ratio")
    return age_replacement(life, preventive_cost=1, failure_cost=cost_ratio).period


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """A calendar with one stop in each base period.

    Attributes
    ----------
    base
        The time from one stop to the next.
    table
        A row for each part: its `own_period` and `own_cost_rate` if it were planned alone, then
        its `class`, `period` and `cost_rate` in this plan. The class "-" runs to failure.
    separate_cost, grouped_cost
        The totals of those two cost rates.
    """

    base: float
    table: pd.DataFrame

    @property
    def separate_cost(self) -> float:
        """The cost per unit of time if each part kept its own best period."""
        return float(self.table["own_cost_rate"].sum())

    @property
    def grouped_cost(self) -> float:
        """The cost per unit of time of this plan."""
        return float(self.table["cost_rate"].sum())

    def calendar(self) -> pd.DataFrame:
        """The eight stops of one round: when each falls, its classes, and the parts replaced."""
        stops = pd.RangeIndex(1, STOPS_IN_A_ROUND + 1, name="stop")
        rows = []
        for stop in stops:
            due = [letter for letter, multiple in CLASSES.items() if stop % multiple == 0]
            rows.append((stop * self.base, "".join(due), self._parts_in(due)))
        return pd.DataFrame(rows, index=stops, columns=["time", "classes", "parts"])

    def _parts_in(self, classes: list[str]) -> str:
        """The names of the parts in these classes, with commas between them."""
        parts = self.table.index[self.table["class"].isin(classes)]
        return ", ".join(str(part) for part in parts)

    def __repr__(self) -> str:
        """The parts of each class, and what grouping them costs."""
        lines = [tr("ABAC-ABAD plan on a base period of {base}", base=figure(self.base))]
        for letter, multiple in CLASSES.items():
            parts = self._parts_in([letter])
            if parts:
                period = figure(multiple * self.base, digits=6)
                lines.append(
                    tr(
                        "{letter}, every {period}: {parts}",
                        letter=letter,
                        period=period,
                        parts=parts,
                    )
                )
        unplanned = self._parts_in([NO_CLASS])
        if unplanned:
            lines.append(tr("Run to failure: {unplanned}", unplanned=unplanned))

        grouped = figure(self.grouped_cost)
        separate = figure(self.separate_cost)
        extra = percent(0)
        if self.grouped_cost > self.separate_cost:
            extra = percent(self.grouped_cost / self.separate_cost - 1)
        lines.append(
            tr(
                "Cost per unit of time {grouped}, against {separate} on separate periods: +{extra}",
                grouped=grouped,
                separate=separate,
                extra=extra,
            )
        )
        return "\n".join(lines)


def abac_abad(policies: Mapping[str, Policy], base: float) -> Plan:
    """Put each part on the cheapest of 1, 2, 4 or 8 base periods, so that their stops coincide.

    A part stays out of the plan if running it to failure is cheaper than any of the four. The
    costs leave out what sharing a stop saves. Fixed dates are exact for block replacement and
    minimal repair, and only approximate for age replacement.

    Parameters
    ----------
    policies
        The name of each part, paired with its replacement policy.
    base
        The time from one stop to the next, in the unit of the parts' lives.

    >>> from coursekit import minimal_repair
    >>> parts = {"belt": Weibull(2, 300), "seal": Weibull(3, 1100)}
    >>> plan = abac_abad({name: minimal_repair(law, 1, 10) for name, law in parts.items()}, 100)
    >>> plan.table["class"].to_dict()
    {'belt': 'A', 'seal': 'C'}
    >>> plan.calendar().loc[4, "parts"]
    'belt, seal'
    """
    if not isinstance(policies, Mapping) or not policies:
        raise InputError(tr('Pair each part with its policy: {"belt": ck.block_replacement(...)}.'))
    base = checks.positive(base, "base")
    rows = []
    for policy in policies.values():
        checks.result(policy, Policy, tr(MAKERS))
        task = cheapest_task(policy, base)
        rows.append(
            {
                "own_period": policy.period,
                "own_cost_rate": policy.cost_rate,
                "class": task.letter,
                "period": task.period,
                "cost_rate": task.cost_rate,
            }
        )
    parts = pd.Index(list(policies), name="part")
    return Plan(base, pd.DataFrame(rows, index=parts))


class Task(NamedTuple):
    """A part's place in a plan: its class, the period of that class, and what it costs there."""

    letter: str
    period: float
    cost_rate: float


def cheapest_task(policy: Policy, base: float) -> Task:
    """The class that costs least for one part, which is not always the nearest to its period."""
    letters = list(CLASSES)
    periods = base * np.array(list(CLASSES.values()))
    costs = policy.cost_at(periods)
    cheapest = costs.argmin()
    planned = Task(letters[cheapest], periods[cheapest], costs[cheapest])
    unplanned = Task(NO_CLASS, math.inf, policy.run_to_failure_cost_rate)

    if policy.period == math.inf:
        return unplanned
    if isinstance(policy, MinimalRepairPolicy):  # with no class, the part is patched for ever
        if not policy.patch_is_cheap or policy.ignores_far_tail:
            return planned
        unplanned = Task(NO_CLASS, math.inf, policy.endless_patching_cost_rate)
    if unplanned.cost_rate < planned.cost_rate:
        return unplanned
    return planned
