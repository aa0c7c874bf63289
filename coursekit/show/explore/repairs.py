"""Explorers of downtime, availability and repair."""

import math

import numpy as np

from coursekit.language import tr, tr_in
from coursekit.life.laws import Exponential, Lognormal, Normal
from coursekit.maintenance.indicators import indicators
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED
from coursekit.systems.blocks import Block
from coursekit.systems.markov import MarkovChain
from coursekit.text import plural

CYCLES_DRAWN = 20  # enough to fill the timeline, even with the shortest cycle
MEAN_REPAIR = 4  # hours, in the last two explorers
PUMPS = 4
HOURS_A_YEAR = 8760
NOTICEABLE_SHARE = 0.01  # of repairs that may end before 0, if normal, without a warning


def timeline() -> Explorer:
    """Which indicator does each phase of a machine's cycle move?

    >>> timeline().reading[:32]
    'MTBF 40 h, MTTR 8 h, MRT 6 h. Fr'
    """
    with stage(2, 1, height=3.9) as (line, bars):
        line.figure.axes[0].get_gridspec().set_height_ratios([1, 2.2])  # type: ignore[union-attr]
        for name, colour in [
            (tr_in("legend", "up"), BLUE),
            (tr_in("legend", "waiting"), ORANGE),
            (tr_in("legend", "in repair"), RED),
        ]:
            line.plot([], [], color=colour, linewidth=9, label=name)  # for the legend alone
        line.set(xlim=(0, 200), ylim=(-0.5, 0.5), yticks=[], xlabel=tr("Time (h)"))
        bars.set_yticks(
            range(5),
            ["MTBF", tr_in("legend", "delay"), "MRT", "MTTR", tr_in("legend", "whole cycle")],
        )
        bars.set(xlim=(0, 125), ylim=(4.6, -0.6), xlabel=tr("Mean length (h)"))
        bars.grid(axis="y", visible=False)
    mtbf_row, delay_row, mrt_row, mttr_row, cycle_row = range(5)

    def draw(up: int, waiting: int, repair: int) -> str:
        """Repeat the cycle along the timeline, and build each mean time from its phases."""
        changes = np.cumsum([0] + [up, waiting, repair] * CYCLES_DRAWN)
        heights = np.zeros(len(changes) - 1)
        line.hlines(heights, changes[:-1], changes[1:], [BLUE, ORANGE, RED], linewidth=[9, 26, 26])

        record = indicators([up], [waiting + repair], [waiting]).standard
        cycle = record.mtbf + record.mttr
        pieces = [
            (mtbf_row, 0, up, BLUE),
            (delay_row, 0, waiting, ORANGE),
            (mrt_row, 0, repair, RED),
            (mttr_row, 0, waiting, ORANGE),
            (mttr_row, waiting, record.mttr, RED),
            (cycle_row, 0, up, BLUE),
            (cycle_row, up, up + waiting, ORANGE),
            (cycle_row, up + waiting, cycle, RED),
        ]
        rows, starts, ends, colours = zip(*pieces, strict=True)
        bars.hlines(rows, starts, ends, list(colours), linewidth=13)
        return tr(
            "MTBF {mtbf:.0f} h, MTTR {mttr:.0f} h, MRT {mrt:.0f} h. From one failure to the next: "
            "{cycle:.0f} h. The machine is up for {up:.1%} of the time.",
            mtbf=record.mtbf,
            mttr=record.mttr,
            mrt=record.mrt,
            cycle=cycle,
            up=record.operational_availability,
        )

    return Explorer(
        line.figure,
        draw,
        tr("A machine's timeline, and the five mean times that its three phases make up."),
        up=slider(tr("Operating, MTBF (h)"), 40, 10, 80, 2),
        waiting=slider(tr("Mean delay (h)"), 2, 0, 20, 1),
        repair=slider(tr("Repair, MRT (h)"), 6, 1, 20, 1),
    )


