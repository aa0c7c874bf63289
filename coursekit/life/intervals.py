"""How far the truth may lie from a fit: by profile likelihood, by Wald's method, by bootstrap."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError, NoFitError
from coursekit.life import weibull_mle
from coursekit.life.estimation import Estimator
from coursekit.life.law import Law
from coursekit.life.laws import SIGNED
from coursekit.life.lifedata import LifeData
from coursekit.life.likelihood import Likelihood, Surface


def z_score(level: float) -> float:
    return float(scipy.special.ndtri((1 + level) / 2))


def wald(
    estimator: Estimator, data: LifeData, law: Law, quantity: Callable[[Any], Any], level: float
) -> tuple[Any, Any]:
    """A quantity plus or minus z standard errors, from the curvature of the likelihood."""
    surface = Surface(data, estimator.family, estimator.fixed)
    information = -surface.slopes(law)[1]
    if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min() <= 0:
        raise InputError('The likelihood is too flat for Wald limits. Use method="profile".')
    steps = 1e-5 * np.eye(len(information))
    with np.errstate(all="ignore"):
        centre = quantity(law)
        changes = [
            quantity(surface.moved(law, s)) - quantity(surface.moved(law, -s)) for s in steps
        ]
    # An infinite quantity, such as ln H(0), is certain.
    slope = np.nan_to_num(np.array(changes) / 2e-5, posinf=0, neginf=0)
    variance = np.einsum("i...,ij,j...->...", slope, np.linalg.inv(information), slope)
    margin = z_score(level) * np.sqrt(variance)
    return centre - margin, centre + margin


def crossing(excess: Callable[[float], float], step: float) -> float:
    """Walk out from 0 until `excess` turns negative, and find where. Infinite if it never does."""
    inside, outside = 0.0, step
    for _ in range(40):
        if excess(outside) < 0:
            return scipy.optimize.brentq(excess, inside, outside, xtol=1e-9 * abs(step))
        inside, outside = outside, 1.7 * outside
    return math.copysign(math.inf, step)


class Profile:
    """The laws whose likelihood is within a set distance of the maximum."""

    def __init__(self, estimator: Estimator, data: LifeData, law: Any, level: float) -> None:
        self.estimator, self.data, self.law = estimator, data, law
        self.likelihood = Likelihood(data)
        self.floor = self.likelihood(law) - z_score(level) ** 2 / 2
        self.step = 0.5 / math.sqrt(data.failures)

    def value(self, name: str, distance: float) -> float:
        """A parameter at some distance from its estimate, on a scale that has no ends."""
        best = getattr(self.law, name)
        if name == "mu":
            return best + distance * self.law.sigma
        growth = math.exp(distance) if distance < 700 else math.inf
        if name == "gamma":
            first = self.data.upper[self.data.counts > 0].min()
            return float(first - (first - best) * growth)
        return best * growth

    def distances(self, name: str) -> tuple[float, float]:
        def excess(distance: float) -> float:
            if name != "mu" and abs(distance) > (12 if name == "gamma" else 600):
                return 1.0
            try:
                refit = self.estimator.holding(**{name: self.value(name, distance)})(self.data)
            except NoFitError:  # with no maximum to compare, the value cannot be ruled out
                return 1.0
            return max(self.likelihood(refit) - self.floor, -1e6)

        return crossing(excess, -self.step), crossing(excess, self.step)

    def interval(self, name: str) -> list[float]:
        """The values of one parameter for which the others can still keep the likelihood up."""
        return sorted(self.value(name, distance) for distance in self.distances(name))

    def outline(self) -> list[Law]:
        """Laws all round the edge of the region: the extremes of any quantity are among them."""
        family, free = self.estimator.family, self.estimator.free
        if len(free) > 2 or "gamma" in free:
            raise InputError('With location=True, use method="wald" or "bootstrap" for a band.')
        name = free[0] if len(free) == 1 else str(family.spread)
        low, high = self.distances(name)
        if math.isinf(high - low):
            raise InputError(f'The data leave {name} unbounded. Try method="wald", with caution.')

        def refit(distance: float) -> Law:
            return self.estimator.holding(**{name: self.value(name, distance)})(self.data)

        laws = [refit(low), refit(high)]
        if len(free) == 2:  # cut the region into slices, finer near its rounded ends
            for share in np.cos(np.linspace(0, np.pi, 50)[1:-1]):
                laws += self._slice_ends(refit((low + high) / 2 + share * (high - low) / 2), name)
        return laws

    def _slice_ends(self, law: Any, spread: str) -> list[Law]:
        held = self.estimator.holding(**{spread: getattr(law, spread)})
        surface = Surface(self.data, held.family, held.fixed)

        def excess(shift: float) -> float:
            return max(surface.height(law, np.array([shift])) - self.floor, -1e6)

        shifts = [crossing(excess, way * self.step) for way in (-2, 2)]
        if math.isinf(shifts[1] - shifts[0]):
            raise InputError('The data leave the law unbounded. Try method="wald", with caution.')
        return [surface.moved(law, np.array([shift])) for shift in shifts]


def bootstrap(
    estimator: Estimator, data: LifeData, resamples: int, rng: np.random.Generator
) -> dict[str, Array]:
    """The free parameters, refitted to many variations of the data.

    For maximum likelihood each unit gets a random positive weight (the fractional-random-weight
    bootstrap), so that no variation loses all its failures, however few they are. Ranks need
    whole units, so rank regression draws units with replacement.
    """
    data = data._informative()._grouped() if estimator.method == "mle" else data._grouped()
    if estimator.is_quick(data):
        batch = max(1, 500_000 // len(data.counts))  # bounds the memory
        sizes = [(min(batch, resamples - k), len(data.counts)) for k in range(0, resamples, batch)]
        beta = estimator.fixed.get("beta")
        parts = [weibull_mle.solve(data, rng.standard_gamma(data.counts, s), beta) for s in sizes]
        refits = dict(zip(("beta", "eta"), np.concatenate(parts, axis=1), strict=True))
        return {name: np.minimum(refits[name], 1e300) for name in estimator.free}

    def variation() -> LifeData:
        if estimator.method == "mle":
            weights = rng.standard_gamma(data.counts)
            return data._with(counts=weights * data.failures / (weights @ data.failed))
        return data._with(counts=1.0 * rng.multinomial(data.units, data.counts / data.units))

    laws = [law for _, law in refitted(estimator, variation, resamples)]
    return {name: np.array([getattr(law, name) for law in laws]) for name in estimator.free}


def refitted(estimator: Estimator, draw: Callable[[], LifeData], resamples: int) -> Any:
    """Yield drawn samples with their fits. A sample with no fit is drawn again, if that is rare."""
    done = lost = 0
    while done < resamples:
        sample = draw()
        try:
            law = estimator(sample)
        except NoFitError:
            lost += 1
            if lost > 10 + resamples / 4:
                raise InputError(
                    f"{lost} of {lost + done} resamples have no best fit, so a result from the "
                    "others would mislead. Fit fewer parameters, or use a profile interval."
                ) from None
        else:
            done += 1
            yield sample, law


def parameter_interval(
    estimator: Estimator, data: LifeData, law: Law, name: str, level: float
) -> tuple[float, float]:
    """Wald limits, taken on the logarithm of a positive parameter so that they stay positive."""
    if name in SIGNED:
        return wald(estimator, data, law, lambda law: getattr(law, name), level)
    limits = wald(estimator, data, law, lambda law: math.log(getattr(law, name)), level)
    with np.errstate(over="ignore"):
        return np.exp(limits[0]), np.exp(limits[1])


def laws_from(law: Any, refits: dict[str, Array]) -> list[Law]:
    rows = zip(*refits.values(), strict=True)
    return [replace(law, **dict(zip(refits, row, strict=True))) for row in rows]
