"""Pictures of replacement policies and of spares."""

import math
from typing import Any

import numpy as np
import scipy
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coursekit import checks
from coursekit.language import phrase_in, tr, tr_in
from coursekit.life.law import as_law
from coursekit.maintenance import renewal
from coursekit.maintenance.policy import MAKERS, Policy
from coursekit.maintenance.replacement import (
    AgePolicy,
    BlockPolicy,
    IdlePolicy,
    MinimalRepairPolicy,
)
from coursekit.maintenance.stock import Spares
from coursekit.plant.parts import PartStudy
from coursekit.show.plot.part_costs import draw_part_costs
from coursekit.show.style import (
    BLUE,
    DASHES,
    GREEN,
    GREY,
    INK,
    RED,
    axes,
    literal,
    wanted,
    with_unit,
)
from coursekit.text import figure, percent

LEGEND_NAMES: dict[type, str] = {
    AgePolicy: phrase_in("legend", "age replacement"),
    BlockPolicy: phrase_in("legend", "block replacement"),
    IdlePolicy: phrase_in("legend", "block replacement with idle time"),
    MinimalRepairPolicy: phrase_in("legend", "minimal repair"),
}
COST_CURVE = "cost"  # the id of each cost curve, by which a later call counts those on its Axes
HEADROOM = 1.6  # a cost curve is infinite at τ = 0, so the axis ends at this multiple of its level
HIGHEST_BASELINE = 5  # a level line above this multiple of the lowest cost would flatten the curve
TALLEST_COUNT = 1e9  # H(t) is infinite beyond the end of some laws, and that cannot be drawn
MOST_BARS = 300  # more would be thinner than two pixels
# The demands drawn leave out these two tails, whose bars would be too low to see.
LOWER_TAIL = 1e-5
UPPER_TAIL = 1e-3


