"""What fitting needs to know of each family of laws.

Every family is described by a centre and a spread, on a scale of ln t (of t itself for the normal
law). In those terms a search does not depend on the unit of time or on how narrow the law is.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.laws import Exponential, Gamma, Lognormal, Normal, Weibull


@dataclass(frozen=True)
class Family:
    """A family of laws, such as all the Weibull laws.

    Attributes
    ----------
    law
        The class of its laws.
    parameters
        The names of the parameters, in order.
    centre
        The name of the parameter that moves the law along the axis.
    spread
        The name of the parameter that sets its width. The exponential law has none.
    build
        Makes the law that has a given centre and spread.
    locate
        The reverse: gives the centre and the spread of a law.
    paper
        The scale of F on which each law is a straight line. The gamma law has none.
    logarithmic
        Whether the axis is ln t, and not t.
    """

    law: Any
    parameters: tuple[str, ...]
    centre: str
    spread: str | None
    build: Callable[[float, float], Any]
    locate: Callable[[Any], tuple[float, float]]
    paper: Callable[[Array], Array] | None
    logarithmic: bool = True

    def __reduce__(self) -> tuple[Any, ...]:
        """For pickle, which cannot store a lambda: a family is found again from its class."""
        return family_of, (self.law,)

    def axis(self, t: Array) -> Array:
        """Where the ages t lie on this family's axis."""
        if self.logarithmic:
            return np.log(t)
        return t

    def example(self, values: Mapping[str, float]) -> Any:
        """A law that has these values of some parameters. Making it checks them."""
        return replace(self.build(0, 1), **values)


def weibull_scale(f: Array) -> Array:
    """The vertical scale of Weibull paper: ln(-ln(1 - F))."""
    return np.log(-np.log1p(-f))


def normal_scale(f: Array) -> Array:
    """The vertical scale of normal paper: the z for which Phi(z) = F."""
    return scipy.special.ndtri(f)


FAMILIES = {
    Exponential: Family(
        Exponential,
        parameters=("rate",),
        centre="rate",
        spread=None,
        build=lambda centre, _: Exponential(math.exp(-centre)),
        locate=lambda law: (-math.log(law.rate), 1.0),
        paper=weibull_scale,
    ),
    Weibull: Family(
        Weibull,
        parameters=("beta", "eta", "gamma"),
        centre="eta",
        spread="beta",
        build=lambda centre, spread: Weibull(1 / spread, math.exp(centre)),
        locate=lambda law: (math.log(law.eta), 1 / law.beta),
        paper=weibull_scale,
    ),
    Normal: Family(
        Normal,
        parameters=("mu", "sigma"),
        centre="mu",
        spread="sigma",
        build=Normal,
        locate=lambda law: (law.mu, law.sigma),
        paper=normal_scale,
        logarithmic=False,
    ),
    Lognormal: Family(
        Lognormal,
        parameters=("mu", "sigma"),
        centre="mu",
        spread="sigma",
        build=Lognormal,
        locate=lambda law: (law.mu, law.sigma),
        paper=normal_scale,
    ),
    # The centre is the logarithm of the mean, and the spread is the coefficient of variation.
    Gamma: Family(
        Gamma,
        parameters=("shape", "scale"),
        centre="scale",
        spread="shape",
        build=lambda centre, spread: Gamma(spread**-2, math.exp(centre) * spread**2),
        locate=lambda law: (math.log(law.mean()), law.shape**-0.5),
        paper=None,
    ),
}


class FarLognormal(Lognormal):
    """A lognormal law with any mu.

    `Lognormal` refuses a huge mu, as a user's slip. With few failures among many units, a
    confidence limit may truly lie out there.
    """

    def __post_init__(self) -> None:
        """Check only that the parameters make a law."""
        checks.number(self.mu, "mu")
        checks.positive(self.sigma, "sigma")


def far_reaching(family: Family) -> Family:
    """The same family, with the laws that no user would mean, for a search to pass through."""
    if family.law is Lognormal:
        return replace(family, law=FarLognormal, build=FarLognormal)
    return family


def family_of(law: Any) -> Family:
    """The family that a class such as `Weibull` stands for."""
    if isinstance(law, type) and law in FAMILIES:
        return FAMILIES[law]
    if type(law) in FAMILIES:
        raise InputError(
            tr(
                "Give the family to fit, ck.{kind}, with no brackets after it. To hold a "
                "parameter at a known value, use fixed=.",
                kind=type(law).__name__,
            )
        )
    listed = ", ".join(f"ck.{family.__name__}" for family in FAMILIES)
    raise InputError(
        tr(
            "The distribution to fit must be one of {listed}, but it is {law}.",
            listed=listed,
            law=checks.described(law),
        )
    )
