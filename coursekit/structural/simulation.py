"""Monte Carlo: draw many structures, and count those that fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.language import tr
from coursekit.structural.limit_state import LimitState, Margin
from coursekit.text import limits, plural, probability
from coursekit.waiting import with_estimate

BATCH = 200_000  # bounds the memory, whatever the number of draws
MOST_DRAWS = 1e11  # that is already hours of work
STAGES_A_DECADE = 40  # enough for the history to draw as a curve on a logarithmic axis
ENOUGH_FAILURES = 100  # the standard error is then a tenth of the estimate


@dataclass(frozen=True, repr=False)
class MonteCarlo:
    """The result of `monte_carlo`, and what it says of the failure probability.

    Attributes
    ----------
    failures
        The number of draws with g <= 0.
    draws
        The number of draws in all.
    history
        The pairs (draws, failures), at stages along the way.

    Examples
    --------
    >>> [round(limit, 4) for limit in MonteCarlo(0, 1000, ()).interval()]
    [0.0, 0.0037]
    """

    failures: int
    draws: int
    history: tuple[tuple[int, int], ...]

    @property
    def failure_probability(self) -> float:
        """The share of the draws that failed."""
        return self.failures / self.draws

    @property
    def reliability(self) -> float:
        """The share of the draws that held."""
        return 1 - self.failure_probability

    @property
    def index(self) -> float:
        """The reliability index, for which failure_probability = Phi(-index)."""
        return -float(scipy.special.ndtri(self.failure_probability))

    @property
    def standard_error(self) -> float:
        """The typical error of the failure probability p: the root of p (1 - p) / draws."""
        return math.sqrt(self.failure_probability * self.reliability / self.draws)

    @property
    def coefficient_of_variation(self) -> float:
        """The standard error as a share of the estimate; infinite with no failure."""
        if self.failures == 0:
            return math.inf
        return self.standard_error / self.failure_probability

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """(low, high): exact binomial limits, which hold even with no failure.

        They are quantiles of two beta laws (Clopper and Pearson, 1934).

        Parameters
        ----------
        level
            The confidence level, between 0 and 1.
        """
        tail = (1 - checks.level(level)) / 2
        survivals = self.draws - self.failures
        low, high = 0.0, 1.0
        if self.failures > 0:
            low = scipy.special.betaincinv(self.failures, survivals + 1, tail)
        if survivals > 0:
            high = scipy.special.betaincinv(self.failures + 1, survivals, 1 - tail)
        return float(low), float(high)

    def __repr__(self) -> str:
        """The counts, the estimate with its limits, and a caution if it is rough."""
        failures = plural("{count} failure", "{count} failures", self.failures)
        draws = plural("{count} draw", "{count} draws", self.draws)
        low, high = limits(*self.interval())
        lines = [tr("Monte Carlo: {failures} in {draws}", failures=failures, draws=draws)]
        if self.failures:
            estimate = probability(self.failure_probability)
            lines.append(
                tr(
                    "Failure probability {estimate}, between {low} and {high} (95%)",
                    estimate=estimate,
                    low=low,
                    high=high,
                )
            )
        else:
            lines.append(tr("The failure probability is below {high} (95%), not 0.", high=high))
        if self.failures < ENOUGH_FAILURES:
            lines.append(tr("Too few failures for a precise figure: raise draws=, or use ck.form."))
        return "\n".join(lines)


def monte_carlo(
    g: Margin, variables: Mapping[str, Any], draws: int = 100_000, seed: Seed = None
) -> MonteCarlo:
    """Estimate the failure probability by drawing the variables at random.

    P(failure) = (the number of draws with g <= 0) / draws (Metropolis and Ulam, 1949).

    Parameters
    ----------
    g
        The margin, in any unit: a function that takes the variables by name. g <= 0 is failure.
    variables
        For each name, a law, independent of the others, or a plain number. A law may be discrete.
    draws
        The number of structures to draw. About 100 / P(failure) gives an error of 10%.
    seed
        The same seed gives the same draws.

    Examples
    --------
    >>> from coursekit import Normal
    >>> run = monte_carlo(lambda R, S: R - S, {"R": Normal(370, 30), "S": Normal(250, 50)}, seed=1)
    >>> round(run.failure_probability, 2)
    0.02
    """
    state = LimitState(g, variables, discrete=True)
    total = checks.whole(draws, "draws", most=MOST_DRAWS)
    rng = checks.generator(seed)
    stages = stages_up_to(total)
    failures_by_stage = np.zeros_like(stages)
    for done in with_estimate(range(0, total, BATCH), tr("Then lower draws=, or use ck.form.")):
        failed = draw_failures(state, min(BATCH, total - done), rng)
        failed_draws = done + 1 + np.flatnonzero(failed)  # their numbers, counting from 1
        failures_by_stage += np.searchsorted(failed_draws, stages, side="right")
    history = tuple(zip(stages.tolist(), failures_by_stage.tolist(), strict=True))
    return MonteCarlo(int(failures_by_stage[-1]), total, history)


def draw_failures(state: LimitState, count: int, rng: np.random.Generator) -> Array:
    """Draw `count` structures, and say of each whether it fails."""
    u = rng.standard_normal((count, len(state.laws)))
    values = state.values(u)
    margins = state.together(values)
    state.require_defined(margins, values)
    return margins <= 0


def stages_up_to(total: int) -> Array:
    """The numbers of draws at which the history is kept: evenly spread on a logarithmic axis."""
    exponents = np.arange(0, math.log10(MOST_DRAWS) + 1, 1 / STAGES_A_DECADE)
    stages = np.minimum(np.round(10**exponents), total)
    return np.unique(stages).astype(int)
