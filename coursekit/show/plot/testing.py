"""Pictures of reliability tests: their limits, their risks and their extrapolations."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from coursekit import checks
from coursekit.language import list_separator, number, tr, tr_in
from coursekit.life.laws import Exponential
from coursekit.life.lifedata import LifeData
from coursekit.life.survival import kaplan_meier
from coursekit.life.testing.accelerated_fit import AcceleratedFit
from coursekit.life.testing.competing import Modes
from coursekit.life.testing.demonstration import Demonstration, MtbfDemonstration
from coursekit.life.testing.levels import confidence
from coursekit.life.testing.mtbf import MtbfLimits
from coursekit.life.testing.stress_models import stress_axis
from coursekit.life.testing.two_samples import Comparison
from coursekit.life.testing.updating import UpdatedRate
from coursekit.life.testing.weibayes import Weibayes
from coursekit.show.style import BLUE, DASHES, GREY, INK, RED, axes, drawable, literal, with_unit
from coursekit.text import figure

CURVE_POINTS = 300  # enough for a smooth curve
BAND_POINTS = 12  # each costs a confidence interval
MOST_TICKS = 8  # with more stresses than this, their labels would collide
BAND: dict[str, Any] = {"color": BLUE, "alpha": 0.15, "linewidth": 0}


def mtbf_limits(limits: MtbfLimits, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The reliability curves of an estimated MTBF and of its limits.

    Parameters
    ----------
    limits
        The result of `ck.mtbf_limits`.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> mtbf_limits(ck.mtbf_limits(800, 2)).get_ylabel()
    'Reliability R(t)'
    """
    checks.result(limits, MtbfLimits, "ck.mtbf_limits")
    alt = tr("Reliability against age, between the curves of the two limits of the MTBF.")
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    t = np.linspace(0, 2 * (limits.estimate or limits.low), CURVE_POINTS)
    if limits.estimate is not None:
        curve = Exponential(1 / limits.estimate).reliability(t)
        ax.plot(t, curve, color=BLUE, label=tr("MTBF {estimate}", estimate=figure(limits.estimate)))
    low = Exponential(1 / limits.low).reliability(t)
    high = 1 if limits.high is None else Exponential(1 / limits.high).reliability(t)
    ax.plot(t, low, "--", color=RED, label=tr("lower limit, {low}", low=figure(limits.low)))
    ax.fill_between(t, low, high, label=tr_in("legend", "not ruled out"), **BAND)
    return finished(ax, t[-1])


