"""The mean times and the availabilities of a machine, from its record."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import figure, plural, probability


@dataclass(frozen=True, repr=False)
class StandardIndicators:
    """A record's mean times as IEC 60050-192 names them, and its three availabilities.

    The availabilities are those of the Systems Engineering Body of Knowledge.

    Attributes
    ----------
    failures
        The number of failures.
    mtbf
        Mean operating time between failures. It holds no down time.
    mttr
        Mean time to restoration, from the failure to the restart. It is `delay` + `mrt`.
    delay
        The mean logistic and administrative delay, MLD + MAD.
    mrt
        Mean repair time: the work alone.
    inherent_availability
        Up time / (up time + repairs).
    achieved_availability
        Up time / (up time + repairs + planned stops).
    operational_availability
        Up time / (up time + repairs + planned stops + delays).
    """

    failures: int
    mtbf: float
    mttr: float
    delay: float
    mrt: float
    inherent_availability: float
    achieved_availability: float
    operational_availability: float

    def __repr__(self) -> str:
        """The mean times, what the stops are made of, and the availabilities."""
        means = plural(
            "{count} failure: MTBF {mtbf} (operating time), MTTR {mttr} (time to restoration)",
            "{count} failures: MTBF {mtbf} (operating time), MTTR {mttr} (time to restoration)",
            self.failures,
            mtbf=figure(self.mtbf),
            mttr=figure(self.mttr),
        )
        return "\n".join([means, self._stops_in_words(), self._availability_in_words()])

    def _stops_in_words(self) -> str:
        """How the mean stop divides into delay and repair."""
        if self.delay == 0:
            return tr(
                "No delay is recorded, so the whole of each stop counts as repair: MRT = MTTR"
            )
        delay = figure(self.delay)
        repair = figure(self.mrt)
        return tr(
            "Of the MTTR, {delay} is delay and {repair} is repair (MRT)", delay=delay, repair=repair
        )

    def _availability_in_words(self) -> str:
        """The three availabilities, or one figure if they are equal."""
        inherent = probability(self.inherent_availability)
        achieved = probability(self.achieved_availability)
        operational = probability(self.operational_availability)
        if self.inherent_availability == self.operational_availability:
            return tr("Availability {operational}", operational=operational)
        return tr(
            "Availability {inherent} (inherent), {achieved} (achieved), {operational} "
            "(operational)",
            inherent=inherent,
            achieved=achieved,
            operational=operational,
        )


@dataclass(frozen=True, eq=False, repr=False)
class Indicators:
    """A machine's up times and stops, in turn, and the means that they give. All share one unit.

    It prints the standard indicators, which are in `standard`. Its own `mtbf`, `mttr` and
    `operational_availability` follow a textbook convention, and are not the standard's.

    Attributes
    ----------
    uptimes, downtimes
        The length of each up time, and of the stop that ended it. The last may still be going.
    waiting
        The delay in each stop, before its repair began.
    planned
        The total time of the planned stops, which are not failures.
    standard
        MTBF, MTTR, MRT and the three availabilities, in their standard senses.
    mut, mdt, mwt
        The up time, the stops after failures and the delays, each over the number of failures.
        They equal `standard.mtbf`, `standard.mttr` and `standard.delay`.
    mttr
        "Mean time to repair", the work alone. It equals `standard.mrt`.
    mtbf
        The mean time from one failure to the next, `mut` + `mdt`.
    inherent_availability
        It equals `standard.inherent_availability`.
    operational_availability
        `mut` / (`mut` + `mdt`). Unlike the standard one, it leaves out the planned stops.
    mean_availability
        It counts every stop, and equals `standard.operational_availability`.
    """

    uptimes: Array
    downtimes: Array
    waiting: Array
    planned: float

    @property
    def failures(self) -> int:
        """The number of stops."""
        return len(self.downtimes)

    @property
    def standard(self) -> StandardIndicators:
        """The indicators under their standard names."""
        work_per_failure = self.mttr + self.planned / self.failures
        return StandardIndicators(
            failures=self.failures,
            mtbf=self.mut,
            mttr=self.mdt,
            delay=self.mwt,
            mrt=self.mttr,
            inherent_availability=self.inherent_availability,
            achieved_availability=self.mut / (self.mut + work_per_failure),
            operational_availability=self.mean_availability,
        )

    @property
    def mut(self) -> float:
        """Mean up time: all the operating time, over the failures. It is the standard's MTBF."""
        return float(self.uptimes.sum()) / self.failures

    @property
    def mdt(self) -> float:
        """Mean down time after a failure, delay included. It is the standard's MTTR."""
        return float(self.downtimes.mean())

    @property
    def mwt(self) -> float:
        """Mean waiting time: the logistic and administrative delays."""
        return float(self.waiting.mean())

    @property
    def mttr(self) -> float:
        """Mean time to repair, without the delays. It is the standard's MRT, not its MTTR."""
        repair_times = self.downtimes - self.waiting
        return float(repair_times.mean())

    @property
    def mtbf(self) -> float:
        """Mean time from one failure to the next, MUT + MDT. It is not the standard's MTBF."""
        return self.mut + self.mdt

    @property
    def inherent_availability(self) -> float:
        """MUT / (MUT + MRT): what the machine would give with no delay and no planned stop."""
        return self.mut / (self.mut + self.mttr)

    @property
    def operational_availability(self) -> float:
        """MUT / (MUT + MDT), for failures alone. The standard one counts planned stops too."""
        return self.mut / self.mtbf

    @property
    def mean_availability(self) -> float:
        """The up time over the whole time. It is the standard operational availability."""
        planned_per_failure = self.planned / self.failures
        return self.mut / (self.mtbf + planned_per_failure)

    def __repr__(self) -> str:
        """The standard indicators, where a program finds them, and which names give others."""
        cycle = figure(self.mtbf)
        lines = [
            repr(self.standard),
            tr("In Python these are .standard.mtbf, .standard.mttr and so on. Without .standard:"),
            tr("  .mtbf is {cycle}, from one failure to the next, with the stop", cycle=cycle),
        ]
        if self.mwt:
            repair = figure(self.mttr)
            lines.append(tr("  .mttr is {repair}, the repair without the delay", repair=repair))
        if self.planned:
            share = probability(self.operational_availability)
            lines.append(
                tr("  .operational_availability is {share}, without the planned stops", share=share)
            )
        return "\n".join(lines)


