"""The plan: a few common periods, the jobs and the cost of a year, and the spares to hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy

from coursekit.language import phrase, tr
from coursekit.plant.decisions import Outlook
from coursekit.plant.parts import PartStudy
from coursekit.plant.practice import Rule
from coursekit.plant.reasons import hours, whole_percent
from coursekit.plant.rounding import common_periods
from coursekit.plant.watching import Watch
from coursekit.text import figure, plural, wrapped

DAYS_A_YEAR = 365.25
SERVICE_LEVEL = 0.95  # the chance that the spares last until the next delivery
SHOWN = 12  # the most changes that a plan prints; its table has them all
KEPT = {
    Rule.NONE: phrase("Replace at failure, as today"),
    Rule.AGE: phrase("Replace after {period} h, as today"),
    Rule.DATES: phrase("Replace on fixed dates, every {period} h, as today"),
    Rule.IRREGULAR: phrase("Go on as today"),
}


class Store(NamedTuple):
    """How many of a part are `used` a year, their mean `demand` in a lead time, and the `stock`."""

    part: str
    assets: tuple[str, ...]
    used: float
    demand: float
    stock: int


@dataclass(frozen=True, eq=False)
class Task:
    """One line of the plan. Every amount is for a year, on all the part's assets in service.

    Attributes
    ----------
    part
        Its study.
    period_h, weeks
        The round period in running hours, and about how many weeks they take. None for no task.
    jobs, failures
        The planned replacements and the failures to expect.
    cost, cost_today, saving_low, rounding_cost
        Money, or None if the part has no price. The last is what the round period adds.
    """

    part: PartStudy
    period_h: float | None
    weeks: float | None
    jobs: float
    failures: float
    cost: float | None = None
    cost_today: float | None = None
    saving_low: float | None = None
    rounding_cost: float | None = None

    @property
    def saving(self) -> float | None:
        """The money that it should save in a year."""
        if self.cost is None or self.cost_today is None:
            return None
        return self.cost_today - self.cost

    @property
    def instruction(self) -> str:
        """What to do, in a few words."""
        period = hours(self.period_h or math.inf)
        if self.part.action == "replace":
            return tr("Replace after {period} h", period=period)
        if self.part.action == "run_to_failure":
            return tr("Drop the task: replace at failure")
        return tr(KEPT[self.part.today.rule], period=period)


@dataclass(frozen=True, repr=False, eq=False)
class Plan:
    """The `tasks`, the greatest saving first, and the `lead_time` of the spares in days.

    Its amounts are for a year, and count only the parts that have a price.

    >>> import coursekit as ck
    >>> lives = pd.DataFrame({"TBF (h)": [410, 620, 380, 505, 290, 560, 445, 700]})
    >>> plan = ck.study(ck.read_log(lives), preventive_cost=100, failure_cost=1000).plan
    >>> plan.periods_h, 0 < plan.saving_low < plan.saving
    ((200.0,), True)
    """

    tasks: tuple[Task, ...]
    lead_time: float

    @property
    def changes(self) -> tuple[Task, ...]:
        """The tasks that differ from today's practice."""
        return tuple(task for task in self.tasks if task.part.action != "keep")

    @property
    def periods_h(self) -> tuple[float, ...]:
        """The round periods of the new tasks, in running hours."""
        return tuple(sorted({task.period_h for task in self.changes if task.period_h}))

    @property
    def jobs(self) -> float:
        """The planned replacements."""
        return sum(task.jobs for task in self.tasks)

    @property
    def cost(self) -> float:
        """What the planned replacements and the failures should cost."""
        return sum(task.cost or 0.0 for task in self.tasks)

    @property
    def cost_today(self) -> float:
        """The same, if today's practice goes on."""
        return sum(task.cost_today or 0.0 for task in self.tasks)

    @property
    def saving(self) -> float:
        """The expected saving, in money."""
        return self.cost_today - self.cost

    @property
    def saving_low(self) -> float:
        """The sum of the parts' 95% lower limits. It holds even if their errors go the same way."""
        return sum(task.saving_low or 0.0 for task in self.tasks)

    @property
    def rounding_cost(self) -> float:
        """What the round periods add to the cost of the best ages. The saving allows for it."""
        return sum(task.rounding_cost or 0.0 for task in self.tasks)

    @property
    def table(self) -> pd.DataFrame:
        """One task a row. NaN stands for no period, or no price."""
        amounts = ("period_h", "weeks", "jobs", "failures", "cost", "saving", "saving_low")
        columns: dict[str, object] = {
            "part": [task.part.name for task in self.tasks],
            "assets": [", ".join(task.part.assets) for task in self.tasks],
            "action": [task.part.action for task in self.tasks],
        }
        for name in amounts:
            columns[name] = np.array([getattr(task, name) for task in self.tasks], float)
        return pd.DataFrame(columns)

    @property
    def stores(self) -> list[Store]:
        """The spares to hold. Sister machines share a stock.

        The demand is taken to follow Poisson's distribution, which errs on the safe side for
        parts that wear and for planned jobs, unless many of those are done at one stop.
        """
        used: dict[tuple[str, tuple[str, ...]], float] = {}
        for task in self.tasks:
            shelf = task.part.name, task.part.evidence.family
            used[shelf] = used.get(shelf, 0.0) + task.jobs + task.failures
        stores = []
        for (name, assets), a_year in sorted(used.items()):
            demand = a_year * self.lead_time / DAYS_A_YEAR
            if demand > 0:
                enough = scipy.special.pdtrik(SERVICE_LEVEL, demand)  # a quantile, not yet whole
                stores.append(Store(name, assets, a_year, demand, math.ceil(enough)))
        return stores

    @property
    def spares(self) -> pd.DataFrame:
        """The `stores` as a table."""
        table = pd.DataFrame(self.stores, columns=list(Store._fields))
        return table.assign(assets=table["assets"].map(", ".join))

    @property
    def headline(self) -> str:
        """What the plan saves, and how sure that is."""
        return " ".join(self._verdict())

    def _verdict(self) -> list[str]:
        """The sentences of the headline."""
        sentences = self._on_saving()
        unpriced = sum(task.cost is None for task in self.tasks)
        if unpriced and self.cost_today:
            sentences.append(
                plural(
                    "These amounts leave out {count} part that could not be priced.",
                    "These amounts leave out {count} parts that could not be priced.",
                    unpriced,
                )
            )
        return sentences

    def _on_saving(self) -> list[str]:
        """What the changes save, and how sure that is."""
        if not self.cost_today:
            return [tr("No change is advised: the log, as it was read, cannot price one.")]
        if not self.changes:
            today = money(self.cost_today)
            return [tr("No change is advised. Today's practice costs {today} a year.", today=today)]
        changes = plural(
            "{count} change should save {saving} a year, or {share} of today's {today}.",
            "{count} changes should save {saving} a year, or {share} of today's {today}.",
            len(self.changes),
            saving=money(self.saving),
            share=whole_percent(self.saving / self.cost_today),
            today=money(self.cost_today),
        )
        if self.saving_low > 0:
            return [
                changes,
                tr(
                    "The saving is at least {saving_low} (95% sure).",
                    saving_low=money(self.saving_low),
                ),
            ]
        return [
            changes,
            tr(
                "At worst, the cost rises by {saving_low} (95% sure).",
                saving_low=money(-self.saving_low),
            ),
        ]

    def __repr__(self) -> str:
        lines = self._verdict()
        for task in self.changes[:SHOWN]:
            saving = money(task.saving or 0)
            lines.append(
                tr(
                    "- {title}: {instruction}. It saves {saving} a year.",
                    title=task.part.title,
                    instruction=task.instruction,
                    saving=saving,
                )
            )
        if len(self.changes) > SHOWN:
            more = len(self.changes) - SHOWN
            lines.append(
                plural("And {count} smaller change.", "And {count} smaller changes.", more)
            )
        return wrapped(lines)


