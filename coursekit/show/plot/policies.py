"""Pictures of replacement policies and of spares."""

import math
from typing import Any

import numpy as np
import scipy
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coursekit import checks
from coursekit.life.law import as_law
from coursekit.maintenance import renewal
from coursekit.maintenance.replacement import MAKERS, Policy
from coursekit.maintenance.stock import Spares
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


def cost_curve(
    policy: Policy,
    *,
    parts: bool = False,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A policy's cost against its period, with the best one marked.

    `parts=True` splits it into planned work and failures. Use one `ax` to compare policies.

    >>> import coursekit as ck
    >>> cost_curve(ck.age_replacement(ck.Weibull(2, 50), 100, 1000)).get_ylabel()
    'Cost (per h)'
    """
    checks.result(policy, Policy, MAKERS)
    parts, label = wanted(parts, "parts"), literal(label)
    best, baseline = policy.period, policy.run_to_failure_cost_rate
    usual = (
        policy.life.quantile(0.99)
        if best == math.inf
        else max(1.3 * best, policy.life.quantile(0.7))
    )
    t = np.linspace(0, checks.positive(usual if until is None else until, "until"), 401)[1:]
    alt = f"Cost against the replacement period. {repr(policy).splitlines()[0]}."
    ax = axes(with_unit("Period T", unit), with_unit("Cost", unit, per=True), alt=alt, ax=ax)
    costs, drawn = policy.cost_at(t), sum(line.get_gid() == "cost" for line in ax.lines)
    name = label or ("total" if parts else policy.name.lower())
    if best < math.inf:
        name += f": best at {figure(best, 3)} {literal(unit)}"
    (line,) = ax.plot(t, costs, DASHES[drawn % len(DASHES)], label=name, gid="cost")
    if parts:
        planned = policy._planned(t)
        ax.plot(t, planned, "-.", color=GREEN, linewidth=1.8, label="planned work")
        ax.plot(t, costs - planned, ":", color=RED, label="failures")
    if best <= t[-1]:
        ax.plot(best, policy.cost_rate, "o", color=line.get_color(), markersize=9)
    if not any(each.get_gid() == str(baseline) for each in ax.lines):
        style: Any = {"color": GREY, "linestyle": "--", "linewidth": 1.5, "gid": str(baseline)}
        ax.axhline(baseline, label="run to failure", **style)
    top = 1.6 * max(baseline, costs.min())
    ax.set(xlim=(0, t[-1]), ylim=(0, max(top, ax.get_ylim()[1] if drawn else 0)))
    ax.legend(loc="upper right", ncols=2, fontsize=11)
    return ax


def renewal_function(
    life: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The mean number of failures if a failed part is replaced, patched, or left failed.

    >>> from coursekit import Weibull
    >>> len(renewal_function(Weibull(2, 50)).lines)
    3
    """
    life = as_law(life, "life")
    t = np.linspace(
        0, checks.positive(3 * life.quantile(0.5) if until is None else until, "until"), 201
    )
    counts = renewal.renewal_function(life, t)
    alt = f"The mean number of failures up to each time, for {life}, under three ways to mend it."
    ax = axes(with_unit("Time t", unit), "Mean number of failures", alt=alt, ax=ax)
    ax.plot(t, counts, color=BLUE, label="replaced by a new one: m(t)")
    ax.plot(t, np.minimum(life.cumulative_hazard(t), 1e9), "--", color=RED, label="patched: H(t)")
    ax.plot(t, life.cdf(t), ":", color=INK, label="left failed: F(t)")
    ax.set(xlim=(0, t[-1]), ylim=(0, 1.3 * counts[-1] or 1))
    ax.legend(loc="upper left")
    return ax


def spares(result: Spares, *, ax: Axes | None = None) -> Axes:
    """The chance of each demand in one lead time. Those that empty the shelf are in red.

    >>> import coursekit as ck
    >>> spares(ck.spares(ck.Exponential(1 / 4000), 1000, 12)).get_legend().texts[1].get_text()
    'runs out: 3.35%'
    """
    checks.result(result, Spares, "ck.spares")
    law, stock = scipy.stats.poisson(result.demand), result.stock
    low, high = law.ppf(1e-5), max(law.isf(1e-3), stock + 2)
    k = np.arange(low, high + 1, step := math.ceil((high - low) / 300))
    alt = f"The law of the demand for spares. A stock of {stock} covers all but its far tail."
    ax = axes("Spares needed in one lead time", "Probability", alt=alt, ax=ax)
    sides = (
        (k <= stock, BLUE, f"a stock of {stock} is enough"),
        (k > stock, RED, f"runs out: {percent(result.risk)}"),
    )
    for rows, colour, label in sides:
        ax.bar(k[rows], law.pmf(k[rows]), 0.75 * step, color=colour, label=label)
    ax.axvline(stock + 0.5, color=INK, linewidth=1, linestyle="--")
    ax.xaxis.set_major_locator(MaxNLocator(14, integer=True))
    ax.grid(axis="x", visible=False)
    ax.legend(loc="upper right")
    return ax
