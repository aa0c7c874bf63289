"""Drawings of ideas. They show no data, so their axes carry no numbers."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED, axes, literal

__all__ = ["bathtub", "flow", "maintenance", "repair_cycle"]


def bathtub(kind: str = "electronic", *, ax: Axes | None = None) -> Axes:
    """The bathtub curve of "electronic" or "mechanical" equipment, with its three periods.

    >>> bathtub("mechanical").get_xlabel()
    'Age'
    """
    electronic = checks.choice(kind, "kind", ("electronic", "mechanical")) == "electronic"
    alt = "Bathtub curves: the failure rate falls in early life, levels out, then rises."
    ax = axes("Age", "Failure rate λ(t)", alt=alt, ax=ax)
    t, (young, old) = np.linspace(0, 1, 300), (0.22, 0.78) if electronic else (0.2, 0.6)
    early = (0.62 if electronic else 0.3) * np.exp(-4.5 * t / young)
    wear = 0.55 * (np.maximum(t - old, 0) / (1 - old)) ** 2
    ax.plot(t, 0.14 + early + wear + (0 if electronic else 0.16 * t), color=BLUE)
    periods = ("early\nlife", 0, young), ("useful\nlife", young, old), ("wear-\nout", old, 1)
    for number, (name, start, end) in enumerate(periods):
        ax.axvspan(start, end, color=GREY, alpha=0.0 if number == 1 else 0.1, linewidth=0)
        ax.text((start + end) / 2, 1.07, name, ha="center", va="top")
    ax.set(xlim=(0, 1), ylim=(0, 1.1), xticks=[], yticks=[], title=kind.capitalize())
    return ax


def maintenance(*, ax: Axes | None = None) -> Axes:
    """How maintenance holds a machine near the reliability that it was designed for.

    >>> len(maintenance().lines)
    3
    """
    alt = "Left alone, a machine sinks far below its target; each service lifts it back."
    ax = axes("Years in service", "Chance of running\nanother month", alt=alt, ax=ax)
    t = np.linspace(0, 1, 800, endpoint=False)
    curves = (
        (0.95 + 0 * t, GREEN, "--", "target set\nin design"),
        (0.88 - 0.55 * (t % 0.25) ** 1.1 - 0.04 * t, BLUE, "-", "with\nmaintenance"),
        (0.88 - 0.55 * t**1.1 - 0.1 * t, RED, ":", "left alone"),
    )
    for height, colour, dashes, name in curves:
        ax.plot(t, height, dashes, color=colour)
        ax.text(1.015, height[-1], name, color=INK, va="center")
    ax.annotate("a service", (0.5, 0.73), (0.56, 0.62), arrowprops={"arrowstyle": "->"})
    ax.set(xlim=(0, 1.2), ylim=(0.1, 1.05), xticks=[], yticks=[])
    return ax


def repair_cycle(*, ax: Axes | None = None) -> Axes:
    """The life of a repairable machine, with the span that each mean time measures.

    >>> "MTBF" in [text.get_text() for text in repair_cycle().texts]
    True
    """
    alt = (
        "A timeline. MTTF runs from new to the first failure. The stop, MDT, is waiting, MWT, then "
        "repair, MTTR. The next run is MUT. MTBF spans a stop and a run, from failure to failure."
    )
    ax = axes(alt=alt, height=3.3, ax=ax)
    marks = [0, 2.7, 4.1, 5.9, 9.3, 9.9]
    phases = (
        ("running", BLUE),
        ("waiting", ORANGE),
        ("repair", RED),
        ("running", BLUE),
        ("", ORANGE),
    )
    for start, end, (name, colour) in zip(marks, marks[1:], phases, strict=False):
        ax.barh(0, end - start, 0.8, start, color=colour)
        ink = INK if colour == ORANGE else "white"
        ax.text((start + end) / 2, 0, name, ha="center", va="center", color=ink, weight="bold")
    for x, event in zip(
        marks, ["new", "fails", "work\nstarts", "back in\nservice", "fails\nagain"], strict=False
    ):
        ax.text(x, -0.55, event, ha="center", va="bottom")
    spans = [("MTTF", 0, 1, 1), ("MWT", 1, 2, 1), ("MTTR", 2, 3, 1)]
    for name, first, last, row in [*spans, ("MDT", 1, 3, 2), ("MUT", 3, 4, 2), ("MTBF", 1, 4, 3)]:
        ends, y = (marks[first], marks[last]), 0.3 + 0.8 * row
        arrow = {"arrowstyle": "<->", "color": INK, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (ends[0], y), (ends[1], y), arrowprops=arrow)
        ax.text(sum(ends) / 2, y - 0.06, name, ha="center", va="bottom", weight="bold")
        ax.vlines(ends, 0.4, y + 0.15, GREY, ":", linewidth=1)
    ax.set(xlim=(-0.3, 10), ylim=(3, -1.3))
    ax.set_axis_off()
    return ax


def is_filled(items: Any) -> bool:
    return isinstance(items, Sequence) and not isinstance(items, str) and len(items) > 0


def flow(rows: Sequence[Sequence[str]], *, back: str = "", ax: Axes | None = None) -> Axes:
    """Rows of boxes joined by arrows. `back` labels an arrow from the last box to the first.

    >>> [text.get_text() for text in flow([["Design", "Build"]]).texts][:2]
    ['Design', 'Build']
    """
    if not is_filled(rows) or not all(map(is_filled, rows)):
        raise InputError('Give a list of rows of boxes, such as [["Design", "Build", "Run"]].')
    back = literal(back)
    columns, depth = max(map(len, rows)), len(rows) + 0.6 * bool(back)
    alt = "Flow chart. " + " ".join(", then ".join(map(str, row)) + "." for row in rows)
    ax = axes(alt=alt, height=1.25 * depth, ax=ax)
    box = {"boxstyle": "round,pad=0.55", "facecolor": "#E5F1F8", "edgecolor": BLUE}
    arrow: dict[str, Any] = {"arrowstyle": "-|>", "color": INK, "shrinkA": 3, "shrinkB": 3}
    for y, row in enumerate(rows):
        words = [textwrap.fill(literal(text), 62 // columns) for text in row]
        boxes = [ax.text(x, y, w, ha="center", va="center", bbox=box) for x, w in enumerate(words)]
        for x in range(1, len(row)):
            ends = {"patchA": boxes[x - 1].get_bbox_patch(), "patchB": boxes[x].get_bbox_patch()}
            ax.annotate("", (x, y), (x - 1, y), arrowprops=arrow | ends)
    if back:
        last, low = len(row) - 1, y + 0.75
        ax.plot([last, last, 0], [y, low, low], color=INK, linewidth=1, zorder=1)
        ax.annotate(
            "",
            (0, y),
            (0, low),
            arrowprops=arrow | {"patchB": boxes[0].get_bbox_patch(), "shrinkA": 0},
        )
        ax.text(last / 2, low, back, ha="center", va="center", backgroundcolor="white")
    ax.set(xlim=(-0.5, columns - 0.5), ylim=(depth - 0.5, -0.5))
    ax.set_axis_off()
    return ax
