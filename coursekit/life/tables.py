"""The life table: a failure rate for each class of age."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr


def life_table(
    edges: ArrayLike,
    failures: ArrayLike,
    units: int | None = None,
    *,
    replaced: bool = False,
    operating_time: ArrayLike | None = None,
) -> pd.DataFrame:
    """The failure rate of each class of age: its failures over its operating time.

    Give either `units` or `operating_time`. Only a batch that is not replaced has a `reliability`
    column: the share still working at the end of each class.

    Parameters
    ----------
    edges
        The ages that limit the classes: one more than there are classes.
    failures
        The number of failures in each class.
    units
        The size of the batch at the first edge. The operating time of a class is then its width
        times the units at its start.
    replaced
        Whether failed units are replaced, so that the batch keeps its size.
    operating_time
        The recorded running time of all the units in each class, in the unit of `edges`.

    >>> life_table([0, 50, 60], failures=[15, 6], units=50)["failure_rate"].round(4).tolist()
    [0.006, 0.0171]
    """
    ages = checks.amounts(edges, "edges")
    failed = checks.counts(failures, "failures")
    require_classes(ages, len(failed))
    checks.flag(replaced, "replaced")
    if (units is None) == (operating_time is None):
        raise InputError(
            tr("Give either units= (the size of the batch) or operating_time= (one total a class).")
        )

    table = pd.DataFrame({"start": checks.tidy(ages[:-1]), "end": checks.tidy(ages[1:])})
    if units is None:
        time_run = checks.amounts(operating_time, "operating_time", len(failed))
    else:
        working = units_at_edges(checks.whole(units, "units"), failed, replaced=replaced)
        table["units_at_start"] = working[:-1].astype(int)
        time_run = working[:-1] * np.diff(ages)
    fix = tr("No unit ran in that class, so it has no hazard rate: leave it out, or merge it.")
    checks.refuse_rows(time_run == 0, time_run, tr("The operating time"), fix)

    table["failures"] = failed.astype(int)
    table["operating_time"] = checks.tidy(time_run)
    table["failure_rate"] = failed / time_run
    if units is not None and not replaced:
        table["reliability"] = working[1:] / working[0]
    return table


def require_classes(edges: Array, classes: int) -> None:
    """Refuse edges that do not mark out this many classes."""
    if len(edges) != classes + 1:
        raise InputError(
            tr(
                "{classes} classes of failures need {needed} edges, not {count}. Give the start of "
                "each class, then the end of the last one.",
                classes=classes,
                needed=classes + 1,
                count=len(edges),
            )
        )
    rises = np.diff(edges, prepend=-np.inf)
    checks.refuse_rows(rises <= 0, edges, "edges", tr("Edges must keep rising."))


def units_at_edges(batch: int, failures: Array, *, replaced: bool) -> Array:
    """How many units work at each edge, from the first to the last."""
    if replaced:
        return np.full(len(failures) + 1, batch)
    left = batch - np.cumsum(failures)
    fix = tr(
        "That makes more failures than the {batch} units. Give each class its own failures, not a "
        "running total, or say replaced=True.",
        batch=batch,
    )
    checks.refuse_rows(left < 0, failures, "failures", fix)
    return np.concatenate([[batch], left])