def settling() -> Explorer:
    """With constant rates, what decides how soon availability settles: MTBF, or MTTR?

    >>> settling().reading[:35]
    'It settles at 0.9091, and is 95% of'
    """
    t = np.linspace(0, 150, 301)
    with stage() as (ax,):
        ax.set(xlabel=tr("Time t (h)"), ylabel=tr("Probability"), xlim=(0, 150), ylim=(0.5, 1.01))

    def draw(mut: int, mttr: int) -> str:
        """A(t) and R(t) of one repaired unit, with a dot where A(t) has nearly settled."""
        failure_rate = 1 / mut
        repair_rate = 1 / mttr
        unit = Block("unit", Exponential(failure_rate), repair=Exponential(repair_rate))
        level = unit.availability()
        # The gap to the long run shrinks as exp(-(λ + μ) t). This is when 1/20 of it is left.
        settled = math.log(20) / (failure_rate + repair_rate)

        ax.plot(t, unit.availability(t), color=BLUE, label=tr_in("legend", "up at t: A(t)"))
        ax.plot(
            t,
            unit.reliability(t),
            ":",
            color=RED,
            label=tr_in("legend", "no failure up to t: R(t)"),
        )
        ax.plot(
            [0, 150],
            [level, level],
            "--",
            color=GREY,
            linewidth=1.3,
            label=tr_in("legend", "long run"),
        )
        ax.plot(settled, unit.availability(settled), "o", color=INK)
        return tr(
            "It settles at {level:.4f}, and is 95% of the way there after {settled:.0f} h.",
            level=level,
            settled=settled,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("Availability falls from 1 to a steady level, while reliability goes on falling."),
        mut=slider("MTBF (h)", 100, 50, 1000, 50),
        mttr=slider("MTTR (h)", 10, 1, 40, 1),
    )


def life_or_repair() -> Explorer:
    """A machine runs 400 h and takes 8 h to repair. Lengthen its life, or shorten its repair?

    >>> life_or_repair().reading[:31]
    'Hours lost a year: 496 today, 2'
    """
    rows = range(3)
    with stage(height=2.9) as (ax,):
        ax.set_yticks(rows, [tr("Today"), tr("Longer life"), tr("Quicker repair")])
        ax.set(xlabel=tr("Hours lost a year"), xlim=(0, 700), ylim=(2.6, -0.6))
        ax.grid(axis="y", visible=False)

    def draw(factor: float, waiting: int) -> str:
        """A bar of lost hours for each of the three rows, split into repair and waiting."""
        mut = np.array([400, 400 * factor, 400])
        mttr = np.array([8, 8, 8 / factor])
        stops = HOURS_A_YEAR / (mut + waiting + mttr)
        in_repair = stops * mttr
        lost = stops * (waiting + mttr)

        ax.hlines(rows, 0, in_repair, RED, linewidth=20, label=tr_in("legend", "in repair"))
        ax.hlines(rows, in_repair, lost, ORANGE, linewidth=20, label=tr_in("legend", "waiting"))
        lost_today, lost_longer, lost_quicker = lost
        stops_today, stops_longer, stops_quicker = stops
        return tr(
            "Hours lost a year: {lost_today:.0f} today, {lost_longer:.0f} with the longer life, "
            "{lost_quicker:.0f} with the quicker repair. Stops a year: {stops_today:.0f}, "
            "{stops_longer:.0f} and {stops_quicker:.0f}.",
            lost_today=lost_today,
            lost_longer=lost_longer,
            lost_quicker=lost_quicker,
            stops_today=stops_today,
            stops_longer=stops_longer,
            stops_quicker=stops_quicker,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("Hours lost a year today, with a longer life, and with a quicker repair."),
        factor=slider(tr("Improve by a factor of"), 2.0, 1.0, 4.0, 0.5),
        waiting=slider(tr("Mean delay (h)"), 16, 0, 24, 2),
    )


