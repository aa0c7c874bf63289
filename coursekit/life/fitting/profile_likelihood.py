"""Profile likelihood limits: every law that the likelihood does not rule out.

A law is kept if its log-likelihood is near enough to the highest:

    ln L >= ln L(most likely law) - z^2 / 2        (1.92 below it, at 95%)

This is the likelihood ratio test (Wilks, 1938). The limits of a parameter, or of R(t), are its
least and greatest values in that region.
"""

import math
from dataclasses import replace

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting import weibull_mle
from coursekit.life.fitting.estimation import Estimator
from coursekit.life.fitting.families import far_reaching
from coursekit.life.fitting.likelihood import LogLikelihood
from coursekit.life.fitting.newton import LikelihoodSurface
from coursekit.life.fitting.searching import first_zero
from coursekit.life.fitting.wald import LARGEST_EXPONENT, Maximum, z_score
from coursekit.life.law import Law

# How far a limit is looked for, as a distance from the estimate: see `LikelihoodRegion.value`.
LINEAR_REACH = 1e9  # in standard deviations
LOG_REACH = 600  # a factor of 1e260, near the end of the range of numbers
GAMMA_REACH = 6  # a factor of 400. As gamma runs off, beta and eta follow it at no cost.

SLICES = 50  # a band is then within about 0.003 of ln L of its true edge
SLICES_WITH_GAMMA = 16  # fewer, since each slice is itself cut into slices
THIN_SLICE = 1e-6  # a slice that rises less than this above the floor is a single point
HOPELESS = -1e6  # stands in for minus infinity, which Brent's method cannot interpolate


def likelihood_region(best: Maximum, level: float) -> "LikelihoodRegion":
    """The laws that are not ruled out at a confidence level, such as 0.95."""
    highest = LogLikelihood(best.data)(best.law)
    return LikelihoodRegion(best, floor=highest - z_score(level) ** 2 / 2)


class LikelihoodRegion:
    """The laws whose log-likelihood is at least `floor`, around the most likely one, `law`."""

    def __init__(self, best: Maximum, floor: float) -> None:
        """The region around a maximum, down to a log-likelihood of `floor`."""
        self.estimator = replace(
            best.estimator,
            family=far_reaching(best.estimator.family),
            gamma_near=getattr(best.law, "gamma", None),
        )
        self.data = best.data._informative()
        self.law = best.law
        self.floor = floor
        self.log_likelihood = LogLikelihood(best.data)
        self.first_step = 0.5 / math.sqrt(best.data.failures)  # about half a standard error

    def parameter_limits(self, name: str) -> tuple[float, float]:
        """The values of one parameter for which the others can still keep ln L above the floor."""
        low, high = sorted(self.value(name, distance) for distance in self.edges(name))
        return low, high

    def reliability_limits(self, ages: Array) -> tuple[Array, Array]:
        """The least and the greatest R at each age."""
        curves = [law.reliability(ages) for law in self.outline()]
        return np.min(curves, axis=0), np.max(curves, axis=0)

    def excess(self, log_likelihood: float) -> float:
        """How far a log-likelihood is above the floor: negative outside the region."""
        return max(log_likelihood - self.floor, HOPELESS)

    def value(self, name: str, distance: float) -> float:
        """A parameter at some distance from its estimate, on a scale that has no ends.

        For mu the distance is in standard deviations. For the others it is the logarithm of a
        factor, by which the parameter grows; or for gamma, its gap to the first failure.
        """
        estimate = getattr(self.law, name)
        if name == "mu":
            return estimate + distance * self.law.sigma
        factor = math.exp(distance) if distance < LARGEST_EXPONENT else math.inf
        if name == "gamma":
            first_failure = self.data.first_failure
            return first_failure - (first_failure - estimate) * factor
        return estimate * factor

    def holding(self, name: str, distance: float) -> Estimator:
        """The estimator that holds one parameter at some distance from its estimate."""
        return self.estimator.holding(**{name: self.value(name, distance)})

    def edges(self, name: str) -> tuple[float, float]:
        """The distances at which one parameter leaves the region: infinite if it never does."""

        def profile_excess(distance: float) -> float:
            """The excess of the best law that has the parameter at this distance."""
            held = self.holding(name, distance)
            if name == "beta" and held.uses_weibull_equation(self.data):
                return self.excess(weibull_mle.profile_log_likelihood(self.data, held.fixed[name]))
            try:
                refit = held.estimate(self.data)
            except InputError:  # with no maximum to compare, the value cannot be ruled out
                return math.nan
            return self.excess(self.log_likelihood(refit))

        if "gamma" in self.estimator.free:
            reach: float = GAMMA_REACH
        elif name == "mu":
            reach = LINEAR_REACH
        else:
            reach = LOG_REACH
        below = first_zero(profile_excess, -self.first_step, reach)
        above = first_zero(profile_excess, self.first_step, reach)
        return below, above

    def slice_at(self, name: str, distance: float) -> tuple[Law, "LikelihoodRegion | None"]:
        """The best law with one parameter held, and the region around it unless that is a point."""
        held = self.holding(name, distance)
        law = held.estimate(self.data)
        if held.free and self.log_likelihood(law) > self.floor + THIN_SLICE:
            return law, LikelihoodRegion(Maximum(held, self.data, law), self.floor)
        return law, None

    def outline(self, slices: int = SLICES) -> list[Law]:
        """Laws all round the edge of the region: the extremes of R are among them.

        The region is cut into slices across one parameter, and each is outlined in the same way.
        """
        family = self.estimator.family
        free = self.estimator.free
        if free == [family.centre]:
            return self.ends_of_segment()

        if "gamma" in free:
            name = "gamma"
            start, end = np.clip(self.edges(name), -GAMMA_REACH, GAMMA_REACH)
            slices = SLICES_WITH_GAMMA
        else:
            name = str(family.spread)
            start, end = self.edges(name)
        if math.isinf(end - start):
            raise InputError(
                tr('The data leave {name} unbounded. Try method="wald", with caution.', name=name)
            )

        laws = []
        cuts = slices if len(free) > 1 else 2
        for angle in np.linspace(0, np.pi, cuts):
            law, around_it = self.slice_at(name, chebyshev_point(start, end, angle))
            laws.append(law)
            if around_it is not None:
                laws += around_it.outline(slices)
        return laws

    def ends_of_segment(self) -> list[Law]:
        """With only the centre free, the region is a segment: these are the laws at its ends."""
        surface = LikelihoodSurface(self.data, self.estimator.family, self.estimator.fixed)

        def excess_at(shift: float) -> float:
            """The excess of the law whose centre is so many spreads away."""
            return self.excess(surface.height(self.law, np.array([shift])))

        below = first_zero(excess_at, -2 * self.first_step, LINEAR_REACH)
        above = first_zero(excess_at, 2 * self.first_step, LINEAR_REACH)
        if math.isinf(above - below):
            raise InputError(
                tr('The data leave the distribution unbounded. Try method="wald", with caution.')
            )
        return [surface.moved(self.law, np.array([shift])) for shift in (below, above)]


def chebyshev_point(start: float, end: float, angle: float) -> float:
    """A point from `end` back to `start`, as the angle goes from 0 to pi.

    Even angles give points that crowd at both ends, where a rounded region changes fastest.
    """
    return (start + end) / 2 + math.cos(angle) * (end - start) / 2
