"""From life data to the best law of a family, or to the reason why there is none."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from coursekit.errors import NoFitError
from coursekit.language import tr
from coursekit.life.fitting import location, ranks, weibull_mle
from coursekit.life.fitting.families import Family
from coursekit.life.fitting.first_guess import first_guess
from coursekit.life.fitting.likelihood import LogLikelihood
from coursekit.life.fitting.newton import LikelihoodSurface, newton_maximum
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Weibull
from coursekit.life.lifedata import LifeData
from coursekit.text import figure


@dataclass(frozen=True)
class Estimator:
    """One way to fit. Intervals and tests run it again on other data, or with more held fixed.

    Attributes
    ----------
    family
        The family of laws to choose from.
    method
        "mle", "rank_x_on_y" or "rank_y_on_x".
    fixed
        The parameters held at known values. A two-parameter Weibull law holds gamma at 0.
    gamma_near
        Where to look for gamma, when following a known fit. With None, look everywhere.
    """

    family: Family
    method: str
    fixed: Mapping[str, float]
    gamma_near: float | None = None

    @property
    def free(self) -> list[str]:
        """The names of the parameters to estimate."""
        return [name for name in self.family.parameters if name not in self.fixed]

    def holding(self, **values: float) -> "Estimator":
        """The same estimator, with these parameters held too."""
        return replace(self, fixed={**self.fixed, **values})

    def uses_weibull_equation(self, data: LifeData) -> bool:
        """Whether this is the everyday fit, which `weibull_mle` solves."""
        return (
            self.method == "mle"
            and self.free in (["beta", "eta"], ["eta"])
            and self.fixed["gamma"] == 0
            and not data.entry.any()
            and not data.inspected.any()
        )

    def estimate(self, data: LifeData) -> Any:
        """The law that fits the data best. If there is none, a NoFitError says why."""
        free = self.free
        if not free:
            return self.family.law(**self.fixed)
        if not data.failures:
            raise NoFitError(
                tr(
                    "The data hold no failure, so the likelihood has no maximum: longer lives "
                    "always fit better. Check that failed is 1 for a failure. If none has failed, "
                    "the rate is below 3 / (total running time) with 95% confidence, provided it "
                    "is constant."
                )
            )
        if "gamma" in free:
            return with_best_location(self, data._informative())
        if self.fixed.get("gamma"):
            return with_known_location(self, data)
        if self.method == "mle":
            return maximum_likelihood(self, data._informative())
        return ranks.regress(data, self.family, self.fixed, self.method).law


def maximum_likelihood(estimator: Estimator, data: LifeData) -> Law:
    """The law that makes the data most probable: by a formula where there is one."""
    family = estimator.family
    if len(estimator.free) == 2:
        require_scatter(data)
    if estimator.uses_weibull_equation(data):
        beta, eta = weibull_mle.solve(data, data.counts, estimator.fixed.get("beta"))
        if not 0 < eta < math.inf:
            raise NoFitError(tr("The best eta is beyond the range of numbers."))
        return Weibull(float(beta), float(eta))
    if family.law is Exponential and not data.inspected.any():
        return exponential_mle(data)
    surface = LikelihoodSurface(data, family, estimator.fixed)
    return newton_maximum(surface, first_guess(data, family, estimator.fixed))


def exponential_mle(data: LifeData) -> Exponential:
    """The most likely constant rate: the number of failures over the total running time."""
    failures = data.counts @ data.failed
    running_time = data.counts @ (data.lower - data.entry)
    if running_time == 0:
        raise NoFitError(tr("The units have no running time at all, so no rate can be found."))
    return Exponential(float(failures / running_time))


def require_scatter(data: LifeData) -> None:
    """Refuse data in which every life could be the same: a narrower law would always fit better."""
    first_failure = data.upper.min()
    if data.lower.max() <= first_failure:
        raise NoFitError(
            tr(
                "The likelihood has no maximum: no unit is known to have failed before age "
                "{first_failure}, and none to have lasted beyond it, so the data cannot tell how "
                "widely lives are spread.",
                first_failure=figure(first_failure),
            )
        )


def with_known_location(estimator: Estimator, data: LifeData) -> Law:
    """A Weibull law with a fixed gamma: the two-parameter fit of the ages t - gamma."""
    gamma = estimator.fixed["gamma"]
    law = estimator.holding(gamma=0).estimate(location.shifted(data, gamma))
    return replace(law, gamma=gamma)


def with_best_location(estimator: Estimator, data: LifeData) -> Law:
    """A three-parameter Weibull law: fit beta and eta for each gamma, and keep the best."""
    if len(location.known_ages(data)) < len(estimator.free):
        raise NoFitError(tr("There are fewer distinct ages than parameters to fit."))
    log_likelihood = LogLikelihood(data)

    def score(gamma: float) -> float:
        """How well the best law with this gamma fits. Higher is better."""
        if estimator.method == "mle":
            return log_likelihood(estimator.holding(gamma=gamma).estimate(data))
        ages = location.shifted(data, gamma)
        return -ranks.regress(ages, estimator.family, estimator.fixed, estimator.method).misfit

    search = location.GammaSearch(data, score)
    if estimator.gamma_near is None:
        gamma = search.highest_peak(by_likelihood=estimator.method == "mle")
    else:
        gamma = search.nearest_peak(estimator.gamma_near)
    return estimator.holding(gamma=gamma).estimate(data)
