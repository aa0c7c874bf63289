"""How many spare parts to hold."""

import bisect
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import scipy
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.areas import mean_life
from coursekit.life.law import Law, as_law
from coursekit.text import figure, percent, plural

LARGEST_STOCK = 1e15  # a float cannot tell much larger whole numbers apart
LARGEST_DEMAND = 1e9  # more is surely a slip, such as a mean life given as a rate
# Twice the mean demand, and this many more, is enough for any service level short of 1.
AMPLE_MARGIN = 200
# A constant failure rate has a standard deviation equal to its mean. Within this share of that,
# the Poisson distribution needs no warning.
NEARLY_EXPONENTIAL = 0.1


@dataclass(frozen=True, repr=False)
class Spares:
    """The smallest stock that covers the failures of one lead time, often enough.

    Attributes
    ----------
    life, lead_time, units, service_level
        What `spares` was given.
    demand
        The mean number of spares needed in one lead time.
    stock, risk
        The number to hold, and the probability that it runs out all the same.
    """

    life: Law
    lead_time: float
    units: int
    service_level: float

    @cached_property
    def demand(self) -> float:
        """The mean number of spares needed in one lead time: n L / MTTF."""
        running_time = self.units * self.lead_time
        return running_time / mean_life(self.life)

    def risk_at(self, stock: ArrayLike) -> Any:
        """The probability of needing more spares than this: the Poisson P(X > stock)."""
        held = checks.numbers(stock, "stock")
        bad = (held < 0) | (held > LARGEST_STOCK) | (held != held.round())
        checks.refuse_rows(bad, held, "stock", tr("Give a whole number of spares, 0 or more."))
        poisson_tail = scipy.special.pdtrc(held, self.demand)
        return checks.plain(poisson_tail)

    @cached_property
    def stock(self) -> int:
        """The number of spares to hold: the smallest whose risk is allowed, found by bisection."""
        allowed_risk = 1 - self.service_level

        def is_enough(stock: int) -> bool:
            """Whether this stock reaches the service level."""
            return self.risk_at(stock) <= allowed_risk

        stocks = range(int(2 * self.demand) + AMPLE_MARGIN)
        return bisect.bisect_left(stocks, True, key=is_enough)  # the first that is enough

    @property
    def risk(self) -> float:
        """The probability of running out in one lead time, with that stock."""
        return self.risk_at(self.stock)

    def __repr__(self) -> str:
        """The stock and its risk, with a warning if the Poisson demand is only approximate."""
        advice = plural(
            "Stock {count} spare, for a mean demand of {demand}",
            "Stock {count} spares, for a mean demand of {demand}",
            self.stock,
            demand=figure(self.demand),
        )
        risk = percent(self.risk)
        allowed = percent(1 - self.service_level)
        verdict = tr(
            "It runs out in {risk} of the lead times, where {allowed} is allowed",
            risk=risk,
            allowed=allowed,
        )
        lines = [advice, verdict]

        excess_variation = self.life.std() / self.life.mean() - 1
        if excess_variation < -NEARLY_EXPONENTIAL:
            lines.append(tr("This takes the units to be of mixed ages. The true risk may be less."))
        elif excess_variation > NEARLY_EXPONENTIAL:
            lines.append(tr("This takes the units to be of mixed ages. The true risk may be more."))
        return "\n".join(lines)


def spares(life: Any, lead_time: float, units: int = 1, service_level: float = 0.95) -> Spares:
    """The stock that lasts until the next delivery, with probability `service_level`.

    Each failure takes a spare. The demand X in a lead time L has a Poisson distribution, of mean
    n L / MTTF: exactly for a constant hazard rate, and nearly for many units of mixed ages. The
    stock is the smallest s for which P(X <= s) reaches the service level.

    That is what the shelf must hold as the lead time begins. If a part is ordered each time that
    one is used, hold one more: the one whose use sends the order.

    Parameters
    ----------
    life
        The distribution of one part's life.
    lead_time
        L, the time until the next delivery, in the unit of the life.
    units
        n, the number of these parts that run, all the time.
    service_level
        The wanted probability of not running out in one lead time, between 0 and 1.

    >>> from coursekit import Exponential
    >>> spares(Exponential(1 / 4000), lead_time=1000, units=12)
    Stock 6 spares, for a mean demand of 3
    It runs out in 3.35% of the lead times, where 5% is allowed
    >>> round(spares(Exponential(1 / 4000), 1000, units=12).risk_at(0), 2)
    0.95
    """
    result = Spares(
        as_law(life, "life"),
        checks.duration(lead_time, "lead_time"),
        checks.whole(units, "units"),
        checks.level(service_level, "service_level"),
    )
    if result.demand > LARGEST_DEMAND:
        mean_life = figure(result.life.mean())
        raise InputError(
            tr(
                "The mean life is {mean_life}, which is far too short for this lead time. Give "
                "both in one unit. For a mean life of 4000, write ck.Exponential(1 / 4000).",
                mean_life=mean_life,
            )
        )
    return result
