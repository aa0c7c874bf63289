"""The study of each part: from its history to its evidence, and the result that a user reads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.fitted import Fit
from coursekit.logs.invented import asset_label, some_assets
from coursekit.plant import pooling, warning_signs
from coursekit.plant.costs import Costs, Prices, bills_of, costs_of
from coursekit.plant.decisions import CHANGES, Finding, decide, without_easing
from coursekit.plant.evidence import Evidence
from coursekit.plant.positions import History
from coursekit.plant.posterior import posterior_of
from coursekit.plant.practice import Practice, Rule, practice_of
from coursekit.plant.rates import rates_of
from coursekit.plant.reasons import reasons
from coursekit.sentences import Sentence, Spelling, as_argument
from coursekit.text import wrapped

FIGURES = ("failures", "preventive", "beta", "eta_h", "action", "period_h", "saving", "saving_low")


@dataclass(frozen=True, repr=False, eq=False)
class PartStudy:
    """What to do about one part, on the assets where it behaves alike.

    Whatever the log cannot give is None. `evidence` holds all the working.

    >>> import coursekit as ck
    >>> lives = pd.DataFrame({"TBF (h)": [410, 620, 380, 505, 290, 560, 445, 700]})
    >>> part = ck.study(ck.read_log(lives), preventive_cost=100, failure_cost=1000).parts[0]
    >>> part.action, part.failures, part.today.rule.value
    ('replace', 8, 'none')
    >>> part.cost_at(part.period_h) < part.cost_at(400)
    True
    >>> part.worded().startswith("Replace it after")
    True
    """

    evidence: Evidence

    @property
    def name(self) -> str:
        """The part. In a log with no parts, it is the whole asset."""
        return self.evidence.history.part

    @property
    def label(self) -> str:
        """Its name as it is shown. In a log with no parts, that is the label of its asset."""
        return asset_label(self.name) if self.assets == (self.name,) else self.name

    @property
    def assets(self) -> tuple[str, ...]:
        """The assets whose lives are pooled here, and to which the advice applies."""
        return self.evidence.history.asset_names

    @property
    def failures(self) -> int:
        """The number of corrective orders."""
        return int(np.count_nonzero(self.evidence.history.jobs.corrective))

    @property
    def preventive(self) -> int:
        """The number of preventive renewals."""
        return len(self.evidence.history.jobs.corrective) - self.failures

    @property
    def fit(self) -> Fit | None:
        """The most likely Weibull distribution, with preventive renewals as suspensions."""
        return self.evidence.fit

    @property
    def beta(self) -> float | None:
        """The shape of that distribution."""
        return self.fit.law.beta if self.fit else None

    @property
    def eta_h(self) -> float | None:
        """Its scale, in running hours."""
        return self.fit.law.eta if self.fit else None

    @property
    def today(self) -> Practice:
        """The practice that the log shows: its `rule` and its `period_h`."""
        return self.evidence.today

    @property
    def costs(self) -> Costs | None:
        """The cost of a `preventive` job and of a `failure`, each with `amount` and `source`."""
        return self.evidence.costs

    @property
    def action(self) -> str:
        """The advice: "replace" at an age, "run_to_failure", or "keep" today's practice."""
        if self.evidence.finding == Finding.DROP:
            return "run_to_failure"
        return "replace" if self.evidence.finding in CHANGES else "keep"

    @property
    def period_h(self) -> float | None:
        """The running hours between planned renewals, before rounding. None with no steady one."""
        if self.action == "keep" and self.today.rule == Rule.IRREGULAR:
            return None
        decision = self.evidence.decision
        period_h = decision.period_h if decision else self.today.period_h
        return period_h if period_h < math.inf else None

    @property
    def saving(self) -> float:
        """The share of today's cost that the advice is expected to save."""
        return self.evidence.decision.advised.saving if self.evidence.decision else 0.0

    @property
    def saving_low(self) -> float:
        """The 95% lower limit of that saving. It can be a little below 0."""
        return self.evidence.decision.advised.saving_low if self.evidence.decision else 0.0

    @property
    def remarks(self) -> tuple[Sentence, ...]:
        """The `reason`, one sentence at a time."""
        return reasons(self.evidence)

    def worded(self, spell: Spelling = as_argument) -> str:
        """The `reason`, with each option spelt as this user types it."""
        checks.function(spell, "spell")
        return " ".join(remark.worded(spell) for remark in self.remarks)

    @property
    def reason(self) -> str:
        """What to do and why, in plain words."""
        return self.worded()

    @property
    def lives(self) -> pd.DataFrame:
        """One life a row: its `asset`, its `hours`, and what it `ended_by`."""
        history = self.evidence.history
        lives = history.lives
        ends = np.select([lives.failed, lives.planned], ["failure", "preventive"], "still running")
        return pd.DataFrame(
            {"asset": history.assets[lives.position], "hours": lives.hours, "ended_by": ends}
        )

    def cost_at(self, age_h: ArrayLike) -> Any:
        """The expected cost of a running hour, if the part is replaced at this age, or at several.

        It is averaged over what the lives leave uncertain. An age of inf is running to failure.
        """
        ages = checks.numbers(age_h, "age_h")
        checks.refuse_rows(ages <= 0, ages, "age_h", tr("An age must be above 0."))
        if self.evidence.decision is None:
            raise InputError(tr("This part has no cost curve. {reason}", reason=self.reason))
        comparison = self.evidence.decision.comparison
        candidates = comparison.candidates
        costs = [
            candidates.mean(comparison.cost_of(rates_of(Practice.by_age(age), candidates)))
            for age in ages.flat
        ]
        return checks.plain(np.reshape(costs, ages.shape))

    @property
    def title(self) -> str:
        """The part and its assets."""
        if self.assets == (self.name,):
            return self.label
        return f"{self.name} ({some_assets(self.assets, 4)})"

    def __repr__(self) -> str:
        return wrapped([tr("{name}: {text}", name=self.title, text=self.reason)])


