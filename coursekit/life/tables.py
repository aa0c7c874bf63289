"""The life table: a failure rate for each class of age."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError


def life_table(
    edges: ArrayLike,
    failures: ArrayLike,
    units: int | None = None,
    *,
    replaced: bool = False,
    operating_time: ArrayLike | None = None,
) -> pd.DataFrame:
    """The failure rate of each class of age: its failures over its operating time.

    `edges` are the limits of the classes, one more than there are classes. Give either `units`,
    the size of the batch at the first edge, or the recorded `operating_time` of each class. With
    `units`, the operating time is the width of the class times the units at its start; failed
    units leave the batch unless they are `replaced`. Only a batch that is not replaced has a
    `reliability` column: the share still working at the end of each class.

    >>> life_table([0, 50, 60], failures=[15, 6], units=50)["failure_rate"].round(4).tolist()
    [0.006, 0.0171]
    """
    ages = checks.amounts(edges, "edges")
    failed = checks.counts(failures, "failures")
    if len(ages) != len(failed) + 1:
        raise InputError(
            f"{len(failed)} classes of failures need {len(failed) + 1} edges, not {len(ages)}. "
            "Give the start of each class, then the end of the last one."
        )
    checks.refuse_rows(np.diff(ages, prepend=-1) <= 0, ages, "edges", "Edges must keep rising.")
    checks.flag(replaced, "replaced")
    if (units is None) == (operating_time is None):
        raise InputError(
            "Give either units= (the size of the batch) or operating_time= (one total a class)."
        )
    table = pd.DataFrame(
        {
            "start": checks.tidy(ages[:-1]),
            "end": checks.tidy(ages[1:]),
            "failures": failed.astype(int),
        }
    )
    if units is None:
        exposure = checks.amounts(operating_time, "operating_time", len(failed))
    else:
        batch = checks.whole(units, "units")
        left = np.full(len(failed), batch) if replaced else batch - np.cumsum(failed)
        fix = (
            f"That makes more failures than the {batch} units. Give each class its own failures, "
            "not a running total, or say replaced=True."
        )
        checks.refuse_rows(left < 0, failed, "failures", fix)
        table.insert(2, "units_at_start", np.r_[batch, left[:-1]].astype(int))
        exposure = table["units_at_start"].to_numpy() * np.diff(ages)
    fix = "No unit ran in that class, so it has no failure rate: leave it out, or merge it."
    checks.refuse_rows(exposure == 0, exposure, "The operating time", fix)
    table = table.assign(operating_time=checks.tidy(exposure), failure_rate=failed / exposure)
    if units is not None and not replaced:
        table["reliability"] = left / batch
    return table