def indicators(
    uptimes: ArrayLike, downtimes: ArrayLike, waiting: ArrayLike | None = None, planned: float = 0
) -> Indicators:
    """MTBF, MTTR, MRT and the availabilities, from the length of each up time and each stop.

    The MTBF is the operating time over the number of failures, and the MTTR is the mean stop,
    delay included (IEC 60050-192). Read them from the result's `standard`: its own `mtbf` and
    `mttr` follow another convention, which `Indicators` describes. Give every time in one unit.

    Parameters
    ----------
    uptimes
        The operating time before each failure. It may end with one that is still going.
    downtimes
        The length of each stop, from the failure to the restart.
    waiting
        The part of each stop that was delay, and not repair. By default there is none.
    planned
        The total time of any planned stops, all of it counted as preventive work.

    >>> record = indicators([90, 110], [4, 8], waiting=[1, 3])
    >>> record.standard.mtbf, record.standard.mttr, record.standard.mrt
    (100.0, 6.0, 4.0)
    >>> record.mtbf, record.mttr  # from failure to failure, and the work alone
    (106.0, 4.0)
    """
    runs = checks.amounts(uptimes, "uptimes")
    stops = checks.amounts(downtimes, "downtimes")
    if len(runs) not in (len(stops), len(stops) + 1):
        run_count = plural("{count} uptime", "{count} uptimes", len(runs))
        stop_count = plural("{count} downtime", "{count} downtimes", len(stops))
        raise InputError(
            tr(
                "There are {run_count} and {stop_count}. Give the run before each stop, and at "
                "most one more that is still going.",
                run_count=run_count,
                stop_count=stop_count,
            )
        )
    if not runs.any():
        raise InputError(tr("The uptimes are all 0. Give the running time before each stop."))

    if waiting is None:
        waits = np.zeros(len(stops))
    else:
        waits = checks.amounts(waiting, "waiting", len(stops))
    fix = tr("That is longer than its downtime, which must include the waiting and the repair.")
    checks.refuse_rows(waits > stops, waits, "waiting", fix)
    return Indicators(runs, stops, waits, checks.duration(planned, "planned"))
