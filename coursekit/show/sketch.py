"""Drawings of ideas. They show no data, so their axes carry no numbers.

The heights and positions in this file mean nothing: they are chosen to look right.
"""

import importlib
import pkgutil
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.show import machines, shapes
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, PALE_BLUE, RED, axes, literal

__all__ = ["bathtub", "flow", "machine", "maintenance", "repair_cycle"]

LETTERS_ACROSS = 62  # that fit in one row of a flow chart, all its boxes together
FLOW_BOX = {"boxstyle": "round,pad=0.55", "facecolor": PALE_BLUE, "edgecolor": BLUE}
FLOW_ARROW: dict[str, Any] = {"arrowstyle": "-|>", "color": INK, "shrinkA": 3, "shrinkB": 3}


def bathtub(kind: str = "electronic", *, ax: Axes | None = None) -> Axes:
    """The bathtub curve, with its three periods.

    Parameters
    ----------
    kind
        "electronic", with a long flat middle, or "mechanical", which wears from the start.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> bathtub("mechanical").get_xlabel()
    'Age'
    """
    if checks.choice(kind, "kind", ("electronic", "mechanical")) == "electronic":
        title = tr_in("bathtub", "Electronic")
        useful_from, useful_until = 0.28, 0.8
        early_peak = 0.62
        steady_wear = 0.0
    else:
        title = tr_in("bathtub", "Mechanical")
        useful_from, useful_until = 0.28, 0.64
        early_peak = 0.3
        steady_wear = 0.16

    age = np.linspace(0, 1, 300)
    random_failures = 0.14
    early_failures = early_peak * np.exp(-4.5 * age / useful_from)
    into_wear_out = np.maximum(age - useful_until, 0) / (1 - useful_until)
    wear_out = 0.55 * into_wear_out**2
    rate = random_failures + early_failures + wear_out + steady_wear * age

    alt = tr(
        "Bathtub curves: the hazard rate falls during infant mortality, levels out, then rises."
    )
    ax = axes(tr("Age"), tr("Hazard rate λ(t)"), alt=alt, ax=ax)
    ax.plot(age, rate, color=BLUE)
    periods = [
        (tr("infant\nmortality"), 0, useful_from, 0.1),
        (tr("useful\nlife"), useful_from, useful_until, 0.0),
        (tr("wear-\nout"), useful_until, 1, 0.1),
    ]
    for name, start, end, shade in periods:
        ax.axvspan(start, end, color=GREY, alpha=shade, linewidth=0)
        ax.text((start + end) / 2, 1.07, name, ha="center", va="top")
    ax.set(xlim=(0, 1), ylim=(0, 1.1), xticks=[], yticks=[], title=title)
    return ax


def machine(name: str = "pump", *, ax: Axes | None = None) -> Axes:
    """A drawing of one of the course's machines, with its parts named.

    Parameters
    ----------
    name
        Which machine. A name that is not known is answered with the list of them.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> machine("pump").figure.get_label()[:21]
    'A motor drives a pump'
    """
    names = [module.name for module in pkgutil.iter_modules(machines.__path__)]
    name = checks.choice(name, "name", names)
    drawing = importlib.import_module(f"{machines.__name__}.{name}")
    ax = axes(alt=tr(drawing.ALT), height=2.9, ax=ax)
    ax.set(xlim=(0, shapes.SHEET_WIDTH), ylim=(0, shapes.SHEET_HEIGHT), aspect="equal")
    ax.set_axis_off()
    drawing.draw(ax)
    return ax


def maintenance(*, ax: Axes | None = None) -> Axes:
    """How maintenance holds a machine near the reliability that it was designed for.

    >>> len(maintenance().lines)
    3
    """
    age = np.linspace(0, 1, 800, endpoint=False)
    since_service = age % 0.25
    target = np.full_like(age, 0.95)
    maintained = 0.88 - 0.55 * since_service**1.1 - 0.04 * age
    left_alone = 0.88 - 0.55 * age**1.1 - 0.1 * age

    alt = tr("Left alone, a machine sinks far below its target; each service lifts it back.")
    ax = axes(tr("Years in service"), tr("Chance of running\nanother month"), alt=alt, ax=ax)
    curves = [
        (target, GREEN, "--", tr("target set\nin design")),
        (maintained, BLUE, "-", tr("with\nmaintenance")),
        (left_alone, RED, ":", tr("left alone")),
    ]
    for heights, colour, dashes, name in curves:
        ax.plot(age, heights, dashes, color=colour)
        ax.text(1.015, heights[-1], name, color=INK, va="center")
    ax.annotate(tr("a service"), (0.5, 0.73), (0.56, 0.62), arrowprops={"arrowstyle": "->"})
    ax.set(xlim=(0, 1.2), ylim=(0.1, 1.05), xticks=[], yticks=[])
    return ax


