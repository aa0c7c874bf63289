"""Explorers of repaired machines."""

import math

import numpy as np
import scipy

from coursekit.language import tr, tr_in
from coursekit.life.fitting.fitter import fit
from coursekit.life.laws import Weibull
from coursekit.life.trend import trend
from coursekit.maintenance.repairable.histories import Histories
from coursekit.maintenance.repairable.power_law import power_law
from coursekit.maintenance.repairable.virtual_age import after_repair
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED
from coursekit.text import plural

UPTIMES = (900, 750, 560, 400, 310, 220, 150, 120, 60, 30)  # h, synthetic
NEARLY_BEST = 1.05  # a cost within 5% of the lowest is as good, for a plant
KINDS = {"Kijima I": 1, "Kijima II": 2}


def order_of_uptimes() -> Explorer:
    """Ten uptimes, put in another order. Which notices: the Weibull fit, or the trend test?

    >>> order_of_uptimes().reading[:44]
    'Weibull fit of the uptimes: β = 1.18, η = 37'
    """
    life = fit(UPTIMES).law
    total = sum(UPTIMES)
    orders = orders_from_worsening_to_improving()
    with stage() as (ax,):
        ax.plot(
            [0, total],
            [0, len(UPTIMES)],
            "--",
            color=GREY,
            linewidth=1.5,
            label=tr_in("legend", "no trend"),
        )
        ax.set(xlabel=tr("Age of the machine (h)"), ylabel=tr("Failures so far"))
        ax.set(xlim=(0, 1.02 * total), ylim=(0, len(UPTIMES) + 0.5))

    def draw(swaps: int) -> str:
        """The staircase of failures for one order."""
        test = trend(orders[swaps])
        so_far = range(len(UPTIMES) + 1)
        ax.step(
            [0, *test.times], so_far, where="post", color=RED, label=tr_in("legend", "failures")
        )
        return tr(
            "Weibull fit of the uptimes: β = {beta:.2f}, η = {eta:.0f} h. Laplace U = "
            "{laplace:.2f}. {verdict}",
            beta=life.beta,
            eta=life.eta,
            laplace=test.laplace,
            verdict=test.verdict,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The count of failures against age, for the same ten uptimes in different orders."),
        swaps=slider(tr("Neighbours swapped"), 0, 0, len(orders) - 1, 1),
    )


def orders_from_worsening_to_improving() -> list[list[int]]:
    """Each order is the one before with two neighbours swapped, until all are reversed."""
    order = list(UPTIMES)
    orders = [order.copy()]
    for sweep in range(len(order)):
        for left in range(sweep % 2, len(order) - 1, 2):
            order[left], order[left + 1] = order[left + 1], order[left]
            orders.append(order.copy())
    return orders


def forecast() -> Explorer:
    """Ten failures are expected next year. How sure is that, after a short record or a long one?

    >>> forecast().reading[:52]
    'With b and η known: 4 to 17 failures. From a record '
    """
    expected = 10
    counts = np.arange(41)
    poisson_below = scipy.special.pdtr(counts, expected)
    low, high = np.searchsorted(poisson_below, [0.025, 0.975])
    with stage() as (ax,):
        known = 100 * np.diff(poisson_below, prepend=0)
        ax.plot(
            counts,
            known,
            "o-",
            color=RED,
            linewidth=1.2,
            label=tr_in("legend", "if b and η were known"),
        )
        ax.set(xlabel=tr("Failures next year"), ylabel=tr("Probability (%)"))
        ax.set(xlim=(-0.7, 40.7), ylim=(0, 14))

    def draw(seen: int) -> str:
        """The forecast from one machine's record, whose estimate of b is near 1.5."""
        ages = ((np.arange(seen) + 0.5) / seen) ** (1 / 1.5)
        process = power_law(Histories([*ages, 1], failed=np.append(np.ones(seen), 0)))
        next_year = process.eta * (seen + expected) ** (1 / process.beta) - 1
        ahead = process.forecast(next_year)
        chances = -np.diff(ahead.risk_at(counts), prepend=1)
        label = tr_in("legend", "from the record")
        ax.vlines(counts, 0, 100 * chances, BLUE, linewidth=8, alpha=0.6, label=label)
        return tr(
            "With b and η known: {low} to {high} failures. From a record of {seen} failures: "
            "{fitted_low} to {fitted_high}, and the first range has a probability of {chance:.0%}.",
            low=low,
            high=high,
            seen=seen,
            fitted_low=ahead.low,
            fitted_high=ahead.high,
            chance=chances[low : high + 1].sum(),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The probability of each number of failures, with known and with fitted parameters."),
        seen=selector(tr("Failures in the record"), 10, [5, 7, 10, 15, 20, 30, 50, 100, 200]),
    )


