"""Explorers of spares and replacement."""

import math

import numpy as np

from coursekit.language import number, tr, tr_in
from coursekit.life.laws import Exponential, Weibull
from coursekit.maintenance.policy import Policy
from coursekit.maintenance.replacement import age_replacement, block_replacement, minimal_repair
from coursekit.maintenance.stock import spares as spares_to_hold
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED
from coursekit.text import percent, plural

SMALLEST_RISK_SHOWN = 1e-5  # 0.001%: the digits of a smaller one would only distract
FEW_SPARES = 12  # the axis of stocks ends here, unless more are held or needed
OFF_THE_PICTURE = 999  # days: where the dot of "run to failure" goes, since inf cannot be drawn
PART_FAILURE_COST = 1000  # dinars, with a new part, in the case study of the replacement period


def spares() -> Explorer:
    """Each part lasts 4000 h on average. How does the risk of running out fall with the stock?

    >>> spares().reading
    'Mean demand 3. With 6 spares, the risk of running out is 3.35%.'
    """
    stocks = np.arange(31)
    with stage() as (ax,):
        ax.axhline(
            5, color=GREY, linestyle="--", linewidth=1.3, label=tr_in("legend", "a risk of 5%")
        )
        ax.set(xlabel=tr("Spares in stock"), ylabel=tr("Risk of running out (%)"))
        ax.set(xlim=(-0.7, 30.7), ylim=(0, 102))

    def draw(stock: int, units: int, lead_time: int) -> str:
        """A bar for the risk of each stock, with the chosen one in red."""
        result = spares_to_hold(Exponential(1 / 4000), lead_time, units)
        risks = result.risk_at(stocks)
        colours = [RED if each == stock else BLUE for each in stocks]
        last_shown = FEW_SPARES if max(stock, result.stock) < FEW_SPARES else stocks[-1]
        ax.set_xlim(-0.7, last_shown + 0.7)
        ax.vlines(stocks, 0, 100 * risks, colours, linewidth=11)
        ax.plot(stock, 100 * risks[stock], "o", color=INK, clip_on=False)
        return reading_of_stock(stock, result.demand, risks[stock])

    return Explorer(
        ax.figure,
        draw,
        tr("The risk of running out of spares, for each size of the stock."),
        stock=slider(tr("Spares in stock"), 6, 0, 30, 1),
        units=slider(tr("Parts in service"), 12, 2, 48, 2),
        lead_time=slider(tr("Delivery every (h)"), 1000, 250, 1500, 250),
    )


def reading_of_stock(stock: int, demand: float, risk: float) -> str:
    """The sentence under the explorer of spares."""
    if risk <= SMALLEST_RISK_SHOWN:
        return plural(
            "Mean demand {demand}. With {count} spare, the risk of running out is under 0.001%.",
            "Mean demand {demand}. With {count} spares, the risk of running out is under 0.001%.",
            stock,
            demand=number(demand, ".3g"),
        )
    return plural(
        "Mean demand {demand}. With {count} spare, the risk of running out is {risk}.",
        "Mean demand {demand}. With {count} spares, the risk of running out is {risk}.",
        stock,
        demand=number(demand, ".3g"),
        risk=percent(risk),
    )


