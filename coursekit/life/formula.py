"""A formula for H(t), however it was written, as a function of arrays."""

import functools
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr

Formula = Callable[[Any], Any]

TRIAL_AGES = 10.0 ** np.arange(-3, 10)  # some lie within the life, whatever its unit


# The law whose formula is being worked out at this moment, if any.
AT_WORK: ContextVar[object] = ContextVar("AT_WORK", default=None)


def for_any_ages(written: Any, checked: Callable[[Any, Any], Any]) -> Any:
    """A subclass's cumulative_hazard, made to take lists and negative ages as every law does.

    `checked` is the method of `Law` itself. It comes back to the `written` one, which is kept
    under the name `as_written`, with ages that it can take.
    """

    @functools.wraps(written)
    def cumulative_hazard(law: Any, t: Any, *more: Any, **named: Any) -> Any:
        """H(t). A formula may call itself, or its parent's, and then gets it as written."""
        through_super = type(law).cumulative_hazard is not cumulative_hazard
        from_itself = AT_WORK.get() is law
        if through_super or from_itself or more or named:
            return written.__get__(law)(t, *more, **named)
        return checked(law, t)

    cumulative_hazard.as_written = written  # type: ignore[attr-defined]
    return cumulative_hazard


def formula_of(law: object, method: Any) -> Formula:
    """A law's own cumulative_hazard, as a function of the age alone."""
    if AT_WORK.get() is law:
        raise InputError(
            tr(
                "The cumulative hazard of {kind} uses a method that is itself worked out from "
                "it, such as reliability. Write H(t) from the parameters alone.",
                kind=type(law).__name__,
            )
        )
    bound = method.__get__(law)

    def formula(t: Any) -> Any:
        """Call it, with a note of which law is at work."""
        before = AT_WORK.set(law)
        try:
            return bound(t)
        finally:
            AT_WORK.reset(before)

    return formula


def takes_arrays(formula: Formula) -> bool:
    """Whether the formula gives, for an array of ages, what it gives for each age alone.

    One written with `if` or `math.exp` raises an error. One written with `np.max([a, b])` runs,
    but mixes the ages up.
    """
    try:
        together = np.asarray(formula(TRIAL_AGES.copy()), dtype=float)
        apart = np.concatenate([formula(np.array([age])) for age in TRIAL_AGES])
    except Exception:  # if the fault is not about arrays, it comes back with one age at a time
        return False
    if not together.shape == apart.shape == TRIAL_AGES.shape:
        return False
    return np.allclose(together, apart, rtol=1e-9, atol=0, equal_nan=True)


def value_at(formula: Formula, age: float) -> float:
    """The formula at one age, or NaN where it has no value, as for the logarithm of -1."""
    try:
        value = formula(np.float64(age))
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        return np.nan
    if isinstance(value, float):
        return value
    if isinstance(value, complex):
        return np.nan
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    if not isinstance(value, checks.REAL):
        raise InputError(
            tr(
                "cumulative_hazard must return one number for one age, but its result is {value}. "
                "End it with a line such as: return (t / 100) ** 2",
                value=checks.described(value),
            )
        )
    return float(value)


def values_at(formula: Formula, ages: Array, *, together: bool) -> Array:
    """The formula at each age of a flat array: in one call if `together`, else age by age."""
    if together and len(ages):
        try:
            return np.asarray(formula(ages.copy()), dtype=float)
        except (ArithmeticError, ValueError):
            pass  # some age is out of its range: find out which
    return np.array([value_at(formula, age) for age in ages], dtype=float)
