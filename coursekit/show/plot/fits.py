"""Weibull paper: the scales on which every two-parameter Weibull law is a straight line.

Across runs ln t. Up runs ln(-ln(1 - F)), which is ln H, and it is labelled with F.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import number, tr, tr_in
from coursekit.life.fitting.families import weibull_scale
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.ranks import positions
from coursekit.life.law import Law
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData, as_life_data
from coursekit.life.survival import kaplan_meier
from coursekit.show import style
from coursekit.show.style import BLUE, GREY, INK, axes, drawable, with_unit
from coursekit.text import figure

PERCENTS = np.array(
    [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 63.2, 80, 95, 99, 99.9]
)
MINOR_PERCENTS = [0.5, 2, 20, 50, 80, 99]  # their labels would collide on a tall paper
TALL_PAPER = 0.003  # a paper that goes down to this share failed is tall
WIDE_PAPER = 2.3  # decades of age, beyond which the labels at 2 and 5 would collide
RARE_FAILURES = 0.01  # if no point is above this share, the top of the paper is left off
WIDEST_MARGIN = 2.0  # the factor of age left free on each side of the points
MARGIN_SHARE = 0.4  # or this share of their own width, if that is less
CURVE_POINTS = 120  # enough for a smooth band
MOST_INSPECTIONS = 1000  # the test for a common schedule needs the square of this in memory
DRAWABLE_RELIABILITY = (1e-300, 1 - 1e-15)  # 0 and 1 are infinitely far up and down the paper

# The scale of beta is a fan of slopes in the top left corner. Its sizes are shares of the paper.
FAN_PIVOT = (0.03, 0.66)
FAN_RADIUS = 0.24
FAN_SLOPES = (0.1, 0.2, 0.5, 1, 2, 3, 5, 10, 20, 50, 100)
FAN_SPREAD = 3.5  # it shows the slopes within this factor of the paper's diagonal


def weibull_paper(fit: Any, *, band: bool = False, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The failures on Weibull paper, with the line of a fit and, if asked, its 95% band.

    If the law has a location, the horizontal axis is t - gamma.

    Parameters
    ----------
    fit
        The result of `ck.fit`; or life data, for the points alone.
    band
        Whether to shade the 95% profile band.
    unit
        The unit of the ages, for the label.
    ax
        Where to draw. By default, in a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> weibull_paper(ck.fit([12, 25, 31, 44, 58, 73], ck.Weibull)).get_xscale()
    'log'
    """
    if isinstance(fit, Fit):
        data, law = fit.data, fit.law
    else:
        data, law = as_life_data(fit), None
    gamma = getattr(law, "gamma", 0)
    band = style.wanted(band, "band")
    times, shares = points(data)
    has_points = len(times) > 0
    if law is None and (band or not has_points):
        raise InputError(
            tr("There is nothing to draw without a distribution. Give ck.fit(data, ck.Weibull).")
        )
    if not data.failures:
        raise InputError(tr("Weibull paper shows failures, and there are none. Try ck.plot.curve."))

    failure_ages = times if has_points else data.upper[data.failed]
    t = ages_around(failure_ages - gamma)
    ax = labelled_axes(law, unit, ax)
    if not has_points:
        ax.set_title(tr("These intervals overlap, so the failures have no points"), fontsize=11)
    rule_paper(ax, (t[0], t[-1]), shares_around(shares))

    label = tr_in("legend", "failures") if has_points else ""
    ax.plot(times - gamma, weibull_scale(shares), "o", color=INK, zorder=3, label=label)
    if law is not None:
        ax.plot(t, paper_heights(law, t + gamma), color=BLUE, label=line_label(law))
    if band:
        reliabilities = np.clip(fit.band(t + gamma), *DRAWABLE_RELIABILITY)
        top, bottom = np.log(-np.log(reliabilities))
        ax.fill_between(t, top, bottom, color=BLUE, alpha=0.15, linewidth=0, label=band_label(fit))
    ax.legend(loc="lower right")
    if (law is None or isinstance(law, Weibull)) and corner_is_free(ax):
        draw_slope_scale(ax)
    return ax


def line_label(law: Law) -> str:
    """The line's name in the legend: a Weibull distribution's is in the symbols of the paper."""
    if not isinstance(law, Weibull):
        return str(law)
    beta = figure(law.beta, 3)
    eta = style.spaced(figure(law.eta))
    if law.gamma:
        gamma = style.spaced(figure(law.gamma))
        return tr("Weibull: β = {beta}, η = {eta}, γ = {gamma}", beta=beta, eta=eta, gamma=gamma)
    return tr("Weibull: β = {beta}, η = {eta}", beta=beta, eta=eta)


def corner_is_free(ax: Axes) -> bool:
    """Whether the points and the line all stay clear of the place of the scale of beta."""
    to_shares = ax.transScale + ax.transLimits
    left, bottom = FAN_PIVOT
    for line in ax.lines:
        if line.get_transform() is not ax.transData:  # the level of 63.2% is part of the paper
            continue
        across, up = to_shares.transform(line.get_xydata()).T
        if np.any((across < left + FAN_RADIUS) & (up > bottom)):
            return False
    return True


