"""The design point: the failure nearest the origin of the standard normal space.

`hlrf` finds a point that is nearer than its neighbours. This module looks around that point for
signs of a nearer one. All distances are in standard deviations.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.structural.hlrf import hlrf, norm
from coursekit.structural.limit_state import LimitState

CURVATURE_STEP = 1e-2  # second differences lose twice the digits of first ones, so it is long
CROSSING_STEP = 1e-2  # far enough from g = 0 for the sign of g to be sure
AT_ORIGIN = 1e-3  # so near the origin, nothing can be much nearer
JUST_NEARER = 0.999  # probes at this share of the distance would beat the point
FARTHER_BY = 0.5  # at an index of 3, a failure this much farther is still a sixth as likely
OTHER_SIDE = 0.7  # of the way to the tangent plane: a probe short of this is another way to fail
SADDLE = -1e-3  # 1 + distance * curvature is negative at a saddle; this much is not rounding
REAL_GAIN = 1e-6  # a point that is nearer by less is the same point, found again


class Curvature(NamedTuple):
    """The principal curvatures of g = 0, smallest first, and their directions, one a column."""

    values: Array
    directions: Array


class Probes(NamedTuple):
    """Points, one a row: some just `nearer` the origin than a candidate, some `farther`."""

    nearer: Array
    farther: Array


@dataclass(frozen=True)
class Candidate:
    """A point u of g = 0 that is nearer the origin than its neighbours, and g's gradient there."""

    state: LimitState
    u: Array
    gradient: Array

    @property
    def distance(self) -> float:
        """How far it is from the origin."""
        return norm(self.u)

    @cached_property
    def alpha(self) -> Array:
        """The unit vector along which g falls."""
        return -self.gradient / norm(self.gradient)

    @cached_property
    def curvature(self) -> Curvature:
        """The eigenvalues of g's Hessian in the tangent plane, divided by the slope of g."""
        tangents = perpendiculars(self.gradient)
        hessian = hessian_along(self.state, self.u, tangents)
        if self.gradient @ self.u > 0:  # the origin has failed, so "away from it" changes sign
            hessian = -hessian
        values, directions = np.linalg.eigh(hessian / norm(self.gradient))
        return Curvature(values, tangents.T @ directions)

    @cached_property
    def other_failures(self) -> Probes:
        """Probes that are past the limit state, though well short of this point's tangent plane.

        They lie along each axis and opposite u, so they catch most other ways to fail, not all.
        """
        size = len(self.u)
        distance = self.distance
        if distance < AT_ORIGIN:
            return Probes(np.empty((0, size)), np.empty((0, size)))
        axes = np.eye(size)
        ways = np.concatenate([axes, -axes, [-self.u / distance]])
        probes = np.array([JUST_NEARER * distance * ways, (distance + FARTHER_BY) * ways])
        margins = self.state.margins(probes.reshape(-1, size)).reshape(2, -1)

        sign_at_origin = np.sign(self.alpha @ self.u)
        past_limit_state = sign_at_origin * margins < 0
        short_of_plane = probes @ self.u < OTHER_SIDE * distance**2
        hits = past_limit_state & short_of_plane
        return Probes(nearer=probes[0][hits[0]], farther=probes[1][hits[1]])


def find_design_point(state: LimitState) -> Candidate:
    """Search from the origin, then again from wherever there is a sign of a nearer point."""
    size = len(state.laws)
    point = search_from(state, np.zeros(size))
    for _ in range(2 * size):  # at most one new try for each end of each axis
        rivals = [search_from(state, start) for start in promising_starts(point)]
        nearest = min(rivals, key=lambda rival: rival.distance, default=point)
        if nearest.distance > point.distance - REAL_GAIN:
            break
        point = nearest
    require_crossing(point)
    return point


def search_from(state: LimitState, start: Array) -> Candidate:
    """The candidate that the HL-RF algorithm reaches from a start."""
    found = hlrf(state, start)
    return Candidate(state, found.u, found.gradient)


def promising_starts(point: Candidate) -> list[Array]:
    """Where a nearer point may be: at a probe that failed, or down the side of a saddle."""
    starts = list(point.other_failures.nearer)
    curvatures, directions = point.curvature
    if len(curvatures) and 1 + point.distance * curvatures[0] < SADDLE:  # a symmetric g gives one
        starts.append(point.u + directions[:, 0])
    return starts


def require_crossing(point: Candidate) -> None:
    """Refuse a g that has the same sign on both sides of the point, as a square has."""
    step = CROSSING_STEP * point.alpha
    before, beyond = point.state.margins(np.array([point.u - step, point.u + step]))
    if beyond > 0 or before < 0:
        raise InputError(
            tr("g touches 0 without crossing it, so FORM cannot work. Use ck.monte_carlo.")
        )


def perpendiculars(vector: Array) -> Array:
    """Unit vectors, one a row, at right angles to a vector and to one another."""
    _, _, basis = np.linalg.svd(vector.reshape(1, -1))
    return basis[1:]  # the first is along the vector itself


def hessian_along(state: LimitState, u: Array, directions: Array) -> Array:
    """The second derivatives of g at u, along each pair of directions, by central differences."""
    h = CURVATURE_STEP
    count = len(directions)
    i, j = np.tri(count).nonzero()  # the Hessian is symmetric, so each pair is needed once
    sums = directions[i] + directions[j]
    differences = directions[i] - directions[j]
    values = state.values(u + h * np.concatenate([sums, -sums, differences, -differences]))
    margins = state.one_by_one(values)
    state.require_defined(margins, values)

    second_differences = np.array([1, 1, -1, -1]) @ margins.reshape(4, -1)
    hessian = np.zeros((count, count))
    hessian[i, j] = second_differences / (4 * h**2)
    hessian[j, i] = hessian[i, j]
    return hessian
