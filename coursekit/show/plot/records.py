"""Pictures of failure records."""

from typing import Any

import numpy as np
import pandas as pd
import scipy
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coursekit import checks
from coursekit.checks import Array
from coursekit.language import phrase, tr, tr_in
from coursekit.life import survival
from coursekit.life.fitting.fitted import Fit
from coursekit.life.lifedata import as_life_data
from coursekit.life.trend import Trend
from coursekit.show import style
from coursekit.show.plot import pareto_bars
from coursekit.show.plot.fits import band_label, points
from coursekit.show.style import BLUE, GREY, INK, RED, SKY, axes, label_or_usual, with_unit
from coursekit.text import figure, plural

POINTS = 201  # enough for a curve to look smooth
BAND: dict[str, Any] = {"color": BLUE, "alpha": 0.15, "linewidth": 0}
SMALL_DROP = 0.3  # a reliability that falls less than this gets a scale of its own
ROOMY = 10  # a bar has room for words if it has a tenth of the picture's width
TAIL = 0.025  # what a 95% interval leaves out on each side


def lives(data: Any, *, unit: str = "h", name: str = "Unit", ax: Axes | None = None) -> Axes:
    """One line for each row of life data: a cross if it failed, and an arrow if it is censored.

    Parameters
    ----------
    data
        Life data, or a plain list of ages at failure.
    unit
        The unit of time, for the label.
    name
        What each row is, for the vertical axis.
    ax
        Axes to draw on.

    >>> lives([120, 340, 560]).get_xlabel()
    'Age (h)'
    """
    name = label_or_usual(name, phrase("Unit"))
    data = as_life_data(data)
    ax = axes(
        with_unit(tr("Age"), unit),
        name,
        alt=tr("One line for each life: {census}.", census=data.census()),
        ax=ax,
    )
    rows = 1 + np.arange(len(data.lower))
    ends = np.where(data.failed, data.upper, data.lower)

    ax.hlines(rows, data.entry, data.lower, color=BLUE)
    vague = data.inspected
    ax.hlines(rows[vague], data.lower[vague], data.upper[vague], color=RED, linestyle=":")
    failed = data.failed
    if failed.any():
        ax.plot(
            ends[failed],
            rows[failed],
            "X",
            color=RED,
            markersize=9,
            label=tr_in("legend", "failed"),
        )
    if not failed.all():
        label = tr_in("legend", "last seen working (censored)")
        ax.plot(ends[~failed], rows[~failed], ">", color=BLUE, markersize=9, label=label)
    for k in np.flatnonzero(data.counts != 1):
        place = ends[k], float(rows[k])
        ax.annotate(f"×{data.counts[k]:.0f}", place, (9, -4), textcoords="offset points")

    ax.set(xlim=(0, 1.12 * ends.max() or 1), ylim=(len(rows) + 0.8, 0.2))
    ax.yaxis.set_major_locator(MaxNLocator(12, integer=True))
    ax.grid(axis="y", visible=False)
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    return ax


def pareto(
    table: pd.DataFrame,
    *,
    name: str = "Failures",
    cumulative: bool = True,
    ax: Axes | None = None,
) -> Axes:
    """A ranking as falling bars, coloured by zone, under the cumulative line.

    Parameters
    ----------
    table
        The result of `ck.pareto`.
    name
        What the amounts are, with their unit.
    cumulative
        False draws the bars alone, lying down. Use it for means, which cannot be added up, and
        for charts side by side.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> [float(bar.get_height()) for bar in pareto(ck.pareto({"seal": 6, "belt": 9})).patches]
    [9.0, 6.0]
    """
    name = label_or_usual(name, phrase("Failures"))
    checks.table(table, ["amount", "share", "cumulative_share", "zone"], "ck.pareto")
    quantity = str(name).lower()
    alt = tr(
        "Pareto chart of {quantity}: {cause} comes first of {count} causes.",
        quantity=quantity,
        cause=str(table.index[0]),
        count=len(table),
    )
    if style.wanted(cumulative, "cumulative"):
        ax = axes("", name, alt=alt, height=5.2, ax=ax)
        pareto_bars.draw_zones(ax, table)
        pareto_bars.draw_running_total(ax, table)
        ax.legend(loc="center right")
    else:
        ax = axes(name, alt=alt, ax=ax)
        pareto_bars.draw_lying_bars(ax, table)
    return ax


