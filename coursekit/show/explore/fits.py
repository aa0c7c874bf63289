"""Explorers of fitting."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.data.catalogue import load
from coursekit.language import tr, tr_in
from coursekit.life.fitting.families import weibull_scale
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.fitter import fit
from coursekit.life.fitting.ranks import positions
from coursekit.life.fitting.wording import Ageing, ageing_shown_by, beta_limits
from coursekit.life.laws import Weibull
from coursekit.show.explore.explorer import Explorer, selector, slider, stage, tick_box
from coursekit.show.plot.fits import paper_heights, rule_paper, weibull_paper
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED, SKY
from coursekit.text import code_figure, figure

# The fixed picture of `sample_size`.
TRUE_LAW = Weibull(1.8, 1000)  # it wears, but so mildly that a few failures cannot prove it
PAPER_AGES = (20, 5000)  # hours: nearly every life of that law is within them
BETA_BINS = np.linspace(0, 6, 91)
INTERVAL_HEIGHT = 1.12  # just above the histogram, whose tallest bar is 1


def fit_by_eye(data: Any = None, unit: str | None = None) -> Explorer:
    """Can you lay the line through the points as well as the computer?

    Parameters
    ----------
    data
        Failures and suspensions, or a plain list of failure times. By default, the bearings.
    unit
        The unit of the ages, for the labels. By default "h", or "cycles" for the bearings.

    Examples
    --------
    >>> list(fit_by_eye([12, 25, 31, 44, 58, 73]).controls)
    ['beta', 'eta', 'reveal']
    """
    usual_unit = "h"
    if data is None:
        data = load("bearings")["life_cycles"]
        usual_unit = "cycles"
    unit = checks.single(unit, "unit") or usual_unit
    rank_fit = fit(data, Weibull, "rank_y_on_x")
    least_squares = rank_fit.law
    most_likely = fit(data, Weibull).law
    times, _, shares = positions(rank_fit.data)
    point_heights = weibull_scale(shares)

    with stage(height=4.6) as (ax,):
        weibull_paper(rank_fit.data, unit=unit, ax=ax)
        ax.legend().remove()
    t = np.array(ax.get_xlim())

    def squared_gaps(law: Weibull) -> float:
        """The sum of the squared vertical gaps between the points and a law's line."""
        return float(np.sum((point_heights - paper_heights(law, times)) ** 2))

    def draw(beta: float, eta: float, reveal: bool) -> str:
        """The reader's line with its gaps, and the two computed lines if they are asked for."""
        yours = Weibull(beta, eta)
        ax.plot(t, paper_heights(yours, t), color=BLUE, label=tr_in("legend", "your line"))
        ax.vlines(times, point_heights, paper_heights(yours, times), GREY, linewidth=1.2)
        ax.plot(eta, 0, "D", color=BLUE)
        miss = squared_gaps(yours)
        reading = tr(
            "Your line misses the points by {miss:.3f} (the sum of the squared gaps).", miss=miss
        )
        if not reveal:
            return reading
        ax.plot(t, paper_heights(least_squares, t), "--", color=RED)
        ax.plot(t, paper_heights(most_likely, t), ":", color=GREEN)
        computed = tr(
            "Least squares (dashed): β = {beta:.2f}, η = {eta}, which misses by "
            "{miss:.3f}. Maximum likelihood (dotted): β = {likely_beta:.2f}, η = {likely_eta}.",
            beta=least_squares.beta,
            eta=figure(least_squares.eta, 3),
            miss=squared_gaps(least_squares),
            likely_beta=most_likely.beta,
            likely_eta=figure(most_likely.eta, 3),
        )
        return f"{reading} {computed}"

    return Explorer(
        ax.figure,
        draw,
        tr("Failures on Weibull paper, and a line to lay through them by eye."),
        beta=beta_slider(least_squares),
        eta=eta_selector(least_squares, unit),
        reveal=tick_box(tr("Show the computed fits")),
    )


def beta_slider(best: Weibull) -> Any:
    """Round slopes up to three times the best one. It starts clearly wrong, at twice the best."""
    step = float(10.0 ** np.floor(np.log10(best.beta / 10)))
    start = step * round(2 * best.beta / step)
    steepest = step * round(3 * best.beta / step)
    return slider(tr("Slope β"), start, step, steepest, step)


