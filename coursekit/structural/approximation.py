"""FORM and SORM: the failure probability from the single most likely way to fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.structural.limit_state import LimitState, Margin, listed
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
    _state: LimitState

    @property
    def failure_probability(self) -> float:
        return float(scipy.special.ndtr(-self.index))

    @property
    def reliability(self) -> float:
        return float(scipy.special.ndtr(self.index))

    def __repr__(self) -> str:
        shares = ", ".join(f"{name} {share:.0%}" for name, share in self.importance.items())
        lines = [
            f"{self.method}: index {figure(self.index)}, "
            f"failure probability {probability(self.failure_probability)}",
            f"Design point: {listed(self.design_point)}",
            f"Shares of the uncertainty: {shares}",
        ]
        if self.distance < 0:
            lines.append("The index is negative: the structure fails at its median values.")
        if self.method == "FORM" and not 0.8 < correction(self.distance, self.curvatures) < 1.25:
            lines.append("The limit state is curved: check with ck.sorm or ck.monte_carlo.")
        return "\n".join(lines)


def form(g: Margin, variables: Mapping[str, Any]) -> Approximation:
    """The first-order reliability method: replace g = 0 by a plane at the design point.

    g takes the variables by name, and g <= 0 is failure. Each variable is a law, independent of
    the others, or a plain number. FORM sees one way to fail: if g has several, such as a `min` of
    two margins, study each apart or use `monte_carlo`.

    >>> from coursekit import Normal
    >>> form(lambda R, S: R - S, {"R": Normal(370, 30), "S": Normal(250, 50)})
    FORM: index 2.058, failure probability 0.0198
    Design point: R = 338.2, S = 338.2
    Shares of the uncertainty: R 26%, S 74%
    """
    state = LimitState(g, variables)
    u, gradient = design_point(state, np.zeros(len(state.laws)))
    bends, directions = curvatures(state, u, gradient)
    # A symmetric g can stop the search on a saddle, with nearer failures to either side.
    for _ in range(len(bends)):
        if 1 + np.linalg.norm(u) * bends[0] > -1e-3:
            break
        u, gradient = design_point(state, u + directions[:, 0])
        bends, directions = curvatures(state, u, gradient)
    towards_failure = -gradient / np.linalg.norm(gradient)
    distance = float(towards_failure @ u)
    return Approximation(
        method="FORM",
        index=distance,
        distance=distance,
        design_point={name: float(x[0]) for name, x in state.values(u[None]).items()},
        standard_point=dict(zip(state.laws, u.tolist(), strict=True)),
        importance=dict(zip(state.laws, (towards_failure**2).tolist(), strict=True)),
        curvatures=tuple(bends.tolist()),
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


def margin_and_gradient(state: LimitState, u: Array, h: float = 1e-5) -> tuple[float, Array]:
    steps = h * np.eye(len(u))
    margins = state.one_by_one(state.values(np.vstack([u, u + steps, u - steps])))
    with np.errstate(invalid="ignore"):
        return margins[0], (margins[1 : len(u) + 1] - margins[len(u) + 1 :]) / (2 * h)


def design_point(state: LimitState, u: Array) -> tuple[Array, Array]:
    """The point of g = 0 nearest the origin, and the gradient there.

    Each step goes to the nearest point of the tangent plane (Hasofer, Lind, Rackwitz, Fiessler),
    and is halved until it improves a blend of distance and margin. Every test is a distance in
    standard deviations, so the unit of g does not matter.
    """
    margin, gradient = margin_and_gradient(state, u)
    state.require_defined(np.array([margin]), state.values(u[None]))
    if np.linalg.norm(gradient) <= 1e-7 * abs(margin):  # a level start, as for 3 - x * y
        u = u + np.linspace(0.3, 0.4, len(u))
        margin, gradient = margin_and_gradient(state, u)
    for _ in range(300):
        slope = np.linalg.norm(gradient)
        if not 0 < slope < np.inf:
            break
        normal = gradient / slope
        step = (normal @ u - margin / slope) * normal - u
        length = float(np.linalg.norm(step))
        if length < 1e-5 and abs(margin) / slope < 1e-7:
            return u + step, gradient
        penalty = (2 * max(np.linalg.norm(u), np.linalg.norm(u + step)) + 1) / slope
        merit = u @ u / 2 + penalty * abs(margin)
        descent = u @ step - penalty * abs(margin)
        for share in min(1, 10 / length) * 0.5 ** np.arange(30):
            trial = u + share * step
            there, its_gradient = margin_and_gradient(state, trial)
            gain = trial @ trial / 2 + penalty * abs(there) - merit
            if gain <= 0.1 * share * descent and np.isfinite(its_gradient).all():
                u, margin, gradient = trial, there, its_gradient
                break
        else:
            if length < 1e-3 and abs(margin) / slope < 1e-6:  # as near as rounding allows
                return u, gradient
            break
    where = listed({name: x[0] for name, x in state.values(u[None]).items()})
    raise InputError(
        f"FORM found no design point: the search stopped at {where}, where g = {figure(margin)}. "
        "Check that g can be both positive and negative. If it can, but has corners or steps, "
        "use ck.monte_carlo."
    )


def curvatures(
    state: LimitState, u: Array, gradient: Array, h: float = 1e-2
) -> tuple[Array, Array]:
    """The principal curvatures of g = 0 at u, smallest first, and their directions."""
    tangents = np.linalg.svd(gradient[None])[2][1:]
    size = len(tangents)
    sums, differences = tangents[:, None] + tangents, tangents[:, None] - tangents
    points = u + h * np.array([sums, -sums, differences, -differences]).reshape(-1, len(u))
    values = state.values(points)
    margins = state.one_by_one(values)
    state.require_defined(margins, values)
    hessian = np.tensordot([1, 1, -1, -1], margins.reshape(4, size, size), 1) / (4 * h**2)
    outwards = -1 if gradient @ u > 0 else 1
    bends, directions = np.linalg.eigh(outwards * hessian / np.linalg.norm(gradient))
    return bends, tangents.T @ directions
