"""Readings, checked and sorted into one path a unit, and the steps between them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr

ONLY_UNIT = 1  # the name of the unit, when none is given
# Speeds that differ by less than this share are equal but for rounding: no gauge is so fine.
NO_SCATTER = 1e-5


@dataclass(frozen=True, eq=False, repr=False)
class Paths:
    """Readings, unit by unit and in order of time.

    Attributes
    ----------
    names
        The name of each unit, in order of first appearance.
    unit
        For each reading, the place of its unit in `names`.
    time, level
        For each reading, the unit's age and what was measured.
    row
        For each reading, its row in the data as they were given, counting from 1.
    """

    names: tuple[Any, ...]
    unit: Array
    time: Array
    level: Array
    row: Array

    @cached_property
    def first(self) -> Array:
        """The place of each unit's first reading."""
        return np.searchsorted(self.unit, np.arange(len(self.names)))

    @cached_property
    def last(self) -> Array:
        """The place of each unit's last reading."""
        return np.searchsorted(self.unit, np.arange(len(self.names)), side="right") - 1

    @cached_property
    def later(self) -> Array:
        """The place of each reading that follows another of the same unit."""
        return np.flatnonzero(np.diff(self.unit) == 0) + 1


@dataclass(frozen=True, eq=False, repr=False)
class Steps:
    """The increments from each reading to the next of the same unit.

    Attributes
    ----------
    duration, rise
        The time between the two readings, and how far the level moved towards the threshold.
    unit, age
        The place of the unit among the names, and its age halfway through the step.
    """

    duration: Array
    rise: Array
    unit: Array
    age: Array

    def __len__(self) -> int:
        return len(self.rise)

    @cached_property
    def total_time(self) -> float:
        """The sum of the durations."""
        return float(self.duration.sum())

    @cached_property
    def total_rise(self) -> float:
        """The sum of the rises."""
        return float(self.rise.sum())

    @property
    def speed(self) -> float:
        """The mean rise per unit of time."""
        return self.total_rise / self.total_time


def sorted_paths(unit: Any, time: Any, level: Any) -> Paths:
    """Check three columns of readings, and sort them."""
    times = checks.amounts(time, "time")
    levels = checks.column(level, "level", len(times))
    checks.refuse_rows(np.isinf(levels), levels, "level", tr("Give a finite reading."))
    labels = unit_labels(unit, len(times))
    names = tuple(dict.fromkeys(labels))
    place_of = {name: place for place, name in enumerate(names)}
    places = np.array([place_of[label] for label in labels])
    order = np.lexsort((times, places))
    return Paths(names, places[order], times[order], levels[order], order + 1)


def unit_labels(unit: Any, rows: int) -> list[Any]:
    """The name of the unit in each row, as plain numbers or texts."""
    if unit is None:
        return [ONLY_UNIT] * rows
    column = np.asarray(unit, dtype=object)
    if column.shape != (rows,):
        raise InputError(
            tr(
                "unit must be a list or a column with the name of the unit for each of the {rows} "
                "readings. If they all come from one unit, give None.",
                rows=rows,
            )
        )
    labels = [label.item() if isinstance(label, np.generic) else label for label in column]
    for row, label in enumerate(labels, start=1):
        if checks.is_gap(label) or (isinstance(label, float) and math.isnan(label)):
            raise InputError(
                tr("unit is missing in row {row}. Name the unit of every reading.", row=row)
            )
        if not isinstance(label, str | checks.REAL):
            fault = checks.wrong_value("unit", label, row, others=0)
            raise InputError(tr("{fault} Name each unit with a text or a number.", fault=fault))
    return labels


def steps_of(paths: Paths, direction: int) -> Steps:
    """The increments of all the units. `direction` is 1 for a level that rises, and else -1."""
    after = paths.later
    before = after - 1
    duration = paths.time[after] - paths.time[before]
    rise = direction * (paths.level[after] - paths.level[before])
    age = paths.time[before] + duration / 2
    return Steps(duration, rise, paths.unit[after], age)


def require_distinct_times(paths: Paths, steps: Steps) -> None:
    """Refuse two readings of a unit at one time: a process cannot move in no time."""
    if (steps.duration == 0).any():
        second = paths.later[np.argmin(steps.duration)]
        name = paths.names[paths.unit[second]]
        raise InputError(
            tr(
                "Unit {name!r} is read twice at time {time:g}, in rows {row} and {other_row}. Keep "
                "their mean, or give each unit a name of its own.",
                name=name,
                time=paths.time[second],
                row=paths.row[second - 1],
                other_row=paths.row[second],
            )
        )


def require_process(paths: Paths, steps: Steps, threshold: float) -> None:
    """Refuse steps that cannot give a gamma or a Wiener process its speed and its scatter."""
    if len(steps) < 2:
        raise InputError(
            tr(
                "There are too few readings to show any scatter. Give at least three of one unit, "
                "or two of two units. The order of the arguments is unit, time, level, threshold."
            )
        )
    if steps.total_rise <= 0:
        start = paths.level[paths.first].mean()
        raise InputError(
            tr(
                "The readings start at {start:g}, and do not move towards the threshold of "
                "{threshold:g}. Check the threshold and its unit. If it is right, they show no "
                "wear.",
                start=start,
                threshold=threshold,
            )
        )
    if np.allclose(steps.rise / steps.duration, steps.speed, rtol=NO_SCATTER, atol=0):
        raise InputError(
            tr(
                "The level moves at exactly the same speed in every step, so the life has no "
                "scatter. Give the readings as they were measured, and not points of a fitted "
                "line."
            )
        )