def eta_selector(best: Weibull, unit: str) -> Any:
    """Round values of eta that move the line as far on the paper, whatever its slope."""
    digits = 3 + max(0, int(np.log10(best.beta)))  # a steep line needs finer values
    factors = np.geomspace(0.2, 4, 80) ** (1 / best.beta)
    etas = sorted({float(code_figure(best.eta * factor, digits)) for factor in factors})
    start = etas[2 * len(etas) // 3]  # a little too long a life
    return selector(f"η ({unit})", start, etas)


def sample_size() -> Explorer:
    """How many failures does it take to prove wear-out? (Synthetic lives, with a true beta of 1.8.)

    >>> sample_size().reading[:10]
    '6 failures'
    """
    t = np.array(PAPER_AGES)
    with stage(1, 2, height=4) as (paper, shapes):
        rule_paper(paper, PAPER_AGES, (0.005, 0.997))
        paper.plot(
            t,
            paper_heights(TRUE_LAW, t),
            ":",
            color=GREEN,
            label=tr_in("legend", "true distribution"),
        )
        paper.set(xlabel=tr("Age t (h)"), ylabel=tr("Unreliability F (%)"))
        paper.tick_params(axis="y", labelsize=9.5)
        shapes.axvline(TRUE_LAW.beta, linestyle=":", color=GREEN)
        shapes.axvspan(0, 1, color=GREY, alpha=0.15, linewidth=0)
        shapes.text(0.5, 0.6, tr_in("legend", "no wear-out"), rotation=90, ha="center", va="center")
        shapes.set(xlabel=tr("Shape β"), ylabel=tr("Share of the refits"))
        shapes.set(xlim=(0, 6), ylim=(0, 1.25), yticks=[])

    def draw(n: int, batch: int) -> str:
        """One sample of n lives with its fit, and the shapes that it leaves open."""
        result = fit(TRUE_LAW.sample(n, seed=batch), Weibull)
        times, _, shares = positions(result.data)
        paper.plot(t, paper_heights(result.law, t), color=BLUE, label=tr_in("legend", "fit"))
        paper.plot(times, weibull_scale(shares), "o", color=INK, markersize=4)

        draw_refitted_shapes(shapes, result)
        low, high = result.interval("beta")
        level = [INTERVAL_HEIGHT, INTERVAL_HEIGHT]
        shapes.plot([low, high], level, "|-", color=RED, markersize=14, label=tr("95% interval"))
        shapes.plot(result.law.beta, INTERVAL_HEIGHT, "o", color=BLUE)
        return reading_of_sample(n, result.law.beta, low, high)

    return Explorer(
        paper.figure,
        draw,
        tr("A sample on Weibull paper, and the range of shapes that it leaves open."),
        n=selector(tr("Failures"), 6, [4, 6, 8, 10, 15, 20, 30, 50, 75, 100]),
        batch=slider(tr("Batch number"), 1, 1, 20, 1),
    )


def draw_refitted_shapes(ax: Axes, result: Fit) -> None:
    """The histogram of beta over the bootstrap, scaled so that its tallest bar is 1."""
    betas = result.bootstrap(1000, seed=1)["beta"].to_numpy()
    counts, _ = np.histogram(betas, BETA_BINS)
    heights = counts / max(counts.max(), 1)
    ax.stairs(heights, BETA_BINS, fill=True, color=SKY, alpha=0.7, label=tr("1000 refits"))


def reading_of_sample(n: int, beta: float, low: float, high: float) -> str:
    """What n failures establish, from the estimate of beta and its 95% limits."""
    ageing = ageing_shown_by(low, high)
    least, most = beta_limits(low, high)
    if ageing is Ageing.RISES:
        return tr(
            "{n} failures give beta = {beta:.2f}; beta lies from {least} to {most} (95%), so the "
            "hazard rate rises with age.",
            n=n,
            beta=beta,
            least=least,
            most=most,
        )
    if ageing is Ageing.FALLS:
        return tr(
            "{n} failures give beta = {beta:.2f}; beta lies from {least} to {most} (95%), so the "
            "hazard rate falls with age.",
            n=n,
            beta=beta,
            least=least,
            most=most,
        )
    return tr(
        "{n} failures give beta = {beta:.2f}; beta may be anywhere from {least} to {most}, so "
        "wear-out is not established.",
        n=n,
        beta=beta,
        least=least,
        most=most,
    )
