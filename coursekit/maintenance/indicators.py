"""The mean times and the availabilities of a machine, from its record."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.text import counted, figure, probability


@dataclass(frozen=True, eq=False, repr=False)
class Indicators:
    """Runs and stops, in turn. `waiting` is the part of each stop before its repair began."""

    uptimes: Array
    downtimes: Array
    waiting: Array
    planned: float

    @property
    def failures(self) -> int:
        """The number of stops."""
        return len(self.downtimes)

    @property
    def mut(self) -> float:
        """Mean up time: all the running time, over the failures. French books call it MTBF."""
        return float(self.uptimes.sum()) / self.failures

    @property
    def mdt(self) -> float:
        """Mean down time, MWT + MTTR."""
        return float(self.downtimes.mean())

    @property
    def mwt(self) -> float:
        """Mean waiting time."""
        return float(self.waiting.mean())

    @property
    def mttr(self) -> float:
        """Mean time to repair, without the waiting."""
        return float((self.downtimes - self.waiting).mean())

    @property
    def mtbf(self) -> float:
        """Mean time from one failure to the next, MUT + MDT."""
        return self.mut + self.mdt

    @property
    def inherent_availability(self) -> float:
        """MUT / (MUT + MTTR): what the machine would give if nobody ever waited."""
        return self.mut / (self.mut + self.mttr)

    @property
    def operational_availability(self) -> float:
        """MUT / (MUT + MDT)."""
        return self.mut / self.mtbf

    @property
    def mean_availability(self) -> float:
        """The running time over the whole time, planned stops included."""
        return self.mut / (self.mtbf + self.planned / self.failures)

    def __repr__(self) -> str:
        means = f"MUT {figure(self.mut)}, MDT {figure(self.mdt)}, MTBF {figure(self.mtbf)}"
        split = "No waiting is recorded, so the whole of each stop counts as repair: MTTR = MDT"
        shares = f"Availability {probability(self.operational_availability)}"
        if self.mwt:
            split = f"Of the MDT, {figure(self.mwt)} is waiting (MWT)"
            split += f" and {figure(self.mttr)} is repair (MTTR)"
            shares += f" (operational), {probability(self.inherent_availability)} (inherent)"
        if self.planned:
            shares += f", {probability(self.mean_availability)} (mean, with the planned stops)"
        return f"{counted(self.failures, 'failure')}: {means}\n{split}\n{shares}"


def indicators(
    uptimes: ArrayLike, downtimes: ArrayLike, waiting: ArrayLike | None = None, planned: float = 0
) -> Indicators:
    """MUT, MDT, MWT, MTTR, MTBF and availability, from the length of each run and each stop.

    `uptimes` may end with one run that is still going. `waiting` is the part of each downtime
    that was not repair, and `planned` is the total time of any planned stops. Use one unit.

    >>> record = indicators([90, 110], [4, 8], waiting=[1, 3])
    >>> record.mut, record.mttr, record.mtbf
    (100.0, 4.0, 106.0)
    """
    ups, downs = checks.amounts(uptimes, "uptimes"), checks.amounts(downtimes, "downtimes")
    if len(ups) - len(downs) not in (0, 1):
        raise InputError(
            f"There are {counted(len(ups), 'uptime')} and {counted(len(downs), 'downtime')}. "
            "Give the run before each stop, and at most one more that is still going."
        )
    if not ups.any():
        raise InputError("The uptimes are all 0. Give the running time before each stop.")
    waits = 0 * downs if waiting is None else checks.amounts(waiting, "waiting", len(downs))
    fix = "That is longer than its downtime, which must include the waiting and the repair."
    checks.refuse_rows(waits > downs, waits, "waiting", fix)
    return Indicators(ups, downs, waits, checks.duration(planned, "planned"))
