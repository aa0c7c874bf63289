"""Explorers of reliability and the hazard rate."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase_in, tr, tr_in
from coursekit.life.laws import Exponential, Weibull
from coursekit.life.lifedata import LifeData
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY, literal, with_unit
from coursekit.text import figure

PER = 1000  # rates are shown per 1000 h, which spares the reader a row of zeros
LEAST_SLIDER_STEPS = 20  # and so 200 at most, since a step is a power of ten
DEFECTS_FADE = 500  # hours in which the rate of early failures falls by a factor e
WATCHED = 6000  # hours for which the synthetic fleet is followed
FLEET = 5000  # units: enough to give the most failures that the slider can ask for
SHAPES = {  # the Weibull beta of each hazard rate
    phrase_in("hazard rate", "falling"): 0.7,
    phrase_in("hazard rate", "constant"): 1,
    phrase_in("hazard rate", "rising"): 2.5,
}


def survivors(times: ArrayLike, unit: str = "h") -> Explorer:
    """How many of these runs lasted beyond a given age?

    Parameters
    ----------
    times
        The length of each run.
    unit
        Their unit of time, for the labels.

    >>> survivors([100, 200, 600, 900]).reading
    '3 of the 4 runs lasted beyond 130 h: that is 75%.'
    """
    if isinstance(times, LifeData):
        raise InputError(tr("Give a plain list of lives. For life data, try ck.plot.kaplan_meier."))
    lives = np.sort(checks.amounts(times, "times"))
    longest = checks.positive(lives[-1], tr("The longest time"))
    step = 10.0 ** np.floor(np.log10(longest / LEAST_SLIDER_STEPS))
    end = step * np.ceil(1.04 * longest / step)
    first_age = step * round(longest / 7 / step)  # early enough that most runs outlast it
    rows = 1 + np.arange(len(lives))
    width = min(7, 130 / len(lives))  # in points: thinner when there are many
    with stage() as (ax,):
        ax.set(
            xlabel=literal(with_unit(tr("Operating time"), unit)), ylabel=tr("Runs, shortest first")
        )
        ax.set(xlim=(0, end), ylim=(len(lives) + 0.8, 0.2), yticks=[])

    def draw(age: float) -> str:
        """Colour each run by whether it lasted beyond this age."""
        lasted = lives > age
        ax.hlines(
            rows[lasted],
            0,
            lives[lasted],
            BLUE,
            linewidth=width,
            label=tr_in("legend", "lasted longer"),
        )
        ax.hlines(
            rows[~lasted],
            0,
            lives[~lasted],
            ORANGE,
            linewidth=width,
            label=tr_in("legend", "had failed"),
        )
        ax.axvline(age, color=INK)
        return tr(
            "{lasting} of the {count} runs lasted beyond {age} {unit}: that is {share:.0%}.",
            lasting=lasted.sum(),
            count=len(lives),
            age=figure(age),
            unit=unit,
            share=lasted.mean(),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("Each run is a bar; a line at the chosen age shows how many lasted longer."),
        age=slider(with_unit(tr("Age"), unit), first_age, 0, end, float(step)),
    )


def bathtub() -> Explorer:
    """Which period of the bathtub decides a short mission, and which a long one? (Synthetic.)

    >>> list(bathtub().controls)
    ['early', 'chance', 'wear']
    """
    t = np.linspace(0, 10_000, 401)
    missions = [1000, 8000]
    fading = Exponential(1 / DEFECTS_FADE)
    with stage(1, 2) as (left, right):
        left.set(xlabel=tr("Age t (h)"), xlim=(0, t[-1]))
        left.set(ylabel=tr("Hazard rate (per 1000 h)"), ylim=(0, 0.8))
        right.set(xlabel=tr("Age t (h)"), xlim=(0, t[-1]))
        right.set(ylabel=tr("Reliability R(t)"), ylim=(0, 1.03))
        for mission in missions:
            left.axvline(mission, color=GREY, linewidth=1)
            right.axvline(mission, color=GREY, linewidth=1)

    def draw(early: float, chance: float, wear: float) -> str:
        """The first of three causes ends the life, so their hazard rates add up."""
        worn = Weibull(6, wear)
        defect_rate = early / PER * fading.reliability(t)
        chance_rate = np.full_like(t, chance / PER)
        wear_rate = worn.hazard(t)
        total_rate = defect_rate + chance_rate + wear_rate
        left.plot(
            t, PER * defect_rate, ":", color=GREEN, linewidth=1.8, label=tr_in("legend", "defects")
        )
        left.plot(
            t, PER * chance_rate, "-.", color=ORANGE, linewidth=1.8, label=tr_in("legend", "chance")
        )
        left.plot(t, PER * wear_rate, "--", color=RED, linewidth=1.8, label=tr_in("legend", "wear"))
        left.plot(t, PER * total_rate, color=BLUE, label=tr_in("legend", "all together"))

        # So do the areas under the rates, and R = exp(-H).
        defect_area = early / PER * DEFECTS_FADE * fading.cdf(t)
        chance_area = chance / PER * t
        reliability = np.exp(-(defect_area + chance_area + worn.cumulative_hazard(t)))
        short, long = np.interp(missions, t, reliability)
        right.plot(t, reliability, color=BLUE)
        right.plot(missions, [short, long], "o", color=INK)
        return tr(
            "{short:.0%} of the units reach 1000 h, and {long:.0%} reach 8000 h.",
            short=short,
            long=long,
        )

    return Explorer(
        left.figure,
        draw,
        tr("Three causes add up to a bathtub curve, beside the reliability that results."),
        early=slider(tr("Defects (per 1000 h)"), 0.4, 0, 0.7, 0.05),
        chance=slider(tr("Chance (per 1000 h)"), 0.05, 0, 0.3, 0.01),
        wear=slider(tr("Wear-out age (h)"), 9000, 4000, 16_000, 500),
    )


def class_width() -> Explorer:
    """How many classes of age show the bathtub best? (Synthetic lives from a known curve.)

    >>> class_width().reading[:31]
    '30 classes of 200 h, with 35 fa'
    """
    causes = Weibull(0.5, 40_000), Exponential(5e-5), Weibull(6, 6300)
    rng = np.random.default_rng(3)
    lives = np.min([cause.sample(FLEET, rng) for cause in causes], axis=0)  # the first cause wins
    failed_units = np.flatnonzero(lives < WATCHED)
    t = np.linspace(0, WATCHED, 601)[1:]  # at 0 the rate is infinite
    true_rate = PER * sum(cause.hazard(t) for cause in causes)
    with stage(1, 2) as (left, right):
        left.plot(t, true_rate, "--", color=INK, label=tr_in("legend", "true hazard rate"))
        right.plot(t, true_rate, "--", color=INK)
        left.set(title=tr("Sturges' rule"), ylabel=tr("Hazard rate (per 1000 h)"))
        right.set(title=tr("Your classes"))
        for ax in (left, right):
            ax.set(xlabel=tr("Age (h)"), xlim=(0, WATCHED), ylim=(0, 1.5))

    def draw(classes: int, failures: int) -> str:
        """The life table of just enough units to give this many failures."""
        last_unit = failed_units[failures - 1]
        fleet = lives[: last_unit + 1]
        sturges = round(1 + 3.3 * np.log10(failures))
        draw_life_table(left, fleet, sturges, label=tr_in("legend", "life table"))
        counts = draw_life_table(right, fleet, classes)
        sparse = np.sum(counts < 3)
        return tr(
            "{classes} classes of {width:.0f} h, with {failures} failures: {sparse} of them hold "
            "fewer than 3. Sturges' rule suggests {sturges} classes.",
            classes=classes,
            width=WATCHED / classes,
            failures=failures,
            sparse=sparse,
            sturges=sturges,
        )

    return Explorer(
        left.figure,
        draw,
        tr(
            "Two life tables against the true bathtub curve: with Sturges' classes, and with yours."
        ),
        classes=slider(tr("Classes"), 30, 2, 40, 1),
        failures=selector(tr("Failures recorded"), 35, [20, 35, 100, 300, 1000, 3000]),
    )


def draw_life_table(ax: Axes, lives: Array, classes: int, label: str = "") -> Array:
    """Draw each class's failures over its operating time, and return the failures."""
    edges = np.linspace(0, WATCHED, classes + 1)
    counts, _ = np.histogram(lives, edges)
    hours_by_edge = np.minimum(lives, edges[:, np.newaxis]).sum(axis=1)
    rates = PER * counts / np.diff(hours_by_edge)
    ax.stairs(rates, edges, fill=True, color=SKY, alpha=0.6, label=label)
    return counts


