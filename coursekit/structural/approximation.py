"""FORM and SORM: the failure probability from the single most likely way to fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from coursekit.errors import InputError
from coursekit.language import number, tr
from coursekit.structural.design_point import find_design_point
from coursekit.structural.limit_state import LimitState, Margin, coordinates
from coursekit.text import figure, probability

# Ranges of the curvature factor, by which SORM multiplies FORM's probability.
FORM_IS_CLOSE = (0.8, 1.25)  # FORM is then within about a quarter of SORM
SORM_IS_CLOSE = (0.35, 1.5)  # beyond this, a paraboloid is itself a doubtful likeness


@dataclass(frozen=True, repr=False)
class Approximation:
    """The result of `form` or `sorm`. In both, failure_probability = Phi(-index).

    Attributes
    ----------
    method
        "FORM" or "SORM".
    index
        The reliability index. FORM takes the distance for it.
    distance
        From the origin of the standard normal space to the design point, in standard deviations.
        It is negative if the origin has already failed.
    design_point
        The most likely way to fail: each variable's value, in its own unit.
    standard_point
        The same point, in the standard normal space.
    importance
        Each variable's share of the uncertainty. The shares add up to 1.
    curvatures
        The principal curvatures of g = 0 there. A positive one bends it away from the origin.
    other_ways
        Whether another, nearly as likely way to fail was noticed.
    """

    method: str
    index: float
    distance: float
    design_point: dict[str, float]
    standard_point: dict[str, float]
    importance: dict[str, float]
    curvatures: tuple[float, ...]
    other_ways: bool
    _state: LimitState

    @property
    def limit_state(self) -> LimitState:
        """The margin g with the laws of its variables, which can be worked out at other points."""
        return self._state

    @property
    def failure_probability(self) -> float:
        """Phi(-index)."""
        return float(scipy.special.ndtr(-self.index))

    @property
    def reliability(self) -> float:
        """Phi(index)."""
        return float(scipy.special.ndtr(self.index))

    def _cautions(self) -> list[str]:
        """Any reasons to doubt the result."""
        cautions = []
        if self.distance < 0:
            cautions.append(tr("The structure has already failed at its median values."))
        factor = curvature_factor(self.distance, self.curvatures)
        if self.other_ways:
            cautions.append(
                tr("It can also fail elsewhere, which this leaves out: use ck.monte_carlo.")
            )
        elif self.method == "FORM" and not FORM_IS_CLOSE[0] < factor < FORM_IS_CLOSE[1]:
            cautions.append(tr("The limit state is curved: check with ck.sorm or ck.monte_carlo."))
        elif not SORM_IS_CLOSE[0] < factor < SORM_IS_CLOSE[1]:
            cautions.append(tr("The limit state is sharply curved: check with ck.monte_carlo."))
        return cautions

    def __repr__(self) -> str:
        """The index, the design point and the shares, then any cautions."""
        shares = ", ".join(
            f"{name} {number(share, '.0%')}" for name, share in self.importance.items()
        )
        lines = [
            tr(
                "{method}: index {index}, failure probability {failure_probability}",
                method=self.method,
                index=figure(self.index),
                failure_probability=probability(self.failure_probability),
            ),
            tr("Design point: {design_point}", design_point=coordinates(self.design_point)),
            tr("Shares of the uncertainty: {shares}", shares=shares),
        ]
        return "\n".join(lines + self._cautions())


def form(g: Margin, variables: Mapping[str, Any]) -> Approximation:
    """The first-order reliability method: replace g = 0 by a plane at the design point.

    Each variable becomes a standard normal one, u = Phi^-1(F(x)). The index is the distance from
    the origin to the nearest point of g = 0, and P(failure) = Phi(-index) (Hasofer and Lind, 1974).

    FORM counts one way to fail. If g has several, such as a `min` of two margins, it looks for the
    likeliest, and says so if it notices another.

    Parameters
    ----------
    g
        The margin, in any unit: a function that takes the variables by name. g <= 0 is failure.
    variables
        For each name, a law, independent of the others, or a plain number.

    Examples
    --------
    >>> from coursekit import Normal
    >>> form(lambda R, S: R - S, {"R": Normal(370, 30), "S": Normal(250, 50)})
    FORM: index 2.058, failure probability 0.0198
    Design point: R = 338.2, S = 338.2
    Shares of the uncertainty: R 26%, S 74%
    """
    state = LimitState(g, variables)
    point = find_design_point(state)
    distance = float(point.alpha @ point.u)
    importance = point.alpha**2
    return Approximation(
        method="FORM",
        index=distance,
        distance=distance,
        design_point=state.point_at(point.u),
        standard_point=dict(zip(state.laws, point.u.tolist(), strict=True)),
        importance=dict(zip(state.laws, importance.tolist(), strict=True)),
        curvatures=tuple(point.curvature.values.tolist()),
        other_ways=len(point.other_failures.farther) > 0,
        _state=state,
    )


def sorm(g: Margin, variables: Mapping[str, Any]) -> Approximation:
    """The second-order method: `form`, corrected for the curvature of g = 0.

    At a distance b, each curvature k divides Phi(-b) by the root of 1 + k phi(b) / Phi(-b)
    (Hohenbichler and Rackwitz, 1988).

    Parameters
    ----------
    g
        The margin, in any unit: a function that takes the variables by name. g <= 0 is failure.
    variables
        For each name, a law, independent of the others, or a plain number.

    Examples
    --------
    >>> from coursekit import Normal
    >>> bent = sorm(lambda x, y: 2.5 - x + 0.2 * y**2, {"x": Normal(0, 1), "y": Normal(0, 1)})
    >>> round(bent.distance, 3), round(bent.failure_probability, 4)
    (2.5, 0.0043)
    """
    first_order = form(g, variables)
    distance = first_order.distance

    # The probability of the side away from the origin, in logarithms since it may be tiny.
    log_beyond_plane = scipy.special.log_ndtr(-abs(distance))
    log_beyond = log_beyond_plane + math.log(curvature_factor(distance, first_order.curvatures))
    if log_beyond >= 0:
        raise InputError(tr("The limit state is too sharply curved for SORM. Use ck.monte_carlo."))

    index = -float(scipy.special.ndtri_exp(log_beyond))
    if distance < 0:  # the origin has failed, so that side is the safe one
        index = -index
    return replace(first_order, method="SORM", index=index)


def curvature_factor(distance: float, curvatures: tuple[float, ...]) -> float:
    """The factor by which curvature changes the probability of being beyond the limit state."""
    terms = 1 + normal_hazard(abs(distance)) * np.array(curvatures)
    if not (terms > 0).all():  # it bends towards the origin so much that the formula fails
        return math.inf
    return float(np.prod(terms**-0.5))


def normal_hazard(u: float) -> float:
    """phi(u) / Phi(-u), in a form that holds where both are too small to be written."""
    return math.sqrt(2 / math.pi) / scipy.special.erfcx(u / math.sqrt(2))
