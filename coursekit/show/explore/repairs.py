"""Explorers of downtime and repair."""

import numpy as np

from coursekit.life.laws import Exponential, Lognormal, Normal
from coursekit.maintenance.indicators import indicators
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED
from coursekit.systems.markov import MarkovChain
from coursekit.text import counted


def timeline() -> Explorer:
    """Which indicator does each phase of a machine's cycle move?

    >>> timeline().reading[:34]
    'MDT 8 h. MTBF = MUT + MDT = 48 h. '
    """
    with stage(2, 1, height=3.9) as (line, bars):
        line.figure.axes[0].get_gridspec().set_height_ratios([1, 2.2])  # type: ignore[union-attr]
        for name, colour in ("up", BLUE), ("waiting", ORANGE), ("in repair", RED):
            line.plot([], [], color=colour, linewidth=9, label=name)
        line.set(xlim=(0, 200), ylim=(-0.5, 0.5), yticks=[], xlabel="Time (h)")
        bars.set_yticks(range(5), ["MUT", "MWT", "MTTR", "MDT", "MTBF"])
        bars.set(xlim=(0, 125), ylim=(4.6, -0.6), xlabel="Mean length (h)")
        bars.grid(axis="y", visible=False)

    def draw(up: int, waiting: int, repair: int) -> str:
        record, colours = indicators([up], [waiting + repair], [waiting]), [BLUE, ORANGE, RED]
        ends = np.cumsum([0, *[up, waiting, repair] * 20])
        line.hlines(0 * ends[1:], ends[:-1], ends[1:], colours, linewidth=[9, 26, 26])
        rows = [0, 1, 2, 3, 3, 4, 4, 4]
        starts = [0, 0, 0, 0, record.mwt, 0, record.mut, record.mut + record.mwt]
        stops = [up, waiting, repair, waiting, record.mdt, up, starts[-1], record.mtbf]
        bars.hlines(rows, starts, stops, [*colours, ORANGE, RED, *colours], linewidth=13)
        return (
            f"MDT {record.mdt:.0f} h. MTBF = MUT + MDT = {record.mtbf:.0f} h. "
            f"The machine is up for {record.operational_availability:.1%} of the time."
        )

    return Explorer(
        line.figure,
        draw,
        "A machine's timeline, and the five mean times that its three phases make up.",
        up=slider("Running, MUT (h)", 40, 10, 80, 2),
        waiting=slider("Waiting, MWT (h)", 2, 0, 20, 1),
        repair=slider("Repair, MTTR (h)", 6, 1, 20, 1),
    )


def repair_laws() -> Explorer:
    """Three laws have one mean. By when is a given share of the repairs over?

    >>> repair_laws().reading[:48]
    '50% are over by: exponential 2.8 h, normal 4.0 h'
    """
    t, mean = np.linspace(0, 24, 241), 4
    with stage() as (ax,):
        ax.plot(t, Exponential(1 / mean).cdf(t), "--", color=RED, label="exponential")
        ax.axvline(mean, color=GREY, linewidth=1)
        ax.text(mean + 0.2, 0.04, "MTTR", color=GREY)
        ax.set(xlim=(0, 24), ylim=(0, 1.03))
        ax.set(xlabel="Time since the failure, t (h)", ylabel="Share repaired, M(t)")

    def draw(share: int, std: float) -> str:
        normal, lognormal = Normal(mean, std), Lognormal.from_mean(mean, std)
        ax.plot(t, normal.cdf(t), ":", color=GREEN, label="normal")
        ax.plot(t, lognormal.cdf(t), color=BLUE, label="lognormal")
        times = [law.quantile(share / 100) for law in (Exponential(1 / mean), normal, lognormal)]
        ax.vlines(times, 0, share / 100, [RED, GREEN, BLUE], linewidth=1.3)
        ax.plot(times, [share / 100] * 3, "o", color=INK)
        text = "{}% are over by: exponential {:.1f} h, normal {:.1f} h, lognormal {:.1f} h."
        if (negative := normal.cdf(0)) > 0.01:
            text += f" The normal law no longer fits: it ends {negative:.0%} of them before 0 h."
        return text.format(share, *times)

    return Explorer(
        ax.figure,
        draw,
        "Maintainability under three laws of one mean, and when each reaches a chosen share.",
        share=selector("Share of repairs (%)", 50, [50, 80, 90, 95, 99]),
        std=slider("Standard deviation (h)", 1.5, 0.5, 4.5, 0.5),
    )


def crews() -> Explorer:
    """Four pumps are down, and each takes 4 h on average. What does another crew buy?

    >>> crews().reading[:49]
    'With 1 crew, 1 pump will be back after 4.0 h, on '
    """
    t = np.linspace(0, 32, 97)
    with stage() as (ax,):
        ax.set(xlim=(0, 32), ylim=(0, 1.03))
        ax.set(xlabel="Time since the failure, t (h)", ylabel="Station restarted, M(t)")

    def repairs(needed: int, crews: int) -> MarkovChain:
        """The state is the number of pumps mended. Each busy crew adds its rate."""
        return MarkovChain({(k, k + 1): min(crews, 4 - k) / 4 for k in range(needed)})

    single = {k: repairs(k, 1).transient(t)[k].to_numpy() for k in range(1, 5)}

    def draw(crews: int, needed: int) -> str:
        chain = repairs(needed, crews)
        done = chain.transient(t).to_numpy()[:, -1]
        ax.plot(t, single[needed], "--", color=GREY, label="one crew")
        ax.plot(t, done, color=BLUE, label="your crews")
        return (
            f"With {counted(crews, 'crew')}, {counted(needed, 'pump')} will be back after "
            f"{chain.mean_time_to(needed):.1f} h, on average. M(8 h) = {np.interp(8, t, done):.3f}."
        )

    return Explorer(
        ax.figure,
        draw,
        "The chance that a station has restarted, with one crew and with several.",
        crews=slider("Crews", 1, 1, 4, 1),
        needed=slider("Pumps needed, of 4", 1, 1, 4, 1),
    )
