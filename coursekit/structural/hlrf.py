"""The HL-RF algorithm: from a start, a point of g = 0 that is locally nearest the origin.

It is named after Hasofer and Lind (1974), and Rackwitz and Fiessler (1978). Each step replaces g by
its tangent plane, and goes to the point of that plane nearest the origin:

    next u = (n @ u - g / |gradient|) n,    where n = gradient / |gradient|

A step is halved until it improves a blend of distance and margin: the improved HL-RF of Zhang and
Der Kiureghian. Every test is a distance in standard deviations, so the unit of g does not matter.
"""

import math
from typing import NamedTuple

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.structural.limit_state import LimitState, coordinates
from coursekit.text import figure

DIFFERENCE_STEP = 1e-5  # about the cube root of rounding, the best for a central difference
LEVEL_SLOPE = 1e-7  # as a share of g: the tangent plane would be ten million deviations away
NUDGE = (0.3, 0.4)  # off a level start, unevenly, so as to leave any line of symmetry

# The search ends when the step, and the distance to g = 0, are both short. The index is least at
# the design point, so it errs only by the square of the step.
CONVERGED_STEP = 1e-5
CONVERGED_GAP = 1e-7
STALLED_STEP = 1e-3  # the same two, when rounding in g hides any further gain
STALLED_GAP = 1e-6

LONGEST_STEP = 10  # farther out, a law's quantiles may overflow
ARMIJO_SHARE = 0.1  # a step must bring this share of the gain that its slope promises
MOST_HALVINGS = 30  # by then a step is 1e-9 of its length
MOST_STEPS = 300  # a smooth g takes about ten


class Tangent(NamedTuple):
    """A point u of the standard normal space, with the margin g and its gradient there."""

    u: Array
    margin: float
    gradient: Array


def norm(vector: Array) -> float:
    """The length of a vector. Unlike numpy's, it cannot overflow, and is quick for short ones."""
    return math.hypot(*vector.tolist())


def hlrf(state: LimitState, start: Array) -> Tangent:
    """The point of g = 0 that the algorithm reaches from `start`."""
    here = first_tangent(state, start)
    for _ in range(MOST_STEPS):
        slope = norm(here.gradient)
        if not 0 < slope < math.inf:
            break
        normal = here.gradient / slope
        nearest_on_plane = (normal @ here.u - here.margin / slope) * normal
        step = nearest_on_plane - here.u
        gap = abs(here.margin) / slope
        if norm(step) < CONVERGED_STEP and gap < CONVERGED_GAP:
            return Tangent(here.u + step, 0.0, here.gradient)

        better = armijo_search(state, here, step)
        if better is None:
            if norm(step) < STALLED_STEP and gap < STALLED_GAP:
                return here
            break
        here = better
    where = coordinates(state.point_at(here.u))
    raise InputError(
        tr(
            "FORM found no design point: the search stopped at {where}, where g = {margin}. Check "
            "that g can be both positive and negative. If it can, but has corners or steps, use "
            "ck.monte_carlo.",
            where=where,
            margin=figure(here.margin),
        )
    )


def first_tangent(state: LimitState, start: Array) -> Tangent:
    """The tangent at the start; or beside it if g is level there, as 3 - x * y is at the origin."""
    here = tangent_at(state, start)
    if math.isnan(here.margin):
        raise state.undefined_at(state.point_at(start))
    if norm(here.gradient) <= LEVEL_SLOPE * abs(here.margin):
        return tangent_at(state, start + np.linspace(*NUDGE, len(start)))
    return here


def tangent_at(state: LimitState, u: Array) -> Tangent:
    """g at u, and its gradient by central differences."""
    steps = DIFFERENCE_STEP * np.eye(len(u))
    margins = state.margins(np.concatenate([[u], u + steps, u - steps]))
    ahead = margins[1 : len(u) + 1]
    behind = margins[len(u) + 1 :]
    with np.errstate(invalid="ignore"):
        gradient = (ahead - behind) / (2 * DIFFERENCE_STEP)
    return Tangent(u, margins[0], gradient)


def armijo_search(state: LimitState, here: Tangent, step: Array) -> Tangent | None:
    """Halve a step until it lowers |u|^2 / 2 + penalty |g| by enough. None if it never does."""
    # Any penalty above |u| / |gradient| makes the step go downhill.
    farthest = max(norm(here.u), norm(here.u + step))
    penalty = (2 * farthest + 1) / norm(here.gradient)

    def merit(point: Tangent) -> float:
        """Low near the origin, and low near g = 0."""
        return point.u @ point.u / 2 + penalty * abs(point.margin)

    merit_here = merit(here)
    merit_slope = here.u @ step - penalty * abs(here.margin)
    length = norm(step)
    share = LONGEST_STEP / length if length > LONGEST_STEP else 1.0
    for _ in range(MOST_HALVINGS):
        there = tangent_at(state, here.u + share * step)
        falls_enough = merit(there) - merit_here <= ARMIJO_SHARE * share * merit_slope
        if falls_enough and np.isfinite(there.gradient).all():
            return there
        share /= 2
    return None
