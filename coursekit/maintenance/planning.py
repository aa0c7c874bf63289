"""From the best period of each part to one plan for the machine."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.life.laws import Weibull
from coursekit.maintenance.replacement import MAKERS, MinimalRepairPolicy, Policy, age_replacement
from coursekit.text import figure, percent

CLASSES = {"A": 1, "B": 2, "C": 4, "D": 8}  # a task's period, in base periods


def kelly(beta: float, cost_ratio: float) -> float:
    """What Kelly's chart gives: the best age of replacement, as a share of the Weibull eta.

    `cost_ratio` is the cost of a failure over that of a planned replacement. The answer is inf
    when running to failure is best.

    >>> round(kelly(beta=2, cost_ratio=10), 3)
    0.336
    """
    return age_replacement(Weibull(beta, 1), 1, checks.positive(cost_ratio, "cost_ratio")).period


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """One stop in each `base` period. `table` has a row for each part."""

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
        rows = []
        for stop in range(1, 9):
            due = [name for name, every in CLASSES.items() if stop % every == 0]
            parts = self.table.index[self.table["class"].isin(due)]
            rows.append((stop * self.base, "".join(due), ", ".join(map(str, parts))))
        return pd.DataFrame(rows, pd.RangeIndex(1, 9, name="stop"), ["time", "classes", "parts"])

    def __repr__(self) -> str:
        lines = [f"ABAC-ABAD plan on a base period of {figure(self.base)}"]
        for name, every in [*CLASSES.items(), ("-", 0)]:
            if parts := ", ".join(map(str, self.table.index[self.table["class"] == name])):
                when = (
                    f"{name}, every {figure(every * self.base, 6)}" if every else "Run to failure"
                )
                lines.append(f"{when}: {parts}")
        extra = percent(max(self.grouped_cost / self.separate_cost - 1, 0))
        costs = f"{figure(self.grouped_cost)}, against {figure(self.separate_cost)}"
        return "\n".join([*lines, f"Cost per unit of time {costs} on separate periods: +{extra}"])


def abac_abad(policies: Mapping[str, Policy], base: float) -> Plan:
    """Put each part on the cheapest of 1, 2, 4 or 8 base periods, so that their stops coincide.

    A part stays out of the plan if running it to failure is cheaper than any of the four. The
    costs leave out what sharing a stop saves. Fixed dates are exact for block replacement and
    minimal repair, and only approximate for age replacement.

    >>> from coursekit import minimal_repair
    >>> parts = {"belt": Weibull(2, 300), "seal": Weibull(3, 1100)}
    >>> plan = abac_abad({name: minimal_repair(law, 1, 10) for name, law in parts.items()}, 100)
    >>> plan.table["class"].to_dict()
    {'belt': 'A', 'seal': 'C'}
    >>> plan.calendar().loc[4, "parts"]
    'belt, seal'
    """
    if not isinstance(policies, Mapping) or not policies:
        raise InputError('Pair each part with its policy: {"belt": ck.block_replacement(...)}.')
    base = checks.positive(base, "base")
    periods, rows = base * np.array([*CLASSES.values()]), []
    for policy in policies.values():
        checks.result(policy, Policy, MAKERS)
        costs = policy.cost_at(periods)
        chosen = [*CLASSES][costs.argmin()], periods[costs.argmin()], costs.min()
        unplanned = policy.run_to_failure_cost_rate
        patched = isinstance(policy, MinimalRepairPolicy)  # its failure cost buys no new part
        if policy.period == math.inf or (unplanned < costs.min() and not patched):
            chosen = "-", math.inf, unplanned
        rows.append((policy.period, policy.cost_rate, *chosen))
    columns = ["own_period", "own_cost_rate", "class", "period", "cost_rate"]
    return Plan(base, pd.DataFrame(rows, pd.Index(list(policies), name="part"), columns))
