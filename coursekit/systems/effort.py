"""How much work a simulation is: the size of its batches, and what to do if it would take hours.

The size of a batch never depends on the machine, so neither does the answer for a seed.
"""

import numpy as np

from coursekit.errors import InputError
from coursekit.language import tr

FAILURES_PER_BATCH = 60_000  # enough to keep numpy busy, in a few megabytes
FAILURES_IN_LOCKSTEP = 1_500_000  # it needs many runs at once: this takes about 100 MB
AMPLE_IN_LOCKSTEP = 500  # runs. To come near that many, long runs may take more memory...
MOST_IN_LOCKSTEP = 4_500_000  # ...up to this many failures
FEWEST_IN_LOCKSTEP = 32  # fewer runs are faster one by one
RUNS_PER_QUEUING_BLOCK = 4  # a step looks at every block, so a large plant needs more runs to gain
MOST_RUNS_PER_BATCH = 8192  # runs share one axis of time, and a longer one would cost digits
MOST_FAILURES = 5_000_000  # in one run, which must fit in memory
# Failures in all the runs: about an hour's work on a laptop.
MOST_ALL_AT_ONCE = 2e10
MOST_ONE_BY_ONE = 2e9


def fewest_in_lockstep(queuing_blocks: int) -> int:
    """How many runs it takes for playing them together to be the faster way.

    `queuing_blocks` counts those that share a crew, outside standby groups. Those inside one are
    all looked at for each event, whichever way the runs are played.
    """
    return max(FEWEST_IN_LOCKSTEP, RUNS_PER_QUEUING_BLOCK * queuing_blocks)


def suits_lockstep(failures_per_run: float, runs: int, fewest: int) -> bool:
    """Whether there are at least `fewest` runs, and that many fit in memory together."""
    runs_that_fit = min(MOST_IN_LOCKSTEP / failures_per_run, MOST_RUNS_PER_BATCH)
    return fewest <= min(runs, runs_that_fit)


def runs_per_batch(failures_per_run: float, *, in_lockstep: bool) -> int:
    """How many runs to play at once. Refuse if even one would not fit in memory.

    Parameters
    ----------
    failures_per_run
        Roughly how many failures of blocks there are in a run.
    in_lockstep
        Whether blocks that wait, for a crew or in standby, are followed in many runs at once.
    """
    if failures_per_run > MOST_FAILURES:
        raise InputError(
            tr(
                "One run would hold about {failures_per_run:.1g} failures, and the limit is "
                "{most_failures}. Give the lives and the horizon in one unit, or take a shorter "
                "horizon and more runs.",
                failures_per_run=failures_per_run,
                most_failures=MOST_FAILURES,
            )
        )
    failures: float = FAILURES_PER_BATCH
    if in_lockstep:
        wanted = max(FAILURES_IN_LOCKSTEP, AMPLE_IN_LOCKSTEP * failures_per_run)
        failures = min(wanted, MOST_IN_LOCKSTEP)
    return int(np.clip(failures / failures_per_run, 1, MOST_RUNS_PER_BATCH))


def refuse_hours_of_silence(failures_per_run: float, runs: int, *, one_by_one: bool) -> None:
    """Refuse at once what would take an hour or more. Runs that go `one_by_one` are slower."""
    limit = MOST_ONE_BY_ONE if one_by_one else MOST_ALL_AT_ONCE
    failures = failures_per_run * runs
    if failures > limit:
        raise InputError(
            tr(
                "These runs would hold about {failures:.1e} failures, and past {limit:.0e} that "
                "takes an hour or more. Give the lives and the horizon in one unit, or take a "
                "shorter horizon or fewer runs. To go ahead, ask for a progress bar: from "
                "tqdm.auto import tqdm, then progress=tqdm.",
                failures=failures,
                limit=limit,
            )
        )
