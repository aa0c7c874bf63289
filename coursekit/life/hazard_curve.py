"""The quantiles, the failure rate and the moments of a life, from its cumulative hazard alone."""

import math
from dataclasses import dataclass

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import calculus, quadrature
from coursekit.life.formula import Formula, values_at
from coursekit.life.survey import BEYOND_ANY_LIFE, HARDLY_ANY_FAILED, HARDLY_ANY_LEFT, Survey
from coursekit.text import figure

LEAST_HAZARD = 1e-300  # the life starts where H first passes this
CLEAR_OF_NOISE = 1e-3  # an H at which an error of 1e-16 no longer spoils a slope
# Pairs of ages at which only the lowest power of t counts. The second serves a tabulated H, which
# is 0 at the first.
NEAR_ZERO = np.array([[1e-100, 1e-80], [1e-20, 1e-16]])
JUST_BEFORE = 1 - 1e-12  # times an age
SHOOTS_UP = 0.999  # no H that goes on for ever gains a thousandth in so short a time
SAME_RATE = 1e-3  # relative. Any power of t that is visibly not 1 differs by more
# The values of H between which areas are taken. At 690, R is 1e-300.
PANEL_HAZARDS = np.concatenate([np.geomspace(1e-16, 1, 60), np.geomspace(1.25, 690, 60)])
MOST_DOUBLINGS = 1024  # the range of a float
SAME_POWER = 1e-6  # a tail this close to 1 / t has no finite area


@dataclass(frozen=True)
class HazardCurve:
    """A formula for H(t), with the survey that says where and how it can be used."""

    formula: Formula
    survey: Survey

    def at(self, t: Array) -> Array:
        """H(t), in any shape: 0 before age 0, and infinite once no unit is left."""
        ages, table = np.asarray(t, dtype=float), self.survey.ages
        heights = np.where(ages < 0, 0.0, self.survey.at_zero)
        heights[ages > table[-1]] = np.inf
        inside = (ages >= table[0]) & (ages <= table[-1])
        values = values_at(self.formula, ages[inside], together=self.survey.together)
        if np.isnan(values).any():
            age = figure(ages[inside][np.isnan(values)][0])
            raise InputError(
                tr("cumulative_hazard has no value at age {age}. Mend its formula.", age=age)
            )
        heights[inside] = np.maximum(values, 0)
        return heights

    def age_at(self, hazard: Array) -> Array:
        """The age at which H reaches each of these values, in any shape."""
        ages, heights = self.survey.ages, self.survey.heights
        targets = np.ravel(hazard)
        found = calculus.inverse(self.at, np.maximum(targets, LEAST_HAZARD), ages, heights)
        if ages[-1] < BEYOND_ANY_LIFE:  # the formula stops here, and R is 0 from then on
            found[(found == np.inf) & (targets < np.inf)] = ages[-1]
        if (targets == np.inf).any() and self._ends_abruptly():
            found[targets == np.inf] = ages[-1]
        if (targets == 0).any() and self._starts_at_zero():
            found[targets == 0] = 0.0
        return found.reshape(np.shape(hazard))

    def _ends_abruptly(self) -> bool:
        """Whether the life has a last age, as a uniform one has: H shoots up just before it."""
        last_age, last_height = self.survey.ages[-1], self.survey.heights[-1]
        just_before = self.at(last_age * JUST_BEFORE)
        return bool(just_before < SHOOTS_UP * last_height)

    def _starts_at_zero(self) -> bool:
        """Whether H is 0 at first only because its values there are too small for a float."""
        ages, heights = self.survey.ages, self.survey.heights
        start = ages[np.searchsorted(heights, LEAST_HAZARD)]
        early = np.interp(HARDLY_ANY_FAILED, heights, ages)
        return bool(start < early / 4)

    def rate(self, t: Array) -> Array:
        """The failure rate: the slope of H. At a corner, it is the rate just after."""
        ages = np.ravel(t).astype(float)
        scales = ages
        if self.survey.noise:  # a chord must be long enough for H to rise clear of the noise
            scales = np.maximum(ages, self.age_at(np.array(CLEAR_OF_NOISE)))
        rates = np.zeros(len(ages))
        usual = (ages >= 0) & (scales >= self.survey.ages[0])
        rates[usual] = calculus.slope(self.at, ages[usual], scales[usual], self.survey.noise)
        at_start = (ages >= 0) & ~usual
        if at_start.any():
            rates[at_start] = self._rate_at_zero()
        return rates.reshape(np.shape(t))

    def _rate_at_zero(self) -> float:
        """The limit of H(t) / t, which is 0, a constant or infinite, as for a Weibull law."""
        mean_rates = (self.at(NEAR_ZERO) - self.survey.at_zero) / NEAR_ZERO
        for nearer, farther in mean_rates:
            if nearer > 0 and math.isclose(nearer, farther, rel_tol=SAME_RATE):
                return float(nearer)
            if nearer > farther:
                return math.inf
        return 0.0

    def reliability(self, t: Array) -> Array:
        """R(t) = exp(-H(t))."""
        return np.exp(-self.at(t))

    def mean(self) -> float:
        """The area under R(t)."""
        edges = self._panel_edges()
        return quadrature.area(self.reliability, edges) + self._tail(edges, power=1)

    def std(self) -> float:
        """The root of the variance, taken on each side of the mean m so that nothing cancels.

        The variance is the area under 2 (m - t) F(t) before m, and under 2 (t - m) R(t) after.
        """
        mean = self.mean()
        if mean == math.inf:
            return math.inf

        def spread(t: Array) -> Array:
            """The curve whose area is the variance."""
            hazard = self.at(t)
            farther_out = np.where(t < mean, -np.expm1(-hazard), np.exp(-hazard))
            return 2 * np.abs(t - mean) * farther_out

        edges = np.union1d(self._panel_edges(), [mean])
        return math.sqrt(quadrature.area(spread, edges) + self._tail(edges, power=2))

    def _panel_edges(self) -> Array:
        """Ages from 0 to the end of the life, which crowd wherever R moves."""
        ages = self.age_at(PANEL_HAZARDS)
        edges = np.union1d([0.0], ages[ages < np.inf])
        # In a heavy tail those are too far apart, so add an edge at each doubling of the age.
        middle = self.age_at(np.array(1.0))
        doublings = middle * 2.0 ** np.arange(MOST_DOUBLINGS)
        return np.union1d(edges, doublings[doublings < edges[-1]])

    def _tail(self, edges: Array, power: int) -> float:
        """What the ages beyond the last edge add to the mean of T ** power.

        It counts only for a tail so heavy that R(t) falls like t ** -decay.
        """
        last_age = edges[-1]
        halfway, last_hazard = self.at(np.array([last_age / 2, last_age]))
        decay = (last_hazard - halfway) / math.log(2)
        if decay > HARDLY_ANY_LEFT:
            return 0.0
        if decay < power + SAME_POWER:
            return math.inf
        return float(power * np.exp(power * np.log(last_age) - last_hazard) / (decay - power))
