"""Monte Carlo: draw many structures, and count those that fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from coursekit import checks
from coursekit.checks import Seed
from coursekit.structural.limit_state import LimitState, Margin
from coursekit.text import counted, limits, probability

BATCH = 200_000  # bounds the memory, whatever the number of draws


@dataclass(frozen=True, repr=False)
class MonteCarlo:
    """`failures` out of `draws`, and what that says of the failure probability.

    >>> [round(limit, 4) for limit in MonteCarlo(0, 1000, ()).interval()]
    [0.0, 0.0037]
    """

    failures: int
    draws: int
    history: tuple[tuple[int, int], ...]  # (draws, failures) at stages along the way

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
        """The reliability index that matches the failure probability."""
        return -float(scipy.special.ndtri(self.failure_probability))

    @property
    def standard_error(self) -> float:
        """The typical error of the failure probability."""
        return math.sqrt(self.failure_probability * self.reliability / self.draws)

    @property
    def coefficient_of_variation(self) -> float:
        """The standard error as a share of the estimate; infinite with no failure."""
        return self.standard_error / self.failure_probability if self.failures else math.inf

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """Exact binomial (Clopper-Pearson) limits, which hold even with no failure."""
        tail, k, n = (1 - checks.level(level)) / 2, self.failures, self.draws
        low = scipy.special.betaincinv(k, n - k + 1, tail) if k else 0
        high = scipy.special.betaincinv(k + 1, n - k, 1 - tail) if k < n else 1
        return float(low), float(high)

    def __repr__(self) -> str:
        low, high = limits(*self.interval())
        lines = [
            f"Monte Carlo: {counted(self.failures, 'failure')} in {counted(self.draws, 'draw')}"
        ]
        if self.failures:
            lines.append(
                f"Failure probability {probability(self.failure_probability)}, "
                f"between {low} and {high} (95%)"
            )
        else:
            lines.append(f"The failure probability is below {high} (95%), not 0.")
        if self.failures < 100:
            lines.append("Too few failures for a precise figure: raise draws=, or use ck.form.")
        return "\n".join(lines)


def monte_carlo(
    g: Margin, variables: Mapping[str, Any], draws: int = 100_000, seed: Seed = None
) -> MonteCarlo:
    """Estimate P(g <= 0) by drawing the variables at random. The arguments are those of `form`.

    >>> from coursekit import Normal
    >>> run = monte_carlo(lambda R, S: R - S, {"R": Normal(370, 30), "S": Normal(250, 50)}, seed=1)
    >>> round(run.failure_probability, 2)
    0.02
    """
    state = LimitState(g, variables, discrete=True)
    total, rng = checks.whole(draws, "draws", most=1e11), checks.generator(seed)
    stages = np.unique(np.minimum(np.round(10 ** np.arange(0, 12, 0.025)), total)).astype(int)
    so_far = np.zeros_like(stages)
    for done in range(0, total, BATCH):
        values = state.values(rng.standard_normal((min(BATCH, total - done), len(state.laws))))
        margins = state.together(values)
        state.require_defined(margins, values)
        failed_at = done + 1 + np.flatnonzero(margins <= 0)
        so_far += np.searchsorted(failed_at, stages, side="right")
    history = tuple(zip(stages.tolist(), so_far.tolist(), strict=True))
    return MonteCarlo(int(so_far[-1]), total, history)