def draw_slope_scale(ax: Axes) -> None:
    """A fan of slopes, each with its beta: a line parallel to one of them has that shape."""
    youngest, oldest = ax.get_xlim()
    lowest, highest = ax.get_ylim()
    diagonal = (highest - lowest) / np.log(oldest / youngest)
    rays = []
    for beta in FAN_SLOPES:
        if not diagonal / FAN_SPREAD < beta < diagonal * FAN_SPREAD:
            continue
        angle = np.arctan(beta / diagonal)
        tip = FAN_PIVOT + FAN_RADIUS * np.array([np.cos(angle), np.sin(angle)])
        rays.append([FAN_PIVOT, tip])
        words = f"β = {figure(beta)}" if len(rays) == 1 else figure(beta)
        ax.annotate(words, tuple(tip), xycoords="axes fraction", color=GREY, fontsize=10)
    fan = LineCollection(rays, colors=GREY, linewidths=1, transform=ax.transAxes)
    ax.add_collection(fan, autolim=False)


def labelled_axes(law: Law | None, unit: str, ax: Axes | None) -> Axes:
    """Empty axes, with the paper's labels and its alt text."""
    if law is None:
        alt = tr("Weibull paper: the unreliability against age.")
    else:
        alt = tr("Weibull paper: the unreliability against age, with the line of {law}.", law=law)
    age = tr("Age t − γ") if getattr(law, "gamma", 0) else tr("Age t")
    return axes(with_unit(age, unit), tr("Unreliability F (%)"), alt=alt, height=4.8, ax=ax)


def ages_around(ages: Array) -> Array:
    """Ages that run across the paper, from a little before the failures to a little after."""
    youngest = ages.min()
    oldest = ages.max()
    if youngest <= 0:
        raise InputError(
            tr("A failure at age 0 has no place on a logarithmic axis. Mend that row.")
        )
    margin = WIDEST_MARGIN
    if oldest > youngest:
        margin = min(margin, (oldest / youngest) ** MARGIN_SHARE)
    return np.geomspace(youngest / margin, oldest * margin, CURVE_POINTS)


def shares_around(shares: Array) -> tuple[float, float]:
    """The shares failed at the foot and the top of the paper: as a rule, 5% to 99% at least."""
    lowest = shares.min(initial=0.1) / 2
    if len(shares) and shares.max() < RARE_FAILURES:
        return lowest / 5, 20 * shares.max()
    fewest_survivors = 1 - shares.max(initial=0.98)
    return lowest, 1 - fewest_survivors / 2


def rule_paper(ax: Axes, ages: tuple[float, float], shares: tuple[float, float]) -> None:
    """Print the scales and the grid, between two ages and between two shares failed."""
    ax.set_xscale("log")
    decades = np.log10(ages[1] / ages[0])
    if decades < 1:
        ax.xaxis.set_major_locator(MaxNLocator(5))
    elif decades < WIDE_PAPER:
        ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    else:
        ax.xaxis.set_major_locator(LogLocator(subs=(1,)))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda t, _: style.spaced(figure(t, 6))))
    ax.xaxis.set_minor_formatter(NullFormatter())

    percents = PERCENTS
    if shares[0] <= TALL_PAPER:
        percents = np.setdiff1d(PERCENTS, MINOR_PERCENTS)
    ax.set_yticks(weibull_scale(percents / 100), [number(percent, "g") for percent in percents])
    ax.set(xlim=ages, ylim=weibull_scale(np.array(shares)))
    ax.grid(which="both", color="#E0E0E0")
    ax.axhline(0, color=GREY, linewidth=1, linestyle="--")  # 63.2%, where eta is read


def paper_heights(law: Law, t: Array) -> Array:
    """How high a law is on the paper at each age: ln H(t)."""
    with np.errstate(divide="ignore"):
        return drawable(np.log(law.cumulative_hazard(t)))


def points(data: LifeData) -> tuple[Array, Array]:
    """Ages and estimates of F: by median ranks, else by Kaplan-Meier, else at each inspection."""
    if data.counts @ data.inspected:
        times, shares = points_at_inspections(data.grouped())
    elif data.entry.any():
        curve = kaplan_meier(data)
        staircase = curve.steps()
        times = curve.times
        shares = 1 - (staircase[1:] + staircase[:-1]) / 2  # halfway down each step
    else:
        times, _, shares = positions(data)
    on_paper = shares < 1
    return times[on_paper], shares[on_paper]


def points_at_inspections(data: LifeData) -> tuple[Array, Array]:
    """F at each inspection, if all the units share one schedule. Otherwise, no points."""
    times = np.unique(data.upper[data.failed])
    if data.entry.any() or len(times) > MOST_INSPECTIONS or intervals_overlap(data, times):
        return np.empty(0), np.empty(0)
    # On a common schedule, a failure found at an inspection counts as one at that age.
    when_found = data.with_columns(lower=np.where(data.failed, data.upper, data.lower))
    return times, 1 - kaplan_meier(when_found).reliability(times)


def intervals_overlap(data: LifeData, inspections: Array) -> bool:
    """Whether an inspection falls inside a failure's interval: the failures then have no order."""
    starts = data.lower[data.failed].reshape(-1, 1)
    ends = data.upper[data.failed].reshape(-1, 1)
    return bool(((starts < inspections) & (inspections < ends)).any())


def band_label(fit: Fit) -> str:
    """The band's name in a legend. It is the likelihood's, even beside the line of a rank fit."""
    if fit.method == "mle":
        return tr("95% band")
    return tr("95% band of the most likely distribution")
