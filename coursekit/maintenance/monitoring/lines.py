"""Pseudo-lives: a straight line through each unit's readings, carried on to the threshold.

The ages at which the lines arrive are then treated as lives. This is the approximate analysis of
Meeker and Escobar, Statistical Methods for Reliability Data, 1998, chapter 13.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.fitter import fit
from coursekit.life.fitting.life_limits import LifeMeasure
from coursekit.life.law import Law
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData
from coursekit.maintenance.monitoring.limits import Curve, weighted_scatters
from coursekit.maintenance.monitoring.paths import NO_SCATTER, Paths, steps_of
from coursekit.maintenance.monitoring.replacements import require_same_part
from coursekit.maintenance.monitoring.wear import Degradation, direction_to
from coursekit.text import figure, plural, some

FLAT = 1e-12  # a line that moves by less than this share of its readings is level, but for rounding
FEW_UNITS = 10  # with fewer, 95% profile limits hold the truth in about nine cases of ten


@dataclass(frozen=True, eq=False, repr=False)
class LineWear(Degradation):
    """A line for each unit, and the Weibull distribution of their pseudo-lives.

    Attributes
    ----------
    intercepts, slopes
        Each unit's level at time 0, and its change per unit of time, by the unit's name.
    pseudo_lives
        The age at which each line meets the threshold, by the unit's name; inf if it never does.
        That of unit 3 is also `pseudo_life_3`.
    fit
        The Weibull fit to those ages, as `ck.fit` gives it.
    """

    intercepts: dict[Any, float]
    slopes: dict[Any, float]
    pseudo_lives: dict[Any, float]
    fit: Fit
    model = "line"

    @property
    def beta(self) -> float:
        """The Weibull shape of the pseudo-lives."""
        return self.fit.law.beta

    @property
    def eta(self) -> float:
        """Their Weibull scale, in the unit of time."""
        return self.fit.law.eta

    @property
    def title(self) -> str:
        """The name of the model, with its parameters."""
        return tr("A line for each unit: the pseudo-lives follow {law}", law=self.fit.law)

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated."""
        return self.fit.parameters

    def __getattr__(self, name: str) -> float:
        """Python calls this only for a name that the result lacks, such as `pseudo_life_3`."""
        if name.startswith("pseudo_life_"):
            for unit, life in self.pseudo_lives.items():
                if name == f"pseudo_life_{unit}":
                    return life
        raise AttributeError(tr("A fit of lines has no {name!r}.", name=name))

    def _time_to_cover(self, margin: float) -> Law:
        """Along a line, a share of the rise takes the same share of the life."""
        return Weibull(self.beta, self.eta * (margin / self.rise))

    def _predictive_cdf(self, margin: float) -> Curve:
        """For a given beta, with r failures and S the sum of t^beta, R(t) = (1 + t^beta / S)^-r.

        This is Lawless's conditional method, which is exact for complete Weibull lives.
        """
        lives = np.array(list(self.pseudo_lives.values()))
        arrives = np.isfinite(lives)
        failures = int(arrives.sum())
        ages = np.where(arrives, lives, self.paths.time[self.paths.last])
        log_ages = np.log(ages / self.eta)

        def log_sum(beta: float) -> float:
            """ln S, with the ages in units of eta."""
            return float(np.logaddexp.reduce(beta * log_ages))

        def log_weight(beta: float) -> float:
            """The likelihood of beta, with eta integrated out."""
            log_product = beta * log_ages[arrives].sum()
            return (failures - 1) * math.log(beta) + log_product - failures * log_sum(beta)

        betas, weights = weighted_scatters(log_weight, self.beta, failures)
        log_sums = np.array([log_sum(beta) for beta in betas])
        scale = self.eta * margin / self.rise

        def failed_by(t: Any) -> Any:
            """The weighted mean of 1 - R(t)."""
            log_r = failures * scipy.special.log_expit(log_sums - betas * np.log(t / scale))
            return weights @ -np.expm1(log_r)

        return failed_by

    def _limits(self, name: str, measure: LifeMeasure | None, level: float) -> tuple[float, float]:
        """The profile limits of the Weibull fit."""
        return self.fit.interval(name, level)

    def _own_remarks(self) -> list[str]:
        """The units that were suspended, and a caution if the units are few."""
        remarks = []
        unworn = [name for name, life in self.pseudo_lives.items() if life == math.inf]
        if unworn:
            remarks.append(
                plural(
                    "Unit {names} shows no wear, so it is suspended at its last reading.",
                    "Units {names} show no wear, so they are suspended at their last readings.",
                    len(unworn),
                    names=some(unworn),
                )
            )
        count = self.fit.data.failures
        if count < FEW_UNITS:
            remarks.append(
                tr(
                    "With only {count} pseudo-lives, the limits are somewhat too narrow.",
                    count=count,
                )
            )
        return remarks


