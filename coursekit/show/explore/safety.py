"""Explorers for choosing a task, and for protections. The figures are the pump station's."""

import math

import numpy as np

from coursekit.data.catalogue import stored_table
from coursekit.data.cells import cell_text
from coursekit.language import tr, tr_in
from coursekit.life.laws import Weibull
from coursekit.maintenance.replacement import age_replacement
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.explore.named_bars import BAR_THICKNESS, draw_bars, name_the_rows
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED, SKY
from coursekit.systems.safety import pfd
from coursekit.text import figure, percent

WEEKS_A_YEAR = 52
SHARE_CAUGHT = 0.9  # of the failures, by a check every half of the P-F interval
RANKED = (
    "coupling cracks",
    "drive fan stops",
    "bearing seizes",
    "seal leaks",
    "lamp fails",
    "contactor fails",
    "pipe corrodes",
)
VOTES = ((2, 2), (1, 1), (2, 3), (1, 2), (1, 3))  # from the worst protection to the best
LOWEST_PFD_SHOWN = 1e-6


def ranking() -> Explorer:
    """Does a ranking by RPN survive another, equally good, way to number the severities?

    >>> ranking().reading
    'Severity runs from 1 to 100. Of 20 modes, the corroded pipe ranks 14 and the lamp 17.'
    """
    modes = stored_table("pump_station_modes").set_index("mode")
    rows = np.arange(len(RANKED))
    colours = [RED if modes.loc[name, "consequence"] == "safety" else BLUE for name in RANKED]

    def ranks(power: float) -> np.ndarray:
        """The place of each mode shown, among all twenty. Equal scores share a place."""
        scores = modes["severity"] ** power * modes["occurrence"] * modes["detection"]
        return scores.rank(ascending=False, method="min")[list(RANKED)].to_numpy()

    usual = ranks(1)
    with stage(height=3.5) as (ax,):
        name_the_rows(ax, [cell_text(mode) for mode in RANKED])
        ax.plot(
            usual,
            rows,
            "o",
            color=GREY,
            markerfacecolor="white",
            label=tr_in("legend", "usual RPN"),
        )
        ax.plot([], [], "o", color=RED, markersize=10, label=tr_in("legend", "new rank: safety"))
        ax.plot([], [], "o", color=BLUE, markersize=10, label=tr_in("legend", "new rank: money"))
        ax.set(xlim=(0.5, 20.5), xticks=[1, 5, 10, 15, 20], xlabel=tr("Rank (1 is treated first)"))

    def draw(power: float) -> str:
        """Where each mode goes, when each severity S is written as S to this power."""
        new = ranks(power)
        ax.hlines(rows, usual, new, colours)
        ax.scatter(new, rows, s=100, color=colours, zorder=3)
        worst = figure(10**power, 3)
        pipe = new[RANKED.index("pipe corrodes")]
        lamp = new[RANKED.index("lamp fails")]
        return tr(
            "Severity runs from 1 to {worst}. Of 20 modes, the corroded pipe ranks {pipe:.0f} and "
            "the lamp {lamp:.0f}.",
            worst=worst,
            pipe=pipe,
            lamp=lamp,
        )

    alt = tr("Failure modes change places when the severities are renumbered in the same order.")
    return Explorer(ax.figure, draw, alt, power=slider(tr("Power of the severity"), 2, 1, 4, 0.5))


def which_task() -> Explorer:
    """Which task suits the pump's bearing, according to its wear and its warning?

    >>> which_task().reading
    'Euros a year: 2250 to run to failure, 842 on condition. No renewal age pays.'
    """
    bearing = stored_table("pump_station_modes").set_index("mode").loc["bearing seizes"].to_dict()
    mttf = bearing["mttf_years"]
    planned_cost = bearing["planned_cost"]
    failure_cost = bearing["failure_cost"]
    left_alone = failure_cost / mttf
    repairs = (SHARE_CAUGHT * planned_cost + (1 - SHARE_CAUGHT) * failure_cost) / mttf
    with stage(height=2.7) as (ax,):
        name_the_rows(
            ax,
            [
                tr_in("legend", "run to failure"),
                tr_in("legend", "renew at the best age"),
                tr_in("legend", "check its condition"),
            ],
        )
        ax.set(xlim=(0, 2700), xlabel=tr("Cost (euros a year); the cheapest is green"))

    def draw(beta: float, warning: int) -> str:
        """The yearly cost of each task. The mean life stays the same."""
        life = Weibull(beta, mttf / math.gamma(1 + 1 / beta))
        renewal = age_replacement(life, planned_cost, failure_cost)
        checks_a_year = WEEKS_A_YEAR / (warning / 2)
        watched = checks_a_year * bearing["check_cost"] + repairs
        renewed = renewal.cost_rate if renewal.period < math.inf else left_alone
        costs = np.array([left_alone, renewed, watched])
        colours = [SKY, SKY, SKY]
        colours[costs.argmin()] = GREEN
        draw_bars(ax, costs, colours)
        if renewal.period == math.inf:
            return tr(
                "Euros a year: {left_alone:.0f} to run to failure, {watched:.0f} on condition. No "
                "renewal age pays.",
                left_alone=left_alone,
                watched=watched,
            )
        return tr(
            "Euros a year: {left_alone:.0f} to run to failure, {watched:.0f} on condition, "
            "{renewed:.0f} by renewal.",
            left_alone=left_alone,
            watched=watched,
            renewed=renewed,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The yearly cost of three tasks for one bearing."),
        beta=slider(tr("Weibull shape β"), 1, 1, 5, 0.5),
        warning=selector(tr("P-F interval (weeks)"), 12, (2, 4, 8, 12, 26, 52)),
    )


