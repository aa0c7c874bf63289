"""Explorers of the probability laws."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.language import tr, tr_in
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Gamma, Lognormal, Normal, Weibull
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED, SKY, drawable

# The binomial picture has only a few sets of limits, so that its axes are seldom drawn again.
LAST_COUNTS = (8, 20, 50, 140)
TOPS = (0.12, 0.25, 0.5, 1)
RIGHT_MARGIN = 1.03  # so that the last label, of up to three digits, stays inside the picture
REACH = 3.5  # standard deviations beyond the mean: the bars are too low to see from there on

LAST_AGE = 3000  # hours
PER = 1000  # rates are shown per 1000 h, which spares the reader a row of zeros
TALLER = 3  # the panel of the density grows by this factor when a peak leaves it


def binomial() -> Explorer:
    """When may the Poisson or the normal law stand in for the binomial?

    >>> list(binomial().controls)
    ['n', 'p']
    """
    with stage() as (ax,):
        ax.set(xlabel=tr("Number of defective parts k"), ylabel=tr("Probability"))
        ax.locator_params(axis="x", integer=True)
        # The layout is made once, so the labels must be as wide whatever the limits are.
        ax.locator_params(axis="y", steps=[1, 2, 5, 10])
        ax.yaxis.set_major_formatter("{x:.2f}")

    def draw(n: int, p: float) -> str:
        """The three laws for n parts, of which a share p is defective."""
        mean = n * p
        variance = n * p * (1 - p)
        bell = Normal(mean, np.sqrt(variance))
        end = min(count for count in LAST_COUNTS if count >= mean + REACH * np.sqrt(mean))
        k = np.arange(end + 1)
        # bdtr and pdtr give P(K <= k), for the binomial and the Poisson law.
        exact = np.diff(scipy.special.bdtr(np.minimum(k, n), n, p), prepend=0)
        poisson = np.diff(scipy.special.pdtr(k, mean), prepend=0)
        tallest = exact.max()

        top = min(height for height in TOPS if height >= tallest)
        ax.set(xlim=(-0.7, RIGHT_MARGIN * end), ylim=(0, top))
        ax.vlines(k, 0, exact, SKY, linewidth=min(22, 380 / end), label=tr_in("legend", "binomial"))
        ax.plot(k, poisson, "o", color=RED, markersize=min(8, 330 / end), label=tr("Poisson"))
        x = np.linspace(-0.7, end, 400)
        ax.plot(x, bell.pdf(x), color=INK, linewidth=1.6, label=tr_in("legend", "normal"))

        poisson_error = np.abs(exact - poisson).max() / tallest
        normal_error = np.abs(exact - bell.pdf(k)).max() / tallest
        return tr(
            "np = {mean:.3g} and np(1 − p) = {variance:.3g}. The worst error, as a share of the "
            "tallest bar: Poisson {poisson_error:.1%}, normal {normal_error:.1%}.",
            mean=mean,
            variance=bell.sigma**2,
            poisson_error=poisson_error,
            normal_error=normal_error,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("Three distributions: the binomial as bars, Poisson as dots and the normal as a line."),
        n=slider(tr("Parts n"), 100, 10, 200, 10),
        p=selector(tr("Share defective p"), 0.02, [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5]),
    )


class Comparison(NamedTuple):
    """What never moves in a picture of four curves.

    Attributes
    ----------
    law, label
        A second distribution, drawn in grey, and its name in the legend.
    density_top, hazard_top
        The tops of those two panels, per 1000 h. They suit the first picture.
    """

    law: Law
    label: str
    density_top: float
    hazard_top: float


def four_curves(
    make: Callable[..., Law], alt: str, comparison: Comparison, **controls: Any
) -> Explorer:
    """R, F, f and the hazard rate, beside those of a second distribution in grey.

    `make` takes the value of each control, by name, and returns the distribution.
    """
    t = np.linspace(0, LAST_AGE, 301)

    def curves(law: Law) -> list[Array]:
        """The four functions, in the order of their panels."""
        functions = law.reliability(t), law.cdf(t), PER * law.pdf(t), PER * law.hazard(t)
        return [drawable(values) for values in functions]

    with stage(2, 2, height=4.3) as grid:
        reliability_ax, cdf_ax, pdf_ax, hazard_ax = grid
        for ax, curve in zip(grid, curves(comparison.law), strict=True):
            label = comparison.label if ax is reliability_ax else ""
            ax.plot(t, curve, "--", color=GREY, linewidth=1.6, label=label)
            ax.set_xlim(0, LAST_AGE)
        other_mean = comparison.law.mean()
        reliability_ax.scatter(
            other_mean, comparison.law.reliability(other_mean), color=GREY, marker="D"
        )
        reliability_ax.set(title=tr("Reliability R(t)"), ylim=(0, 1.05))
        cdf_ax.set(title=tr("Unreliability F(t)"), ylim=(0, 1.05))
        pdf_ax.set(title=tr("Density f(t) (per 1000 h)"), xlabel=tr("Age t (h)"))
        pdf_ax.yaxis.set_major_formatter("{x:.1f}")  # as wide, whatever the top is
        pdf_ax.locator_params(axis="y", nbins=3, steps=[1, 2, 5, 10])
        hazard_ax.set(title=tr("Hazard rate λ(t) (per 1000 h)"), xlabel=tr("Age t (h)"))
        hazard_ax.set_ylim(0, comparison.hazard_top)

    def draw(**parameters: float) -> str:
        """The distribution that the controls now give, with its mean life marked."""
        law = make(**parameters)
        for ax, curve in zip(grid, curves(law), strict=True):
            ax.plot(
                t,
                curve,
                color=BLUE,
                label=tr_in("legend", "your setting") if ax is reliability_ax else "",
            )
        peak = np.nanmax(drawable(PER * law.pdf(t)))
        if peak > comparison.density_top:
            pdf_ax.set_ylim(0, TALLER * comparison.density_top)
        else:
            pdf_ax.set_ylim(0, comparison.density_top)

        mean = law.mean()
        reaching_mean = law.reliability(mean)
        reliability_ax.plot(
            mean, reaching_mean, "D", color=GREEN, label=tr_in("legend", "mean life")
        )
        median, b10 = law.quantile([0.5, 0.1])
        return tr(
            "Mean life {mean:.0f} h, reached by {reaching_mean:.0%} of the units. Half have "
            "failed by {median:.0f} h, and 10% by {b10:.0f} h.",
            mean=mean,
            reaching_mean=reaching_mean,
            median=median,
            b10=b10,
        )

    return Explorer(reliability_ax.figure, draw, alt, **controls)


def exponential() -> Explorer:
    """What share of the units reach the mean life, whatever the rate?

    >>> exponential().reading[:45]
    'Mean life 1000 h, reached by 37% of the units'
    """
    return four_curves(
        lambda rate: Exponential(rate / PER),
        tr(
            "The reliability, unreliability, density and hazard rate of the exponential "
            "distribution."
        ),
        Comparison(Exponential(0.5 / PER), tr("λ = 0.5 per 1000 h"), 1.2, 3.2),
        rate=slider(tr("Rate λ (per 1000 h)"), 1.0, 0.4, 3.0, 0.1),
    )


def normal() -> Explorer:
    """What do mu and sigma do to a normal life?

    >>> normal().reading[:45]
    'Mean life 1500 h, reached by 50% of the units'
    """
    return four_curves(
        Normal,
        tr("The reliability, unreliability, density and hazard rate of the normal distribution."),
        Comparison(Normal(1500, 400), "σ = 400 h", 3, 10),
        mu=slider(tr("Mean μ (h)"), 1500, 1200, 2400, 50),
        sigma=slider(tr("Scatter σ (h)"), 150, 150, 400, 10),
    )


def lognormal() -> Explorer:
    """How far can a long tail pull the mean away from the median?

    >>> list(lognormal().controls)
    ['mu', 'sigma']
    """
    return four_curves(
        Lognormal,
        tr(
            "The reliability, unreliability, density and hazard rate of the lognormal distribution."
        ),
        Comparison(Lognormal(6.5, 1.5), tr("σ of ln t = 1.5"), 1.6, 4),
        mu=slider(tr("μ of ln t"), 6.5, 6.2, 7.4, 0.1),
        sigma=slider(tr("σ of ln t"), 0.5, 0.3, 1.5, 0.1),
    )


def gamma() -> Explorer:
    """What happens to the hazard rate when a failure takes several stages?

    >>> gamma().reading[:16]
    'Mean life 1200 h'
    """
    return four_curves(
        Gamma,
        tr("The reliability, unreliability, density and hazard rate of the gamma distribution."),
        Comparison(Gamma(1, 400), tr_in("legend", "one stage of 400 h"), 2.6, 4),
        shape=slider(tr("Stages (shape)"), 3, 1, 6, 1),
        scale=slider(tr("Mean stage (h)"), 400, 200, 500, 25),
    )


def weibull() -> Explorer:
    """What do beta, eta and gamma each do?

    >>> list(weibull().controls)
    ['beta', 'eta', 'gamma']
    """
    return four_curves(
        Weibull,
        tr("The reliability, unreliability, density and hazard rate of the Weibull distribution."),
        Comparison(Weibull(1, 1000), tr("β = 1, η = 1000 h"), 1.2, 6),
        beta=slider(tr("Shape β"), 2.0, 0.5, 5.0, 0.1),
        eta=slider(tr("Scale η (h)"), 1000, 600, 2000, 50),
        gamma=slider(tr("Location γ (h)"), 0, 0, 800, 50),
    )
