"""The cost curve of a part in a study: what its lives leave uncertain, and today's practice."""

import math

from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.plant.parts import PartStudy
from coursekit.plant.practice import Rule
from coursekit.plant.reasons import hours
from coursekit.show.style import BLUE, GREEN, GREY, RED, axes

PAST_THE_PERIODS = 2.2  # how far the axis goes beyond the longest period marked
HEADROOM = 1.7  # and the cost, beyond the dearest of today and running to failure


def draw_part_costs(part: PartStudy, until: float | None, ax: Axes | None) -> Axes:
    """The expected cost at each age, its 90% band, today's practice and the advice."""
    decision = part.evidence.decision
    if decision is None:
        raise InputError(tr("This part has no cost curve. {reason}", reason=part.reason))
    periods = [age for age in (part.today.period_h, decision.period_h) if age < math.inf]
    if until is None and periods:
        until = PAST_THE_PERIODS * max(periods)
    if until is None:
        until = float(part.evidence.history.lives.hours.max())
    until = checks.positive(until, "until")
    ages, low, expected, high = decision.comparison.band(until)

    alt = tr(
        "The cost of a running hour against the age of replacement. {remarks}",
        remarks=part.remarks[0],
    )
    ax = axes(tr("Age of replacement (running hours)"), tr("Cost per running hour"), alt=alt, ax=ax)
    ax.plot(ages, expected, color=BLUE, label=tr_in("legend", "replacing at this age"))
    ax.fill_between(ages, low, high, color=BLUE, alpha=0.15, linewidth=0, label=tr("90% band"))

    at_failure = part.cost_at(math.inf)
    if part.today.rule == Rule.NONE:
        ax.axhline(
            at_failure, color=RED, linestyle="--", label=tr_in("legend", "today: at failure")
        )
    else:
        dropped = part.action == "run_to_failure"
        label = tr_in("legend", "advised: at failure") if dropped else tr_in("legend", "at failure")
        ax.axhline(at_failure, color=GREEN if dropped else GREY, linestyle="--", label=label)
        label = tr("today: {period_h} h", period_h=hours(part.today.period_h))
        if part.today.rule == Rule.DATES:
            label = tr("today: fixed dates, {period_h} h", period_h=hours(part.today.period_h))
        ax.plot(part.today.period_h, decision.today.cost, "s", color=RED, markersize=8, label=label)
    if part.action == "replace":
        label = tr("advised: {period_h} h", period_h=hours(decision.period_h))
        ax.plot(decision.period_h, decision.advised.cost, "o", color=GREEN, ms=9, label=label)

    usual_top = HEADROOM * max(decision.today.cost, decision.advised.cost)
    # Running to failure stays in view, unless it would flatten the part of the curve that matters.
    top = max(usual_top, min(1.15 * at_failure, 3 * usual_top))
    ax.set(xlim=(0, until), ylim=(0, top))
    ax.legend(loc="lower right", ncols=2, fontsize=10)
    return ax
