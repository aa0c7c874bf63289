"""Finding a part that was replaced, and whose successor is read under the same name.

The level then falls back towards new in one step. Fitted as wear, that step would cancel much of
the speed, and promise too long a life.
"""

import numpy as np
import scipy

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.maintenance.monitoring.paths import Paths, Steps

GIVEN_BACK = 1 / 2  # of a unit's rise so far: a step that undoes this much goes "back towards new"
LARGE = 0.9  # a fall that outdoes this share of the rises may itself be a replacement
LONG_WAY = 1 / 3  # of the way to the threshold: such a fall is worth a remark, whatever the scatter
UNLIKELY = 0.01  # the chance of such a fall anywhere in the readings, below which a fit says so
IMPOSSIBLE = 1e-5  # and below which it refuses: honest readings must almost never be refused


def require_same_part(paths: Paths, steps: Steps) -> None:
    """Refuse a fall back towards new that the scatter of the other steps cannot explain."""
    chances = chances_of_falls(paths, steps)
    if len(steps) and chances.min() < IMPOSSIBLE:
        place = paths.later[np.argmin(chances)]
        name = paths.names[paths.unit[place]]
        raise InputError(
            tr(
                "Unit {name!r} goes back from {before:g} to {after:g} at time {time:g} (row "
                "{row}), far more than its scatter allows. If the part was replaced or restored, "
                "give it a new name from that row on, and count its age from the change. If a "
                "reading is a slip, correct it.",
                name=name,
                before=paths.level[place - 1],
                after=paths.level[place],
                time=paths.time[place],
                row=paths.row[place],
            )
        )


def on_replacements(paths: Paths, steps: Steps, rise: float) -> list[str]:
    """A remark on the greatest fall that may be a replacement, though chance could give it."""
    long_way = goes_back(paths, steps) & (-steps.rise >= LONG_WAY * rise)
    suspect = long_way | (chances_of_falls(paths, steps) < UNLIKELY)
    if not suspect.any():
        return []
    place = paths.later[np.argmin(np.where(suspect, steps.rise, 0))]
    name = paths.names[paths.unit[place]]
    return [
        tr(
            "Unit {name!r} goes back from {before:g} to {after:g} at time {time:g} (row {row}). "
            "If the part was replaced, this fit is wrong: give the new part a name of its own, "
            "and count its age from the change.",
            name=name,
            before=paths.level[place - 1],
            after=paths.level[place],
            time=paths.time[place],
            row=paths.row[place],
        )
    ]


def goes_back(paths: Paths, steps: Steps) -> Array:
    """Whether each step undoes much of the unit's rise since its first reading."""
    before = paths.later - 1
    so_far = np.abs(paths.level[before] - paths.level[paths.first[steps.unit]])
    return (steps.rise < 0) & (-steps.rise >= GIVEN_BACK * so_far)


def chances_of_falls(paths: Paths, steps: Steps) -> Array:
    """For each step that goes back, the chance of one as bad among so many; 1 for the others.

    This is Student's test of an outlier, with Bonferroni's correction. The large falls are left
    out of the scatter, or two replacements would hide each other.
    """
    back = goes_back(paths, steps)
    if not back.any():
        return np.ones(len(steps))
    large = back & (-steps.rise >= np.quantile(steps.rise, LARGE))
    ordinary = ~large & (steps.duration > 0)
    freedom = ordinary.sum() - 1
    if freedom < 1 or steps.rise[ordinary].sum() <= 0:
        return np.ones(len(steps))
    speed = steps.rise[ordinary].sum() / steps.duration[ordinary].sum()
    # A gauge errs as much over a short step as over a usual one.
    duration = np.maximum(steps.duration, steps.duration[ordinary].mean())
    surprises = (steps.rise - speed * steps.duration) / np.sqrt(duration)
    variance = np.sum(surprises[ordinary] ** 2) / freedom
    error_of_speed = duration / steps.duration[ordinary].sum()
    with np.errstate(all="ignore"):
        scores = surprises / np.sqrt(variance * (1 + error_of_speed))
    return np.where(back, len(steps) * scipy.special.stdtr(freedom, scores), 1)
