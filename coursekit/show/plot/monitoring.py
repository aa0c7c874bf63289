"""Pictures of degradation, of the remaining life, and of the cost of watching."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from coursekit import checks
from coursekit.language import phrase, tr, tr_in
from coursekit.logs.measures import Readings
from coursekit.maintenance.monitoring.control_limit import ConditionPolicy
from coursekit.maintenance.monitoring.delay_time import Inspection
from coursekit.maintenance.monitoring.lines import LineWear
from coursekit.maintenance.monitoring.paths import Paths, sorted_paths
from coursekit.maintenance.monitoring.wear import Degradation
from coursekit.show.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    SKY,
    axes,
    label_or_usual,
    with_unit,
)
from coursekit.text import figure, percent

POINTS = 300  # along a curve
HEADROOM = 1.3  # a cost axis ends at this multiple of the cost of running to failure
UNIT_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY)  # in turn, to follow a path across the others
LIFE_SHARES = (0.1, 0.5, 0.9)  # the ends and the middle of the bar that shows the life


def degradation(
    wear: Degradation | Readings,
    *,
    label: str = "Level",
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Each unit's readings against its age, with the threshold and the fitted life.

    Parameters
    ----------
    wear
        The result of `ck.degradation`; or that of `ck.read_readings`, to look before fitting.
    label
        What was measured, with its unit.
    unit
        The unit of time, for the labels.
    ax
        Where to draw. By default, a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> wear = ck.degradation(None, [0, 10, 25, 30], [0, 1.1, 2.4, 3.2], threshold=5)
    >>> degradation(wear, label=tr("Wear (mm)"), unit="days").get_xlabel()
    'Age (days)'
    """
    label = label_or_usual(label, phrase("Level"))
    checks.result(wear, Degradation | Readings, tr("ck.degradation or ck.read_readings"))
    alt = tr("The readings of each unit, joined in order of age.")
    ax = axes(with_unit(tr("Age"), unit), label, alt=alt, ax=ax)
    if isinstance(wear, Readings):
        draw_paths(ax, sorted_paths(wear.unit, wear.time, wear.level))
        return ax
    draw_paths(ax, wear.paths)
    ax.axhline(wear.threshold, color=RED, linewidth=1.5, label=tr_in("legend", "threshold"))
    if isinstance(wear, LineWear):
        draw_lines(ax, wear)
    else:
        early, median, late = wear.life.quantile(LIFE_SHARES)
        ax.plot([0, wear.life.mean()], [wear.start, wear.threshold], "--", color=GREY, linewidth=1)
        ax.plot(
            [early, late], [wear.threshold] * 2, color=INK, linewidth=6, label=tr("80% of lives")
        )
        ax.plot(median, wear.threshold, "o", color="white", markeredgecolor=INK)
    ax.legend(loc="lower right" if wear.direction > 0 else "upper right")
    return ax


def draw_paths(ax: Axes, paths: Paths) -> None:
    """A broken line for each unit, and a dot for each reading."""
    points = np.column_stack([paths.time, paths.level])
    by_unit = np.split(points, paths.first[1:])
    ax.add_collection(LineCollection(by_unit, colors=UNIT_COLOURS, linewidths=1.4))
    ax.plot(
        paths.time, paths.level, "o", color=INK, markersize=2.5, label=tr_in("legend", "readings")
    )


def draw_lines(ax: Axes, wear: LineWear) -> None:
    """Each unit's line as far as the threshold, and a cross where it arrives."""
    lives = {name: life for name, life in wear.pseudo_lives.items() if life < math.inf}
    lines = [[(0, wear.intercepts[name]), (life, wear.threshold)] for name, life in lives.items()]
    ax.add_collection(LineCollection(lines, colors=GREY, linewidths=1, linestyles="--"))
    heights = np.full(len(lives), wear.threshold)
    ax.plot(
        list(lives.values()),
        heights,
        "X",
        color=INK,
        markersize=9,
        label=tr_in("legend", "pseudo-lives"),
    )


