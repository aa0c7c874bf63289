"""Figures of repaired machines: their histories, their trend, and the failures to come."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.maintenance.repairable.forecast import Forecast
from coursekit.maintenance.repairable.histories import Histories, as_histories
from coursekit.maintenance.repairable.imperfect_repair import ImperfectRepair
from coursekit.maintenance.repairable.mean_cumulative import MeanCumulative
from coursekit.maintenance.repairable.mean_cumulative import mean_cumulative as curve_of
from coursekit.maintenance.repairable.overhaul import Overhaul
from coursekit.maintenance.repairable.power_law import PowerLaw
from coursekit.show.style import BLUE, GREY, INK, RED, axes, literal, with_unit
from coursekit.text import figure, percent

POINTS = 200  # along a smooth curve
MOST_NAMED = 20  # systems: more names would overlap
MOST_BARS = 120  # with more counts than this, each bar holds several


def histories(fleet: Histories, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """A line for each system, as long as it was watched, with a cross at each failure.

    Parameters
    ----------
    fleet
        The result of `ck.Histories`.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> histories(Histories([30, 70, 100], failed=[1, 1, 0])).lines[0].get_xdata().tolist()
    [30.0, 70.0]
    """
    fleet = as_histories(fleet)
    alt = tr(
        "A line for each system, with a cross at each failure: {census}.", census=fleet.census()
    )
    ax = axes(with_unit(tr("Age"), unit), tr("System"), alt=alt, ax=ax)
    rows = np.arange(len(fleet.systems))
    ax.hlines(rows, 0, fleet.ends, color=BLUE, linewidth=1.8)
    ax.plot(
        fleet.ages,
        fleet.owners,
        "x",
        color=RED,
        markeredgewidth=2,
        label=tr_in("legend", "failure"),
        zorder=3,
    )
    ax.plot(
        fleet.ends, rows, "|", color=INK, markersize=13, label=tr_in("legend", "end of the record")
    )
    if len(rows) <= MOST_NAMED:
        ax.set_yticks(rows, [literal(str(name)) for name in fleet.systems])
    else:
        ax.set_yticks([])
    ax.set(xlim=(0, None), ylim=(len(rows) - 0.4, -0.6))
    ax.grid(False, axis="y")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return ax


def mean_cumulative(curve: MeanCumulative, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The mean number of failures against age, with its 95% limits at each age.

    Parameters
    ----------
    curve
        The result of `ck.mean_cumulative`.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> mean_cumulative(curve_of([30, 70])).lines[0].get_ydata().tolist()
    [0.0, 1.0, 2.0, 2.0]
    """
    checks.result(curve, MeanCumulative, "ck.mean_cumulative(fleet)")
    alt = tr(
        "A staircase of the mean number of failures against age: {census}.",
        census=curve.fleet.census(),
    )
    ax = axes(with_unit(tr("Age t"), unit), tr("Failures of one system, W(t)"), alt=alt, ax=ax)
    corners = np.concatenate([[0], curve.ages, [curve.fleet.ends.max()]])
    ax.step(
        corners,
        curve.at(corners),
        where="post",
        color=RED,
        label=tr_in("legend", "mean of the record"),
    )
    low, high = curve.band(corners)
    ax.fill_between(corners, low, high, step="post", color=RED, alpha=0.13, label=tr("95% limits"))
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.legend(loc="upper left")
    return ax


