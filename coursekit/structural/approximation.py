"""FORM and SORM: the failure probability from the single most likely way to fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from coursekit.errors import InputError
from coursekit.structural.design_point import nearest_failure
from coursekit.structural.limit_state import LimitState, Margin, coordinates
from coursekit.text import figure, probability


@dataclass(frozen=True, repr=False)
class Approximation:
    """The result of `form` or `sorm`. In both, failure_probability = Phi(-index).

    `distance` runs from the origin of the standard normal space to `standard_point`, the design
    point in that space. It is negative if the origin has already failed, and FORM takes it for the
    index. `importance` is each variable's share of the uncertainty. A positive curvature bends the
    limit state away from the origin.
    """

    method: str
    index: float
    distance: float
    design_point: dict[str, float]
    standard_point: dict[str, float]
    importance: dict[str, float]
    curvatures: tuple[float, ...]
    other_ways: bool  # whether another, nearly as likely way to fail was noticed
    _state: LimitState

    @property
    def failure_probability(self) -> float:
        """Phi(-index)."""
        return float(scipy.special.ndtr(-self.index))

    @property
    def reliability(self) -> float:
        """Phi(index)."""
        return float(scipy.special.ndtr(self.index))

    def __repr__(self) -> str:
        shares = ", ".join(f"{name} {share:.0%}" for name, share in self.importance.items())
        lines = [
            f"{self.method}: index {figure(self.index)}, "
            f"failure probability {probability(self.failure_probability)}",
            f"Design point: {coordinates(self.design_point)}",
            f"Shares of the uncertainty: {shares}",
        ]
        factor = correction(self.distance, self.curvatures)
        if self.distance < 0:
            lines.append("The structure has already failed at its median values.")
        if self.other_ways:
            lines.append("It can also fail elsewhere, which this leaves out: use ck.monte_carlo.")
        elif self.method == "FORM" and not 0.8 < factor < 1.25:
            lines.append("The limit state is curved: check with ck.sorm or ck.monte_carlo.")
        elif not 0.35 < factor < 1.5:
            lines.append("The limit state is sharply curved: check with ck.monte_carlo.")
        return "\n".join(lines)


def form(g: Margin, variables: Mapping[str, Any]) -> Approximation:
    """The first-order reliability method: replace g = 0 by a plane at the design point.

    g takes the variables by name, and g <= 0 is failure. Each variable is a law, independent of
    the others, or a plain number. FORM counts one way to fail. If g has several, such as a `min`
    of two margins, it looks for the likeliest, and says so if it notices another.

    >>> from coursekit import Normal
    >>> form(lambda R, S: R - S, {"R": Normal(370, 30), "S": Normal(250, 50)})
    FORM: index 2.058, failure probability 0.0198
    Design point: R = 338.2, S = 338.2
    Shares of the uncertainty: R 26%, S 74%
    """
    state = LimitState(g, variables)
    point = nearest_failure(state)
    distance = float(point.normal @ point.u)
    return Approximation(
        method="FORM",
        index=distance,
        distance=distance,
        design_point={name: float(x[0]) for name, x in state.values(point.u[None]).items()},
        standard_point=dict(zip(state.laws, point.u.tolist(), strict=True)),
        importance=dict(zip(state.laws, (point.normal**2).tolist(), strict=True)),
        curvatures=tuple(point.curvatures[0].tolist()),
        other_ways=len(point.strays[1]) > 0,
        _state=state,
    )


def sorm(g: Margin, variables: Mapping[str, Any]) -> Approximation:
    """The second-order method: `form`, corrected for the curvature of g = 0.

    It uses the formula of Hohenbichler and Rackwitz.

    >>> from coursekit import Normal
    >>> bent = sorm(lambda x, y: 2.5 - x + 0.2 * y**2, {"x": Normal(0, 1), "y": Normal(0, 1)})
    >>> round(bent.distance, 3), round(bent.failure_probability, 4)
    (2.5, 0.0043)
    """
    first = form(g, variables)
    log_beyond = scipy.special.log_ndtr(-abs(first.distance))
    log_beyond += math.log(correction(first.distance, first.curvatures))
    if log_beyond >= 0:
        raise InputError("The limit state is too sharply curved for SORM. Use ck.monte_carlo.")
    index = -math.copysign(1, first.distance) * float(scipy.special.ndtri_exp(log_beyond))
    return replace(first, method="SORM", index=index)


def correction(distance: float, bends: tuple[float, ...]) -> float:
    """The factor by which curvature changes the probability of being beyond the limit state."""
    reach = math.sqrt(2 / math.pi) / scipy.special.erfcx(abs(distance) / math.sqrt(2))
    factors = 1 + reach * np.array(bends)
    return float(np.prod(factors**-0.5)) if (factors > 0).all() else math.inf
