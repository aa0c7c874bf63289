"""Explorers of condition monitoring."""

import math

import numpy as np
from matplotlib.collections import LineCollection

from coursekit.data.catalogue import load
from coursekit.language import tr, tr_in
from coursekit.life.laws import Normal, Weibull
from coursekit.maintenance.monitoring.control_limit import condition_replacement
from coursekit.maintenance.monitoring.delay_time import inspection
from coursekit.maintenance.monitoring.fitting import degradation
from coursekit.maintenance.replacement import age_replacement
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY

FAN_LIMIT = 7.1  # mm/s
FUTURES = 30  # paths drawn: more would hide one another
LINER_LIMIT = 8  # mm
LINER_COSTS = (3000, 20000)  # of a planned change, and of a failure


def alarm() -> Explorer:
    """Where should the alarm go? A sound fan reads 2.8 mm/s, and one with a defect 5 mm/s.

    >>> alarm().reading
    'False alarms 2.3%, misses 13.3%. Of 100 alarms, 44 are real.'
    """
    sound = Normal(2.8, 0.6)
    defective = Normal(5.0, 0.9)
    levels = np.linspace(0.5, 8, 151)
    with stage(1, 2) as (ax, counts):
        counts.set(xlim=(-0.6, 2.6), ylim=(0, 100), ylabel=tr("In 1000 readings"))
        outcomes = [
            tr_in("tick", "false alarms"),
            tr_in("tick", "real alarms"),
            tr_in("tick", "misses"),
        ]
        counts.set_xticks(range(3), outcomes)
        ax.plot(levels, sound.pdf(levels), color=BLUE, label=tr_in("legend", "sound"))
        ax.plot(
            levels, defective.pdf(levels), "--", color=RED, label=tr_in("legend", "with a defect")
        )
        ax.set(
            xlabel=tr("Reading (mm/s)"),
            ylabel=tr("Density (per mm/s)"),
            xlim=(0.5, 8),
            ylim=(0, 0.72),
        )

    def draw(level: float, defects: float) -> str:
        """The alarm, and the two tails that fall on its wrong side."""
        above = np.linspace(level, 8, 80)
        below = np.linspace(0.5, level, 80)
        ax.fill_between(above, sound.pdf(above), color=SKY, label=tr_in("legend", "false alarms"))
        ax.fill_between(
            below, defective.pdf(below), color=ORANGE, alpha=0.6, label=tr_in("legend", "misses")
        )
        ax.plot([level, level], [0, 0.72], color=INK, linewidth=1.5)
        false_alarms = sound.reliability(level)
        misses = defective.cdf(level)
        with_defect = 10 * defects  # of 1000 fans
        needless = (1000 - with_defect) * false_alarms
        found = with_defect * (1 - misses)
        heights = [needless, found, with_defect * misses]
        counts.set_ylim(0, 50 if max(heights) < 50 else 750)
        counts.vlines(range(3), 0, heights, [SKY, RED, ORANGE], linewidth=45)
        real = 100 * found / (found + needless)
        return tr(
            "False alarms {false_alarms:.1%}, misses {misses:.1%}. Of 100 alarms, {real:.0f} are "
            "real.",
            false_alarms=false_alarms,
            misses=misses,
            real=real,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The readings of sound and of defective fans overlap, so any alarm level makes errors."),
        level=slider(tr("Alarm (mm/s)"), 4.0, 2.5, 6.0, 0.1),
        defects=selector(tr("Fans with a defect (%)"), 2, [0.5, 1, 2, 5, 10, 20]),
    )


def remaining_life() -> Explorer:
    """Will the fan last until the shutdown? Its vibration follows the fitted Wiener process.

    >>> remaining_life().reading
    'Mean time left 201 days; 10% fail within 117. Risk before the shutdown: 11.2%.'
    """
    fans = load("fan_vibration")
    vibration = fans["velocity_mm_per_s"]
    wear = degradation(fans["unit"], fans["time_days"], vibration, FAN_LIMIT, model="wiener")
    days = np.arange(0, 301, 3)
    steps = np.random.default_rng(4).normal(size=(FUTURES, len(days))) * math.sqrt(3)
    steps[:, 0] = 0
    rises = wear.drift * days + wear.sigma * steps.cumsum(axis=1)
    with stage() as (ax,):
        ax.axhline(FAN_LIMIT, color=INK, linewidth=1.5, label=tr_in("legend", "limit"))
        ax.set(xlabel=tr("Time from now (days)"), ylabel=tr("Vibration (mm/s)"))
        ax.set(xlim=(0, 300), ylim=(4.5, 7.3))

    def draw(level: float, shutdown: int) -> str:
        """Possible futures, each as far as the limit. Those that arrive too soon are red."""
        in_time = []
        too_soon = []
        for future in level + rises:
            reached = np.flatnonzero(future >= FAN_LIMIT)
            path = np.column_stack([days, np.minimum(future, FAN_LIMIT)])
            if len(reached):
                path = path[: reached[0] + 1]
            if len(reached) and days[reached[0]] <= shutdown:
                too_soon.append(path)
            else:
                in_time.append(path)
        ax.add_collection(
            LineCollection(in_time, colors=SKY, linewidths=0.8, label=tr_in("legend", "lasts"))
        )
        ax.add_collection(
            LineCollection(
                too_soon, colors=RED, linewidths=1.6, label=tr_in("legend", "fails first")
            )
        )
        ax.plot(
            [shutdown, shutdown], [4.5, 7.3], "--", color=GREY, label=tr_in("legend", "shutdown")
        )
        remaining = wear.remaining(level)
        return tr(
            "Mean time left {mean:.0f} days; 10% fail within {b10:.0f}. Risk before the "
            "shutdown: {risk:.1%}.",
            mean=remaining.mean(),
            b10=remaining.quantile(0.1),
            risk=remaining.cdf(shutdown),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("Thirty possible futures of one fan's vibration, some of which reach the limit early."),
        level=slider(tr("Level now (mm/s)"), 5.5, 5.0, 6.9, 0.1),
        shutdown=slider(tr("Shutdown in (days)"), 120, 30, 270, 10),
    )


