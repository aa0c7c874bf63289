"""What a fit can tell: its law, its scores, and how far the truth may lie from it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting import life_limits, resampling, wald, wording
from coursekit.life.fitting.estimation import Estimator
from coursekit.life.fitting.intervals import FEW_FAILURES, INTERVAL_METHODS, as_interval
from coursekit.life.fitting.likelihood import LogLikelihood
from coursekit.life.fitting.profile_likelihood import likelihood_region
from coursekit.life.lifedata import LifeData
from coursekit.text import CachedWords, figure

if TYPE_CHECKING:
    import pandas as pd

NOTABLE_SHARE = 0.001  # of negative lives: the least that prints as more than 0.0%


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """The result of `ck.fit`.

    Attributes
    ----------
    law
        The fitted law, such as a `ck.Weibull`.
    data
        The life data behind it.

    Examples
    --------
    >>> from coursekit import Weibull, fit
    >>> result = fit([12, 25, 31, 44, 58, 73], Weibull)
    >>> [round(limit, 2) for limit in result.interval("beta")]
    [0.99, 3.73]
    >>> low, high = result.band(30)
    >>> low < result.law.reliability(30) < high, result.bootstrap(100, seed=1).shape
    (True, (100, 2))
    """

    law: Any
    data: LifeData
    _estimator: Estimator

    @property
    def estimator(self) -> Estimator:
        """How the law was found: its `family`, its `method` and the `fixed` parameters."""
        return self._estimator

    @property
    def method(self) -> str:
        """The `method=` that made this fit."""
        return self.estimator.method

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated: not those that were held."""
        return {name: getattr(self.law, name) for name in self.estimator.free}

    @cached_property
    def log_likelihood(self) -> float:
        """ln L: the logarithm of the probability of the data under the fitted law."""
        return LogLikelihood(self.data)(self.law)

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2 k - 2 ln L for k parameters. On the same data, lower is better."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    def interval(
        self,
        parameter: str,
        level: float = 0.95,
        method: str = "profile",
        *,
        resamples: int = 1000,
        seed: Seed = None,
    ) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval for a parameter, a B life or the mean life.

        See Meeker and Escobar, Statistical Methods for Reliability Data, 1998, chapters 8 and 9.

        Parameters
        ----------
        parameter
            A fitted parameter, such as "beta"; a B life, such as "B10", the age by which 10% have
            failed; or "mean". The limits of a life are in the unit of the ages.
        level
            The confidence level, between 0 and 1.
        method
            "profile" keeps every value whose best ln L is within z^2 / 2 of the highest, and is
            the most trustworthy with few failures; a limit of 0 or inf means that the data set
            none. "wald" is the estimate give or take z standard errors. Both rest on the
            likelihood, even for a rank regression. "bootstrap" repeats this very fit on
            variations of the data.
        resamples
            The number of variations, for the bootstrap.
        seed
            The same seed gives the same variations.

        Examples
        --------
        >>> from coursekit import Exponential, fit
        >>> fit([12, 25, 31, 44, 58, 73], Exponential).interval("mean")
        (19.99, 101.9)
        """
        self._require_parameters()
        life = life_limits.life_measure(parameter)
        if life is None:
            checks.choice(parameter, "parameter", [*self.parameters, "B10", "mean"])
        level = checks.level(level)
        checks.choice(method, "method", INTERVAL_METHODS)
        if life is None:
            limits = self._parameter_limits(parameter, level, method, resamples, seed)
        else:
            limits = self._life_limits(life, level, method, resamples, seed)
        return as_interval(limits, method, self.data.failures)

    def band(
        self,
        t: ArrayLike,
        level: float = 0.95,
        method: str = "profile",
        *,
        resamples: int = 1000,
        seed: Seed = None,
    ) -> tuple[Any, Any]:
        """(low, high): a confidence interval for the reliability R at each age, taken alone.

        Parameters
        ----------
        t
            One age or several, in the unit of the data.
        level
            The confidence level, between 0 and 1.
        method
            "profile", "wald" or "bootstrap", as for `interval`.
        resamples
            The number of variations of the data, for the bootstrap.
        seed
            The same seed gives the same variations.
        """
        ages = checks.numbers(t, "t")
        level = checks.level(level)
        self._require_parameters()
        checks.choice(method, "method", INTERVAL_METHODS)
        if method == "profile":
            low, high = likelihood_region(self._maximum, level).reliability_limits(ages)
        elif method == "wald":
            low, high = wald.reliability_limits(self._maximum, ages, level)
        else:
            laws = resampling.refitted_laws(self.law, self._refits(resamples, seed))
            low, high = resampling.percentile_limits([law.reliability(ages) for law in laws], level)
        return checks.plain(low), checks.plain(high)

    def bootstrap(self, resamples: int = 1000, seed: Seed = None) -> "pd.DataFrame":
        """The parameters refitted to many variations of the data, one variation a row.

        Each unit gets a random weight; or for a rank regression, units are drawn with replacement.

        Parameters
        ----------
        resamples
            The number of variations, 20 or more.
        seed
            The same seed gives the same variations.
        """
        import pandas as pd

        return pd.DataFrame(self._refits(resamples, seed))

    @CachedWords
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this fit, in words."""
        try:
            remarks = self._remarks_on_range()
        except NoFitError:
            remarks = [tr("The likelihood has no maximum here: this line has no profile interval.")]
        before_zero = self.law.cdf(0)
        if before_zero > NOTABLE_SHARE:
            remarks.append(
                tr(
                    "With this distribution, {before_zero:.1%} of the units fail before age 0.",
                    before_zero=before_zero,
                )
            )
        return tuple(remarks)

    def _remarks_on_range(self) -> list[str]:
        """The range of beta; or with no beta and few failures, that of the first parameter."""
        failures = self.data.failures
        free = self.estimator.free
        if "beta" in free:
            remark = wording.remark_on_beta(failures, *self.interval("beta"))
        elif free and failures < FEW_FAILURES:
            remark = wording.remark_on_parameter(failures, free[0], *self.interval(free[0]))
        else:
            return []
        if self.method == "mle":
            return [remark]
        return [
            remark,
            tr("That range is around the most likely distribution, {law}.", law=self._maximum.law),
        ]

    def _parameter_limits(
        self, name: str, level: float, method: str, resamples: int, seed: Seed
    ) -> tuple[float, float]:
        """The limits of `interval`, for a parameter."""
        if method == "profile":
            return likelihood_region(self._maximum, level).parameter_limits(name)
        if method == "wald":
            return wald.parameter_limits(self._maximum, name, level)
        return resampling.percentile_limits(self._refits(resamples, seed)[name], level)

    def _life_limits(
        self, life: life_limits.LifeMeasure, level: float, method: str, resamples: int, seed: Seed
    ) -> tuple[float, float]:
        """The limits of `interval`, for a B life or the mean life."""
        life_limits.require_in_range(life, self.law)
        if method == "profile":
            return life_limits.profile_life_limits(likelihood_region(self._maximum, level), life)
        if method == "wald":
            return life_limits.wald_life_limits(self._maximum, life, level)
        laws = resampling.refitted_laws(self.law, self._refits(resamples, seed))
        return resampling.percentile_limits([life.of(law) for law in laws], level)

    @cached_property
    def _maximum(self) -> wald.Maximum:
        """The top of the likelihood: profile and Wald limits belong to it, even for a rank fit."""
        if self.method == "mle":
            return wald.Maximum(self.estimator, self.data, self.law)
        by_likelihood = replace(self.estimator, method="mle")
        return wald.Maximum(by_likelihood, self.data, by_likelihood.estimate(self.data))

    def _refits(self, resamples: int, seed: Seed) -> dict[str, Array]:
        """For each fitted parameter, its values in the bootstrap."""
        self._require_parameters()
        count = resampling.checked_resamples(resamples)
        return resampling.bootstrap(self.estimator, self.data, count, checks.generator(seed))

    def _require_parameters(self) -> None:
        """Refuse to put limits on a law that was given whole."""
        if not self.estimator.free:
            raise InputError(tr("Every parameter was fixed, so none is uncertain. Leave one free."))

    def __getattr__(self, name: str) -> NoReturn:
        """Python calls this only for a name that a fit lacks, such as fit.beta."""
        # While a fit is being copied it has no law yet, and self.law would come back here.
        may_be_the_laws = name != "law" and not name.startswith("_")
        if may_be_the_laws and hasattr(self.law, name):
            raise AttributeError(
                tr(
                    "A fit has no {name!r}. Its distribution has one: write fit.law.{name}.",
                    name=name,
                )
            )
        raise AttributeError(tr("A fit has no {name!r}.", name=name))

    def __repr__(self) -> str:
        """The law, the data and their scores, then the remarks."""
        fixed = dict(self.estimator.fixed)
        if fixed.get("gamma") == 0:  # the usual two-parameter law: not worth a mention
            del fixed["gamma"]
        title = wording.title(self.law, self.method, list(fixed))
        scores = tr(
            "{census}; log-likelihood {log_likelihood}, AIC {aic}",
            census=self.data.census(),
            log_likelihood=figure(self.log_likelihood),
            aic=figure(self.aic),
        )
        return "\n".join([title, scores, *self.remarks])
