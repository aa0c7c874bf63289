"""Figures of protections with hidden faults."""

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.language import tr
from coursekit.maintenance.failure_finding import FailureFinding
from coursekit.show.style import BLUE, GREY, INK, RED, axes, literal, with_unit
from coursekit.systems.safety import SafetyFunction
from coursekit.text import figure, percent

TEETH = 3  # test intervals that are drawn
POINTS = 200  # along one curve
HEADROOM = 1.3  # so that the legend clears the curves


def pfd(result: SafetyFunction, *, unit: str = "", ax: Axes | None = None) -> Axes:
    """The probability of a hidden fault, which rises between tests, and its mean.

    Parameters
    ----------
    result
        The result of `ck.pfd`.
    unit
        The unit of time, for the label.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> import coursekit as ck
    >>> pfd(ck.pfd(2e-6, 8760), unit="h").get_xlabel()
    'Time (h)'
    """
    checks.result(result, SafetyFunction, "ck.pfd")
    since_test = np.linspace(0, result.interval, POINTS)
    tooth = np.append(result.at(since_test[:-1]), result.peak)
    times = np.concatenate([test * result.interval + since_test for test in range(TEETH)])

    name = result.name
    mean = figure(result.exact, 3)
    alt = tr(
        "The probability of a fault rises, and falls to 0 at each test. Its mean is {mean}.",
        mean=mean,
    )
    ax = axes(with_unit(tr("Time"), unit), tr("Probability of a fault"), alt=alt, ax=ax)
    (curve,) = ax.plot(times, np.tile(tooth, TEETH), label=name)
    ax.axhline(
        result.exact,
        color=curve.get_color(),
        linestyle="--",
        label=tr("mean PFD: {mean}", mean=mean),
    )
    highest = max(np.max(line.get_ydata()) for line in ax.lines)
    ax.set_ylim(0, HEADROOM * highest)
    ax.legend(loc="upper left", ncols=2)
    return ax


def failure_finding(result: FailureFinding, *, unit: str = "", ax: Axes | None = None) -> Axes:
    """The unavailability against the time between tests, and where it meets the target.

    Parameters
    ----------
    result
        The result of `ck.failure_finding`.
    unit
        The unit of time, for the labels.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> import coursekit as ck
    >>> failure_finding(ck.failure_finding(ck.Exponential(0.02), 0.01)).get_ylabel()
    'Time in a fault (%)'
    """
    checks.result(result, FailureFinding, "ck.failure_finding")
    intervals = np.linspace(0, 2 * result.interval, POINTS)[1:]
    interval = figure(result.interval, 3)
    target = percent(result.unavailability)
    alt = tr(
        "Rarer tests leave more time in a fault. It reaches {target} at {interval}.",
        target=target,
        interval=interval,
    )
    ax = axes(
        with_unit(tr("Time between tests τ"), unit), tr("Time in a fault (%)"), alt=alt, ax=ax
    )

    ax.plot(intervals, 100 * result.unavailability_at(intervals), color=BLUE)
    height = 100 * result.unavailability
    ax.axhline(height, color=RED, linestyle="--", label=tr("target: {target}", target=target))
    ax.vlines(result.interval, 0, height, color=GREY, linestyle=":")
    unit = literal(unit)
    ax.plot(
        result.interval,
        height,
        "o",
        color=INK,
        label=tr("test every {interval} {unit}", interval=interval, unit=unit),
    )
    ax.set(xlim=(0, intervals[-1]), ylim=(0, None))
    ax.legend(loc="upper left")
    return ax