def cost_curve(
    policy: Policy | PartStudy,
    *,
    parts: bool = False,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A policy's cost against its period, with the best one marked.

    Parameters
    ----------
    policy
        The result of `ck.age_replacement`, `ck.block_replacement` or `ck.minimal_repair`. Or a
        part of a study, whose curve shows today's practice and takes only `until` and `ax`.
    parts
        Whether to split the cost into planned work and failures.
    until
        The longest period drawn. By default, some way past the best.
    unit
        The unit of time, for the labels.
    label
        The curve's name in the legend. By default, the kind of policy.
    ax
        The Axes to draw on. Use the same one to compare policies.

    >>> import coursekit as ck
    >>> cost_curve(ck.age_replacement(ck.Weibull(2, 50), 100, 1000)).get_ylabel()
    'Cost (per h)'
    """
    if isinstance(policy, PartStudy):
        return draw_part_costs(policy, until, ax)
    checks.result(policy, Policy, tr(MAKERS))
    parts = wanted(parts, "parts")
    name = literal(label)
    if not name:
        name = tr_in("legend", "total") if parts else tr_in("legend", LEGEND_NAMES[type(policy)])
    if until is None:
        until = longest_period_of_interest(policy)
    until = checks.positive(until, "until")
    periods = np.linspace(0, until, 401)[1:]
    costs = policy.cost_at(periods)

    alt = tr("Cost against the replacement period. {headline}.", headline=policy.headline)
    ax = axes(
        with_unit(tr("Period τ"), unit), with_unit(tr("Cost"), unit, per=True), alt=alt, ax=ax
    )
    earlier_curves = sum(line.get_gid() == COST_CURVE for line in ax.lines)
    dashes = DASHES[earlier_curves % len(DASHES)]
    if policy.period < math.inf:
        name = tr(
            "{name}: best at {period} {unit}",
            name=name,
            period=figure(policy.period, 3),
            unit=literal(unit),
        )
    (curve,) = ax.plot(periods, costs, dashes, label=name, gid=COST_CURVE)
    if parts:
        planned = policy.planned_cost_at(periods)
        ax.plot(
            periods,
            planned,
            "-.",
            color=GREEN,
            linewidth=1.8,
            label=tr_in("legend", "planned work"),
        )
        ax.plot(periods, costs - planned, ":", color=RED, label=tr_in("legend", "failures"))
    if policy.period <= until:
        ax.plot(policy.period, policy.cost_rate, "o", color=curve.get_color(), markersize=9)
    level = policy.run_to_failure_cost_rate
    if fits_the_picture(policy, costs.min()):
        draw_run_to_failure(ax, level, name_of_baseline(policy))
    else:  # the curve alone sets the height
        level = HEADROOM * costs.min()

    top = HEADROOM * max(level, costs.min())
    if earlier_curves:
        top = max(top, ax.get_ylim()[1])
    ax.set(xlim=(0, until), ylim=(0, top))
    ax.legend(loc="upper right", ncols=2, fontsize=11)
    return ax


def longest_period_of_interest(policy: Policy) -> float:
    """Where a cost curve may end: past its lowest point, and past most of the lives."""
    if policy.period == math.inf:
        return policy.life.quantile(0.99)
    return max(1.3 * policy.period, policy.life.quantile(0.7))


def fits_the_picture(policy: Policy, lowest_cost: float) -> bool:
    """Whether to draw the cost with no plan. With cheap patches it may be 0, or far too high."""
    if isinstance(policy, MinimalRepairPolicy) and policy.patch_is_cheap:
        return 0 < policy.run_to_failure_cost_rate < HIGHEST_BASELINE * lowest_cost
    return True


def name_of_baseline(policy: Policy) -> str:
    """What the legend calls the cost with no plan."""
    if not isinstance(policy, MinimalRepairPolicy):
        return tr_in("legend", "run to failure")
    if policy.patches_for_ever:
        return tr_in("legend", "patch for ever")
    return tr_in("legend", "new part at each failure")


def draw_run_to_failure(ax: Axes, cost_rate: float, label: str) -> None:
    """A level line at the cost of running to failure, unless another policy has drawn it."""
    line_id = str(cost_rate)
    if any(line.get_gid() == line_id for line in ax.lines):
        return
    ax.axhline(cost_rate, label=label, color=GREY, linestyle="--", linewidth=1.5, gid=line_id)


def renewal_function(
    life: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The mean number of failures if a failed part is replaced, patched, or left failed.

    Parameters
    ----------
    life
        The law of the part's life.
    until
        The last time drawn, in the law's unit. By default, three median lives.
    unit
        The unit of time, for the label.
    ax
        The Axes to draw on. By default, a new figure.

    >>> from coursekit import Weibull
    >>> len(renewal_function(Weibull(2, 50)).lines)
    3
    """
    life = as_law(life, "life")
    if until is None:
        until = 3 * life.quantile(0.5)
    until = checks.positive(until, "until")
    t = np.linspace(0, until, 201)
    replaced = renewal.renewal_function(life, t)
    patched = np.minimum(life.cumulative_hazard(t), TALLEST_COUNT)

    alt = tr(
        "The mean number of failures up to each time, for {life}, under three ways to mend it.",
        life=life,
    )
    ax = axes(with_unit(tr("Time t"), unit), tr("Mean number of failures"), alt=alt, ax=ax)
    ax.plot(t, replaced, color=BLUE, label=tr_in("legend", "replaced by a new one: W(t)"))
    ax.plot(t, patched, "--", color=RED, label=tr_in("legend", "patched: H(t)"))
    ax.plot(t, life.cdf(t), ":", color=INK, label=tr_in("legend", "left failed: F(t)"))
    top = 1.3 * replaced[-1] if replaced[-1] > 0 else 1
    ax.set(xlim=(0, until), ylim=(0, top))
    ax.legend(loc="upper left")
    return ax


def spares(result: Spares, *, ax: Axes | None = None) -> Axes:
    """The chance of each demand in one lead time. Those that empty the shelf are in red.

    Parameters
    ----------
    result
        The result of `ck.spares`.
    ax
        The Axes to draw on. By default, a new figure.

    >>> import coursekit as ck
    >>> spares(ck.spares(ck.Exponential(1 / 4000), 1000, 12)).get_legend().texts[1].get_text()
    'runs out: 3.35%'
    """
    checks.result(result, Spares, "ck.spares")
    stock = result.stock
    poisson = scipy.stats.poisson(result.demand)
    fewest = poisson.ppf(LOWER_TAIL)
    most = max(poisson.isf(UPPER_TAIL), stock + 2)
    step = math.ceil((most - fewest) / MOST_BARS)
    demands = np.arange(fewest, most + 1, step)
    covered = demands[demands <= stock]
    too_many = demands[demands > stock]

    alt = tr(
        "The distribution of the demand. A stock of {stock} covers all but its far tail.",
        stock=stock,
    )
    ax = axes(tr("Spares needed in one lead time"), tr("Probability"), alt=alt, ax=ax)
    width = 0.75 * step
    risk = percent(result.risk)
    ax.bar(
        covered,
        poisson.pmf(covered),
        width,
        color=BLUE,
        label=tr("a stock of {stock} is enough", stock=stock),
    )
    ax.bar(
        too_many, poisson.pmf(too_many), width, color=RED, label=tr("runs out: {risk}", risk=risk)
    )
    ax.axvline(stock + 0.5, color=INK, linewidth=1, linestyle="--")
    ax.xaxis.set_major_locator(MaxNLocator(14, integer=True))
    ax.grid(axis="x", visible=False)
    ax.legend(loc="upper right")
    return ax