def repair_cycle(*, ax: Axes | None = None) -> Axes:
    """The life of a repairable machine, with the span that each mean time measures.

    >>> "MTBF" in [text.get_text() for text in repair_cycle().texts]
    True
    """
    alt = tr(
        "A timeline. MTTF runs from new to the first failure. The stop, MTTR, is a delay and then "
        "the repair, MRT. MTBF is the operating time from the restart to the next failure."
    )
    ax = axes(alt=alt, height=2.8, ax=ax)
    new, fails, work_starts, back, fails_again, edge = 0, 2.5, 4.4, 6.1, 9.3, 9.9

    draw_phase(ax, tr_in("timeline", "operating"), new, fails, BLUE)
    draw_phase(ax, tr_in("timeline", "delay"), fails, work_starts, ORANGE, ink=INK)
    draw_phase(ax, tr_in("timeline", "repair"), work_starts, back, RED)
    draw_phase(ax, tr_in("timeline", "operating"), back, fails_again, BLUE)
    draw_phase(ax, "", fails_again, edge, ORANGE, ink=INK)

    events = {
        new: tr_in("timeline", "new"),
        fails: tr_in("timeline", "fails"),
        work_starts: tr("work\nstarts"),
        back: tr("back in\nservice"),
        fails_again: tr("fails\nagain"),
    }
    for time, event in events.items():
        ax.text(time, -0.55, event, ha="center", va="bottom")

    draw_span(ax, "MTTF", new, fails, row=1)
    draw_span(ax, "MLD + MAD", fails, work_starts, row=1)
    draw_span(ax, "MRT", work_starts, back, row=1)
    draw_span(ax, "MTTR", fails, back, row=2)
    draw_span(ax, "MTBF", back, fails_again, row=2)
    ax.set(xlim=(-0.3, 10), ylim=(2.2, -1.3))
    ax.set_axis_off()
    return ax


def draw_phase(
    ax: Axes, name: str, start: float, end: float, colour: str, ink: str = "white"
) -> None:
    """A coloured stretch of the timeline, with its name on it."""
    ax.barh(0, end - start, height=0.8, left=start, color=colour)
    ax.text((start + end) / 2, 0, name, ha="center", va="center", color=ink, weight="bold")


def draw_span(ax: Axes, name: str, start: float, end: float, row: int) -> None:
    """A named double arrow under the timeline, with dotted lines up to its two ends."""
    y = 0.3 + 0.8 * row
    arrow = {"arrowstyle": "<->", "color": INK, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (start, y), (end, y), arrowprops=arrow)
    ax.text((start + end) / 2, y - 0.06, name, ha="center", va="bottom", weight="bold")
    ax.vlines([start, end], 0.4, y + 0.15, GREY, ":", linewidth=1)


def flow(rows: Sequence[Sequence[str]], *, back: str = "", ax: Axes | None = None) -> Axes:
    """A flow chart: rows of boxes joined by arrows.

    Parameters
    ----------
    rows
        For each row, the text of each of its boxes.
    back
        The label of an arrow from the last box of the last row back to its first. By default,
        there is no such arrow.
    ax
        The Axes to draw on. By default, new ones.

    Examples
    --------
    >>> [text.get_text() for text in flow([["Design", "Build"]]).texts][:2]
    ['Design', 'Build']
    """
    if not is_filled_list(rows) or not all(is_filled_list(row) for row in rows):
        raise InputError(tr('Give a list of rows of boxes, such as [["Design", "Build", "Run"]].'))
    back = literal(back)
    columns = max(len(row) for row in rows)
    depth = len(rows) + 0.6 if back else len(rows)

    description = " ".join(f"{in_words(row)}." for row in rows)
    ax = axes(
        alt=tr("Flow chart. {description}", description=description), height=1.25 * depth, ax=ax
    )
    for y, row in enumerate(rows):
        boxes = draw_row(ax, row, y, letters=LETTERS_ACROSS // columns)
    if back:
        draw_way_back(ax, back, boxes, y=len(rows) - 1)
    ax.set(xlim=(-0.5, columns - 0.5), ylim=(depth - 0.5, -0.5))
    ax.set_axis_off()
    return ax


def is_filled_list(items: Any) -> bool:
    """Whether this is a list or a tuple, with something in it."""
    return isinstance(items, Sequence) and not isinstance(items, str) and len(items) > 0


def in_words(row: Sequence[str]) -> str:
    """A row of boxes, for a reader who cannot see it."""
    earlier, *others = row
    for later in others:
        earlier = tr("{earlier}, then {later}", earlier=earlier, later=later)
    return str(earlier)


def draw_row(ax: Axes, row: Sequence[str], y: int, letters: int) -> list[Text]:
    """Boxes from left to right, with an arrow from the edge of each to the edge of the next."""
    boxes = []
    for x, text in enumerate(row):
        lines = textwrap.fill(literal(text), letters)
        boxes.append(ax.text(x, y, lines, ha="center", va="center", bbox=FLOW_BOX))
    for x in range(1, len(row)):
        edges = {"patchA": boxes[x - 1].get_bbox_patch(), "patchB": boxes[x].get_bbox_patch()}
        ax.annotate("", (x, y), (x - 1, y), arrowprops=FLOW_ARROW | edges)
    return boxes


def draw_way_back(ax: Axes, label: str, boxes: list[Text], y: int) -> None:
    """An arrow that goes down from a row's last box, back to the left, and up to its first."""
    last = len(boxes) - 1
    below = y + 0.75
    ax.plot([last, last, 0], [y, below, below], color=INK, linewidth=1, zorder=1)
    arrow = FLOW_ARROW | {"patchB": boxes[0].get_bbox_patch(), "shrinkA": 0}
    ax.annotate("", (0, y), (0, below), arrowprops=arrow)
    ax.text(last / 2, below, label, ha="center", va="center", backgroundcolor="white")
