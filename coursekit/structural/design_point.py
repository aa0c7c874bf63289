"""The search for the design point: the failure nearest the origin of the standard normal space."""

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.structural.limit_state import LimitState, listed
from coursekit.text import figure


def nearest_failure(state: LimitState) -> tuple[Array, Array]:
    """Search from the origin, then again from wherever there is a sign of a nearer point."""
    u, gradient = search(state, np.zeros(len(state.laws)))
    for _ in range(2 * len(u)):
        distance = float(np.linalg.norm(u))
        starts = list(unexpected(state, u, gradient, 0.999 * distance))
        bends, directions = curvatures(state, u, gradient)
        if len(bends) and 1 + distance * bends[0] < -1e-3:  # a saddle, which a symmetric g can give
            starts.append(u + directions[:, 0])
        if not starts:
            break
        found = min((search(state, start) for start in starts), key=lambda p: p[0] @ p[0])
        if np.linalg.norm(found[0]) > distance - 1e-6:
            break
        u, gradient = found
    step = 1e-2 * gradient / np.linalg.norm(gradient)
    below, above = state.one_by_one(state.values(np.array([u - step, u + step])))
    if below > 0 or above < 0:
        raise InputError(
            "g touches 0 without crossing it, so FORM cannot work. Use ck.monte_carlo."
        )
    return u, gradient


def unexpected(state: LimitState, u: Array, gradient: Array, radius: float) -> Array:
    """Probes at this radius that are past the limit state, but short of its tangent plane at u.

    They lie along each axis and opposite u, so they catch most other ways to fail, not all.
    """
    if (distance := np.linalg.norm(u)) < 1e-3:
        return np.empty((0, len(u)))
    probes = radius * np.vstack([np.eye(len(u)), -np.eye(len(u)), -u / distance])
    at_origin = -np.sign(gradient @ u)
    past = at_origin * state.one_by_one(state.values(probes)) < 0
    return probes[past & (probes @ u < 0.7 * distance**2)]


def margin_and_gradient(state: LimitState, u: Array, h: float = 1e-5) -> tuple[float, Array]:
    steps = h * np.eye(len(u))
    margins = state.one_by_one(state.values(np.vstack([u, u + steps, u - steps])))
    with np.errstate(invalid="ignore"):
        return margins[0], (margins[1 : len(u) + 1] - margins[len(u) + 1 :]) / (2 * h)


def search(state: LimitState, u: Array) -> tuple[Array, Array]:
    """From u, a point of g = 0 that is locally nearest the origin, and the gradient there.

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
