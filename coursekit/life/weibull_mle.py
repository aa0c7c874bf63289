"""The everyday fit, made fast: a Weibull law for failures and suspensions.

For a given beta the best eta has a closed form, which leaves one equation in beta:

    1 / beta + (mean of ln t over the failures) = sum(t^beta ln t) / sum(t^beta)

Its left side falls with beta and its right side rises, so it has one root.
"""

import numpy as np

from coursekit.checks import Array
from coursekit.life.lifedata import LifeData


def solve(data: LifeData, weights: Array, beta: float | None = None) -> tuple[Array, Array]:
    """beta and eta for each row of `weights`, all at once. A given beta is held."""
    # Ages as shares of the oldest: t^beta cannot overflow, and the unit of time drops out.
    oldest = data.lower.max()
    x = np.log(data.lower / oldest)
    on_failures = weights * data.failed
    failures = on_failures.sum(axis=-1)
    if beta is None:
        shape = find_shape(x, weights, on_failures @ x / failures)
    else:
        shape = np.full(np.shape(failures), beta)
    total = powers(x, weights, shape, np.empty(weights.shape)).sum(axis=-1)
    with np.errstate(over="ignore"):
        return shape, oldest * (total / failures) ** (1 / shape)


def powers(x: Array, weights: Array, beta: Array, out: Array) -> Array:
    """weights * t^beta, with no new array: for a million lives, allocating costs the most."""
    np.multiply(beta[..., None], x, out=out)
    np.exp(out, out=out)
    out *= weights
    return out


def find_shape(x: Array, weights: Array, mean_failure: Array) -> Array:
    """Newton's method on ln beta, kept inside a bracket that holds the root."""
    # x <= 0 puts the right side at or below 0, so the root lies above -1 / mean_failure.
    low = np.log(-1 / mean_failure)
    high, guess = low + 50, low + 0.3
    moments, work = np.array([np.ones_like(x), x, x * x]), np.empty(weights.shape)
    for _ in range(100):
        beta = np.exp(guess)
        total, first, second = moments @ powers(x, weights, beta, work).T
        mean = first / total
        excess = 1 + beta * (mean_failure - mean)
        step = excess / (1 + beta**2 * (second / total - mean**2))
        if np.abs(step).max() < 1e-7:  # the error after a step is about its square
            break
        low, high = np.where(excess > 0, guess, low), np.where(excess > 0, high, guess)
        guess = guess + np.minimum(step, 2)
        guess = np.where((low <= guess) & (guess <= high), guess, (low + high) / 2)
    return beta * np.exp(step)