@dataclass(frozen=True)
class Setting:
    """What the parts of one log have in common.

    Attributes
    ----------
    prices, pool
        What the user said of the costs, and of which machines are sisters.
    hours_a_year, resolution_h
        The hours of the working calendar in a year, and in a day if dates have no time of day.
    unfit
        The parts for which no life can be trusted, each with the reason.
    parts_are_named
        False if each asset stands for a part.
    """

    prices: Prices
    pool: str
    hours_a_year: float
    resolution_h: float
    unfit: dict[str, Finding]
    parts_are_named: bool = True


def study_parts(histories: list[History], setting: Setting) -> tuple[PartStudy, ...]:
    """One study for each part, or several where its machines differ.

    Parameters
    ----------
    histories
        That of each part.
    setting
        What they have in common.
    """
    if not histories:
        return ()
    sisters = pooling.families_of(histories[0].assets.tolist(), setting.pool)
    families = [family for part in histories for family in pooling.by_family(part, sisters)]
    bills = [bills_of(family.jobs, setting.prices.downtime_cost) for family in families]
    all_costs = costs_of([family.part for family in families], bills, setting.prices)
    studies = []
    for family, costs in zip(families, all_costs, strict=True):
        studies += [PartStudy(evidence) for evidence in weigh(family, costs, setting)]
    return tuple(studies)


def weigh(family: History, costs: Costs | None, setting: Setting) -> Iterator[Evidence]:
    """The evidence on each group of like positions, in one family of machines."""
    unfit = setting.unfit.get(family.part)
    groups = [family] if unfit else pooling.alike(family)
    for group in groups:
        main_group = None if group is groups[0] else groups[0]
        today = practice_of(group, setting.hours_a_year)
        finding = unfit or obstacle(group, setting)
        candidates = None
        decision = None
        if finding is None:
            sisters_lives = [other.lives for other in groups if other is not group]
            best_known = max(sisters_lives, key=lambda lives: lives.failures, default=None)
            candidates = posterior_of(group.lives, best_known)
            finding = Finding.NO_COSTS
        if candidates and costs:
            decision = decide(group.lives, candidates, today, costs)
            if not setting.parts_are_named:
                decision = without_easing(decision, today)
            finding = decision.finding
        yield Evidence(
            group, family.asset_names, main_group, today, costs, candidates, finding, decision
        )


def obstacle(group: History, setting: Setting) -> Finding | None:
    """What keeps these lives from giving any decision, if something does."""
    if not (group.lives.failed | group.lives.planned).any():
        return Finding.TOO_FEW
    if warning_signs.looks_planned(group.lives, setting.resolution_h):
        return Finding.LOOKS_PLANNED
    return None
