"""Several failure modes that compete to end a life: a distribution for each, and all in series."""

import math
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.intervals import Interval
from coursekit.life.fitting.life_limits import life_measure
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData

AGE_FACTORS = np.exp(np.sinh(np.linspace(-5, 5, 4001)))  # close near 1, and out to 1e32 each way
CERTAIN_FAILURE = 700  # a cumulative hazard at which R is 0 to any purpose, and still a float
FEW_IN_A_MODE = 5  # with fewer failures, a mode's shape is little more than a guess


@dataclass(frozen=True, repr=False)
class FirstOf(Law):
    """The life that ends at the first of several independent `laws`: their hazard rates add."""

    laws: tuple[Law, ...]

    def cumulative_hazard(self, t: Any) -> Any:
        """H = H_1 + H_2 + ..., so that R = R_1 R_2 ..."""
        return sum(law.cumulative_hazard(t) for law in self.laws)

    def _hazard(self, t: Array) -> Array:
        """The sum of the hazard rates."""
        return np.sum([law._hazard(t) for law in self.laws], axis=0)

    def __repr__(self) -> str:
        return f"FirstOf({', '.join(repr(law) for law in self.laws)})"


@dataclass(frozen=True, repr=False, eq=False)
class Modes:
    """The result of `ck.fit_modes`. `modes["wear"]` is the fit of one mode.

    Attributes
    ----------
    fits
        The fit of each mode, by name, in the order in which they first appear.

    Examples
    --------
    >>> from coursekit import fit_modes
    >>> modes = fit_modes([5, 40, 70, 80, 95, 100], ["leak", "leak", "wear", "wear", "wear", None])
    >>> low, high = modes.band(30)
    >>> low < modes.reliability(30) < high, modes.interval("B10")[1] > modes.law.quantile(0.1)
    (True, True)
    >>> modes.without("leak").law == modes["wear"].law
    True
    """

    fits: Mapping[Any, Fit]

    @cached_property
    def law(self) -> Law:
        """The distribution of a life that any of the modes may end."""
        laws = tuple(each.law for each in self.fits.values())
        return laws[0] if len(laws) == 1 else FirstOf(laws)

    @property
    def data(self) -> LifeData:
        """The lives, with a failure by any of these modes as a failure."""
        samples = [each.data for each in self.fits.values()]
        return samples[0].with_columns(upper=np.min([each.upper for each in samples], axis=0))

    @property
    def parameters(self) -> dict[str, float]:
        """Every fitted parameter, under a name such as "beta_wear"."""
        return {
            f"{name}_{mode}": value
            for mode, each in self.fits.items()
            for name, value in each.parameters.items()
        }

    @property
    def log_likelihood(self) -> float:
        """ln L of the ages and their modes: the sum of that of each mode."""
        return sum(each.log_likelihood for each in self.fits.values())

    def reliability(self, t: ArrayLike) -> Any:
        """R(t): the product of the reliabilities of the modes."""
        return self.law.reliability(t)

    def without(self, mode: Any) -> "Modes":
        """What would be left if one mode were designed out, and the others did not change."""
        removed = self[mode]
        if len(self.fits) == 1:
            raise InputError(
                tr("{mode!r} is the only mode: without it, nothing would ever fail.", mode=mode)
            )
        return Modes({name: each for name, each in self.fits.items() if each is not removed})

    def band(self, t: ArrayLike, level: float = 0.95) -> tuple[Any, Any]:
        """(low, high): two-sided limits of R at each age, taken alone.

        The modes' cumulative hazards add. So do the squares of their distances to their own
        profile limits, on each side: the method of variance estimates recovery (Zou and Donner,
        Statistics in Medicine, 2008).

        Parameters
        ----------
        t
            One age or several, in the unit of the data.
        level
            The confidence level, between 0 and 1.
        """
        ages = checks.times(t)
        total = squares_below = squares_above = np.zeros(ages.shape)
        for each in self.fits.values():
            with np.errstate(all="ignore"):
                hazard = np.minimum(each.law.cumulative_hazard(ages), CERTAIN_FAILURE)
                most, least = np.minimum(-np.log(each.band(ages, level)), CERTAIN_FAILURE)
            total = total + hazard
            squares_below = squares_below + (hazard - least) ** 2
            squares_above = squares_above + (most - hazard) ** 2
        low = np.exp(-(total + np.sqrt(squares_above)))
        high = np.exp(-np.maximum(total - np.sqrt(squares_below), 0))
        return checks.plain(low), checks.plain(high)

    def interval(self, parameter: str, level: float = 0.95) -> tuple[float, float]:
        """(low, high): two-sided limits of one mode's parameter, or of a B life of the whole.

        Parameters
        ----------
        parameter
            A name in `parameters`, such as "beta_wear"; or a B life such as "B10", whose limits
            are the ages at which the `band` crosses that share.
        level
            The confidence level, between 0 and 1.
        """
        life = life_measure(parameter)
        if life is None or life.share is None:
            checks.choice(parameter, "parameter", [*self.parameters, "B10"])
            name, _, mode = parameter.partition("_")
            by_text = {str(label): each for label, each in self.fits.items()}
            return by_text[mode].interval(name, level)
        ages = self.law.quantile(life.share) * AGE_FACTORS
        low, high = self.band(ages, level)
        return Interval((crossing(ages, low, 1 - life.share), crossing(ages, high, 1 - life.share)))

    @property
    def remarks(self) -> tuple[str, ...]:
        """Warnings for modes that have very few failures, or that seem to be one typed twice."""
        remarks = []
        rare = [name for name, each in self.fits.items() if each.data.failures < FEW_IN_A_MODE]
        if rare:
            remarks.append(
                tr("Very few failures, so a rough fit, for: {rare}.", rare=text.listed(rare))
            )
        spellings = [bare_spelling(name) for name in self.fits]
        alike = [name for name in self.fits if spellings.count(bare_spelling(name)) > 1]
        if alike:
            names = text.listed(alike)
            remarks.append(
                tr("These are fitted apart: {names}. For one mode, use one spelling.", names=names)
            )
        return tuple(remarks)

    def __getitem__(self, mode: Any) -> Fit:
        """The fit of one mode, in which every other ending is a suspension."""
        for name, each in self.fits.items():
            if isinstance(mode, str | int | float | np.number) and name == mode:
                return each
        names = text.listed(list(self.fits))
        raise InputError(
            tr(
                "The mode must be one of {names}, but it is {mode}.",
                names=names,
                mode=checks.described(mode),
            )
        )

    def __iter__(self) -> Iterator[Any]:
        """The names of the modes."""
        return iter(self.fits)

    def __repr__(self) -> str:
        lines = [tr("Failure modes, taken as independent: {census}", census=self.data.census())]
        for name, each in self.fits.items():
            line = text.plural(
                "{name}: {law}, from {count} failure",
                "{name}: {law}, from {count} failures",
                each.data.failures,
                name=name,
                law=each.law,
            )
            lines.append(line)
        b10, median = (text.figure(age) for age in self.law.quantile([0.1, 0.5]))
        lines.append(
            tr("In all, 10% fail by age {b10}, and half by age {median}.", b10=b10, median=median)
        )
        return text.wrapped([*lines, *self.remarks])


def bare_spelling(name: Any) -> str:
    """A mode's name without its capitals, accents and spaces.

    >>> bare_spelling("Joint usé")
    'jointuse'
    """
    letters = unicodedata.normalize("NFKD", "".join(str(name).casefold().split()))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def crossing(ages: Array, curve: Array, height: float) -> float:
    """The age at which a falling curve passes a height: 0 or inf if it does not."""
    below = np.flatnonzero(curve <= height)
    if not len(below):
        return math.inf
    after = below[0]
    if after == 0:
        return 0.0
    return float(np.interp(height, curve[[after, after - 1]], ages[[after, after - 1]]))
