"""Signs that readings do not follow the model that was fitted to them."""

import numpy as np
import scipy

from coursekit.language import tr
from coursekit.maintenance.monitoring.paths import Paths, Steps
from coursekit.text import figure, percent, plural, some

SIGNIFICANT = 0.01  # strict, since the steps of a gamma process are far from normal
FEW_STEPS = 10  # with fewer, the scatter is known only to about a quarter
SHORT_WAY = 1 / 3  # of the way to the threshold: the rest of the path is then mostly a guess
SAME_START = 0.05  # of the rise: first readings this close change the life little


def on_pooling(paths: Paths, steps: Steps, rise: float) -> list[str]:
    """What to know when the steps of all the units are pooled in one process."""
    remarks = on_first_readings(paths, rise)
    read_once = [paths.names[place] for place in np.flatnonzero(paths.first == paths.last)]
    if read_once:
        remarks.append(
            plural(
                "Unit {names} is read only once, so it tells nothing of the speed.",
                "Units {names} are read only once, so they tell nothing of the speed.",
                len(read_once),
                names=some(read_once),
            )
        )
    if len(steps) < FEW_STEPS:
        remarks.append(
            tr("With only {count} steps, the scatter is poorly known.", count=len(steps))
        )
    if len(paths.names) == 1:
        remarks.append(tr("One unit cannot show whether others wear at the same speed."))
    elif p_of_equal_speeds(steps) < SIGNIFICANT:
        remarks.append(
            tr(
                "Some units wear faster than others, which this model ignores: its lives and "
                'intervals are too narrow. Compare with model="line".'
            )
        )
    return remarks


def on_first_readings(paths: Paths, rise: float) -> list[str]:
    """A process counts the life from the first reading, which should be that of a new unit."""
    levels = paths.level[paths.first]
    start = figure(levels.mean())
    if np.ptp(levels) > SAME_START * rise:
        return [
            tr(
                "The first readings differ, and the life starts from their mean, {start}. For a "
                "new unit, give its level to .remaining().",
                start=start,
            )
        ]
    if paths.time[paths.first].any():
        return [
            tr(
                "Not every unit is read at time 0: the life is counted from the level {start}. "
                "For a new unit, give its level to .remaining().",
                start=start,
            )
        ]
    return []


def on_extrapolating(steps: Steps, share_seen: float) -> list[str]:
    """Every model here carries a steady speed on to the threshold."""
    remarks = []
    change = change_of_speed(steps)
    if change > 0:
        remarks.append(
            tr(
                "The wear speeds up with age, which this model ignores: a worn unit has less time "
                "left than it says. Try the logarithm of the level and of the threshold."
            )
        )
    if change < 0:
        remarks.append(
            tr(
                "The wear slows down with age, which this model ignores. If that is running-in, "
                "leave out the earliest readings."
            )
        )
    if share_seen < SHORT_WAY:
        remarks.append(
            tr(
                "No unit has gone more than {share_seen} of the way to the threshold. The life "
                "assumes that the speed stays the same.",
                share_seen=percent(max(share_seen, 0)),
            )
        )
    return remarks


def p_of_equal_speeds(steps: Steps) -> float:
    """Fisher's analysis of variance of the speeds, between units against within them."""
    _, unit = np.unique(steps.unit, return_inverse=True)
    units = unit.max() + 1
    if not 1 < units < len(steps):
        return 1.0
    own_speed = (np.bincount(unit, steps.rise) / np.bincount(unit, steps.duration))[unit]
    between = steps.duration @ (own_speed - steps.speed) ** 2 / (units - 1)
    within = steps.duration @ (steps.rise / steps.duration - own_speed) ** 2 / (len(steps) - units)
    if within == 0:
        return 0.0
    return float(scipy.special.fdtrc(units - 1, len(steps) - units, between / within))


def change_of_speed(steps: Steps) -> int:
    """1 if the speed clearly rises with age, -1 if it clearly falls, and else 0.

    This is Student's test of the slope of speed against age, within each unit.
    """
    lasting = steps.duration > 0
    duration = steps.duration[lasting]
    speed = steps.rise[lasting] / duration
    age = steps.age[lasting]
    units, unit = np.unique(steps.unit[lasting], return_inverse=True)
    freedom = len(duration) - len(units) - 1
    if freedom < 1:
        return 0
    time_watched = np.bincount(unit, duration)
    extra_age = age - (np.bincount(unit, duration * age) / time_watched)[unit]
    extra_speed = speed - (np.bincount(unit, duration * speed) / time_watched)[unit]
    if np.allclose(speed - extra_speed, speed, atol=0):  # straight lines, but for rounding
        return 0
    slope = duration @ (extra_age * extra_speed) / (duration @ extra_age**2)
    explained = slope**2 * (duration @ extra_age**2)
    unexplained = duration @ (extra_speed - slope * extra_age) ** 2 / freedom
    critical = scipy.special.fdtri(1, freedom, 1 - SIGNIFICANT)
    return int(np.sign(slope)) if explained > critical * unexplained else 0
