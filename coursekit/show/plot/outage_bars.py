"""The rows of a timeline: a thin line while a machine is up, and a thick bar for each stop."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.maintenance.indicators import Indicators
from coursekit.show.style import BLUE, ORANGE, RED, literal
from coursekit.systems.batches import WHOLE_SYSTEM
from coursekit.systems.simulation import Simulation

MOST_ROWS = 30  # more would not fit on a page
MOST_FAILURES = 40  # with more, the stops are too thin to see
# Thicknesses, as shares of a row.
UP_THICKNESS = 0.24
STOP_THICKNESS = 0.72


class Row(NamedTuple):
    """A machine's name, and the times of each of its stops."""

    label: str
    failed: Array
    repair_started: Array
    restored: Array


def rows_of_record(record: Indicators) -> list[Row]:
    """The one row of a machine whose runs and stops were recorded."""
    restored = np.cumsum(record.uptimes[: record.failures] + record.downtimes)
    failed = restored - record.downtimes
    return [Row(tr("Machine"), failed, failed + record.waiting, restored)]


def rows_of_simulation(simulation: Simulation) -> list[Row]:
    """A row for each block in the first run, and a last one for the system."""
    labels = {name: literal(name) for name in simulation.block_failures.index}
    labels[WHOLE_SYSTEM] = tr("System")
    if len(labels) > MOST_ROWS:
        raise InputError(
            tr(
                "This draws up to {most_rows} blocks. Read run.history instead.",
                most_rows=MOST_ROWS,
            )
        )
    rows = []
    for name, label in labels.items():
        stops = simulation.history[simulation.history["block"] == name]
        times = stops[["failed", "repair_started", "restored"]].to_numpy()
        rows.append(Row(label, *times.T))
    return rows


def readable_end(rows: list[Row], end: float) -> float:
    """Where to cut a history that has too many failures to read."""
    machines = rows[:-1] or rows  # the system's stops repeat those of its blocks
    failures = np.sort(np.concatenate([row.failed for row in machines]))
    if len(failures) > MOST_FAILURES and failures[MOST_FAILURES] > 0:
        return failures[MOST_FAILURES]
    return end


def draw_rows(ax: Axes, rows: list[Row], end: float) -> None:
    """The rows from the top down, with the last one's name in bold, and a legend above."""
    for y, row in enumerate(rows):
        up_band = (y - UP_THICKNESS / 2, UP_THICKNESS)
        ax.broken_barh([(0, end)], up_band, color=BLUE, linewidth=0)
        shown = row.failed < end
        draw_bars(ax, y, row.failed[shown], row.repair_started[shown], ORANGE)
        draw_bars(ax, y, row.repair_started[shown], row.restored[shown], RED)
    ax.set_yticks(range(len(rows)), [row.label for row in rows])
    ax.get_yticklabels()[-1].set_fontweight("bold")
    ax.set(xlim=(0, end), ylim=(len(rows) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)

    if any((row.repair_started > row.failed).any() for row in rows):
        phases = {
            tr_in("legend", "up"): BLUE,
            tr_in("legend", "waiting"): ORANGE,
            tr_in("legend", "in repair"): RED,
        }
    else:
        phases = {tr_in("legend", "up"): BLUE, tr_in("legend", "down"): RED}
    keys = [Patch(color=colour, label=name) for name, colour in phases.items()]
    ax.legend(handles=keys, loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderaxespad=0)


def draw_bars(ax: Axes, y: float, starts: Array, ends: Array, colour: str) -> None:
    """One phase of each stop in a row. Its outline keeps even a very short one visible."""
    spans = [(start, end - start) for start, end in zip(starts, ends, strict=True) if end > start]
    ax.broken_barh(spans, (y - STOP_THICKNESS / 2, STOP_THICKNESS), color=colour, linewidth=0.6)