def fit_lines(paths: Paths, threshold: float) -> LineWear:
    """Each unit's pseudo-life is (threshold - intercept) / slope. Fit a Weibull to them."""
    intercepts, slopes = least_squares(paths)
    start = float(intercepts.mean())
    direction = direction_to(threshold, start)
    require_same_part(paths, steps_of(paths, direction))
    require_sound_at_first(paths, intercepts, threshold, direction)
    wears = direction * slopes > 0
    lives = np.full(len(slopes), math.inf)
    lives[wears] = (threshold - intercepts[wears]) / slopes[wears]
    require_two_lives(lives[wears], threshold)
    ages = np.where(wears, lives, paths.time[paths.last])
    return LineWear(
        paths,
        threshold,
        start,
        intercepts=dict(zip(paths.names, intercepts.tolist(), strict=True)),
        slopes=dict(zip(paths.names, slopes.tolist(), strict=True)),
        pseudo_lives=dict(zip(paths.names, lives.tolist(), strict=True)),
        fit=fit(LifeData(ages, failed=wears), Weibull),
    )


def least_squares(paths: Paths) -> tuple[Array, Array]:
    """The intercept and the slope of each unit's line."""
    spans = paths.time[paths.last] - paths.time[paths.first]
    if not spans.all():
        name = paths.names[np.argmin(spans)]
        raise InputError(
            tr(
                "Unit {name!r} is read at only one time, which gives no line. Add a reading, such "
                "as its level when new, or leave the unit out.",
                name=name,
            )
        )

    def mean_by_unit(values: Array) -> Array:
        """The mean of each unit's values."""
        return np.bincount(paths.unit, values) / np.bincount(paths.unit)

    mean_time = mean_by_unit(paths.time)
    mean_level = mean_by_unit(paths.level)
    extra_time = paths.time - mean_time[paths.unit]
    extra_level = paths.level - mean_level[paths.unit]
    slopes = mean_by_unit(extra_time * extra_level) / mean_by_unit(extra_time**2)
    slopes[np.abs(slopes) * spans <= FLAT * mean_by_unit(np.abs(paths.level))] = 0
    return mean_level - slopes * mean_time, slopes


def require_sound_at_first(
    paths: Paths, intercepts: Array, threshold: float, direction: int
) -> None:
    """Refuse a unit whose line starts beyond the threshold: its life would be negative."""
    beyond = np.flatnonzero(direction * (threshold - intercepts) <= 0)
    if len(beyond):
        name = paths.names[beyond[0]]
        level = figure(intercepts[beyond[0]])
        raise InputError(
            tr(
                "The line of unit {name!r} is at {level} at time 0, already beyond the threshold "
                "of {threshold:g}. Check its readings, and that its times are its ages.",
                name=name,
                level=level,
                threshold=threshold,
            )
        )


def require_two_lives(lives: Array, threshold: float) -> None:
    """Refuse pseudo-lives that cannot show any scatter."""
    if not len(lives):
        raise InputError(
            tr(
                "No unit's line moves towards the threshold of {threshold:g}. Check the threshold "
                "and its unit. If it is right, the readings show no wear.",
                threshold=threshold,
            )
        )
    if np.allclose(lives, lives[0], rtol=NO_SCATTER, atol=0):
        life = figure(lives[0])
        raise InputError(
            tr(
                "The lines give only one pseudo-life, {life}, and a distribution needs at least "
                'two. Add other units, or use model="wiener", which works with one.',
                life=life,
            )
        )