def overfill_trip() -> tuple[float, float]:
    """The rate of one channel of the trip, per year, and the PFD that the trip must not pass."""
    trip = stored_table("pump_station_modes").set_index("mode").loc["overfill trip dead"].to_dict()
    return 1 / trip["mttf_years"], trip["limit_per_year"] / trip["demands_per_year"]


def proof_test() -> Explorer:
    """How often must the overfill trip be tested, if it has a single channel?

    >>> proof_test().reading
    'Mean PFD 1.97%, and 3.92% just before a test. The target of 0.3% is missed.'
    """
    rate, target = overfill_trip()
    horizon = 4 * WEEKS_A_YEAR
    with stage(height=3.4) as (ax,):
        ax.axhline(
            100 * target, color=RED, linestyle=":", label=tr_in("legend", "target for the mean")
        )
        ax.set(xlim=(0, horizon), ylim=(0, 8), xticks=range(0, horizon + 1, WEEKS_A_YEAR))
        ax.set(xlabel=tr("Time (weeks)"), ylabel=tr("Probability of a fault (%)"))

    def draw(weeks: int) -> str:
        """One tooth for each interval, and their mean."""
        trip = pfd(rate / WEEKS_A_YEAR, weeks)
        since_test = np.linspace(0, weeks, 6)
        tooth = np.append(trip.at(since_test[:-1]), trip.peak)
        tests = np.arange(0, horizon, weeks)
        times = np.add.outer(tests, since_test).ravel()
        ax.plot(
            times,
            100 * np.tile(tooth, len(tests)),
            color=BLUE,
            label=tr_in("legend", "at each moment"),
        )
        ax.plot(
            [0, horizon], [100 * trip.exact] * 2, "--", color=INK, label=tr_in("legend", "mean")
        )
        mean = percent(trip.exact)
        peak = percent(trip.peak)
        goal = percent(target)
        if trip.exact <= target:
            return tr(
                "Mean PFD {mean}, and {peak} just before a test. The target of {goal} is met.",
                mean=mean,
                peak=peak,
                goal=goal,
            )
        return tr(
            "Mean PFD {mean}, and {peak} just before a test. The target of {goal} is missed.",
            mean=mean,
            peak=peak,
            goal=goal,
        )

    alt = tr(
        "The probability of a hidden fault rises like the teeth of a saw, and each test resets it."
    )
    weeks = selector(tr("Weeks between tests"), 52, (4, 6, 8, 13, 26, 52, 104))
    return Explorer(ax.figure, draw, alt, weeks=weeks)


def common_cause() -> Explorer:
    """What does one more channel give, when the channels can fail together?

    >>> common_cause().reading
    'A second channel divides the PFD by 8.2. A third divides it again by 1.2.'
    """
    rate, target = overfill_trip()
    rows = range(len(VOTES))
    with stage(height=3.3) as (ax,):
        name_the_rows(ax, [pfd(rate, 1, vote).name for vote in VOTES])
        ax.set(xscale="log", xlim=(LOWEST_PFD_SHOWN, 0.1), xlabel=tr("Mean PFD (shorter is safer)"))
        ax.minorticks_off()
        ax.plot([], [], color=SKY, linewidth=8, label=tr_in("legend", "with the common cause"))

    def draw(share: int, weeks: int) -> str:
        """A bar for each vote, and a dot where independent channels would be."""
        interval = weeks / WEEKS_A_YEAR
        linked = {vote: pfd(rate, interval, vote, share / 100).exact for vote in VOTES}
        independent = [pfd(rate, interval, vote).exact for vote in VOTES]
        ax.hlines(rows, LOWEST_PFD_SHOWN, list(linked.values()), SKY, linewidth=BAR_THICKNESS)
        ax.plot(independent, rows, "o", color=INK, label=tr_in("legend", "if independent"))
        ax.plot(
            [target, target],
            [-0.5, len(VOTES) - 0.5],
            ":",
            color=RED,
            label=tr_in("legend", "target"),
        )
        second = figure(linked[1, 1] / linked[1, 2], 2)
        third = figure(linked[1, 2] / linked[1, 3], 2)
        return tr(
            "A second channel divides the PFD by {second}. A third divides it again by {third}.",
            second=second,
            third=third,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("With a common cause, all the redundant votes have nearly the same PFD."),
        share=slider(tr("Common cause (%)"), 10, 0, 30, 1),
        weeks=selector(tr("Weeks between tests"), 52, (26, 52, 104)),
    )