def demonstration(
    plan: Demonstration | MtbfDemonstration, *, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The operating characteristic of a plan: the chance of passing, against the truth.

    Parameters
    ----------
    plan
        The result of `ck.demonstration` or of `ck.mtbf_demonstration`.
    unit
        The unit of an MTBF, for the label.
    ax
        Where to draw. By default, in a new figure. Several plans may share one.

    >>> import coursekit as ck
    >>> demonstration(ck.demonstration(0.9, 0.9)).get_xlabel()
    'True reliability'
    """
    checks.result(plan, Demonstration | MtbfDemonstration, "ck.demonstration")
    if isinstance(plan, Demonstration):
        required = plan.reliability
        truth = np.linspace(required**2, 1, CURVE_POINTS)
        xlabel = tr("True reliability")
        label = f"n = {plan.units}{list_separator()}c = {plan.failures}"
    else:
        required = plan.mtbf
        truth = np.linspace(0.1, 5, CURVE_POINTS) * required
        xlabel = with_unit(tr("True MTBF"), unit)
        label = tr(
            "time {total_time}, c = {failures}",
            total_time=figure(plan.total_time),
            failures=plan.failures,
        )
    alt = tr("The chance of passing a demonstration rises with the true quality of the design.")
    ax = axes(xlabel, tr("Chance of passing (%)"), alt=alt, ax=ax)
    earlier_plans, _ = ax.get_legend_handles_labels()
    dashes = DASHES[len(earlier_plans) % len(DASHES)]
    ax.plot(truth, 100 * plan.pass_probability(truth), dashes, label=label)
    ax.plot(required, 100 * plan.consumer_risk, "o", color=INK)
    ax.set(ylim=(0, 102))
    ax.legend(loc="best")
    return ax


def weibayes(result: Weibayes, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The lower limit of R(t) for the given shape, and the estimate if there is one.

    Parameters
    ----------
    result
        The result of `ck.weibayes`.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> weibayes(ck.weibayes([300, 450], beta=2)).get_xlabel()
    'Age t (h)'
    """
    checks.result(result, Weibayes, "ck.weibayes")
    alt = tr("Reliability against age: the true curve probably lies above the lower limit.")
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    oldest = result.data.lower.max()
    t = np.linspace(0, 1.3 * max(result.eta_low, oldest), CURVE_POINTS)
    if result.law is not None:
        ax.plot(t, result.law.reliability(t), color=BLUE, label=tr_in("legend", "estimate"))
    low = result.law_low.reliability(t)
    ax.plot(
        t, low, "--", color=RED, label=tr("lower limit ({level})", level=confidence(result.level))
    )
    ax.fill_between(t, low, 1, label=tr_in("legend", "not ruled out"), **BAND)
    ax.axvline(oldest, color=GREY, linestyle=":", label=tr_in("legend", "oldest unit"))
    return finished(ax, t[-1])


def update_rate(posterior: UpdatedRate, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The density of the hazard rate, before the record and after it.

    Parameters
    ----------
    posterior
        The result of `ck.update_rate`.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> update_rate(ck.update_rate(ck.Gamma(2, 0.001), 2, 1900)).get_xlabel()
    'Hazard rate (per h)'
    """
    checks.result(posterior, UpdatedRate, "ck.update_rate")
    alt = tr("The prior and the posterior densities of a hazard rate.")
    ax = axes(
        with_unit(tr("Hazard rate"), unit, per=True), tr("Probability density"), alt=alt, ax=ax
    )
    highest = max(posterior.prior.quantile(0.95), posterior.quantile(0.999))
    around_posterior = posterior.quantile(np.linspace(0.001, 0.999, CURVE_POINTS))
    rates = np.union1d(np.linspace(0, highest, CURVE_POINTS), around_posterior)
    rates = rates[rates >= posterior.mean() / 50]  # a density may be endless at 0
    ax.plot(
        rates,
        drawable(posterior.prior.pdf(rates)),
        "--",
        color=GREY,
        label=tr_in("legend", "prior"),
    )
    ax.plot(rates, drawable(posterior.pdf(rates)), color=BLUE, label=tr_in("legend", "posterior"))
    if posterior.total_time:
        alone = posterior.failures / posterior.total_time
        ax.axvline(alone, color=RED, linestyle=":", label=tr_in("legend", "record alone"))
    ax.set(ylim=(0, None), yticks=[])
    ax.legend()
    return ax


def accelerated(
    test: AcceleratedFit, use: float | None = None, *, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """Life against stress, on the scales that make the model a straight line.

    Parameters
    ----------
    test
        The result of `ck.accelerated`.
    use
        The stress in use, to which the lines are carried on.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> test = ck.accelerated([900, 1400, 2600, 210, 340, 650], [90, 90, 90, 120, 120, 120])
    >>> accelerated(test, use=60).get_yscale()
    'log'
    """
    checks.result(test, AcceleratedFit, "ck.accelerated")
    marked = np.unique(test.stress)
    if len(marked) > MOST_TICKS:
        marked = marked[[0, -1]]
    if use is not None:
        test.at(use)  # refuses a stress that makes no sense
        marked = np.union1d(marked, [float(use)])
    spacing = np.linspace if test.model == "arrhenius" else np.geomspace
    stresses = spacing(marked[0], marked[-1], BAND_POINTS)
    laws = [test.at(stress) for stress in stresses]
    low, high = np.transpose([test.interval("B10", stress=stress) for stress in stresses])

    ax = stress_paper(test, marked, unit, ax)
    across = -stress_axis(stresses, test.model)
    ax.plot(
        across,
        [law.quantile(0.5) for law in laws],
        "--",
        color=GREY,
        label=tr_in("legend", "median"),
    )
    ax.plot(across, [law.quantile(0.1) for law in laws], color=BLUE, label="B10")
    ax.fill_between(
        across, drawable(low), drawable(high), label=tr_in("legend", "its 95% limits"), **BAND
    )
    ax.legend(loc="upper right", ncols=2)
    return ax


def stress_paper(test: AcceleratedFit, marked: Any, unit: str, ax: Axes | None) -> Axes:
    """The lives of a test, with the `marked` stresses as ticks. Across runs -x, so stress rises."""
    xlabel = tr("Temperature (°C)") if test.model == "arrhenius" else tr("Stress")
    alt = tr(
        "Life against stress: the tested lives, and the lines that carry them to other stresses."
    )
    ax = axes(xlabel, with_unit(tr("Life"), unit), alt=alt, height=4.3, ax=ax)
    ax.set_yscale("log")
    ax.yaxis.set_minor_formatter(NullFormatter())
    ax.set_xticks(-stress_axis(marked, test.model), [number(stress, "g") for stress in marked])
    across = -stress_axis(test.stress, test.model)
    failed = test.data.failed
    ax.plot(
        across[failed],
        test.data.upper[failed],
        "x",
        color=RED,
        label=tr_in("legend", "failures"),
        zorder=3,
    )
    if not failed.all():
        ages = test.data.lower[~failed]
        ax.plot(
            across[~failed], ages, "^", color=INK, label=tr_in("legend", "still working"), zorder=3
        )
    return ax


def compare_samples(comparison: Comparison, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The Kaplan-Meier curves of two samples.

    Parameters
    ----------
    comparison
        The result of `ck.compare_samples`.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> len(compare_samples(ck.compare_samples([12, 25, 44], [31, 73, 90])).lines)
    2
    """
    checks.result(comparison, Comparison, "ck.compare_samples")
    alt = tr("The Kaplan-Meier staircases of two samples.")
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    draw_staircase(ax, comparison.a, color=RED, linestyle="--", label="a")
    draw_staircase(ax, comparison.b, color=BLUE, label="b")
    return finished(ax, None)


def fit_modes(modes: Modes, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The reliability against each mode alone, and against all, beside the Kaplan-Meier curve.

    Parameters
    ----------
    modes
        The result of `ck.fit_modes`.
    unit
        The unit of time, for the label.
    ax
        Where to draw. By default, in a new figure.

    >>> import coursekit as ck
    >>> modes = ck.fit_modes([5, 40, 70, 80, 95], ["leak", "leak", "wear", "wear", "wear"])
    >>> len(fit_modes(modes).lines)
    4
    """
    checks.result(modes, Modes, "ck.fit_modes")
    alt = tr(
        "The reliability against each failure mode, and their product, which follows the data."
    )
    ax = axes(with_unit(tr("Age t"), unit), tr("Reliability R(t)"), alt=alt, ax=ax)
    t = np.linspace(0, 1.1 * modes.data.lower.max(), CURVE_POINTS)
    for place, name in enumerate(modes):
        dashes = DASHES[1 + place % (len(DASHES) - 1)]
        ax.plot(
            t, modes[name].law.reliability(t), dashes, label=literal(tr("only {name}", name=name))
        )
    ax.plot(t, modes.reliability(t), color=INK, label=tr_in("legend", "all modes"))
    draw_staircase(ax, modes.data, color=GREY, linewidth=1.2, label="Kaplan-Meier")
    return finished(ax, t[-1])


def draw_staircase(ax: Axes, data: LifeData, **look: Any) -> None:
    """The Kaplan-Meier curve of some lives."""
    curve = kaplan_meier(data)
    t = np.concatenate([[0], curve.times, [curve.last_age]])
    ax.step(t, curve.reliability(t), where="post", **look)


def finished(ax: Axes, until: float | None) -> Axes:
    """Give a picture of R(t) its ranges and its legend."""
    ax.set(xlim=(0, until), ylim=(0, 1.03))
    ax.legend(loc="lower left")
    return ax
