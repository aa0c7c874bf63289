"""The Pareto, or ABC, ranking of causes."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError


def pareto(causes: Any, amounts: ArrayLike | None = None) -> pd.DataFrame:
    """Rank causes by their total amount (failures, hours, cost), and sort them into three zones.

    Give a column of causes and a column of amounts; or the causes alone, to count how often each
    occurs; or a dictionary or labelled pandas Series of amounts. Zone A is the fewest causes that
    reach 80% of the total, and zone B goes on to 95%. Equal amounts keep their given order.

    >>> pareto({"seal": 6, "bearing": 13, "belt": 1})["zone"].to_dict()
    {'bearing': 'A', 'seal': 'A', 'belt': 'C'}
    """
    if amounts is None and isinstance(causes, Mapping):
        causes, amounts = list(causes), list(causes.values())
    elif amounts is None and is_labelled(causes):
        causes, amounts = causes.index, causes
    if not pd.api.types.is_list_like(causes) or getattr(causes, "ndim", 1) != 1 or not len(causes):
        raise InputError('Give a column of causes, as in pareto(log["cause"], log["hours"]).')
    names = pd.Series(list(causes), dtype=object)
    if any(
        not isinstance(n, Hashable) or (amounts is None and isinstance(n, tuple)) for n in names
    ):
        raise InputError("These are pairs. Give two columns, or a dictionary: pareto(dict(pairs)).")
    if amounts is None and all(isinstance(name, int | float | np.number) for name in names):
        raise InputError(
            "These are numbers with no names. Give the causes first: pareto(causes, amounts). "
            "To count numbered causes, turn them into text with .astype(str)."
        )
    blank = (names.isna() | (names.astype(str).str.strip() == "")).to_numpy()
    fix = 'Name its cause, if only as "unknown", so that it is counted.'
    checks.refuse_rows(blank, np.full(len(names), np.nan), "The cause", fix)
    values = (
        np.ones(len(names)) if amounts is None else checks.amounts(amounts, "amounts", len(names))
    )
    if not values.any():
        raise InputError("The amounts are all 0, so there is nothing to rank.")
    totals = pd.Series(values).groupby(names, sort=False).sum()
    totals = totals.sort_values(ascending=False, kind="stable").rename_axis("cause")
    share = totals / totals.sum()
    # A cause belongs to the zone in which it starts, so the one that crosses 80% is in A.
    before = (share.cumsum() - share).round(12)
    return pd.DataFrame(
        {
            "amount": checks.tidy(totals),
            "share": share,
            "cumulative_share": share.cumsum(),
            "zone": np.select([before < 0.8, before < 0.95], ["A", "B"], "C"),
        }
    )


def is_labelled(values: Any) -> bool:
    """Whether this is a Series of amounts with causes for labels, as `groupby` gives."""
    if not isinstance(values, pd.Series) or values.dtype.kind not in "iuf":
        return False
    named = values.index.name is not None or values.name == "count"
    return named or values.index.dtype.kind not in "iu"
