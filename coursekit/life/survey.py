"""A first look at a cumulative hazard: a table of it, and a refusal if no life could have it."""

import warnings
from dataclasses import dataclass
from functools import partial

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life import calculus
from coursekit.life.formula import Formula, takes_arrays, values_at
from coursekit.life.quadrature import Curve
from coursekit.text import figure, percent

# From 1e-298 to 1e298, and closer together over the ages that any usual unit gives.
COARSE_AGES = 2.0 ** np.union1d(np.arange(-990, 991, 10), np.arange(-40, 60))
FINE_POINTS = 1000  # added twice across the life itself: on a linear and a logarithmic scale
ZOOM_POINTS = 33  # each look at a fault is 16 times closer than the last
MOST_ZOOMS = 16  # which comes down to neighbouring floats

# Values of H. The share that still works is exp(-H).
HARDLY_ANY_FAILED = 1e-6
HARDLY_ANY_LEFT = 14.0  # one in a million. A formula such as -ln(1 - t / 100) may stop after that
NONE_LEFT = 200.0  # 1e-87. What a formula does after that is of no consequence

RELATIVE_FALL = 1e-9  # a smaller fall is put down to rounding
ABSOLUTE_FALL = 1e-12  # likewise near H = 0, where exp(x) - 1 loses its digits
GREATEST_NOISE = 1e-15  # what that loss can amount to
FAR_BELOW_NOISE = 1e-25  # a formula that can give this has no such loss
BEYOND_ANY_LIFE = 1e50  # an age, in any unit
JUMP_SHARES = (np.arange(500) + 0.5) / 500  # the quantiles at which a jump is looked for
JUMP_WIDTH = 1e-14  # relative: a few floats
LEAST_JUMP = 0.002  # the share between two of those quantiles


@dataclass(frozen=True, eq=False)
class Survey:
    """A table of H, whose `heights` never fall. Beyond the last of its `ages`, no unit is left.

    `together` says whether the formula takes arrays, and `at_zero` is H(0). `noise` is the error
    of its smallest values: about 1e-16 for exp(t) - 1, and 0 for t ** 2. `landmarks` are an early,
    a middle and a late age, with the formula's `landmark_values` there.
    """

    together: bool
    at_zero: float
    ages: Array
    heights: Array
    noise: float
    landmarks: Array
    landmark_values: Array

    def describes(self, formula: Formula) -> bool:
        """Whether the formula is still the one surveyed: its parameters may have been changed."""
        values = values_at(formula, self.landmarks, together=self.together)
        return bool((values == self.landmark_values).all())


def surveyed(formula: Formula, name: str, *, check: bool = True) -> Survey:
    """Tabulate the formula of the law called `name`. With `check`, refuse one that is no H."""
    with warnings.catch_warnings(action="ignore"):  # it is tried at ages that it never expected
        together = takes_arrays(formula)
        curve: Curve = partial(values_at, formula, together=together)
        ages = computable_ages(curve)
        at_zero = float(curve(np.zeros(1))[0])
        if check:
            require_zero_start(name, at_zero, just_after=curve(ages[:1])[0])
        else:
            curve = without_falls(curve)
        ages, heights = rising_part(curve, ages, name, check=check)
        ages = np.union1d(ages, fine_ages(ages, heights))
        ages, heights = rising_part(curve, ages, name, check=check)
        if check:
            require_no_bound(name, ages, heights)
            require_no_jump(name, curve, ages, heights)
        noise = noise_of(curve, ages, heights)
    places = np.searchsorted(heights, [HARDLY_ANY_FAILED, 1, HARDLY_ANY_LEFT])
    landmarks = ages[np.minimum(places, len(ages) - 1)]
    at_zero = at_zero if at_zero > 0 else 0.0
    return Survey(together, at_zero, ages, heights, noise, landmarks, curve(landmarks))


def noise_of(curve: Curve, ages: Array, heights: Array) -> float:
    """The first value above 0, for a formula that leaps from 0 straight to a rounding error."""
    start = calculus.inverse(curve, np.array([FAR_BELOW_NOISE]), ages, heights)
    first_value = float(curve(start)[0])
    return first_value if 2 * FAR_BELOW_NOISE < first_value < GREATEST_NOISE else 0.0


def without_falls(curve: Curve) -> Curve:
    """For a formula that is trusted: its values at rising ages, less the ripples of rounding."""
    return lambda ages: np.maximum.accumulate(curve(ages))


def computable_ages(curve: Curve) -> Array:
    """The coarse ages, less the tiny ones at which a formula with 1 / t may overflow."""
    tiny = COARSE_AGES[COARSE_AGES < 1 / BEYOND_ANY_LIFE]
    failures = tiny[np.isnan(curve(tiny))]
    return COARSE_AGES[failures.max(initial=0) < COARSE_AGES]


def fine_ages(ages: Array, heights: Array) -> Array:
    """Many more ages, over the part of a coarse table in which nearly all the units fail."""
    first = max(int(np.searchsorted(heights, HARDLY_ANY_FAILED)) - 1, 0)
    last = min(int(np.searchsorted(heights, HARDLY_ANY_LEFT)), len(ages) - 1)
    linear = np.linspace(ages[first], ages[last], FINE_POINTS)
    logarithmic = np.geomspace(ages[first], ages[last], FINE_POINTS)
    return np.concatenate([linear, logarithmic])


