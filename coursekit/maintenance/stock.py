"""How many spare parts to hold."""

import bisect
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError
from coursekit.life.areas import mean_time
from coursekit.life.law import Law, as_law
from coursekit.text import counted, figure, percent


@dataclass(frozen=True, repr=False)
class Spares:
    """The smallest `stock` that covers the failures of one lead time, often enough."""

    life: Law
    lead_time: float
    units: int
    service_level: float

    @cached_property
    def demand(self) -> float:
        """The mean number of spares needed in one lead time."""
        return self.units * self.lead_time / mean_time(self.life, "life")

    def risk_at(self, stock: ArrayLike) -> Any:
        """The probability of needing more spares than this."""
        held = checks.numbers(stock, "stock")
        bad = (held < 0) | (held > 1e15) | (held != held.round())
        checks.refuse_rows(bad, held, "stock", "Give a whole number of spares, 0 or more.")
        return checks.plain(scipy.special.pdtrc(held, self.demand))

    @cached_property
    def stock(self) -> int:
        """The number of spares to hold."""
        choices, allowed = range(int(2 * self.demand) + 200), 1 - self.service_level
        return bisect.bisect(choices, False, key=lambda held: self.risk_at(held) <= allowed)

    @property
    def risk(self) -> float:
        """The probability of running out in one lead time, with that stock."""
        return self.risk_at(self.stock)

    def __repr__(self) -> str:
        lines = [
            f"Stock {counted(self.stock, 'spare')}, for a mean demand of {figure(self.demand)}",
            f"Risk of running out {percent(self.risk)}, "
            f"where {percent(1 - self.service_level)} is allowed",
        ]
        if abs((variation := self.life.std() / self.life.mean()) - 1) > 0.1:
            side = "less" if variation < 1 else "more"
            lines.append(f"This takes the units to be of mixed ages. The true risk may be {side}.")
        return "\n".join(lines)


def spares(life: Any, lead_time: float, units: int = 1, service_level: float = 0.95) -> Spares:
    """The stock that lasts until the next delivery, with probability `service_level`.

    `units` parts run all the time, and each failure takes a spare. The demand follows Poisson's
    law: exactly for a constant failure rate, and nearly for many units of mixed ages.

    >>> from coursekit import Exponential
    >>> spares(Exponential(1 / 4000), lead_time=1000, units=12)
    Stock 6 spares, for a mean demand of 3
    Risk of running out 3.35%, where 5% is allowed
    >>> round(spares(Exponential(1 / 4000), 1000, units=12).risk_at(0), 2)
    0.95
    """
    result = Spares(
        as_law(life, "life"),
        checks.duration(lead_time, "lead_time"),
        checks.whole(units, "units"),
        checks.level(service_level, "service_level"),
    )
    if result.demand > 1e9:
        raise InputError(
            f"The mean life is {figure(result.life.mean())}, which is far too short for this lead "
            "time. Give both in one unit. For a mean life of 4000, write ck.Exponential(1 / 4000)."
        )
    return result
