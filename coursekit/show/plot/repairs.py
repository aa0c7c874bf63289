"""Pictures of repairs, of availability and of Markov chains."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.law import as_law
from coursekit.maintenance.indicators import Indicators
from coursekit.show.plot.drawing import wrapped
from coursekit.show.plot.outage_bars import (
    draw_rows,
    readable_end,
    rows_of_record,
    rows_of_simulation,
)
from coursekit.show.plot.transition_graph import LETTERS_PER_LINE, transition_graph
from coursekit.show.style import BLUE, DASHES, GREY, axes, literal, with_unit
from coursekit.systems.blocks import System
from coursekit.systems.markov import MarkovChain
from coursekit.systems.simulation import Simulation
from coursekit.text import figure, plural, probability

CURVE_POINTS = 201  # enough for a smooth curve
MOST_STATES = 20  # beyond this, the arrows of a graph cannot be told apart
SETTLING_TIME = 6  # in mean repair times: under exp(-6), or 0.25%, of the change is then to come
# The height of a timeline, in inches: that of its axis and legend, and that of each row.
FRAME_HEIGHT = 1.35
ROW_HEIGHT = 0.45


def timeline(
    record: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The runs and stops of a machine, or of each block of a simulated system.

    Parameters
    ----------
    record
        The result of `ck.indicators`, or that of `ck.simulate`, whose first run is drawn. An idle
        standby unit counts as up.
    until
        The last time shown. By default, a long history is cut after 40 failures.
    unit
        The unit of time, for the axis.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> import coursekit as ck
    >>> timeline(ck.indicators([90, 110], [4, 8])).get_xlim()[1].item()
    212.0
    """
    checks.result(record, Indicators | Simulation, tr("ck.indicators or ck.simulate"))
    if isinstance(record, Indicators):
        rows = rows_of_record(record)
        end = record.uptimes.sum() + record.downtimes.sum()
    else:
        rows = rows_of_simulation(record)
        end = record.horizon
    end = readable_end(rows, end) if until is None else min(end, checks.positive(until, "until"))

    alt = tr("A timeline: long runs are broken by stops, each made of waiting and repair.")
    height = FRAME_HEIGHT + ROW_HEIGHT * len(rows)
    ax = axes(with_unit(tr("Time"), unit), alt=alt, height=height, ax=ax)
    draw_rows(ax, rows, end)
    return ax