def inspection_period() -> Explorer:
    """How often should we look? A defect comes every 50 days, and a failure costs 12000.

    >>> inspection_period().reading[:50]
    'Inspect every 16 days, for 43.8 a day. 4.3% of the'
    """
    periods = np.linspace(0, 90, 181)[1:]
    with stage() as (ax,):
        ax.axhline(
            240, color=GREY, linestyle="--", linewidth=1.5, label=tr_in("legend", "no inspection")
        )
        ax.set(xlabel=tr("Time between inspections τ (days)"), ylabel=tr("Cost a day"))
        ax.set(xlim=(0, 90), ylim=(0, 320))

    def draw(eta: int, beta: float, cost: int) -> str:
        """The cost curve, with a dot at the best period if there is one."""
        plan = inspection(0.02, Weibull(beta, eta), cost, repair_cost=800, failure_cost=12000)
        ax.plot(
            periods, plan.cost_at(periods), color=BLUE, label=tr_in("legend", "inspect every τ")
        )
        if plan.period == math.inf:
            return tr("Do not inspect. {reason}", reason=plan.reason)
        ax.plot(plan.period, plan.cost_rate, "o", color=GREEN, markersize=10)
        return tr(
            "Inspect every {period:.0f} days, for {cost_rate:.1f} a day. {failure_share:.1%} of "
            "the defects still end in a failure.",
            period=plan.period,
            cost_rate=plan.cost_rate,
            failure_share=plan.failure_share,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The cost of inspecting falls, then rises, as the time between inspections grows."),
        eta=slider(tr("Delay η (days)"), 45, 5, 90, 5),
        beta=selector(tr("Delay shape β"), 2, [1, 1.5, 2, 3, 5]),
        cost=selector(tr("Inspection cost"), 300, [50, 100, 300, 1000, 3000]),
    )


def on_condition() -> Explorer:
    """When does measuring a liner's wear beat replacing it by age?

    >>> on_condition().reading
    'Best alarm 6.4 mm: 6.04 a day, against 6.89 by age (-12%).'
    """
    liners = load("liner_wear")
    wear = degradation(liners["unit"], liners["time_days"], liners["wear_mm"], LINER_LIMIT)
    by_age = age_replacement(wear.life, *LINER_COSTS).cost_rate
    alarms = np.linspace(2, LINER_LIMIT, 121)
    with stage() as (ax,):
        ax.axhline(
            by_age,
            color=GREY,
            linestyle="--",
            linewidth=1.5,
            label=tr_in("legend", "by age, at best"),
        )
        ax.set(xlabel=tr("Alarm (mm of wear)"), ylabel=tr("Cost a day"), xlim=(2, 8), ylim=(0, 20))

    def draw(period: int, cost: int) -> str:
        """The cost of each alarm, with a dot at the best."""
        policy = condition_replacement(wear, period, cost, *LINER_COSTS)
        ax.plot(alarms, policy.cost_at(alarms), color=BLUE, label=tr_in("legend", "on condition"))
        ax.plot(policy.alarm, policy.cost_rate, "o", color=GREEN, markersize=10)
        extra = policy.cost_rate / by_age - 1
        return tr(
            "Best alarm {alarm:.1f} mm: {cost_rate:.2f} a day, against {by_age:.2f} by age "
            "({extra:+.0%}).",
            alarm=policy.alarm,
            cost_rate=policy.cost_rate,
            by_age=by_age,
            extra=extra,
        )

    return Explorer(
        ax.figure,
        draw,
        tr(
            "The cost of replacing on condition against the alarm, beside that of replacing by age."
        ),
        period=selector(tr("Read every (days)"), 60, [30, 60, 90, 120, 180]),
        cost=selector(tr("Cost of a reading"), 40, [10, 40, 100, 200, 400]),
    )
