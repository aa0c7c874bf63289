"""The picture of a trend test."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coursekit import checks
from coursekit.life.trend import Trend
from coursekit.show.style import BLUE, GREY, RED, axes, with_unit
from coursekit.text import counted, figure


def trend(result: Trend, *, unit: str = "h", ax: Axes | None = None) -> Axes:
    """The count of failures against running time. It bends upwards if the machine gets worse.

    >>> import coursekit as ck
    >>> trend(ck.trend([10, 20, 30], running=40)).lines[0].get_xdata().tolist()
    [0.0, 10.0, 30.0, 60.0, 100.0]
    """
    checks.result(result, Trend, "ck.trend(uptimes)")
    n, end = len(result.times), result.end
    alt = f"A staircase of {counted(n, 'failure')} against running time. {result.verdict}"
    ax = axes(with_unit("Running time", unit), "Failures so far", alt=alt, ax=ax)
    steps = np.r_[0, result.times, end], np.r_[0 : n + 1, n]
    ax.step(*steps, where="post", color=RED, label="failures", zorder=3)
    ax.plot([0, end], [0, n], "--", color=GREY, label="no trend")
    t, label = np.linspace(0, end, 201), f"Crow-AMSAA, β = {figure(result.beta, 3)}"
    ax.plot(t, n * (t / end) ** result.beta, color=BLUE, linewidth=1.6, label=label)
    ax.set(xlim=(0, 1.02 * end), ylim=(0, 1.05 * n))
    ax.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    ax.legend(loc="upper left" if result.laplace > 0 else "lower right", fontsize=10)
    return ax
