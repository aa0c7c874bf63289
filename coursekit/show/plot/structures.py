"""Pictures of stress against strength, of Monte Carlo, and of the design point."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.law import Law
from coursekit.show.plot.laws import usual_range
from coursekit.show.style import BLUE, GREY, INK, RED, axes, drawable, literal, with_unit
from coursekit.structural.approximation import Approximation
from coursekit.structural.overlap import StressStrength
from coursekit.structural.simulation import MonteCarlo

CURVE_POINTS = 250  # enough for a smooth density
GRID_POINTS = 121  # along each side of the square on which g is worked out
MOST_RINGS = 12  # more would merge into grey
ROOM_BEYOND = 2  # standard deviations shown beyond the design point


def stress_strength(result: StressStrength, *, unit: str = "MPa", ax: Axes | None = None) -> Axes:
    """The two densities of `ck.stress_strength`. Failures come from where they overlap.

    Parameters
    ----------
    result
        The result of `ck.stress_strength`.
    unit
        The unit of the stress and the strength, for the labels.
    ax
        Where to draw. By default, in a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> result = ck.stress_strength(stress=ck.Normal(250, 50), strength=ck.Normal(370, 30))
    >>> [line.get_label() for line in stress_strength(result).lines]
    ['stress', 'strength']
    """
    checks.result(result, StressStrength, "ck.stress_strength")
    alt = tr(
        "The densities of the stress {stress} and the strength {strength}.",
        stress=result.stress,
        strength=result.strength,
    )
    ax = axes(
        with_unit(tr("Stress or strength"), unit),
        tr("Density (per {unit})", unit=unit),
        alt=alt,
        ax=ax,
    )
    x = values_across(result.stress, result.strength)
    draw_densities(ax, result, x)
    ax.set(xlim=(x[0], x[-1]), ylim=(0, None))
    ax.legend()
    return ax


def values_across(stress: Law, strength: Law) -> Array:
    """Values that span both laws, and are close together under each, however narrow it is."""
    ranges = [usual_range(stress), usual_range(strength)]
    ranges.append((np.min(ranges), np.max(ranges)))
    return np.unique([np.linspace(low, high, CURVE_POINTS) for low, high in ranges])


def draw_densities(ax: Axes, result: StressStrength, x: Array) -> None:
    """The density of the stress and that of the strength, at the values x."""
    curves = [
        (tr_in("legend", "stress"), result.stress, RED, "--"),
        (tr_in("legend", "strength"), result.strength, BLUE, "-"),
    ]
    for label, law, colour, dashes in curves:
        density = drawable(law.pdf(x))
        ax.plot(x, density, dashes, color=colour, label=label)
        ax.fill_between(x, density, color=colour, alpha=0.2, linewidth=0)


def monte_carlo(run: MonteCarlo, *, ax: Axes | None = None) -> Axes:
    """The estimate of `ck.monte_carlo` as the draws added up, in its 95% interval.

    Parameters
    ----------
    run
        The result of `ck.monte_carlo`.
    ax
        Where to draw. By default, in a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> monte_carlo(ck.monte_carlo(lambda x: 2 - x, {"x": ck.Normal(0, 1)}, seed=1)).get_xscale()
    'log'
    """
    checks.result(run, MonteCarlo, "ck.monte_carlo")
    stages = [MonteCarlo(failures, draws, history=()) for draws, failures in run.history]
    draws = [stage.draws for stage in stages]
    estimates = [stage.failure_probability for stage in stages]
    low, high = np.transpose([stage.interval() for stage in stages])

    alt = tr("The Monte Carlo estimate settles, and its interval narrows, as the draws add up.")
    ax = axes(tr("Draws"), tr("Estimated failure probability"), alt=alt, ax=ax)
    ax.semilogx(draws, estimates, color=BLUE, label=tr_in("legend", "estimate"))
    ax.fill_between(draws, low, high, color=BLUE, alpha=0.15, linewidth=0, label=tr("95% interval"))
    ax.set_ylim(0, min(1, 3 * high[-1]))  # the first intervals would dwarf the last
    ax.margins(x=0)
    ax.legend()
    return ax


def design_point(result: Approximation, *, ax: Axes | None = None) -> Axes:
    """The failure region and its design point, in the standard normal space.

    Parameters
    ----------
    result
        The result of `ck.form` or `ck.sorm`, for two random variables.
    ax
        Where to draw. By default, in a new figure.

    Examples
    --------
    >>> import coursekit as ck
    >>> point = ck.form(lambda R, S: R - S, {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)})
    >>> design_point(point).get_xlabel()
    'R, in standard deviations'
    """
    checks.result(result, Approximation, tr("ck.form or ck.sorm"))
    if len(result.standard_point) != 2:
        raise InputError(
            tr("This picture needs two random variables. Set the others to plain numbers.")
        )
    xlabel, ylabel = [
        tr("{name}, in standard deviations", name=literal(name)) for name in result.standard_point
    ]
    alt = tr("The failure region in the standard normal space, and its point nearest the origin.")
    ax = axes(xlabel, ylabel, alt=alt, height=4.6, ax=ax)
    reach = abs(result.distance) + ROOM_BEYOND
    draw_rings(ax, reach)
    draw_failure_region(ax, result, reach)
    draw_design_point(ax, result, 2 * reach)
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax


def draw_rings(ax: Axes, reach: float) -> None:
    """Circles of equal density, one standard deviation apart, out to `reach`."""
    for radius in range(1, min(int(reach), MOST_RINGS) + 1):
        ax.add_patch(Circle((0, 0), radius, fill=False, edgecolor="#C8C8C8"))
    ax.set_aspect("equal")
    ax.grid(visible=False)


def draw_failure_region(ax: Axes, result: Approximation, reach: float) -> None:
    """Shade where g <= 0, out to `reach` standard deviations on each side."""
    side = np.linspace(-reach, reach, GRID_POINTS)
    x, y = np.meshgrid(side, side)
    values = result.limit_state.values(np.column_stack([x.ravel(), y.ravel()]))
    margins = result.limit_state.together(values).reshape(x.shape)
    ax.contourf(x, y, margins, [-np.inf, 0], colors=[RED], alpha=0.25)
    ax.contour(x, y, margins, [0], colors=[RED])
    ax.fill(
        [], [], color=RED, alpha=0.25, label=tr_in("legend", "failure")
    )  # a contour has no entry in a legend


def draw_design_point(ax: Axes, result: Approximation, reach: float) -> None:
    """The design point, its distance, and FORM's line, which runs `reach` to each side of it."""
    x, y = result.standard_point.values()
    if result.distance != 0:
        across = reach * -y / result.distance  # (-y, x) is at right angles to (x, y)
        up = reach * x / result.distance
        ax.plot(
            [x - across, x + across],
            [y - up, y + up],
            "--",
            color=INK,
            lw=1.6,
            label=tr("FORM line"),
        )
    ax.plot([0, x], [0, y], color=BLUE, label=tr_in("legend", "reliability index"))
    ax.plot(x, y, "o", color=INK, markersize=9, label=tr_in("legend", "design point"))
    ax.plot(0, 0, "+", color=GREY, markersize=12)
