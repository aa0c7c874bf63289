"""From the chances of each component to those of the whole, at one time or at many.

The probabilities of having failed and of working always travel together. Taking one from 1 to get
the other would turn a risk of 1e-18 into 0.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law, ScipyLaw
from coursekit.systems.solving import Solved
from coursekit.waiting import with_estimate

MOST_VALUES = 10**7  # held at once, one for each node and each time: 80 MB


def tails(law: Law, t: Array | None, name: str) -> tuple[Any, Any]:
    """F(t) and R(t), for a component that needs a time.

    Parameters
    ----------
    law
        The component's life.
    t
        Times that are already checked, in its unit of time. None is refused.
    name
        The component's name, for the refusal.
    """
    if t is None:
        raise InputError(
            tr(
                "{name!r} follows a distribution, so the answer depends on the time. Give t.",
                name=name,
            )
        )
    with np.errstate(all="ignore"):
        log_reliability = law._log_reliability(t)
        if isinstance(law, ScipyLaw):  # its ln R need not be accurate near 0, as ours is
            failed = np.exp(law._log_cdf(t))
        else:
            failed = 0.0 - np.expm1(log_reliability)  # a bare minus sign would give -0.0
    working = np.exp(log_reliability)
    return checks.plain(failed), checks.plain(working)


def at_times(
    solved: Solved,
    t: ArrayLike | None,
    chances: Callable[[Any, Array | None], tuple[Any, Any]],
    *answers: Callable[[Any, Any], Any],
) -> list[Any]:
    """The value of each answer at the times t: a number, or an array of the shape of t.

    Parameters
    ----------
    solved
        The model's diagram, with its leaves.
    t
        One time, many, or None if nothing depends on the time.
    chances
        From a leaf and some times, its probabilities of having failed and of working.
    *answers
        Each takes those two probabilities, as lists over the leaves, and gives one result.
    """
    diagram, leaves = solved

    def answers_at(times: Array | None) -> list[Any]:
        """Every answer, for as many times as fit in memory together."""
        pairs = [chances(leaf, times) for leaf in leaves]
        failed = [pair[0] for pair in pairs]
        working = [pair[1] for pair in pairs]
        return [answer(failed, working) for answer in answers]

    times = None if t is None else checks.numbers(t, "t")
    if times is None or times.ndim == 0:
        return [float(value) for value in answers_at(times)]

    values_for_one_time = diagram.size + len(leaves) + 1
    batch_size = max(1, MOST_VALUES // values_for_one_time)
    flat_times = times.ravel()
    results = np.empty((len(answers), times.size))
    advice = tr("Then ask for fewer times, or study a smaller model.")
    for start in with_estimate(range(0, times.size, batch_size), advice):
        batch = slice(start, start + batch_size)
        for row, values in zip(results, answers_at(flat_times[batch]), strict=True):
            row[batch] = values
    return [row.reshape(times.shape) for row in results]
