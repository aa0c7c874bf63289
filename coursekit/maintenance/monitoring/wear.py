"""What every fitted model of degradation can tell: the life, and what remains of it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.intervals import Interval
from coursekit.life.fitting.life_limits import LifeMeasure, life_measure
from coursekit.life.law import Law
from coursekit.maintenance.monitoring import replacements, warning_signs
from coursekit.maintenance.monitoring.limits import Curve, crossing
from coursekit.maintenance.monitoring.paths import Paths, Steps, steps_of
from coursekit.text import CachedWords, figure, limits, plural, wrapped


def direction_to(threshold: float, start: float) -> int:
    """1 if the level must rise to reach the threshold, and -1 if it must fall."""
    if threshold == start:
        raise InputError(
            tr(
                "The threshold is {threshold:g}, which is where the readings start. Give the "
                "level at which a unit counts as failed.",
                threshold=threshold,
            )
        )
    return 1 if threshold > start else -1


@dataclass(frozen=True, eq=False, repr=False)
class Degradation(ABC):
    """The result of `ck.degradation`. Each model adds its own parameters as attributes.

    Attributes
    ----------
    paths
        The readings, unit by unit.
    threshold
        The level at which a unit counts as failed.
    start
        The level of a new unit: the mean first reading, or for lines their mean level at time 0.
    model
        "gamma", "wiener" or "line".

    Examples
    --------
    >>> from coursekit import degradation, load
    >>> fans = load("fan_vibration")
    >>> wear = degradation(fans["unit"], fans["time_days"], fans.iloc[:, 2], 7.1, model="wiener")
    >>> wear.interval("drift"), round(wear.remaining(5.5).mean()), wear.remaining_interval(5.5, 0.9)
    ((0.006417, 0.009486), 201, (100.4, 359.2))
    """

    paths: Paths
    threshold: float
    start: float
    model: ClassVar[str]

    @property
    def direction(self) -> int:
        """1 for a level that rises to its threshold, and -1 for one that falls."""
        return direction_to(self.threshold, self.start)

    @property
    def rise(self) -> float:
        """D: the distance from the level of a new unit to the threshold."""
        return abs(self.threshold - self.start)

    @cached_property
    def steps(self) -> Steps:
        """The increments between readings, counted towards the threshold."""
        return steps_of(self.paths, self.direction)

    @cached_property
    def life(self) -> Law:
        """The distribution of the time that a new unit takes to reach the threshold."""
        return self._time_to_cover(self.rise)

    @property
    def law(self) -> Law:
        """The `life`, so that the whole result serves wherever a distribution is asked for."""
        return self.life

    @property
    def life_10(self) -> float:
        """The B10 life: the age by which 10% of the units have reached the threshold."""
        return self.life.quantile(0.1)

    @property
    def life_50(self) -> float:
        """The median life."""
        return self.life.quantile(0.5)

    def remaining(self, level_now: float) -> Law:
        """The distribution of the time left to a unit that is at this level now.

        It takes the fitted parameters as exact. `remaining_interval` allows for their error.
        """
        return self._time_to_cover(self._margin(level_now))

    def remaining_interval(self, level_now: float, level: float = 0.95) -> tuple[float, float]:
        """(low, high): a prediction interval for the time left to one unit.

        The distribution of the remaining life is averaged over the values of the parameters,
        each weighted by its likelihood. So with few readings the interval is wider than the
        quantiles of `remaining`. An upper limit of inf means that the data set none.

        Parameters
        ----------
        level_now
            The unit's latest reading.
        level
            The probability that the interval holds the time left, between 0 and 1.
        """
        margin = self._margin(level_now)
        level = checks.level(level)
        failed_by = self._predictive_cdf(margin)
        typical = self.life_50 * margin / self.rise
        tails = ((1 - level) / 2, (1 + level) / 2)
        return Interval(float(crossing(failed_by, tail, typical)) for tail in tails)

    def interval(self, parameter: str, level: float = 0.95) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval for a parameter, a B life or the mean life.

        Parameters
        ----------
        parameter
            A fitted parameter, such as "drift"; a B life, such as "B10"; or "mean".
        level
            The confidence level, between 0 and 1.
        """
        measure = life_measure(parameter)
        if measure is None:
            checks.choice(parameter, "parameter", [*self.parameters, "B10", "mean"])
        level = checks.level(level)
        with np.errstate(all="ignore"):
            low, high = self._limits(parameter, measure, level)
        return Interval((float(low), float(high)))

    @CachedWords
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this fit, in words."""
        farthest = np.max(self.direction * (self.paths.level - self.start))
        on_the_path = warning_signs.on_extrapolating(self.steps, farthest / self.rise)
        on_falls = replacements.on_replacements(self.paths, self.steps, self.rise)
        return (*on_falls, *self._own_remarks(), *on_the_path)

    def _margin(self, level_now: float) -> float:
        """The distance from a reading to the threshold."""
        level_now = checks.number(level_now, "level_now")
        margin = self.direction * (self.threshold - level_now)
        if margin <= 0:
            raise InputError(
                tr(
                    "level_now is {level_now:g}, so the unit has already reached the threshold of "
                    "{threshold:g}, and has no life left. Check the reading and its unit.",
                    level_now=level_now,
                    threshold=self.threshold,
                )
            )
        return margin

    def __repr__(self) -> str:
        """The model, the data, the life, then the remarks."""
        data = plural(
            "{readings} readings of {count} unit, from {start} to a threshold of {threshold}",
            "{readings} readings of {count} units, from {start} to a threshold of {threshold}",
            len(self.paths.names),
            readings=len(self.paths.time),
            start=figure(self.start),
            threshold=figure(self.threshold),
        )
        low, high = limits(*self.interval("B10"))
        median = figure(self.life_50)
        b10 = figure(self.life_10)
        life = tr(
            "Median life {median}; B10 life {b10}, from {low} to {high} (95%)",
            median=median,
            b10=b10,
            low=low,
            high=high,
        )
        return wrapped([self.title, data, life, *self.remarks])

    # Each model supplies the rest.

    @property
    @abstractmethod
    def title(self) -> str:
        """The name of the model, with its parameters."""

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated."""

    @abstractmethod
    def _time_to_cover(self, margin: float) -> Law:
        """The distribution of the time that the level takes to move this far."""

    @abstractmethod
    def _predictive_cdf(self, margin: float) -> Curve:
        """F(t) of that time, averaged over the values of the parameters."""

    @abstractmethod
    def _limits(self, name: str, measure: LifeMeasure | None, level: float) -> tuple[float, float]:
        """The limits of `interval`: for a `measure` of the life, or else for a parameter."""

    def _own_remarks(self) -> list[str]:
        """The remarks on the model's own assumptions. These suit a process."""
        return warning_signs.on_pooling(self.paths, self.steps, self.rise)