def first_fault(heights: Array) -> int | None:
    """The place of the first value that is NaN, infinite, negative or below an earlier one."""
    highest = np.maximum.accumulate(np.maximum(heights, 0))
    sound = np.isfinite(heights) & (heights >= highest * (1 - RELATIVE_FALL) - ABSOLUTE_FALL)
    return None if sound.all() else int(sound.argmin())


def rising_part(curve: Curve, ages: Array, name: str, *, check: bool) -> tuple[Array, Array]:
    """The table up to the formula's first fault, which must come after the end of the life."""
    heights = curve(ages)
    fault = first_fault(heights)
    if fault is not None:
        wrong_age, wrong_value = ages[fault], heights[fault]
        ages, heights = up_to_fault(curve, ages, heights, fault)
        if check:
            require_life_over(name, ages, heights, wrong_age, wrong_value)
    return ages, np.maximum.accumulate(np.maximum(heights, 0))


def up_to_fault(curve: Curve, ages: Array, heights: Array, fault: int) -> tuple[Array, Array]:
    """Look ever closer at a fault, and return the table up to the last sound age."""
    for _ in range(MOST_ZOOMS):
        kept = max(fault - 2, 0)  # the top of a peak may lie before the last sound age
        closer = np.unique(np.linspace(ages[kept], ages[fault], ZOOM_POINTS))
        ages = np.concatenate([ages[:kept], closer])
        heights = np.concatenate([heights[:kept], curve(closer)])
        found = first_fault(heights)
        if found is None:
            return ages, heights
        fault = found
    return ages[:fault], heights[:fault]


def require_zero_start(name: str, at_zero: float, just_after: float) -> None:
    """Refuse an H that does not start at 0. One with ln t in it has a value only just after."""
    start = just_after if np.isnan(at_zero) else at_zero
    if abs(start) > HARDLY_ANY_FAILED:
        raise InputError(
            tr(
                "The cumulative hazard of {name} must start at 0, but H(0) = {start}. Subtract "
                "H(0), or for a life with no failure before age 50, write max(t - 50, 0).",
                name=name,
                start=figure(start),
            )
        )


def require_life_over(
    name: str, ages: Array, heights: Array, wrong_age: float, wrong_value: float
) -> None:
    """Refuse a formula that breaks down, after this sound table, while units still work."""
    reached = heights.max(initial=0)
    if reached >= NONE_LEFT or wrong_age > BEYOND_ANY_LIFE:
        return
    if np.isfinite(wrong_value) or wrong_value < 0:
        raise InputError(
            tr(
                "The cumulative hazard of {name} falls from {reached} to {wrong_value} by age "
                "{wrong_age}, but H can never fall: it is the area under the hazard rate so far. "
                "Start each piece where the last one ended.",
                name=name,
                reached=figure(reached),
                wrong_value=figure(wrong_value),
                wrong_age=figure(wrong_age),
            )
        )
    if reached < HARDLY_ANY_LEFT:
        raise InputError(
            tr(
                "The cumulative hazard of {name} has no finite value after age {age}, when "
                "{reached} of the units still work. Give a formula for every age from 0, with no "
                "root or logarithm of a negative.",
                name=name,
                age=figure(ages.max(initial=0)),
                reached=percent(np.exp(-reached)),
            )
        )


def require_no_bound(name: str, ages: Array, heights: Array) -> None:
    """Refuse an H that levels off, since some units would then last for ever."""
    if ages[-1] < BEYOND_ANY_LIFE or heights[-1] >= NONE_LEFT:
        return
    long_before = np.interp(np.sqrt(ages[-1]), ages, heights)
    if heights[-1] < HARDLY_ANY_LEFT or heights[-1] <= long_before * (1 + RELATIVE_FALL):
        raise InputError(
            tr(
                "The cumulative hazard of {name} never passes {height}, so some units would "
                "never fail. H must grow without limit: it is -ln R(t), not F(t) or the rate.",
                name=name,
                height=figure(heights[-1]),
            )
        )


def require_no_jump(name: str, curve: Curve, ages: Array, heights: Array) -> None:
    """Refuse an H with a step in it, where the failure rate would be infinite."""
    quantiles = calculus.inverse(curve, -np.log1p(-JUMP_SHARES), ages, heights)
    before = curve(quantiles * (1 - JUMP_WIDTH))
    after = curve(quantiles * (1 + JUMP_WIDTH))
    jumps = np.flatnonzero(np.exp(-before) - np.exp(-after) > LEAST_JUMP)
    if len(jumps):
        k = jumps[0]
        raise InputError(
            tr(
                "The cumulative hazard of {name} jumps from {before} to {after} at age "
                "{age}. The hazard rate may jump, but H is the area under it: start each "
                "piece where the last one ended.",
                name=name,
                before=figure(before[k]),
                after=figure(after[k]),
                age=figure(quantiles[k]),
            )
        )