def money(amount: float) -> str:
    """An amount to three digits, since no forecast is better, with its thousands set apart.

    >>> money(211_437.0).split(), money(-85.8), money(0.4567)
    (['211', '000'], '-86', '0.457')
    """
    if abs(amount) < 10:
        return figure(amount, 3)
    rounded = float(f"{amount:.3g}")
    if abs(rounded) < 10_000:
        return f"{rounded:.0f}"
    return f"{rounded:,.0f}".replace(",", "\N{NO-BREAK SPACE}")


def plan_of(parts: Sequence[PartStudy], watches: Sequence[Watch], lead_time: float) -> Plan:
    """The plan that follows from the parts' decisions.

    Parameters
    ----------
    parts
        Their studies.
    watches
        The observation of each asset of the log.
    lead_time
        The days that a spare takes to come.
    """
    run = np.array([watch.hours_a_year for watch in watches])
    observed = np.array([watch.running_h for watch in watches])
    yearly = {part: float(run[part.evidence.history.positions].sum()) for part in parts}

    by_age = [part for part in parts if part.action == "replace"]
    decisions = [part.evidence.decision for part in by_age if part.evidence.decision]
    round_periods = common_periods(decisions, [yearly[part] for part in by_age])
    period_of = dict(zip(by_age, round_periods, strict=True))

    tasks = []
    for part in parts:
        positions = part.evidence.history.positions
        period_h = period_of.get(part, part.period_h)
        weeks = None
        if period_h and yearly[part]:
            one_asset_a_year = yearly[part] / np.count_nonzero(run[positions])
            weeks = float(period_h / one_asset_a_year * DAYS_A_YEAR / 7)
        seen_h = float(observed[positions].sum())
        tasks.append(task_of(part, period_h, weeks, yearly[part], seen_h))
    tasks.sort(key=lambda task: (-(task.saving or 0), -(task.cost or 0), -task.failures))
    return Plan(tuple(tasks), lead_time)


def task_of(
    part: PartStudy, period_h: float | None, weeks: float | None, yearly_h: float, seen_h: float
) -> Task:
    """A year of one part, whose assets run `yearly_h` a year and were seen for `seen_h`."""
    decision = part.evidence.decision
    if decision is None:  # the years to come are taken to be like those of the log
        years = seen_h / yearly_h if seen_h > 0 and yearly_h > 0 else math.inf
        return Task(part, period_h, weeks, part.preventive / years, part.failures / years)

    outlook: Outlook = decision.advised
    if part.action == "replace" and period_h:
        outlook = decision.comparison.at_age(period_h)
    cost_today = decision.today.cost * yearly_h
    return Task(
        part,
        period_h,
        weeks,
        jobs=outlook.planned * yearly_h,
        failures=outlook.failures * yearly_h,
        cost=outlook.cost * yearly_h,
        cost_today=cost_today,
        saving_low=outlook.saving_low * cost_today,
        rounding_cost=max(outlook.cost - decision.advised.cost, 0) * yearly_h,
    )
