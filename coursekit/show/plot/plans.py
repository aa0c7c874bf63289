"""Pictures for planning: Kelly's chart, and the calendar of a plan."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.maintenance.planning import Plan, kelly
from coursekit.show.style import (
    BLUE,
    DASHES,
    GREEN,
    INK,
    ORANGE,
    PURPLE,
    SKY,
    axes,
    literal,
    with_unit,
)
from coursekit.text import figure

SHAPES = (1.2, 1.5, 2, 3, 5)


def kelly_chart(parts: Mapping[str, Any] | None = None, *, ax: Axes | None = None) -> Axes:
    """Kelly's chart, computed. `parts` pairs a name with its (beta, cost ratio), to mark it.

    >>> kelly_chart({"belt": (2, 10)}).lines[-1].get_xydata().round(2).tolist()
    [[10.0, 0.34]]
    """
    marks = {} if parts is None else parts
    if not isinstance(marks, Mapping) or any(np.shape(pair) != (2,) for pair in marks.values()):
        raise InputError('Pair each name with its beta and its cost ratio: {"belt": (2, 10)}.')
    alt = "Kelly's chart: the best age of replacement falls as failures get dearer."
    ax = axes(
        "Cost of a failure ÷ cost of a planned change", "Best age ÷ η", alt=alt, height=4.4, ax=ax
    )
    ratios = np.geomspace(2, 100, 70)
    looks = zip((SKY, GREEN, BLUE, ORANGE, PURPLE), (*DASHES, "-"), strict=True)
    for beta, (colour, dashes) in zip(SHAPES, looks, strict=True):
        ages = [kelly(beta, ratio) for ratio in ratios]
        ax.plot(ratios, ages, dashes, color=colour, linewidth=2, label=f"β = {beta}")
    top, left, right = 1.2, 1.8, 100
    for (name, (beta, ratio)), marker in zip(marks.items(), cycle("os^DvPX*")):
        if (age := kelly(beta, ratio)) > 5:
            raise InputError(
                f"{name!r} is off the chart: run it to failure, and leave it out here."
            )
        ax.plot(ratio, age, marker, color=INK, markersize=9, label=f" {literal(name)}")
        top, left, right = max(top, 1.1 * age), min(left, 0.9 * ratio), max(right, ratio)
    ax.set_xscale("log")
    ax.set_xticks([2, 3, 5, 10, 20, 50, 100], ["2", "3", "5", "10", "20", "50", "100"])
    ax.set(xlim=(left, right), ylim=(0, top))
    ax.minorticks_off()
    ax.legend(loc="upper right", ncols=2 if marks else 1, fontsize=11)
    return ax


def calendar(plan: Plan, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """One round of `ck.abac_abad`: a square wherever a part is replaced.

    >>> import coursekit as ck
    >>> plan = ck.abac_abad({"seal": ck.minimal_repair(ck.Weibull(3, 1100), 1, 10)}, base=100)
    >>> calendar(plan).lines[0].get_xdata().tolist()
    [400.0, 800.0]
    """
    checks.result(plan, Plan, "ck.abac_abad")
    table, stops = plan.table.sort_values("period", kind="stable"), plan.calendar()
    alt = "A calendar of eight stops, with a mark at each one where a part is replaced."
    ax = axes(with_unit("Running time", unit), alt=alt, height=1.4 + 0.42 * len(table), ax=ax)
    for y, period in enumerate(table["period"]):
        due = period * np.arange(1, round(8 * plan.base / period) + 1)
        ax.plot(due, 0 * due + y, "s", color=BLUE, markersize=13)
    ax.set_yticks(
        range(len(table)), [literal(f"{name} ({c})") for name, c in table["class"].items()]
    )
    ax.set_xticks(stops["time"], [f"{figure(t, 6)}\n{c}" for t, c, _ in stops.to_numpy()])
    ax.set(xlim=(0.4 * plan.base, 8.5 * plan.base), ylim=(len(table) - 0.4, -0.6))
    return ax
