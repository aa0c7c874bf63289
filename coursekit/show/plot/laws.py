"""Pictures of a law."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import number, phrase, tr
from coursekit.life.law import Law, ScipyLaw, as_law
from coursekit.show import style
from coursekit.show.style import (
    BLUE,
    DASHES,
    RED,
    Panels,
    axes,
    drawable,
    label_or_usual,
    literal,
    with_unit,
)

# The methods of a law that can be drawn: the label of each, and its alt text.
CURVES = {
    "reliability": phrase("Reliability R(t)"),
    "cdf": phrase("Unreliability F(t)"),
    "pdf": phrase("Density f(t)"),
    "hazard": phrase("Hazard rate λ(t)"),
    "cumulative_hazard": phrase("Cumulative hazard H(t)"),
}
ALT_TEXTS = {
    "reliability": phrase("Reliability R(t) against age, for {law}."),
    "cdf": phrase("Unreliability F(t) against age, for {law}."),
    "pdf": phrase("Density f(t) against age, for {law}."),
    "hazard": phrase("Hazard rate λ(t) against age, for {law}."),
    "cumulative_hazard": phrase("Cumulative hazard H(t) against age, for {law}."),
}
FOUR = ("reliability", "cdf", "pdf", "hazard")
SHARES = ("reliability", "cdf")  # from 0 to 1
RATES = ("pdf", "hazard")  # per unit of time

POINTS = 401  # enough for a curve to look smooth
LEFT_OUT_BELOW = 1e-4  # the share of a law that a picture may leave out on the left
SHOWN_UP_TO = 0.9995  # and the share at which it may stop on the right
LONGEST_TAIL = 5  # times the range between the quartiles
BARS_LEFT_OUT_BELOW = 1e-7  # so small that the bars nearly always start from 0
BARS_LEFT_OUT_ABOVE = 1e-4  # bars too low to see
MOST_LABELS = 14  # any more numbers, on bars or on the axis, would touch


def usual_range(law: Law) -> tuple[float, float]:
    """Nearly all of a law, less any long tail that would squash the rest of a picture."""
    low, high = law.quantile([LEFT_OUT_BELOW, SHOWN_UP_TO])
    first_quartile, third_quartile = law.quantile([0.25, 0.75])
    tail = LONGEST_TAIL * (third_quartile - first_quartile)
    return max(low, first_quartile - tail), min(high, third_quartile + tail)


def ages_of(law: Law, until: float | None = None) -> Array:
    """Ages that cover the law: from 0, unless it is a narrow law far from 0."""
    low, high = usual_range(law)
    end = high if until is None else checks.positive(until, "until")
    from_zero = low >= 0 and (low < end / 2 or until is not None)
    start = 0 if from_zero else low
    return np.linspace(start, end, POINTS)


def curve(
    law: Any,
    function: str = "reliability",
    *,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """One function of a law against age.

    Parameters
    ----------
    law
        A distribution, a fit or a system.
    function
        "reliability", "cdf", "pdf", "hazard" or "cumulative_hazard".
    until
        The last age shown. By default, nearly all the units have failed by then.
    unit
        The unit of time, for the labels.
    label
        The curve's name in a legend.
    ax
        Axes to draw on. Give the same ones again to compare laws.

    >>> from coursekit import Weibull
    >>> curve(Weibull(2, 1000), "hazard").get_ylabel()
    'Hazard rate λ(t) (per h)'
    """
    law = as_law(law, "law")
    checks.choice(function, "function", list(CURVES))
    t = ages_of(law, until)
    values = getattr(law, function)(t)
    label = literal(label)

    ylabel = tr(CURVES[function])
    if function in RATES:
        ylabel = with_unit(ylabel, unit, per=True)
    alt = tr(ALT_TEXTS[function], law=law)
    ax = axes(with_unit(tr("Age t"), unit), ylabel, alt=alt, ax=ax)
    dashes = DASHES[len(ax.lines) % len(DASHES)]
    ax.plot(t, drawable(values), dashes, label=label)
    ax.margins(x=0)
    if function in SHARES:
        ax.set_ylim(0, 1.03)
    else:
        ax.set_ylim(0, 1.08 * ax.dataLim.y1 or 1)
    if label:
        ax.legend()
    return ax


def four_curves(
    law: Any, *, until: float | None = None, unit: str = "h", ax: Sequence[Axes] | None = None
) -> Panels:
    """R, F, f and the hazard rate of a law, on four Axes, which are returned.

    Parameters
    ----------
    law
        A distribution, a fit or a system.
    until
        The last age shown. By default, nearly all the units have failed by then.
    unit
        The unit of time, for the labels.
    ax
        Four Axes to draw on.

    >>> from coursekit import Weibull
    >>> len(four_curves(Weibull(2, 1000)))
    4
    """
    law = as_law(law, "law")
    if until is not None:
        until = checks.positive(until, "until")
    if ax is None:
        alt = tr("The reliability, unreliability, density and hazard rate of {law}.", law=law)
        grid = style.panels(2, 2, alt=alt)
    else:
        given = np.array(ax, dtype=object)
        if given.size != len(FOUR):
            raise InputError(tr("ax must be four Axes here, such as ck.plot.panels(2, 2)."))
        grid = Panels(given.flat)
    for panel, function in zip(grid, FOUR, strict=True):
        curve(law, function, until=until, unit=unit, ax=panel)
        panel.set(title=panel.get_ylabel(), ylabel="")
        panel.locator_params(axis="x", nbins=5)
        panel.tick_params(axis="x", labelsize=10)
    return grid


def density(
    law: Any,
    shade: Sequence[tuple[float, float]] = (),
    *,
    name: str = "Age t",
    unit: str = "h",
    until: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A law's density, with some spans filled in: the area of each is a probability.

    Parameters
    ----------
    law
        A distribution, a fit or a system.
    shade
        The spans to fill, as (from, to) pairs in the law's unit.
    name, unit
        What the horizontal axis measures, and in which unit.
    until
        The last value shown. By default, nearly all of the law lies below it.
    ax
        Axes to draw on.

    >>> from coursekit import Normal
    >>> density(Normal(2000, 100), shade=[(1850, 2150)]).get_legend().texts[0].get_text()
    'area 0.866'
    """
    name = label_or_usual(name, phrase("Age t"))
    law = as_law(law, "law")
    spans = checked_spans(shade)
    t = ages_of(law, until)
    alt = tr("The density of {law}; each shaded area is a probability.", law=law)
    ax = axes(with_unit(name, unit), with_unit(tr("Density f"), unit, per=True), alt=alt, ax=ax)
    ax.plot(t, drawable(law.pdf(t)), color=BLUE)
    for start, end in spans:
        in_span = np.clip(t, start, end)
        x = np.clip(in_span, t[0], t[-1])
        area = law.cdf(end) - law.cdf(start)
        label = tr("area {area:.3g}", area=area)
        ax.fill_between(x, drawable(law.pdf(x)), color=RED, alpha=0.4, linewidth=0, label=label)
    if len(spans):
        ax.legend()
    ax.set(xlim=(t[0], t[-1]), ylim=(0, None))
    return ax


