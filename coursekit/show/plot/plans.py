"""Pictures for planning: Kelly's chart, and the calendar of a plan."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import number, tr
from coursekit.maintenance.planning import STOPS_IN_A_ROUND, Plan, kelly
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

# The curves of Kelly's chart: a Weibull shape, its colour and its dashes.
CURVES = (
    (1.2, SKY, DASHES[0]),
    (1.5, GREEN, DASHES[1]),
    (2, BLUE, DASHES[2]),
    (3, ORANGE, DASHES[3]),
    (5, PURPLE, "-"),
)
COST_RATIOS = (2, 3, 5, 10, 20, 50, 100)  # the ticks, and the span of the curves
MARKERS = "os^DvPX*"  # matplotlib's letters for a circle, a square, a triangle and so on
OLDEST_ON_CHART = 5  # in multiples of eta: a part marked beyond this would squash every curve


def kelly_chart(parts: Mapping[str, Any] | None = None, *, ax: Axes | None = None) -> Axes:
    """Kelly's chart, computed: the best age of replacement against the cost ratio.

    Parameters
    ----------
    parts
        Parts to mark on the chart: each name, paired with its (beta, cost ratio).
    ax
        The Axes to draw on. By default, a new figure.

    >>> kelly_chart({"belt": (2, 10)}).lines[-1].get_xydata().round(2).tolist()
    [[10.0, 0.34]]
    """
    if parts is None:
        parts = {}
    if not isinstance(parts, Mapping) or any(np.shape(pair) != (2,) for pair in parts.values()):
        raise InputError(tr('Pair each name with its beta and its cost ratio: {"belt": (2, 10)}.'))
    alt = tr("Kelly's chart: the best age of replacement falls as failures get dearer.")
    ax = axes(
        tr("Cost of a failure ÷ cost of a planned change"),
        tr("x = best age ÷ η"),
        alt=alt,
        height=4.4,
        ax=ax,
    )
    ratios = np.geomspace(COST_RATIOS[0], COST_RATIOS[-1], 70)
    for beta, colour, dashes in CURVES:
        ages = [kelly(beta, ratio) for ratio in ratios]
        ax.plot(ratios, ages, dashes, color=colour, linewidth=2, label=f"β = {number(beta)}")

    # The frame fits the curves, and grows to take in each marked part.
    top = 1.2
    left = 0.9 * COST_RATIOS[0]
    right = COST_RATIOS[-1]
    for name, marker in zip(parts, cycle(MARKERS)):
        beta, ratio = parts[name]
        age = kelly(beta, ratio)
        if age > OLDEST_ON_CHART:
            raise InputError(
                tr(
                    "{name!r} is off the chart: run it to failure, and leave it out here.",
                    name=name,
                )
            )
        # The space keeps in the legend a name that starts with "_", which matplotlib would hide.
        ax.plot(ratio, age, marker, color=INK, markersize=9, label=f" {literal(name)}")
        top = max(top, 1.1 * age)
        left = min(left, 0.9 * ratio)
        right = max(right, ratio)

    ax.set_xscale("log")
    ax.set_xticks(COST_RATIOS, [str(ratio) for ratio in COST_RATIOS])
    ax.set(xlim=(left, right), ylim=(0, top))
    ax.minorticks_off()
    ax.legend(loc="upper right", ncols=2 if parts else 1, fontsize=11)
    return ax


def calendar(plan: Plan, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """One round of `ck.abac_abad`: a square wherever a part is replaced.

    Parameters
    ----------
    plan
        The result of `ck.abac_abad`.
    unit
        The unit of time, for the label.
    ax
        The Axes to draw on. By default, a new figure.

    >>> import coursekit as ck
    >>> plan = ck.abac_abad({"seal": ck.minimal_repair(ck.Weibull(3, 1100), 1, 10)}, base=100)
    >>> calendar(plan).lines[0].get_xdata().tolist()
    [400.0, 800.0]
    """
    checks.result(plan, Plan, "ck.abac_abad")
    parts = plan.table.sort_values("period", kind="stable")
    alt = tr("A calendar of eight stops, with a mark at each one where a part is replaced.")
    ax = axes(with_unit(tr("Running time"), unit), alt=alt, height=1.4 + 0.42 * len(parts), ax=ax)

    round_length = STOPS_IN_A_ROUND * plan.base
    for row, period in enumerate(parts["period"]):
        replacements = round(round_length / period)  # none for a part that runs to failure
        times = period * np.arange(1, replacements + 1)
        ax.plot(times, np.full(replacements, row), "s", color=BLUE, markersize=13)

    part_labels = [literal(f"{name} ({letter})") for name, letter in parts["class"].items()]
    ax.set_yticks(range(len(parts)), part_labels)
    stops = plan.calendar()
    stop_labels = [f"{figure(stop.time, 6)}\n{stop.classes}" for stop in stops.itertuples()]
    ax.set_xticks(stops["time"], stop_labels)
    ax.set_xlim(0.4 * plan.base, (STOPS_IN_A_ROUND + 0.5) * plan.base)
    ax.set_ylim(len(parts) - 0.4, -0.6)  # the first part at the top
    return ax