def maintainability(
    repair: Any,
    *,
    down: Any = "all",
    crews: int | None = None,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """M(t), the share of the repairs that are over within a time t.

    Parameters
    ----------
    repair
        A distribution of repair time, or a system whose blocks each have one.
    down, crews
        For a system: which blocks have failed, and how many crews there are, as in
        `System.maintainability`.
    until
        The last time shown. By default, one by which nearly every repair is over.
    unit
        The unit of time, for the axis.
    label
        The curve's name in the legend.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> from coursekit import Lognormal
    >>> maintainability(Lognormal(2, 0.6)).get_ylabel()
    'Share repaired, M(t)'
    """
    if isinstance(repair, System):
        repair.maintainability(0, down=down, crews=crews)  # it refuses a block with no repair
        t = times_up_to(until, usual_end=long_repair(repair, crews))
        repaired = repair.maintainability(t, down=down, crews=crews)
    else:
        law = as_law(repair, "repair")
        t = times_up_to(until, usual_end=law.quantile(0.995))
        repaired = law.cdf(t)

    alt = tr("The share of repairs that are over rises from 0 towards 1 with the time allowed.")
    ax = axes(with_unit(tr("Time allowed, t"), unit), tr("Share repaired, M(t)"), alt=alt, ax=ax)
    label = literal(label)
    next_dashes = DASHES[len(ax.lines) % len(DASHES)]
    ax.plot(t, repaired, next_dashes, label=label)
    ax.margins(x=0)
    ax.set_ylim(0, 1.03)
    if label:
        ax.legend(loc="lower right")
    return ax


def times_up_to(until: float | None, usual_end: float) -> checks.Array:
    """The times of a curve, from 0 to the user's `until`, or else to the usual end."""
    end = checks.positive(usual_end if until is None else until, "until")
    return np.linspace(0, end, CURVE_POINTS)


def long_repair(system: System, crews: int | None) -> float:
    """A time by which the system is nearly always back. With few crews, the repairs may add up."""
    laws = [block.repair for block in system.components.values() if block.repair]
    long_times = [law.quantile(0.99) for law in laws]
    if crews:
        return sum(long_times)
    return max([0, *long_times])


def availability(
    system: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """Availability over time, A(t), and the level to which it settles.

    Parameters
    ----------
    system
        A system with constant rates, for the exact curve, or the result of `ck.simulate`.
    until
        The last time shown. By default, one by which the curve has settled, or the horizon.
    unit
        The unit of time, for the axis.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> import coursekit as ck
    >>> pump = ck.Block("pump", ck.Exponential(0.01), repair=ck.Exponential(0.09))
    >>> availability(pump).get_legend().texts[1].get_text()
    'long run: 0.9'
    """
    checks.result(system, System | Simulation, tr("ck.Block, ck.series or ck.simulate"))
    end = None if until is None else checks.positive(until, "until")
    if isinstance(system, Simulation):
        seen = system.point_availability.loc[:end]
        t = seen.index
        up = seen.to_numpy()
        level = system.availability
        curve_label = tr_in("legend", "simulated")
        level_label = tr("mean: {level}", level=probability(level))
    else:
        level = system.availability()
        t = np.linspace(0, end or settling_time(system), CURVE_POINTS)
        up = system.availability(t)
        curve_label = tr_in("legend", "at time t")
        level_label = tr("long run: {level}", level=probability(level))

    alt = tr("Availability starts high, when all is new, and settles to a steady level.")
    ax = axes(with_unit(tr("Time t"), unit), tr("Availability A(t)"), alt=alt, ax=ax)
    ax.plot(t, up, color=BLUE, label=curve_label)
    ax.axhline(level, color=GREY, linestyle="--", label=level_label)
    ax.margins(x=0)
    ax.legend(loc="upper right")
    return ax


def settling_time(system: System) -> float:
    """A time by which even the block that is slowest to repair has reached its long run."""
    mean_repairs = [block.repair.mean() for block in system.components.values() if block.repair]
    return SETTLING_TIME * max(mean_repairs, default=1)


def markov_chain(
    chain: MarkovChain, *, labels: Mapping[Any, str] | None = None, ax: Axes | None = None
) -> Axes:
    """One box for each state, and one arrow, with its rate, for each transition.

    Parameters
    ----------
    chain
        A `ck.MarkovChain` of up to 20 states.
    labels
        What to write on an arrow in place of its rate, as in {("up", "down"): "λ"}.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> ax = markov_chain(MarkovChain({("up", "down"): 0.001, ("down", "up"): 0.1}))
    >>> [text.get_text() for text in ax.texts]
    ['up', 'down', '0.001', '0.1']
    """
    checks.result(chain, MarkovChain, "ck.MarkovChain")
    if len(chain.states) > MOST_STATES:
        raise InputError(
            tr(
                "Over {most_states} states are too many to draw. See chain.generator().",
                most_states=MOST_STATES,
            )
        )
    alt = plural(  # a chain always has two states or more
        "A transition graph of {states} states and {count} arrow, each with its rate.",
        "A transition graph of {states} states and {count} arrows, each with its rate.",
        len(chain.transitions),
        states=len(chain.states),
    )
    return transition_graph(chain, arrow_labels(chain, labels)).show(alt, ax)


def arrow_labels(chain: MarkovChain, labels: Mapping[Any, str] | None) -> dict[Any, str]:
    """The text of each transition: the user's label, or else its rate."""
    texts = {pair: figure(rate, 3) for pair, rate in chain.transitions.items()}
    if labels is None:
        return texts
    example = {next(iter(texts)): "λ"}
    if not isinstance(labels, Mapping):
        raise InputError(
            tr("labels must give a text for each transition, as in {example}.", example=example)
        )
    for pair, label in labels.items():
        if pair not in texts:
            raise InputError(
                tr(
                    "The chain has no transition {pair!r}. Write labels={example}.",
                    pair=pair,
                    example=example,
                )
            )
        texts[pair] = wrapped(str(label), LETTERS_PER_LINE)
    return texts
