"""Explorers of block diagrams."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.laws import Exponential
from coursekit.show.explore.explorer import Explorer, selector, slider, stage, toggle
from coursekit.show.explore.named_bars import MOST_BARS, draw_bars, height_for, name_the_rows
from coursekit.show.plot.block_layout import framed
from coursekit.show.plot.drawing import Drawing
from coursekit.show.style import BLUE, GREEN, GREY, INK, RED, SKY
from coursekit.systems.blocks import Block, System, k_of_n, parallel, series
from coursekit.systems.naming import natural_key
from coursekit.text import elided, probability

MOST_UNITS = 50  # by then, even good units have lost much in series
LOWEST_RISK = 1e-12  # the foot of the logarithmic axis
ROUNDING = 1e-12  # two reliabilities that differ by less than this are the same
MOST_BUTTONS = 16  # two rows of them
PATHS_SHOWN = 8  # in the sentence under the diagram
NEAR_BEST = 0.999  # a gain above this share of the best is a tie, to the eye


def series_parallel() -> Explorer:
    """What do many parts cost in series, and what do they buy in parallel?

    >>> series_parallel().reading[:35]
    '5 in series: 0.5905. 5 in parallel:'
    """
    counts = np.arange(1, MOST_UNITS + 1)
    with stage(1, 2) as (left, right):
        left.set(title=tr("In series"), ylabel=tr("Reliability"), ylim=(0, 1.03))
        right.set(title=tr("In parallel"), ylabel=tr("Failure probability"))
        right.set(yscale="log", ylim=(LOWEST_RISK, 1))
        for ax in (left, right):
            ax.set(xlabel=tr("Number of units n"), xlim=(0, MOST_UNITS + 1))

    def draw(n: int, r: float) -> str:
        """The two curves for units of reliability r, with a dot at n units."""
        left.plot(counts, r**counts, color=BLUE)
        right.plot(counts, (1 - r) ** counts, color=RED)

        units = [Block(str(number), r) for number in range(n)]
        works = series(units).reliability()
        fails = parallel(units).unreliability()
        left.plot(n, works, "o", color=INK, markersize=9)
        if fails > LOWEST_RISK:
            right.plot(n, fails, "o", color=INK, markersize=9)
        else:  # it is below the axis, so point to it
            right.plot(n, LOWEST_RISK, "v", color=INK, markersize=9)
        return tr(
            "{n} in series: {works:.4g}. {n} in parallel: fails with probability {fails:.2g}.",
            n=n,
            works=works,
            fails=fails,
        )

    return Explorer(
        left.figure,
        draw,
        tr(
            "Reliability falls with each unit in series; failure gets rarer with each one in "
            "parallel."
        ),
        n=slider(tr("Units n"), 5, 1, MOST_UNITS, 1),
        r=selector(
            tr("Reliability of one"), 0.9, [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.999]
        ),
    )


def voting() -> Explorer:
    """Is k out of n always better than a single unit?

    >>> voting().reading[:54]
    '2 out of 3 beats one unit until 693 h. Mean life 833 h'
    """
    unit_mean = 1000  # hours
    life = Exponential(1 / unit_mean)
    t = np.linspace(0, 3 * unit_mean, 301)
    one_unit = life.reliability(t)
    with stage() as (ax,):
        ax.plot(t, one_unit, "--", color=GREY, label=tr_in("legend", "one unit"))
        ax.fill(
            [],
            [],
            color=GREEN,
            alpha=0.12,
            label=tr_in("legend", "ages at which k out of n is better"),
        )
        ax.set(
            xlabel=tr("Age t (h)"), ylabel=tr("Reliability R(t)"), xlim=(0, t[-1]), ylim=(0, 1.03)
        )

    def draw(k: int, spares: int) -> str:
        """The reliability of the group, shaded for as long as it beats one unit."""
        n = k + spares
        group = k_of_n(k, [Block(str(number), life) for number in range(n)])
        reliability = group.reliability(t)
        ax.plot(t, reliability, color=BLUE, label=tr_in("legend", "k out of n"))

        lead = reliability - one_unit
        if not np.any(lead > ROUNDING):
            verdict = tr("{k} out of {n} never beats one unit.", k=k, n=n)
        elif k == 1:
            ax.axvspan(0, t[-1], color=GREEN, alpha=0.12, linewidth=0)
            verdict = tr("{k} out of {n} always beats one unit.", k=k, n=n)
        else:
            last = np.flatnonzero(lead > ROUNDING)[-1]
            around = [last + 1, last]  # the curves cross between these two ages
            until = np.interp(0, lead[around], t[around])
            ax.axvspan(0, until, color=GREEN, alpha=0.12, linewidth=0)
            ax.plot(until, life.reliability(until), "o", color=INK)
            verdict = tr(
                "{k} out of {n} beats one unit until {until:.0f} h.", k=k, n=n, until=until
            )

        # While several units run, the next failure comes that many times sooner.
        mean = sum(unit_mean / running for running in range(k, n + 1))
        return tr(
            "{verdict} Mean life {mean:.0f} h, against {unit_mean} h for one unit.",
            verdict=verdict,
            mean=mean,
            unit_mean=unit_mean,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The reliability of k out of n units over time, against that of a single unit."),
        k=slider(tr("Units needed, k"), 2, 1, 5, 1),
        spares=slider(tr("Extra units, n − k"), 1, 0, 4, 1),
    )


def paths(system: System, *, failed: Sequence[str] = ()) -> Explorer:
    """Which failures can this system survive? A block's button fails it, or repairs it.

    Parameters
    ----------
    system
        A diagram of up to 16 blocks.
    failed
        The names of the blocks that have failed in the first picture.

    Examples
    --------
    >>> paths(parallel(Block("A", 0.9), Block("B", 0.9))).reading
    'It works. Working paths: (A), (B).'
    """
    drawing = framed(system, None)
    if len(system.components) > MOST_BUTTONS:
        raise InputError(
            tr(
                "This explorer takes up to {most_buttons} blocks. Give one part of the system.",
                most_buttons=MOST_BUTTONS,
            )
        )
    names = sorted(system.components, key=natural_key)
    if not isinstance(failed, list | tuple) or any(name not in names for name in failed):
        known = ", ".join(names)
        raise InputError(
            tr("Give failed as a list of the names of blocks. They are: {known}.", known=known)
        )
    path_sets = system.minimal_path_sets()
    # 50 points to the inch, but neither flat nor taller than a slide.
    height = float(np.clip((drawing.bounds.bottom - drawing.bounds.top) / 50, 1.5, 4.6))
    with stage(height=height) as (ax,):
        drawing.show("", ax)
        ax.plot(
            [], [], color=GREEN, linewidth=6, alpha=0.45, label=tr_in("legend", "on a working path")
        )
        ax.plot([], [], "X", color=RED, markersize=10, label=tr_in("legend", "failed"))

    def draw(**pressed: bool) -> str:
        """Cross out the failed blocks, and light up the paths that avoid them."""
        broken = {name for name, down in zip(names, pressed.values(), strict=True) if down}
        working_paths = [path for path in path_sets if path.isdisjoint(broken)]
        light_up(ax, drawing, {name for path in working_paths for name in path})
        cross_out(ax, drawing, broken)
        if working_paths:
            texts = [f"({', '.join(sorted(path))})" for path in working_paths]
            listed = ", ".join(elided(texts, PATHS_SHOWN))
            return tr("It works. Working paths: {listed}.", listed=listed)
        complete_cuts = [cut for cut in system.minimal_cut_sets() if cut <= broken]
        cut = ", ".join(sorted(complete_cuts[0]))
        return tr("It has failed. A minimal cut set is complete: {cut}.", cut=cut)

    buttons = {
        f"block_{place}": toggle(tr("Fail {name}", name=name)) for place, name in enumerate(names)
    }
    for name, button in zip(names, buttons.values(), strict=True):
        button.value = name in failed
    alt = tr("A block diagram, with the paths that still work lit up.")
    return Explorer(ax.figure, draw, alt, **buttons)


def light_up(ax: Axes, drawing: Drawing, names: set[str]) -> None:
    """Trace in green every wire that serves one of the named blocks.

    Parameters
    ----------
    ax, drawing
        Where the diagram is shown, and its marks.
    names
        The blocks that lie on a working path.
    """
    wires = [mark for mark in drawing.marks if mark.kind == "wire" and mark.owner is not None]
    lit = [wire.points for wire in wires if not names.isdisjoint(wire.owner.components)]
    ax.add_collection(LineCollection(lit, colors=GREEN, linewidths=6, alpha=0.45, zorder=4))


def cross_out(ax: Axes, drawing: Drawing, names: set[str]) -> None:
    """Tint the boxes of the named blocks red, and draw their diagonals.

    Parameters
    ----------
    ax, drawing
        Where the diagram is shown, and its marks.
    names
        The blocks that have failed.
    """
    boxes = [mark for mark in drawing.marks if mark.kind == "shape" and mark.owner is not None]
    outlines = [box.points for box in boxes if box.owner.name in names]
    diagonals = []
    for top_left, top_right, bottom_right, bottom_left in outlines:
        diagonals += [(top_left, bottom_right), (top_right, bottom_left)]
    ax.add_collection(PolyCollection(outlines, facecolors=RED, alpha=0.25, zorder=4))
    ax.add_collection(LineCollection(diagonals, colors=RED, linewidths=2, zorder=4))


def budget(system: System, t: float | None = None, tokens: int = 6) -> Explorer:
    """Where does each token help most? A token halves one block's probability of failure.

    Parameters
    ----------
    system
        A diagram of up to 8 blocks, with no standby group.
    t
        The age at which to work, if any block has a life distribution.
    tokens
        How many there are to spend.

    Examples
    --------
    >>> budget(series(Block("A", 0.9), Block("B", 0.8))).reading[:38]
    'Reliability 0.72, with 0 of 6 tokens s'
    """
    checks.result(system, System, tr("ck.series, ck.parallel or ck.network"))
    at_first = system.importance(t)
    tokens = checks.whole(tokens, "tokens")
    names = list(system.components)
    if len(names) > MOST_BARS or any(name not in at_first.index for name in names):
        raise InputError(
            tr(
                "This explorer takes up to {most_bars} blocks, and no standby group.",
                most_bars=MOST_BARS,
            )
        )
    first_risk = at_first["failure_probability"].to_dict()

    def gains_of_a_token(importance: Any) -> Array:
        """For each block: its Birnbaum importance, times the risk that halving removes."""
        gains = importance["birnbaum"] * importance["failure_probability"] / 2
        return gains[names].to_numpy()

    with stage(height=height_for(names)) as (ax,):
        name_the_rows(ax, names)
        ax.set_xlim(0, 1.1 * gains_of_a_token(at_first).max())
        ax.set_xlabel(tr("Reliability that one more token would add"))

    def draw(**given: int) -> str:
        """What one more token would add, once each block has had those that it is given."""
        reliabilities = {}
        for name, halvings in zip(names, given.values(), strict=True):
            reliabilities[name] = 1 - first_risk[name] / 2**halvings
        improved = system.replace(reliabilities)
        gains = gains_of_a_token(improved.importance())
        draw_bars(ax, gains, [BLUE if gain > NEAR_BEST * gains.max() else SKY for gain in gains])

        reliability = probability(improved.reliability())
        spent = sum(given.values())
        progress = tr(
            "Reliability {reliability}, with {spent} of {tokens} tokens spent.",
            reliability=reliability,
            spent=spent,
            tokens=tokens,
        )
        if spent > tokens:
            return tr("{progress} That is over the budget.", progress=progress)
        best = names[gains.argmax()]
        return tr("{progress} The next would do most on: {best}.", progress=progress, best=best)

    sliders = {f"block_{place}": slider(name, 0, 0, tokens, 1) for place, name in enumerate(names)}
    return Explorer(
        ax.figure, draw, tr("What one more token would add, for each block."), **sliders
    )
