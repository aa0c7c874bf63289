"""Explorers of fault trees and event trees."""

from typing import Any

import numpy as np

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.laws import Exponential
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.explore.named_bars import MOST_BARS, draw_bars, height_for, name_the_rows
from coursekit.show.style import BLUE, INK, RED, SKY
from coursekit.systems.event_trees import event_tree
from coursekit.systems.trees import Event, Tree
from coursekit.text import code_figure, figure

CHANCES = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5)  # the stops of a slider
RARER_CHANCES = (1e-4, 2e-4, 5e-4)

# The pipeline of example 6.2, for one year. The costs are for igniting at once, later or never.
RUPTURE_CHANCE = 1e-4
RUPTURE_COSTS = (1e7, 8e6, 5e5)
LEAK_CHANCE = 1e-3
LEAK_COSTS = (2e6, 1e6, 5e4)


def causes(top: Tree, t: float | None = None) -> Explorer:
    """Which cause matters most, and does that change with the probabilities?

    Each bar is the Fussell-Vesely importance of one basic event.

    Parameters
    ----------
    top
        A fault tree of up to 8 basic events.
    t
        The mission time of the events that have a distribution and no time of their own.

    Examples
    --------
    >>> import coursekit as ck
    >>> causes(ck.any_of(ck.Event("A", 0.1), ck.Event("B", 0.2))).reading
    'Top event: 0.28. Removing B would take away 64% of it.'
    """
    checks.result(top, Tree, tr("ck.any_of or ck.all_of"))
    first_chances = top.importance(t)["failure_probability"]
    names = [name for name in top.components if name in first_chances.index]
    if len(names) > MOST_BARS:
        raise InputError(
            tr(
                "This explorer takes up to {most_bars} basic events. Give one gate of the tree.",
                most_bars=MOST_BARS,
            )
        )
    with stage(height=height_for(names)) as (ax,):
        name_the_rows(ax, [label_and_name(top[name]) for name in names])
        ax.set_xlim(0, 100)
        ax.set_xlabel(tr("Share of the top event that removing this cause would take away (%)"))

    def draw(**chances: float) -> str:
        """The share of each cause, with the largest in red."""
        tree = top.replace(dict(zip(names, chances.values(), strict=True)))
        if tree.probability() == 0:
            return tr("The top event cannot occur.")
        shares = 100 * tree.importance()["fussell_vesely"][names].to_numpy()
        largest = shares.max()
        draw_bars(ax, shares, [RED if share == largest else SKY for share in shares])
        risk = figure(tree.probability(), 3)
        cause = names[shares.argmax()]
        return tr(
            "Top event: {risk}. Removing {cause} would take away {largest:.0f}% of it.",
            risk=risk,
            cause=cause,
            largest=largest,
        )

    sliders = {}
    for place, name in enumerate(names):
        start = float(code_figure(first_chances[name]))  # rounded, as the slider shows it
        sliders[f"event_{place}"] = selector(name, start, sorted({start, *CHANCES}))
    return Explorer(
        ax.figure, draw, tr("The share of the top event owed to each cause."), **sliders
    )


def label_and_name(event: Tree) -> str:
    """An event's name, after its label if it has one."""
    if event.label:
        return tr("{label}: {name}", label=event.label, name=event.name)
    return event.name


