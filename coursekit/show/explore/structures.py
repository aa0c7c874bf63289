"""Explorers of stress against strength, of Monte Carlo, and of the design point."""

from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from coursekit.checks import Array
from coursekit.language import tr, tr_in
from coursekit.life.laws import Normal
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.plot.structures import draw_densities, draw_design_point, draw_rings
from coursekit.show.style import BLUE, GREEN, INK, RED, SKY
from coursekit.structural import approximation, overlap, simulation
from coursekit.text import figure, plural

# The structure of example 2.9, in MPa.
STRENGTH = Normal(370, 30)
STRESS = Normal(250, 50)

MOST_DRAWS = 100_000  # a run of this many takes a few milliseconds
CLOUD_DRAWS = 1000  # more points would merge into a blot
Z_95 = 1.96  # 95% of a normal law is within so many standard deviations of its mean


def stress_strength() -> Explorer:
    """Which helps more: a stronger part, or less scatter?

    >>> stress_strength().reading[:38]
    'Safety factor 1.48; reliability index '
    """
    x = np.linspace(50, 650, 401)
    with stage() as (ax,):
        ax.set(xlabel=tr("Stress or strength (MPa)"), ylabel=tr("Density (per MPa)"))
        ax.set(xlim=(50, 650), ylim=(0, 0.028))

    def draw(strength: int, strength_sd: int, stress_sd: int) -> str:
        """The two densities, for a mean strength and two standard deviations."""
        result = overlap.stress_strength(
            stress=Normal(STRESS.mu, stress_sd), strength=Normal(strength, strength_sd)
        )
        draw_densities(ax, result, x)
        safety_factor = strength / STRESS.mu
        one_in = figure(round(1 / result.failure_probability), 3)
        return tr(
            "Safety factor {safety_factor:.2f}; reliability index {index:.2f}. One part in "
            "{one_in} fails.",
            safety_factor=safety_factor,
            index=result.index,
            one_in=one_in,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The densities of stress and strength, which overlap."),
        strength=slider(tr("Mean strength (MPa)"), 370, 250, 500, 5),
        strength_sd=slider(tr("σ of strength (MPa)"), 30, 15, 60, 5),
        stress_sd=slider(tr("σ of stress (MPa)"), 50, 15, 70, 5),
    )


class Run(NamedTuple):
    """One simulation: its `draws` and `failures` at each stage, and its first structures."""

    draws: Array
    failures: Array
    strengths: Array
    stresses: Array


@cache
def simulated_run(seed: int) -> Run:
    """A whole run of example 2.9. It is kept, so that moving the slider of draws costs nothing."""
    laws = {"R": STRENGTH, "S": STRESS}
    result = simulation.monte_carlo(lambda R, S: R - S, laws, MOST_DRAWS, seed=seed)
    draws, failures = np.transpose(result.history)
    u = np.random.default_rng(seed).standard_normal((CLOUD_DRAWS, 2))  # the same first draws
    return Run(draws, failures, STRENGTH.from_normal(u[:, 0]), STRESS.from_normal(u[:, 1]))


def monte_carlo() -> Explorer:
    """How many draws does one more digit cost? (The structure of example 2.9.)

    >>> list(monte_carlo().controls)
    ['draws', 'run']
    """
    exact = overlap.stress_strength(stress=STRESS, strength=STRENGTH).failure_probability
    with stage(1, 2, height=3.9) as (cloud, ax):
        cloud.plot([250, 450], [250, 450], color=INK, linewidth=1)  # strength = stress
        cloud.set(
            xlabel=tr("Stress (MPa)"), ylabel=tr("Strength (MPa)"), xlim=(60, 450), ylim=(250, 490)
        )
        cloud.set_title(tr("The first 1000 draws at most"), fontsize=11)
        draw_funnel(ax, exact)

    def draw(draws: int, run: int) -> str:
        """The first so many draws of one run."""
        whole = simulated_run(run)
        draw_cloud(cloud, whole.stresses[:draws], whole.strengths[:draws])
        so_far = whole.draws <= draws
        done = whole.draws[so_far]
        failures = whole.failures[so_far]
        estimates = failures / done
        ax.plot(
            done, estimates, "-o", color=BLUE, markevery=[-1], label=tr_in("legend", "this run")
        )
        return plural(
            "{count} failure in {draws} draws: {estimate:.4f}, against the exact {exact:.4f}. "
            "The typical error at this size is {error:.0%}.",
            "{count} failures in {draws} draws: {estimate:.4f}, against the exact {exact:.4f}. "
            "The typical error at this size is {error:.0%}.",
            failures[-1],
            draws=done[-1],
            estimate=estimates[-1],
            exact=exact,
            error=np.sqrt((1 - exact) / (exact * done[-1])),
        )

    four_a_decade = [round(10 ** (quarter / 4)) for quarter in range(4, 21)]
    return Explorer(
        ax.figure,
        draw,
        tr("Random pairs of stress and strength, and the estimate settling as they add up."),
        draws=selector(tr("Draws"), 1000, four_a_decade),
        run=slider(tr("Run number"), 1, 1, 20, 1),
    )


