"""What every law of life can do, and `as_law`, which turns any distribution into one."""

import functools
import inspect
import math
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import far_quantiles, scipy_interfaces
from coursekit.life.formula import for_any_ages, formula_of
from coursekit.life.hazard_curve import HazardCurve
from coursekit.life.survey import surveyed
from coursekit.text import code_figure

MOST_SAMPLES = 1e9  # 8 GB of floats
LOG_2 = 0.7  # near enough: it only chooses between two formulas that are both good there


def evaluate(formula: Callable[[Array], Array], values: Array) -> Any:
    """Apply a formula to checked values: one number gives a float, and several an array."""
    # ln 0 = -inf and exp(1000) = inf are the right answers at the ends of a law, not faults.
    with np.errstate(all="ignore"):
        return checks.plain(formula(values) + 0.0)  # adding 0 turns -0.0 into 0.0


def as_floats(values: Any, name: str) -> Array:
    """Checked numbers. An array of floats passes as it is: FORM sends thousands of them."""
    if type(values) is np.ndarray and values.dtype == float:
        return values
    return checks.numbers(values, name)


def log_one_minus_exp(x: Array) -> Array:
    """ln(1 - exp(-x)), accurate for small and large x. It turns H into ln F."""
    return np.where(x < LOG_2, np.log(-np.expm1(-x)), np.log1p(-np.exp(-x)))