def replacement() -> Explorer:
    """When does it pay to replace a part before it fails? Its Weibull scale is 1000 h.

    >>> replacement().reading[:24]
    'Replace at 336 h, when 1'
    """
    ages = np.linspace(0, 2500, 251)[1:]
    with stage() as (ax,):
        ax.axhline(
            100, color=GREY, linestyle="--", linewidth=1.5, label=tr_in("legend", "run to failure")
        )
        ax.set(xlabel=tr("Replacement age τ (h)"), ylabel=tr("Cost (% of running to failure)"))
        ax.set(xlim=(0, 2500), ylim=(0, 170))

    def draw(beta: float, ratio: float) -> str:
        """The cost curve of age replacement, with a dot at the best age if there is one."""
        policy = age_replacement(Weibull(beta, 1000), preventive_cost=1, failure_cost=ratio)
        to_percent = 100 / policy.run_to_failure_cost_rate
        ax.plot(
            ages,
            to_percent * policy.cost_at(ages),
            color=BLUE,
            label=tr_in("legend", "replace at age τ"),
        )
        if policy.period == math.inf:
            return tr("Run to failure. {reason}", reason=policy.reason)
        ax.plot(policy.period, to_percent * policy.cost_rate, "o", color=GREEN, markersize=10)
        if policy.period > ages[-1]:
            return tr("The best age lies beyond the picture. {reason}", reason=policy.reason)
        failed = policy.life.cdf(policy.period)
        return tr(
            "Replace at {period:.0f} h, when {failed:.0%} have failed. {reason}",
            period=policy.period,
            failed=failed,
            reason=policy.reason,
        )

    return Explorer(
        ax.figure,
        draw,
        tr(
            "The cost of age replacement against the age chosen, beside that of running to failure."
        ),
        beta=slider(tr("Shape β"), 2.0, 0.5, 5.0, 0.1),
        ratio=selector(tr("Failure ÷ planned cost"), 10, [1, 1.5, 2, 3, 5, 10, 20, 50, 100]),
    )


def policies() -> Explorer:
    """Can fixed dates ever beat replacement by age? The part's Weibull scale is 50 days.

    >>> policies().reading[:59]
    'Cost a day: age 19.01, block 20.61 (+8.4%), minimal repair '
    """
    periods = np.linspace(0, 100, 101)[1:]
    with stage() as (ax,):
        ax.axhline(
            100, color=GREY, linestyle="--", linewidth=1.3, label=tr_in("legend", "run to failure")
        )
        ax.set(xlabel=tr("Period τ (days)"), ylabel=tr("Cost (% of running to failure)"))
        ax.set(xlim=(0, 100), ylim=(0, 170))

    def draw_policy(policy: Policy, label: str, colour: str, dashes: str) -> None:
        """One cost curve, with a dot at its lowest point. 100% is a new part at each failure."""
        to_percent = 100 * policy.mean_life / PART_FAILURE_COST
        ax.plot(periods, to_percent * policy.cost_at(periods), dashes, color=colour, label=label)
        best = min(policy.period, OFF_THE_PICTURE)
        ax.plot(best, to_percent * policy.cost_rate, "o", color=colour)

    def draw(beta: float, planned: int, patch: int) -> str:
        """The three policies, for one part whose failure costs 1000 unless it is patched."""
        life = Weibull(beta, 50)
        age = age_replacement(life, planned, PART_FAILURE_COST)
        block = block_replacement(life, planned, PART_FAILURE_COST)
        patching = minimal_repair(life, planned, failure_cost=patch)
        draw_policy(age, tr_in("legend", "age"), BLUE, "-")
        draw_policy(block, tr_in("legend", "block"), RED, "--")
        draw_policy(patching, tr_in("legend", "minimal repair"), GREEN, ":")

        block_extra = block.cost_rate / age.cost_rate - 1
        patching_extra = patching.cost_rate / age.cost_rate - 1
        return tr(
            "Cost a day: age {by_age:.2f}, block {by_block:.2f} ({block_extra:+.1%}), "
            "minimal repair {by_patching:.2f} ({patching_extra:+.1%}).",
            by_age=age.cost_rate,
            by_block=block.cost_rate,
            block_extra=block_extra,
            by_patching=patching.cost_rate,
            patching_extra=patching_extra,
        )

    return Explorer(
        ax.figure,
        draw,
        tr(
            "The costs of age replacement, block replacement and minimal repair, against the "
            "period."
        ),
        beta=slider(tr("Shape β"), 2.0, 1.5, 4.0, 0.5),
        planned=selector(tr("Planned cost"), 300, [20, 50, 100, 200, 300, 500]),
        patch=selector(tr("Cost of a patch"), 400, [200, 400, 600, 800, 1000]),
    )
