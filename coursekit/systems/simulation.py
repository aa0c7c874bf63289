"""Availability by Monte Carlo simulation, for any distributions, standby groups and shared crews.

`histories` and `workshop` draw when each block is down (`lockstep` is the workshop for many runs at
once), `outages` finds when the system is, and `batches` adds up the runs.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np
import pandas as pd
import scipy

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.batches import CURVE_STEPS, Batch, Scenario, Totals, in_order, play_batch
from coursekit.systems.blocks import System
from coursekit.systems.crews import assign_crews
from coursekit.systems.effort import (
    fewest_in_lockstep,
    refuse_hours_of_silence,
    runs_per_batch,
    suits_lockstep,
)
from coursekit.systems.histories import usual_cycles
from coursekit.systems.standby import Standby
from coursekit.systems.walking import walk
from coursekit.text import figure, limits, plural, probability
from coursekit.waiting import with_estimate

MOST_RUNS = 1e9  # more would take hours, so it is most likely a slip
ENOUGH_FAILED_RUNS = 30  # the usual rule of thumb for a mean to be nearly normal


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """What `runs` histories showed, each from time 0, with every block new, to `horizon`.

    Attributes
    ----------
    horizon, runs
        The length of a run, in the unit of the lives, and the number of runs.
    availability, unavailability
        The mean shares of the time spent up, and down.
    standard_error
        That of either mean. It is inf after a single run.
    failures
        The mean number of times that the system stops, in one run.
    reliability
        The share of the runs in which it never stops.
    block_failures
        The mean number of failures of each block, in one run.
    point_availability
        The share of the runs that are up, at each time.
    history
        The outages of the first run.
    notes
        What the reader should know about the repairs and the crews.
    """

    horizon: float
    runs: int
    unavailability: float
    standard_error: float
    failures: float
    reliability: float
    block_failures: pd.Series
    point_availability: pd.Series
    notes: tuple[str, ...]
    _first_run: dict[str, Array]

    @property
    def availability(self) -> float:
        """The mean share of the time that the system works."""
        return 1 - self.unavailability

    @cached_property
    def history(self) -> pd.DataFrame:
        """The outages of the first run. Those of the whole system have "" for their block."""
        outages = list(self._first_run.values())
        times = np.vstack(outages).clip(0, 1) * self.horizon
        table = pd.DataFrame(times, columns=["failed", "repair_started", "restored"])
        names = np.repeat(list(self._first_run), [len(rows) for rows in outages])
        table.insert(0, "block", names)
        return table.sort_values("failed", kind="stable", ignore_index=True)

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """Confidence limits of the mean availability A. They narrow with more runs.

        Downtime is skewed by rare, long outages, so Student's limits are set on the log-odds:
        logit(A) +/- t s / (A (1 - A)), where s is the standard error (the delta method).

        Parameters
        ----------
        level
            The confidence level, between 0 and 1.
        """
        tail = (1 - checks.level(level)) / 2
        down = self.unavailability
        # If all the runs were alike, the next might not be: these are Clopper and Pearson's limits.
        if down == 0:
            return tail ** (1 / self.runs), 1.0
        if down == 1:
            return 0.0, 1 - tail ** (1 / self.runs)
        if self.runs == 1:
            return 0.0, 1.0

        log_odds = -scipy.special.logit(down)  # logit(A), with no digit lost if A is near 1
        student = -scipy.special.stdtrit(self.runs - 1, tail)
        margin = student * self.standard_error / (down * (1 - down))
        low = scipy.special.expit(log_odds - margin)
        high = scipy.special.expit(log_odds + margin)
        return float(low), float(high)

    def __repr__(self) -> str:
        """The availability with its limits, and a warning if they are rough."""
        availability = probability(self.availability)
        low, high = limits(*self.interval(), digits=4)
        unavailability = figure(self.unavailability)
        failures = figure(self.failures)
        lines = [
            simulation_heading(self),
            tr(
                "Mean availability {availability}, between {low} and {high} (95%)",
                availability=availability,
                low=low,
                high=high,
            ),
            tr(
                "Unavailability {unavailability}; the system fails {failures} times in a run, on "
                "average",
                unavailability=unavailability,
                failures=failures,
            ),
        ]
        failed_runs = round((1 - self.reliability) * self.runs)
        if failed_runs < ENOUGH_FAILED_RUNS:
            warning = plural(
                "It failed in {count} run, so the limits are rough: raise runs=.",
                "It failed in {count} runs, so the limits are rough: raise runs=.",
                failed_runs,
            )
            lines.append(warning)
        return "\n".join([*lines, *self.notes])


def simulation_heading(simulation: Simulation) -> str:
    """What was simulated, in one line."""
    return plural(
        "{count} run from 0 to {horizon}, each starting new",
        "{count} runs from 0 to {horizon}, each starting new",
        simulation.runs,
        horizon=figure(simulation.horizon),
    )


def simulate(
    system: System,
    horizon: float,
    runs: int = 1000,
    seed: Seed = None,
    *,
    crews: int | Mapping[str, int] | None = None,
    executor: Any = None,
    progress: Callable[..., Any] | None = None,
) -> Simulation:
    """Play the life of a system `runs` times, from new to the time `horizon`.

    The mean availability is 1 - (all the downtime) / (runs x horizon). A repair makes a block as
    good as new. Blocks go on ageing while the system is down, except idle standby units; a
    repaired standby unit becomes a spare. For the method, see Zio, The Monte Carlo Simulation
    Method for System Reliability and Risk Analysis (2013).

    Parameters
    ----------
    system
        A block, or a diagram of blocks. A block with no repair time stays down once it has failed.
    horizon
        The length of each run, in the unit of the lives.
    runs
        How many histories to play. Four times as many halve the error.
    seed
        A whole number, to get the same answer each time.
    crews
        How many repairs can go on at once: `crews=1` for the whole plant, or `crews={"north": 1}`
        for the blocks made with `crew="north"`. By default no repair ever waits.
    executor
        Any `concurrent.futures` executor, to share the work. It never changes a seed's answer.
    progress
        Something that wraps a loop, as `tqdm.auto.tqdm` does. Without it, work of some minutes
        gets a warning with an estimate, and work of an hour or more is refused.

    Examples
    --------
    >>> from coursekit import Block, Gamma, Weibull
    >>> pump = Block("pump", Weibull(2, 100), repair=Gamma(2, 5))
    >>> round(simulate(pump, horizon=10_000, seed=1).availability, 2)
    0.9
    >>> [round(limit, 1) for limit in simulate(pump, 10_000, runs=100, seed=1).interval()]
    [0.9, 0.9]
    """
    checks.result(system, System, tr("ck.Block, ck.series or the like"))
    horizon = checks.positive(horizon, "horizon")
    runs = checks.whole(runs, "runs", most=MOST_RUNS)
    check_executor(executor)
    check_progress(progress)
    check_standby_groups(system)

    shared_crews, notes = assign_crews(system, crews)
    cycles = {name: usual_cycles(block, horizon) for name, block in system.components.items()}
    failures_per_run = sum(cycles.values())
    groups = [part for part in walk(system) if isinstance(part, Standby)]
    in_standby = {block for group in groups for block in group.components.values()}
    may_wait = bool(shared_crews or groups)
    fewest = fewest_in_lockstep(len(set(shared_crews) - in_standby))
    in_lockstep = may_wait and suits_lockstep(failures_per_run, runs, fewest)
    batch_size = runs_per_batch(failures_per_run, in_lockstep=in_lockstep)
    if progress is None:
        refuse_hours_of_silence(failures_per_run, runs, one_by_one=may_wait and not in_lockstep)

    entropy = int(checks.generator(seed).integers(2**63))
    scenario = Scenario(system, shared_crews, horizon, cycles, entropy, fewest)
    totals = play_all(scenario, runs, batch_size, executor, progress)
    return averages(scenario, totals, runs, notes)


def play_all(
    scenario: Scenario, runs: int, batch_size: int, executor: Any, progress: Any
) -> Totals:
    """The totals over all the runs. A progress bar moves one step for each batch."""
    first_runs = range(0, runs, batch_size)
    batches = (Batch(first, min(batch_size, runs - first)) for first in first_runs)
    results = in_order(partial(play_batch, scenario), batches, executor)
    advice = tr(
        "Then take a shorter horizon or fewer runs. For a progress bar: from tqdm.auto import "
        "tqdm, then progress=tqdm."
    )
    steps = with_estimate(first_runs, advice) if progress is None else progress(first_runs)
    return reduce(Totals.plus, (next(results) for _ in steps))


def averages(scenario: Scenario, totals: Totals, runs: int, notes: list[str]) -> Simulation:
    """From sums over the runs to means, and the standard error s / sqrt(runs)."""
    mean_downtime = totals.downtime / runs
    variance = math.inf
    if runs > 1:
        squared_deviations = totals.squared_downtime - runs * mean_downtime**2
        variance = max(squared_deviations, 0) / (runs - 1)  # rounding might make it negative

    names = list(scenario.system.components)
    times = pd.Index(np.linspace(0, scenario.horizon, CURVE_STEPS + 1), name="t")
    return Simulation(
        horizon=scenario.horizon,
        runs=runs,
        unavailability=min(float(mean_downtime), 1.0),
        standard_error=math.sqrt(variance / runs),
        failures=totals.system_failures / runs,
        reliability=1 - totals.runs_with_failure / runs,
        block_failures=pd.Series(totals.block_failures / runs, names, name="failures"),
        point_availability=pd.Series(1 - totals.runs_down / runs, times, name="availability"),
        notes=tuple(notes),
        _first_run=totals.first_run,
    )


def check_executor(executor: Any) -> None:
    """Refuse what cannot take jobs, such as an executor's class with its brackets forgotten."""
    if executor is None:
        return
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise InputError(tr("executor must be like concurrent.futures.ProcessPoolExecutor()."))


def check_progress(progress: Any) -> None:
    """Refuse what cannot wrap a loop. A function can, and so can a class that is iterable."""
    if progress is None:
        return
    is_class = isinstance(progress, type)
    wraps_a_loop = hasattr(progress, "__iter__") if is_class else callable(progress)
    if not wraps_a_loop:
        raise InputError(tr("For a progress bar: from tqdm.auto import tqdm, then progress=tqdm."))


def check_standby_groups(system: System) -> None:
    """Refuse a block that would be both idle and running, as solving the diagram does."""
    if any(isinstance(part, Standby) for part in walk(system)):
        _ = system.solved