def repair_laws() -> Explorer:
    """Three distributions have one mean. By when is a given share of the repairs over?

    >>> repair_laws().reading[:49]
    '95% are over by: exponential 12.0 h, normal 6.5 h'
    """
    t = np.linspace(0, 24, 241)
    exponential = Exponential(1 / MEAN_REPAIR)
    with stage() as (ax,):
        ax.plot(t, exponential.cdf(t), "--", color=RED, label=tr_in("legend", "exponential"))
        ax.axvline(MEAN_REPAIR, color=GREY, linewidth=1)
        ax.text(MEAN_REPAIR + 0.1, 0.04, "MRT", color=GREY)
        ax.set(xlim=(0, 24), ylim=(0, 1.03))
        ax.set(xlabel=tr("Time allowed, t (h)"), ylabel=tr("Share repaired, M(t)"))

    def draw(share: int, std: float) -> str:
        """Add the two curves that have this spread, and mark where each reaches the share."""
        normal = Normal(MEAN_REPAIR, std)
        lognormal = Lognormal.from_mean(MEAN_REPAIR, std)
        ax.plot(t, normal.cdf(t), ":", color=GREEN, label=tr_in("legend", "normal"))
        ax.plot(t, lognormal.cdf(t), color=BLUE, label=tr_in("legend", "lognormal"))

        level = share / 100
        times = [law.quantile(level) for law in (exponential, normal, lognormal)]
        ax.vlines(times, 0, level, [RED, GREEN, BLUE], linewidth=1.3)
        ax.plot(times, [level, level, level], "o", color=INK)

        by_exponential, by_normal, by_lognormal = times
        sentences = [
            tr(
                "{share}% are over by: exponential {by_exponential:.1f} h, normal {by_normal:.1f} "
                "h, lognormal {by_lognormal:.1f} h.",
                share=share,
                by_exponential=by_exponential,
                by_normal=by_normal,
                by_lognormal=by_lognormal,
            )
        ]
        negative = normal.cdf(0)
        if negative > NOTICEABLE_SHARE:
            sentences.append(
                tr(
                    "The normal distribution no longer fits: {negative:.0%} of its times are "
                    "negative.",
                    negative=negative,
                )
            )
        return " ".join(sentences)

    return Explorer(
        ax.figure,
        draw,
        tr("Maintainability for three distributions of one mean, and when each reaches a share."),
        share=selector(tr("Share of repairs (%)"), 95, [50, 80, 90, 95, 99]),
        std=slider(tr("Standard deviation (h)"), 1.5, 0.5, 4.5, 0.5),
    )


def crews() -> Explorer:
    """Four pumps are down, and each takes 4 h on average. What does another crew buy?

    >>> crews().reading[:49]
    'With 4 crews, 4 pumps will be back after 8.3 h, o'
    """
    t = np.linspace(0, 32, 97)
    with stage() as (ax,):
        ax.set(xlim=(0, 32), ylim=(0, 1.03))
        ax.set(xlabel=tr("Time allowed, t (h)"), ylabel=tr("Station restarted, M(t)"))

    def restarted(chain: MarkovChain) -> np.ndarray:
        """The probability of the chain's last state, at each time."""
        return chain.transient(t).to_numpy()[:, -1]

    with_one_crew = {needed: restarted(pump_repairs(needed, 1)) for needed in range(1, PUMPS + 1)}

    def draw(crews: int, needed: int) -> str:
        """Compare these crews with a single one."""
        chain = pump_repairs(needed, crews)
        with_these_crews = restarted(chain)
        ax.plot(t, with_one_crew[needed], "--", color=GREY, label=tr_in("legend", "one crew"))
        ax.plot(t, with_these_crews, color=BLUE, label=tr_in("legend", "your crews"))
        return plural(
            "With {crews}, {count} pump will be back after {mean:.1f} h, on average. "
            "M(8 h) = {within_shift:.3f}.",
            "With {crews}, {count} pumps will be back after {mean:.1f} h, on average. "
            "M(8 h) = {within_shift:.3f}.",
            needed,
            crews=plural("{count} crew", "{count} crews", crews),
            mean=chain.mean_time_to(needed),
            within_shift=np.interp(8, t, with_these_crews),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The chance that a station has restarted, with one crew and with several."),
        crews=slider(tr("Crews"), PUMPS, 1, PUMPS, 1),
        needed=slider(tr("Pumps needed, of 4"), PUMPS, 1, PUMPS, 1),
    )


def pump_repairs(needed: int, crews: int) -> MarkovChain:
    """A chain whose state is the number of pumps repaired. Each busy crew adds its rate."""
    transitions = {}
    for mended in range(needed):
        busy_crews = min(crews, PUMPS - mended)
        transitions[mended, mended + 1] = busy_crews / MEAN_REPAIR
    return MarkovChain(transitions)
