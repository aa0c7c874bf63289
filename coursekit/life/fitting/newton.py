"""The maximum of the likelihood by Newton's method, for the fits that have no formula."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting.families import Family
from coursekit.life.fitting.likelihood import LogLikelihood
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData

# Steps are counted in spreads of the law, so none of these depends on the unit of time.
DIFFERENCE_STEP = 1e-3  # five-point differences err by its fourth power, rounding by 1e-16 / it**2
CONVERGED_STEP = 1e-5  # the error after one more Newton step is about the square of this
NEAR_STEP = 1e-3  # near enough to stop, when rounding hides any further gain
LEAST_CURVATURE = 1e-12  # keeps a level direction from being divided by 0
FLAT_CURVATURE = 1e-6  # below this the top is a ridge or a plateau, not a maximum
CLEAR_CURVATURE = 1e-3  # above this the curvature cannot be an effect of rounding
MOST_STEPS = 200  # a true maximum takes about ten
MOST_HALVINGS = 40  # by then a step is 1e-12 of its length


class LikelihoodSurface:
    """The log-likelihood around a law, as a function of a step in its free parameters.

    A step (a, b) turns the reduced variable z = (x - centre) / spread into (1 + b) z - a. Without
    late entry, the Weibull, normal and lognormal log-likelihoods are concave in a and b, so
    Newton's method cannot get lost.
    """

    def __init__(self, data: LifeData, family: Family, fixed: Mapping[str, float]) -> None:
        """The surface for these data, over the parameters of the family that are not fixed."""
        self.log_likelihood = LogLikelihood(data)
        self.family = family
        self.fixed = fixed
        self.free = [name for name in family.parameters if name not in fixed]
        self.first_failure = data.first_failure

    def moved(self, law: Any, step: Array) -> Law:
        """The law one step away. The step has one number for each free parameter."""
        steps = dict(zip(self.free, step.tolist(), strict=True))
        centre, spread = self.family.locate(law)
        if self.family.spread in steps:
            spread /= 1 + steps[self.family.spread]
        if self.family.centre in steps:
            centre += steps[self.family.centre] * spread
        moved = self.family.build(centre, spread)

        others = dict(self.fixed)
        if "gamma" in steps:  # its step is a share of the gap up to the first failure
            others["gamma"] = law.gamma + steps["gamma"] * (self.first_failure - law.gamma)
        if others:
            return replace(moved, **others)
        return moved

    def height(self, law: Law, step: Array) -> float:
        """The log-likelihood one step away from a law."""
        try:
            return self.log_likelihood(self.moved(law, step))
        except (InputError, ArithmeticError):  # the step left the range of a parameter
            return -math.inf

    def gradient_and_hessian(self, law: Law) -> tuple[Array, Array]:
        """The first and second derivatives of the log-likelihood at a law."""
        return central_differences(lambda step: self.height(law, step), len(self.free))


def newton_maximum(surface: LikelihoodSurface, law: Law) -> Law:
    """The most likely law, by Newton's method from `law`, with a backtracking line search."""
    height = surface.log_likelihood(law)
    for _ in range(MOST_STEPS):
        gradient, hessian = surface.gradient_and_hessian(law)
        if not np.isfinite(hessian).all():
            break
        step, least_curvature = newton_step(gradient, hessian)
        length = np.abs(step).max()
        if length < CONVERGED_STEP:
            if least_curvature < FLAT_CURVATURE:
                break
            return surface.moved(law, step)

        # ln L falls about as the square of the distance from the top, so the top is no farther.
        longest = max(1.0, math.sqrt(abs(height)))
        if length > longest:
            step /= length / longest

        higher = backtrack(surface, law, step, height)
        if higher is None:
            if least_curvature > CLEAR_CURVATURE and length < NEAR_STEP:
                return law
            break
        law, height = higher
    raise NoFitError(
        tr(
            "The likelihood has no maximum: it keeps rising, or stays level, as the parameters "
            "run off, so these data do not settle them."
        )
    )


def newton_step(gradient: Array, hessian: Array) -> tuple[Array, float]:
    """The step -gradient / hessian, and the least downward curvature.

    Along each principal direction the curvature is taken as downward, so the step always climbs.
    """
    curvatures, directions = np.linalg.eigh(-hessian)
    slopes = directions.T @ gradient
    step = directions @ (slopes / np.maximum(np.abs(curvatures), LEAST_CURVATURE))
    return step, curvatures.min()


def backtrack(
    surface: LikelihoodSurface, law: Law, step: Array, height: float
) -> tuple[Law, float] | None:
    """Halve a step until it ends above `height`. Give the law there and its height, or None."""
    for _ in range(MOST_HALVINGS):
        new_height = surface.height(law, step)
        if new_height > height:
            return surface.moved(law, step), new_height
        step = step / 2
    return None


def central_differences(function: Callable[[Array], float], size: int) -> tuple[Array, Array]:
    """The gradient and the Hessian at the origin, for a function of `size` variables."""
    h = DIFFERENCE_STEP
    steps = h * np.eye(size)
    middle = function(np.zeros(size))
    far_down = np.array([function(-2 * step) for step in steps])
    down = np.array([function(-step) for step in steps])
    up = np.array([function(step) for step in steps])
    far_up = np.array([function(2 * step) for step in steps])

    with np.errstate(invalid="ignore"):  # an infinite value gives NaN, which the caller looks for
        gradient = (8 * (up - down) - (far_up - far_down)) / (12 * h)
        hessian = np.diag((16 * (up + down) - (far_up + far_down) - 30 * middle) / (12 * h**2))
        along_axis = up + down - 2 * middle
        for i, j in combinations(range(size), 2):
            diagonal = steps[i] + steps[j]
            along_diagonal = function(diagonal) + function(-diagonal) - 2 * middle
            hessian[i, j] = (along_diagonal - along_axis[i] - along_axis[j]) / (2 * h**2)
            hessian[j, i] = hessian[i, j]
    return gradient, hessian