class Law:
    """The law of a life T. Each method takes one number, or a list, array or column of them.

    >>> from coursekit import Exponential
    >>> life = Exponential(0.001)
    >>> life.reliability([500, 1000]).round(4), life.cdf([500, 1000]).round(4)
    (array([0.6065, 0.3679]), array([0.3935, 0.6321]))
    >>> round(life.pdf(0), 6), life.hazard(500), life.cumulative_hazard(500)
    (0.001, 0.001, 0.5)
    >>> round(life.quantile(0.1)), round(life.life_at(0.9)), life.mean(), life.std()
    (105, 105, 1000.0, 1000.0)
    >>> len(life.sample(3, seed=1))
    3

    A law of your own needs one formula, its cumulative hazard, and gets the rest. Write it for one
    age t of 0 or more. It must start at 0, never fall or jump, and grow without limit.

    >>> class Gompertz(Law):
    ...     def __init__(self, scale):
    ...         self.scale = scale
    ...     def cumulative_hazard(self, t):
    ...         return math.exp(t / self.scale) - 1
    >>> Gompertz(100), round(Gompertz(100).mean(), 2), round(Gompertz(100).hazard(100), 5)
    (Gompertz(scale=100), 59.63, 0.02718)
    """

    def reliability(self, t: ArrayLike) -> Any:
        """R(t) = exp(-H(t)): the probability of lasting beyond age t."""
        return evaluate(lambda t: np.exp(self._log_reliability(t)), checks.numbers(t, "t"))

    def cdf(self, t: ArrayLike) -> Any:
        """F(t) = 1 - R(t): the probability of failing by age t."""
        return evaluate(lambda t: np.exp(self._log_cdf(t)), checks.numbers(t, "t"))

    def pdf(self, t: ArrayLike) -> Any:
        """f(t): the share of all units that fail per unit of time, around age t."""

        def density(ages: Array) -> Array:
            """exp(ln f), and 0 at an infinite age, where ln f may be inf - inf."""
            return np.where(np.isinf(ages), 0, np.exp(self._log_pdf(ages)))

        return evaluate(density, checks.numbers(t, "t"))

    def hazard(self, t: ArrayLike) -> Any:
        """The failure rate f(t) / R(t): the share of the survivors that fail per unit of time."""
        ages = checks.numbers(t, "t")
        checks.refuse_rows(np.isinf(ages), ages, "t", tr("A hazard rate needs a finite age."))
        return evaluate(self._hazard, ages)

    def cumulative_hazard(self, t: ArrayLike) -> Any:
        """H(t) = -ln R(t): the area under the failure rate up to age t."""
        return evaluate(lambda t: -self._log_reliability(t), checks.numbers(t, "t"))

    def quantile(self, p: ArrayLike) -> Any:
        """The age by which a share p has failed. quantile(0.1) is the B10 life."""
        return evaluate(self._quantile, checks.probabilities(p, "p"))

    def life_at(self, reliability: ArrayLike) -> Any:
        """The age at which R(t) has fallen to this value."""
        return evaluate(self._life_at, checks.probabilities(reliability, "reliability"))

    def sample(self, n: int, seed: Seed = None) -> Array:
        """Random lives, by inverse transform sampling: the quantiles of uniform random shares.

        Parameters
        ----------
        n
            How many lives to draw.
        seed
            A whole number. The same seed gives the same lives.
        """
        rng = checks.generator(seed)
        shares = rng.random(checks.whole(n, "n", most=MOST_SAMPLES))
        return evaluate(self._quantile, shares)

    def mean(self) -> float:
        """The mean life, or MTTF: the area under R(t)."""
        with np.errstate(all="ignore"):
            return self._curve().mean()

    def std(self) -> float:
        """The standard deviation of the life."""
        with np.errstate(all="ignore"):
            return self._curve().std()

    def from_normal(self, u: ArrayLike) -> Any:
        """The value that is as rare under this law as u is under the standard normal law.

        >>> from coursekit import Exponential
        >>> round(Exponential(0.001).from_normal(0))
        693
        """
        return evaluate(self._from_normal, as_floats(u, "u"))

    def to_normal(self, t: ArrayLike) -> Any:
        """The standard normal value u for which Phi(u) = F(t): the reverse of `from_normal`.

        >>> from coursekit import Exponential
        >>> round(Exponential(0.001).to_normal(1841), 2)
        1.0
        """
        return evaluate(self._to_normal, as_floats(t, "t"))

    def __repr__(self) -> str:
        parameters = [
            f"{name}={code_figure(value) if isinstance(value, float) else reprlib.repr(value)}"
            for name, value in vars(self).items()
            if not name.startswith("_")
        ]
        return f"{type(self).__name__}({', '.join(parameters)})"

    # The methods below check nothing: the package calls them on checked arrays. They work in
    # logarithms, which keeps both tails accurate. Here each follows from H, numerically, and a law
    # that has a closed form replaces it.

    def _log_reliability(self, t: Array) -> Array:
        """ln R = -H."""
        return -self._curve().at(t)

    def _log_cdf(self, t: Array) -> Array:
        """ln F = ln(1 - R)."""
        return log_one_minus_exp(-self._log_reliability(t))

    def _log_pdf(self, t: Array) -> Array:
        """ln f = ln(failure rate) + ln R."""
        log_r = self._log_reliability(t)
        return np.where(log_r == -np.inf, -np.inf, np.log(self._curve().rate(t)) + log_r)

    def _hazard(self, t: Array) -> Array:
        """The failure rate: f / R for a law that has its own density, or else the slope of H."""
        if type(self)._log_pdf is Law._log_pdf:
            return self._curve().rate(t)
        log_r = self._log_reliability(t)
        return np.where(log_r == -np.inf, np.inf, np.exp(self._log_pdf(t) - log_r))

    def _quantile(self, p: Array) -> Array:
        """The age at which H = -ln(1 - p)."""
        return self._curve().age_at(-np.log1p(-p))

    def _life_at(self, r: Array) -> Array:
        """The age at which H = -ln r."""
        return self._curve().age_at(-np.log(r))

    def _draw(self, rng: np.random.Generator, shape: Any) -> Array:
        """Random lives, by the quickest method."""
        return evaluate(self._quantile, rng.random(shape))

    def _from_normal(self, u: Array) -> Array:
        """The quantile of Phi(u), from the nearer tail so that both keep their digits."""
        tail = scipy.special.ndtr(-np.abs(u))
        early = u <= 0
        if early.all():
            return self._quantile(tail)
        if not early.any():
            return self._life_at(tail)
        values = np.empty_like(u)
        values[early] = self._quantile(tail[early])
        values[~early] = self._life_at(tail[~early])
        return values

    def _to_normal(self, t: Array) -> Array:
        """The inverse of Phi at F(t), from the smaller of F and R."""
        log_f = self._log_cdf(t)
        log_r = self._log_reliability(t)
        score = scipy.special.ndtri_exp(np.minimum(log_f, log_r))
        return np.where(log_f < log_r, score, -score)

    @property
    def _may_have_corners(self) -> bool:
        """Whether R(t) may bend sharply between two quantiles, so that areas need more care."""
        return type(self)._quantile is Law._quantile

    def _curve(self) -> HazardCurve:
        """The subclass's own formula for H, checked and ready for numerical work."""
        name = type(self).__name__
        written = getattr(self.cumulative_hazard, "as_written", None)
        if written is None:
            raise InputError(
                tr(
                    "{name} has no formula. Give the class a method cumulative_hazard(self, t) "
                    "that returns H(t) = -ln R(t), such as (t / 100) ** 2.",
                    name=name,
                )
            )
        formula = formula_of(self, written)
        survey = getattr(self, "_survey", None)
        with np.errstate(all="ignore"):
            if survey is None or not survey.describes(formula):
                survey = surveyed(formula, name)
                object.__setattr__(self, "_survey", survey)  # even in a frozen dataclass
        return HazardCurve(formula, survey)

    def __init_subclass__(cls, **options: Any) -> None:
        """Python calls this for each new subclass: adopt its cumulative_hazard as the formula."""
        super().__init_subclass__(**options)
        has_own_formula = cls.cumulative_hazard is not Law.cumulative_hazard
        if has_own_formula and cls._log_reliability is Law._log_reliability:
            written = inspect.getattr_static(cls, "cumulative_hazard")
            if not hasattr(written, "as_written"):
                method = for_any_ages(written, Law.cumulative_hazard)
                cls.cumulative_hazard = method  # type: ignore[method-assign]


