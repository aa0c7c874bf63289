"""Explorers of the probability laws."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Gamma, Lognormal, Normal, Weibull
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.plot.laws import CURVES, FOUR
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED, SKY, drawable


def binomial() -> Explorer:
    """When may the Poisson or the normal law stand in for the binomial?

    >>> list(binomial().controls)
    ['n', 'p']
    """
    with stage() as (ax,):
        ax.set(xlabel="Number of defective parts k", ylabel="Probability")
        ax.locator_params(axis="x", integer=True)

    def draw(n: int, p: float) -> str:
        mean, spread = n * p, np.sqrt(n * p * (1 - p))
        end = next(e for e in (8, 20, 50, 140) if e >= mean + 3.5 * np.sqrt(mean))
        k, special = np.arange(end + 1), scipy.special
        exact = np.diff(special.bdtr(np.minimum(k, n), n, p), prepend=0)
        poisson = np.diff(special.pdtr(k, mean), prepend=0)
        bell = Normal(mean, spread)
        # Few sets of limits, so that the axes seldom have to be drawn again.
        top = next(y for y in (0.12, 0.25, 0.5, 1) if y >= exact.max())
        ax.set(xlim=(-0.7, end), ylim=(0, top))
        ax.vlines(k, 0, exact, SKY, linewidth=min(22, 380 / end), label="binomial")
        ax.plot(k, poisson, "o", color=RED, markersize=min(8, 330 / end), label="Poisson")
        x = np.linspace(-0.7, end, 400)
        ax.plot(x, bell.pdf(x), color=INK, linewidth=1.6, label="normal")
        errors = [np.abs(exact - other).max() / exact.max() for other in (poisson, bell.pdf(k))]
        return (
            f"np = {mean:.3g} and np(1 − p) = {spread**2:.3g}. The worst error, as a share of the "
            f"tallest bar: Poisson {errors[0]:.1%}, normal {errors[1]:.1%}."
        )

    return Explorer(
        ax.figure,
        draw,
        "The binomial law as bars, with the Poisson law as dots and the normal law as a line.",
        n=slider("Parts n", 100, 10, 200, 10),
        p=selector("Share defective p", 0.02, [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5]),
    )


def four_curves(name: str, make: Callable[..., Law], **controls: Any) -> Explorer:
    """R, F, f and the failure rate, with the starting law left in grey for comparison."""
    t = np.linspace(0, 3000, 301)

    def curves(law: Law) -> list[Any]:
        scales = zip(FOUR, (1, 1, 1000, 1000), strict=True)
        return [drawable(scale * getattr(law, function)(t)) for function, scale in scales]

    first = make(**{key: control.value for key, control in controls.items()})
    with stage(2, 2, height=4.3) as grid:
        for ax, function, top, start in zip(
            grid, FOUR, (1.05, 1.05, 3, 6), curves(first), strict=True
        ):
            ax.plot(t, start, color=GREY, linewidth=1, label="first setting" * (ax is grid[0]))
            title = CURVES[function] + " (per 1000 h)" * (top > 2)
            ax.set(title=title, xlim=(0, 3000), ylim=(0, top), xlabel="Age t (h)" * (top > 2))

    def draw(**parameters: float) -> str:
        law = make(**parameters)
        for ax, curve in zip(grid, curves(law), strict=True):
            ax.plot(t, curve, color=BLUE, label="your setting" * (ax is grid[0]))
        mean = law.mean()
        grid[0].plot(mean, law.reliability(mean), "D", color=GREEN, label="mean life")
        return (
            f"Mean life {mean:.0f} h, reached by {law.reliability(mean):.0%} of the units. "
            f"Half have failed by {law.quantile(0.5):.0f} h, and 10% by {law.quantile(0.1):.0f} h."
        )

    alt = f"The reliability, failed share, density and failure rate of the {name} law."
    return Explorer(grid[0].figure, draw, alt, **controls)


def exponential() -> Explorer:
    """What share of the units reach the mean life, whatever the rate?

    >>> exponential().reading[:45]
    'Mean life 1000 h, reached by 37% of the units'
    """
    rate = slider("Rate λ (per 1000 h)", 1.0, 0.4, 3.0, 0.1)
    return four_curves("exponential", lambda rate: Exponential(rate / 1000), rate=rate)


def normal() -> Explorer:
    """What do mu and sigma do to a normal life?

    >>> normal().reading[:45]
    'Mean life 1500 h, reached by 50% of the units'
    """
    mu, sigma = (
        slider("Mean μ (h)", 1500, 1200, 2400, 50),
        slider("Scatter σ (h)", 300, 150, 400, 10),
    )
    return four_curves("normal", Normal, mu=mu, sigma=sigma)


def lognormal() -> Explorer:
    """How far can a long tail pull the mean away from the median?

    >>> list(lognormal().controls)
    ['mu', 'sigma']
    """
    mu, sigma = slider("μ of ln t", 6.5, 6.2, 7.4, 0.1), slider("σ of ln t", 0.5, 0.3, 1.5, 0.1)
    return four_curves("lognormal", Lognormal, mu=mu, sigma=sigma)


def gamma() -> Explorer:
    """What happens to the failure rate when a failure takes several stages?

    >>> gamma().reading[:16]
    'Mean life 1200 h'
    """
    shape, scale = slider("Stages (shape)", 3, 1, 6, 1), slider("Mean stage (h)", 400, 200, 500, 25)
    return four_curves("gamma", Gamma, shape=shape, scale=scale)


def weibull() -> Explorer:
    """What do beta, eta and gamma each do?

    >>> list(weibull().controls)
    ['beta', 'eta', 'gamma']
    """
    return four_curves(
        "Weibull",
        Weibull,
        beta=slider("Shape β", 2.0, 0.5, 5.0, 0.1),
        eta=slider("Scale η (h)", 1000, 600, 2000, 50),
        gamma=slider("Location γ (h)", 0, -300, 800, 50),
    )