def power_law(process: PowerLaw, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The fitted count of failures over the record's own. It should follow the staircase.

    Parameters
    ----------
    process
        The result of `ck.power_law`.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> round(float(power_law(ck.power_law([30, 70, 90])).lines[1].get_ydata()[-1]), 6)
    3.0
    """
    checks.result(process, PowerLaw, "ck.power_law(fleet)")
    fleet = process.fleet
    alt = tr(
        "The mean number of failures against age, and its power law. {remarks}",
        remarks=process.remarks[0],
    )
    ax = axes(with_unit(tr("Age t"), unit), tr("Failures of one system, W(t)"), alt=alt, ax=ax)
    oldest = fleet.ends.max()
    curve = curve_of(fleet)
    corners = np.concatenate([[0], curve.ages, [oldest]])
    ax.step(
        corners,
        curve.at(corners),
        where="post",
        color=RED,
        label=tr_in("legend", "mean of the record"),
    )

    t = np.linspace(0, oldest, POINTS)
    ax.plot(
        t,
        process.expected(0, t),
        color=BLUE,
        label=tr("power law, b = {beta:.3g}", beta=process.beta),
    )
    steady_rate = fleet.failures / fleet.ends.sum()
    ax.plot(t, steady_rate * t, "--", color=GREY, linewidth=1.5, label=tr_in("legend", "no trend"))
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.legend(loc="upper left" if process.beta > 1 else "lower right")
    return ax


def imperfect_repair(model: ImperfectRepair, *, ax: Axes | None = None) -> Axes:
    """The highest log-likelihood that each q allows. The 95% interval is above the dashed line.

    Parameters
    ----------
    model
        The result of `ck.imperfect_repair`.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> imperfect_repair(ck.imperfect_repair([40, 69, 101, 120, 142, 154])).get_ylabel()
    'Log-likelihood'
    """
    checks.result(model, ImperfectRepair, "ck.imperfect_repair(fleet)")
    alt = tr("The log-likelihood against q, with its peak. {remarks}", remarks=model.remarks[0])
    ax = axes(
        tr("q, from as good as new (0) to as bad as old (1)"), tr("Log-likelihood"), alt=alt, ax=ax
    )
    profile = model.profile
    evenly = [profile.point(q) for q in np.linspace(0, 1, POINTS // 4)[1:]]
    q, _, height = np.transpose(sorted([*profile.scan, *profile.peaks, *evenly]))
    ax.plot(q, height, color=BLUE)
    best = tr("best: q = {q}", q=figure(model.q, 2))
    ax.plot(model.q, model.log_likelihood, "o", color=RED, label=best)
    ax.axhline(model.floor(), color=GREY, linestyle="--", linewidth=1.5, label=tr("95% limit"))
    ax.legend()
    return ax


def forecast(ahead: Forecast, *, ax: Axes | None = None) -> Axes:
    """The probability of each number of failures, in blue within the prediction interval.

    Parameters
    ----------
    ahead
        The result of `forecast` on a power law, or of `ck.failures_ahead`.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> forecast(ck.failures_ahead(ck.Weibull(2, 50), [10, 40], 20)).get_xlabel()
    'Failures to come'
    """
    checks.result(ahead, Forecast, tr("process.forecast(horizon) or ck.failures_ahead"))
    if ahead.high == math.inf:
        raise InputError(tr("There is nothing to draw. {spread}", spread=ahead.spread))
    margin = (ahead.high - ahead.low) // 3 + 1
    first = max(ahead.low - margin, 0)
    last = ahead.high + margin
    width = math.ceil((last - first) / MOST_BARS)
    counts = np.arange(first, last + 1, width)
    at_least = np.where(counts > 0, ahead.risk_at(np.maximum(counts - 1, 0)), 1)
    chances = 100 * (at_least - ahead.risk_at(counts + width - 1)) / width

    alt = tr("The probability of each number of failures. {spread}", spread=ahead.spread)
    ax = axes(tr("Failures to come"), tr("Probability (%)"), alt=alt, ax=ax)
    inside = (ahead.low <= counts) & (counts <= ahead.high)
    label = tr("{level} prediction interval", level=percent(ahead.level))
    ax.bar(counts[inside], chances[inside], 0.8 * width, color=BLUE, label=label)
    ax.bar(counts[~inside], chances[~inside], 0.8 * width, color=GREY)
    ax.axvline(ahead.expected, color=RED, linestyle="--", label=tr_in("legend", "expected"))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.legend()
    return ax


def overhaul(plan: Overhaul, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The cost per unit of time against the age at overhaul, and its two parts.

    Parameters
    ----------
    plan
        The result of `overhaul` on a power law.
    unit
        The unit of time, for the labels.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> overhaul(ck.power_law([30, 70, 90]).overhaul(9, 2)).get_xlabel()
    'Age at overhaul τ (h)'
    """
    checks.result(plan, Overhaul, "process.overhaul(overhaul_cost, repair_cost)")
    alt = tr(
        "The cost per unit of time against the age at overhaul. {headline}", headline=plan.headline
    )
    ax = axes(with_unit(tr("Age at overhaul τ"), unit), tr("Cost per unit of time"), alt=alt, ax=ax)
    middle = plan.period if plan.period < math.inf else plan.plausible.oldest
    ages = np.linspace(0, 2.5 * middle, POINTS)[1:]
    total = plan.cost_at(ages)
    planned = plan.policy.planned_cost_at(ages)
    ax.plot(ages, total, color=INK, label=tr_in("legend", "total"))
    ax.plot(ages, planned, "--", color=BLUE, label=tr_in("legend", "overhauls"))
    ax.plot(ages, total - planned, "-.", color=RED, label=tr_in("legend", "repairs"))
    if plan.period < math.inf:
        ax.plot(plan.period, plan.cost_rate, "o", color=INK, markersize=9)
    ax.set(xlim=(0, ages[-1]), ylim=(0, 1.8 * plan.cost_at(middle)))
    ax.legend(loc="upper right", ncols=3)
    return ax