def remaining_life(
    wear: Degradation,
    level_now: float,
    *,
    wait: float | None = None,
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """The risk that one unit has reached the threshold, against the time from now.

    Parameters
    ----------
    wear
        The result of `ck.degradation`.
    level_now
        The unit's latest reading.
    wait
        A time at which to mark the risk, such as that until the next shutdown.
    unit
        The unit of time, for the labels.
    ax
        Where to draw. By default, a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> wear = ck.degradation(None, [0, 10, 25, 30], [0, 1.1, 2.4, 3.2], threshold=5)
    >>> remaining_life(wear, level_now=3.2, wait=15).get_ylabel()
    'Risk of failure (%)'
    """
    checks.result(wear, Degradation, "ck.degradation")
    remaining = wear.remaining(level_now)
    end = remaining.quantile(0.99)
    if wait is not None:
        wait = checks.positive(wait, "wait")
        end = max(end, 1.1 * wait)
    alt = tr("The risk of reaching the threshold rises with the time from now.")
    ax = axes(with_unit(tr("Time from now"), unit), tr("Risk of failure (%)"), alt=alt, ax=ax)
    times = np.linspace(0, end, POINTS)
    ax.plot(times, 100 * remaining.cdf(times), color=RED)
    if wait is not None:
        risk = remaining.cdf(wait)
        ax.plot([wait, wait, 0], [0, 100 * risk, 100 * risk], "--", color=GREY, linewidth=1.3)
        words = tr("{risk} within {wait}", risk=percent(risk), wait=figure(wait))
        ax.plot(wait, 100 * risk, "o", color=INK, label=words)
        ax.legend(loc="lower right")
    ax.set(xlim=(0, end), ylim=(0, 102))
    return ax


def monitoring_cost(
    policy: Inspection | ConditionPolicy, *, unit: str = "", ax: Axes | None = None
) -> Axes:
    """The cost of inspections against their period, or of replacing on condition against the alarm.

    Parameters
    ----------
    policy
        The result of `ck.inspection` or of `ck.condition_replacement`.
    unit
        The unit of time, for the labels.
    ax
        Where to draw. By default, a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> plan = ck.inspection(0.02, ck.Weibull(2, 45), 300, 800, 12000)
    >>> monitoring_cost(plan, unit="days").get_ylabel()
    'Cost (per day)'
    """
    checks.result(
        policy, Inspection | ConditionPolicy, tr("ck.inspection or ck.condition_replacement")
    )
    if isinstance(policy, Inspection):
        chosen = policy.period
        end = max(policy.delay.quantile(0.9), 2 * chosen if chosen < math.inf else 0)
        choices = np.linspace(0, end or 1, POINTS)[1:]
        xlabel = with_unit(tr("Time between inspections"), unit)
    else:
        chosen = policy.alarm
        choices = np.linspace(policy.wear.start, policy.wear.threshold, POINTS)
        xlabel = tr("Alarm level")
    alt = tr("The cost of a monitoring policy for each setting, beside that of running to failure.")
    ax = axes(xlabel, with_unit(tr("Cost"), unit or tr("unit of time"), per=True), alt=alt, ax=ax)
    costs = policy.cost_at(choices)
    ax.plot(choices, costs, color=BLUE, label=tr_in("legend", "with monitoring"))
    ax.axhline(
        policy.run_to_failure_cost_rate,
        color=GREY,
        linestyle="--",
        label=tr_in("legend", "run to failure"),
    )
    if chosen < math.inf:
        words = tr(
            "{cost_rate} at {chosen}", cost_rate=figure(policy.cost_rate), chosen=figure(chosen, 3)
        )
        ax.plot(chosen, policy.cost_rate, "o", color=GREEN, markersize=10, label=words)
    ax.set_ylim(0, HEADROOM * max(policy.run_to_failure_cost_rate, policy.cost_rate, costs.min()))
    ax.legend()
    return ax
