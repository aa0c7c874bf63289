"""What an accelerated test can tell: the life at any stress, and how far to trust it."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import list_separator, number, tr
from coursekit.life.fitting.families import Family
from coursekit.life.fitting.intervals import FEW_FAILURES, Interval, as_interval
from coursekit.life.fitting.life_limits import life_measure, require_in_range
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData
from coursekit.life.testing import assumptions, line_limits
from coursekit.life.testing.assumptions import RatioTest
from coursekit.life.testing.chi_square import NOTABLE_P
from coursekit.life.testing.life_line import LifeLine
from coursekit.life.testing.stress_models import ZERO_CELSIUS, stress_axis
from coursekit.text import CachedWords

METHODS = ("profile", "wald")
FAR_FACTOR = 10  # a life this many times beyond those tested rests on the model more than the data
LOG_OF_GREATEST_LIFE = 230  # ln 1e100


@dataclass(frozen=True, repr=False, eq=False)
class AcceleratedFit:
    """The result of `ck.accelerated`.

    Attributes
    ----------
    data, stress
        The lives, and the stress of each row. Rows with no unit or no running time are left out.
    model
        "arrhenius" or "power".
    line
        The fitted line of ln(life), on the model's axis.

    Examples
    --------
    >>> from coursekit import accelerated
    >>> test = accelerated([900, 1400, 1900, 2600, 210, 340, 480, 650], [90] * 4 + [120] * 4)
    >>> test.at(80).mean() > test.at(90).mean(), round(test.factor(120, use=90))
    (True, 4)
    >>> low, high = test.interval("B10", stress=80)
    >>> low < test.at(80).quantile(0.1) < high, test.band(1000, stress=80)[1] < 1
    (True, True)
    >>> test.caution(100), test.caution(40)[:29]
    ('', 'This is a far extrapolation: ')
    """

    data: LifeData
    stress: Array
    model: str
    line: LifeLine = field(repr=False)

    @property
    def family(self) -> Family:
        """The family of the distributions. Its `law` is the class that was given."""
        return self.line.regression.family

    @property
    def slope(self) -> float:
        """The activation energy in eV, or the exponent of the inverse power."""
        return self.line.slope

    @property
    def intercept(self) -> float:
        """ln(eta), or mu, where x is 0."""
        return self.line.centre(0)

    @property
    def shape(self) -> float:
        """The Weibull beta or the lognormal sigma, common to all stresses. 1 if exponential."""
        if self.family.law is Weibull:
            return 1 / self.line.spread
        return self.line.spread

    @property
    def log_likelihood(self) -> float:
        """ln L at its maximum, with the density of t."""
        return self.line.top.height

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2 k - 2 ln L for k parameters. On the same data, lower is better."""
        parameters = 2 if self.family.spread is None else 3
        return 2 * parameters - 2 * self.log_likelihood

    @cached_property
    def common_shape(self) -> RatioTest | None:
        """The test that all stresses share a shape. None unless two can be fitted alone."""
        return assumptions.common_shape(self.data, self.stress, self.family)

    @cached_property
    def straight_line(self) -> RatioTest | None:
        """The test that the lives follow the model's line. None with only two stresses."""
        return assumptions.straight_line(self.data, self.stress, self.family, self.log_likelihood)

    def at(self, stress: float) -> Any:
        """The distribution of life at a stress. `caution` says whether that is too far."""
        return self.family.build(self.line.centre(self._axis(stress)), self.line.spread)

    def factor(self, stress: float, use: float) -> float:
        """The acceleration factor: the hours in use that one hour on test stands for.

        Parameters
        ----------
        stress, use
            The stress on test and the stress in use, in the unit of those fitted.
        """
        return math.exp(self.slope * (self._axis(use) - self._axis(stress)))

    def caution(self, stress: float) -> str:
        """A warning if a stress is far from those at which units failed, or else no text.

        It is far if life changes tenfold on the way, or if the way is longer than their range.
        """
        failing = self.stress[self.data.failed]
        x = self._axis(stress)
        nearest = float(np.clip(stress, failing.min(), failing.max()))
        distance = abs(x - self._axis(nearest))
        tested_range = np.ptp(stress_axis(failing, self.model))
        change = math.exp(abs(self.slope) * distance)
        if change <= FAR_FACTOR and distance <= tested_range:
            return ""
        warning = tr(
            "This is a far extrapolation: life changes by a factor of {change} from the stress "
            "{nearest:g}, the nearest with a failure. The limits allow for no error in the model, "
            "and for no other failure mode.",
            change=text.figure(change, 3),
            nearest=nearest,
        )
        if self.model == "arrhenius" and stress > ZERO_CELSIUS > self.stress.max():
            return tr(
                "{warning} The stress {stress:g} is read in °C. Check that it is not in kelvin.",
                warning=warning,
                stress=stress,
            )
        return warning

    def interval(
        self,
        parameter: str,
        level: float = 0.95,
        method: str = "profile",
        *,
        stress: float | None = None,
    ) -> tuple[float, float]:
        """(low, high): two-sided limits. They print with a `caution` if the stress is far.

        Parameters
        ----------
        parameter
            "slope" or "shape"; or, at some stress, a B life such as "B10", or "mean".
        level
            The confidence level, between 0 and 1.
        method
            "profile" or "wald", as for a fit.
        stress
            The stress at which a life is wanted.
        """
        level = checks.level(level)
        checks.choice(method, "method", METHODS)
        life = life_measure(parameter)
        if life is None:
            if stress is not None:
                raise InputError(
                    tr('stress= goes with a life, such as "B10" or "mean". Leave it out.')
                )
            limits = self._parameter_limits(parameter, level, method)
            return as_interval(limits, method, self.data.failures)
        if stress is None:
            raise InputError(tr("A life depends on the stress. Give it too, as in stress=40."))

        require_in_range(life, self.at(stress))
        quantity = line_limits.log_life(self.line, self._axis(stress), life, level)
        with np.errstate(over="ignore"):
            low, high = np.exp(line_limits.limits(self.line, quantity, level, method))
        interval: Interval = as_interval((low, high), method, self.data.failures)
        interval.caution = text.wrapped([interval.caution, self.caution(stress)]).strip()
        return interval

    def band(
        self, t: ArrayLike, level: float = 0.95, method: str = "profile", *, stress: float
    ) -> tuple[Any, Any]:
        """(low, high): two-sided limits of the reliability R at a stress, for each age alone.

        Parameters
        ----------
        t
            One age or several, in the unit of the data.
        level
            The confidence level, between 0 and 1.
        method
            "profile" or "wald", as for a fit.
        stress
            The stress in use.
        """
        ages = checks.times(t)
        level = checks.level(level)
        checks.choice(method, "method", METHODS)
        x = self._axis(stress)
        least_z = np.full(ages.shape, -np.inf)
        most_z = np.full(ages.shape, -np.inf)
        for place, age in np.ndenumerate(ages):
            if age > 0:
                quantity = line_limits.reduced_age(self.line, x, math.log(age))
                least_z[place], most_z[place] = line_limits.limits(
                    self.line, quantity, level, method
                )
        standard = self.family.build(0, 1)  # its age is exp(z)
        with np.errstate(over="ignore"):
            return standard.reliability(np.exp(most_z)), standard.reliability(np.exp(least_z))

    @CachedWords
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this fit, in words."""
        remarks = []
        low, high = self.interval("slope")
        if high < 0:
            remarks.append(tr("Life grows with the stress here. Check the column of stresses."))
        elif low <= 0:
            remarks.append(
                tr("The slope may be 0: the test does not show that stress shortens life.")
            )
        if self.common_shape is not None and self.common_shape.p_value < NOTABLE_P:
            p = text.figure(self.common_shape.p_value, 2)
            remarks.append(
                tr(
                    "The shape seems to change with the stress (p = {p}): look for a second "
                    "failure mode before you extrapolate.",
                    p=p,
                )
            )
        if self.straight_line is not None and self.straight_line.p_value < NOTABLE_P:
            p = text.figure(self.straight_line.p_value, 2)
            remarks.append(
                tr("The lives do not follow the line (p = {p}), so do not extrapolate.", p=p)
            )
        if len(np.unique(self.stress[self.data.failed])) < 3:
            remarks.append(
                tr("Units failed at fewer than three stresses, so a bend would not show.")
            )
        if self.data.failures < FEW_FAILURES:
            remarks.append(tr("With so few failures, the limits are somewhat too narrow."))
        if self.model == "arrhenius" and self.stress.min() > ZERO_CELSIUS:
            remarks.append(tr("These stresses are read in °C. Check that they are not in kelvin."))
        return tuple(remarks)

    def _axis(self, stress: float) -> float:
        """The x of one stress, at which the life must be a number that can be written."""
        x = float(stress_axis(checks.number(stress, "stress"), self.model))
        if abs(self.line.centre(x)) > LOG_OF_GREATEST_LIFE:
            raise InputError(
                tr(
                    "At the stress {stress:g}, the life is beyond the range of numbers. Give it "
                    "in the same unit as the stresses of the test.",
                    stress=stress,
                )
            )
        return x

    def _parameter_limits(self, name: str, level: float, method: str) -> tuple[float, float]:
        """The limits of the slope or of the shape, which also goes by its own name."""
        spread = self.family.spread
        shape_names = [] if spread is None else ["shape", spread]
        checks.choice(name, "parameter", ["slope", *shape_names, "B10", "mean"])
        if name == "slope":
            return line_limits.limits(self.line, line_limits.slope(self.line), level, method)
        logs = line_limits.limits(self.line, line_limits.log_spread(self.line), level, method)
        with np.errstate(over="ignore"):
            if self.family.law is Weibull:
                return np.exp(-logs[1]), np.exp(-logs[0])
            return np.exp(logs[0]), np.exp(logs[1])

    def __repr__(self) -> str:
        law = self.family.law.__name__
        slope = text.figure(self.slope)
        shape = text.figure(self.shape)
        low, high = text.limits(*self.interval("slope"))
        stresses = [number(level, "g") for level in np.unique(self.stress)]
        tested = text.some(stresses, separator=list_separator())
        if self.model == "arrhenius":
            title = tr(
                "Arrhenius model, {law} lives, tested at {tested} °C", law=law, tested=tested
            )
            line = tr(
                "Slope {slope} eV, from {low} to {high} (95%); shape {shape}",
                slope=slope,
                low=low,
                high=high,
                shape=shape,
            )
        else:
            title = tr(
                "Inverse power model, {law} lives, tested at {tested}", law=law, tested=tested
            )
            line = tr(
                "Slope {slope}, from {low} to {high} (95%); shape {shape}",
                slope=slope,
                low=low,
                high=high,
                shape=shape,
            )
        scores = tr(
            "{census}; log-likelihood {log_likelihood}, AIC {aic}",
            census=self.data.census(),
            log_likelihood=text.figure(self.log_likelihood),
            aic=text.figure(self.aic),
        )
        limit = tr("Far from those stresses, a life rests on the model more than on the data.")
        lines = [title, scores, line, *self.remarks, limit]
        return text.wrapped(lines)