def four_functions() -> Explorer:
    """How do R, F, f and the hazard rate determine one another?

    >>> four_functions().controls["shape"].value
    'rising'
    """
    t = np.linspace(0, 2000, 401)[1:]  # at 0 a falling rate is infinite
    with stage(2, 2, height=4.2) as grid:
        hazard_ax, reliability_ax, pdf_ax, cdf_ax = grid
        hazard_ax.set(title=tr("Hazard rate λ (per 1000 h)"), ylim=(0, 7.5))
        reliability_ax.set(title=tr("Reliability R"), ylim=(0, 1.05))
        pdf_ax.set(title=tr("Density f (per 1000 h)"), ylim=(0, 1.6), xlabel=tr("Age t (h)"))
        cdf_ax.set(title=tr("Unreliability F"), ylim=(0, 1.05), xlabel=tr("Age t (h)"))
        for ax in grid:
            ax.set(xlim=(0, 2000), xticks=range(0, 2001, 500))

    def draw(age: int, shape: str) -> str:
        """An area on the left sets the height of the same colour on the right."""
        law = Weibull(SHAPES[shape], 1000)
        rates = PER * law.hazard(t)
        densities = PER * law.pdf(t)
        rate = draw_with_dot(hazard_ax, t, rates, age)
        r = draw_with_dot(reliability_ax, t, law.reliability(t), age)
        f = draw_with_dot(pdf_ax, t, densities, age)
        failed = draw_with_dot(cdf_ax, t, law.cdf(t), age)

        so_far = t <= age
        hazard_ax.fill_between(t[so_far], rates[so_far], color=GREY, alpha=0.35, linewidth=0)
        draw_height(reliability_ax, age, r, GREY)
        pdf_ax.fill_between(t[so_far], densities[so_far], color=RED, alpha=0.35, linewidth=0)
        draw_height(cdf_ax, age, failed, RED)
        h = law.cumulative_hazard(age)
        return tr(
            "The grey area is H = {h:.3f}, so R = exp(−H) = {r:.3f}. The red area is F = 1 − R = "
            "{failed:.3f}. And f = λ × R = {rate:.3f} × {r:.3f} = {f:.3f} per 1000 h.",
            h=h,
            r=r,
            failed=failed,
            rate=rate,
            f=f,
        )

    return Explorer(
        hazard_ax.figure,
        draw,
        tr("The four functions of one life, with the areas and heights that tie them together."),
        age=slider(tr("Age t (h)"), 1000, 50, 2000, 50),
        shape=selector(
            tr("Hazard rate"), "rising", {shape: tr_in("hazard rate", shape) for shape in SHAPES}
        ),
    )


def draw_with_dot(ax: Axes, t: Array, curve: Array, age: float) -> float:
    """Draw a curve with a dot at one age, and return its value there."""
    value = float(np.interp(age, t, curve))
    ax.plot(t, curve, color=BLUE)
    ax.plot(age, value, "o", color=INK, zorder=3)
    return value


def draw_height(ax: Axes, age: float, height: float, colour: str) -> None:
    """A thick bar from the axis up to a curve."""
    ax.plot([age, age], [0, height], color=colour, linewidth=5, alpha=0.7, solid_capstyle="butt")