def rare_event(top: Tree) -> Explorer:
    """How rare must the events be for the sum over the cut sets to be good enough?

    >>> import coursekit as ck
    >>> rare_event(ck.any_of(ck.Event("A"), ck.Event("B"))).reading[:25]
    'Exact 0.0199; sum 0.02, w'
    """
    checks.result(top, Tree, tr("ck.any_of or ck.all_of"))
    # A tree answers for many times at once. So give every event F(t) = 1 - exp(-t): at the
    # "time" -ln(1 - p), each then has the probability p.
    names = [name for name, event in top.components.items() if isinstance(event, Event)]
    without_mission_times = top.replace(dict.fromkeys(names, 0.5))
    tree = without_mission_times.replace(dict.fromkeys(names, Exponential(1)))

    def exact_and_sum(p: Any) -> tuple[Any, Any]:
        """The two answers, when every basic event has the probability p."""
        time = -np.log1p(-p)
        return tree.probability(time), tree.rare_event_sum(time)

    stops = RARER_CHANCES + CHANCES
    p = np.geomspace(stops[0], stops[-1], 120)
    exact_curve, sum_curve = exact_and_sum(p)
    if np.any(exact_curve == 0):
        raise InputError(tr("This top event cannot occur, so there is nothing to compare."))
    with stage() as (ax,):
        ax.loglog(p, exact_curve, color=BLUE, label=tr_in("legend", "exact"))
        ax.loglog(p, sum_curve, "--", color=RED, label=tr_in("legend", "rare-event approximation"))
        ax.axhline(1, color=INK, linewidth=1)
        ax.set(
            xlabel=tr("Probability of each basic event"), ylabel=tr("Probability of the top event")
        )

    def draw(chance: float) -> str:
        """The gap between the two curves, at one probability."""
        exact, summed = exact_and_sum(chance)
        ax.plot([chance, chance], [exact, summed], "o-", color=INK)
        excess = summed / exact - 1
        return tr(
            "Exact {exact:.4g}; sum {summed:.4g}, which is {excess:.1%} too high.",
            exact=exact,
            summed=summed,
            excess=excess,
        )

    alt = tr("The rare-event approximation exceeds the exact probability when events are likely.")
    return Explorer(ax.figure, draw, alt, chance=selector(tr("Each event"), 0.01, stops))


def ignition() -> Explorer:
    """Which ignition drives the risk of the pipeline? (The illustrative figures of example 6.2.)

    >>> ignition().reading
    'Risk 677.75 a year: 440 from ruptures, and 238 from leaks.'
    """
    scenarios = [
        tr_in("legend", "rupture, ignites at once"),
        tr_in("legend", "rupture, ignites later"),
        tr_in("legend", "rupture, no ignition"),
        tr_in("legend", "leak, ignites at once"),
        tr_in("legend", "leak, ignites later"),
        tr_in("legend", "leak, no ignition"),
    ]
    with stage(height=3.3) as (ax,):
        name_the_rows(ax, scenarios)
        ax.set(xlim=(0, 1050), xlabel=tr("Probability × cost (cost units a year)"))

    def draw(p3: float, p5: float, p4: float, p6: float) -> str:
        """The risk of each scenario. The arguments are named as in the example."""
        tree = event_tree(
            {
                "rupture": (RUPTURE_CHANCE, ignition_fork(p3, p5, RUPTURE_COSTS)),
                "leak": (LEAK_CHANCE, ignition_fork(p4, p6, LEAK_COSTS)),
                "no failure": (1 - (RUPTURE_CHANCE + LEAK_CHANCE), 0),
            }
        )
        risks = np.array([scenario.risk for scenario in tree.paths[: len(scenarios)]])
        draw_bars(ax, risks, [RED, RED, RED, BLUE, BLUE, BLUE])
        total = figure(tree.risk, 5)
        ruptures = risks[:3].sum()
        leaks = risks[3:].sum()
        return tr(
            "Risk {total} a year: {ruptures:.0f} from ruptures, and {leaks:.0f} from leaks.",
            total=total,
            ruptures=ruptures,
            leaks=leaks,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The part of the risk that each scenario of the pipeline makes."),
        p3=slider(tr("Rupture, at once: P3"), 0.3, 0, 1, 0.05),
        p5=slider(tr("Rupture, later: P5"), 0.2, 0, 1, 0.05),
        p4=slider(tr("Leak, at once: P4"), 0.05, 0, 0.5, 0.05),
        p6=slider(tr("Leak, later: P6"), 0.1, 0, 0.5, 0.05),
    )


def ignition_fork(at_once: float, later: float, costs: tuple[float, ...]) -> dict[str, Any]:
    """The branches that follow an escape of gas.

    Parameters
    ----------
    at_once
        The probability that it ignites at once.
    later
        The probability that it ignites later, if it has not at once.
    costs
        Those of igniting at once, later, and never.
    """
    cost_at_once, cost_later, cost_never = costs
    otherwise = {"later": (later, cost_later), "never": (1 - later, cost_never)}
    return {"at once": (at_once, cost_at_once), "not at once": (1 - at_once, otherwise)}
