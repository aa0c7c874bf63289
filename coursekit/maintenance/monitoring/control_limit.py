"""Replacement on condition: read the wear at fixed ages, and replace a part that is past an alarm.

A cycle is a chain of periods. Each starts from a level short of the alarm, and the rest of it
depends on that level alone. So we count how often a period starts from each level, and add up
what follows. The cost rate is then the mean cost of a cycle over its mean length.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.maintenance.monitoring.gamma_process import GammaWear
from coursekit.text import figure, percent, wrapped

CELLS = 800  # into which the way to the threshold is cut. They give a cost to three digits or more
MOST_READINGS = 2000  # in a mean life: more would take many seconds, and change nothing
NEARLY_NONE = 1e-9  # the share of the parts that outlive the ages which are counted
NODES, WEIGHTS = np.polynomial.legendre.leggauss(48)  # for the time worked within one period


class Cycle(NamedTuple):
    """For each alarm: the chance of ending in a failure, the mean readings and the mean length."""

    failures: Array
    readings: Array
    length: Array


def cycles(wear: GammaWear, period: float) -> Cycle:
    """The mean cycle for an alarm at each edge of the cells, from a new part to the threshold."""
    rise = wear.rise / wear.scale  # levels are in units of the scale
    edges = np.linspace(0, rise, CELLS + 1)
    longest_life = wear.life.life_at(NEARLY_NONE)

    # The first period starts at 0. Another starts in a cell whenever a reading falls there.
    ages = period * np.arange(1, math.ceil(longest_life / period) + 1)
    readings_below = scipy.special.gammainc(wear.shape_rate * ages[:, np.newaxis], edges).sum(0)
    starts = np.concatenate([[1], np.diff(readings_below)])
    margins = rise - np.concatenate([[0], (edges[:-1] + edges[1:]) / 2])

    fails = scipy.special.gammaincc(wear.shape_rate * period, margins)
    span = min(period, longest_life)
    moments = span * (1 + NODES[:, np.newaxis]) / 2
    time_worked = span / 2 * WEIGHTS @ scipy.special.gammainc(wear.shape_rate * moments, margins)
    return Cycle(
        failures=np.cumsum(starts * fails),
        readings=np.cumsum(starts * (1 - fails)),
        length=np.cumsum(starts * time_worked),
    )


@dataclass(frozen=True, eq=False, repr=False)
class ConditionPolicy:
    """The result of `ck.condition_replacement`.

    Attributes
    ----------
    wear, period, reading_cost, preventive_cost, failure_cost
        As they were given.
    alarm
        The level from which a part is replaced: the one that was given, or else the cheapest.
    """

    wear: GammaWear
    period: float
    reading_cost: float
    preventive_cost: float
    failure_cost: float
    _chosen_alarm: float | None

    @cached_property
    def _cycles(self) -> Cycle:
        """The mean cycle for evenly spaced alarms."""
        return cycles(self.wear, self.period)

    def _cycle_at(self, alarm: Any) -> Cycle:
        """The mean cycle for any alarms."""
        shares = (alarm - self.wear.start) / (self.wear.threshold - self.wear.start)
        known = np.linspace(0, 1, CELLS + 1)
        return Cycle(*(np.interp(shares, known, values) for values in self._cycles))

    def cost_at(self, alarm: ArrayLike) -> Any:
        """The cost per unit of time with any alarm, or with each of several."""
        cycle = self._cycle_at(checked_alarms(alarm, self.wear))
        replacing = self.preventive_cost * (1 - cycle.failures) + self.failure_cost * cycle.failures
        return checks.plain((self.reading_cost * cycle.readings + replacing) / cycle.length)

    @cached_property
    def alarm(self) -> float:
        """The level from which a part is replaced."""
        if self._chosen_alarm is not None:
            return self._chosen_alarm
        alarms = np.linspace(self.wear.start, self.wear.threshold, CELLS + 1)
        return float(alarms[np.argmin(self.cost_at(alarms))])

    @property
    def cost_rate(self) -> float:
        """The cost per unit of time, readings included."""
        return self.cost_at(self.alarm)

    @property
    def failure_share(self) -> float:
        """The share of the parts that reach the threshold before they are replaced."""
        return min(float(self._cycle_at(self.alarm).failures), 1.0)

    @property
    def readings(self) -> float:
        """The mean number of readings of one part."""
        return float(self._cycle_at(self.alarm).readings)

    @property
    def cycle_length(self) -> float:
        """The mean time that one part serves."""
        return float(self._cycle_at(self.alarm).length)

    @property
    def run_to_failure_cost_rate(self) -> float:
        """The cost per unit of time with no reading and no planned replacement."""
        return self.failure_cost / self.wear.life.mean()

    @property
    def saving(self) -> float:
        """The share of that cost which the policy saves. It is below 0 if the policy costs more."""
        return 1 - self.cost_rate / self.run_to_failure_cost_rate

    def __repr__(self) -> str:
        """The rule, its cost, what becomes of a part, and the doubts about the wear."""
        period = figure(self.period)
        alarm = figure(self.alarm, 3)
        cost = figure(self.cost_rate)
        without = figure(self.run_to_failure_cost_rate)
        length = figure(self.cycle_length)
        failing = percent(self.failure_share)
        lines = [
            tr(
                "Read every {period}, and replace at an alarm of {alarm}",
                period=period,
                alarm=alarm,
            ),
            tr(
                "Cost per unit of time {cost}, against {without} for running to failure",
                cost=cost,
                without=without,
            ),
            tr(
                "A part serves for {length} on average, and {failing} of the parts fail.",
                length=length,
                failing=failing,
            ),
        ]
        if self.saving <= 0:
            lines.append(tr("These readings do not pay: running to failure costs no more."))
        return wrapped([*lines, *self.wear.remarks])


def checked_alarms(alarm: ArrayLike, wear: GammaWear) -> Array:
    """Levels between that of a new part and the threshold."""
    alarms = checks.numbers(alarm, "alarm")
    low, high = sorted([wear.start, wear.threshold])
    fix = tr(
        "An alarm lies between a new part's level and the threshold: from {low:g} to {high:g}.",
        low=low,
        high=high,
    )
    checks.refuse_rows((alarms < low) | (alarms > high), alarms, "alarm", fix)
    return alarms


def condition_replacement(
    wear: GammaWear,
    period: float,
    reading_cost: float,
    preventive_cost: float,
    failure_cost: float,
    alarm: float | None = None,
) -> ConditionPolicy:
    """Read a part's wear at regular ages, and replace it once a reading has reached the alarm.

    With p the share of the parts that fail first, and n the mean number of readings of a part,
    the cost per unit of time is (Ci n + Cp (1 - p) + Cf p) / (the mean time that a part serves).
    Readings are exact, a failure shows at once, and a replacement takes no time. See van
    Noortwijk, A survey of the application of gamma processes in maintenance, 2009.

    Parameters
    ----------
    wear
        A gamma process, from `ck.degradation`.
    period
        The time between readings, in the unit of time of the wear.
    reading_cost
        Ci, the cost of one reading.
    preventive_cost
        Cp, the cost of one planned replacement.
    failure_cost
        Cf, the whole cost of one failure, the new part included.
    alarm
        The level from which a part is replaced. By default, the cheapest.

    Examples
    --------
    >>> from coursekit import degradation, load
    >>> liners = load("liner_wear")
    >>> wear = degradation(liners["unit"], liners["time_days"], liners["wear_mm"], threshold=8)
    >>> policy = condition_replacement(wear, 30, 40, 3000, 20000)
    >>> round(policy.alarm, 1), round(policy.cost_rate, 2), round(policy.cost_at(5), 1)
    (6.8, 6.48, 8.0)
    """
    checks.result(wear, GammaWear, tr('ck.degradation with model="gamma"'))
    period = checks.positive(period, "period")
    shortest = wear.life.mean() / MOST_READINGS
    if period < shortest:
        raise InputError(
            tr(
                "period is {period:g}, which makes over {most_readings} readings in a life. Give "
                "{shortest} or more: that is as good as watching all the time.",
                period=period,
                most_readings=MOST_READINGS,
                shortest=figure(1.01 * shortest, 3),
            )
        )
    if alarm is not None:
        alarm = float(checked_alarms(checks.number(alarm, "alarm"), wear))
    return ConditionPolicy(
        wear,
        period,
        checks.duration(reading_cost, "reading_cost"),
        checks.positive(preventive_cost, "preventive_cost"),
        checks.positive(failure_cost, "failure_cost"),
        alarm,
    )