def failure_rate(
    table: pd.DataFrame,
    *,
    unit: str = "h",
    name: str = "Failure rate",
    band: bool = True,
    ax: Axes | None = None,
) -> Axes:
    """One bar for each class of age, with its count of failures and its 95% interval.

    Parameters
    ----------
    table
        The result of `ck.life_table`.
    unit
        The unit of time, for the labels.
    name
        What the rate is: "Hazard rate" for parts, "Failure intensity" for repaired machines.
    band
        Whether to draw the intervals, which need the column `operating_time`. They take each
        count as a Poisson one, so they are too wide for a class that loses much of its batch.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> len(failure_rate(ck.life_table([0, 50, 60], [15, 6], units=50)).patches)
    2
    """
    name = label_or_usual(name, phrase("Failure rate"))
    checks.table(table, ["start", "end", "failures", "failure_rate"], "ck.life_table")
    band = style.wanted(band, "band")
    alt = tr("The failure rate in each of {count} classes of age, as bars.", count=len(table))
    ax = axes(with_unit(tr("Age"), unit), with_unit(str(name), unit, per=True), alt=alt, ax=ax)
    width = table["end"] - table["start"]
    centre = table["start"] + width / 2
    rate = table["failure_rate"]
    ax.bar(table["start"], rate, width, align="edge", color=SKY, edgecolor="white")
    ax.plot(centre, rate, "o", color=INK)

    top = rate
    if band and "operating_time" in table:
        fewest, most = poisson_limits(table["failures"].to_numpy())
        top = most / table["operating_time"]
        ax.vlines(centre, fewest / table["operating_time"], top, INK, label=tr("95% interval"))
        ax.legend()

    roomy = width >= width.sum() / ROOMY
    for age, height, failures in zip(
        centre[roomy], top[roomy], table["failures"][roomy], strict=True
    ):
        label = tr_in("bar", "{failures} failed", failures=failures)
        ax.annotate(label, (age, height), (0, 4), textcoords="offset points", ha="center")
    ax.margins(x=0, y=0.12)
    return ax


def poisson_limits(counts: Array) -> tuple[Array, Array]:
    """The exact 95% limits on the mean of each Poisson count (Garwood, 1936)."""
    low = np.where(counts > 0, scipy.special.gammaincinv(np.maximum(counts, 1), TAIL), 0)
    high = scipy.special.gammaincinv(counts + 1, 1 - TAIL)
    return low, high


def reliability_range(ax: Axes) -> tuple[float, float]:
    """From 0 to 1, unless so few fail that the curve would hug the top."""
    drop = 1 - ax.dataLim.y0
    if 0 < drop < SMALL_DROP:
        return 1 - 1.3 * drop, 1 + 0.05 * drop
    return 0, 1.04


