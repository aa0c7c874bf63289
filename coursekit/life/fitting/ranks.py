"""Probability paper: median ranks, and the straight line through them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coursekit.checks import Array
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr, tr_in
from coursekit.life.fitting.families import Family
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData, as_life_data, require_exact_ages
from coursekit.life.survival import risk_sets

if TYPE_CHECKING:
    import pandas as pd


class Positions(NamedTuple):
    """For each failed unit, in order: its age, its adjusted rank, and the estimate of F there."""

    times: Array
    ranks: Array
    cdf: Array


class Line(NamedTuple):
    """The law that a line on paper stands for, and the mean squared vertical gap to the points."""

    law: Law
    misfit: float


def median_ranks(data: LifeData | ArrayLike) -> "pd.DataFrame":
    """Where each failure goes on probability paper: F = (rank - 0.3) / (units + 0.4).

    That is Benard's formula (Benard and Bos-Levenbach, 1953). A suspended unit gets no point, but
    raises the ranks of the failures after it (Johnson, 1964).

    Parameters
    ----------
    data
        Failures and suspensions, or a plain list of failure times.

    Returns
    -------
    A table with one row for each failed unit: its `time`, its `rank` and its `cdf`.

    Examples
    --------
    >>> median_ranks(LifeData([30, 10, 20], failed=[1, 1, 0]))["rank"].round(2).tolist()
    [1.0, 2.5]
    """
    import pandas as pd

    points = positions(as_life_data(data))
    return pd.DataFrame({"time": points.times, "rank": points.ranks, "cdf": points.cdf})


def positions(data: LifeData) -> Positions:
    """The plotting positions, by Johnson's adjusted ranks and Benard's formula."""
    require_exact_ages(data, tr_in("subject", "Ranking"))
    if data.counts @ data.entry:
        raise InputError(tr('Ranking needs units that were followed from new. Use method="mle".'))
    times, at_risk = failures_one_by_one(data)
    ranks = johnson_ranks(at_risk, data.units)
    cdf = (ranks - 0.3) / (data.units + 0.4)
    return Positions(times, ranks, cdf)


def failures_one_by_one(data: LifeData) -> tuple[Array, Array]:
    """The age of each failed unit, and the units at risk then. Tied units fail one at a time."""
    times, at_risk, failures = risk_sets(data)
    tied = failures.astype(int)
    first_of_tie = np.cumsum(tied) - tied
    earlier_in_tie = np.arange(tied.sum()) - np.repeat(first_of_tie, tied)
    return np.repeat(times, tied), np.repeat(at_risk, tied) - earlier_in_tie


def johnson_ranks(at_risk: Array, units: int) -> Array:
    """Each rank is the one before, plus (units + 1 - the one before) / (1 + the units at risk).

    So each failure divides what is left of units + 1 by 1 + 1 / at_risk. The divisions are added
    up as logarithms, which keeps the digits of a first rank among a million units.
    """
    log_share_left = -np.cumsum(np.log1p(1 / at_risk))
    share_used = -np.expm1(log_share_left)
    return (units + 1) * share_used


def regress(data: LifeData, family: Family, fixed: Mapping[str, float], method: str) -> Line:
    """The least-squares line x = centre + spread * y, on the family's probability paper.

    Parameters
    ----------
    data
        Failures and suspensions.
    family
        It gives the scales: x for the age, and y for F.
    fixed
        The parameters held at known values.
    method
        "rank_x_on_y" makes the horizontal gaps least, and "rank_y_on_x" the vertical ones.
    """
    if family.paper is None:
        raise InputError(tr('The gamma distribution has no probability paper. Use method="mle".'))
    points = positions(data)
    x = family.axis(points.times)
    y = family.paper(points.cdf)
    centre, spread = family.locate(family.example(fixed))

    # The line pivots on the mean point, or on the centre if that is fixed.
    if family.centre in fixed:
        pivot_x, pivot_y = centre, 0.0
    else:
        pivot_x, pivot_y = x.mean(), y.mean()
    dx = x - pivot_x
    dy = y - pivot_y

    if family.spread is not None and family.spread not in fixed:
        upright = family.centre not in fixed and points.times[0] == points.times[-1]
        if upright or dx @ dy <= 0:
            raise NoFitError(tr("A rising line on probability paper needs failures at two ages."))
        spread = least_squares_spread(dx, dy, method)

    law = family.build(pivot_x - spread * pivot_y, spread)
    vertical_gaps = dx / spread - dy
    return Line(replace(law, **fixed), float((vertical_gaps**2).mean()))


def least_squares_spread(dx: Array, dy: Array, method: str) -> float:
    """The change in x for one unit of y, from the points' distances to the pivot."""
    if method == "rank_x_on_y":
        return float(dx @ dy / (dy @ dy))
    return float(dx @ dx / (dx @ dy))
