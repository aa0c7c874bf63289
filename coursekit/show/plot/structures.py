"""Pictures of stress against strength."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.show.plot.laws import usual_range
from coursekit.show.style import BLUE, GREY, INK, RED, axes, drawable, literal, with_unit
from coursekit.structural.approximation import Approximation
from coursekit.structural.overlap import StressStrength
from coursekit.structural.simulation import MonteCarlo


def draw_densities(ax: Axes, result: StressStrength, x: Array) -> None:
    for name, colour, dashes in (("stress", RED, "--"), ("strength", BLUE, "-")):
        height = drawable(getattr(result, name).pdf(x))
        ax.plot(x, height, dashes, color=colour, label=name)
        ax.fill_between(x, height, color=colour, alpha=0.2, linewidth=0)


def stress_strength(result: StressStrength, *, unit: str = "MPa", ax: Axes | None = None) -> Axes:
    """The two densities of `ck.stress_strength`. Failures come from where they overlap.

    >>> import coursekit as ck
    >>> result = ck.stress_strength(stress=ck.Normal(250, 50), strength=ck.Normal(370, 30))
    >>> [line.get_label() for line in stress_strength(result).lines]
    ['stress', 'strength']
    """
    checks.result(result, StressStrength, "ck.stress_strength")
    alt = f"The densities of the stress {result.stress} and the strength {result.strength}."
    labels = with_unit("Stress or strength", unit), f"Density (per {unit})"
    ax = axes(*labels, alt=alt, ax=ax)
    spans = [usual_range(law) for law in (result.stress, result.strength)]
    spans.append((np.min(spans), np.max(spans)))
    x = np.unique([np.linspace(low, high, 250) for low, high in spans])
    draw_densities(ax, result, x)
    ax.set(xlim=(x[0], x[-1]), ylim=(0, None))
    ax.legend()
    return ax


def monte_carlo(run: MonteCarlo, *, ax: Axes | None = None) -> Axes:
    """The estimate of `ck.monte_carlo` as the draws added up, in its 95% interval.

    >>> import coursekit as ck
    >>> monte_carlo(ck.monte_carlo(lambda x: 2 - x, {"x": ck.Normal(0, 1)}, seed=1)).get_xscale()
    'log'
    """
    checks.result(run, MonteCarlo, "ck.monte_carlo")
    alt = "The Monte Carlo estimate settles, and its interval narrows, as the draws add up."
    ax = axes("Draws", "Estimated failure probability", alt=alt, ax=ax)
    stages = [MonteCarlo(failures, draws, ()) for draws, failures in run.history]
    draws, limits = [stage.draws for stage in stages], np.array([s.interval() for s in stages]).T
    ax.semilogx(draws, [s.failure_probability for s in stages], color=BLUE, label="estimate")
    ax.fill_between(draws, *limits, color=BLUE, alpha=0.15, linewidth=0, label="95% interval")
    ax.set_ylim(0, min(1, 3 * limits[1, -1]))
    ax.margins(x=0)
    ax.legend()
    return ax


def draw_rings(ax: Axes, reach: float) -> None:
    """Circles of equal density, one standard deviation apart."""
    for radius in range(1, min(int(reach), 12) + 1):
        ax.add_patch(Circle((0, 0), radius, fill=False, edgecolor="#C8C8C8"))
    ax.set_aspect("equal")
    ax.grid(visible=False)


def draw_design_point(ax: Axes, result: Approximation, reach: float) -> None:
    u = np.array(list(result.standard_point.values()))
    if result.distance:
        along = reach * np.array([-u[1], u[0]]) / result.distance
        ax.plot(*np.transpose([u - along, u + along]), "--", color=INK, lw=1.6, label="FORM line")
    ax.plot([0, u[0]], [0, u[1]], color=BLUE, label="reliability index")
    ax.plot(*u, "o", color=INK, markersize=9, label="design point")
    ax.plot(0, 0, "+", color=GREY, markersize=12)


def design_point(result: Approximation, *, ax: Axes | None = None) -> Axes:
    """The result of `ck.form` or `ck.sorm` for two variables, in the standard normal space.

    >>> import coursekit as ck
    >>> point = ck.form(lambda R, S: R - S, {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)})
    >>> design_point(point).get_xlabel()
    'R, in standard deviations'
    """
    checks.result(result, Approximation, "ck.form or ck.sorm")
    if len(result.standard_point) != 2:
        raise InputError(
            "This picture needs two random variables. Set the others to plain numbers."
        )
    across, up = (f"{literal(name)}, in standard deviations" for name in result.standard_point)
    alt = "The failure region in the standard normal space, and its point nearest the origin."
    ax = axes(across, up, alt=alt, height=4.6, ax=ax)
    reach = abs(result.distance) + 2
    x, y = np.meshgrid(*2 * [np.linspace(-reach, reach, 121)])
    state = result._state
    margins = state.together(state.values(np.c_[x.ravel(), y.ravel()])).reshape(x.shape)
    draw_rings(ax, reach)
    ax.contourf(x, y, margins, [-np.inf, 0], colors=[RED], alpha=0.25)
    ax.contour(x, y, margins, [0], colors=[RED])
    ax.fill([], [], color=RED, alpha=0.25, label="failure")
    draw_design_point(ax, result, 2 * reach)
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax
