"""The study of one asset: its indicators, its causes and its trend."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.checks import Array
from coursekit.language import phrase, tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.trend import Trend, trend
from coursekit.logs.invented import asset_label
from coursekit.logs.log import Log
from coursekit.maintenance.pareto import pareto
from coursekit.maintenance.repairable.forecast import Forecast
from coursekit.maintenance.repairable.power_law import PowerLaw
from coursekit.maintenance.replacement import Policy, age_replacement
from coursekit.plant import advice, months, outlook
from coursekit.plant.advice import Ageing, Makeup
from coursekit.plant.evidence import weibull_fit
from coursekit.plant.parts import PartStudy
from coursekit.plant.watching import Watch
from coursekit.sentences import Sentence, Spelling, as_argument
from coursekit.text import figure, plural, probability, wrapped

UPTIMES_FOR_A_TREND = 3
FIGURES = (
    *("failures", "downtime_h", "mttr_h", "mean_uptime_h", "availability"),
    *("beta", "eta_h", "trend_p"),
)


@dataclass(frozen=True, repr=False, eq=False)
class AssetStudy:
    """What a log tells of one asset. Whatever it cannot give is None.

    Attributes
    ----------
    name
        The asset.
    makeup, parts
        Whether it is one part or many, and the studies of its parts.

    >>> from coursekit import read_log, study
    >>> pump = study(read_log(pd.DataFrame({"TBF (h)": [90, 100], "TTR (h)": [4, 6]})))["all"]
    >>> pump.failures, pump.mean_uptime_h, pump.mttr_h, pump.availability, pump.beta
    (2, 95.0, 5.0, 0.95, None)
    >>> pump.worded().splitlines()[0]
    'all: 2 failures'
    """

    name: str
    makeup: Makeup
    parts: tuple[PartStudy, ...]
    _log: Log
    _stop_rows: Array  # its rows of `log.rows`
    _order_rows: Array  # its rows of `log.orders`
    _watch: Watch

    @property
    def label(self) -> str:
        """Its name as it is shown: one that the log does not give is in the reader's language."""
        return asset_label(self.name)

    @property
    def running_h(self) -> float:
        """The hours run since its last failure."""
        return self._watch.after_h

    @property
    def failures(self) -> int:
        """The number of stops that were failures."""
        return len(self._stop_rows)

    @cached_property
    def stops(self) -> pd.DataFrame:
        """Its failure stops."""
        return self._log.rows.iloc[self._stop_rows]

    @cached_property
    def orders(self) -> pd.DataFrame:
        """Its work orders of every kind."""
        return self._log.orders.iloc[self._order_rows]

    @cached_property
    def _downtimes(self) -> Array:
        """The length of each failure stop, where it is known."""
        return known(self._log.rows["downtime_h"].to_numpy()[self._stop_rows])

    @cached_property
    def uptimes(self) -> Array:
        """The hours run from each repair to the next failure, in order."""
        return known(self._log.rows["uptime_h"].to_numpy()[self._stop_rows])

    @cached_property
    def _runs(self) -> Array:
        """Every run that ends in a failure. The first may have begun before the period did."""
        if self._watch.before_h > 0:
            return np.append(self._watch.before_h, self.uptimes)
        return self.uptimes

    @property
    def downtime_h(self) -> float | None:
        """The total length of the failure stops."""
        if not self.failures and self._log.orders["lost_h"].notna().any():
            return 0.0
        return float(self._downtimes.sum()) if len(self._downtimes) else None

    @property
    def mttr_h(self) -> float | None:
        """The mean time to restoration: the mean length of a failure stop, waiting included."""
        return float(self._downtimes.mean()) if len(self._downtimes) else None

    @property
    def mean_uptime_h(self) -> float | None:
        """The MTBF: all the running time, over the failures that ended a run."""
        if not len(self._runs):
            return None
        return float(self._runs.sum() + self.running_h) / len(self._runs)

    @property
    def availability(self) -> float | None:
        """MTBF / (MTBF + MTTR): failures alone count, and planned stops do not.

        Over a period that starts at `since`, it is the hours run over those and the downtime.
        """
        if self.downtime_h == 0 and not self.failures and self.running_h:
            return 1.0
        if self.mttr_h is None:
            return None
        if self._watch.before_h >= 0:
            up = float(self._runs.sum()) + self.running_h
            return share_up(up, self.mttr_h * self.failures)
        return None if self.mean_uptime_h is None else share_up(self.mean_uptime_h, self.mttr_h)

    @cached_property
    def monthly_totals(self) -> pd.DataFrame:
        """Its failures and hours in each month, which can be added to those of other assets."""
        return months.monthly_totals(self._log, self._watch, self.orders, self.stops)

    @property
    def by_month(self) -> pd.DataFrame:
        """Its indicators, one month a row. It is empty if the log has no dates."""
        has_stops = bool(self._log.orders["lost_h"].notna().any())
        return months.with_indicators(self.monthly_totals, has_stops=has_stops)

    @cached_property
    def planned_h(self) -> float:
        """The hours of production lost to stops that were no failures."""
        planned_h = float(months.planned_stops(self.orders)[1].sum())
        if planned_h and len(self.monthly_totals):
            return float(self.monthly_totals["planned_h"].sum())
        return planned_h

    @property
    def operational_availability(self) -> float | None:
        """The share of the working hours in which it ran: planned stops count too."""
        if not self.planned_h:
            return self.availability
        running_h = self._watch.running_h
        if np.isnan(running_h) or self.downtime_h is None:
            return None
        return share_up(running_h, self.downtime_h + self.planned_h)

    @cached_property
    def paretos(self) -> dict[str, pd.DataFrame]:
        """The causes ranked by "failures", and if known by "downtime" and by "mean downtime"."""
        if not self.failures:
            return {}
        hours = self.stops.groupby("cause")["downtime_h"]
        amounts = {"failures": hours.size()}
        if self.downtime_h:
            amounts["downtime"] = hours.sum(min_count=1)
            amounts["mean downtime"] = hours.mean()
        return {name: pareto(values.dropna().to_dict()) for name, values in amounts.items()}

    @cached_property
    def trend(self) -> Trend | None:
        """The tests for a trend in the uptimes."""
        runs = np.trim_zeros(self._runs, "f")
        if np.count_nonzero(runs) < UPTIMES_FOR_A_TREND or self._was_sorted():
            return None
        return trend(runs, self.running_h)

    def _was_sorted(self) -> bool:
        """Undated uptimes in rising order were surely sorted, as for Weibull paper."""
        if len(self.uptimes) < advice.FEW or self.stops["start"].notna().any():
            return False
        steps = np.diff(self.uptimes)
        return bool((steps >= 0).all() and steps.any())

    @property
    def trend_p(self) -> float | None:
        """The p-value of the Laplace test."""
        return self.trend.p_value if self.trend else None

    @cached_property
    def fit(self) -> Fit | None:
        """A Weibull distribution for its lives, the last of which is a suspension.

        A machine of several parts has none, since no repair makes all of it new.
        """
        if self.makeup == Makeup.SEVERAL_PARTS:
            return None
        if self.makeup == Makeup.SEVERAL_CAUSES or not self.parts:
            hours = np.append(self.uptimes, self.running_h)
            failed = np.arange(len(hours)) < len(self.uptimes)
            return weibull_fit(hours[hours > 0], failed[hours > 0])
        history = self.parts[0].evidence.history
        own = history.lives.take(history.assets[history.lives.position] == self.name)
        return weibull_fit(own.hours, own.failed)

    @property
    def beta(self) -> float | None:
        """The shape of the fitted Weibull distribution."""
        return self.fit.law.beta if self.fit else None

    @property
    def eta_h(self) -> float | None:
        """The scale of the fitted Weibull distribution."""
        return self.fit.law.eta if self.fit else None

    @cached_property
    def _record(self) -> advice.Record:
        """The facts on which it is judged."""
        return advice.Record(
            makeup=self.makeup,
            failures=self.failures,
            uptimes=self.uptimes,
            dated=bool(self.stops["start"].notna().any()),
            coarse=self._log.resolution_h > 0,
            silent=self._watch.silent,
            trend=self.trend,
            beta_limits=self.fit.interval("beta") if self.fit else None,
        )

    @cached_property
    def policy(self) -> Policy | None:
        """The best age replacement under the fit, if it shows wear and the costs are known.

        It takes the asset for a single part, and the fit for exact. The study's plan does neither.
        """
        costs = self.parts[0].costs if self.parts else None
        if costs is None or self.fit is None or self._record.beta_limits is None:
            return None
        steady = advice.ageing(self._record) in (Ageing.WEAR, Ageing.SEE_THE_PARTS)
        if not steady or self._record.count < advice.FEW or self._record.beta_limits[0] <= 1:
            return None
        return age_replacement(self.fit.law, costs.preventive.amount, costs.failure.amount)

    @cached_property
    def process(self) -> PowerLaw | None:
        """The power law of its failures against its running hours, if they show a trend."""
        if self.trend is None or advice.ageing(self._record) not in (Ageing.WORSE, Ageing.BETTER):
            return None
        return outlook.process_of(self.trend)

    @cached_property
    def forecast(self) -> Forecast | None:
        """Next year's failures under that `process`, unless it has left service.

        If the log covers less than a year, it looks ahead only as many hours as were run.
        """
        if self.process is None or self._watch.hours_a_year == 0:
            return None
        return outlook.forecast_of(self.process, self._watch.hours_a_year)

    @property
    def remarks(self) -> tuple[Sentence, ...]:
        """The `advice`, before it is put into words."""
        on_causes = advice.on_causes(self.paretos)
        on_ageing = advice.on_ageing(self._record, self.policy)
        if self._watch.silent:  # that question comes first
            return (*on_ageing, *on_causes)
        if self.forecast is None or self.mean_uptime_h is None:
            return (*on_causes, *on_ageing)
        ahead = outlook.on_forecast(self.forecast, self.mean_uptime_h, self._watch.hours_a_year)
        return (*on_causes, *on_ageing, *ahead)

    @property
    def advice(self) -> tuple[str, ...]:
        """What to do and how sure that is, in plain words."""
        return tuple(str(remark) for remark in self.remarks)

    @property
    def indicators(self) -> list[str]:
        """Its main figures, each as a line of text."""
        hours = {
            phrase("Downtime: {hours} h"): self.downtime_h,
            phrase("MTTR (mean time to restoration, waiting included): {hours} h"): self.mttr_h,
            phrase("MTBF (mean operating time between failures): {hours} h"): self.mean_uptime_h,
            phrase("Run since the last failure (a suspension): {hours} h"): self.running_h or None,
            phrase("Planned stops: {hours} h"): self.planned_h or None,
        }
        lines = [
            tr(words, hours=figure(value)) for words, value in hours.items() if value is not None
        ]
        shares = {phrase("Availability: {share}"): self.availability}
        if self.planned_h:
            alone = phrase("Availability, failures alone (inherent, if none waited): {share}")
            with_planned = phrase("Availability, planned stops too (operational): {share}")
            shares = {alone: self.availability, with_planned: self.operational_availability}
        for words, share in shares.items():
            if share is not None:
                lines.append(tr(words, share=probability(share)))
        return lines

    def worded(self, spell: Spelling = as_argument) -> str:
        """Its figures and its advice, with each option spelt as this user types it."""
        checks.function(spell, "spell")
        title = plural(
            "{name}: {count} failure", "{name}: {count} failures", self.failures, name=self.label
        )
        lines = [title, *self.indicators]
        if self.fit:
            lines.append(tr("Lives: {law}", law=self.fit.law))
        lines += [f"- {remark.worded(spell)}" for remark in self.remarks]
        return wrapped(lines)

    def __repr__(self) -> str:
        return self.worded()


def known(values: Array) -> Array:
    """The values that are not NaN."""
    return values[np.isfinite(values)]


def share_up(up_h: float, down_h: float) -> float | None:
    """The share of the time that is spent up, if there is any time."""
    return up_h / (up_h + down_h) if up_h + down_h else None