def kaplan_meier(curve: Any, *, band: bool = True, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The Kaplan-Meier staircase, with a tick at each censored age.

    Parameters
    ----------
    curve
        The result of `ck.kaplan_meier`, or the data to give it.
    band
        Whether to shade the 95% band, which is that of `curve.band`.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> kaplan_meier(ck.kaplan_meier([5, 8, 12])).get_ylabel()
    'Reliability R(t)'
    """
    band = style.wanted(band, "band")
    if not isinstance(curve, survival.KaplanMeier):
        curve = survival.kaplan_meier(curve)
    alt = tr(
        "The Kaplan-Meier staircase of reliability against age: {census}.",
        census=curve.data.census(),
    )
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    t = np.concatenate([[0], curve.times, [curve.last_age]])
    ax.step(t, curve.reliability(t), where="post", color=BLUE, label="Kaplan-Meier")
    if band:
        ages, low, high = staircase_band(curve)
        ax.fill_between(ages, low, high, step="post", label=tr("95% band"), **BAND)
    suspended = curve.data.lower[~curve.data.failed]
    if len(suspended):
        heights = curve.reliability(suspended)
        ax.plot(suspended, heights, "|", color=INK, ms=13, mew=2, label=tr_in("legend", "censored"))
    ax.set(xlim=(0, None), ylim=reliability_range(ax))
    ax.legend(loc="lower left")
    return ax


def staircase_band(curve: survival.KaplanMeier) -> tuple[Array, Array, Array]:
    """The ages at which the 95% band steps, and its two limits just after each age.

    Until the first failure, it also steps at each censored age.
    """
    data = curve.data
    before_failures = data.lower[data.lower < np.min(curve.times, initial=curve.last_age)]
    ages = np.unique(np.concatenate([[0], before_failures, curve.times, [curve.last_age]]))
    step_ends = np.append(ages[1:], curve.last_age)
    low, high = curve.band((ages + step_ends) / 2)
    return ages, low, high


def reliability_band(
    fit: Fit, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The fitted R(t) in its 95% band, with the estimates from the data as points.

    Parameters
    ----------
    fit
        The result of `ck.fit`.
    until
        The last age shown. By default, a little beyond the oldest unit.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> reliability_band(ck.fit([12, 25, 31, 44], ck.Weibull), until=60).get_xlim()[1].item()
    60.0
    """
    checks.result(fit, Fit, "ck.fit(data, ck.Weibull)")
    oldest = np.where(fit.data.failed, fit.data.upper, fit.data.lower).max()
    end = 1.2 * oldest if until is None else checks.positive(until, "until")
    t = np.linspace(0, end, POINTS)
    low, high = fit.band(t)

    alt = tr(
        "The reliability of {law} against age, in its 95% band, with the data as points.",
        law=fit.law,
    )
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    ax.plot(t, fit.law.reliability(t), color=BLUE, label=str(fit.law))
    ax.fill_between(t, low, high, label=band_label(fit), **BAND)
    times, failed_shares = points(fit.data)
    ax.plot(
        times,
        1 - failed_shares,
        "o",
        color=INK,
        label=tr_in("legend", "data") if len(times) else "",
    )
    ax.set(xlim=(0, end), ylim=reliability_range(ax))
    ax.legend()
    return ax


def total_time_on_test(data: Any, *, ax: Axes | None = None) -> Axes:
    """The TTT plot: above the diagonal the hazard rate rises with age, and below it falls.

    Parameters
    ----------
    data
        The result of `ck.total_time_on_test`, or the data to give it.
    ax
        Axes to draw on.

    >>> total_time_on_test([10, 20, 50]).lines[0].get_ydata().tolist()
    [0.0, 0.375, 0.625, 1.0]
    """
    is_table = "share_of_time" in getattr(data, "columns", ())
    table = data if is_table else survival.total_time_on_test(data)
    alt = tr("The share of the total time on test against the share of failures, and the diagonal.")
    ax = axes(tr("Share of the failures"), tr("Share of the total time on test"), alt=alt, ax=ax)
    x = [0, *table["share_of_failures"]]
    y = [0, *table["share_of_time"]]
    ax.plot(x, y, "o-", color=BLUE, label=tr_in("legend", "data"), clip_on=False)
    ax.plot([0, 1], [0, 1], "--", color=GREY, label=tr_in("legend", "constant hazard rate"))
    ax.set(xlim=(0, 1), ylim=(0, 1))
    ax.legend(loc="lower right")
    return ax


def trend(result: Trend, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The count of failures against running time. It bends upwards if the machine gets worse.

    Parameters
    ----------
    result
        The result of `ck.trend`.
    unit
        The unit of time, for the label.
    ax
        Axes to draw on.

    >>> import coursekit as ck
    >>> trend(ck.trend([10, 20, 30], running=40)).lines[0].get_xdata().tolist()
    [0.0, 10.0, 30.0, 60.0, 100.0]
    """
    checks.result(result, Trend, "ck.trend(uptimes)")
    failures = len(result.times)
    end = result.end
    picture = plural(
        "A staircase of {count} failure against running time.",
        "A staircase of {count} failures against running time.",
        failures,
    )
    alt = f"{picture} {result.verdict}"
    ax = axes(with_unit(tr("Running time"), unit), tr("Failures so far"), alt=alt, ax=ax)

    corners = [0, *result.times, end]
    so_far = [*range(failures + 1), failures]
    ax.step(corners, so_far, where="post", color=RED, label=tr_in("legend", "failures"), zorder=3)
    ax.plot([0, end], [0, failures], "--", color=GREY, label=tr_in("legend", "no trend"))
    t = np.linspace(0, end, POINTS)
    power_law = failures * (t / end) ** result.beta
    label = f"Crow-AMSAA, b = {figure(result.beta, 3)}"
    ax.plot(t, power_law, color=BLUE, linewidth=1.6, label=label)

    ax.set(xlim=(0, 1.02 * end), ylim=(0, 1.05 * failures))
    ax.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    ax.legend(loc="upper left" if result.laplace > 0 else "lower right", fontsize=10)
    return ax
