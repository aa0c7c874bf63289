"""The search for the design point: the failure nearest the origin of the standard normal space."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.structural.limit_state import LimitState, coordinates
from coursekit.text import figure

HALVINGS = 0.5 ** np.arange(30)


@dataclass(frozen=True)
class Point:
    """A point u of g = 0 that is nearer the origin than its neighbours, and g's gradient there."""

    state: LimitState
    u: Array
    gradient: Array

    @property
    def normal(self) -> Array:
        """The direction in which g falls."""
        return -self.gradient / norm(self.gradient)

    @cached_property
    def curvatures(self) -> tuple[Array, Array]:
        """The principal curvatures of g = 0, smallest first, and their directions."""
        tangents, h = np.linalg.svd(self.gradient[None])[2][1:], 1e-2
        # The Hessian is symmetric, so each pair of tangents is needed once.
        i, j = np.tri(len(tangents)).nonzero()
        sums, differences = tangents[i] + tangents[j], tangents[i] - tangents[j]
        points = self.u + h * np.concatenate([sums, -sums, differences, -differences])
        values = self.state.values(points)
        margins = self.state.one_by_one(values)
        self.state.require_defined(margins, values)
        hessian = np.zeros((len(tangents), len(tangents)))
        hessian[i, j] = hessian[j, i] = [1, 1, -1, -1] @ margins.reshape(4, -1) / (4 * h**2)
        outwards = -1 if self.gradient @ self.u > 0 else 1
        bends, directions = np.linalg.eigh(outwards * hessian / norm(self.gradient))
        return bends, tangents.T @ directions

    @cached_property
    def strays(self) -> tuple[Array, Array]:
        """Probes past the limit state, but short of its tangent plane: nearer than u, and farther.

        They lie along each axis and opposite u, so they catch most other ways to fail, not all.
        """
        u, distance = self.u, norm(self.u)
        if distance < 1e-3:
            return np.empty((0, len(u))), np.empty((0, len(u)))
        ways = np.concatenate([np.eye(len(u)), -np.eye(len(u)), [-u / distance]])
        probes = np.array([0.999 * distance * ways, (distance + 0.5) * ways])
        margins = self.state.margins(probes.reshape(-1, len(u))).reshape(2, -1)
        past = np.sign(self.normal @ u) * margins < 0
        nearer, farther = past & (probes @ u < 0.7 * distance**2)
        return probes[0, nearer], probes[1, farther]


def norm(vector: Array) -> float:
    return math.hypot(*vector.tolist())


def nearest_failure(state: LimitState) -> Point:
    """Search from the origin, then again from wherever there is a sign of a nearer point."""
    point = search(state, np.zeros(len(state.laws)))
    for _ in range(2 * len(state.laws)):
        distance, starts = norm(point.u), list(point.strays[0])
        bends, directions = point.curvatures
        if len(bends) and 1 + distance * bends[0] < -1e-3:  # a saddle, which a symmetric g can give
            starts.append(point.u + directions[:, 0])
        found = min((search(state, x) for x in starts), key=lambda p: norm(p.u), default=point)
        if norm(found.u) > distance - 1e-6:
            break
        point = found
    before, beyond = state.margins(point.u + np.array([[-1e-2], [1e-2]]) * point.normal)
    if beyond > 0 or before < 0:
        raise InputError(
            "g touches 0 without crossing it, so FORM cannot work. Use ck.monte_carlo."
        )
    return point


def margin_and_gradient(state: LimitState, u: Array, h: float = 1e-5) -> tuple[float, Array]:
    steps = h * np.eye(len(u))
    margins = state.margins(np.concatenate([[u], u + steps, u - steps]))
    with np.errstate(invalid="ignore"):
        return margins[0], (margins[1 : len(u) + 1] - margins[len(u) + 1 :]) / (2 * h)


def search(state: LimitState, u: Array) -> Point:
    """From u, a point of g = 0 that is locally nearest the origin.

    Each step goes to the nearest point of the tangent plane (Hasofer, Lind, Rackwitz, Fiessler),
    and is halved until it improves a blend of distance and margin. Every test is a distance in
    standard deviations, so the unit of g does not matter.
    """
    margin, gradient = margin_and_gradient(state, u)
    if math.isnan(margin):
        state.require_defined(np.array([margin]), state.values(u[None]))
    if norm(gradient) <= 1e-7 * abs(margin):  # a level start, as for 3 - x * y
        u = u + np.linspace(0.3, 0.4, len(u))
        margin, gradient = margin_and_gradient(state, u)
    for _ in range(300):
        slope = norm(gradient)
        if not 0 < slope < np.inf:
            break
        normal = gradient / slope
        step = (normal @ u - margin / slope) * normal - u
        length = norm(step)
        if length < 1e-5 and abs(margin) / slope < 1e-7:
            return Point(state, u + step, gradient)
        penalty = (2 * max(norm(u), norm(u + step)) + 1) / slope
        merit = u @ u / 2 + penalty * abs(margin)
        descent = u @ step - penalty * abs(margin)
        for share in min(1, 10 / length) * HALVINGS:
            trial = u + share * step
            there, its_gradient = margin_and_gradient(state, trial)
            gain = trial @ trial / 2 + penalty * abs(there) - merit
            if gain <= 0.1 * share * descent and np.isfinite(its_gradient).all():
                u, margin, gradient = trial, there, its_gradient
                break
        else:
            if length < 1e-3 and abs(margin) / slope < 1e-6:  # as near as rounding allows
                return Point(state, u, gradient)
            break
    where = coordinates({name: x[0] for name, x in state.values(u[None]).items()})
    raise InputError(
        f"FORM found no design point: the search stopped at {where}, where g = {figure(margin)}. "
        "Check that g can be both positive and negative. If it can, but has corners or steps, "
        "use ck.monte_carlo."
    )
