"""The five laws of the course, accurate far into both tails.

Each gives closed forms for the underscore methods of `Law`: ln R, ln F, ln f, the failure rate and
the quantiles. A law of your own needs none of them, only its `cumulative_hazard`.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import gamma_tails
from coursekit.life.gamma_tails import LOG_SQRT_2PI
from coursekit.life.law import Law, log_one_minus_exp
from coursekit.text import code_figure

SIGNED = ("mu", "gamma")  # every other parameter is above 0
LOG_OF_TINY_HAZARD = -40  # below this, F = H to the last digit
NARROW_WEIBULL = 0.01  # 1 / beta. Below this, ten terms of a series beat the gamma function
GREATEST_MU = 230  # ln 1e100: whoever gives more has given the mean of T itself
LOG_OF_FAR_TAIL = -600  # below this ln R, the difference ln f - ln R has lost its digits


class NamedLaw(Law):
    """A law whose fields are its parameters."""

    def __post_init__(self) -> None:
        """Check each parameter, and keep it as a float."""
        for name, value in vars(self).items():
            check = checks.number if name in SIGNED else checks.positive
            object.__setattr__(self, name, check(value, name))

    def __repr__(self) -> str:
        parameters = dict(vars(self))
        if parameters.get("gamma") == 0:
            del parameters["gamma"]
        shown = [f"{name}={code_figure(value)}" for name, value in parameters.items()]
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Exponential(NamedLaw):
    """No ageing: a constant failure rate, R(t) = exp(-rate * t).

    Parameters
    ----------
    rate
        Failures per unit of time: 1 over the mean life.

    >>> Exponential(rate=0.002).mean()
    500.0
    """

    rate: float

    def mean(self) -> float:
        """1 / rate."""
        return 1 / self.rate

    def std(self) -> float:
        """1 / rate, the same as the mean."""
        return 1 / self.rate

    def _log_reliability(self, t: Array) -> Array:
        """ln R = -rate t."""
        return -self.rate * np.maximum(t, 0)

    def _log_cdf(self, t: Array) -> Array:
        """F = 1 - exp(-rate t)."""
        return log_one_minus_exp(self.rate * np.maximum(t, 0))

    def _log_pdf(self, t: Array) -> Array:
        """f = rate exp(-rate t)."""
        return np.where(t < 0, -np.inf, math.log(self.rate) - self.rate * t)

    def _hazard(self, t: Array) -> Array:
        """The same rate at every age."""
        return np.where(t < 0, 0, self.rate)

    def _quantile(self, p: Array) -> Array:
        """t = -ln(1 - p) / rate."""
        return -np.log1p(-p) / self.rate

    def _life_at(self, r: Array) -> Array:
        """t = -ln(r) / rate."""
        return -np.log(r) / self.rate


@dataclass(frozen=True, repr=False)
class Weibull(NamedLaw):
    """R(t) = exp(-((t - gamma) / eta) ** beta) (Weibull, 1951).

    Parameters
    ----------
    beta
        The shape, with no unit. The failure rate falls with age if beta < 1, is constant if
        beta = 1, and rises if beta > 1.
    eta
        The scale, in units of time: 63.2% of the units fail within eta of gamma.
    gamma
        The location, in units of time: no unit fails before it.

    >>> round(Weibull(beta=2, eta=1000).reliability(500), 4)
    0.7788
    """

    beta: float
    eta: float
    gamma: float = 0.0

    def mean(self) -> float:
        """gamma + eta Gamma(1 + 1 / beta)."""
        return self.gamma + self.eta * float(scipy.special.gamma(1 + 1 / self.beta))

    def std(self) -> float:
        """eta sqrt(Gamma(1 + 2 / beta) - Gamma(1 + 1 / beta) ** 2)."""
        mean_beyond_gamma = self.eta * float(scipy.special.gamma(1 + 1 / self.beta))
        return mean_beyond_gamma * weibull_variation(self.beta)

    def _reduced(self, t: Array) -> Array:
        """z = (t - gamma) / eta, or 0 before gamma."""
        return np.maximum(t - self.gamma, 0) / self.eta

    def _log_reliability(self, t: Array) -> Array:
        """ln R = -z ** beta."""
        return -(self._reduced(t) ** self.beta)

    def _log_cdf(self, t: Array) -> Array:
        """F = 1 - exp(-H), by way of ln H, which does not underflow."""
        log_h = self.beta * np.log(self._reduced(t))
        return np.where(log_h < LOG_OF_TINY_HAZARD, log_h, log_one_minus_exp(np.exp(log_h)))

    def _log_pdf(self, t: Array) -> Array:
        """f = (beta / eta) z ** (beta - 1) exp(-z ** beta)."""
        z = self._reduced(t)
        log_power = 0.0 if self.beta == 1 else (self.beta - 1) * np.log(z)
        log_f = math.log(self.beta) - math.log(self.eta) + log_power - z**self.beta
        return np.where(t < self.gamma, -np.inf, log_f)

    def _hazard(self, t: Array) -> Array:
        """(beta / eta) z ** (beta - 1)."""
        rate = self.beta / self.eta * self._reduced(t) ** (self.beta - 1)
        return np.where(t < self.gamma, 0, rate)

    def _age_at(self, hazard: Array) -> Array:
        """t = gamma + eta H ** (1 / beta)."""
        return self.gamma + self.eta * hazard ** (1 / self.beta)

    def _quantile(self, p: Array) -> Array:
        """The age at which H = -ln(1 - p)."""
        return self._age_at(-np.log1p(-p))

    def _life_at(self, r: Array) -> Array:
        """The age at which H = -ln r."""
        return self._age_at(0.0 - np.log(r))

    def _draw(self, rng: np.random.Generator, shape: Any) -> Array:
        """H at the age of failure is exponential, with mean 1."""
        return self._age_at(rng.standard_exponential(shape))


def weibull_variation(beta: float) -> float:
    """The standard deviation over the mean: sqrt(Gamma(1 + 2x) / Gamma(1 + x) ** 2 - 1).

    Here x = 1 / beta. The ratio nears 1 as beta grows, so its logarithm then comes from a series.
    """
    x = 1 / beta
    if x < NARROW_WEIBULL:
        terms = [scipy.special.zeta(k) * (2**k - 2) / k * (-x) ** k for k in range(2, 12)]
        log_ratio = sum(terms)
    else:
        log_ratio = scipy.special.gammaln(1 + 2 * x) - 2 * scipy.special.gammaln(1 + x)
    return math.sqrt(scipy.special.expm1(log_ratio))


@dataclass(frozen=True, repr=False)
class BellLaw(NamedLaw):
    """A law that is the standard normal one after a change of variable, from t to u."""

    mu: float
    sigma: float

    def _stretch(self, t: Array) -> Any:
        """dt / du: how much t changes for one unit of the standard normal variable."""
        return self.sigma

    def _log_reliability(self, t: Array) -> Array:
        """R = Phi(-u)."""
        return scipy.special.log_ndtr(-self._to_normal(t))

    def _log_cdf(self, t: Array) -> Array:
        """F = Phi(u)."""
        return scipy.special.log_ndtr(self._to_normal(t))

    def _log_pdf(self, t: Array) -> Array:
        """f = exp(-u ** 2 / 2) / sqrt(2 pi), over dt / du."""
        u = self._to_normal(t)
        log_f = -0.5 * u**2 - LOG_SQRT_2PI - np.log(self._stretch(t))
        return np.where(u == -np.inf, -np.inf, log_f)

    def _hazard(self, t: Array) -> Array:
        """f / R. Both hold exp(-u ** 2 / 2), which the scaled error function erfcx cancels."""
        u = self._to_normal(t)
        per_unit_of_u = math.sqrt(2 / math.pi) / scipy.special.erfcx(u / math.sqrt(2))
        return np.where(u == -np.inf, 0, per_unit_of_u / self._stretch(t))

    def _quantile(self, p: Array) -> Array:
        """The age at which Phi(u) = p."""
        return self._from_normal(scipy.special.ndtri(p))

    def _life_at(self, r: Array) -> Array:
        """The age at which Phi(-u) = r."""
        return self._from_normal(-scipy.special.ndtri(r))

    def _draw(self, rng: np.random.Generator, shape: Any) -> Array:
        """The ages of random values of u."""
        return self._from_normal(rng.standard_normal(shape))


class Normal(BellLaw):
    """The bell curve: R(t) = 1 - Phi((t - mu) / sigma).

    Parameters
    ----------
    mu, sigma
        The mean and the standard deviation, both in the unit of t.

    >>> round(Normal(mu=2000, sigma=100).reliability(1850), 4)
    0.9332
    """

    def mean(self) -> float:
        """mu."""
        return self.mu

    def std(self) -> float:
        """sigma."""
        return self.sigma

    def _to_normal(self, t: Array) -> Array:
        """u = (t - mu) / sigma."""
        return (t - self.mu) / self.sigma

    def _from_normal(self, u: Array) -> Array:
        """t = mu + sigma u."""
        return self.mu + self.sigma * u


class Lognormal(BellLaw):
    """A life whose logarithm is normal: R(t) = 1 - Phi((ln t - mu) / sigma).

    Parameters
    ----------
    mu, sigma
        The mean and the standard deviation of ln T, not of T. The median life is exp(mu).

    >>> round(Lognormal(mu=10, sigma=2).mean())
    162755
    """

    def __post_init__(self) -> None:
        """Also refuse a mu that can only be the mean of T itself."""
        super().__post_init__()
        if self.mu > GREATEST_MU:
            raise InputError(
                tr(
                    "mu is the mean of ln T, so {mu:g} would mean a life beyond 1e100. For the "
                    "mean and standard deviation of T itself, use Lognormal.from_mean.",
                    mu=self.mu,
                )
            )

    @classmethod
    def from_mean(cls, mean: float, std: float) -> "Lognormal":
        """The law with sigma ** 2 = ln(1 + (std / mean) ** 2) and mu = ln(mean) - sigma ** 2 / 2.

        Parameters
        ----------
        mean, std
            The mean and the standard deviation of T itself, in the same unit.

        >>> Lognormal.from_mean(300, std=30)
        Lognormal(mu=5.699, sigma=0.09975)
        """
        variation = checks.positive(std, "std") / checks.positive(mean, "mean")
        variance = math.log1p(variation**2)
        return cls(math.log(mean) - variance / 2, math.sqrt(variance))

    def mean(self) -> float:
        """exp(mu + sigma ** 2 / 2)."""
        with np.errstate(over="ignore"):
            return float(np.exp(self.mu + self.sigma**2 / 2))

    def std(self) -> float:
        """The mean, times sqrt(exp(sigma ** 2) - 1)."""
        return self.mean() * math.sqrt(scipy.special.expm1(self.sigma**2))

    def _stretch(self, t: Array) -> Array:
        """dt / du = sigma t."""
        return self.sigma * t

    def _to_normal(self, t: Array) -> Array:
        """u = (ln t - mu) / sigma."""
        return (np.log(np.maximum(t, 0)) - self.mu) / self.sigma

    def _from_normal(self, u: Array) -> Array:
        """t = exp(mu + sigma u)."""
        return np.exp(self.mu + self.sigma * u)


@dataclass(frozen=True, repr=False)
class Gamma(NamedLaw):
    """The time that several exponential stages take in all.

    With x = t / scale, f(t) = x ** (shape - 1) exp(-x) / (scale Gamma(shape)).

    Parameters
    ----------
    shape
        The number of stages, which need not be whole.
    scale
        The mean time of one stage.

    >>> Gamma(shape=3, scale=100).mean()
    300.0
    """

    shape: float
    scale: float

    def mean(self) -> float:
        """shape * scale."""
        return self.shape * self.scale

    def std(self) -> float:
        """sqrt(shape) * scale."""
        return math.sqrt(self.shape) * self.scale

    def _log_cdf(self, t: Array) -> Array:
        """F is the lower incomplete gamma function of x."""
        log_f, _ = gamma_tails.log_tails(self.shape, np.maximum(t, 0) / self.scale)
        return log_f

    def _log_reliability(self, t: Array) -> Array:
        """R is the upper incomplete gamma function of x."""
        _, log_r = gamma_tails.log_tails(self.shape, np.maximum(t, 0) / self.scale)
        return log_r

    def _log_pdf(self, t: Array) -> Array:
        """The density of x, over the scale."""
        log_f = gamma_tails.log_density(self.shape, t / self.scale) - math.log(self.scale)
        return np.where(t < 0, -np.inf, log_f)

    def _hazard(self, t: Array) -> Array:
        """f / R."""
        log_r = self._log_reliability(t)
        usual = np.exp(self._log_pdf(t) - log_r)
        far_out = gamma_tails.late_hazard(self.shape, t / self.scale) / self.scale
        return np.where(log_r < LOG_OF_FAR_TAIL, far_out, usual)

    def _quantile(self, p: Array) -> Array:
        """The inverse of the lower incomplete gamma function."""
        return self.scale * scipy.special.gammaincinv(self.shape, p)

    def _life_at(self, r: Array) -> Array:
        """The inverse of the upper incomplete gamma function."""
        return self.scale * scipy.special.gammainccinv(self.shape, r)

    def _draw(self, rng: np.random.Generator, shape: Any) -> Array:
        """numpy's own gamma generator."""
        return rng.gamma(self.shape, self.scale, shape)
