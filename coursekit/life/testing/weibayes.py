"""Weibayes: the Weibull scale from few failures or none, when the shape is known."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.fitter import fit
from coursekit.life.fitting.intervals import Interval
from coursekit.life.fitting.life_limits import life_measure
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData, as_life_data, require_exact_ages
from coursekit.life.testing import chi_square
from coursekit.life.testing.levels import confidence
from coursekit.text import CachedWords


@dataclass(frozen=True, repr=False, eq=False)
class Weibayes:
    """The result of `ck.weibayes`.

    Attributes
    ----------
    eta
        The estimate of the scale, in the unit of the ages. None if nothing failed.
    eta_low
        Its lower limit, one-sided.
    data, beta, level
        As given.
    """

    eta: float | None
    eta_low: float
    data: LifeData
    beta: float
    level: float

    @property
    def law(self) -> Weibull | None:
        """The estimated distribution. None if nothing failed."""
        if self.eta is None:
            return None
        return Weibull(self.beta, self.eta)

    @property
    def law_low(self) -> Weibull:
        """The distribution at the lower limit: its R(t) and its lives are lower limits too."""
        return Weibull(self.beta, self.eta_low)

    def as_law(self) -> Weibull:
        """The estimated distribution, for a call that needs one.

        >>> weibayes([300, 400], beta=2).as_law()
        Weibull(beta=2, eta=353.6)
        """
        if self.law is None:
            raise InputError(
                tr("Nothing failed, so Weibayes has no estimate. Give its .law_low, to be safe.")
            )
        return self.law

    def interval(self, parameter: str = "eta", level: float = 0.95) -> tuple[float, float]:
        """(low, high): two-sided limits, for the given shape. With no failure, high is inf.

        Parameters
        ----------
        parameter
            "eta", a B life such as "B10", or "mean".
        level
            The confidence level, between 0 and 1.

        >>> weibayes([300, 400], beta=2).interval("B10", level=0.8)
        (70.35, 222.6)
        """
        life = life_measure(parameter)
        if life is None:
            checks.choice(parameter, "parameter", ("eta", "B10", "mean"))
        one_sided = (1 + checks.level(level)) / 2
        failures = self.data.failures
        low = scale_for(self.data, self.beta, chi_square.most_expected(failures, one_sided))
        high = math.inf
        if failures:
            high = scale_for(self.data, self.beta, chi_square.least_expected(failures, one_sided))
        share_of_eta = 1.0 if life is None else life.of(Weibull(self.beta, 1))
        return Interval((low * share_of_eta, high * share_of_eta))

    @CachedWords
    def remarks(self) -> tuple[str, ...]:
        """A warning if the data themselves speak against the given shape."""
        try:
            low, high = fit(self.data, Weibull).interval("beta")
        except InputError:  # too few failures to say anything of the shape
            return ()
        if low <= self.beta <= high:
            return ()
        least, most = text.limits(low, high)
        return (
            tr(
                "The data speak against that shape: they put it from {least} to {most} (95%).",
                least=least,
                most=most,
            ),
        )

    def __repr__(self) -> str:
        beta = text.figure(self.beta)
        low = text.figure(self.eta_low)
        level = confidence(self.level)
        if self.eta is None:
            result = tr(
                "Nothing failed, so eta has no estimate. It is above {low} ({level}).",
                low=low,
                level=level,
            )
        else:
            result = tr(
                "eta is about {eta}, and above {low} ({level}).",
                eta=text.figure(self.eta),
                low=low,
                level=level,
            )
        title = tr(
            "Weibayes, with beta taken as {beta}: {census}", beta=beta, census=self.data.census()
        )
        return "\n".join([title, result, *self.remarks])


def weibayes(data: LifeData | ArrayLike, beta: float, level: float = 0.9) -> Weibayes:
    """The Weibull scale and its lower limit, for a shape that is known from similar parts.

    If T is Weibull, T ^ beta is exponential. So with r failures, and S the sum of t ^ beta over
    all the units, eta = (S / r) ^ (1 / beta), and its lower limit is
    (2 S / chi2(level, 2 r + 2)) ^ (1 / beta) (Nelson, Journal of Quality Technology, 1985).

    Parameters
    ----------
    data
        A `ck.LifeData`, which may hold no failure; or a plain list of failure times.
    beta
        The shape. The limit makes no allowance for an error in it.
    level
        The confidence, one-sided.

    Examples
    --------
    >>> weibayes(LifeData([600], failed=[0], counts=[6]), beta=2)
    Weibayes, with beta taken as 2: 6 units, 0 failures, 6 suspensions
    Nothing failed, so eta has no estimate. It is above 968.5 (90%).
    """
    lives = as_life_data(data)
    beta = checks.positive(beta, "beta")
    level = checks.level(level)
    instead = tr('ck.fit(data, ck.Weibull, fixed={"beta": ...}) takes intervals.')
    require_exact_ages(lives, "Weibayes", instead)
    if lives.counts @ (lives.lower - lives.entry) == 0:
        raise InputError(
            tr("The units have no running time at all. Give the age that each reached.")
        )

    eta = scale_for(lives, beta, lives.failures) if lives.failures else None
    eta_low = scale_for(lives, beta, chi_square.most_expected(lives.failures, level))
    return Weibayes(eta, eta_low, lives, beta, level)


def scale_for(data: LifeData, beta: float, expected: float) -> float:
    """The eta under which these units expect so many failures: (S / expected) ^ (1 / beta).

    A unit that was not new counts from its entry. Ages are taken as shares of the oldest, so that
    no power of them overflows.
    """
    data = data._informative()
    oldest = data.lower.max()
    powers = (data.lower / oldest) ** beta - (data.entry / oldest) ** beta
    with np.errstate(over="ignore"):
        eta = float(oldest * (data.counts @ powers / expected) ** (1 / beta))
    if not 0 < eta < math.inf:
        raise InputError(
            tr("With beta = {beta:g}, eta is beyond the range of numbers. Check beta.", beta=beta)
        )
    return eta