def virtual_age() -> Explorer:
    """How much younger does a repair make a machine? Its first life is Weibull, with β = 2.5.

    >>> virtual_age().reading[-6:]
    '000 h.'
    """
    life = Weibull(2.5, 750)
    end = 5000
    rises = np.random.default_rng(4).exponential(size=200)  # of H, from one failure to the next
    with stage() as (ax,):
        t = np.linspace(0, end, 200)
        label = tr_in("legend", "as bad as old")
        ax.plot(t, 1000 * life.hazard(t), "--", color=GREY, linewidth=1.5, label=label)
        ax.set(xlabel=tr("Age of the machine (h)"), ylabel=tr("Failures per 1000 h"))
        ax.set(xlim=(0, end), ylim=(0, 16))

    def draw(q: float, model: str) -> str:
        """The saw-toothed hazard rate along one history."""
        age = 0.0
        virtual = 0.0
        ages = []
        virtuals = []
        for rise in rises:
            at_failure = life.eta * ((virtual / life.eta) ** life.beta + rise) ** (1 / life.beta)
            uptime = at_failure - virtual
            running = np.linspace(0, uptime, 12)
            ages.append(age + running)
            virtuals.append(virtual + running)
            age += uptime
            if age > end:
                break
            virtual = after_repair(virtual, uptime, q, KINDS[model])
        rates = 1000 * life.hazard(np.array(virtuals))
        ax.plot(
            np.ravel(ages),
            rates.ravel(),
            color=BLUE,
            linewidth=1.8,
            label=tr_in("legend", "hazard rate"),
        )
        ax.plot(
            np.array(ages)[:-1, -1],
            rates[:-1, -1],
            "x",
            color=RED,
            label=tr_in("legend", "failure"),
        )
        return plural(
            "The last repair leaves a virtual age of {age} h. {count} failure in 5000 h.",
            "The last repair leaves a virtual age of {age} h. {count} failures in 5000 h.",
            len(ages) - 1,
            age=round(virtual),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The hazard rate of a machine, which drops at each repair."),
        q=slider(tr("Age left by a repair, q"), 0.2, 0.0, 0.9, 0.05),
        model=selector(tr("Model"), "Kijima I", list(KINDS)),
    )


def overhaul_age() -> Explorer:
    """How exact must the age of an overhaul be? The power law has a scale of 1000 h.

    >>> overhaul_age().reading[:28]
    'The best age is 4217 h. Any '
    """
    eta = 1000
    ages = np.geomspace(100, 200_000, 1500)
    with stage() as (ax,):
        ax.set(xlabel=tr("Age at overhaul τ (h)"), ylabel=tr("Cost (repairs per 1000 h)"))
        ax.set(xlim=(0, 15_000), ylim=(0, 8))

    def draw(b: float, ratio: float) -> str:
        """The cost curve, thick where it is nearly at its lowest."""
        costs = 1000 * (ratio + (ages / eta) ** b) / ages
        ax.plot(ages, costs, color=BLUE, label=tr_in("legend", "cost"))
        if b <= 1 or math.isclose(b, 1):
            return tr("The cost falls for ever: no overhaul pays.")
        best = eta * (ratio / (b - 1)) ** (1 / b)
        is_near = costs <= NEARLY_BEST * costs.min()
        near = ages[is_near]
        label = tr_in("legend", "within 5% of the lowest")
        ax.plot(near, costs[is_near], color=GREEN, linewidth=8, alpha=0.6, label=label)
        ax.plot(best, costs.min(), "o", color=INK)
        return tr(
            "The best age is {best:.0f} h. Any age from {earliest:.0f} h to {latest:.0f} h costs "
            "at "
            "most 5% more.",
            best=best,
            earliest=round(near[0], -2),
            latest=round(near[-1], -2),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The cost per hour against the age at overhaul."),
        b=slider(tr("Exponent b"), 1.4, 0.8, 2.5, 0.1),
        ratio=selector(tr("Overhaul / repair cost"), 3, [1, 2, 3, 5, 10]),
    )
