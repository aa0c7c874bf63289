"""The explorers of the case studies: the blow moulder, the shoe line and the compressor."""

import math

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.data.catalogue import load
from coursekit.language import list_separator, number, tr, tr_in
from coursekit.life.areas import Areas
from coursekit.life.fitting.fitter import fit
from coursekit.life.laws import Weibull
from coursekit.maintenance.replacement import age_replacement
from coursekit.show.explore.explorer import Explorer, selector, slider, stage, tick_box
from coursekit.show.style import BLUE, GREY, INK, RED

# The givens of the case studies, as their notebooks state them.
MOULDER_PERCENT_OF_AN_HOUR = 24_000  # DZD: the worth of 1% of an hour's output
COMPRESSOR_MEAN_LIFE = 1426  # hours
COMPRESSOR_HOURS_A_YEAR = 4380
COMPRESSOR_PROPOSED_AGE = 289  # hours

LONGEST_AGE_SHOWN = 7000  # hours: the bar of a part that runs to failure ends here
HOURS_COUNTED = 10_000  # the shoe line's downtime is given for this many hours


def downtime() -> Explorer:
    """What happens to the blow moulder's five periods when lost output is counted?

    >>> downtime().reading[:58]
    'An hour stopped costs 240000 DZD. Periods: 633, 713, 1700,'
    """
    parts = load("blow_moulder_parts")
    lives = load("blow_moulder_lives").groupby("part")["tbf_h"]
    laws = [fit(lives.get_group(name)).law for name in parts["part"]]
    rows = np.arange(len(parts))

    def best_ages(lost_in_a_change: float, lost_in_a_failure: float) -> list[float]:
        """The best age of each part, when each stop also loses this much output, in DZD."""
        preventive_costs = parts["preventive_cost_dzd"] + lost_in_a_change
        failure_costs = parts["failure_cost_dzd"] + lost_in_a_failure
        givens = zip(laws, preventive_costs, failure_costs, strict=True)
        return [age_replacement(law, planned, failure).period for law, planned, failure in givens]

    with stage(height=3.3) as (ax,):
        ax.vlines(
            best_ages(0, 0), rows - 0.4, rows + 0.4, INK, label=tr_in("legend", "spares only")
        )
        ax.set_yticks(rows, parts["part"])
        ax.set(
            xlabel=tr("Best age of replacement (h)"), xlim=(0, LONGEST_AGE_SHOWN), ylim=(4.6, -0.6)
        )
        ax.grid(axis="y", visible=False)

    def draw(value: float, failure: int, planned: float) -> str:
        """A bar for each part's best age, when `value` percent of a stop's output is lost."""
        hour_cost = MOULDER_PERCENT_OF_AN_HOUR * value
        ages = best_ages(hour_cost * planned, hour_cost * failure)
        bar_ends = np.minimum(ages, LONGEST_AGE_SHOWN)
        ax.hlines(rows, 0, bar_ends, BLUE, linewidth=14, label=tr_in("legend", "with downtime"))
        periods = list_separator().join(
            tr_in("period", "none") if age == math.inf else f"{age:.0f}" for age in ages
        )
        return tr(
            "An hour stopped costs {hour_cost:.0f} DZD. Periods: {periods} h.",
            hour_cost=hour_cost,
            periods=periods,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The best age of replacement of five parts, with and without the cost of downtime."),
        value=selector(tr("Output truly lost (%)"), 10, [0, 1, 5, 10, 25, 100]),
        failure=slider(tr("Stop for a failure (h)"), 3, 2, 8, 1),
        planned=slider(tr("Stop for a change (h)"), 0.0, 0.0, 2.0, 0.5),
    )


def shoe_line() -> Explorer:
    """Where does money help the shoe line most?

    >>> shoe_line().reading
    'Availability 0.99070. The line is stopped for 93.0 h in each 10000, against 127.2 h today.'
    """
    machines = load("shoe_line")
    rows = np.arange(3)
    today = unavailability_of_blocks(machines, pairs=0, single=0, twin=False)
    lost_today = HOURS_COUNTED * (1 - np.prod(1 - today))

    def draw_bars(heights: Array, down: Array, colour: str, label: str) -> None:
        """A bar for each block, with its hours written at its end."""
        hours = HOURS_COUNTED * down
        ax.hlines(heights, 0, hours, colour, linewidth=13, label=label)
        for height, length in zip(heights, hours, strict=True):
            ax.text(length + 1, height, number(length, ".1f"), va="center", color=colour)

    with stage(height=3.1) as (ax,):
        ax.set_yticks(rows, [tr("A: two MF80"), tr("B: the 489-02"), tr("C: two K78")])
        ax.set(xlabel=tr("Hours down in each 10000"), xlim=(0, 140), ylim=(2.6, -0.6))
        draw_bars(rows - 0.2, today, GREY, tr_in("legend", "today"))
        ax.grid(axis="y", visible=False)

    def draw(pairs: int, single: int, twin: bool) -> str:
        """The downtime of each block after spending. The three are in series."""
        down = unavailability_of_blocks(machines, pairs, single, twin)
        draw_bars(rows + 0.2, down, RED, tr_in("legend", "after spending"))
        availability = np.prod(1 - down)
        lost = HOURS_COUNTED * (1 - availability)
        return tr(
            "Availability {availability:.5f}. The line is stopped for {lost:.1f} h in each 10000, "
            "against {lost_today:.1f} h today.",
            availability=availability,
            lost=lost,
            lost_today=lost_today,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The downtime of each of the line's three blocks, today and after spending."),
        pairs=slider(tr("Less waiting, pairs (%)"), 100, 0, 100, 25),
        single=slider(tr("Less waiting, B (%)"), 100, 0, 100, 25),
        twin=tick_box(tr("A second 489-02")),
    )


