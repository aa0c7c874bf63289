"""The numbers of an Open-PSA file: arithmetic, random deviates, and probabilities over time.

The meanings are those of the "stochastic layer" of the Open-PSA Model Exchange Format, version 2.
A random deviate stands for its mean, as it does there outside a Monte Carlo study.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Weibull

MOST_STEPS = 300  # of a formula that waits for its time: more could exhaust Python's stack


class Operation(NamedTuple):
    """What a tag computes, and the fewest and the most numbers that it takes."""

    compute: Callable[..., Any]
    fewest: int
    most: float


class TimedLaw(NamedTuple):
    """The probability that a life is over at some time, which is None if it is given later."""

    law: Law
    time: float | None


@dataclass(frozen=True, repr=False)
class Formula:
    """A number that depends on the mission time, while that is still to be given."""

    tag: str
    arguments: tuple[Any, ...] = ()
    steps: int = 1

    def __call__(self, t: Array) -> Any:
        """Its values at these mission times."""
        if not self.arguments:
            return t
        return computed(self.tag, [value_at(argument, t) for argument in self.arguments])

    def __repr__(self) -> str:
        """The tag that it starts with."""
        return f"<{self.tag}>"


MISSION_TIME = Formula("system-mission-time")


def exponential(rate: Any, t: Any) -> Any:
    """Never repaired: Q = 1 - exp(-lambda t)."""
    require((rate >= 0) & (t >= 0), tr("<exponential> takes a rate of 0 or more, then a time."))
    return -np.expm1(-rate * t)


def repairable(on_demand: Any, rate: Any, repair_rate: Any, t: Any) -> Any:
    """<GLM>: Q starts at gamma, and tends to lambda / (lambda + mu) at the rate lambda + mu."""
    require(
        (on_demand >= 0) & (on_demand <= 1) & (rate >= 0) & (repair_rate >= 0) & (t >= 0),
        tr("<GLM> takes a probability, a failure rate, a repair rate and a time, none below 0."),
    )
    speed = rate + repair_rate
    long_run = np.where(speed > 0, np.divide(rate, speed), 0)
    return on_demand * np.exp(-speed * t) - long_run * np.expm1(-speed * t)


def weibull(eta: Any, beta: Any, shift: Any, t: Any) -> Any:
    """Q = 1 - exp(-((t - t0) / eta) ** beta), and 0 before t0. The scale comes first."""
    require(
        (eta > 0) & (beta > 0) & (shift >= 0) & (t >= 0),
        tr("<Weibull> takes a scale and a shape above 0, then a shift and a time of 0 or more."),
    )
    return -np.expm1(-((np.maximum(t - shift, 0) / eta) ** beta))


def periodic_test(rate: Any, interval: Any, first_test: Any, t: Any) -> Any:
    """A hidden fault, which each test finds and mends in no time. At a test, Q is at its peak."""
    require(
        (rate >= 0) & (interval > 0) & (first_test >= 0) & (t >= 0),
        tr(
            "<periodic-test> takes a rate, an interval above 0, the time of the first test and a "
            "time."
        ),
    )
    until_next_test = np.mod(first_test - t, interval)
    untested_for = np.where(t <= first_test, t, interval - until_next_test)
    return exponential(rate, untested_for)


def uniform_mean(low: Any, high: Any) -> Any:
    """Halfway between the bounds."""
    require(low <= high, tr("<uniform-deviate> takes its lower bound, then its upper bound."))
    return (low + high) / 2


def normal_mean(mean: Any, deviation: Any) -> Any:
    """The first of its two numbers."""
    require(deviation >= 0, tr("<normal-deviate> takes a mean, then a deviation of 0 or more."))
    return mean


def lognormal_mean(first: Any, second: Any, level: Any = None) -> Any:
    """From a mean, an error factor and its level. Or, as SCRAM allows, from mu and sigma."""
    if level is None:
        require(second >= 0, tr("With two numbers, <lognormal-deviate> takes mu, then sigma."))
        return np.exp(first + second**2 / 2)
    require(
        (first > 0) & (second >= 1) & (level > 0) & (level < 1),
        tr("<lognormal-deviate> takes a mean above 0, an error factor of 1 or more, and a level."),
    )
    return first


def gamma_mean(shape: Any, scale: Any) -> Any:
    """k theta."""
    require((shape > 0) & (scale > 0), tr("<gamma-deviate> takes a shape and a scale above 0."))
    return shape * scale


def beta_mean(alpha: Any, beta: Any) -> Any:
    """alpha / (alpha + beta)."""
    require((alpha > 0) & (beta > 0), tr("<beta-deviate> takes two shapes above 0."))
    return alpha / (alpha + beta)


def from_left_to_right(operator: Callable[[Any, Any], Any], *numbers: Any) -> Any:
    """Such as (a - b) - c."""
    return reduce(operator, numbers)


def chained(operator: Callable[[Any, Any], Any]) -> Operation:
    """An operation on any count of numbers."""
    return Operation(partial(from_left_to_right, operator), 1, math.inf)


OF_ONE_NUMBER = "abs acos asin atan ceil cos cosh exp floor log log10 sin sinh sqrt tan tanh"
OPERATIONS = {
    **{tag: Operation(getattr(np, tag), 1, 1) for tag in OF_ONE_NUMBER.split()},
    "neg": Operation(np.negative, 1, 1),
    "add": chained(np.add),
    "sub": chained(np.subtract),
    "mul": chained(np.multiply),
    "div": chained(np.divide),
    "min": chained(np.minimum),
    "max": chained(np.maximum),
    "mean": Operation(lambda *numbers: sum(numbers) / len(numbers), 1, math.inf),
    "pow": Operation(np.power, 2, 2),
    "pi": Operation(lambda: math.pi, 0, 0),
    "exponential": Operation(exponential, 2, 2),
    "GLM": Operation(repairable, 4, 4),
    "Weibull": Operation(weibull, 4, 4),
    "periodic-test": Operation(periodic_test, 4, 4),
    "uniform-deviate": Operation(uniform_mean, 2, 2),
    "normal-deviate": Operation(normal_mean, 2, 2),
    "lognormal-deviate": Operation(lognormal_mean, 2, 3),
    "gamma-deviate": Operation(gamma_mean, 2, 2),
    "beta-deviate": Operation(beta_mean, 2, 2),
}


def operated(tag: str, parts: list[Any]) -> float | TimedLaw | Formula:
    """The value of an operation: a number, or what gives one once the mission time is known.

    Parameters
    ----------
    tag
        A key of `OPERATIONS`.
    parts
        The values of its children.
    """
    numbers = [as_number(part) for part in parts]
    life = life_of(tag, numbers)
    if life is not None:
        return life
    waiting = [number for number in numbers if isinstance(number, Formula | TimedLaw)]
    if not waiting:
        return float(computed(tag, numbers))

    steps = 1 + sum(getattr(number, "steps", 1) for number in waiting)
    if steps > MOST_STEPS:
        raise InputError(tr("This formula of the time is too long to keep. Give mission_time=."))
    return Formula(tag, tuple(numbers), steps)


def life_of(tag: str, numbers: list[Any]) -> TimedLaw | float | None:
    """Keep a plain <exponential> or <Weibull> as a distribution, so that a tree has a life too."""
    if tag not in ("exponential", "Weibull"):
        return None
    *parameters, time = numbers
    is_later = time is MISSION_TIME
    if not all(isinstance(number, float) for number in (parameters if is_later else numbers)):
        return None
    computed(tag, [*parameters, 0.0 if is_later else time])  # this checks them

    known_time = None if is_later else time
    if tag == "Weibull":
        eta, beta, shift = parameters
        return TimedLaw(Weibull(beta, eta, shift), known_time)
    rate = parameters[0]
    return TimedLaw(Exponential(rate), known_time) if rate > 0 else 0.0


def as_number(value: Any) -> Any:
    """A life whose time is known is only a probability, once it enters a formula."""
    if isinstance(value, TimedLaw) and value.time is not None:
        return float(value.law.cdf(value.time))
    return value


def value_at(value: Any, t: Array) -> Any:
    """Any value of the file, at these mission times."""
    if isinstance(value, Formula):
        return value(t)
    if isinstance(value, TimedLaw):
        return value.law.cdf(t)
    return value


def computed(tag: str, numbers: list[Any]) -> Any:
    """Apply an operation, and refuse what has no value, such as a division by 0."""
    with np.errstate(all="ignore"):
        result = OPERATIONS[tag].compute(*(np.asarray(number) for number in numbers))
    require(
        np.isfinite(result),
        tr("<{tag}> gives no finite number here. Check what it holds.", tag=tag),
    )
    return checks.plain(np.asarray(result) + 0.0)  # adding 0 turns -0.0 into 0.0


def require(condition: Any, refusal: str) -> None:
    """Refuse numbers that do not meet a condition, at every time."""
    if not np.all(condition):
        raise InputError(refusal)
