"""The Pareto, or ABC, ranking of causes."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr

# The customary shares of the total at which zones A and B end.
END_OF_ZONE_A = 0.8
END_OF_ZONE_B = 0.95
# Shares are rounded before they meet those limits, since 0.7 + 0.1 falls short of 0.8 in binary.
SHARE_DECIMALS = 12


def pareto(causes: Any, amounts: ArrayLike | None = None) -> pd.DataFrame:
    """Rank causes by their total amount (failures, hours, cost), and sort them into three zones.

    Zone A is the fewest causes that reach 80% of the total, and zone B goes on to 95%. Equal
    amounts keep their given order.

    Parameters
    ----------
    causes
        A column of causes, which may repeat. Or a dictionary, or a labelled pandas Series, that
        pairs each cause with its amount.
    amounts
        The amount of each row, in any one unit. Without it, each row of a column counts as 1.

    Returns
    -------
    A row for each cause, the greatest first: `amount`, `share`, `cumulative_share` and `zone`.

    >>> pareto({"seal": 6, "bearing": 13, "belt": 1})["zone"].to_dict()
    {'bearing': 'A', 'seal': 'A', 'belt': 'C'}
    """
    names, values = two_columns(causes, amounts)
    totals = pd.Series(values).groupby(names, sort=False).sum()
    totals = totals.sort_values(ascending=False, kind="stable").rename_axis("cause")
    share = totals / totals.sum()
    cumulative_share = share.cumsum()

    # A cause belongs to the zone in which it starts, so the one that crosses 80% is in A.
    start = (cumulative_share - share).round(SHARE_DECIMALS)
    zone = np.select([start < END_OF_ZONE_A, start < END_OF_ZONE_B], ["A", "B"], default="C")
    return pd.DataFrame(
        {
            "amount": checks.tidy(totals),
            "share": share,
            "cumulative_share": cumulative_share,
            "zone": zone,
        }
    )


def two_columns(causes: Any, amounts: ArrayLike | None) -> tuple[pd.Series, Array]:
    """The cause and the amount of each row, from any of the forms that `pareto` takes."""
    if amounts is None and isinstance(causes, Mapping):
        amounts = list(causes.values())
        causes = list(causes.keys())
    elif amounts is None and is_labelled(causes):
        amounts = causes
        causes = causes.index

    names = checked_causes(causes, alone=amounts is None)
    if amounts is None:
        return names, np.ones(len(names))
    values = checks.amounts(amounts, "amounts", len(names))
    if not values.any():
        raise InputError(tr("The amounts are all 0, so there is nothing to rank."))
    return names, values


def checked_causes(causes: Any, *, alone: bool) -> pd.Series:
    """A column of causes with no gap. Given `alone`, pairs and bare numbers must be a slip."""
    is_column = pd.api.types.is_list_like(causes) and getattr(causes, "ndim", 1) == 1
    if not is_column or len(causes) == 0:
        raise InputError(tr('Give a column of causes, as in pareto(log["cause"], log["hours"]).'))
    names = pd.Series(list(causes), dtype=object)

    has_lists = any(not isinstance(name, Hashable) for name in names)
    has_pairs = alone and any(isinstance(name, tuple) for name in names)
    if has_lists or has_pairs:
        raise InputError(
            tr("These are pairs. Give two columns, or a dictionary: pareto(dict(pairs)).")
        )
    if alone and all(isinstance(name, int | float | np.number) for name in names):
        raise InputError(
            tr(
                "These are numbers with no names. Give the causes first: pareto(causes, amounts). "
                "To count numbered causes, turn them into text with .astype(str)."
            )
        )

    blank = names.isna() | (names.astype(str).str.strip() == "")
    shown_as_missing = np.full(len(names), np.nan)
    fix = tr('Name its cause, if only as "unknown", so that it is counted.')
    checks.refuse_rows(blank.to_numpy(), shown_as_missing, tr("The cause"), fix)
    return names


def is_labelled(values: Any) -> bool:
    """Whether this is a Series of amounts with causes for labels, as `groupby` gives."""
    if not isinstance(values, pd.Series):
        return False
    holds_numbers = values.dtype.kind in "iuf"  # integers, unsigned integers or floats
    has_row_numbers = values.index.dtype.kind in "iu"
    # Whole numbers are causes too, if `groupby` has named them or `value_counts` has counted them.
    was_grouped = values.index.name is not None or values.name == "count"
    return holds_numbers and (was_grouped or not has_row_numbers)
