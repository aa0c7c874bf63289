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
from coursekit.life.law import Law, as_law
from coursekit.show import style
from coursekit.show.style import BLUE, DASHES, RED, Panels, axes, drawable, literal, with_unit

CURVES = {
    "reliability": "Reliability R(t)",
    "cdf": "Failed share F(t)",
    "pdf": "Density f(t)",
    "hazard": "Failure rate λ(t)",
    "cumulative_hazard": "Cumulative hazard H(t)",
}
FOUR = ("reliability", "cdf", "pdf", "hazard")


def usual_range(law: Law) -> tuple[float, float]:
    """Nearly all of a law, less any long tail that would squash the rest of a picture."""
    low, lower, upper, high = law.quantile([1e-4, 0.25, 0.75, 0.9995])
    return max(low, lower - 5 * (upper - lower)), min(high, upper + 5 * (upper - lower))


def ages_of(law: Law, until: float | None = None) -> Array:
    """Ages that cover the law: from 0, unless it is a narrow law far from 0."""
    low, high = usual_range(law)
    end = high if until is None else checks.positive(until, "until")
    from_zero = low >= 0 and (low < end / 2 or until is not None)
    return np.linspace(0 if from_zero else low, end, 401)


def curve(
    law: Any,
    function: str = "reliability",
    *,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """One function of a law against age: "reliability", "cdf", "pdf", "hazard" or
    "cumulative_hazard". Call it again with the same `ax` to compare laws.

    >>> from coursekit import Weibull
    >>> curve(Weibull(2, 1000), "hazard").get_ylabel()
    'Failure rate λ(t) (per h)'
    """
    law, name = as_law(law, "law"), CURVES[checks.choice(function, "function", [*CURVES])]
    t, is_rate, label = ages_of(law, until), function in ("pdf", "hazard"), literal(label)
    ylabel = with_unit(name, unit, per=True) if is_rate else name
    ax = axes(with_unit("Age t", unit), ylabel, alt=f"{name} against age, for {law}.", ax=ax)
    dashes = DASHES[len(ax.lines) % len(DASHES)]
    ax.plot(t, drawable(getattr(law, function)(t)), dashes, label=label)
    ax.margins(x=0)
    ax.set_ylim(0, 1.03 if function in ("reliability", "cdf") else 1.08 * ax.dataLim.y1 or 1)
    if label:
        ax.legend()
    return ax


def four_curves(
    law: Any, *, until: float | None = None, unit: str = "h", ax: Sequence[Axes] | None = None
) -> Panels:
    """R, F, f and the failure rate of a law. Here `ax` is four Axes, and so is the result.

    >>> from coursekit import Weibull
    >>> len(four_curves(Weibull(2, 1000)))
    4
    """
    law, until = as_law(law, "law"), None if until is None else checks.positive(until, "until")
    if ax is not None and np.size(np.array(ax, dtype=object)) != 4:
        raise InputError("ax must be four Axes here, such as ck.plot.panels(2, 2).")
    alt = f"The reliability, failed share, density and failure rate of {law}."
    grid = style.panels(2, 2, alt=alt) if ax is None else Panels(np.array(ax, dtype=object).flat)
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
    """A law's density, with each (from, to) of `shade` filled in: its area is a probability.

    >>> from coursekit import Normal
    >>> density(Normal(2000, 100), shade=[(1850, 2150)]).get_legend().texts[0].get_text()
    'area 0.866'
    """
    law, spans = as_law(law, "law"), checks.numbers(shade, "shade")
    if spans.size % 2 or (np.diff(spans := spans.reshape(-1, 2)) < 0).any():
        raise InputError("shade must be a list of (from, to) pairs, such as [(1850, 2150)].")
    t, alt = ages_of(law, until), f"The density of {law}; each shaded area is a probability."
    ax = axes(with_unit(name, unit), with_unit("Density f", unit, per=True), alt=alt, ax=ax)
    ax.plot(t, drawable(law.pdf(t)), color=BLUE)
    for start, end in spans:
        x = np.clip(np.clip(t, start, end), t[0], t[-1])
        area = f"area {law.cdf(end) - law.cdf(start):.3g}"
        ax.fill_between(x, drawable(law.pdf(x)), color=RED, alpha=0.4, linewidth=0, label=area)
    if len(spans):
        ax.legend()
    ax.set(xlim=(t[0], t[-1]), ylim=(0, None))
    return ax


def probabilities(
    law: Any, mark: ArrayLike = (), *, name: str = "Count", ax: Axes | None = None
) -> Axes:
    """A discrete scipy law as bars, with the counts in `mark` picked out.

    >>> from scipy import stats
    >>> len(probabilities(stats.binom(5, 0.25)).patches)
    6
    """
    described = as_law(law, "law", discrete=True)
    if not hasattr(getattr(law, "dist", None), "pmf"):
        raise InputError("This plot is for a discrete law of scipy.stats. Try ck.plot.density.")
    k = np.arange(law.ppf(1e-7), law.isf(1e-4) + 1)
    marked = np.isin(k, checks.numbers(mark, "mark"))
    ax = axes(name, "Probability", alt=f"The probability of each count, for {described}.", ax=ax)
    bars = ax.bar(k, law.pmf(k), color=np.where(marked, RED, BLUE), width=0.7)
    if len(k) <= 14:
        ax.bar_label(bars, fmt="%.3f", fontsize=10, padding=2)
    ax.xaxis.set_major_locator(MaxNLocator(14, integer=True))
    ax.grid(axis="x", visible=False)
    ax.margins(y=0.1)
    return ax