def draw_funnel(ax: Axes, exact: float) -> None:
    """The exact probability, and the band in which 95% of the estimates fall."""
    draws = np.geomspace(10, MOST_DRAWS, 100)
    error = Z_95 * np.sqrt(exact * (1 - exact) / draws)
    ax.fill_between(
        draws, exact - error, exact + error, color=GREEN, alpha=0.15, lw=0, label=tr("95% of runs")
    )
    ax.axhline(exact, linestyle=":", color=GREEN, label=tr_in("legend", "exact"))
    ax.set(xscale="log", xlim=(10, MOST_DRAWS), ylim=(0, 0.06), xlabel=tr("Draws"))
    ax.set_ylabel(tr("Estimated failure probability"))


def draw_cloud(ax: Axes, stresses: Array, strengths: Array) -> None:
    """A dot for each structure that holds, and a cross for each that fails."""
    failed = strengths <= stresses
    ax.plot(
        stresses[~failed],
        strengths[~failed],
        ".",
        color=SKY,
        markersize=4,
        label=tr_in("legend", "holds"),
    )
    ax.plot(
        stresses[failed], strengths[failed], "x", color=RED, mew=2, label=tr_in("legend", "fails")
    )


def design_point() -> Explorer:
    """When is FORM's straight line good enough?

    >>> design_point().reading[:13]
    'FORM 0.00621;'
    """
    standard = Normal(0, 1)
    y = np.linspace(-9, 9, 361)  # beyond 9 standard deviations, nothing adds to the integral
    with stage(height=4.4) as (ax,):
        draw_rings(ax, 4)
        ax.set(xlabel=tr("First variable, in standard deviations"), ylabel=tr("Second variable"))
        ax.set(xlim=(-4.5, 9), ylim=(-3.6, 3.6))

    def draw(distance: float, bend: float) -> str:
        """A limit state that is a parabola, at some distance and with some curvature."""
        result = approximation.sorm(
            lambda a, b: distance + bend / 2 * b**2 - a, {"a": standard, "b": standard}
        )
        edge = distance + bend / 2 * y**2
        ax.fill_betweenx(
            y, edge, 50, color=RED, alpha=0.25, linewidth=0, label=tr_in("legend", "failure")
        )
        ax.plot(edge, y, color=RED)
        draw_design_point(ax, result, 5)

        exact = np.trapezoid(standard.pdf(y) * standard.reliability(edge), y)
        by_form = standard.cdf(-result.distance)
        by_sorm = result.failure_probability
        return tr(
            "FORM {by_form:.3g}; SORM {by_sorm:.3g}; exact {exact:.3g}. FORM is {form_ratio:.2f} "
            "times "
            "the exact value, and SORM {sorm_ratio:.2f}.",
            by_form=by_form,
            by_sorm=by_sorm,
            exact=exact,
            form_ratio=by_form / exact,
            sorm_ratio=by_sorm / exact,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("A curved limit state, its design point, and the straight line that FORM puts there."),
        distance=slider(tr("Distance"), 2.5, 1.0, 4.0, 0.1),
        bend=slider(tr("Curvature"), 0.2, -0.15, 1.0, 0.05),
    )
