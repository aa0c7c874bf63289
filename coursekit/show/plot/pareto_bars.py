"""The layout of a Pareto chart: its names, its bars and its running total."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from coursekit.language import tr, tr_in
from coursekit.show.style import BLUE, GREY, INK, ORANGE, RED, SKY, literal
from coursekit.text import figure

ZONES = {"A": RED, "B": ORANGE, "C": SKY}
ZONE_A_SHARE = 0.8  # marked by a dashed line

NAME_START = 19  # characters kept of a long name, which would squash the bars
NAME_END = 12  # its end is kept too, since it often tells two causes apart
NAME_WIDTH = 14  # characters on a line, beside a bar that lies down
MOST_NUMBERED = 20  # with more bars, their numbers would touch
TO_ONE_SIDE = "      "  # spaces that push a centred number to the left


def cause_names(table: pd.DataFrame) -> list[str]:
    """Each cause as plain text on one line, cut in the middle if it is long."""
    names = []
    for cause in table.index:
        name = " ".join(str(cause).split())
        if len(name) > NAME_START + 1 + NAME_END:
            name = f"{name[:NAME_START]}…{name[-NAME_END:]}"
        names.append(literal(name))
    return names


def bar_numbers(table: pd.DataFrame) -> list[str]:
    """The number to write on each bar."""
    if len(table) > MOST_NUMBERED:
        return ["" for _ in table.index]
    return [figure(amount, 3) for amount in table["amount"]]


def draw_lying_bars(ax: Axes, table: pd.DataFrame) -> None:
    """Plain bars, with the largest at the top."""
    places = np.arange(len(table))
    amounts = table["amount"].to_numpy()
    bars = ax.barh(places, amounts, color=BLUE)
    ax.bar_label(bars, bar_numbers(table), fontsize=10, padding=2)
    names = [textwrap.fill(name, NAME_WIDTH) for name in cause_names(table)]
    ax.set_yticks(places, names, fontsize=10.5)
    ax.set(xlim=(0, 1.3 * amounts.max()), ylim=(len(table) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)


def draw_zones(ax: Axes, table: pd.DataFrame) -> None:
    """Upright bars, in the colour of their zone."""
    places = np.arange(len(table))
    amounts = table["amount"].to_numpy()
    numbers = bar_numbers(table)
    numbers[0] += TO_ONE_SIDE  # the running total starts on top of the first bar
    for zone, colour in ZONES.items():
        rows = np.flatnonzero(table["zone"] == zone)
        if len(rows):
            bars = ax.bar(rows, amounts[rows], color=colour, label=tr("zone {zone}", zone=zone))
            ax.bar_label(bars, [numbers[row] for row in rows], fontsize=10, padding=3)
    names = cause_names(table)
    ax.set_xticks(places, names, rotation=40, ha="right", rotation_mode="anchor", fontsize=10.5)
    ax.grid(axis="x", visible=False)


def draw_running_total(ax: Axes, table: pd.DataFrame) -> None:
    """The cumulative line, with a scale of percentages on the right."""
    total = table["amount"].iloc[0] / table["share"].iloc[0]  # right even for the top rows alone
    running_total = total * table["cumulative_share"]
    ax.plot(
        np.arange(len(table)),
        running_total,
        "o-",
        color=INK,
        label=tr_in("legend", "running total"),
    )
    ax.axhline(ZONE_A_SHARE * total, color=GREY, linestyle="--", linewidth=1)
    ax.set_ylim(0, 1.05 * total)
    there_and_back = (lambda amount: 100 * amount / total, lambda percent: percent * total / 100)
    right_axis = ax.secondary_yaxis("right", functions=there_and_back)
    right_axis.set_ylabel(tr("Share of the total (%)"))