def unavailability_of_blocks(machines: pd.DataFrame, pairs: int, single: int, twin: bool) -> Array:
    """The share of the time that each of the shoe line's blocks A, B and C is down.

    Parameters
    ----------
    machines
        The table "shoe_line": two machines for A, one for B and two for C, in that order.
    pairs, single
        The percentage of the waiting that is saved, on the machines of A and C, and on that of B.
    twin
        Whether B gets a second machine, in parallel.
    """
    mut = np.array([Weibull(row.beta, row.eta_min).mean() for row in machines.itertuples()])
    mrt = machines["repair_shape"].to_numpy() * machines["repair_scale_min"].to_numpy()
    waiting = machines["mdt_min"].to_numpy() - mrt
    percent_saved = np.where(machines["block"] == "B", single, pairs)
    mdt = mrt + waiting * (1 - percent_saved / 100)

    # Machines in parallel stop their block only when all of them are down.
    first_a, second_a, only_b, first_c, second_c = mdt / (mut + mdt)
    block_b = only_b**2 if twin else only_b
    return np.array([first_a * second_a, block_b, first_c * second_c])


def overhaul() -> Explorer:
    """Would a scheduled overhaul prevent the compressor's failures? Its mean life stays 1426 h.

    >>> overhaul().reading[:50]
    'A year of 4380 h brings 4.24 failures, against 3.0'
    """
    ages = np.linspace(50, 4000, 159)
    ages_offered = sorted([COMPRESSOR_PROPOSED_AGE, *range(100, 4001, 100)])
    usual = COMPRESSOR_HOURS_A_YEAR / COMPRESSOR_MEAN_LIFE
    with stage(columns=2, height=3.4) as (left, right):
        left.axhline(
            usual, color=GREY, linestyle="--", linewidth=1.3, label=tr_in("legend", "no overhaul")
        )
        left.set(ylabel=tr("Failures a year"), ylim=(0, 10.5))
        right.axhline(1, color=GREY, linestyle="--", linewidth=1.3)
        right.set(ylabel=tr("Cost is multiplied by"), ylim=(0, 5))
        for ax in (left, right):
            ax.set(xlabel=tr("Overhaul at the age τ (h)"), xlim=(0, 4000))

    def draw(beta: float, period: int) -> str:
        """The failures and the cost for each age of overhaul, with a dot at the chosen one."""
        eta = COMPRESSOR_MEAN_LIFE / Weibull(beta, 1).mean()
        life = Weibull(beta, eta)
        failures_at_each_age, _ = failures_and_overhauls(life, ages)
        (failures,), (overhauls,) = failures_and_overhauls(life, np.array([period]))
        left.plot(ages, failures_at_each_age, color=BLUE, label=tr_in("legend", "with overhauls"))
        left.plot(
            period, failures, "o", color=RED, markersize=10, label=tr_in("legend", "the chosen age")
        )

        policy = age_replacement(life, preventive_cost=1, failure_cost=10)
        cost_factor = policy.cost_at(period) / policy.run_to_failure_cost_rate
        right.plot(ages, policy.cost_at(ages) / policy.run_to_failure_cost_rate, color=BLUE)
        right.plot(period, cost_factor, "o", color=RED, markersize=10)
        return tr(
            "A year of 4380 h brings {failures:.2f} failures, against {usual:.2f}, and "
            "{overhauls:.1f} overhauls. The cost is multiplied by {cost_factor:.2f}.",
            failures=failures,
            usual=usual,
            overhauls=overhauls,
            cost_factor=cost_factor,
        )

    return Explorer(
        left.figure,
        draw,
        tr("The compressor's failures in a year, and their cost, against the age of overhaul."),
        beta=slider(tr("Shape β"), 0.85, 0.65, 1.45, 0.05),
        period=selector(tr("Age τ (h)"), COMPRESSOR_PROPOSED_AGE, ages_offered),
    )


def failures_and_overhauls(life: Weibull, ages: Array) -> tuple[Array, Array]:
    """How many of each the compressor has in a year, if it is overhauled at each of these ages."""
    cycle_length = Areas(life).up_to(ages)
    cycles = COMPRESSOR_HOURS_A_YEAR / cycle_length
    failures = cycles * life.cdf(ages)
    return failures, cycles - failures