def checked_spans(shade: Any) -> Array:
    """The spans to shade, with one (from, to) pair a row."""
    ends = checks.numbers(shade, "shade")
    if ends.size % 2 == 0:
        spans = ends.reshape(-1, 2)
        if (spans[:, 0] <= spans[:, 1]).all():
            return spans
    raise InputError(tr("shade must be a list of (from, to) pairs, such as [(1850, 2150)]."))


def probabilities(
    law: Any, mark: ArrayLike = (), *, name: str = "Count", ax: Axes | None = None
) -> Axes:
    """The probability of each count, as bars.

    Parameters
    ----------
    law
        A discrete distribution of `scipy.stats`.
    mark
        The counts to pick out in red.
    name
        What is counted.
    ax
        Axes to draw on.

    >>> from scipy import stats
    >>> len(probabilities(stats.binom(5, 0.25)).patches)
    6
    """
    name = label_or_usual(name, phrase("Count"))
    law = as_law(law, "law", discrete=True)
    if not (isinstance(law, ScipyLaw) and law.is_discrete):
        raise InputError(
            tr("This plot is for a discrete distribution of scipy.stats. Try ck.plot.density.")
        )
    counts = np.arange(law.quantile(BARS_LEFT_OUT_BELOW), law.life_at(BARS_LEFT_OUT_ABOVE) + 1)
    marked = np.isin(counts, checks.numbers(mark, "mark"))
    ax = axes(
        name, tr("Probability"), alt=tr("The probability of each count, for {law}.", law=law), ax=ax
    )
    heights = law.distribution.pmf(counts)
    bars = ax.bar(counts, heights, color=np.where(marked, RED, BLUE), width=0.7)
    if len(counts) <= MOST_LABELS:
        ax.bar_label(bars, fmt=lambda height: number(height, ".3f"), fontsize=10, padding=2)
    ax.xaxis.set_major_locator(MaxNLocator(MOST_LABELS, integer=True))
    ax.grid(axis="x", visible=False)
    ax.margins(y=0.1)
    return ax