@dataclass(frozen=True, repr=False)
class ScipyLaw(Law):
    """A `distribution` of `scipy.stats`, of the old or the new kind."""

    distribution: Any

    @functools.cached_property
    def frozen(self) -> Any:
        """The distribution, with the methods of the old kind."""
        if scipy_interfaces.is_frozen(self.distribution):
            return self.distribution
        return scipy_interfaces.AsFrozen(self.distribution)

    @property
    def is_discrete(self) -> bool:
        """Whether it takes whole values only."""
        return scipy_interfaces.is_discrete(self.distribution)

    def __repr__(self) -> str:
        return scipy_interfaces.written(self.distribution)

    def mean(self) -> float:
        """scipy's mean."""
        mean = float(self.frozen.mean())
        if math.isnan(mean):
            raise InputError(
                tr("{law} has no mean. Choose a distribution with lighter tails.", law=self)
            )
        return mean

    def std(self) -> float:
        """scipy's standard deviation."""
        std = float(self.frozen.std())
        if math.isnan(std):
            raise InputError(
                tr(
                    "{law} has no standard deviation. Choose a distribution with lighter tails.",
                    law=self,
                )
            )
        return std

    @property
    def _may_have_corners(self) -> bool:
        """A mixture may have a gap between its parts."""
        return not scipy_interfaces.is_frozen(self.distribution)

    def _log_reliability(self, t: Array) -> Array:
        """ln R, which scipy calls the survival function."""
        return self.frozen.logsf(t)

    def _log_cdf(self, t: Array) -> Array:
        """ln F."""
        return self.frozen.logcdf(t)

    def _log_pdf(self, t: Array) -> Array:
        """ln f."""
        return self.frozen.logpdf(t)

    def _quantile(self, p: Array) -> Array:
        """The inverse of F."""
        if self.is_discrete:
            return self.frozen.ppf(p)
        inverse = scipy_interfaces.quick_inverse(self.frozen, "ppf")
        return far_quantiles.in_tail(p, inverse, self.frozen.logcdf)

    def _life_at(self, r: Array) -> Array:
        """The inverse of R."""
        if self.is_discrete:
            return self.frozen.isf(r)
        inverse = scipy_interfaces.quick_inverse(self.frozen, "isf")
        return far_quantiles.in_tail(r, inverse, self.frozen.logsf)

    def _draw(self, rng: np.random.Generator, shape: Any) -> Array:
        """scipy's own generator."""
        return self.frozen.rvs(size=shape, random_state=rng)


def is_distribution(value: Any) -> bool:
    """Whether this is a distribution and nothing else: a `Law`, or one of `scipy.stats`."""
    from_scipy = scipy_interfaces.is_frozen(value) or scipy_interfaces.is_new_style(value)
    return isinstance(value, Law) or from_scipy


def as_law(law: Any, name: str, *, discrete: bool = False) -> Law:
    """The `Law` of whatever stands for a distribution.

    Parameters
    ----------
    law
        A `Law`; a distribution of `scipy.stats`; a result with a `law`, such as a fit; or an
        object with a method `as_law()`, such as a block diagram or a fault tree.
    name
        What to call the argument in a refusal.
    discrete
        Whether a distribution of whole values will do.
    """
    if isinstance(law, Law):
        return checked_subclass(law)
    if is_distribution(law):
        return checked_scipy_law(law, name, discrete=discrete)
    if hasattr(type(law), "as_law"):
        return law.as_law()
    if hasattr(law, "repairs_are_minimal"):  # its `law` is only that of the first failure
        raise InputError(
            tr(
                "{name} must be the distribution of one life, but it is the model of a machine "
                "that fails again and again. Use its own methods: forecast and overhaul for a "
                "power law, or simulate for imperfect repair. For its first failure alone, give "
                "its .law.",
                name=name,
            )
        )
    if isinstance(getattr(law, "law", None), Law):
        return law.law
    raise InputError(
        tr(
            "{name} must be a distribution with its parameters, such as ck.Weibull(beta=2, "
            "eta=1000) or scipy.stats.gumbel_r(50, 8), but it is {law}.",
            name=name,
            law=checks.described(law),
        )
    )


def checked_subclass(law: Law) -> Law:
    """Refuse a user's law at the door if it is faulty, and not in the middle of a calculation."""
    if type(law)._log_reliability is Law._log_reliability:
        law._curve()
        for method in ("mean", "std", "hazard", "reliability", "quantile"):
            if not callable(getattr(law, method)):
                raise InputError(
                    tr(
                        "{kind} has a parameter named {method}, which hides the method "
                        "{method}() that every distribution has. Give the parameter another name.",
                        kind=type(law).__name__,
                        method=method,
                    )
                )
    return law


def checked_scipy_law(distribution: Any, name: str, *, discrete: bool) -> ScipyLaw:
    """One distribution of `scipy.stats`, with valid parameters."""
    law = ScipyLaw(distribution)
    if law.is_discrete and not discrete:
        raise InputError(
            tr(
                "{name} is a discrete distribution, and this needs a continuous one. "
                "ck.monte_carlo takes discrete distributions.",
                name=name,
            )
        )
    with np.errstate(all="ignore"):
        start = distribution.support()[0]
    if np.ndim(start) or np.isnan(start):
        raise InputError(
            tr(
                "{name} has parameters that give no single distribution. Check each of them.",
                name=name,
            )
        )
    return law
